//! Laying out and painting the views' panels, in one or two columns beside the viewport.

use crate::classroom::editor::Editor;
use crate::classroom::ui::{LEADING, Ui};
use crate::classroom::view::{PanelRow, Part};
use crate::classroom::views;
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Side, Strips, font};

// In ems.
const TITLE_SIZE: f64 = 1.15;
const SPACE_OVER_TITLE: f64 = 0.7;
const MAX_PLOT_HEIGHT: f64 = 13.0;
const MIN_WIDTH: f64 = 16.0;
const MAX_WIDTH: f64 = 22.0;

/// Some panels, one under another.
pub struct Column {
    bounds: Rect,
    rows: Vec<PanelRow>,
}

/// Cuts a column or two off the right of `area`, for the panels of the views that are on.
pub fn arrange(editor: &Editor, has_buttons: bool, ui: &Ui, area: &mut Rect) -> Vec<Column> {
    let mut panels = Vec::new();
    for part in views::parts(&editor.view_state) {
        let Part::Panel(panel) = part else { continue };
        let mut rows = panel(editor, ui);
        if !has_buttons {
            rows.retain(|row| !matches!(row, PanelRow::Buttons(_)));
        }
        // A title alone is no panel.
        if rows.len() > 1 {
            panels.push(rows);
        }
    }
    let height =
        |panels: &[Vec<PanelRow>]| panels.iter().flatten().map(min_height).sum::<f64>() * ui.em;
    // How many go in a second column, to the left.
    let mut left_count = 0;
    if height(&panels) > area.height() {
        let taller = |count: &usize| height(&panels[..*count]).max(height(&panels[*count..]));
        left_count = (0..panels.len()).min_by(|a, b| taller(a).total_cmp(&taller(b))).unwrap_or(0);
    }
    let fraction = if left_count == 0 { 0.28 } else { 0.22 };
    let width = (fraction * area.width()).clamp(MIN_WIDTH * ui.em, MAX_WIDTH * ui.em);
    let right = panels.split_off(left_count);
    let mut columns = Vec::new();
    for panels in [right, panels] {
        if !panels.is_empty() {
            columns.push(Column {
                bounds: area.cut(Side::Right, width),
                rows: panels.into_iter().flatten().collect(),
            });
        }
    }
    columns
}

/// In ems.
fn min_height(row: &PanelRow) -> f64 {
    match row {
        PanelRow::Title(_) => SPACE_OVER_TITLE + TITLE_SIZE * LEADING,
        PanelRow::Text(_, lines) => *lines as f64 * LEADING,
        PanelRow::Legend(..) => LEADING,
        PanelRow::Slider(_) => 1.5,
        PanelRow::Buttons(_) => 2.0,
        PanelRow::Plot(_, height) => *height,
    }
}

/// Paints the columns, which are listed from the right.
pub fn paint(columns: Vec<Column>, editor: &Editor, ui: &mut Ui) {
    let em = ui.em;
    let indent = if columns.len() > 1 { 0.7 } else { 1.3 };
    for (index, Column { mut bounds, rows }) in columns.into_iter().enumerate() {
        let inset = xy(0.0, 0.5 * em);
        ui.line(bounds.min + inset, bounds.at(xy(0.0, 1.0)) - inset, 0.05, ui.grey(0.2));
        bounds.cut(Side::Left, indent * em);
        if index > 0 {
            bounds.cut(Side::Right, 0.6 * em);
        }
        // Under a long caption the spare height may be negative, and then the plots give way.
        let is_plot = |row: &PanelRow| matches!(row, PanelRow::Plot(..));
        let plots = rows.iter().filter(|row| is_plot(row)).count() as f64;
        let spare = (bounds.height() / em - rows.iter().map(min_height).sum::<f64>()) / plots;
        for row in rows {
            let mut height = min_height(&row);
            if is_plot(&row) {
                height = (height + spare).clamp(0.0, MAX_PLOT_HEIGHT);
            }
            paint_row(row, bounds.cut(Side::Top, height * em), editor, ui);
        }
    }
}

fn paint_row(row: PanelRow, mut bounds: Rect, editor: &Editor, ui: &mut Ui) {
    let em = ui.em;
    let ink = ui.palette.ink;
    let grey = ui.grey(0.85);
    match row {
        PanelRow::Title(title) => {
            let strip = bounds.cut(Side::Bottom, TITLE_SIZE * LEADING * em);
            ui.text(title, strip, Align::Left, TITLE_SIZE, ink);
        }
        PanelRow::Text(text, max_lines) => {
            for line in font::wrap_within(&text, em, bounds.width(), max_lines) {
                ui.text(line, bounds.cut(Side::Top, LEADING * em), Align::Left, 1.0, grey);
            }
        }
        PanelRow::Legend(colour, name, number) => {
            let swatch = bounds.cut(Side::Left, 1.4 * em);
            ui.line(swatch.at(xy(0.12, 0.5)), swatch.at(xy(0.62, 0.5)), 0.3, colour);
            let strip = bounds.cut(Side::Left, font::width(name, em) + 0.3 * em);
            ui.text(name, strip, Align::Left, 1.0, grey);
            ui.text(font::shortened(&number, em, bounds.width()), bounds, Align::Right, 1.0, ink);
        }
        PanelRow::Slider(slider) => ui.slider(slider, bounds, slider.position(editor)),
        PanelRow::Buttons(buttons) => {
            for (text, command) in buttons {
                ui.button(text, bounds.cut(Side::Left, ui.button_width(text)), Some(command));
                bounds.cut(Side::Left, 0.3 * em);
            }
        }
        PanelRow::Plot(plot, _) => plot(editor, ui, bounds),
    }
}
