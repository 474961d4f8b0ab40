//! From usvg's paths to strokes, one for each of the author's segments.

use anyhow::{Result, ensure};
use usvg::tiny_skia_path::{self, PathSegment};
use usvg::{Group, Node, Path, Transform, Tree};

use crate::curve::{Bezier, Point, xy};
use crate::drawing::{Drawing, MAX_COORDINATE, MAX_STROKES, Stroke};
use crate::geometry::Rect;

/// The width of the outline of a filled shape, as a fraction of the canvas's longer side.
const OUTLINE_WIDTH: f64 = 1.0 / 250.0;

/// The drawing, unless there is nothing to draw.
pub fn from_tree(tree: &Tree) -> Result<Option<Drawing>> {
    let width = f64::from(tree.size().width());
    let height = f64::from(tree.size().height());
    let side = width.max(height);
    ensure!(side <= MAX_COORDINATE, "its canvas is too large: the limit is {MAX_COORDINATE}");
    ensure!(
        width.min(height) >= side * 1e-5 && side >= 1e-3,
        "its canvas is too small or too thin to draw on"
    );
    let mut collector = Collector {
        precision: 10_f64.powf(6.0 - side.log10().floor()),
        canvas: Point::ZERO,
        strokes: Vec::new(),
        backdrop: None,
    };
    collector.canvas = collector.rounded(xy(width, height));
    collector.group(tree.root(), Transform::identity())?;
    let Collector { canvas, mut strokes, backdrop, .. } = collector;
    if let Some(count) = backdrop.filter(|&count| count < strokes.len()) {
        strokes.drain(..count);
    }
    Ok((!strokes.is_empty()).then_some(Drawing { canvas, strokes }))
}

/// Drops what an editor left lying well beside the page, unless that is all there is. Says whether any was.
pub fn drop_off_page_strokes(drawing: &mut Drawing) -> bool {
    let page = drawing.canvas_rect().inset(-0.25 * drawing.canvas.x().max(drawing.canvas.y()));
    let count = drawing.strokes.len();
    let is_near =
        |stroke: &Stroke| Rect::bounding(stroke.curve.points().iter().copied()).overlaps(page);
    if drawing.strokes.iter().any(is_near) {
        drawing.strokes.retain(is_near);
    }
    drawing.strokes.len() < count
}

struct Collector {
    /// Numbers are rounded to one over this, which drops the noise of usvg's single precision.
    precision: f64,
    canvas: Point,
    strokes: Vec<Stroke>,
    /// How many of the first strokes only outline a background that fills the canvas.
    backdrop: Option<usize>,
}

impl Collector {
    fn rounded(&self, point: Point) -> Point {
        Point(point.0.map(|number| (number * self.precision).round() / self.precision + 0.0))
    }

    fn group(&mut self, group: &Group, outer: Transform) -> Result<()> {
        let transform = outer.pre_concat(group.transform());
        for child in group.children() {
            match child {
                Node::Group(inner) if inner.opacity().get() > 0.0 => {
                    self.group(inner, transform)?;
                }
                Node::Path(path) if path.is_visible() => self.path(path, transform)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn path(&mut self, path: &Path, transform: Transform) -> Result<()> {
        let [sx, kx, tx, ky, sy, ty] =
            [transform.sx, transform.kx, transform.tx, transform.ky, transform.sy, transform.ty]
                .map(f64::from);
        let pen = path.stroke().filter(|stroke| stroke.opacity().get() > 0.0);
        let width = match pen {
            Some(pen) => f64::from(pen.width().get()) * (sx * sy - kx * ky).abs().sqrt(),
            None if path.fill().is_some_and(|fill| fill.opacity().get() > 0.0) => {
                OUTLINE_WIDTH * self.canvas.x().max(self.canvas.y())
            }
            None => return Ok(()),
        };
        let width = self.rounded(xy(width, 0.0)).x().max(self.precision.recip());
        let is_first = self.strokes.is_empty();
        for segment in segments(path.data(), pen.is_none()) {
            let transformed =
                |Point([x, y]): Point| self.rounded(xy(sx * x + kx * y + tx, ky * x + sy * y + ty));
            let curve = segment.map(transformed);
            let is_within_limit = |number: f64| number.abs() <= MAX_COORDINATE;
            ensure!(
                curve.points().iter().flat_map(|point| point.0).chain([width]).all(is_within_limit),
                "a number in it is too large: the limit is {MAX_COORDINATE}"
            );
            ensure!(
                self.strokes.len() < MAX_STROKES,
                "it has too many segments: the limit is {MAX_STROKES}"
            );
            self.strokes.push(Stroke { width, curve });
        }
        if is_first && pen.is_none() && self.outlines_the_canvas() {
            self.backdrop = Some(self.strokes.len());
        }
        Ok(())
    }

    /// Whether the strokes so far are a rectangle around the whole canvas.
    fn outlines_the_canvas(&self) -> bool {
        let inside = Rect::new(Point::ZERO, self.canvas).inset(0.002 * self.canvas.length());
        let corners = || self.strokes.iter().map(|stroke| stroke.curve.start());
        let is_upright = |stroke: &Stroke| {
            stroke.curve.degree() == 1
                && (stroke.curve.end() - stroke.curve.start()).0.contains(&0.0)
        };
        let bounds = Rect::bounding(corners());
        self.strokes.len() == 4
            && self.strokes.iter().all(is_upright)
            && inside.corners().iter().all(|&corner| bounds.contains(corner))
    }
}

/// Each segment as a curve of its own degree. A fill closes every subpath, whether it says so or not.
fn segments(path: &tiny_skia_path::Path, closes_all: bool) -> Vec<Bezier> {
    let point = |point: tiny_skia_path::Point| xy(point.x.into(), point.y.into());
    let size = f64::from(path.bounds().width().max(path.bounds().height()));
    let mut curves = Vec::new();
    let mut start = Point::ZERO;
    let mut pen = Point::ZERO;
    for segment in path.segments().chain([PathSegment::MoveTo(tiny_skia_path::Point::zero())]) {
        let closes = segment == PathSegment::Close
            || (closes_all && matches!(segment, PathSegment::MoveTo(_)));
        // Relative moves seldom add up to exactly where they began.
        if closes && pen.distance(start) > 1e-4 * size {
            curves.push(Bezier::from_points([pen, start]));
        }
        let next: &[_] = match segment {
            PathSegment::LineTo(end) => &[end],
            PathSegment::QuadTo(handle, end) => &[handle, end],
            PathSegment::CubicTo(first, second, end) => &[first, second, end],
            PathSegment::MoveTo(to) => {
                start = point(to);
                &[]
            }
            PathSegment::Close => &[],
        };
        if !next.is_empty() {
            curves.push(Bezier::from_points(
                [pen].into_iter().chain(next.iter().copied().map(point)),
            ));
        }
        pen = next.last().copied().map_or(start, point);
    }
    curves
}
