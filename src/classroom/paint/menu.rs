//! Painting an open menu.

use super::controls;
use crate::classroom::menu::{MenuRow, MenuShape};
use crate::classroom::ui::{HitTarget, Ui};
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Side, Strips, font};

// In ems.
const ROW_HEIGHT: f64 = 1.75;
const MAX_COLUMN_WIDTH: f64 = 26.0;
const PADDING: f64 = 0.4;

/// The height of a row, in pixels.
pub fn row_height(ui: &Ui) -> f64 {
    ui.target_size(ROW_HEIGHT)
}

/// How much of a menu fits over the buttons.
pub fn shape(ui: &Ui) -> MenuShape {
    let screen = ui.picture.size.rect();
    let room = screen.height() - controls::buttons_height(ui) - (1.0 + 2.0 * PADDING) * ui.em;
    // One row is kept for the way to the next page.
    let rows = ((room / row_height(ui)) as usize).saturating_sub(1);
    MenuShape { rows: rows.clamp(2, 17), columns: if ui.is_narrow() { 2 } else { 3 } }
}

/// Paints the columns of a menu, standing on the left of the strip `under` and no wider than it.
pub fn paint(columns: Vec<Vec<MenuRow>>, under: Rect, ui: &mut Ui) {
    let em = ui.em;
    let row_width = |row: &MenuRow| {
        font::width(&row.text, em) + if row.is_on.is_some() { 4.0 * em } else { 1.5 * em }
    };
    let widest = columns.iter().flatten().map(row_width).fold(0.0, f64::max);
    let count = columns.len() as f64;
    let width = widest.min(MAX_COLUMN_WIDTH * em).min((under.width() - 2.0 * PADDING * em) / count);
    let rows = columns.iter().map(Vec::len).max().unwrap_or(0) as f64;
    let size = xy(width * count + 2.0 * PADDING * em, rows * row_height(ui) + 2.0 * PADDING * em);
    let bounds = Rect::new(under.min - xy(0.0, size.y()), under.min + xy(size.x(), 0.0));
    ui.frame(bounds);
    let mut area = bounds.inset(PADDING * em);
    for rows in columns {
        let mut column = area.cut(Side::Left, width);
        for row in rows {
            paint_row(row, column.cut(Side::Top, row_height(ui)), ui);
        }
    }
}

/// Paints one row of a menu, or of any list to choose from.
pub fn paint_row(row: MenuRow, mut bounds: Rect, ui: &mut Ui) {
    let em = ui.em;
    let Some(command) = row.command else {
        let inner = bounds.inset(0.1 * em);
        ui.line(inner.at(xy(0.02, 1.0)), inner.at(xy(0.95, 1.0)), 0.05, ui.grey(0.3));
        bounds.cut(Side::Left, 0.5 * em);
        return ui.text(
            font::shortened(&row.text, em, bounds.width()),
            bounds,
            Align::Left,
            1.0,
            ui.accents()[0],
        );
    };
    if ui.is_hovered(bounds) {
        ui.picture.fill(bounds.corners(), ui.grey(0.16));
    } else if row.has_cursor {
        ui.picture.fill(bounds.corners(), ui.grey(0.1));
    }
    ui.add_target(bounds, HitTarget::Button(command));
    if let Some(is_on) = row.is_on {
        let switch = bounds.cut(Side::Left, 1.8 * em).centre();
        ui.picture.ring(switch, 0.4 * em, ui.pen(0.08, ui.grey(0.6)));
        if is_on {
            ui.dot(switch, 0.9, ui.palette.trail);
        }
    } else {
        bounds.cut(Side::Left, 0.5 * em);
    }
    if let Some(key) = row.key
        && !ui.is_narrow()
    {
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
