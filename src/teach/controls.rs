//! The slider, the buttons and the menus along the foot of the classroom.

use super::Classroom;
use super::board::View;
use super::command::{Command, Menu};
use super::ui::{Slider, Target, Ui};
use crate::curve::xy;
use crate::geometry::Rect;
use crate::input::Key;
use crate::picture::{Align, Side, Strips, font};

const MENU_ROW: f64 = 1.75;
pub const MENU_PAGE: usize = 19;

pub struct MenuRow {
    pub command: Command,
    text: String,
    /// For a view: whether it is on, and its key.
    switch: Option<(bool, char)>,
}

impl Classroom {
    pub(super) fn menu_rows(&self, menu: Menu) -> Vec<MenuRow> {
        let view = |(view, key, name): (View, char, &str)| MenuRow {
            command: Command::Toggle(view),
            text: name.to_owned(),
            switch: Some((self.board.shows(view), key.to_ascii_uppercase())),
        };
        let lesson = |(index, (_, title)): (usize, &(String, String))| MenuRow {
            command: Command::OpenLesson(index),
            text: title.clone(),
            switch: None,
        };
        match menu {
            Menu::Views => View::ALL.map(view).into(),
            Menu::Lessons => self.lessons.iter().enumerate().map(lesson).collect(),
        }
    }

    pub(super) fn paint_controls(&self, ui: &mut Ui, mut room: Rect) {
        let buttons = room.cut(Side::Bottom, 2.2 * ui.em);
        self.paint_transport(ui, room);
        self.paint_buttons(ui, buttons);
        if let Some((menu, cursor)) = self.menu {
            self.paint_menu(ui, menu, cursor, buttons);
        }
    }

    fn paint_transport(&self, ui: &mut Ui, mut room: Rect) {
        let em = ui.em;
        let ink = ui.palette.ink;
        if self.steps.len() > 1 {
            let count = self.steps.len();
            ui.button(
                "▶",
                room.cut(Side::Right, 2.6 * em),
                (self.step + 1 < count).then_some(Command::Step(1)),
            );
            let counter =
                room.cut(Side::Right, font::width(&format!("Step {count} of {count}"), em) + em);
            ui.text(format!("Step {} of {count}", self.step + 1), counter, Align::Centre, 1.0, ink);
            ui.button(
                "◀",
                room.cut(Side::Right, 2.6 * em),
                (self.step > 0).then_some(Command::Step(-1)),
            );
            room.cut(Side::Right, 1.5 * em);
        }
        let play = room.cut(Side::Left, 2.6 * em);
        if self.board.playing {
            for side in [-0.4, 0.4] {
                ui.line(
                    play.centre() + xy(side, -0.6) * em,
                    play.centre() + xy(side, 0.6) * em,
                    0.42,
                    ink,
                );
            }
        } else {
            ui.triangle(play.centre(), xy(1.0, 0.0), 1.7, ink);
        }
        ui.add_target(play, Target::Button(Command::Play));
        ui.text(
            format!("t = {:.2}", self.board.t),
            room.cut(Side::Right, 6.6 * em),
            Align::Right,
            1.4,
            ink,
        );
        room.cut(Side::Left, 0.6 * em);
        ui.slider(Slider::T, room, self.board.t);
    }

    fn paint_buttons(&self, ui: &mut Ui, mut room: Rect) {
        let degree = self.curve().degree();
        let history = self.history();
        let revealed = self.board.revealed(degree);
        let is_flat = self.figure().space.is_none();
        let when = |possible: bool, command| possible.then_some(command);
        let groups: [&[(&str, Option<Command>)]; 5] = [
            &[
                ("Views", Some(Command::Open(Menu::Views))),
                ("Lessons", Some(Command::Open(Menu::Lessons))),
            ],
            &[
                ("− Layer", when(revealed > 0, Command::Reveal(-1))),
                ("+ Layer", when(revealed < degree, Command::Reveal(1))),
            ],
            &[
                ("− Point", when(is_flat, Command::Remove)),
                ("+ Point", when(is_flat, Command::Add)),
            ],
            &[
                ("Undo", when(history.can_undo(), Command::Undo)),
                ("Redo", when(history.can_redo(), Command::Redo)),
            ],
            &[("Save", Some(Command::SaveLesson)), ("Help", Some(Command::Pass(Key::F1)))],
        ];
        let gap = 0.2 * ui.em;
        let widths: f64 = groups.concat().iter().map(|(text, _)| ui.button_width(text)).sum();
        let spare = (room.width() - widths - gap * groups.len() as f64) / (groups.len() - 1) as f64;
        for group in groups {
            for (index, &(text, command)) in group.iter().enumerate() {
                ui.button(text, room.cut(Side::Left, ui.button_width(text)), command);
                room.cut(Side::Left, if index == 0 { gap } else { spare.max(0.0) });
            }
        }
    }

    /// Paints a menu that rises from the left end of the buttons.
    fn paint_menu(&self, ui: &mut Ui, menu: Menu, cursor: usize, buttons: Rect) {
        let em = ui.em;
        let all = self.menu_rows(menu);
        let more = (all.len() > MENU_PAGE).then(|| MenuRow {
            command: Command::MoreRows,
            text: "More…".to_owned(),
            switch: None,
        });
        let rows: Vec<MenuRow> =
            all.into_iter().skip(cursor - cursor % MENU_PAGE).take(MENU_PAGE).chain(more).collect();
        let count = rows.len();
        let cursor = cursor % MENU_PAGE;
        let width = rows
            .iter()
            .map(|row| font::width(&row.text, em) + 5.5 * em)
            .fold(0.0, f64::max)
            .min(26.0 * em);
        let frame = Rect::new(
            buttons.min - xy(0.0, (count as f64 * MENU_ROW + 0.8) * em),
            buttons.min + xy(width, 0.0),
        );
        ui.picture.fill(frame.corners(), ui.palette.background);
        ui.picture.outline(&frame.corners(), ui.pen(0.06, ui.grey(0.4)));
        ui.add_target(frame, Target::Button(Command::Open(menu)));
        let mut room = frame.inset(0.4 * em);
        for (index, row) in rows.into_iter().enumerate() {
            let mut line = room.cut(Side::Top, MENU_ROW * em);
            if index == cursor || ui.is_pointed_at(line) {
                ui.picture.fill(
                    line.corners(),
                    ui.grey(if ui.is_pointed_at(line) { 0.16 } else { 0.07 }),
                );
            }
            ui.add_target(line, Target::Button(row.command));
            let switch =
                line.cut(Side::Left, if row.switch.is_some() { 1.8 } else { 0.5 } * em).centre();
            if let Some((is_on, key)) = row.switch {
                ui.picture.ring(switch, 0.4 * em, ui.pen(0.08, ui.grey(0.6)));
                ui.dot(switch, 0.9, ui.palette.trail.faded(is_on.into()));
                ui.text(key, line.cut(Side::Right, 1.8 * em), Align::Centre, 1.0, ui.grey(0.65));
            }
            ui.text(
                font::shortened(&row.text, em, line.width()),
                line,
                Align::Left,
                1.0,
                ui.palette.ink,
            );
        }
    }
}
