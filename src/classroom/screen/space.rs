//! Painting a curve in space: its projection, the cube around it, and its trail in depth.

use crate::classroom::canvas::Ui;
use crate::classroom::canvas::viewport::CURVE_WIDTH;
use crate::classroom::model::camera::Camera;
use crate::classroom::model::editor::Editor;
use crate::curve::{Bezier, Sample, Weighted};
use crate::picture::{Frame, NdBezier, Pen, Perspective, ViewAxes};

/// A curve in space, with its perspective projection.
pub struct SpaceProjection {
    curve: NdBezier,
    perspective: Perspective,
}

impl SpaceProjection {
    /// The projection of the editor's figure, if the figure is a curve in space.
    pub fn new(editor: &Editor, camera: Camera) -> Option<Self> {
        let nd_curve = editor.figure().space.as_ref()?;
        let nd_curve = if editor.figure().y_up { nd_curve.flipped() } else { nd_curve.clone() };
        let curve = Perspective::normalised(&nd_curve.curve);
        let area = camera.area.inset(2.0 * camera.em);
        let view =
            ViewAxes::turntable(nd_curve.dimensions, editor.turning_time).turned(editor.rotation);
        let perspective = Perspective::new(&curve, Frame::cube(1.0), view, area);
        Some(Self { curve, perspective })
    }

    /// The curve on screen.
    pub fn projected(&self) -> Bezier<Weighted> {
        self.perspective.project(&self.curve)
    }

    /// Draws the cube that frames the curve.
    pub fn cube(&self, ui: &mut Ui) {
        self.perspective.cube(&mut ui.picture, &ui.palette, 0.06 * ui.em, 0.45);
    }

    /// Draws the curve as far as `t`.
    pub fn trail(&self, t: f64, ui: &mut Ui) {
        let samples = self.curve.flatten(0.05 / ui.picture.size.shorter_side());
        let tip = Sample { t, point: self.curve.point_at(t).point };
        let pen = |projected| {
            let colour = self.perspective.colour(projected, &ui.palette, ui.palette.trail);
            Pen::crisp(1.2 * CURVE_WIDTH * ui.em, colour)
        };
        self.perspective.trail(&mut ui.picture, samples.iter(), tip, pen);
    }
}
