//! From usvg's tree to a flat list of shapes on the canvas, from the back to the front.

use std::collections::{HashMap, HashSet};
use std::iter::successors;
use std::rc::Rc;

use anyhow::Result;
use kurbo::{Affine, CubicBez, Line, PathSeg, Point, QuadBez, Rect, Shape as _, Vec2};
use usvg::tiny_skia_path::{self, PathSegment};
use usvg::{BlendMode, FillRule, Group, LineCap, Node, Paint, Path};

use super::area::{Area, Effort, Subject};
use crate::drawing::svg::check::{check_number, limits};
use crate::drawing::svg::rewrite::non_scaling::is_non_scaling;
use crate::drawing::svg::to_kurbo;

/// At this opacity, what is under a shape can no longer be made out.
const OPAQUE: f32 = 0.95;

/// One path that is filled, or stroked, or both.
pub struct Shape {
    pub area: Area,
    pub pen: Option<Pen>,
    pub fill: Option<Fill>,
    pub is_filtered: bool,
    pub clip: Option<Rc<Clip>>,
}

/// The part that a segment plays in its shape. The shape's own segments come with their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Stroke(usize),
    /// The edge of the shape's fill.
    Edge(usize),
    /// The edge of a clip or of a shape in a mask, which shows where it cuts through the fill.
    ClipEdge,
}

/// How a shape is stroked.
#[derive(Clone, Copy)]
pub struct Pen {
    pub width: f64,
    /// Takes the unit circle to the pen's tip as it is rendered, which may be an ellipse.
    tip: Affine,
}

/// How a shape is filled.
#[derive(Clone, Copy, Default)]
pub struct Fill {
    /// Whether the fill is sure to hide what is under it.
    pub is_opaque: bool,
    /// The colour, if it is flat and no mask, filter or blend alters it.
    pub colour: Option<[u8; 3]>,
}

/// A region outside which a shape cannot show: what is inside any of `parts` and inside `outer`.
pub struct Clip {
    parts: Rc<Vec<Shape>>,
    outer: Option<Rc<Clip>>,
}

impl Pen {
    /// How far the rendered stroke reaches from its line, along a normal.
    pub fn reach(&self, normal: Vec2) -> f64 {
        let [a, b, c, d, ..] = self.tip.as_coeffs();
        Vec2::new(normal.dot(Vec2::new(a, b)), normal.dot(Vec2::new(c, d))).length()
    }
}

impl Shape {
    /// Whether the shape hides what is under it.
    pub fn is_opaque(&self) -> bool {
        self.fill.is_some_and(|fill| fill.is_opaque)
    }

    /// Whether the shape's fill, as clipped, holds the point.
    pub fn contains(&self, point: Point, effort: &Effort) -> bool {
        self.area.contains(point, effort) && self.is_unclipped_at(point, effort)
    }

    /// Whether the shape's clips let the point through.
    pub fn is_unclipped_at(&self, point: Point, effort: &Effort) -> bool {
        let holds = |parts: &[Shape]| parts.iter().any(|part| part.contains(point, effort));
        self.clips().all(|parts| !effort.is_spent() && holds(parts))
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
        successors(self.clip.as_deref(), |clip| clip.outer.as_deref()).map(|clip| &clip.parts[..])
    }
}

/// Every shape under the root.
pub fn collect(root: &Group) -> Result<Vec<Shape>> {
    let mut shapes = Vec::new();
    Collector::default().add_group(root, &Context::default(), &mut shapes)?;
    Ok(shapes)
}

/// Clips the shapes that run off the page. Returns whether that cuts a line or loses a whole shape,
/// which the author may not have meant, as a fill's bleed is meant.
pub fn clip_to_page(shapes: &mut [Shape], page: Rect) -> bool {
    let area = Area::new(vec![page.path_segments(1.0).collect()], false);
    let fill = Some(Fill::default());
    let parts = Rc::new(vec![Shape { area, pen: None, fill, is_filtered: false, clip: None }]);
    // A logo that is fitted to its page overshoots by its rounding, and is best left whole.
    let loose = page.inset(1e-3 * page.size().max_side());
    let mut has_stray = false;
    for shape in shapes.iter_mut().filter(|shape| !loose.contains_rect(shape.area.bounds)) {
        has_stray |=
            shape.clip.is_none() && (shape.fill.is_none() || !page.overlaps(shape.area.bounds));
        shape.clip = Some(Rc::new(Clip { parts: Rc::clone(&parts), outer: shape.clip.take() }));
    }
    has_stray
}

/// The state that a group's children inherit.
#[derive(Clone, Default)]
struct Context {
    transform: Affine,
    transparency: f32,
    is_filtered: bool,
    /// Whether a mask, a filter or a blend stands between a shape and the picture.
    is_altered: bool,
    clip: Option<Rc<Clip>>,
}

#[derive(Default)]
struct Collector {
    segments: usize,
    /// The shapes of each clip and mask, by root and transform, since thousands may share one.
    parts: HashMap<(*const Group, [u64; 6]), Rc<Vec<Shape>>>,
    drawn_masks: HashSet<*const Vec<Shape>>,
}

impl Collector {
    fn add_group(&mut self, group: &Group, outer: &Context, shapes: &mut Vec<Shape>) -> Result<()> {
        let transform = outer.transform * to_kurbo::affine(group.transform());
        let mut context = Context { transform, ..outer.clone() };
        context.transparency = 1.0 - (1.0 - outer.transparency) * group.opacity().get();
        context.is_filtered |= !group.filters().is_empty();
        context.is_altered |= context.is_filtered
            || group.mask().is_some()
            || group.blend_mode() != BlendMode::Normal;
        for clip in successors(group.clip_path(), |clip| clip.clip_path()) {
            let parts = self.parts(clip.root(), transform * to_kurbo::affine(clip.transform()))?;
            context.clip = Some(Rc::new(Clip { parts, outer: context.clip }));
        }
        for mask in successors(group.mask(), |mask| mask.mask()) {
            let parts = self.parts(mask.root(), transform)?;
            // Nothing shows outside a mask of plain fills. Any other is a drawing of its own.
            if parts.iter().all(|part| part.pen.is_none() && !part.is_filtered) {
                context.clip = Some(Rc::new(Clip { parts, outer: context.clip }));
            } else if self.drawn_masks.insert(Rc::as_ptr(&parts)) {
                self.add_group(mask.root(), &context, shapes)?;
            }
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

    fn parts(&mut self, root: &Group, transform: Affine) -> Result<Rc<Vec<Shape>>> {
        self.count(1)?;
        let key = (std::ptr::from_ref(root), transform.as_coeffs().map(f64::to_bits));
        if let Some(known) = self.parts.get(&key) {
            return Ok(Rc::clone(known));
        }
        let mut parts = Vec::new();
        self.add_group(root, &Context { transform, ..Context::default() }, &mut parts)?;
        Ok(Rc::clone(self.parts.entry(key).or_insert(Rc::new(parts))))
    }

    fn count(&mut self, segments: usize) -> Result<()> {
        self.segments += segments;
        limits::SEGMENTS.check(self.segments)
    }

    fn shape(&mut self, path: &Path, context: &Context) -> Result<Option<Shape>> {
        self.count(path.data().len().saturating_sub(2))?;
        let opacity = 1.0 - context.transparency;
        let stroke = path.stroke().filter(|stroke| opacity * stroke.opacity().get() > 0.0);
        // A straight line has a fill by default, but no area to fill.
        let has_area = path.data().points().len() > 2;
        let fill = path.fill().filter(|fill| has_area && opacity * fill.opacity().get() > 0.0);
        let has_dots = stroke.is_some_and(|stroke| stroke.linecap() != LineCap::Butt);
        let subpaths = subpaths(path.data(), context.transform, has_dots);
        if subpaths.is_empty() || (stroke.is_none() && fill.is_none()) {
            return Ok(None);
        }
        let pen = stroke.map(|stroke| {
            let width = f64::from(stroke.width().get());
            if is_non_scaling(stroke) {
                return Pen { width, tip: Affine::scale(0.0) };
            }
            let tip = context.transform.pre_scale(width / 2.0);
            Pen { width: width * context.transform.determinant().abs().sqrt(), tip }
        });
        let points =
            path.data().points().iter().map(|&point| context.transform * to_kurbo::point(point));
        let numbers = points.flat_map(|point| [point.x, point.y]);
        for number in numbers.chain(pen.map(|pen| pen.width)) {
            check_number(number)?;
        }
        let is_even_odd = fill.is_some_and(|fill| fill.rule() == FillRule::EvenOdd);
        let fill = fill.map(|fill| {
            let (colour, stops) = match fill.paint() {
                Paint::Color(colour) => (Some([colour.red, colour.green, colour.blue]), &[][..]),
                Paint::LinearGradient(gradient) => (None, gradient.stops()),
                Paint::RadialGradient(gradient) => (None, gradient.stops()),
                Paint::Pattern(_) => return Fill::default(),
            };
            let least = stops.iter().map(|stop| stop.opacity().get()).fold(1.0, f32::min);
            Fill { is_opaque: opacity * fill.opacity().get() * least >= OPAQUE, colour }
        });
        Ok(Some(Shape {
            area: Area::new(subpaths, is_even_odd),
            pen,
            fill: fill.map(|fill| if context.is_altered { Fill::default() } else { fill }),
            is_filtered: context.is_filtered,
            clip: context.clip.clone(),
        }))
    }
}

/// Splits a path into subpaths. With `has_dots`, a subpath that is only a close command is a dot.
fn subpaths(path: &tiny_skia_path::Path, transform: Affine, has_dots: bool) -> Vec<Vec<PathSeg>> {
    let place = |point| transform * to_kurbo::point(point);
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
