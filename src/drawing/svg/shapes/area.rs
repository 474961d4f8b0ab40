//! The inside of a path: whether it holds a point, and where a segment crosses its edge.

use std::cell::OnceCell;
use std::ops::Range;

use kurbo::{Line, ParamCurve, ParamCurveExtrema, PathSeg, Point, Rect, Vec2};

use super::bvh::Bvh;
use crate::drawing::svg::check::Budget;
use crate::support::slices::ArrayWindows;

/// The most chords for one segment.
const MAX_CHORDS: f64 = 128.0;
/// The budget steps that it costs to make one edge.
const EDGE_STEPS: usize = 20;
/// How many rows an area is measured on.
const ROWS: u32 = 32;

/// The tolerance for cutting, and the budgets that limit the work.
pub struct Effort {
    /// How far an edge may be from the curve that it stands for.
    pub tolerance: f64,
    pub steps: Budget,
    /// The budget of edges, which is separate because edges stay in memory.
    pub edges: Budget,
}

/// A path on the canvas.
pub struct Area {
    /// The path's subpaths, none of which is empty.
    pub subpaths: Vec<Vec<PathSeg>>,
    pub bounds: Rect,
    is_even_odd: bool,
    /// The flattened edges, made when first needed, since most covered shapes never need them.
    polygon: OnceCell<(Vec<Edge>, Bvh)>,
}

struct Edge {
    line: Line,
    /// The index of the path's segment that the edge is part of.
    segment: usize,
}

/// A segment that is being cut.
pub struct Subject {
    pub segment: PathSeg,
    /// The range of t that may still be visible.
    range: Range<f64>,
    /// The box round the part of the segment in `range`.
    pub bounds: Rect,
    /// Points on the segment at equal steps of t.
    points: Vec<Point>,
}

impl Effort {
    /// Whether a budget has run out, so that results can no longer be trusted.
    pub fn is_spent(&self) -> bool {
        self.steps.is_spent() || self.edges.is_spent()
    }

    /// A distance at which a point is clear of a curve, however that was flattened.
    pub fn clearance(&self) -> f64 {
        3.0 * self.tolerance
    }
}

impl Subject {
    pub fn new(segment: PathSeg, effort: &Effort) -> Self {
        let points = flattened(segment, effort.tolerance);
        effort.steps.spend(points.len());
        Self { segment, range: 0.0..1.0, bounds: surroundings(segment, effort), points }
    }

    /// From now on, looks for crossings only in this range of t.
    pub fn narrow(&mut self, range: Range<f64>, effort: &Effort) {
        if range != self.range {
            self.bounds = surroundings(self.segment.subsegment(range.clone()), effort);
            self.range = range;
        }
    }

    /// Adds each t at which the segment crosses a line, or would if the line were a little longer.
    fn add_crossings(&self, line: Line, effort: &Effort, crossings: &mut Vec<f64>) {
        let along = line.p1 - line.p0;
        let height = |point: Point| along.cross(point - line.p0);
        let chords = (self.points.len() - 1) as f64;
        let step = 1.0 / chords;
        let first = (self.range.start * chords) as usize;
        let points = &self.points[first..=(self.range.end * chords).ceil() as usize];
        effort.steps.spend(1 + points.len() / 4);
        for (index, &[from, to]) in (first..).zip(points.windows_of()) {
            let mut ends =
                [(index as f64 * step, height(from)), ((index + 1) as f64 * step, height(to))];
            if (ends[0].1 > 0.0) == (ends[1].1 > 0.0) {
                continue;
            }
            let length = along.length();
            let is_beside = |point: Point, slack: f64| {
                (-slack..=length + slack).contains(&(along.dot(point - line.p0) / length))
            };
            if !is_beside(from.lerp(to, ends[0].1 / (ends[0].1 - ends[1].1)), effort.clearance()) {
                continue;
            }
            // The chord's crossing is brought on to the curve by false position.
            let mut t = 0.0;
            for _ in 0..4 {
                let [(before, low), (after, high)] = ends;
                t = before + (after - before) * low / (low - high);
                let found = height(self.segment.eval(t));
                ends[usize::from((found > 0.0) == (high > 0.0))] = (t, found);
            }
            crossings.push(t);
        }
    }
}

impl Area {
    /// Makes an area from one or more subpaths.
    pub fn new(subpaths: Vec<Vec<PathSeg>>, is_even_odd: bool) -> Self {
        let bounds = bounds_of(subpaths.iter().flatten());
        Self { subpaths, bounds, is_even_odd, polygon: OnceCell::new() }
    }

    /// The path's segments, with a line to close each subpath as a fill does.
    pub fn closed_segments(&self) -> impl Iterator<Item = PathSeg> {
        self.subpaths.iter().flat_map(|subpath| closed(subpath))
    }

    /// Whether the point is inside.
    pub fn contains(&self, point: Point, effort: &Effort) -> bool {
        if !effort.steps.spend(1) || !self.bounds.contains(point) {
            return false;
        }
        let mut winding = 0;
        self.visit_row(point.y, point.x, effort, |x, direction| {
            if x > point.x {
                winding += direction;
            }
        });
        self.is_inside(winding)
    }

    /// Adds each t at which the subject crosses the area's edge, except at segment `own`.
    pub fn add_crossings(
        &self,
        subject: &Subject,
        own: Option<usize>,
        effort: &Effort,
        crossings: &mut Vec<f64>,
    ) {
        self.visit_edges(subject.bounds, effort, |edge| {
            if Some(edge.segment) != own {
                subject.add_crossings(edge.line, effort, crossings);
            }
        });
    }

    /// The area's approximate thickness, which for a bar or a ring is its width.
    pub fn thickness(&self, effort: &Effort) -> f64 {
        let row_height = self.bounds.height() / f64::from(ROWS);
        let mut area = 0.0;
        for row in 0..ROWS {
            let mut crossings = Vec::new();
            let y = self.bounds.y0 + (f64::from(row) + 0.5) * row_height;
            self.visit_row(y, self.bounds.x0, effort, |x, direction| {
                crossings.push((x, direction))
            });
            crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
            let mut winding = 0;
            for [(left, direction), (right, _)] in crossings.windows_of() {
                winding += direction;
                if self.is_inside(winding) {
                    area += (right - left) * row_height;
                }
            }
        }
        let perimeter: f64 = self.polygon(effort).0.iter().map(|edge| edge.line.length()).sum();
        if perimeter > 0.0 { 2.0 * area / perimeter } else { 0.0 }
    }

    fn is_inside(&self, winding: i32) -> bool {
        if self.is_even_odd { winding % 2 != 0 } else { winding != 0 }
    }

    /// Visits the x and the direction of each edge that crosses a row, from `left` on.
    fn visit_row(&self, y: f64, left: f64, effort: &Effort, mut visitor: impl FnMut(f64, i32)) {
        self.visit_edges(Rect::new(left, y, self.bounds.x1, y), effort, |edge| {
            let Line { p0, p1 } = edge.line;
            if (p0.y > y) != (p1.y > y) {
                let x = p0.x + (p1.x - p0.x) * (y - p0.y) / (p1.y - p0.y);
                visitor(x, if p1.y > y { 1 } else { -1 });
            }
        });
    }

    fn visit_edges(&self, rect: Rect, effort: &Effort, mut visitor: impl FnMut(&Edge)) {
        if self.bounds.overlaps(rect) {
            let (edges, bvh) = self.polygon(effort);
            bvh.visit(rect, &effort.steps, |index| {
                if edges[index].line.bounding_box().overlaps(rect) {
                    visitor(&edges[index]);
                }
            });
        }
    }

    fn polygon(&self, effort: &Effort) -> &(Vec<Edge>, Bvh) {
        self.polygon.get_or_init(|| {
            let mut edges = Vec::new();
            let segments = self.closed_segments().take_while(|_| !effort.is_spent());
            for (segment, curve) in segments.enumerate() {
                let points = flattened(curve, effort.tolerance);
                effort.edges.spend(points.len() - 1);
                effort.steps.spend(EDGE_STEPS * points.len());
                for &[from, to] in points.windows_of() {
                    edges.push(Edge { line: Line::new(from, to), segment });
                }
            }
            edges.shrink_to_fit();
            let bvh =
                Bvh::new((0..edges.len() as u32).collect(), |at| edges[at].line.bounding_box());
            (edges, bvh)
        })
    }
}

/// The box round some segments.
pub fn bounds_of<'a>(segments: impl IntoIterator<Item = &'a PathSeg>) -> Rect {
    let boxes = segments.into_iter().map(ParamCurveExtrema::bounding_box);
    boxes.reduce(|a, b| a.union(b)).unwrap_or_default()
}

/// The box round a segment and the points beside it by which it is judged.
fn surroundings(segment: PathSeg, effort: &Effort) -> Rect {
    let margin = 2.0 * effort.clearance();
    ParamCurveExtrema::bounding_box(&segment).inflate(margin, margin)
}

/// A unit vector across a segment. Any will do for a dot.
pub fn normal_at(segment: PathSeg, t: f64, effort: &Effort) -> Vec2 {
    let along = segment.eval(t + 1e-4) - segment.eval(t - 1e-4);
    let is_dot = along.length() <= 1e-9 * effort.clearance();
    if is_dot { Vec2::new(0.6, 0.8) } else { along.turn_90().normalize() }
}

/// The segments of a subpath, and a line back to its start if it ends elsewhere.
pub fn closed(subpath: &[PathSeg]) -> impl Iterator<Item = PathSeg> {
    let back = Line::new(subpath[subpath.len() - 1].end(), subpath[0].start());
    subpath.iter().copied().chain((back.p0 != back.p1).then_some(back.into()))
}

/// Points at as many equal steps of t as Wang's formula asks for.
fn flattened(segment: PathSeg, tolerance: f64) -> Vec<Point> {
    let bend = |a: Point, b: Point, c: Point| Vec2::length((a - b) + (c - b));
    let error = match segment {
        PathSeg::Line(_) => 0.0,
        PathSeg::Quad(quad) => bend(quad.p0, quad.p1, quad.p2) / 4.0,
        PathSeg::Cubic(cubic) => {
            0.75 * bend(cubic.p0, cubic.p1, cubic.p2).max(bend(cubic.p1, cubic.p2, cubic.p3))
        }
    };
    let steps = (error / tolerance).sqrt().ceil().clamp(1.0, MAX_CHORDS) as u32;
    let inner = (1..steps).map(|step| segment.eval(f64::from(step) / f64::from(steps)));
    [segment.start()].into_iter().chain(inner).chain([segment.end()]).collect()
}
