//! The height of each kind of row, in a panel or in a step's text, and how the row is painted.

use crate::classroom::canvas::{HitTarget, Ui};
use crate::classroom::model::command::Command;
use crate::classroom::model::editor::Editor;
use crate::classroom::view::PanelRow;
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Colour, Prose, Run, SUPERSCRIPTS, Side, Strips, font};
use crate::ui::LEADING;

// In ems.
const TITLE_SIZE: f64 = 1.15;
const SPACE_OVER_TITLE: f64 = 0.7;
/// The height of a row with two indices on one letter, and of a row with a fraction.
const INDEX_LEADING: f64 = 1.6;
pub const FRACTION_LEADING: f64 = 1.95;
/// The width of a statement's number.
pub const STATEMENT_INDENT: f64 = 2.2;

/// The least total height of these rows, in ems.
pub fn height(rows: &[PanelRow], ui: &Ui) -> f64 {
    rows.iter().map(|row| min_height(row, ui)).sum()
}

/// The least height of a row, in ems.
pub fn min_height(row: &PanelRow, ui: &Ui) -> f64 {
    match row {
        PanelRow::Title(_) => SPACE_OVER_TITLE + TITLE_SIZE * LEADING,
        PanelRow::Text(_, 1) => FRACTION_LEADING,
        PanelRow::Text(_, lines) => *lines as f64 * LEADING,
        PanelRow::Legend(_, _, number) if number.contains('/') => FRACTION_LEADING,
        PanelRow::Legend(_, name, _) if name.ends_with(SUPERSCRIPTS) => INDEX_LEADING,
        PanelRow::Legend(..) => LEADING,
        PanelRow::Unknown(..) => ui.target_size(INDEX_LEADING) / ui.em,
        PanelRow::Together(_) => 0.0,
        PanelRow::Line { run, .. } => line_height(run),
        PanelRow::Statement { lines, .. } => {
            ui.target_size(lines.iter().map(line_height).sum::<f64>() + 0.55) / ui.em
        }
        PanelRow::Key(_) => 2.0 * LEADING,
        PanelRow::Slider(_) => ui.target_size(1.5) / ui.em,
        PanelRow::Buttons(_) => ui.target_size(2.0) / ui.em,
        PanelRow::Plot(_, height) => *height,
    }
}

/// Paints a row in a strip of at least its least height.
pub fn paint(row: PanelRow, mut bounds: Rect, editor: &Editor, ui: &mut Ui) {
    let em = ui.em;
    let ink = ui.palette.ink;
    let grey = ui.grey(0.85);
    match &row {
        PanelRow::Title(title) => ui.readings.push((*title).to_owned()),
        PanelRow::Text(text, _) => ui.readings.push(Prose::from_notation(text).spoken()),
        PanelRow::Legend(_, name, number) => {
            ui.readings.push(Prose::from_notation(&format!("{name}: {number}")).spoken())
        }
        _ => {}
    }
    match row {
        PanelRow::Title(title) => {
            let strip = bounds.cut(Side::Bottom, TITLE_SIZE * LEADING * em);
            let size = (strip.width() / font::width(title, em)).clamp(1.0, TITLE_SIZE);
            let title = font::shortened(title, size * em, strip.width() + 0.5);
            ui.text(title, strip, Align::Left, size, ink);
        }
        PanelRow::Text(text, 1) => ui.notation(&text, bounds, Align::Left, 1.0, grey),
        PanelRow::Text(text, max_lines) => {
            for line in font::wrap_within(&text, em, bounds.width(), max_lines) {
                ui.text(line, bounds.cut(Side::Top, LEADING * em), Align::Left, 1.0, grey);
            }
        }
        PanelRow::Legend(colour, name, number) => {
            paint_name(colour, &name, &mut bounds, ui);
            ui.notation(&number, bounds, Align::Right, 1.0, ink);
        }
        PanelRow::Unknown(colour, name, command) => {
            ui.add_target(bounds, command.into());
            let strength = if ui.is_hovered(bounds) { 0.22 } else { 0.09 };
            paint_name(colour, &name, &mut bounds, ui);
            let face = ui.button_face(bounds.cut(Side::Right, 3.4 * em)).inset(0.15 * em);
            ui.pill(face, ui.grey(strength));
            ui.text("?", face, Align::Centre, 1.0, ink);
        }
        PanelRow::Together(_) => {}
        PanelRow::Line { run, colour, is_backward } => {
            ui.run(&run, bounds, if is_backward { Align::Right } else { Align::Left }, 1.0, colour)
        }
        PanelRow::Statement { index, lines, is_right } => {
            paint_statement(index, &lines, is_right, bounds, ui)
        }
        PanelRow::Slider(slider) => ui.slider(slider, editor, bounds, HitTarget::Slider),
        PanelRow::Buttons(buttons) => ui.buttons(&buttons, &mut bounds),
        PanelRow::Plot(plot, _) | PanelRow::Key(plot) => plot(editor, ui, bounds),
    }
}

/// The colour of what is said to an answer. It keeps close to the ink, so that it can be read.
pub fn verdict_colour(is_right: bool, ui: &Ui) -> Colour {
    let accent = if is_right { ui.accents()[1] } else { ui.palette.trail };
    accent.lerp_oklab(ui.palette.ink, 0.25)
}

fn line_height(run: &Run) -> f64 {
    (run.ascent + run.descent + 0.2).max(LEADING)
}

/// Paints a swatch and a name, and cuts their space off the left of the row.
fn paint_name(colour: Colour, name: &str, bounds: &mut Rect, ui: &mut Ui) {
    let swatch = bounds.cut(Side::Left, 1.4 * ui.em);
    ui.line(swatch.at(xy(0.12, 0.5)), swatch.at(xy(0.62, 0.5)), 0.3, colour);
    let run = Prose::from_notation(name).in_one_line();
    ui.run(
        &run,
        bounds.cut(Side::Left, (run.width + 0.3) * ui.em),
        Align::Left,
        1.0,
        ui.grey(0.85),
    );
}

fn paint_statement(
    index: usize,
    lines: &[Run],
    is_right: Option<bool>,
    mut bounds: Rect,
    ui: &mut Ui,
) {
    let em = ui.em;
    ui.add_target(bounds, Command::ChooseStatement(index).into());
    let fill = ui.grey(if ui.is_hovered(bounds) { 0.17 } else { 0.06 });
    ui.rounded_box(bounds.inset(0.1 * em), 0.5, fill);
    let (sign, colour) = match is_right {
        Some(is_right) => {
            (if is_right { "✓" } else { "✗" }.to_owned(), verdict_colour(is_right, ui))
        }
        None => ((index + 1).to_string(), ui.grey(0.65)),
    };
    ui.text(sign, bounds.cut(Side::Left, STATEMENT_INDENT * em), Align::Centre, 1.0, colour);
    bounds
        .cut(Side::Top, (bounds.height() - lines.iter().map(line_height).sum::<f64>() * em) / 2.0);
    let ink = if is_right.is_some() { colour } else { ui.palette.ink };
    for line in lines {
        ui.run(line, bounds.cut(Side::Top, line_height(line) * em), Align::Left, 1.0, ink);
    }
}
