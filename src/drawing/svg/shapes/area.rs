//! The inside of a path: whether it holds a point, and where a segment crosses its edge.

use std::cell::OnceCell;

use kurbo::{Line, ParamCurveExtrema, PathSeg, Point, Rect};
use usvg::FillRule;

use super::bvh::Bvh;
use super::effort::Effort;
use super::segment;
use super::subject::Subject;
use crate::support::slices::ArrayWindows;

/// The budget steps for making one edge.
const EDGE_STEPS: usize = 20;
/// How many rows are sampled to estimate the size of an area.
const ROWS: u32 = 32;

/// A path on the canvas, with the rule that says what is inside it.
pub struct Area {
    /// The path's subpaths, none of which is empty.
    pub subpaths: Vec<Vec<PathSeg>>,
    pub bounds: Rect,
    fill_rule: FillRule,
    /// The polygon is made when it is first needed, since most covered shapes never need it.
    polygon: OnceCell<Polygon>,
}

/// A path, flattened to straight edges.
struct Polygon {
    edges: Vec<Edge>,
    bvh: Bvh,
}

struct Edge {
    line: Line,
    /// The index, among [`Area::closed_segments`], of the segment that the edge is part of.
    segment_index: usize,
}

/// A place where an edge crosses a horizontal row.
struct RowCrossing {
    x: f64,
    /// What the edge adds to the winding number: 1 if it runs down, and -1 if it runs up.
    winding: i32,
}

impl Area {
    /// Makes an area from one or more subpaths.
    pub fn new(subpaths: Vec<Vec<PathSeg>>, fill_rule: FillRule) -> Self {
        let bounds = segment::bounds_of_all(subpaths.iter().flatten());
        Self { subpaths, bounds, fill_rule, polygon: OnceCell::new() }
    }

    /// How many segments the path has as it is written.
    pub fn segment_count(&self) -> usize {
        self.subpaths.iter().map(Vec::len).sum()
    }

    /// The path's segments, with a line to close each subpath as a fill does.
    pub fn closed_segments(&self) -> impl Iterator<Item = PathSeg> {
        self.subpaths.iter().flat_map(|subpath| segment::closed(subpath))
    }

    /// Whether the point is inside.
    pub fn contains(&self, point: Point, effort: &Effort) -> bool {
        if !effort.steps.spend(1) || !self.bounds.contains(point) {
            return false;
        }
        let mut winding = 0;
        self.visit_row(point, effort, |crossing| {
            if crossing.x > point.x {
                winding += crossing.winding;
            }
        });
        self.is_inside(winding)
    }

    /// Adds each t at which the subject crosses the area's edge. If the subject is one of the
    /// area's own segments, `own_index` says which, so that it is not found to cross itself.
    pub fn add_crossings(
        &self,
        subject: &Subject,
        own_index: Option<usize>,
        effort: &Effort,
        crossings: &mut Vec<f64>,
    ) {
        self.visit_edges(subject.bounds, effort, |edge| {
            if Some(edge.segment_index) != own_index {
                subject.add_crossings(edge.line, effort, crossings);
            }
        });
    }

    /// The area's approximate thickness, which for a bar or a ring is its width.
    pub fn thickness(&self, effort: &Effort) -> f64 {
        let size = self.approximate_size(effort);
        let perimeter: f64 = self.polygon(effort).edges.iter().map(|edge| edge.line.length()).sum();
        if perimeter > 0.0 { 2.0 * size / perimeter } else { 0.0 }
    }

    /// How many square units are inside, judged from a few rows.
    fn approximate_size(&self, effort: &Effort) -> f64 {
        let row_height = self.bounds.height() / f64::from(ROWS);
        let mut size = 0.0;
        for row in 0..ROWS {
            let y = self.bounds.y0 + (f64::from(row) + 0.5) * row_height;
            let mut crossings = Vec::new();
            self.visit_row(Point::new(self.bounds.x0, y), effort, |found| crossings.push(found));
            crossings.sort_by(|a, b| a.x.total_cmp(&b.x));
            let mut winding = 0;
            for [left, right] in crossings.windows_of() {
                winding += left.winding;
                if self.is_inside(winding) {
                    size += (right.x - left.x) * row_height;
                }
            }
        }
        size
    }

    fn is_inside(&self, winding: i32) -> bool {
        match self.fill_rule {
            FillRule::NonZero => winding != 0,
            FillRule::EvenOdd => winding % 2 != 0,
        }
    }

    /// Visits each crossing of the row to the right of `start`, and perhaps a few to the left.
    fn visit_row(&self, start: Point, effort: &Effort, mut visitor: impl FnMut(RowCrossing)) {
        let y = start.y;
        let row = Rect::new(start.x, y, self.bounds.x1, y);
        self.visit_edges(row, effort, |edge| {
            let Line { p0, p1 } = edge.line;
            let starts_below = p0.y > y;
            let ends_below = p1.y > y;
            if starts_below != ends_below {
                let x = p0.x + (p1.x - p0.x) * (y - p0.y) / (p1.y - p0.y);
                let winding = if ends_below { 1 } else { -1 };
                visitor(RowCrossing { x, winding });
            }
        });
    }

    /// Visits each edge whose box touches the region.
    fn visit_edges(&self, region: Rect, effort: &Effort, mut visitor: impl FnMut(&Edge)) {
        if !self.bounds.overlaps(region) {
            return;
        }
        let polygon = self.polygon(effort);
        polygon.bvh.visit(region, &effort.steps, |index| {
            let edge = &polygon.edges[index];
            if edge.line.bounding_box().overlaps(region) {
                visitor(edge);
            }
        });
    }

    fn polygon(&self, effort: &Effort) -> &Polygon {
        self.polygon.get_or_init(|| Polygon::flatten(self.closed_segments(), effort))
    }
}

impl Polygon {
    fn flatten(segments: impl Iterator<Item = PathSeg>, effort: &Effort) -> Self {
        let mut edges = Vec::new();
        for (segment_index, segment) in segments.enumerate() {
            if effort.is_spent() {
                break;
            }
            let points = segment::flattened(segment, effort.tolerance);
            effort.edges.spend(points.len() - 1);
            effort.steps.spend(EDGE_STEPS * points.len());
            for &[from, to] in points.windows_of() {
                edges.push(Edge { line: Line::new(from, to), segment_index });
            }
        }
        edges.shrink_to_fit();
        let bvh = Bvh::new(0..edges.len(), |index| edges[index].line.bounding_box());
        Self { edges, bvh }
    }
}
