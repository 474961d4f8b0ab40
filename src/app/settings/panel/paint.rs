//! Painting the panel's rows.

use super::knobs::Knob;
use super::layout::{Layout, Row, SCENES_IN_A_ROW, SWATCHES_IN_A_ROW};
use super::view::{Command, OnMonitor, PanelView, Target, Ui, capitalised, in_words};
use crate::app::show::DrawingsState;
use crate::curve::{Bezier, Point, xy};
use crate::geometry::Rect;
use crate::picture::{Align, Colour, Side, Strips, Style, Theme, font};
use crate::show::scenes;
use crate::support::time_of_day::Hours;
use crate::ui::{Chip, Icon};

// In ems.
const LABEL_WIDTH: f64 = 6.2;
const VALUE_WIDTH: f64 = 3.5;
const SMALL_TEXT: f64 = 0.88;

/// Paints the panel. Its hint is about the control that `subject` picks from all the rest.
pub fn paint(view: PanelView, pointer: Option<Point>, subject: impl Fn(&Ui) -> Target) -> Ui {
    let Layout { panel, rows, em, .. } = Layout::new(view);
    let mut ui = Ui::new(view.size, view.metrics, view.theme(), pointer).for_show(em);
    // The rows are as high as the window lets them be, whatever a finger would like.
    ui.metrics.min_target = view.metrics.min_target.min(2.2 * em);
    ui.palette.background = ui.grey(0.055);
    ui.picture.fill(panel.corners(), ui.palette.background);
    let edge = panel.at(if panel.min.x() > 0.0 { xy(0.0, 1.0) } else { xy(1.0, 0.0) });
    ui.line(panel.min, edge, 0.06, ui.grey(0.16));
    ui.add_target(panel, Target::Nothing);
    for (row, bounds) in rows {
        match row {
            Row::Title => title(view, bounds, &mut ui),
            Row::ThemeHeading => {
                let rest = labelled("Theme", bounds, &mut ui);
                ui.shortened_text(
                    &capitalised(&view.theme().name),
                    rest,
                    Align::Right,
                    ui.grey(0.9),
                );
            }
            Row::Heading(text) => ui.text(text, bounds, Align::Left, 1.0, label_colour(&ui)),
            Row::Swatches(first) => swatches(view, first, bounds, &mut ui),
            Row::Style => {
                let styles = Style::ALL.into_iter().map(Command::Style);
                chips(view, styles, true, labelled("Style", bounds, &mut ui), &mut ui);
            }
            Row::Speed => slider(view, Knob::Speed, bounds, &mut ui),
            Row::Brightness => slider(view, Knob::Brightness, bounds, &mut ui),
            Row::Degree => degrees(view, bounds, &mut ui),
            Row::Scenes(first) => {
                let kinds = scenes::ALL[first..].iter().take(SCENES_IN_A_ROW);
                let commands = kinds.map(|&kind| Command::ToggleScene(kind));
                chips(view, commands, !view.plays_drawings(), bounds, &mut ui);
            }
            Row::Drawings => drawings(view, bounds, &mut ui),
            Row::Clock => clock(view, bounds, &mut ui),
            Row::Night => night(view, bounds, &mut ui),
            Row::Rule => {
                ui.line(bounds.at(xy(0.0, 0.5)), bounds.at(xy(1.0, 0.5)), 0.06, ui.grey(0.14))
            }
            Row::Saver => saver(view, bounds, &mut ui),
            Row::SaverDelay => saver_delay(view, bounds, &mut ui),
            Row::Monitor => monitors(view, bounds, &mut ui),
            Row::Hint => hint(view, subject(&ui), bounds, &mut ui),
        }
    }
    ui
}

fn label_colour(ui: &Ui) -> Colour {
    ui.grey(0.78)
}

/// Writes a row's label, and returns the rest of the row.
fn labelled(text: &str, mut bounds: Rect, ui: &mut Ui) -> Rect {
    let width = (LABEL_WIDTH * ui.em).max(font::width(text, ui.em) + 0.7 * ui.em);
    ui.text(text, bounds.cut(Side::Left, width), Align::Left, 1.0, label_colour(ui));
    bounds
}

/// Draws a button at the right of a row, and cuts its space off the row.
fn button(view: PanelView, command: Command, row: &mut Rect, ui: &mut Ui) {
    let text = view.name(command);
    ui.button(&text, row.cut(Side::Right, ui.button_width(&text) + 0.3 * ui.em), Some(command));
}

fn chip(view: PanelView, command: Command, is_enabled: bool) -> Chip<Target> {
    let target = is_enabled.then_some(command.into());
    Chip { text: view.name(command), is_on: view.is_on(command) == Some(true), target }
}

fn chips(
    view: PanelView,
    commands: impl Iterator<Item = Command>,
    is_enabled: bool,
    bounds: Rect,
    ui: &mut Ui,
) {
    ui.chips(&Vec::from_iter(commands.map(|command| chip(view, command, is_enabled))), bounds);
}

fn title(view: PanelView, mut bounds: Rect, ui: &mut Ui) {
    let close = bounds.cut(Side::Right, ui.target_size(2.2)).shifted(xy(0.5 * ui.em, 0.0));
    button(view, Command::ResetOrUndo, &mut bounds, ui);
    ui.icon_button(Icon::Close, close, Command::Close);
    ui.text("Settings", bounds, Align::Left, 1.3, ui.palette.ink);
}

fn swatches(view: PanelView, first: usize, mut row: Rect, ui: &mut Ui) {
    let gap = 0.2 * ui.em;
    row = Rect::new(row.min - xy(gap, 0.0), row.max + xy(gap, -gap));
    let width = row.width() / view.themes().len().min(SWATCHES_IN_A_ROW) as f64;
    for (index, theme) in view.themes().iter().enumerate().skip(first).take(SWATCHES_IN_A_ROW) {
        let bounds = row.cut(Side::Left, width);
        let face = bounds.inset(gap);
        ui.rounded_box(face, 0.45, theme.background);
        miniature(theme, face.inset(0.38 * ui.em), ui);
        let pen = match view.is_on(Command::Theme(index)) {
            Some(true) => ui.pen(0.15, ui.palette.trail),
            _ => ui.pen(0.06, ui.grey(if ui.is_hovered(bounds) { 0.7 } else { 0.22 })),
        };
        ui.rounded_outline(face, 0.45, pen);
        ui.add_target(bounds, Command::Theme(index).into());
    }
}

/// Draws the strings of two parabolas, which leave a leaf between them, in the colours of a theme.
fn miniature(theme: &Theme, area: Rect, ui: &mut Ui) {
    const STRINGS: u32 = 9;
    for (corner, start) in [(xy(0.0, 0.0), 0.0), (xy(1.0, 1.0), 0.5)] {
        let parabola =
            Bezier::from_points([xy(0.0, 1.0), corner, xy(1.0, 0.0)].map(|point| area.at(point)));
        for step in 0..=STRINGS {
            let t = f64::from(step) / f64::from(STRINGS);
            let colour = theme.ramp.at(start + 0.5 * t * theme.span.0);
            ui.picture.lines(parabola.layers(t).layer(1), ui.pen(0.065, colour));
        }
    }
}

fn slider(view: PanelView, knob: Knob, bounds: Rect, ui: &mut Ui) {
    let track =
        labelled_with_value(knob.slider().name, &knob.value_text(&view.dials()), bounds, ui);
    ui.slider(knob.slider(), &view.dials(), track, |_, track| Target::Slider(knob, track));
}

fn degrees(view: PanelView, bounds: Rect, ui: &mut Ui) {
    const ENDS: [Knob; 2] = [Knob::LowestDegree, Knob::HighestDegree];
    if !view.plays_drawings() {
        let track = labelled_with_value("Degree", &ENDS[0].value_text(&view.dials()), bounds, ui);
        let target = |end: usize, track| Target::Slider(ENDS[end], track);
        ui.range_slider(ENDS.map(Knob::slider), &view.dials(), track, target);
    } else {
        let rest = labelled("Degree", bounds, ui);
        ui.shortened_text("as your drawings have it", rest, Align::Left, ui.grey(0.6));
    }
}

/// Writes a slider's label and its value, and returns the room between them.
fn labelled_with_value(label: &str, value: &str, bounds: Rect, ui: &mut Ui) -> Rect {
    let mut rest = labelled(label, bounds, ui);
    ui.shortened_text(
        value,
        rest.cut(Side::Right, VALUE_WIDTH * ui.em),
        Align::Right,
        ui.grey(0.9),
    );
    rest
}

fn drawings(view: PanelView, bounds: Rect, ui: &mut Ui) {
    let mut inner =
        Rect::new(bounds.min + xy(0.0, 0.25 * ui.em), bounds.max - xy(0.0, 0.15 * ui.em));
    ui.rounded_outline(inner, 0.6, ui.pen(0.06, ui.grey(0.22)));
    let files = &view.resolved().files;
    let title = match &files[..] {
        [] => "Drop your own drawings here".to_owned(),
        [only] => only.file_name().unwrap_or_default().display().to_string(),
        _ => format!("{} files of your own", files.len()),
    };
    let detail = match view.drawings {
        DrawingsState::NoneNamed => "SVG files, pictures, or a folder of them",
        DrawingsState::Opening => "opening…",
        DrawingsState::Playing if files.len() == 1 => "plays in place of the scenes",
        DrawingsState::Playing => "play in place of the scenes",
        DrawingsState::Failed => "could not be opened",
    };
    let has_files = !files.is_empty();
    inner.cut(Side::Left, 0.7 * ui.em);
    inner.cut(Side::Right, 0.4 * ui.em);
    if has_files {
        button(view, Command::RemoveDrawings, &mut inner, ui);
    }
    let align = if has_files { Align::Left } else { Align::Centre };
    let [upper, lower] = [-0.52, 0.56].map(|down| inner.shifted(xy(0.0, down * ui.em)));
    ui.text(font::shortened(&title, 0.95 * ui.em, inner.width()), upper, align, 0.95, ui.grey(0.9));
    ui.text(detail, lower, align, 0.8, ui.grey(0.68));
}

fn clock(view: PanelView, mut bounds: Rect, ui: &mut Ui) {
    let right = bounds.cut(Side::Right, 8.0 * ui.em);
    bounds.cut(Side::Right, 0.5 * ui.em);
    ui.switch(chip(view, Command::ToggleClock, true), bounds);
    chips(view, Hours::ALL.into_iter().map(Command::Hours), true, right, ui);
}

fn night(view: PanelView, mut bounds: Rect, ui: &mut Ui) {
    const ENDS: [Knob; 2] = [Knob::NightFrom, Knob::NightUntil];
    ui.switch(chip(view, Command::ToggleNight, true), bounds.cut(Side::Left, 9.6 * ui.em));
    let value = bounds.cut(Side::Right, 4.7 * ui.em);
    ui.shortened_text(&ENDS[0].value_text(&view.dials()), value, Align::Right, ui.grey(0.9));
    let accent = ui.palette.trail;
    if view.resolved().night.is_none() {
        ui.palette.trail = ui.grey(0.35);
    }
    ui.range_slider(ENDS.map(Knob::slider), &view.dials(), bounds, |end, track| {
        Target::Slider(ENDS[end], track)
    });
    ui.palette.trail = accent;
}

fn saver(view: PanelView, mut bounds: Rect, ui: &mut Ui) {
    button(view, Command::TrySaver, &mut bounds, ui);
    bounds.cut(Side::Right, 0.5 * ui.em);
    let is_possible = view.desktop.is_some_and(|link| link.saver().is_some());
    ui.switch(chip(view, Command::ToggleSaver, is_possible), bounds);
}

fn saver_delay(view: PanelView, mut bounds: Rect, ui: &mut Ui) {
    let Some(link) = view.desktop.filter(|link| link.state.is_some()) else { return };
    bounds.cut(Side::Left, 2.9 * ui.em);
    if link.saver().is_none() {
        return ui.shortened_text(
            "This system does not allow that",
            bounds,
            Align::Left,
            ui.grey(0.6),
        );
    }
    ui.text("after", bounds.cut(Side::Left, 3.0 * ui.em), Align::Left, 1.0, label_colour(ui));
    let side = ui.target_size(2.0);
    let [sooner, value, later] =
        [side, 6.4 * ui.em, side].map(|width| bounds.cut(Side::Left, width));
    ui.pill(ui.button_face(Rect::new(sooner.min, later.max)), ui.grey(0.08));
    ui.icon_button(Icon::Minus, ui.button_face(sooner), Command::ChangeDelay(-1));
    ui.shortened_text(&in_words(link.delay), value, Align::Centre, ui.grey(0.9));
    ui.icon_button(Icon::Plus, ui.button_face(later), Command::ChangeDelay(1));
}

fn monitors(view: PanelView, bounds: Rect, ui: &mut Ui) {
    let rest = labelled("Show on monitor", bounds, ui);
    let count = view.monitors().len();
    if count > 1 || view.resolved().monitor.is_some() {
        let all = (count > 1).then_some(OnMonitor::All);
        let choices =
            [OnMonitor::None].into_iter().chain((0..count).map(OnMonitor::One)).chain(all);
        chips(view, choices.map(Command::Monitor), true, rest, ui);
    } else if view.desktop.is_some_and(|link| link.state.is_some()) {
        ui.shortened_text("no other one is found", rest, Align::Right, ui.grey(0.6));
    }
}

/// Writes the hint on a control. A warning about the screensaver takes the place of its hints.
fn hint(view: PanelView, target: Target, bounds: Rect, ui: &mut Ui) {
    let gives_way = matches!(
        target,
        Target::Nothing | Target::Button(Command::ToggleSaver | Command::ChangeDelay(_))
    );
    let (text, colour) = match view.saver_warning() {
        Some(warning) if gives_way => (warning, ui.palette.ink),
        _ if target == Target::Nothing => (view.hint(target), ui.grey(0.7)),
        _ => (view.hint(target), ui.palette.ink),
    };
    let size = SMALL_TEXT * ui.em;
    for (index, line) in font::wrap_within(&text, size, bounds.width(), 2).into_iter().enumerate() {
        let anchor = bounds.min + xy(0.0, (0.9 + 1.4 * index as f64) * size);
        ui.picture.text(line, anchor, Align::Left, size, colour);
    }
    ui.readings.push(text);
}
