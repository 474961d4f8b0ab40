//! The segment that is being cut, and where it crosses a straight edge.

use std::ops::Range;

use kurbo::{Line, ParamCurve, PathSeg, Point, Rect};

use super::effort::Effort;
use super::segment;
use crate::support::slices::ArrayWindows;

/// How many chords can be tested against an edge in one budget step.
const CHORDS_PER_STEP: usize = 4;
/// How many rounds of false position bring a crossing from a chord on to the curve.
const REFINEMENTS: usize = 4;

/// A segment that is being cut, as the subject of a clipping algorithm is.
pub struct Subject {
    pub segment: PathSeg,
    /// The range of t in which crossings are looked for.
    range: Range<f64>,
    /// The box round the part of the segment in `range`, and round the points that it is judged by.
    pub bounds: Rect,
    /// The ends of the segment's chords, at equal steps of t.
    points: Vec<Point>,
}

/// A place on the subject, and how far it is to one side of an edge.
#[derive(Clone, Copy)]
struct Sample {
    t: f64,
    /// The signed distance from the edge's line, times the edge's length.
    height: f64,
}

impl Subject {
    pub fn new(segment: PathSeg, effort: &Effort) -> Self {
        let points = segment::flattened(segment, effort.tolerance);
        effort.steps.spend(points.len());
        Self { segment, range: 0.0..1.0, bounds: surroundings(segment, effort), points }
    }

    /// From now on, looks for crossings only in this range of t.
    pub fn focus_on(&mut self, range: Range<f64>, effort: &Effort) {
        if range != self.range {
            self.bounds = surroundings(self.segment.subsegment(range.clone()), effort);
            self.range = range;
        }
    }

    /// Adds each t at which the segment crosses an edge, or would if the edge were a little longer.
    pub fn add_crossings(&self, edge: Line, effort: &Effort, crossings: &mut Vec<f64>) {
        let chords = (self.points.len() - 1) as f64;
        let t_step = 1.0 / chords;
        let first = (self.range.start * chords) as usize;
        let last = (self.range.end * chords).ceil() as usize;
        let points = &self.points[first..=last];
        effort.steps.spend(1 + points.len() / CHORDS_PER_STEP);

        for (index, &[from, to]) in (first..).zip(points.windows_of()) {
            let start = Sample { t: index as f64 * t_step, height: height_above(edge, from) };
            let end = Sample { t: (index + 1) as f64 * t_step, height: height_above(edge, to) };
            if start.is_above() == end.is_above() {
                continue;
            }
            let on_chord = from.lerp(to, start.height / (start.height - end.height));
            if is_alongside(edge, on_chord, effort.clearance()) {
                crossings.push(self.crossing_between(start, end, edge));
            }
        }
    }

    /// The t at which the curve crosses an edge's line, between samples on opposite sides of it.
    fn crossing_between(&self, mut start: Sample, mut end: Sample, edge: Line) -> f64 {
        let mut t = start.t;
        for _ in 0..REFINEMENTS {
            t = start.t + (end.t - start.t) * start.height / (start.height - end.height);
            let guess = Sample { t, height: height_above(edge, self.segment.eval(t)) };
            if guess.is_above() == end.is_above() {
                end = guess;
            } else {
                start = guess;
            }
        }
        t
    }
}

impl Sample {
    fn is_above(self) -> bool {
        self.height > 0.0
    }
}

fn height_above(edge: Line, point: Point) -> f64 {
    (edge.p1 - edge.p0).cross(point - edge.p0)
}

/// Whether a point is level with some part of an edge, or no more than `slack` past an end of it.
fn is_alongside(edge: Line, point: Point, slack: f64) -> bool {
    let direction = edge.p1 - edge.p0;
    let length = direction.length();
    let distance_along = direction.dot(point - edge.p0) / length;
    (-slack..=length + slack).contains(&distance_along)
}

/// The box round a segment, with room for the points beside it that it is judged by.
fn surroundings(segment: PathSeg, effort: &Effort) -> Rect {
    let margin = 2.0 * effort.clearance();
    segment::bounds(segment).inflate(margin, margin)
}
