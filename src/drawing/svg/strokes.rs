//! From shapes to strokes: a stroke for each visible part of each of the author's segments.

use std::ops::Range;

use anyhow::{Result, ensure};
use kurbo::{Affine, ParamCurve, ParamCurveExtrema, PathSeg, Rect, Shape as _};

use super::area::{self, Area, Effort};
use super::css::colour::Rgba;
use super::shapes::Shape;
use super::visibility::{Role, Stack};
use crate::curve::{Bezier, Point, xy};
use crate::drawing::{MAX_STROKES, Stroke};

/// The widest outline of a fill and the finest, as fractions of the canvas's longer side.
const WIDEST_OUTLINE: f64 = 1.0 / 250.0;
const FINEST_OUTLINE: f64 = 1.0 / 10_000.0;
/// A stroke that is less than this fraction of its fill's outline is replaced by the outline.
const HAIRLINE: f64 = 1.0 / 3.0;

/// How much is cut away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cutting {
    ClipsAndCovers,
    Clips,
    Nothing,
}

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

    /// A shape that fills the canvas with one colour.
    pub fn background(self, fill: Rgba) -> Shape {
        let cover = self.rect().inflate(self.side(), self.side());
        let area = Area::new(vec![cover.path_segments(1.0).collect()], false);
        Shape { area, pen: None, fill: Some(fill), opacity: fill.alpha, clip: None }
    }

    fn rect(self) -> Rect {
        Rect::new(0.0, 0.0, self.size.x(), self.size.y())
    }

    /// The canvas without a thin rim.
    fn inside(self) -> Rect {
        self.rect().inset(-(0.002 * self.size.length()).min(0.1 * self.rect().size().min_side()))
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

/// Takes out each faint shape that is followed by a stronger copy of itself, a little to one side.
/// Returns whether any shape was removed.
pub fn drop_shadows(shapes: &mut Vec<Shape>) -> bool {
    let is_shadow = |index: usize| {
        shapes[index + 1..].iter().take(8).any(|caster| is_shadow_of(&shapes[index], caster))
    };
    let shadows: Vec<bool> = (0..shapes.len()).map(is_shadow).collect();
    let mut is_shadow = shadows.iter();
    shapes.retain(|_| is_shadow.next() == Some(&false));
    shadows.contains(&true)
}

fn is_shadow_of(shadow: &Shape, caster: &Shape) -> bool {
    let size = shadow.area.bounds.size().to_vec2().length();
    let offset = caster.area.bounds.origin() - shadow.area.bounds.origin();
    let is_dull = shadow.fill.is_some_and(|Rgba { rgb, .. }| {
        rgb.iter().all(|&channel| channel.abs_diff(rgb[0]) < 24)
            || rgb.iter().all(|&channel| channel < 96)
    });
    if !is_dull
        || shadow.opacity > 0.6 * caster.opacity
        || !(1e-3 * size..0.15 * size).contains(&offset.length())
    {
        return false;
    }
    let is_copy = |(own, other): (PathSeg, PathSeg)| {
        [0.0, 0.5].iter().all(|&t| {
            (Affine::translate(offset) * own.eval(t)).distance(other.eval(t)) < 1e-3 * size
        })
    };
    shadow.area.closed_segments().count() == caster.area.closed_segments().count()
        && shadow.area.closed_segments().zip(caster.area.closed_segments()).all(is_copy)
}

/// The shapes' strokes, or `None` if cutting takes too much effort or makes too many strokes.
pub fn strokes(
    shapes: &[Shape],
    canvas: Canvas,
    cutting: Cutting,
    effort: &Effort,
) -> Result<Option<Vec<Stroke>>> {
    let stack = (cutting != Cutting::Nothing)
        .then(|| Stack::new(shapes, cutting == Cutting::ClipsAndCovers, effort));
    let mut background = [255; 3];
    let mut strokes = Vec::new();
    for (index, shape) in shapes.iter().enumerate() {
        let is_background = stack.is_some()
            && shape.fill.is_some()
            && shape.area.contains_all(canvas.inside(), effort);
        if is_background {
            background = shape.colour().unwrap_or(background);
        }
        let mut thickness = None;
        for line in lines(shape, canvas, is_background, stack.is_some(), effort) {
            let ranges = match &stack {
                Some(stack) => stack.visible(index, line.segment, line.role),
                None => Vec::from_iter(Some(0.0..1.0)),
            };
            if stack.is_some() && effort.is_spent() {
                return Ok(None);
            }
            // The thickness is slow to measure, so it is found only for a shape that shows.
            let mut outline = || {
                let thickness = *thickness.get_or_insert_with(|| shape.area.thickness(effort));
                let fine = if effort.is_spent() {
                    line.extent / 32.0
                } else {
                    (thickness / 3.0).min(line.extent / 8.0)
                };
                fine.clamp(FINEST_OUTLINE * canvas.side(), WIDEST_OUTLINE * canvas.side())
            };
            for range in ranges {
                let width = match shape.pen.filter(|_| line.role == Role::Stroke) {
                    Some(pen)
                        if is_hairline(pen, shape, canvas, background)
                            && pen < HAIRLINE * outline() =>
                    {
                        outline()
                    }
                    Some(pen) => pen,
                    None => outline(),
                };
                strokes.push(canvas.stroke(line.segment, range, width));
            }
            if strokes.len() > MAX_STROKES {
                // Cutting adds strokes, so a retry with less cutting may come under the limit.
                ensure!(stack.is_some(), "it has too many segments: the limit is {MAX_STROKES}");
                return Ok(None);
            }
        }
    }
    Ok(Some(strokes))
}

/// Whether a shape is seen by its fill, and its stroke could be too fine to stand for it.
fn is_hairline(pen: f64, shape: &Shape, canvas: Canvas, background: [u8; 3]) -> bool {
    let stands_out =
        |fill: Rgba| (0..3).any(|channel| fill.rgb[channel].abs_diff(background[channel]) > 64);
    pen < HAIRLINE * WIDEST_OUTLINE * canvas.side()
        && shape.is_opaque()
        && shape.fill.is_some_and(stands_out)
}

/// A segment that may be drawn.
struct Candidate {
    segment: PathSeg,
    role: Role,
    /// The longer side of the box round the segment's subpath.
    extent: f64,
}

/// The segments to consider drawing: a shape's stroke or edge, and if filled, its clips' edges.
fn lines(
    shape: &Shape,
    canvas: Canvas,
    is_background: bool,
    is_clipped: bool,
    effort: &Effort,
) -> Vec<Candidate> {
    let mut lines = Vec::new();
    let mut index = 0;
    for subpath in &shape.area.subpaths {
        let extent = area::bounds_of(subpath).size().max_side();
        for (place, segment) in area::closed(subpath).enumerate() {
            let role = if shape.pen.is_some() { Role::Stroke } else { Role::Edge(index) };
            index += 1;
            // Relative moves seldom add up to exactly where they began.
            let is_last_speck = place > 0
                && place + 1 >= subpath.len()
                && matches!(segment, PathSeg::Line(line) if line.p1 == subpath[0].start() && line.length() <= 1e-4 * extent);
            let is_drawn = if shape.pen.is_some() { place < subpath.len() } else { !is_background };
            if is_drawn && !is_last_speck {
                lines.push(Candidate { segment, role, extent });
            }
        }
    }
    // An open line is seldom meant to have the fill that it gets by default.
    let is_closed =
        || shape.area.subpaths.iter().all(|subpath| area::closed(subpath).count() == subpath.len());
    if is_clipped && shape.fill.is_some() && (shape.pen.is_none() || is_closed()) {
        let within = shape.area.bounds.intersect(canvas.inside());
        let parts = shape.clips().flatten().take_while(|_| effort.steps.spend(1));
        for part in parts.filter(|part| part.area.bounds.overlaps(within)) {
            let extent = part.area.bounds.size().max_side();
            for segment in part.area.closed_segments().take_while(|_| effort.steps.spend(4)) {
                if ParamCurveExtrema::bounding_box(&segment).overlaps(within) {
                    lines.push(Candidate { segment, role: Role::ClipEdge, extent });
                }
            }
        }
    }
    lines
}
