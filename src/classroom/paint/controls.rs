//! Painting the slider and the buttons along the foot of the classroom.

use super::menu;
use crate::classroom::command::{Command, MenuKind};
use crate::classroom::editor::Editor;
use crate::classroom::menu::Menu;
use crate::classroom::prompt::Question;
use crate::classroom::slider::T_SLIDER;
use crate::classroom::steps::LessonSteps;
use crate::classroom::ui::{HitTarget, Ui};
use crate::classroom::views::grid;
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Side, Strips, font};

// In ems.
const BUTTONS_HEIGHT: f64 = 2.2;
const ICON_WIDTH: f64 = 2.6;
const T_SIZE: f64 = 1.4;

/// Paints them all in `area`, but for a menu, which rises out of it.
pub fn paint(editor: &Editor, lesson: &LessonSteps, menu: &Menu, mut area: Rect, ui: &mut Ui) {
    let buttons = area.cut(Side::Bottom, BUTTONS_HEIGHT * ui.em);
    if lesson.steps.len() > 1 || lesson.origin.name.is_some() {
        paint_steps(lesson, menu, &mut area, ui);
    }
    paint_transport(editor, area, ui);
    paint_buttons(editor, buttons, ui);
    if let Some(kind) = menu.open {
        menu::paint(kind, menu.page(&editor.view_state), buttons, ui);
    }
}

/// Paints what a handout has in place of them.
pub fn paint_page_number(editor: &Editor, lesson: &LessonSteps, mut area: Rect, ui: &mut Ui) {
    let grey = ui.grey(0.75);
    let number = format!(
        "t = {}   ·   Step {} of {}",
        editor.view_state.t_text(),
        lesson.current + 1,
        lesson.steps.len()
    );
    let strip = area.cut(Side::Right, font::width(&number, ui.em) + ui.em);
    ui.text(number, strip, Align::Right, 1.0, grey);
    ui.text(font::shortened(&lesson.title, ui.em, area.width()), area, Align::Left, 1.0, grey);
}

/// Paints the step's number between two buttons, and cuts their space off the right of `area`.
fn paint_steps(lesson: &LessonSteps, menu: &Menu, area: &mut Rect, ui: &mut Ui) {
    let em = ui.em;
    let count = lesson.steps.len();
    let number = lesson.current + 1;
    let has_neighbour =
        |step| lesson.origin.name.as_ref().is_some_and(|name| menu.neighbour(name, step).is_some());
    let next = (number < count || has_neighbour(1)).then_some(Command::ChangeStep(1));
    let previous = (number > 1 || has_neighbour(-1)).then_some(Command::ChangeStep(-1));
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

    let play = area.cut(Side::Left, ICON_WIDTH * em);
    if editor.view_state.playing {
        for x in [-0.4, 0.4] {
            ui.line(play.centre() + xy(x, -0.6) * em, play.centre() + xy(x, 0.6) * em, 0.42, ink);
        }
    } else {
        ui.triangle(play.centre(), xy(1.0, 0.0), 1.7, ink);
    }
    ui.add_target(play, HitTarget::Button(Command::PlayOrPause));
    let text = format!("t = {}", editor.view_state.t_text());
    let text = font::shortened(&text, T_SIZE * em, area.width() / 2.0);
    // Wide enough for any t that slides or runs, so that the slider holds still.
    let width = font::width(&text, T_SIZE * em).max(font::width("t = −0.000", T_SIZE * em));
    let field = area.cut(Side::Right, width + 0.6 * em);
    if ui.is_hovered(field) {
        ui.picture.fill(field.inset(0.2 * em).corners(), ui.grey(0.1));
    }
    ui.text(text, field, Align::Centre, T_SIZE, ink);
    ui.add_target(field, HitTarget::Button(Command::Ask(Question::T)));
    area.cut(Side::Left, 0.6 * em);
    ui.slider(T_SLIDER, area, T_SLIDER.position(editor));
}

fn paint_buttons(editor: &Editor, mut area: Rect, ui: &mut Ui) {
    let degree = editor.curve().degree();
    let revealed = editor.view_state.revealed(degree);
    let history = editor.history();
    let is_editable = !editor.is_in_space();
    // Each has its text, its command, and whether that can be done.
    let groups: [&[(&str, Command, bool)]; 5] = [
        &[
            ("Views", Command::ToggleMenu(MenuKind::Views), true),
            ("Lessons", Command::ToggleMenu(MenuKind::Lessons), true),
            ("Grid", Command::ToggleView(grid::VIEW.name), is_editable),
        ],
        &[
            ("− Layer", Command::RevealLayers(-1), revealed > 0),
            ("+ Layer", Command::RevealLayers(1), revealed < degree),
        ],
        &[
            ("− Point", Command::RemovePoint, is_editable),
            ("+ Point", Command::AddPoint, is_editable),
        ],
        &[("Undo", Command::Undo, history.can_undo()), ("Redo", Command::Redo, history.can_redo())],
        &[("Save", Command::Ask(Question::Save), true), ("Help", Command::ToggleHelp, true)],
    ];
    let inner_gap = 0.2 * ui.em;
    let widths: f64 =
        groups.concat().iter().map(|(text, ..)| ui.button_width(text) + inner_gap).sum();
    let outer_gap = ((area.width() + inner_gap - widths) / (groups.len() - 1) as f64).max(0.0);
    for group in groups {
        for &(text, command, is_enabled) in group {
            ui.button(
                text,
                area.cut(Side::Left, ui.button_width(text)),
                is_enabled.then_some(command),
            );
            area.cut(Side::Left, inner_gap);
        }
        area.cut(Side::Left, outer_gap);
    }
}
