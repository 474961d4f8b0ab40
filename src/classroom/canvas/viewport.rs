//! The selected curve in screen coordinates, for views to draw over.

use super::Ui;
use super::annotation::{Annotated, Annotation};
use crate::classroom::model::camera::Camera;
use crate::classroom::model::editor::Editor;
use crate::classroom::model::node::PyramidNode;
use crate::curve::{Bezier, Layers, Point, Weighted};
use crate::picture::Colour;

/// The width of the curve's line, in ems.
pub const CURVE_WIDTH: f64 = 0.3;

/// The selected curve in pixels, with its construction at the present t.
pub struct Viewport<'a> {
    pub editor: &'a Editor,
    pub camera: Camera,
    /// The curve on screen. A curve in space is projected to a rational plane curve.
    /// For a B-spline this is the piece that t has reached, and `t` is that piece's own.
    pub curve: Bezier<Weighted>,
    /// Every control point, even those that a B-spline's construction does not use at this t.
    pub points: Vec<Point>,
    pub layers: Layers,
    pub t: f64,
    pub shows_layers: bool,
    pub shows_drawing_point: bool,
}

impl Viewport<'_> {
    /// The control points.
    pub fn polygon(&self) -> &[Point] {
        &self.points
    }

    /// The screen position of a point of the construction.
    pub fn position(&self, node: PyramidNode) -> Point {
        self.layers.layer(node.depth)[node.index]
    }

    /// The highlighted node, unless showing it would give away a hidden layer.
    pub fn revealed_node(&self, ui: &Ui) -> Option<PyramidNode> {
        let revealed = self.editor.view_state.revealed(self.curve.degree());
        ui.highlighted_node().filter(|node| node.depth <= revealed)
    }

    /// A label for a point of the construction, on the outer side of the curve.
    pub fn node_label(&self, node: PyramidNode, colour: Colour) -> Annotation {
        let point = self.position(node);
        let inside = self.tangent_and_normal().map_or(Point::ZERO, |[_, normal]| normal);
        let direction = point - self.layers.drawing_point() - inside * (3.0 * self.camera.em);
        Annotation::new(self.editor.construction().name(node), point, colour, Annotated::Node)
            .towards(direction)
    }

    /// The point of the curve at this t.
    pub fn point_at(&self, t: f64) -> Point {
        self.curve.point_at(t).point
    }

    /// The ends of a tick across the curve at this t, `reach` pixels to each side.
    pub fn tick(&self, t: f64, reach: f64) -> [Point; 2] {
        let across = self.curve.tangent(t).map_or(Point::ZERO, Point::perpendicular) * reach;
        let point = self.point_at(t);
        [point - across, point + across]
    }

    /// The tip of an arrow from a point, shortened if necessary to stay in the viewport.
    pub fn arrow_tip(&self, from: Point, arrow: Point) -> Point {
        let visible = self.camera.area.inset(0.5 * self.camera.em);
        let arrow = if arrow.length().is_finite() { arrow } else { Point::ZERO };
        let arrow = arrow * (visible.size().length() / arrow.length()).min(1.0);
        let at = |twentieths: u32| from + arrow * (f64::from(twentieths) / 20.0);
        (2..=20).rev().map(at).find(|&tip| visible.contains(tip)).unwrap_or(at(2))
    }

    /// The unit tangent at t, and the unit normal on the inside of the bend.
    ///
    /// Returns `None` where the velocity is zero, or while the drawing point is hidden.
    pub fn tangent_and_normal(&self) -> Option<[Point; 2]> {
        let tangent = self.curve.tangent(self.t).filter(|_| self.editor.is_complete())?;
        let turns_left = self.curve.curvature(self.t).is_some_and(|curvature| curvature < 0.0);
        Some([tangent, if turns_left { -tangent.perpendicular() } else { tangent.perpendicular() }])
    }
}
