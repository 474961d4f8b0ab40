//! Which parts of a segment show.
//!
//! A segment is cut wherever it crosses the edge of a shape, and each piece is judged by a point
//! on either side of it. That settles edges that lie on one another, as those of tiles do.

use std::collections::HashMap;
use std::ops::Range;

use kurbo::{ParamCurve, Point, Vec2};

use super::area::{Effort, Subject};
use super::bvh::Bvh;
use super::shapes::Shape;

/// The part that a segment plays in its shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Stroke,
    /// The edge of the shape's fill, with the segment's index.
    Edge(usize),
    /// The edge of a clip, which shows where it cuts through the fill.
    ClipEdge,
}

/// The shapes of a drawing, arranged for finding what lies over and under a segment.
pub struct Stack<'a> {
    shapes: &'a [Shape],
    /// The shapes that have fills, unless covering is skipped.
    fills: Bvh,
    /// The lowest shape of each colour.
    lowest: HashMap<[u8; 3], usize>,
    effort: &'a Effort,
}

/// Part of a segment.
#[derive(Clone, Copy)]
struct Piece {
    from: f64,
    to: f64,
    /// For each side: whether it is known what colour is seen there.
    is_settled: [bool; 2],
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
    /// Arranges the shapes for searching. If `covers` is false, no shape hides another.
    pub fn new(shapes: &'a [Shape], covers: bool, effort: &'a Effort) -> Self {
        let filled = (0..shapes.len() as u32)
            .filter(|&index| covers && shapes[index as usize].fill.is_some());
        let mut lowest = HashMap::new();
        for (index, shape) in shapes.iter().enumerate().rev() {
            lowest.extend(shape.colour().map(|colour| (colour, index)));
        }
        let fills = Bvh::new(filled.collect(), |index| shapes[index].area.bounds);
        Self { shapes, fills, lowest, effort }
    }

    /// The ranges of t in which a segment of the shape at this index shows.
    pub fn visible(&self, index: usize, segment: kurbo::PathSeg, role: Role) -> Vec<Range<f64>> {
        let effort = self.effort;
        let shape = &self.shapes[index];
        let whole = Piece { from: 0.0, to: 1.0, is_settled: [false; 2] };
        let reach = shape.pen.filter(|_| role == Role::Stroke).map_or(0.0, |width| 0.4 * width);
        let mut cutter =
            Cutter { subject: Subject::new(segment, effort), pieces: vec![whole], reach, effort };
        if shape.clip.is_some() {
            cutter.cut(|subject, found| shape.add_clip_crossings(subject, effort, found));
            let is_clipped = |point| !shape.is_unclipped_at(point, effort);
            cutter.judge(is_clipped, |_, [left, right]| {
                if role == Role::ClipEdge { left != right } else { !(left && right) }
            });
        }
        self.hide_under_others(index, role, &mut cutter);
        let own = match role {
            Role::Stroke => return cutter.ranges(),
            Role::Edge(own) => Some(own),
            Role::ClipEdge => None,
        };
        cutter.cut(|subject, found| shape.area.add_crossings(subject, own, effort, found));
        // Inside the fill, the fill's own edge is hidden. A clip's edge shows only there.
        let is_filled = |point| shape.area.contains(point, effort);
        cutter.judge(is_filled, |_, sides| (sides == [true; 2]) == (role == Role::ClipEdge));
        self.hide_on_own_colour(index, &mut cutter);
        cutter.ranges()
    }

    /// Drops the pieces that higher opaque shapes cover. A stroke shows if either side is
    /// uncovered, and an edge along a higher shape's edge is left for that shape to draw.
    fn hide_under_others(&self, index: usize, role: Role, cutter: &mut Cutter) {
        let above = index + 1..self.shapes.len();
        for other in self.fills.descending(cutter.subject.bounds, above, &self.effort.steps) {
            let other = &self.shapes[other];
            if other.is_opaque() {
                cutter.judge_by(other, |piece, sides| {
                    piece.is_settled = [0, 1].map(|side| piece.is_settled[side] || sides[side]);
                    if role == Role::Stroke {
                        piece.is_settled != [true; 2]
                    } else {
                        piece.is_settled == [false; 2]
                    }
                });
            }
            if cutter.pieces.is_empty() {
                break;
            }
        }
    }

    /// Drops the pieces of an edge that have the shape's own colour on the outside too.
    fn hide_on_own_colour(&self, index: usize, cutter: &mut Cutter) {
        let effort = self.effort;
        let shape = &self.shapes[index];
        let lowest = shape.colour().map(|colour| self.lowest[&colour]);
        let Some(lowest) = lowest.filter(|&lowest| lowest < index) else { return };
        let is_inside = |point| shape.contains(point, effort);
        cutter.judge(is_inside, |piece, sides| {
            piece.is_settled = sides;
            true
        });
        for other in self.fills.descending(cutter.subject.bounds, lowest..index, &effort.steps) {
            if cutter.pieces.iter().all(|piece| piece.is_settled == [true; 2]) {
                break;
            }
            let other = &self.shapes[other];
            let is_same = other.colour() == shape.colour();
            cutter.judge_by(other, |piece, sides| {
                let is_beside = (0..2).any(|side| sides[side] && !piece.is_settled[side]);
                if is_beside {
                    piece.is_settled = [true; 2];
                }
                !(is_beside && is_same)
            });
        }
    }
}

impl Cutter<'_> {
    /// Cuts and judges the pieces by another shape, if that shape is near.
    fn judge_by(&mut self, other: &Shape, keeps: impl FnMut(&mut Piece, [bool; 2]) -> bool) {
        let effort = self.effort;
        if !self.pieces.is_empty() && other.area.bounds.overlaps(self.subject.bounds) {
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
                let along = segment.eval(t + 1e-4) - segment.eval(t - 1e-4);
                let across = if along.length() > 1e-9 * clearance {
                    along.turn_90().normalize()
                } else {
                    Vec2::new(0.6, 0.8)
                };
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
        if let (Some(first), Some(last)) = (self.pieces.first(), self.pieces.last()) {
            self.subject.narrow(first.from..last.to, self.effort);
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
