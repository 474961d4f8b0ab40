//! The geometry of segments and subpaths that kurbo does not supply.

use kurbo::{Line, ParamCurve, ParamCurveExtrema, PathSeg, Point, Rect, Vec2};

use super::effort::Effort;

/// The most chords that one segment is flattened to.
const MAX_CHORDS: f64 = 128.0;
/// How far to each side of a t the curve is sampled to find its direction. Unlike the derivative,
/// this gives a direction at an end whose handle has no length.
const TANGENT_STEP: f64 = 1e-4;
/// A dot has no direction, so any unit vector serves as its normal.
const NORMAL_OF_DOT: Vec2 = Vec2::new(0.6, 0.8);

/// The tight box round a segment.
pub fn bounds(segment: PathSeg) -> Rect {
    ParamCurveExtrema::bounding_box(&segment)
}

/// The tight box round some segments.
pub fn bounds_of_all<'a>(segments: impl IntoIterator<Item = &'a PathSeg>) -> Rect {
    let boxes = segments.into_iter().copied().map(bounds);
    boxes.reduce(|all, next| all.union(next)).unwrap_or_default()
}

/// A unit vector at right angles to a segment.
pub fn normal_at(segment: PathSeg, t: f64, effort: &Effort) -> Vec2 {
    let tangent = segment.eval(t + TANGENT_STEP) - segment.eval(t - TANGENT_STEP);
    let is_dot = tangent.length() <= 1e-9 * effort.clearance();
    if is_dot { NORMAL_OF_DOT } else { tangent.turn_90().normalize() }
}

/// The segments of a subpath, and then a line back to its start if it ends elsewhere.
pub fn closed(subpath: &[PathSeg]) -> impl Iterator<Item = PathSeg> {
    let start = subpath[0].start();
    let end = subpath[subpath.len() - 1].end();
    let closing_line = (end != start).then_some(PathSeg::Line(Line::new(end, start)));
    subpath.iter().copied().chain(closing_line)
}

/// Points at equal steps of t, close enough that their chords keep within `tolerance` of the curve.
pub fn flattened(segment: PathSeg, tolerance: f64) -> Vec<Point> {
    // By Wang's formula, the error falls with the square of the number of chords.
    let second_difference = |a: Point, b: Point, c: Point| Vec2::length((a - b) + (c - b));
    let error_of_one_chord = match segment {
        PathSeg::Line(_) => 0.0,
        PathSeg::Quad(quad) => second_difference(quad.p0, quad.p1, quad.p2) / 4.0,
        PathSeg::Cubic(cubic) => {
            let at_start = second_difference(cubic.p0, cubic.p1, cubic.p2);
            let at_end = second_difference(cubic.p1, cubic.p2, cubic.p3);
            0.75 * at_start.max(at_end)
        }
    };
    let chords = (error_of_one_chord / tolerance).sqrt().ceil().clamp(1.0, MAX_CHORDS) as usize;
    let mut points = Vec::with_capacity(chords + 1);
    points.push(segment.start());
    for index in 1..chords {
        points.push(segment.eval(index as f64 / chords as f64));
    }
    points.push(segment.end());
    points
}
