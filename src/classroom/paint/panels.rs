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
const MAX_PLOT_HEIGHT: f64 = 28.0;
const MIN_WIDTH: f64 = 16.0;
const MAX_WIDTH: f64 = 24.0;
/// A column with room to spare is enlarged, by up to this factor.
const MAX_ZOOM: f64 = 1.45;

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
            rows.retain(|row| !matches!(row, PanelRow::Buttons(_) | PanelRow::Slider(_)));
        }
        // A title alone is no panel.
        if rows.len() > 1 {
            panels.push(rows);
        }
    }
    let mut left_out = 0;
    let left_count = loop {
        let remark = if left_out > 0 { LEADING } else { 0.0 };
        if let Some(count) = left_count(&panels, area.height() / ui.em - remark) {
            break count;
        }
        // The first are those that are on by default, and the last what was just asked for.
        panels.remove(0);
        left_out += 1;
    };
    if left_out > 0
        && let Some(last) = panels.last_mut()
    {
        last.push(PanelRow::Text(format!("No room for {left_out} more"), 1));
    }
    let fraction = if left_count == 0 { 0.31 } else { 0.24 };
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

/// How many panels go in a second column, to the left, if they fit in this many ems at all.
fn left_count(panels: &[Vec<PanelRow>], room: f64) -> Option<usize> {
    let height = |panels: &[Vec<PanelRow>]| panels.iter().flatten().map(min_height).sum::<f64>();
    if panels.is_empty() || height(panels) <= room {
        return Some(0);
    }
    let taller = |count: &usize| height(&panels[..*count]).max(height(&panels[*count..]));
    (0..panels.len())
        .min_by(|a, b| taller(a).total_cmp(&taller(b)))
        .filter(|count| taller(count) <= room)
}

/// In ems.
fn min_height(row: &PanelRow) -> f64 {
    match row {
        PanelRow::Title(_) => SPACE_OVER_TITLE + TITLE_SIZE * LEADING,
        PanelRow::Text(_, lines) => *lines as f64 * LEADING,
        PanelRow::Legend(..) => LEADING,
        PanelRow::Key(_) => 2.0 * LEADING,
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

        let is_plot = |row: &PanelRow| matches!(row, PanelRow::Plot(..));
        let plots = rows.iter().filter(|row| is_plot(row)).count() as f64;
        let needed: f64 = rows.iter().map(min_height).sum();
        // Plots make better use of the room than larger text does.
        let zoom = (bounds.height() / em / (needed * (1.0 + plots / 2.0)))
            .min(bounds.width() / em / (MIN_WIDTH - 1.0));
        ui.em = em * zoom.clamp(1.0, MAX_ZOOM);
        let spare = (bounds.height() / ui.em - needed) / plots;
        for row in rows {
            let mut height = min_height(&row) * ui.em;
            if is_plot(&row) {
                height = (height + spare * ui.em).clamp(0.0, MAX_PLOT_HEIGHT * em);
            }
            paint_row(row, bounds.cut(Side::Top, height), editor, ui);
        }
        ui.em = em;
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
            let strip = bounds.cut(Side::Left, font::width(&name, em) + 0.3 * em);
            ui.text(name, strip, Align::Left, 1.0, grey);
            ui.text(font::shortened(&number, em, bounds.width()), bounds, Align::Right, 1.0, ink);
        }
        PanelRow::Slider(slider) => ui.slider(slider, bounds, slider.position(editor)),
        PanelRow::Buttons(buttons) => ui.buttons(&buttons, &mut bounds),
        PanelRow::Plot(plot, _) | PanelRow::Key(plot) => plot(editor, ui, bounds),
    }
}
