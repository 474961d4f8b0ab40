//! The classroom's canvas: its hit targets, and shapes that several views draw.

pub mod annotation;
pub mod graph;
pub mod viewport;

use super::model::command::Command;
use super::model::editor::Editor;
use super::model::node::PyramidNode;
use super::model::notation;
use crate::curve::Point;
use crate::geometry::Rect;
use crate::picture::{Align, Colour, font};
use crate::support::slices::ArrayWindows;
use crate::ui::{Canvas, Slider};

/// One frame of the classroom, being drawn.
pub type Ui = Canvas<HitTarget>;

/// What an area does when it is pointed at or pressed.
#[derive(Clone, Copy, Default)]
pub enum HitTarget {
    Button(Command),
    /// A slider, and the track that its knob runs on.
    Slider(Slider<Editor>, Rect),
    Node(PyramidNode),
    /// The index of an inner knot, and the track that it slides on.
    Knot(usize, Rect),
    Probe,
    /// An area that does nothing but block the targets under it.
    #[default]
    Nothing,
}

impl From<Command> for HitTarget {
    fn from(command: Command) -> Self {
        Self::Button(command)
    }
}

impl Ui {
    /// The node that is pointed at, or else the selected node.
    pub fn highlighted_node(&self) -> Option<PyramidNode> {
        if let Some(HitTarget::Node(node)) = self.highlighted { Some(node) } else { None }
    }

    /// The colour of one layer of the construction of a curve of this degree.
    pub fn layer_colour(&self, depth: usize, degree: usize) -> Colour {
        match depth {
            0 => self.grey(0.85),
            _ if depth == degree => self.palette.trail,
            _ => self.palette.layer(depth, degree),
        }
    }

    /// Draws lines through the points, and a dot on each point. Both widths are in ems.
    pub fn polygon(&mut self, points: &[Point], line_width: f64, dot_size: f64, colour: Colour) {
        self.picture.lines(points, self.pen(line_width, colour));
        for &point in points {
            self.dot(point, dot_size, colour);
        }
    }

    /// Draws an arrow whose line is this many ems wide, unless the arrow has no length.
    pub fn arrow(&mut self, from: Point, to: Point, ems: f64, colour: Colour) {
        let length = from.distance(to) / self.em;
        if length.is_finite() && length > 0.05 {
            let direction = (to - from) / (length * self.em);
            let head = (5.5 * ems).min(length);
            let neck = to - direction * (0.55 * head * self.em);
            self.line(from, neck, ems, colour);
            self.triangle(neck, direction, head, colour);
        }
    }

    /// Draws a dashed line this many ems wide.
    pub fn dashes(&mut self, from: Point, to: Point, ems: f64, colour: Colour) {
        let count = (from.distance(to) / (0.7 * self.em)).ceil().clamp(1.0, 400.0);
        for dash in 0..count as u32 {
            let [start, end] =
                [0.25, 0.75].map(|fraction| from.lerp(to, (f64::from(dash) + fraction) / count));
            self.line(start, end, ems, colour);
        }
    }

    /// Draws a dashed control polygon, the style for points that cannot be dragged.
    pub fn dashed_polygon(&mut self, points: &[Point], colour: Colour) {
        for &[from, to] in points.windows_of() {
            self.dashes(from, to, 0.1, colour);
        }
        for &point in points {
            self.dot(point, 0.55, colour);
        }
    }

    /// Labels as many control points from `first` on as fit, evenly spread. They are `spacing` pixels apart.
    pub fn point_names(
        &mut self,
        first: usize,
        degree: usize,
        spacing: f64,
        position: impl Fn(usize) -> Point,
    ) {
        let width = font::width(&notation::control(first + degree), self.em) + 0.35 * self.em;
        let stride = (width / spacing).ceil().max(1.0) as usize;
        for index in (0..=degree).step_by(stride) {
            let name = notation::control(first + index);
            self.picture.text(name, position(index), Align::Centre, self.em, self.grey(0.85));
        }
    }

    /// Draws the graph of `point_at`, for fractions from 0 to 1.
    pub fn plot(&mut self, point_at: impl Fn(f64) -> Point, ems: f64, colour: Colour) {
        let points: Vec<Point> = fractions(96).map(point_at).collect();
        self.picture.polyline(&points, self.pen(ems, colour));
    }
}

/// The fractions from 0 to 1 inclusive, in this many equal steps.
pub fn fractions(steps: u32) -> impl Iterator<Item = f64> {
    (0..=steps).map(move |step| f64::from(step) / f64::from(steps))
}
