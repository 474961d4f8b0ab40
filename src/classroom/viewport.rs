//! The selected curve as it stands in the main area of the screen, for views to draw over.

use super::camera::Camera;
use super::editor::Editor;
use super::node::PyramidNode;
use crate::curve::{Bezier, Layers, Point, Weighted};

/// The width of the curve's line, in ems.
pub const CURVE_WIDTH: f64 = 0.3;

/// The selected curve in pixels, with its construction at the present t.
pub struct Viewport<'a> {
    pub editor: &'a Editor,
    pub camera: Camera,
    /// A curve in space is projected, and so is a rational curve like any other.
    pub curve: Bezier<Weighted>,
    pub layers: Layers,
    pub t: f64,
    pub shows_drawing_point: bool,
}

impl Viewport<'_> {
    /// The control points.
    pub fn polygon(&self) -> &[Point] {
        self.layers.layer(0)
    }

    /// Where a point of the construction is.
    pub fn position(&self, node: PyramidNode) -> Point {
        self.layers.layer(node.depth)[node.index]
    }

    /// The unit tangent at t, and the unit normal on the inside of the bend.
    ///
    /// There are none where the curve stands still.
    pub fn tangent_and_normal(&self) -> Option<[Point; 2]> {
        let tangent = self.curve.tangent(self.t)?;
        let turns_left = self.curve.curvature(self.t).is_some_and(|curvature| curvature < 0.0);
        Some([tangent, if turns_left { -tangent.perpendicular() } else { tangent.perpendicular() }])
    }
}
