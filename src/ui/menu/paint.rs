//! Painting an open menu.

use super::{MenuRow, MenuShape};
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Side, Strips, font};
use crate::ui::canvas::Canvas;

// In ems.
const ROW_HEIGHT: f64 = 1.45;
const MAX_COLUMN_WIDTH: f64 = 26.0;
const PADDING: f64 = 0.4;

impl<Target: Copy + Default> Canvas<Target> {
    /// The height of a menu's row, in pixels.
    pub fn menu_row_height(&self) -> f64 {
        self.target_size(ROW_HEIGHT)
    }

    /// How much of a menu fits in this height.
    pub fn menu_shape(&self, height: f64) -> MenuShape {
        let room = height - (1.0 + 2.0 * PADDING) * self.em;
        // Reserve one row for "More…", which turns the page.
        let rows = ((room / self.menu_row_height()) as usize).saturating_sub(1);
        // A tall menu has two columns, which leaves room beside it for what it changes.
        MenuShape {
            rows: rows.clamp(2, 28),
            columns: if self.is_narrow() || rows > 20 { 2 } else { 3 },
        }
    }

    /// The width that a menu with these columns would like, in pixels.
    pub fn menu_width<Command>(&self, columns: &[Vec<MenuRow<Command>>]) -> f64 {
        let row_width = |row: &MenuRow<Command>| {
            font::width(&row.text, 1.0) + if row.is_on.is_some() { 4.0 } else { 2.5 }
        };
        let widest = columns.iter().flatten().map(row_width).fold(0.0, f64::max);
        (widest.min(MAX_COLUMN_WIDTH) * columns.len() as f64 + 2.0 * PADDING) * self.em
    }

    /// Draws a menu's columns above the strip `under`, left-aligned and no wider than the strip.
    pub fn menu<Command: Into<Target>>(
        &mut self,
        columns: Vec<Vec<MenuRow<Command>>>,
        under: Rect,
    ) {
        let em = self.em;
        let count = columns.len() as f64;
        let padding = 2.0 * PADDING * em;
        let width = (self.menu_width(&columns).min(under.width()) - padding) / count;
        let rows = columns.iter().map(Vec::len).max().unwrap_or(0) as f64;
        let size = xy(width * count + padding, rows * self.menu_row_height() + padding);
        let bounds = Rect::new(under.min - xy(0.0, size.y()), under.min + xy(size.x(), 0.0));
        self.frame(bounds);
        let mut area = bounds.inset(PADDING * em);
        for rows in columns {
            let mut column = area.cut(Side::Left, width);
            for row in rows {
                self.menu_row(row, column.cut(Side::Top, self.menu_row_height()));
            }
        }
    }

    /// Draws one row of a menu, or of any other list of choices.
    pub fn menu_row(&mut self, row: MenuRow<impl Into<Target>>, mut bounds: Rect) {
        let em = self.em;
        let Some(command) = row.command else {
            let inner = bounds.inset(0.1 * em);
            self.line(inner.at(xy(0.02, 1.0)), inner.at(xy(0.95, 1.0)), 0.05, self.grey(0.3));
            bounds.cut(Side::Left, 0.5 * em);
            return self.shortened_text(&row.text, bounds, Align::Left, self.accents()[0]);
        };
        if self.is_hovered(bounds) {
            self.picture.fill(bounds.corners(), self.grey(0.16));
        } else if row.has_cursor {
            self.picture.fill(bounds.corners(), self.grey(0.1));
        }
        self.add_target(bounds, command.into());
        if let Some(is_on) = row.is_on {
            let switch = bounds.cut(Side::Left, 1.8 * em).centre();
            self.picture.ring(switch, 0.4 * em, self.pen(0.08, self.grey(0.6)));
            if is_on {
                self.dot(switch, 0.9, self.palette.trail);
            }
        } else {
            bounds.cut(Side::Left, 0.5 * em);
        }
        if let Some(key) = row.key
            && !(self.is_narrow() && key.is_ascii())
        {
            let mut strip = bounds.cut(Side::Right, 1.8 * em);
            if !key.is_ascii() {
                // At the column's edge, a tick would seem to belong to the next column.
                strip =
                    strip.shifted(xy((font::width(&row.text, em) - bounds.width()).min(0.0), 0.0));
            }
            self.text(key.to_ascii_uppercase(), strip, Align::Centre, 1.0, self.grey(0.65));
        }
        self.shortened_text(
            &row.text,
            bounds,
            Align::Left,
            self.grey(if row.is_barred { 0.42 } else { 1.0 }),
        );
    }
}
