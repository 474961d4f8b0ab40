//! The plain scene: one curve, built layer by layer.

use super::Moment;
use super::listed::Listed;
use super::scene::{Scene, Stage};
use super::strings::Strings;
use super::trail::{self, Trail};
use crate::curve::{Bezier, Weighted};
use crate::drawing::{Drawing, Stroke};
use crate::picture::{Picture, Rotation};

/// How many times in a curve the layers leave strings behind.
const STRING_STEPS: u32 = 96;

pub struct Single {
    curve: Bezier<Weighted>,
    trail: Trail,
    strings: Option<Strings>,
    stage: Stage,
}

impl Single {
    /// The scene for a curve given in pixels.
    pub fn new(curve: Bezier<Weighted>, stage: Stage) -> Self {
        let stroke = (trail::WIDTH * stage.size.scale(), curve.clone());
        let strings = Strings::new(&stage, &[STRING_STEPS], |(_, t)| curve.layer_positions(t));
        Self { trail: Trail::new(&[stroke], &stage), curve, strings, stage }
    }
}

impl Scene for Single {
    fn paint(&self, picture: &mut Picture, moment: Moment, _: Rotation) {
        let reach = (0, moment.progress);
        let layers = self.curve.layer_positions(moment.progress);
        let outer = self.stage.scaffolding(moment.staying());
        let inner = self.stage.scaffolding(moment.building());
        picture.static_layer =
            self.strings.as_ref().map(|strings| strings.static_layer(reach, moment.strung()));
        self.trail.glow(picture, reach, moment.arrived());
        outer.polygon(picture, layers.layer(0), moment.polygon_drawn());
        inner.layer_lines(picture, &layers);
        outer.control_points(picture, layers.layer(0), moment.polygon_drawn());
        self.trail.line(picture, reach, moment.arrived());
        inner.layer_points(picture, &layers);
        self.stage.pen_tip(picture, layers.drawing_point(), moment);
    }

    fn linger(&self, picture: &mut Picture, age: f64, _: Rotation) {
        self.trail.linger(picture, age);
    }

    fn in_hand(&self, progress: f64) -> (Bezier<Weighted>, f64) {
        (self.curve.clone(), progress)
    }

    fn curves(&self) -> Vec<Listed> {
        vec![Listed::plane(Stroke::DEFAULT_WIDTH, self.curve.clone())]
    }

    fn drawing(&self) -> Option<Drawing> {
        Some(Drawing {
            canvas: self.stage.size.rect().max,
            strokes: Stroke::approximating(&self.curve, Stroke::DEFAULT_WIDTH),
        })
    }
}
