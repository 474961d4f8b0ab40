//! From shapes to strokes: a stroke for each visible part of each of the author's segments.

use std::ops::Range;

use kurbo::{ParamCurve, ParamCurveExtrema, PathSeg, Rect};

use super::stack::Stack;
use crate::curve::{Bezier, Point, xy};
use crate::drawing::svg::shapes::Effort;
use crate::drawing::svg::shapes::segment::{bounds_of_all, closed};
use crate::drawing::svg::shapes::{Role, Shape};
use crate::drawing::{MAX_STROKES, Stroke};

/// The widest outline of a fill, the least for a long one and the finest of all, as fractions of
/// the canvas's longer side.
const WIDEST_OUTLINE: f64 = 1.0 / 250.0;
const LONG_OUTLINE: f64 = 1.0 / 450.0;
const FINEST_OUTLINE: f64 = 1.0 / 10_000.0;
/// A stroke that is finer than this fraction of the canvas cannot stand for its shape's fill.
const HAIRLINE: f64 = 1.0 / 2000.0;
/// The budget steps that each segment earns as its turn comes, so that a tangle is given up early.
const STEPS_PER_SEGMENT: u64 = 3000;

/// The canvas, and how numbers on it are rounded.
#[derive(Clone, Copy)]
pub struct Canvas {
    pub size: Point,
    /// The reciprocal of the rounding step, which drops the noise of usvg's single precision.
    precision: f64,
}

impl Canvas {
    pub fn new(size: Point) -> Self {
        let canvas =
            Self { size, precision: 10_f64.powf(6.0 - size.x().max(size.y()).log10().floor()) };
        Self { size: Point(size.0.map(|side| canvas.rounded(side))), ..canvas }
    }

    /// The longer side.
    pub fn side(self) -> f64 {
        self.size.x().max(self.size.y())
    }

    pub fn rect(self) -> Rect {
        Rect::new(0.0, 0.0, self.size.x(), self.size.y())
    }

    fn rounded(self, number: f64) -> f64 {
        (number * self.precision).round() / self.precision + 0.0
    }

    fn stroke(self, segment: PathSeg, range: Range<f64>, width: f64) -> Stroke {
        let points = match if range == (0.0..1.0) { segment } else { segment.subsegment(range) } {
            PathSeg::Line(line) => vec![line.p0, line.p1],
            PathSeg::Quad(quad) => vec![quad.p0, quad.p1, quad.p2],
            PathSeg::Cubic(cubic) => vec![cubic.p0, cubic.p1, cubic.p2, cubic.p3],
        };
        let rounded = |point: kurbo::Point| xy(self.rounded(point.x), self.rounded(point.y));
        let curve = Bezier::from_points(points.into_iter().map(rounded));
        Stroke { width: self.rounded(width).max(self.precision.recip()), curve }
    }
}

/// The shapes' strokes, and whether a filtered shape gave none. With no `stack`, nothing is cut.
/// Returns `None` if cutting takes too much effort or there are too many strokes.
pub fn strokes(
    shapes: &[Shape],
    canvas: Canvas,
    stack: Option<&Stack>,
    effort: &Effort,
) -> Option<(Vec<Stroke>, bool)> {
    let (mut strokes, mut has_blur) = (Vec::new(), false);
    for (index, shape) in shapes.iter().enumerate() {
        let mut lines = own_lines(shape, stack.is_some());
        if stack.is_some() && shape.fill.is_some() {
            add_clip_edges(shape, shape.area.bounds, effort, &mut lines);
        }
        // The thickness is slow to measure, so it is found only for a shape that shows.
        let mut thickness = None;
        let count = strokes.len();
        for line in lines {
            effort.steps.earn(if line.role == Role::ClipEdge { 0 } else { STEPS_PER_SEGMENT });
            let parts = match stack {
                Some(stack) => stack.visible(index, line.segment, line.role, 0.0..1.0),
                None => vec![(0.0..1.0, line.role)],
            };
            if (stack.is_some() && effort.is_spent()) || strokes.len() + parts.len() > MAX_STROKES {
                return None;
            }
            for (range, role) in parts {
                let pen = shape.pen.filter(|pen| {
                    let is_hairline = shape.is_opaque() && pen.width < HAIRLINE * canvas.side();
                    matches!(role, Role::Stroke(_)) && !is_hairline
                });
                let width = pen.map(|pen| pen.width).unwrap_or_else(|| {
                    let thickness = *thickness.get_or_insert_with(|| shape.area.thickness(effort));
                    let thickness = if effort.is_spent() { line.extent / 10.0 } else { thickness };
                    outline_width(thickness, line.extent, canvas.side())
                });
                strokes.push(canvas.stroke(line.segment, range, width));
            }
        }
        has_blur |= shape.is_filtered && strokes.len() == count;
    }
    Some((strokes, has_blur))
}

/// An outline is fine enough to leave its shape open, unless the shape is itself a long line.
fn outline_width(thickness: f64, extent: f64, side: f64) -> f64 {
    let least = (extent / 200.0).clamp(FINEST_OUTLINE * side, LONG_OUTLINE * side);
    (thickness / 3.0).min(extent / 8.0).clamp(least, WIDEST_OUTLINE * side)
}

/// A segment that may be drawn.
struct Candidate {
    segment: PathSeg,
    role: Role,
    /// The longer side of the box round the segment's subpath.
    extent: f64,
}

/// A shape's stroke, and the edge of its fill where it has no stroke.
fn own_lines(shape: &Shape, is_checked: bool) -> Vec<Candidate> {
    let mut lines = Vec::new();
    let mut index = 0;
    for subpath in &shape.area.subpaths {
        let extent = bounds_of_all(subpath).size().max_side();
        for (place, segment) in closed(subpath).enumerate() {
            let is_stroked = shape.pen.is_some() && place < subpath.len();
            let role = if is_stroked { Role::Stroke(index) } else { Role::FillEdge(index) };
            index += 1;
            // Relative moves seldom add up to exactly where they began.
            let is_last_speck = place > 0
                && place + 1 >= subpath.len()
                && matches!(segment, PathSeg::Line(line) if line.p1 == subpath[0].start() && line.length() <= 1e-4 * extent);
            let has_edge = shape.fill.is_some() && (is_checked || shape.pen.is_none());
            if (is_stroked || has_edge) && !is_last_speck {
                lines.push(Candidate { segment, role, extent });
            }
        }
    }
    lines
}

/// Adds the edges of a shape's clips and masks, and of theirs, that come within a box.
fn add_clip_edges(shape: &Shape, within: Rect, effort: &Effort, lines: &mut Vec<Candidate>) {
    let parts = shape.clips.shapes().take_while(|_| effort.steps.spend(1));
    for part in parts.filter(|part| part.area.bounds.overlaps(within)) {
        let extent = part.area.bounds.size().max_side();
        for segment in part.area.closed_segments().take_while(|_| effort.steps.spend(4)) {
            if ParamCurveExtrema::bounding_box(&segment).overlaps(within) {
                lines.push(Candidate { segment, role: Role::ClipEdge, extent });
            }
        }
        add_clip_edges(part, within, effort, lines);
    }
}
