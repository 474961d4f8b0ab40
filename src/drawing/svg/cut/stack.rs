//! Which parts of a segment show.
//!
//! Geometry comes first, since it is exact. A segment is cut wherever it crosses the edge of a clip
//! or of a higher shape, and each piece is judged by a point on either side of it. What is left is
//! then checked against the rendering, which knows of colours, masks, blends and filters.

use std::ops::Range;

use kurbo::{ParamCurve, PathSeg, Point, Rect};

use crate::drawing::svg::judge::Rendering;
use crate::drawing::svg::judge::Sighting;
use crate::drawing::svg::shapes::Bvh;
use crate::drawing::svg::shapes::segment::normal_at;
use crate::drawing::svg::shapes::{Effort, Subject};
use crate::drawing::svg::shapes::{Role, Shape};
use crate::support::slices::ArrayWindows;

/// The most shapes to try where missing one only leaves a line doubled or a cut inexact.
const MAX_NEIGHBOURS: usize = 24;

/// Ranges of t, each with the role in which it shows.
type Parts = Vec<(Range<f64>, Role)>;

/// The shapes of a drawing, arranged for finding what lies over and under a segment.
pub struct Stack<'a> {
    shapes: &'a [Shape],
    all: Bvh,
    /// The shapes that cover what is under them, unless covering is skipped.
    opaque: Bvh,
    rendering: Option<&'a Rendering>,
    effort: &'a Effort,
}

/// Part of a segment.
#[derive(Clone, Copy)]
struct Piece {
    from: f64,
    to: f64,
    /// For each side: whether a higher shape covers it.
    is_covered: [bool; 2],
}

/// A segment, and the pieces of it that may yet show.
struct Cutter<'a> {
    subject: Subject,
    pieces: Vec<Piece>,
    /// How far to either side a stroke clearly reaches. An edge has no width.
    reach: f64,
    effort: &'a Effort,
}

impl<'a> Stack<'a> {
    /// Arranges the shapes for searching. If `covers` is false, only the rendering tells what is
    /// under another shape.
    pub fn new(
        shapes: &'a [Shape],
        covers: bool,
        rendering: Option<&'a Rendering>,
        effort: &'a Effort,
    ) -> Self {
        let bvh = |is_wanted: &dyn Fn(&Shape) -> bool| {
            let wanted = (0..shapes.len()).filter(|&at| is_wanted(&shapes[at]));
            Bvh::new(wanted, |index| shapes[index].area.bounds)
        };
        let opaque = bvh(&|shape| covers && shape.is_opaque());
        Self { shapes, all: bvh(&|_| true), opaque, rendering, effort }
    }

    /// The parts of a range of a segment of the shape at this index that show.
    pub fn visible(&self, index: usize, line: PathSeg, role: Role, range: Range<f64>) -> Parts {
        let effort = self.effort;
        let shape = &self.shapes[index];
        let pen = shape.pen_for(role);
        let reach = pen.map_or(0.0, |pen| 0.4 * pen.width);
        let pieces = vec![Piece { from: range.start, to: range.end, is_covered: [false; 2] }];
        let mut cutter = Cutter { subject: Subject::new(line, effort), pieces, reach, effort };
        self.cut_by_geometry(index, role, &mut cutter);
        let mut parts = Vec::new();
        let mut shown = Vec::new();
        for range in cutter.ranges() {
            let crossings = |near| {
                cutter.subject.focus_on(near, effort);
                self.crossings(shape, &cutter.subject)
            };
            let changes = self.rendering.map_or(vec![range.start, range.end], |rendering| {
                let sighting = Sighting { shape, segment: line, role, rendering, effort };
                let seen = sighting.visible_parts(range.clone(), crossings);
                seen.into_iter().flat_map(|part| [part.start, part.end]).collect()
            });
            let bounds = [&[range.start], &changes[..], &[range.end]].concat();
            for (count, &[from, to]) in bounds.windows_of().enumerate() {
                if count % 2 == 1 {
                    shown.push(Piece { from, to, is_covered: [false; 2] });
                } else if let Role::Stroke(own) = role
                    && shape.fill.is_some()
                    && from < to
                {
                    // The fill's edge may show where its stroke does not.
                    parts.extend(self.visible(index, line, Role::FillEdge(own), from..to));
                }
            }
        }
        cutter.pieces = shown;
        cutter.narrow();
        if pen.is_none() && !cutter.pieces.is_empty() {
            // An edge that runs along a see-through shape's is left to that shape too.
            let above = self.near(&self.all, cutter.subject.bounds, index + 1).take(MAX_NEIGHBOURS);
            for other in above.filter(|other| other.fill.is_some_and(|fill| !fill.is_opaque)) {
                cutter.judge_by(other, |_, [left, right]| left == right);
            }
        }
        parts.extend(cutter.ranges().into_iter().map(|range| (range, role)));
        parts.sort_by(|a, b| a.0.start.total_cmp(&b.0.start));
        parts
    }

    /// The shapes that touch a box, from the top down to the one at index `lowest`.
    fn near(&self, bvh: &'a Bvh, area: Rect, lowest: usize) -> impl Iterator<Item = &'a Shape> {
        let shapes = bvh.descending(area, lowest, &self.effort.steps).map(|at| &self.shapes[at]);
        shapes.filter(move |shape| shape.area.bounds.overlaps(area))
    }

    /// Drops the pieces that are clipped, covered, or on the wrong side of their own fill.
    fn cut_by_geometry(&self, index: usize, role: Role, cutter: &mut Cutter) {
        let effort = self.effort;
        let shape = &self.shapes[index];
        let cut_by_fill = |cutter: &mut Cutter, own: Option<usize>| {
            cutter.cut(|subject, found| shape.area.add_crossings(subject, own, effort, found));
            // Inside the fill, the fill's own edge is hidden. A clip's edge shows only there.
            let is_filled = |point| shape.area.contains(point, effort);
            cutter.judge(is_filled, |_, sides| (sides == [true; 2]) == own.is_none());
        };
        if role == Role::ClipEdge {
            cut_by_fill(cutter, None);
        }
        if !shape.clips.is_empty() {
            cutter.cut(|subject, found| shape.clips.add_crossings(subject, effort, found));
            let is_clipped = |point| !shape.clips.let_through(point, effort);
            cutter.judge(is_clipped, |_, sides| sides != [true; 2]);
        }
        let is_stroke = matches!(role, Role::Stroke(_));
        let mut above = self.near(&self.opaque, cutter.subject.bounds, index + 1);
        while !cutter.pieces.is_empty()
            && let Some(other) = above.next()
        {
            // A stroke shows if either side is uncovered. An edge is left to the higher shape.
            cutter.judge_by(other, |piece, sides| {
                piece.is_covered = [0, 1].map(|side| piece.is_covered[side] || sides[side]);
                piece.is_covered == [false; 2] || (is_stroke && piece.is_covered != [true; 2])
            });
        }
        if let Role::FillEdge(own) = role {
            cut_by_fill(cutter, Some(own));
        }
    }

    /// Each t at which the subject crosses a shape's clips, or another shape.
    fn crossings(&self, own: &Shape, subject: &Subject) -> Vec<f64> {
        let mut found = Vec::new();
        own.clips.add_crossings(subject, self.effort, &mut found);
        let near = self.near(&self.all, subject.bounds, 0).take(MAX_NEIGHBOURS);
        for other in near.filter(|&other| !std::ptr::eq(other, own)) {
            other.add_crossings(subject, self.effort, &mut found);
        }
        found
    }
}

impl Cutter<'_> {
    /// Cuts and judges the pieces by another shape, if that shape is near.
    fn judge_by(&mut self, other: &Shape, keeps: impl FnMut(&mut Piece, [bool; 2]) -> bool) {
        let effort = self.effort;
        if other.area.bounds.overlaps(self.subject.bounds) {
            self.cut(|subject, found| other.add_crossings(subject, effort, found));
            self.judge(|point| other.contains(point, effort), keeps);
        }
    }

    /// Cuts the pieces at each t that `find` adds, except where a cut would leave a tiny piece.
    fn cut(&mut self, find: impl FnOnce(&Subject, &mut Vec<f64>)) {
        if self.pieces.is_empty() {
            return;
        }
        let mut crossings = Vec::new();
        find(&self.subject, &mut crossings);
        crossings.sort_by(f64::total_cmp);
        self.effort.steps.spend(4 * crossings.len());
        for mut piece in std::mem::take(&mut self.pieces) {
            let first = crossings.partition_point(|&t| t <= piece.from);
            let end = piece.to;
            for &t in crossings[first..].iter().take_while(|&&t| t < end) {
                if !self.is_speck(piece.from..t) && !self.is_speck(t..end) {
                    self.pieces.push(Piece { to: t, ..piece });
                    piece.from = t;
                }
            }
            self.pieces.push(piece);
        }
    }

    /// Keeps the pieces that `keeps` accepts, given whether `contains` holds on each side.
    fn judge(
        &mut self,
        contains: impl Fn(Point) -> bool,
        mut keeps: impl FnMut(&mut Piece, [bool; 2]) -> bool,
    ) {
        let segment = self.subject.segment;
        let clearance = self.effort.clearance();
        let reach = self.reach;
        self.effort.steps.spend(6 * self.pieces.len());
        self.pieces.retain_mut(|piece| {
            let sides_at = |fraction: f64, distance: f64| {
                let t = piece.from + fraction * (piece.to - piece.from);
                let across = normal_at(segment, t, self.effort);
                [1.0, -1.0].map(|side| contains(segment.eval(t) + across * (side * distance)))
            };
            let mut sides = sides_at(0.47, clearance);
            // The first sample may be where a corner or a curve only touches the piece.
            if sides[0] != sides[1] {
                let [early, late] = [0.19, 0.83].map(|fraction| sides_at(fraction, clearance));
                if early == late {
                    sides = early;
                }
            }
            // A broad stroke that runs along an edge shows beside it, though its middle does not.
            if reach > clearance && sides == [true; 2] && sides_at(0.47, reach) != sides {
                let all = [0.05, 0.47, 0.95].map(|fraction| sides_at(fraction, reach));
                sides = [0, 1].map(|side| all.iter().any(|found| found[side]));
            }
            keeps(piece, sides)
        });
        self.narrow();
    }

    fn narrow(&mut self) {
        if let (Some(first), Some(last)) = (self.pieces.first(), self.pieces.last()) {
            self.subject.focus_on(first.from..last.to, self.effort);
        }
    }

    fn is_speck(&self, range: Range<f64>) -> bool {
        let [from, middle, to] = [range.start, range.start.midpoint(range.end), range.end]
            .map(|t| self.subject.segment.eval(t));
        from.distance(middle) + middle.distance(to) < self.effort.clearance()
    }

    /// The pieces, joined where they meet.
    fn ranges(&self) -> Vec<Range<f64>> {
        let runs = self.pieces.chunk_by(|a, b| a.to == b.from);
        runs.map(|run| run[0].from..run[run.len() - 1].to).collect()
    }
}
