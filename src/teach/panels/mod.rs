//! The panels beside the stage, and sharing out the room among them.

mod contents;
mod easing;
mod plots;

use super::Classroom;
use super::command::Command;
use super::ui::{LEADING, Slider, Ui};
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Colour, Side, Strips, font};

/// In ems.
const TITLE_SIZE: f64 = 1.15;
const GAP: f64 = 0.7;
const TALLEST_PLOT: f64 = 13.0;

type Plot = fn(&Classroom, &mut Ui, Rect);

pub enum Row {
    Title(&'static str),
    /// Words, in so many lines whatever they are, so that nothing jumps as they change.
    Text(String, usize),
    /// A line of a legend, with a number on the right.
    Key(Colour, &'static str, String),
    Slider(Slider),
    Buttons(Vec<(&'static str, Command)>),
    /// A picture of at least this many ems, which takes what room is spare.
    Plot(Plot, f64),
}

impl Row {
    /// In ems.
    fn height(&self) -> f64 {
        match self {
            Self::Title(_) => GAP + TITLE_SIZE * LEADING,
            Self::Text(_, lines) => *lines as f64 * LEADING,
            Self::Key(..) => LEADING,
            Self::Slider(_) => 1.5,
            Self::Buttons(_) => 2.0,
            Self::Plot(_, least) => *least,
        }
    }
}

pub struct Column {
    bounds: Rect,
    rows: Vec<Row>,
}

/// Takes a column or two off the right of `room` for the panels that are on.
pub fn arrange(classroom: &Classroom, ui: &Ui, room: &mut Rect) -> Vec<Column> {
    let panels = contents::panels(classroom, ui);
    let height =
        |panels: &[Vec<Row>]| panels.iter().flatten().map(Row::height).sum::<f64>() * ui.em;
    let taller = |cut: &usize| height(&panels[..*cut]).max(height(&panels[*cut..]));
    let cut = if height(&panels) <= room.height() {
        0
    } else {
        (0..panels.len()).min_by(|a, b| taller(a).total_cmp(&taller(b))).unwrap_or(0)
    };
    let width =
        (if cut == 0 { 0.28 } else { 0.22 } * room.width()).clamp(16.0 * ui.em, 22.0 * ui.em);
    let mut first = panels;
    let second = first.split_off(cut);
    let columns = [second, first].into_iter().filter(|panels| !panels.is_empty());
    columns
        .map(|panels| Column {
            bounds: room.cut(Side::Right, width),
            rows: panels.into_iter().flatten().collect(),
        })
        .collect()
}

pub fn paint(classroom: &Classroom, ui: &mut Ui, columns: Vec<Column>) {
    let em = ui.em;
    let count = columns.len();
    for (index, Column { mut bounds, rows }) in columns.into_iter().enumerate() {
        ui.line(
            bounds.min + xy(0.0, 0.5 * em),
            bounds.at(xy(0.0, 1.0)) - xy(0.0, 0.5 * em),
            0.05,
            ui.grey(0.2),
        );
        bounds.cut(Side::Left, if count > 1 { 0.7 } else { 1.3 } * em);
        bounds.cut(Side::Right, if index > 0 { 0.6 * em } else { 0.0 });
        // Under a long caption there may be less than no room to spare, and then the plots give way.
        let plots = rows.iter().filter(|row| matches!(row, Row::Plot(..))).count() as f64;
        let spare = (bounds.height() / em - rows.iter().map(Row::height).sum::<f64>()) / plots;
        for row in rows {
            let height = if matches!(row, Row::Plot(..)) {
                (row.height() + spare).clamp(0.0, TALLEST_PLOT)
            } else {
                row.height()
            };
            paint_row(classroom, ui, row, bounds.cut(Side::Top, height * em));
        }
    }
}

fn paint_row(classroom: &Classroom, ui: &mut Ui, row: Row, mut bounds: Rect) {
    let em = ui.em;
    let ink = ui.palette.ink;
    match row {
        Row::Title(title) => ui.text(
            title,
            bounds.cut(Side::Bottom, TITLE_SIZE * LEADING * em),
            Align::Left,
            TITLE_SIZE,
            ink,
        ),
        Row::Text(text, most) => {
            for line in font::wrap_within(&text, em, bounds.width(), most) {
                ui.text(line, bounds.cut(Side::Top, LEADING * em), Align::Left, 1.0, ui.grey(0.85));
            }
        }
        Row::Key(colour, name, number) => {
            let swatch = bounds.cut(Side::Left, 1.4 * em);
            ui.line(swatch.at(xy(0.12, 0.5)), swatch.at(xy(0.62, 0.5)), 0.3, colour);
            ui.text(
                name,
                bounds.cut(Side::Left, font::width(name, em) + 0.3 * em),
                Align::Left,
                1.0,
                ui.grey(0.85),
            );
            ui.text(font::shortened(&number, em, bounds.width()), bounds, Align::Right, 1.0, ink);
        }
        Row::Slider(slider) => ui.slider(slider, bounds, classroom.position(slider)),
        Row::Buttons(buttons) => {
            for (text, command) in buttons {
                ui.button(text, bounds.cut(Side::Left, ui.button_width(text)), Some(command));
                bounds.cut(Side::Left, 0.3 * em);
            }
        }
        Row::Plot(plot, _) => plot(classroom, ui, bounds),
    }
}
