//! A curve in space. Once projected it is a rational curve like any other, with a cage and depth added.

use super::{CURVE_WIDTH, Camera};
use crate::curve::{Bezier, Sample, Weighted};
use crate::picture::{NdBezier, Pen, Perspective};
use crate::teach::Classroom;
use crate::teach::ui::Ui;

pub struct Scene {
    curve: NdBezier,
    view: Perspective,
}

impl Scene {
    pub fn of(room: &Classroom, camera: &Camera) -> Option<Self> {
        let nd_curve = room.figure().space.as_ref()?;
        let curve = Perspective::normalised(&nd_curve.curve);
        let view = Perspective::new(
            &curve,
            nd_curve.dimensions,
            1.0,
            room.spun,
            room.rotation,
            camera.area.inset(2.0 * camera.em),
        );
        Some(Self { curve, view })
    }

    pub fn projected(&self) -> Bezier<Weighted> {
        self.view.project(&self.curve)
    }

    pub fn cube(&self, ui: &mut Ui) {
        self.view.cube(&mut ui.picture, &ui.palette, 0.06 * ui.em, 0.45);
    }

    pub fn trail(&self, t: f64, ui: &mut Ui) {
        let samples = self.curve.flatten(0.05 / ui.picture.size.shorter_side());
        let pen = |projected| {
            Pen::crisp(
                1.2 * CURVE_WIDTH * ui.em,
                self.view.colour(projected, &ui.palette, ui.palette.trail),
            )
        };
        self.view.trail(
            &mut ui.picture,
            samples.iter(),
            Sample { t, point: self.curve.point_at(t).point },
            pen,
        );
    }
}
