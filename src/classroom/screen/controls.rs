//! Painting the slider and the buttons along the foot of the classroom.

use crate::classroom::canvas::{HitTarget, Ui};
use crate::classroom::menu::Menus;
use crate::classroom::model::command::{Command, MenuKind, Question};
use crate::classroom::model::editor::Editor;
use crate::classroom::model::steps::LessonSteps;
use crate::classroom::views::grid;
use crate::curve::{lerp, xy};
use crate::geometry::Rect;
use crate::picture::{Align, Side, Strips, font};
use crate::ui::Slider;
use crate::ui::menu::{MenuRow, MenuShape};

// In ems.
const TRANSPORT_HEIGHT: f64 = 2.8;
const BUTTONS_HEIGHT: f64 = 2.2;
const ICON_WIDTH: f64 = 2.6;
const T_SIZE: f64 = 1.4;
const TOOLS: &str = "Tools";

/// The slider for t, which stops at hundredths.
const T_SLIDER: Slider<Editor> = Slider {
    name: "t",
    knob_size: 1.5,
    get: |editor| {
        let [least, most] = editor.t_range();
        (editor.view_state.t - least) / (most - least)
    },
    set: |editor, position| {
        let [least, most] = editor.t_range();
        editor.slide_t(lerp(least, most, position));
    },
};

/// A button's text, and its command, or `None` if the button is disabled.
type Button = (&'static str, Option<Command>);

/// The total height of the slider and the buttons, in pixels.
pub fn height(ui: &Ui) -> f64 {
    let is_one_row = is_on_its_side(ui);
    buttons_height(ui) + if is_one_row { 0.0 } else { ui.target_size(TRANSPORT_HEIGHT) }
}

/// Whether the screen is that of a phone on its side, which has room for only one row of controls.
fn is_on_its_side(ui: &Ui) -> bool {
    ui.metrics.is_phone(ui.picture.size) && !ui.is_narrow()
}

/// The height of the row of buttons, above which a menu opens.
fn buttons_height(ui: &Ui) -> f64 {
    ui.target_size(BUTTONS_HEIGHT)
}

/// Where a phone has the button that turns the pages of words and panels.
pub fn pager_place(mut foot: Rect, ui: &Ui) -> Rect {
    let mut strip = foot.cut(Side::Bottom, buttons_height(ui));
    strip.cut(Side::Left, ui.button_width(TOOLS) + 0.4 * ui.em);
    strip.cut(Side::Left, ui.button_width("More… 0/0"))
}

/// The columns of the open menu's present page.
pub fn menu_page(editor: &Editor, menu: &Menus, ui: &Ui) -> Vec<Vec<MenuRow<Command>>> {
    menu.shown(&editor.view_state).page(menu_shape(ui), Command::NextMenuPage)
}

/// How much of a menu fits over the buttons.
pub fn menu_shape(ui: &Ui) -> MenuShape {
    ui.menu_shape(f64::from(ui.picture.size.height) - buttons_height(ui))
}

/// Paints the slider and the buttons in `area`, and any open menu above the buttons.
pub fn paint(
    editor: &Editor,
    lesson: &LessonSteps,
    menu: &Menus,
    shows_text: bool,
    mut area: Rect,
    ui: &mut Ui,
) {
    let strip = area.cut(Side::Bottom, buttons_height(ui));
    let has_steps = lesson.steps.len() > 1 || lesson.origin.name.is_some();
    let [views, lessons, grid, hide, reveal, remove, add, undo, redo, save, help] = buttons(editor);
    let reset = ("Reset step", lesson.is_changed(editor).then_some(Command::ResetStep));
    let has_text = editor.view_state.text.is_some();
    let text = (
        if shows_text { "Hide text" } else { "Show text" },
        has_text.then_some(Command::ToggleText),
    );
    if ui.is_narrow() || is_on_its_side(ui) {
        let mut row = strip;
        ui.button(TOOLS, row.cut(Side::Left, ui.button_width(TOOLS)), Some(Command::ToggleTools));
        if has_steps {
            paint_steps(lesson, menu, &mut row, ui);
        }
        paint_transport(editor, if is_on_its_side(ui) { row } else { area }, ui);
        if menu.shows_tools {
            let rows: [&[&[Button]]; 3] = [
                &[&[lessons, views], &[grid], &[save]],
                &[&[hide, reveal], &[remove, add]],
                &[&[undo, redo], &[reset], &[text]],
            ];
            let mut tray =
                Rect::new(strip.min - xy(0.0, 3.0 * strip.height()), strip.at(xy(1.0, 0.0)));
            ui.frame(tray.inset(-0.2 * ui.em));
            for groups in rows {
                ui.button_groups(groups, tray.cut(Side::Top, strip.height()));
            }
        }
    } else {
        if has_steps {
            paint_steps(lesson, menu, &mut area, ui);
            area.cut(Side::Right, ui.em);
            ui.button(reset.0, area.cut(Side::Right, ui.button_width(reset.0)), reset.1);
            area.cut(Side::Right, 0.5 * ui.em);
        }
        paint_transport(editor, area, ui);
        let first: &[Button] =
            if has_text { &[views, lessons, grid, text] } else { &[views, lessons, grid] };
        ui.button_groups(
            &[first, &[hide, reveal], &[remove, add], &[undo, redo], &[save, help]],
            strip,
        );
    }
    if menu.open.is_some() {
        ui.menu(menu_page(editor, menu, ui), strip);
    }
}

/// Paints a handout's footer in place of the controls: the title, t and the step's number.
pub fn paint_page_number(editor: &Editor, lesson: &LessonSteps, mut area: Rect, ui: &mut Ui) {
    let grey = ui.grey(0.75);
    let t = editor.view_state.t_text();
    let number = format!("t = {t}   ·   Step {} of {}", lesson.current + 1, lesson.steps.len());
    let strip = area.cut(Side::Right, font::width(&number, ui.em) + ui.em);
    ui.text(number, strip, Align::Right, 1.0, grey);
    ui.shortened_text(&lesson.title, area, Align::Left, grey);
}

/// Paints the step's number between two buttons, and cuts their space off the right of `area`.
fn paint_steps(lesson: &LessonSteps, menu: &Menus, area: &mut Rect, ui: &mut Ui) {
    let em = ui.em;
    let count = lesson.steps.len();
    let number = lesson.current + 1;
    let has_neighbour =
        |step| lesson.origin.name.as_ref().is_some_and(|name| menu.neighbour(name, step).is_some());
    let next = (number < count || has_neighbour(1)).then_some(Command::ChangeStep(1));
    let previous = (number > 1 || has_neighbour(-1)).then_some(Command::ChangeStep(-1));
    let text = |number: usize| {
        if ui.is_narrow() {
            format!("{number}/{count}")
        } else {
            format!("Step {number} of {count}")
        }
    };
    let [widest, text] = [count, number].map(text);
    let padding = if ui.is_narrow() { 0.4 * em } else { em };
    ui.button("Next ›", area.cut(Side::Right, ui.button_width("Next ›")), next);
    let counter = area.cut(Side::Right, font::width(&widest, em) + padding);
    ui.text(text, counter, Align::Centre, 1.0, ui.palette.ink);
    ui.button("‹ Back", area.cut(Side::Right, ui.button_width("‹ Back")), previous);
}

/// Paints play or pause, the slider, and t.
fn paint_transport(editor: &Editor, mut area: Rect, ui: &mut Ui) {
    let em = ui.em;
    let ink = ui.palette.ink;

    let play = area.cut(Side::Left, ui.target_size(ICON_WIDTH));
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
    ui.slider(T_SLIDER, editor, area, HitTarget::Slider);
}

fn buttons(editor: &Editor) -> [Button; 11] {
    let degree = editor.rounds();
    let revealed = editor.view_state.revealed(degree);
    let is_editable = !editor.is_in_space();
    [
        ("Views", Some(Command::ToggleMenu(MenuKind::Views))),
        ("Lessons", Some(Command::ToggleMenu(MenuKind::Lessons))),
        ("Grid", is_editable.then_some(Command::ToggleView(grid::VIEW.name))),
        ("− Layer", (revealed > 0).then_some(Command::RevealLayers(-1))),
        ("+ Layer", (revealed < degree).then_some(Command::RevealLayers(1))),
        ("− Point", is_editable.then_some(Command::RemovePoint)),
        ("+ Point", is_editable.then_some(Command::AddPoint)),
        ("Undo", editor.history().can_undo().then_some(Command::Undo)),
        ("Redo", editor.history().can_redo().then_some(Command::Redo)),
        ("Save", Some(Command::Ask(Question::Save))),
        ("Help", Some(Command::ToggleHelp)),
    ]
}
