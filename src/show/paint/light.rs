//! The slow light that passes through a finished figure, in the order in which it was drawn.

use crate::curve::{Point, lerp};
use crate::picture::{Pen, Picture, smoothstep};
use crate::show::paint::trail;
use crate::show::playback::timeline::SceneTime;
use crate::show::scene::SceneContext;

/// The fraction of a figure that the light is on at once.
pub const BREADTH: f64 = 0.2;
/// What is added in the middle of the band, as a multiple of a string's own light or ink. Strings
/// of ink are stronger to begin with.
const GAIN: f64 = 5.0;
const INK_GAIN: f64 = 2.0;
/// The fraction of the rest by which the construction has nearly faded, and the light sets out.
const START: f64 = 0.08;
/// On still strings the light crosses a figure in this many steps, which is about 25 a second.
/// Each step makes the software painter repaint much of the figure.
const STEPS: f64 = 80.0;
/// The width of the light where it crosses the trail, against the width of the trail's glow.
const BEAD_WIDTH: f64 = 3.2;

/// The light at one moment.
#[derive(Clone, Copy)]
pub struct Light {
    /// The light's middle. It starts a little before 0, and ends a little after 1.
    middle: f64,
}

impl Light {
    /// The light at this time of a scene, if it is on its way.
    pub fn at(scene_time: SceneTime) -> Option<Self> {
        let travelled = (scene_time.rest - START) / (1.0 - START);
        let middle = lerp(-BREADTH / 2.0, 1.0 + BREADTH / 2.0, travelled);
        (0.0 < travelled && travelled < 1.0).then_some(Self { middle })
    }

    /// The light at the nearest of its steps.
    pub fn stepped(self) -> Self {
        Self { middle: (self.middle * STEPS).round() / STEPS }
    }

    /// What it adds to a string from this fraction of the figure, as a multiple of the string's own.
    pub fn gain_at(self, along: f64, is_ink: bool) -> f64 {
        self.strength_at(along) * if is_ink { INK_GAIN } else { GAIN }
    }

    /// How strongly, from 0 to 1, it lights what was drawn at this fraction of the figure.
    fn strength_at(self, along: f64) -> f64 {
        smoothstep((along - self.middle).abs(), BREADTH / 2.0, 0.0)
    }

    /// Adds the light where it crosses a trail, if the style has a glow.
    pub fn paint_bead(
        self,
        picture: &mut Picture,
        context: &SceneContext,
        point_at: impl Fn(f64) -> Point,
    ) {
        let Some(glow) = trail::glow_pen(context) else { return };
        let t = self.middle.clamp(0.0, 1.0);
        let glow = glow.faded(self.strength_at(t));
        picture.dot(point_at(t), Pen { width: BEAD_WIDTH * glow.width, ..glow });
        picture.dot(
            point_at(t),
            Pen { colour: context.palette.trail.faded(glow.colour.alpha.into()), ..glow },
        );
    }
}
