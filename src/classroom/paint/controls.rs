//! Painting the slider, the buttons and the menus along the foot of the classroom.

use crate::classroom::command::{Command, MenuKind};
use crate::classroom::editor::Editor;
use crate::classroom::menu::{Menu, MenuRow};
use crate::classroom::slider::T_SLIDER;
use crate::classroom::steps::LessonSteps;
use crate::classroom::ui::{HitTarget, Ui};
use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::{Align, Side, Strips, font};

// In ems.
const BUTTONS_HEIGHT: f64 = 2.2;
const ICON_WIDTH: f64 = 2.6;
const MENU_ROW_HEIGHT: f64 = 1.75;
const MAX_MENU_WIDTH: f64 = 26.0;

/// Paints them all in `area`, but for a menu, which rises out of it.
pub fn paint(editor: &Editor, lesson: &LessonSteps, menu: &Menu, mut area: Rect, ui: &mut Ui) {
    let buttons = area.cut(Side::Bottom, BUTTONS_HEIGHT * ui.em);
    if lesson.steps.len() > 1 {
        paint_steps(lesson, &mut area, ui);
    }
    paint_transport(editor, area, ui);
    paint_buttons(editor, buttons, ui);
    if let Some(kind) = menu.open {
        paint_menu(kind, menu.page(&editor.view_state), buttons.min, ui);
    }
}

/// Paints the step's number between two buttons, and cuts their space off the right of `area`.
fn paint_steps(lesson: &LessonSteps, area: &mut Rect, ui: &mut Ui) {
    let em = ui.em;
    let count = lesson.steps.len();
    let number = lesson.current + 1;
    let next = (number < count).then_some(Command::ChangeStep(1));
    let previous = (number > 1).then_some(Command::ChangeStep(-1));
    ui.button("▶", area.cut(Side::Right, ICON_WIDTH * em), next);
    let counter = area.cut(Side::Right, font::width(&format!("Step {count} of {count}"), em) + em);
    ui.text(format!("Step {number} of {count}"), counter, Align::Centre, 1.0, ui.palette.ink);
    ui.button("◀", area.cut(Side::Right, ICON_WIDTH * em), previous);
    area.cut(Side::Right, 1.5 * em);
}

/// Paints play or pause, the slider, and t.
fn paint_transport(editor: &Editor, mut area: Rect, ui: &mut Ui) {
    let em = ui.em;
    let ink = ui.palette.ink;
    let t = editor.view_state.t;
    let play = area.cut(Side::Left, ICON_WIDTH * em);
    if editor.view_state.playing {
        for x in [-0.4, 0.4] {
            ui.line(play.centre() + xy(x, -0.6) * em, play.centre() + xy(x, 0.6) * em, 0.42, ink);
        }
    } else {
        ui.triangle(play.centre(), xy(1.0, 0.0), 1.7, ink);
    }
    ui.add_target(play, HitTarget::Button(Command::PlayOrPause));
    ui.text(format!("t = {t:.2}"), area.cut(Side::Right, 6.6 * em), Align::Right, 1.4, ink);
    area.cut(Side::Left, 0.6 * em);
    ui.slider(T_SLIDER, area, t);
}

fn paint_buttons(editor: &Editor, mut area: Rect, ui: &mut Ui) {
    let degree = editor.curve().degree();
    let revealed = editor.view_state.revealed(degree);
    let history = editor.history();
    let is_editable = !editor.is_in_space();
    // Each has its text, its command, and whether that can be done.
    let pairs = [
        [
            ("Views", Command::ToggleMenu(MenuKind::Views), true),
            ("Lessons", Command::ToggleMenu(MenuKind::Lessons), true),
        ],
        [
            ("− Layer", Command::RevealLayers(-1), revealed > 0),
            ("+ Layer", Command::RevealLayers(1), revealed < degree),
        ],
        [
            ("− Point", Command::RemovePoint, is_editable),
            ("+ Point", Command::AddPoint, is_editable),
        ],
        [("Undo", Command::Undo, history.can_undo()), ("Redo", Command::Redo, history.can_redo())],
        [("Save", Command::SaveLesson, true), ("Help", Command::ToggleHelp, true)],
    ];
    let inner_gap = 0.2 * ui.em;
    let widths: f64 = pairs.as_flattened().iter().map(|(text, ..)| ui.button_width(text)).sum();
    let spare = area.width() - widths - inner_gap * pairs.len() as f64;
    let outer_gap = (spare / (pairs.len() - 1) as f64).max(0.0);
    for pair in pairs {
        for ((text, command, is_enabled), gap) in pair.into_iter().zip([inner_gap, outer_gap]) {
            ui.button(
                text,
                area.cut(Side::Left, ui.button_width(text)),
                is_enabled.then_some(command),
            );
            area.cut(Side::Left, gap);
        }
    }
}

/// Paints a menu with its bottom left corner at `corner`.
fn paint_menu(kind: MenuKind, rows: Vec<MenuRow>, corner: Point, ui: &mut Ui) {
    let em = ui.em;
    let widest = rows.iter().map(|row| font::width(&row.text, em) + 5.5 * em).fold(0.0, f64::max);
    let width = widest.min(MAX_MENU_WIDTH * em);
    let height = (rows.len() as f64 * MENU_ROW_HEIGHT + 0.8) * em;
    let bounds = Rect::new(corner - xy(0.0, height), corner + xy(width, 0.0));
    ui.picture.fill(bounds.corners(), ui.palette.background);
    ui.picture.outline(&bounds.corners(), ui.pen(0.06, ui.grey(0.4)));
    ui.add_target(bounds, HitTarget::Button(Command::ToggleMenu(kind)));
    let mut area = bounds.inset(0.4 * em);
    for row in rows {
        paint_menu_row(row, area.cut(Side::Top, MENU_ROW_HEIGHT * em), ui);
    }
}

fn paint_menu_row(row: MenuRow, mut bounds: Rect, ui: &mut Ui) {
    let em = ui.em;
    if ui.is_hovered(bounds) {
        ui.picture.fill(bounds.corners(), ui.grey(0.16));
    } else if row.has_cursor {
        ui.picture.fill(bounds.corners(), ui.grey(0.07));
    }
    ui.add_target(bounds, HitTarget::Button(row.command));
    if let Some(is_on) = row.is_on {
        let switch = bounds.cut(Side::Left, 1.8 * em).centre();
        ui.picture.ring(switch, 0.4 * em, ui.pen(0.08, ui.grey(0.6)));
        if is_on {
            ui.dot(switch, 0.9, ui.palette.trail);
        }
    } else {
        bounds.cut(Side::Left, 0.5 * em);
    }
    if let Some(key) = row.key {
        ui.text(
            key.to_ascii_uppercase(),
            bounds.cut(Side::Right, 1.8 * em),
            Align::Centre,
            1.0,
            ui.grey(0.65),
        );
    }
    ui.text(
        font::shortened(&row.text, em, bounds.width()),
        bounds,
        Align::Left,
        1.0,
        ui.palette.ink,
    );
}
