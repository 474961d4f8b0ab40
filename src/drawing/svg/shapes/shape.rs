//! A shape on the canvas: its area, how it is painted, and what clips it.

use std::iter::successors;
use std::rc::Rc;

use kurbo::{Affine, Point, Vec2};
use usvg::Color;

use super::area::Area;
use super::effort::Effort;
use super::subject::Subject;

/// One path that is filled, or stroked, or both.
pub struct Shape {
    pub area: Area,
    pub pen: Option<Pen>,
    pub fill: Option<Fill>,
    pub is_filtered: bool,
    pub clips: Clips,
}

/// The part that a segment plays in the look of its shape.
///
/// A segment of the shape's own path comes with its index among [`Area::closed_segments`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The segment is stroked with the shape's pen.
    Stroke(usize),
    /// The segment is part of the edge of the shape's fill.
    FillEdge(usize),
    /// The segment belongs to a clip or a mask, and shows where it cuts through the shape's fill.
    ClipEdge,
}

/// How a shape is stroked.
#[derive(Clone, Copy)]
pub struct Pen {
    pub width: f64,
    /// The map from the unit circle to the pen's tip in the rendering, which may be an ellipse.
    pub tip: Affine,
}

/// How a shape is filled.
#[derive(Clone, Copy)]
pub struct Fill {
    /// Whether the fill is sure to hide what is under it.
    pub is_opaque: bool,
    /// The colour, if it is flat and no mask, filter or blend alters it.
    pub colour: Option<Color>,
}

/// The clips on a shape, as a list whose tail is shared with the other shapes of its groups.
///
/// Each clip is a set of shapes, and lets through the points that any one of them holds.
#[derive(Clone, Default)]
pub struct Clips(Option<Rc<Link>>);

struct Link {
    shapes: Rc<[Shape]>,
    outer: Clips,
}

impl Shape {
    /// Whether the shape hides what is under it.
    pub fn is_opaque(&self) -> bool {
        self.fill.is_some_and(|fill| fill.is_opaque)
    }

    /// The pen that draws a segment in this role. An edge is drawn by no pen.
    pub fn pen_for(&self, role: Role) -> Option<Pen> {
        match role {
            Role::Stroke(_) => self.pen,
            Role::FillEdge(_) | Role::ClipEdge => None,
        }
    }

    /// Whether the shape's fill, as clipped, holds the point.
    pub fn contains(&self, point: Point, effort: &Effort) -> bool {
        self.area.contains(point, effort) && self.clips.let_through(point, effort)
    }

    /// Adds each t at which the subject crosses the shape's edge, or the edge of one of its clips.
    pub fn add_crossings(&self, subject: &Subject, effort: &Effort, crossings: &mut Vec<f64>) {
        self.area.add_crossings(subject, None, effort, crossings);
        self.clips.add_crossings(subject, effort, crossings);
    }
}

impl Pen {
    /// How far the rendered stroke reaches from its line, along a unit normal.
    pub fn reach(&self, normal: Vec2) -> f64 {
        let [a, b, c, d, ..] = self.tip.as_coeffs();
        let along_first_axis = normal.dot(Vec2::new(a, b));
        let along_second_axis = normal.dot(Vec2::new(c, d));
        Vec2::new(along_first_axis, along_second_axis).length()
    }
}

impl Fill {
    /// A fill of which nothing is certain, so that it is taken to hide nothing.
    pub const UNKNOWN: Self = Self { is_opaque: false, colour: None };
}

impl Clips {
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Adds the clip that these shapes make.
    pub fn push(&mut self, shapes: Rc<[Shape]>) {
        let outer = std::mem::take(self);
        self.0 = Some(Rc::new(Link { shapes, outer }));
    }

    /// The shapes of all the clips.
    pub fn shapes(&self) -> impl Iterator<Item = &Shape> {
        self.links().flat_map(|link| link.shapes.iter())
    }

    /// Whether every clip lets the point through.
    pub fn let_through(&self, point: Point, effort: &Effort) -> bool {
        for link in self.links() {
            if effort.is_spent() || !link.shapes.iter().any(|shape| shape.contains(point, effort)) {
                return false;
            }
        }
        true
    }

    /// Adds each t at which the subject crosses the edge of one of the clips.
    pub fn add_crossings(&self, subject: &Subject, effort: &Effort, crossings: &mut Vec<f64>) {
        for shape in self.shapes() {
            if !effort.steps.spend(1) {
                break;
            }
            shape.add_crossings(subject, effort, crossings);
        }
    }

    fn links(&self) -> impl Iterator<Item = &Link> {
        successors(self.0.as_deref(), |link| link.outer.0.as_deref())
    }
}
