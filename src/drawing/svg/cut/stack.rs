//! Which parts of a segment show, among the shapes that lie over and under it.
//!
//! Geometry comes first, since it is exact: the segment is cut against its clips and against the
//! opaque shapes above it. What is left is then checked against the rendering.

use std::ops::Range;

use kurbo::{PathSeg, Rect};

use super::cutter::Cutter;
use crate::drawing::svg::judge::{Rendering, Sighting};
use crate::drawing::svg::shapes::{Bvh, Effort, Role, Shape, Subject};

/// The most shapes to try in a search where missing one only doubles a line or misplaces a cut.
const MAX_NEIGHBOURS: usize = 24;

/// The shapes of a drawing, arranged for finding what lies over and under a segment.
pub struct Stack<'a> {
    /// The shapes, from the bottom of the stack to the top. A shape's index is called its level.
    shapes: &'a [Shape],
    all: Bvh,
    /// The shapes that segments under them are cut against.
    covers: Bvh,
    rendering: Option<&'a Rendering>,
    effort: &'a Effort,
}

/// How it is found that one shape covers another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Covering {
    /// Segments are cut against the opaque shapes above them.
    Exact,
    /// Only the rendering tells what is covered, which is cheaper.
    ByRendering,
}

/// A range of a segment that shows, and the role in which it shows.
pub struct Part {
    pub range: Range<f64>,
    pub role: Role,
}

impl<'a> Stack<'a> {
    pub fn new(
        shapes: &'a [Shape],
        covering: Covering,
        rendering: Option<&'a Rendering>,
        effort: &'a Effort,
    ) -> Self {
        let bounds_at = |level: usize| shapes[level].area.bounds;
        let is_cover = |&level: &usize| covering == Covering::Exact && shapes[level].is_opaque();
        let all = Bvh::new(0..shapes.len(), bounds_at);
        let covers = Bvh::new((0..shapes.len()).filter(is_cover), bounds_at);
        Self { shapes, all, covers, rendering, effort }
    }

    /// The parts of a segment that show, in order. The segment belongs to the shape at `level`.
    pub fn visible_parts(&self, level: usize, segment: PathSeg, role: Role) -> Vec<Part> {
        let mut parts = Vec::new();
        self.add_visible_parts(level, segment, Part { range: 0.0..1.0, role }, &mut parts);
        parts.sort_by(|a, b| a.range.start.total_cmp(&b.range.start));
        parts
    }

    /// Adds whatever shows of one part of a segment.
    fn add_visible_parts(&self, level: usize, segment: PathSeg, part: Part, parts: &mut Vec<Part>) {
        let Part { range, role } = part;
        let shape = &self.shapes[level];
        let pen = shape.pen_for(role);
        let mut cutter = Cutter::new(segment, range, pen, self.effort);
        self.cut_by_geometry(level, role, &mut cutter);

        let mut all_seen = Vec::new();
        for range in cutter.ranges() {
            let seen = self.seen_in_rendering(shape, segment, role, range.clone(), &mut cutter);
            // Where a stroke cannot be seen, the edge of the fill under it may still show.
            if let Role::Stroke(index) = role
                && shape.fill.is_some()
            {
                for gap in gaps(range, &seen) {
                    let edge = Part { range: gap, role: Role::FillEdge(index) };
                    self.add_visible_parts(level, segment, edge, parts);
                }
            }
            all_seen.extend(seen);
        }
        cutter.keep_only(all_seen);

        if pen.is_none() {
            self.drop_doubled_edges(level, &mut cutter);
        }
        for range in cutter.ranges() {
            parts.push(Part { range, role });
        }
    }

    /// Drops the pieces that are clipped, covered, or on the wrong side of their own fill.
    fn cut_by_geometry(&self, level: usize, role: Role, cutter: &mut Cutter) {
        let shape = &self.shapes[level];
        if role == Role::ClipEdge {
            cutter.keep_inside(&shape.area);
        }
        if !shape.clips.is_empty() {
            cutter.drop_clipped(&shape.clips);
        }
        let mut covers = self.shapes_near(&self.covers, cutter.bounds(), level + 1);
        while !cutter.is_empty()
            && let Some(cover) = covers.next()
        {
            cutter.drop_covered_by(cover);
        }
        // This comes last, so that a shape that is wholly covered is never flattened.
        if let Role::FillEdge(index) = role {
            cutter.drop_inside_own(&shape.area, index);
        }
    }

    /// The parts of a range that can be seen in the rendering. With no rendering, all of it can.
    fn seen_in_rendering(
        &self,
        shape: &Shape,
        segment: PathSeg,
        role: Role,
        range: Range<f64>,
        cutter: &mut Cutter,
    ) -> Vec<Range<f64>> {
        let Some(rendering) = self.rendering else {
            return vec![range];
        };
        let sighting = Sighting { shape, segment, role, rendering, effort: self.effort };
        sighting.visible_parts(range, |window| self.crossings(shape, cutter.subject_within(window)))
    }

    /// Drops the pieces of an edge that run along the edge of a translucent shape above. That shape
    /// draws the same line.
    fn drop_doubled_edges(&self, level: usize, cutter: &mut Cutter) {
        if cutter.is_empty() {
            return;
        }
        for other in self.shapes_near(&self.all, cutter.bounds(), level + 1).take(MAX_NEIGHBOURS) {
            if other.fill.is_some() && !other.is_opaque() {
                cutter.drop_along_edge_of(other);
            }
        }
    }

    /// Each t at which a segment of `owner` crosses the owner's clips, or any other shape.
    fn crossings(&self, owner: &Shape, subject: &Subject) -> Vec<f64> {
        let mut crossings = Vec::new();
        owner.clips.add_crossings(subject, self.effort, &mut crossings);
        for other in self.shapes_near(&self.all, subject.bounds, 0).take(MAX_NEIGHBOURS) {
            if !std::ptr::eq(other, owner) {
                other.add_crossings(subject, self.effort, &mut crossings);
            }
        }
        crossings
    }

    /// The shapes in `bvh` whose boxes touch a region, from the top down to `lowest_level`.
    fn shapes_near(
        &self,
        bvh: &'a Bvh,
        region: Rect,
        lowest_level: usize,
    ) -> impl Iterator<Item = &'a Shape> {
        let levels = bvh.descending(region, lowest_level, &self.effort.steps);
        let shapes = levels.map(|level| &self.shapes[level]);
        shapes.filter(move |shape| shape.area.bounds.overlaps(region))
    }
}

/// What is left of a range without some parts of it, which are in order.
fn gaps(whole: Range<f64>, parts: &[Range<f64>]) -> Vec<Range<f64>> {
    let mut gaps = Vec::new();
    let mut start = whole.start;
    for part in parts {
        gaps.push(start..part.start);
        start = part.end;
    }
    gaps.push(start..whole.end);
    gaps.retain(|gap| !gap.is_empty());
    gaps
}
