//! From usvg's tree to a flat list of shapes on the canvas.

use std::collections::{HashMap, HashSet};
use std::iter::successors;
use std::rc::Rc;

use anyhow::Result;
use kurbo::{Affine, CubicBez, Line, ParamCurve, PathSeg, Point, QuadBez};
use usvg::tiny_skia_path::{self, PathSegment};
use usvg::{BlendMode, FillRule, Group, LineCap, Node, Paint, Path, Tree};

use super::area::Area;
use super::shape::{Clips, Fill, Pen, Shape};
use crate::drawing::svg::check::{check_number, limits};
use crate::drawing::svg::rewrite::non_scaling::is_non_scaling;
use crate::drawing::svg::to_kurbo;

/// At this opacity, what is under a shape can no longer be made out.
const OPAQUE: f32 = 0.95;

/// Every shape of the tree, from the back to the front.
pub fn collect(tree: &Tree) -> Result<Vec<Shape>> {
    let mut shapes = Vec::new();
    Collector::default().add_group(tree.root(), &Context::default(), &mut shapes)?;
    Ok(shapes)
}

/// What a group's children inherit from it and from the groups round it.
#[derive(Clone, Default)]
struct Context {
    transform: Affine,
    transparency: f32,
    is_filtered: bool,
    /// Whether a mask, a filter or a blend stands between a shape and the picture.
    is_altered: bool,
    clips: Clips,
}

/// A clip or a mask, at one place on the canvas.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Stencil {
    root: *const Group,
    transform_bits: [u64; 6],
}

#[derive(Default)]
struct Collector {
    segments: usize,
    /// The shapes of each clip and mask so far. Thousands of groups may share one of them.
    stencils: HashMap<Stencil, Rc<[Shape]>>,
    /// The masks whose shapes have been added to the drawing itself.
    drawn_masks: HashSet<Stencil>,
}

impl Collector {
    fn add_group(&mut self, group: &Group, outer: &Context, shapes: &mut Vec<Shape>) -> Result<()> {
        let mut context = outer.inside(group);
        for clip in successors(group.clip_path(), |clip| clip.clip_path()) {
            let transform = context.transform * to_kurbo::affine(clip.transform());
            context.clips.push(self.stencil_shapes(clip.root(), transform)?);
        }
        for mask in successors(group.mask(), |mask| mask.mask()) {
            let mask_shapes = self.stencil_shapes(mask.root(), context.transform)?;
            let is_plain_fill = |shape: &Shape| shape.pen.is_none() && !shape.is_filtered;
            if mask_shapes.iter().all(is_plain_fill) {
                // Nothing shows outside the fills of such a mask, so it acts as a clip.
                context.clips.push(mask_shapes);
            } else if self.drawn_masks.insert(Stencil::new(mask.root(), context.transform)) {
                // A mask with strokes or filters is a drawing of its own, so its lines are added.
                self.add_group(mask.root(), &context, shapes)?;
            }
        }
        for child in group.children() {
            match child {
                Node::Group(inner) => self.add_group(inner, &context, shapes)?,
                Node::Path(path) if path.is_visible() => {
                    // The first move and the last close of a path are not segments.
                    self.count_segments(path.data().len().saturating_sub(2))?;
                    shapes.extend(shape_of(path, &context)?);
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The shapes of a clip or a mask.
    fn stencil_shapes(&mut self, root: &Group, transform: Affine) -> Result<Rc<[Shape]>> {
        // Each use counts as a segment, so that the limit also holds for clips that are empty.
        self.count_segments(1)?;
        let stencil = Stencil::new(root, transform);
        if !self.stencils.contains_key(&stencil) {
            let mut shapes = Vec::new();
            self.add_group(root, &Context { transform, ..Context::default() }, &mut shapes)?;
            self.stencils.insert(stencil, shapes.into());
        }
        Ok(Rc::clone(&self.stencils[&stencil]))
    }

    fn count_segments(&mut self, count: usize) -> Result<()> {
        self.segments += count;
        limits::SEGMENTS.check(self.segments)
    }
}

impl Context {
    /// The context within a group, apart from the group's own clips and masks.
    fn inside(&self, group: &Group) -> Self {
        let is_filtered = self.is_filtered || !group.filters().is_empty();
        let is_masked = group.mask().is_some();
        let is_blended = group.blend_mode() != BlendMode::Normal;
        Self {
            transform: self.transform * to_kurbo::affine(group.transform()),
            transparency: 1.0 - self.opacity() * group.opacity().get(),
            is_filtered,
            is_altered: self.is_altered || is_filtered || is_masked || is_blended,
            clips: self.clips.clone(),
        }
    }

    fn opacity(&self) -> f32 {
        1.0 - self.transparency
    }
}

impl Stencil {
    fn new(root: &Group, transform: Affine) -> Self {
        Self { root, transform_bits: transform.as_coeffs().map(f64::to_bits) }
    }
}

/// The shape that a path makes, unless the path paints nothing.
fn shape_of(path: &Path, context: &Context) -> Result<Option<Shape>> {
    let opacity = context.opacity();
    let stroke = path.stroke().filter(|stroke| opacity * stroke.opacity().get() > 0.0);
    let mut fill = path.fill().filter(|fill| opacity * fill.opacity().get() > 0.0);
    // A straight line has a fill by default, but no area to fill.
    if path.data().points().len() <= 2 {
        fill = None;
    }
    let has_caps = stroke.is_some_and(|stroke| stroke.linecap() != LineCap::Butt);
    let subpaths = subpaths(path.data(), context.transform, has_caps);
    if subpaths.is_empty() || (stroke.is_none() && fill.is_none()) {
        return Ok(None);
    }

    for &point in path.data().points() {
        let point = context.transform * to_kurbo::point(point);
        check_number(point.x)?;
        check_number(point.y)?;
    }
    let pen = stroke.map(|stroke| pen_of(stroke, context.transform));
    if let Some(pen) = pen {
        check_number(pen.width)?;
    }
    let fill_rule = fill.map_or(FillRule::NonZero, usvg::Fill::rule);
    Ok(Some(Shape {
        area: Area::new(subpaths, fill_rule),
        pen,
        fill: fill.map(|fill| fill_of(fill, context)),
        is_filtered: context.is_filtered,
        clips: context.clips.clone(),
    }))
}

fn pen_of(stroke: &usvg::Stroke, transform: Affine) -> Pen {
    let width = f64::from(stroke.width().get());
    if is_non_scaling(stroke) {
        // Such a stroke is kept out of the rendering, so its tip there has no size.
        return Pen { width, tip: Affine::scale(0.0) };
    }
    let mean_scale = transform.determinant().abs().sqrt();
    Pen { width: width * mean_scale, tip: transform.pre_scale(width / 2.0) }
}

fn fill_of(fill: &usvg::Fill, context: &Context) -> Fill {
    if context.is_altered {
        return Fill::UNKNOWN;
    }
    let (colour, paint_opacity) = match fill.paint() {
        Paint::Color(colour) => (Some(*colour), 1.0),
        Paint::LinearGradient(gradient) => (None, least_opacity(gradient.stops())),
        Paint::RadialGradient(gradient) => (None, least_opacity(gradient.stops())),
        Paint::Pattern(_) => return Fill::UNKNOWN,
    };
    let opacity = context.opacity() * fill.opacity().get() * paint_opacity;
    Fill { is_opaque: opacity >= OPAQUE, colour }
}

fn least_opacity(stops: &[usvg::Stop]) -> f32 {
    stops.iter().map(|stop| stop.opacity().get()).fold(1.0, f32::min)
}

/// Places a path on the canvas, and splits it into subpaths. If the pen `has_caps`, a subpath that
/// is closed as soon as it starts is kept as a dot.
fn subpaths(path: &tiny_skia_path::Path, transform: Affine, has_caps: bool) -> Vec<Vec<PathSeg>> {
    let place = |point| transform * to_kurbo::point(point);
    let mut subpaths = Vec::new();
    let mut current: Vec<PathSeg> = Vec::new();
    let mut start = Point::ZERO;
    for command in path.segments() {
        let from = current.last().map_or(start, PathSeg::end);
        match command {
            PathSegment::MoveTo(to) => {
                subpaths.push(std::mem::take(&mut current));
                start = place(to);
            }
            PathSegment::LineTo(to) => current.push(Line::new(from, place(to)).into()),
            PathSegment::QuadTo(handle, to) => {
                current.push(QuadBez::new(from, place(handle), place(to)).into());
            }
            PathSegment::CubicTo(first, second, to) => {
                current.push(CubicBez::new(from, place(first), place(second), place(to)).into());
            }
            PathSegment::Close => {
                let is_dot = has_caps && current.is_empty();
                if from != start || is_dot {
                    current.push(Line::new(from, start).into());
                }
            }
        }
    }
    subpaths.push(current);
    subpaths.retain(|subpath| !subpath.is_empty());
    subpaths
}
