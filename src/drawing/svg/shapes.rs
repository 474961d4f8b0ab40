//! From usvg's tree to a flat list of shapes on the canvas, from the back to the front.

use std::collections::HashMap;
use std::rc::Rc;

use anyhow::{Result, ensure};
use kurbo::{Affine, CubicBez, Line, PathSeg, Point, QuadBez};
use usvg::tiny_skia_path::{self, PathSegment};
use usvg::{ClipPath, FillRule, Group, LineCap, Node, Paint, Path, ShapeRendering, Transform};

use super::area::{Area, Effort, Subject};
use super::css::colour::{Rgba, UNKNOWN};
use super::limits;
use crate::drawing::MAX_COORDINATE;

/// At this opacity, what is under a shape can no longer be made out.
const OPAQUE: f32 = 0.95;

/// One path that is filled, or stroked, or both.
pub struct Shape {
    pub area: Area,
    /// The width of the stroke, if there is one.
    pub pen: Option<f64>,
    pub fill: Option<Rgba>,
    /// The greater of the fill's opacity and the stroke's.
    pub opacity: f32,
    pub clip: Option<Rc<Clip>>,
}

/// A clip region: whatever is inside any of `parts` and also inside `outer`.
pub struct Clip {
    parts: Rc<Vec<Shape>>,
    outer: Option<Rc<Clip>>,
}

impl Shape {
    /// Whether the shape hides what is under it.
    pub fn is_opaque(&self) -> bool {
        self.fill.is_some_and(|fill| fill.alpha >= OPAQUE)
    }

    /// The fill's colour, if it is opaque, flat and known.
    pub fn colour(&self) -> Option<[u8; 3]> {
        self.fill.map(|fill| fill.rgb).filter(|&rgb| rgb != UNKNOWN && self.is_opaque())
    }

    /// Whether the shape's fill, as clipped, holds the point.
    pub fn contains(&self, point: Point, effort: &Effort) -> bool {
        self.area.contains(point, effort) && self.is_unclipped_at(point, effort)
    }

    /// Whether the shape's clips let the point through.
    pub fn is_unclipped_at(&self, point: Point, effort: &Effort) -> bool {
        self.clips().all(|parts| {
            !effort.is_spent() && parts.iter().any(|part| part.contains(point, effort))
        })
    }

    /// Adds each t at which the subject crosses the shape's edge or a clip's edge.
    pub fn add_crossings(&self, subject: &Subject, effort: &Effort, crossings: &mut Vec<f64>) {
        self.area.add_crossings(subject, None, effort, crossings);
        self.add_clip_crossings(subject, effort, crossings);
    }

    /// Adds each t at which the subject crosses the edge of one of the shape's clips.
    pub fn add_clip_crossings(&self, subject: &Subject, effort: &Effort, crossings: &mut Vec<f64>) {
        for part in self.clips().flatten().take_while(|_| effort.steps.spend(1)) {
            part.add_crossings(subject, effort, crossings);
        }
    }

    /// The parts of each of the shape's clips.
    pub fn clips(&self) -> impl Iterator<Item = &[Shape]> {
        std::iter::successors(self.clip.as_deref(), |clip| clip.outer.as_deref())
            .map(|clip| &clip.parts[..])
    }
}

/// Every shape under the root.
pub fn collect(root: &Group) -> Result<Vec<Shape>> {
    let mut shapes = Vec::new();
    let context = Context { transform: Affine::IDENTITY, opacity: 1.0, clip: None };
    Collector::default().add_group(root, &context, &mut shapes)?;
    Ok(shapes)
}

/// The state that a group's children inherit.
struct Context {
    transform: Affine,
    opacity: f32,
    clip: Option<Rc<Clip>>,
}

#[derive(Default)]
struct Collector {
    segments: usize,
    /// Each clip's parts, cached by clip and transform, since thousands of shapes may share a clip.
    clips: HashMap<(*const ClipPath, [u64; 6]), Rc<Vec<Shape>>>,
}

impl Collector {
    fn add_group(&mut self, group: &Group, outer: &Context, shapes: &mut Vec<Shape>) -> Result<()> {
        let transform = outer.transform * affine(group.transform());
        let opacity = outer.opacity * group.opacity().get();
        let mut context = Context { transform, opacity, clip: outer.clip.clone() };
        for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
            let parts = self.parts(clip, transform)?;
            context.clip = Some(Rc::new(Clip { parts, outer: context.clip }));
        }
        for child in group.children() {
            match child {
                Node::Group(inner) => self.add_group(inner, &context, shapes)?,
                Node::Path(path) if path.is_visible() => shapes.extend(self.shape(path, &context)?),
                _ => {}
            }
        }
        Ok(())
    }

    fn parts(&mut self, clip: &ClipPath, transform: Affine) -> Result<Rc<Vec<Shape>>> {
        self.count(1)?;
        let key = (std::ptr::from_ref(clip), transform.as_coeffs().map(f64::to_bits));
        if let Some(known) = self.clips.get(&key) {
            return Ok(Rc::clone(known));
        }
        let mut parts = Vec::new();
        let context =
            Context { transform: transform * affine(clip.transform()), opacity: 1.0, clip: None };
        self.add_group(clip.root(), &context, &mut parts)?;
        Ok(Rc::clone(self.clips.entry(key).or_insert(Rc::new(parts))))
    }

    fn count(&mut self, segments: usize) -> Result<()> {
        self.segments += segments;
        limits::check_segments(self.segments as u64)
    }

    fn shape(&mut self, path: &Path, context: &Context) -> Result<Option<Shape>> {
        self.count(path.data().len().saturating_sub(2))?;
        let pen = path.stroke().filter(|stroke| context.opacity * stroke.opacity().get() > 0.0);
        let fill = path.fill().map(|fill| {
            let rgb = match fill.paint() {
                Paint::Color(colour) => [colour.red, colour.green, colour.blue],
                _ => UNKNOWN,
            };
            Rgba { rgb, alpha: context.opacity * fill.opacity().get() }
        });
        // A straight line has a fill by default, but no area to fill.
        let fill = fill.filter(|fill| fill.alpha > 0.0 && path.data().points().len() > 2);
        let has_dots = pen.is_some_and(|pen| pen.linecap() != LineCap::Butt);
        let subpaths = subpaths(path.data(), context.transform, has_dots);
        if subpaths.is_empty() || (pen.is_none() && fill.is_none()) {
            return Ok(None);
        }
        let is_scaled = path.rendering_mode() != ShapeRendering::OptimizeSpeed;
        let scale = if is_scaled { context.transform.determinant().abs().sqrt() } else { 1.0 };
        let width = pen.map(|pen| f64::from(pen.width().get()) * scale);
        let points = path.data().points().iter().map(|&point| context.transform * to_point(point));
        let mut numbers = points.flat_map(|point| [point.x, point.y]).chain(width);
        ensure!(
            numbers.all(|number| number.abs() <= MAX_COORDINATE),
            "a number in it is too large: the limit is {MAX_COORDINATE}"
        );
        let pen_opacity = pen.map_or(0.0, |pen| context.opacity * pen.opacity().get());
        let is_even_odd = path.fill().is_some_and(|fill| fill.rule() == FillRule::EvenOdd);
        Ok(Some(Shape {
            area: Area::new(subpaths, is_even_odd),
            pen: width,
            fill,
            opacity: fill.map_or(0.0, |fill| fill.alpha).max(pen_opacity),
            clip: context.clip.clone(),
        }))
    }
}

fn affine(Transform { sx, kx, ky, sy, tx, ty }: Transform) -> Affine {
    Affine::new([sx, ky, kx, sy, tx, ty].map(f64::from))
}

fn to_point(point: tiny_skia_path::Point) -> Point {
    Point::new(point.x.into(), point.y.into())
}

/// Splits a path into subpaths. With `has_dots`, a subpath that is only a close command is a dot.
fn subpaths(path: &tiny_skia_path::Path, transform: Affine, has_dots: bool) -> Vec<Vec<PathSeg>> {
    let place = |point| transform * to_point(point);
    let mut subpaths = Vec::new();
    let mut current: Vec<PathSeg> = Vec::new();
    let mut start = Point::ZERO;
    let mut pen = Point::ZERO;
    for segment in path.segments() {
        let next: PathSeg = match segment {
            PathSegment::LineTo(end) => Line::new(pen, place(end)).into(),
            PathSegment::QuadTo(handle, end) => QuadBez::new(pen, place(handle), place(end)).into(),
            PathSegment::CubicTo(first, second, end) => {
                CubicBez::new(pen, place(first), place(second), place(end)).into()
            }
            PathSegment::Close if pen != start || (has_dots && current.is_empty()) => {
                Line::new(pen, start).into()
            }
            PathSegment::Close => continue,
            PathSegment::MoveTo(to) => {
                subpaths.push(std::mem::take(&mut current));
                start = place(to);
                pen = start;
                continue;
            }
        };
        pen = kurbo::ParamCurve::end(&next);
        current.push(next);
    }
    subpaths.push(current);
    subpaths.retain(|subpath| !subpath.is_empty());
    subpaths
}
