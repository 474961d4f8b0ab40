//! The canvas of a drawing, and the rounding of the numbers on it.

use kurbo::{PathSeg, Rect, Size};

use crate::curve::{Bezier, Point, xy};
use crate::drawing::Stroke;

/// The digits that are kept after the first digit of the canvas's longer side. Any beyond them are
/// the noise of usvg's single precision.
const DIGITS: f64 = 6.0;

#[derive(Clone, Copy)]
pub struct Canvas {
    size: Size,
    /// How many rounding steps make one unit.
    steps_per_unit: f64,
}

impl Canvas {
    pub fn new(size: Size) -> Self {
        let magnitude = size.max_side().log10().floor();
        let steps_per_unit = 10_f64.powf(DIGITS - magnitude);
        let width = rounded(size.width, steps_per_unit);
        let height = rounded(size.height, steps_per_unit);
        Self { size: Size::new(width, height), steps_per_unit }
    }

    /// The width and the height.
    pub fn size(self) -> Point {
        xy(self.size.width, self.size.height)
    }

    pub fn longer_side(self) -> f64 {
        self.size.max_side()
    }

    pub fn rect(self) -> Rect {
        self.size.to_rect()
    }

    /// The stroke that draws a segment, with its numbers rounded. It is at least one step wide.
    pub fn stroke(self, segment: PathSeg, width: f64) -> Stroke {
        let round = |number| rounded(number, self.steps_per_unit);
        let points = match segment {
            PathSeg::Line(line) => vec![line.p0, line.p1],
            PathSeg::Quad(quad) => vec![quad.p0, quad.p1, quad.p2],
            PathSeg::Cubic(cubic) => vec![cubic.p0, cubic.p1, cubic.p2, cubic.p3],
        };
        let points = points.into_iter().map(|point| xy(round(point.x), round(point.y)));
        let step = self.steps_per_unit.recip();
        Stroke { width: round(width).max(step), curve: Bezier::from_points(points) }
    }
}

fn rounded(number: f64, steps_per_unit: f64) -> f64 {
    // Adding zero turns a negative zero into a plain one.
    (number * steps_per_unit).round() / steps_per_unit + 0.0
}
