//! Cutting one segment against one area after another.
//!
//! Every cut has two steps. The pieces are split wherever they cross the area's edge, so that each
//! is wholly inside or outside. Each piece is then kept or dropped by a point on either side of it.

use std::ops::Range;

use kurbo::{ParamCurve, PathSeg, Point, Rect};

use super::sides::Sides;
use crate::drawing::svg::shapes::segment::normal_at;
use crate::drawing::svg::shapes::{Area, Clips, Effort, Pen, Shape, Subject};

/// The budget steps for sorting one crossing, and for probing one piece.
const CROSSING_STEPS: usize = 4;
const PROBE_STEPS: usize = 6;
/// How far to each side a stroke is sure to reach, as a fraction of its width.
const SURE_REACH: f64 = 0.4;

/// Where a piece is probed, as fractions of the way along it. They avoid the exact middle and other
/// round fractions, which is where symmetrical shapes touch.
const MIDDLE: f64 = 0.47;
const EARLY: f64 = 0.19;
const LATE: f64 = 0.83;
const NEAR_START: f64 = 0.05;
const NEAR_END: f64 = 0.95;

/// A segment, and the pieces of it that may yet show.
pub struct Cutter<'a> {
    subject: Subject,
    /// The pen that strokes the segment, or `None` if the segment is an edge.
    pen: Option<Pen>,
    /// The pieces, in order of t.
    pieces: Vec<Piece>,
    effort: &'a Effort,
}

/// A range of t.
#[derive(Clone, Copy)]
struct Piece {
    from: f64,
    to: f64,
    /// The sides that a higher shape has been found to cover.
    covered: Sides,
}

impl<'a> Cutter<'a> {
    /// Starts with one piece, which is this range of the segment.
    pub fn new(segment: PathSeg, range: Range<f64>, pen: Option<Pen>, effort: &'a Effort) -> Self {
        Self {
            subject: Subject::new(segment, effort),
            pen,
            pieces: vec![Piece::new(range)],
            effort,
        }
    }

    /// Whether nothing is left of the segment.
    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    /// A box round what is left of the segment.
    pub fn bounds(&self) -> Rect {
        self.subject.bounds
    }

    /// What is left of the segment, with pieces joined where they meet.
    pub fn ranges(&self) -> Vec<Range<f64>> {
        let runs = self.pieces.chunk_by(|piece, next| piece.to == next.from);
        runs.map(|run| run[0].from..run[run.len() - 1].to).collect()
    }

    /// The subject, ready for finding the crossings in one range of t.
    pub fn subject_within(&mut self, range: Range<f64>) -> &Subject {
        self.subject.focus_on(range, self.effort);
        &self.subject
    }

    /// Replaces the pieces with these ranges, which are in order.
    pub fn keep_only(&mut self, ranges: Vec<Range<f64>>) {
        self.pieces = ranges.into_iter().map(Piece::new).collect();
        self.focus_on_pieces();
    }

    /// Keeps the pieces that have the area on both sides.
    pub fn keep_inside(&mut self, area: &Area) {
        let effort = self.effort;
        self.split(|subject, crossings| area.add_crossings(subject, None, effort, crossings));
        self.retain(|point| area.contains(point, effort), |_, inside| inside.both());
    }

    /// Drops the pieces that have the area on both sides. The segment is the area's own, with this
    /// index, and bounds nothing where the area overlaps itself.
    pub fn drop_inside_own(&mut self, area: &Area, index: usize) {
        let effort = self.effort;
        self.split(|subject, crossings| {
            area.add_crossings(subject, Some(index), effort, crossings)
        });
        self.retain(|point| area.contains(point, effort), |_, inside| !inside.both());
    }

    /// Drops the pieces that are clipped away on both sides.
    pub fn drop_clipped(&mut self, clips: &Clips) {
        let effort = self.effort;
        self.split(|subject, crossings| clips.add_crossings(subject, effort, crossings));
        self.retain(|point| !clips.let_through(point, effort), |_, clipped| !clipped.both());
    }

    /// Drops the pieces that an opaque shape covers, alone or together with those before it.
    pub fn drop_covered_by(&mut self, cover: &Shape) {
        let is_stroke = self.pen.is_some();
        self.cut_by_shape(cover, |piece, inside| {
            piece.covered = piece.covered.union(inside);
            if is_stroke {
                // A stroke has width, so it shows as long as one side of it does.
                !piece.covered.both()
            } else {
                // An edge with one side covered lies along the cover's edge, which replaces it.
                !piece.covered.either()
            }
        });
    }

    /// Drops the pieces that run along the edge of another shape.
    pub fn drop_along_edge_of(&mut self, other: &Shape) {
        self.cut_by_shape(other, |_, inside| !inside.only_one());
    }

    fn cut_by_shape(&mut self, shape: &Shape, keep: impl FnMut(&mut Piece, Sides) -> bool) {
        let effort = self.effort;
        if shape.area.bounds.overlaps(self.subject.bounds) {
            self.split(|subject, crossings| shape.add_crossings(subject, effort, crossings));
            self.retain(|point| shape.contains(point, effort), keep);
        }
    }

    /// Splits the pieces at each t that `add_crossings` finds, unless that would leave a speck.
    fn split(&mut self, add_crossings: impl FnOnce(&Subject, &mut Vec<f64>)) {
        if self.pieces.is_empty() {
            return;
        }
        let mut crossings = Vec::new();
        add_crossings(&self.subject, &mut crossings);
        crossings.sort_by(f64::total_cmp);
        self.effort.steps.spend(CROSSING_STEPS * crossings.len());
        for mut rest in std::mem::take(&mut self.pieces) {
            let first_inside = crossings.partition_point(|&t| t <= rest.from);
            let end = rest.to;
            for &t in crossings[first_inside..].iter().take_while(|&&t| t < end) {
                if !self.is_speck(rest.from..t) && !self.is_speck(t..end) {
                    self.pieces.push(Piece { to: t, ..rest });
                    rest.from = t;
                }
            }
            self.pieces.push(rest);
        }
    }

    /// Keeps the pieces that `keep` accepts, given the sides of each on which `test` is true.
    fn retain(
        &mut self,
        test: impl Fn(Point) -> bool,
        mut keep: impl FnMut(&mut Piece, Sides) -> bool,
    ) {
        self.effort.steps.spend(PROBE_STEPS * self.pieces.len());
        let mut pieces = std::mem::take(&mut self.pieces);
        pieces.retain_mut(|piece| {
            let sides = self.probe(*piece, &test);
            keep(piece, sides)
        });
        self.pieces = pieces;
        self.focus_on_pieces();
    }

    /// The sides of a piece on which a test is true.
    fn probe(&self, piece: Piece, test: &impl Fn(Point) -> bool) -> Sides {
        let segment = self.subject.segment;
        let sides_at = |fraction: f64, distance: f64| {
            let t = piece.from + fraction * (piece.to - piece.from);
            let point = segment.eval(t);
            let offset = normal_at(segment, t, self.effort) * distance;
            Sides { front: test(point + offset), back: test(point - offset) }
        };

        let clearance = self.effort.clearance();
        let mut sides = sides_at(MIDDLE, clearance);
        if sides.only_one() {
            // A corner may merely touch the piece there, so two more probes can outvote the first.
            let early = sides_at(EARLY, clearance);
            let late = sides_at(LATE, clearance);
            if early == late {
                sides = early;
            }
        }

        // A broad stroke that runs just inside an edge sticks out past it. The test then counts as
        // false on a side that sticks out all the way along the piece.
        let reach = self.pen.map_or(0.0, |pen| SURE_REACH * pen.width);
        if reach > clearance && sides.both() && !sides_at(MIDDLE, reach).both() {
            sides = Sides::NEITHER;
            for fraction in [NEAR_START, MIDDLE, NEAR_END] {
                sides = sides.union(sides_at(fraction, reach));
            }
        }
        sides
    }

    /// Stops looking for crossings before the first piece and after the last.
    fn focus_on_pieces(&mut self) {
        if let (Some(first), Some(last)) = (self.pieces.first(), self.pieces.last()) {
            self.subject.focus_on(first.from..last.to, self.effort);
        }
    }

    /// Whether a range of the segment is too short to be told from a point.
    fn is_speck(&self, range: Range<f64>) -> bool {
        let segment = self.subject.segment;
        let start = segment.eval(range.start);
        let middle = segment.eval(range.start.midpoint(range.end));
        let end = segment.eval(range.end);
        start.distance(middle) + middle.distance(end) < self.effort.clearance()
    }
}

impl Piece {
    fn new(range: Range<f64>) -> Self {
        Self { from: range.start, to: range.end, covered: Sides::NEITHER }
    }
}
