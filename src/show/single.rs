//! The plain scene: one curve, built layer by layer.

use std::sync::Arc;

use super::Moment;
use super::scene::{Scene, Stage};
use crate::curve::{Bezier, lerp};
use crate::picture::{
    Construction, Mark, Outline, Palette, Pen, Picture, Sheet, Size, Style, fade,
};

/// How many times in a curve the layers leave strings behind.
const STRING_STEPS: usize = 96;
/// In multiples of the picture's unit.
const TRAIL_WIDTH: f64 = 3.8;
const GLOW_WIDTH: f64 = 52.0;

pub struct Single {
    trail: Arc<Outline>,
    /// For the glow and the ghost, which need no fine edge.
    rough: Arc<Outline>,
    strings: Option<Arc<[Mark]>>,
    palette: Palette,
    unit: f64,
    shines: bool,
    shows_construction: bool,
}

impl Single {
    /// The scene for a curve given in pixels.
    pub fn new(curve: Bezier, stage: Stage) -> Self {
        let (look, unit) = (stage.look, stage.size.unit());
        // Strings shrink in true proportion: in a small window they lie closer together.
        let fine_unit = stage.size.shorter_side() / Size::FULL_HD.shorter_side();
        let pens = Construction { palette: &stage.palette, unit: fine_unit, opacity: 1.0 };
        let strings = (look.style == Style::Strings && look.construction).then(|| {
            let step = |step| {
                pens.strings(&curve.layers(step as f64 / STRING_STEPS as f64)).collect::<Vec<_>>()
            };
            (1..STRING_STEPS).flat_map(step).collect()
        });
        Self {
            rough: Arc::new(Outline::within(curve.clone(), 0.3)),
            trail: Arc::new(Outline::new(curve)),
            strings,
            palette: stage.palette,
            unit,
            shines: look.style >= Style::Glow,
            shows_construction: look.construction,
        }
    }

    fn glow(&self, picture: &mut Picture, t: f64, opacity: f64) {
        if self.shines {
            let strength = if self.palette.is_light { 0.16 } else { 0.62 };
            let colour = self.palette.accent.faded(strength * opacity);
            picture.curve(&self.rough, t, Pen::soft(GLOW_WIDTH * self.unit, colour));
        }
    }

    fn trail_pen(&self) -> Pen {
        Pen::crisp(TRAIL_WIDTH * self.unit, self.palette.trail)
    }
}

impl Scene for Single {
    fn paint(&self, picture: &mut Picture, moment: Moment) {
        let t = moment.progress;
        let layers = self.trail.curve().layers(t);
        let arrived = fade(moment.entrance, 0.7, 1.0);
        let staying = 1.0 - fade(moment.exit, 0.2, 0.7);
        let shown = if self.shows_construction { staying } else { 0.0 };
        let pens = |opacity| Construction { palette: &self.palette, unit: self.unit, opacity };
        // At either end the layers lie on the polygon, and would only smear its colour.
        let inner = pens(shown * arrived * (1.0 - fade(moment.exit, 0.0, 0.45)));
        let drawn = lerp(moment.entrance, fade(moment.entrance, 0.0, 1.0), 0.5);

        picture.sheet = self.strings.as_ref().map(|strings| Sheet {
            marks: Arc::clone(strings),
            shown: strings.len() / (STRING_STEPS - 1)
                * ((t * STRING_STEPS as f64) as usize).min(STRING_STEPS - 1),
            opacity: 1.0 - fade(moment.exit, 0.55, 1.0),
        });
        self.glow(picture, t, arrived);
        pens(shown).polygon(picture, layers.layer(0), drawn);
        inner.layer_lines(picture, &layers);
        pens(shown).control_points(picture, layers.layer(0), drawn);
        picture.curve(&self.trail, t, self.trail_pen().faded(arrived));
        inner.layer_points(picture, &layers);
        pens(arrived * staying).drawing_point(picture, layers.drawing_point(), self.shines);
    }

    fn linger(&self, picture: &mut Picture, age: f64) {
        let fresh = 1.0 - fade(age, 0.0, 1.0);
        let ghost =
            0.26 * 0.62_f64.powf(age - 1.0).min(1.0) * (1.0 - fresh) * (1.0 - fade(age, 3.0, 4.0));
        self.glow(picture, 1.0, fresh * fresh);
        picture.curve(
            &self.rough,
            1.0,
            Pen::crisp(2.0 * self.unit, self.palette.accent.faded(ghost)),
        );
        picture.curve(&self.trail, 1.0, self.trail_pen().faded(fresh));
    }

    fn in_hand(&self, progress: f64) -> (Bezier, f64) {
        (self.trail.curve().clone(), progress)
    }

    fn curves(&self) -> Vec<(f64, Bezier)> {
        vec![(3.0, self.trail.curve().clone())]
    }
}
