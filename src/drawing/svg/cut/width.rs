//! How wide the strokes of a shape are drawn.

use std::cell::OnceCell;

use crate::drawing::svg::shapes::{Effort, Role, Shape};

/// The widest that the outline of a fill is, as a fraction of the canvas's longer side.
const WIDEST_OUTLINE: f64 = 1.0 / 250.0;
/// The finest that a long outline is, as a fraction of the canvas's longer side.
const FINEST_LONG_OUTLINE: f64 = 1.0 / 450.0;
/// The finest that any outline is, as a fraction of the canvas's longer side.
const FINEST_OUTLINE: f64 = 1.0 / 10_000.0;
/// A stroke that is finer than this fraction of the canvas cannot stand for its shape's fill.
const HAIRLINE: f64 = 1.0 / 2000.0;

/// The widths for the strokes of one shape.
pub struct Widths<'a> {
    shape: &'a Shape,
    canvas_side: f64,
    effort: &'a Effort,
    /// The fill's thickness is slow to measure, so it is found only once an outline needs it.
    thickness: OnceCell<f64>,
}

impl<'a> Widths<'a> {
    pub fn new(shape: &'a Shape, canvas_side: f64, effort: &'a Effort) -> Self {
        Self { shape, canvas_side, effort, thickness: OnceCell::new() }
    }

    /// The width for a segment in this role, whose subpath has this extent.
    pub fn of(&self, role: Role, extent: f64) -> f64 {
        match self.shape.pen_for(role) {
            Some(pen) if !self.is_hairline_round_fill(pen.width) => pen.width,
            _ => self.of_outline(extent),
        }
    }

    fn is_hairline_round_fill(&self, width: f64) -> bool {
        self.shape.is_opaque() && width < HAIRLINE * self.canvas_side
    }

    /// An outline is fine enough to leave the inside of its shape open. A shape that is long and
    /// thin is itself a line, and gets a width that can be seen instead.
    fn of_outline(&self, extent: f64) -> f64 {
        let side = self.canvas_side;
        let leaves_open = (self.thickness(extent) / 3.0).min(extent / 8.0);
        let finest = (extent / 200.0).clamp(FINEST_OUTLINE * side, FINEST_LONG_OUTLINE * side);
        leaves_open.clamp(finest, WIDEST_OUTLINE * side)
    }

    /// The fill's thickness, or a guess from the extent if the budget has run out.
    fn thickness(&self, extent: f64) -> f64 {
        let measured = *self.thickness.get_or_init(|| self.shape.area.thickness(self.effort));
        if self.effort.is_spent() { extent / 10.0 } else { measured }
    }
}
