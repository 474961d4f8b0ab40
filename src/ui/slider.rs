//! Sliders, which map a knob's position to a number.

use super::canvas::Canvas;
use crate::curve::xy;
use crate::geometry::Rect;

/// The number of key presses that take a slider from end to end.
const NOTCHES: f64 = 24.0;

/// A slider for one number in a `Model`. The knob's position runs from 0 to 1.
pub struct Slider<Model> {
    /// What a screen reader calls the slider.
    pub name: &'static str,
    /// The knob's width, in ems.
    pub knob_size: f64,
    pub get: fn(&Model) -> f64,
    pub set: fn(&mut Model, f64),
}

// Deriving `Copy` and `Clone` would require `Model` to implement them too.
impl<Model> Copy for Slider<Model> {}

impl<Model> Clone for Slider<Model> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Model> Slider<Model> {
    /// The knob's position, from 0 to 1.
    pub fn position(self, model: &Model) -> f64 {
        (self.get)(model).clamp(0.0, 1.0)
    }

    /// Moves the knob, no further than either end.
    pub fn slide(self, model: &mut Model, position: f64) {
        (self.set)(model, position.clamp(0.0, 1.0));
    }

    /// Moves the knob by this many notches.
    pub fn step(self, model: &mut Model, notches: isize) {
        let notch = (self.position(model) * NOTCHES).round() + notches as f64;
        self.slide(model, notch / NOTCHES);
    }
}

impl<Target: Copy + Default> Canvas<Target> {
    /// Draws a slider in the strip `bounds`. `target` is given the slider and its track.
    pub fn slider<Model>(
        &mut self,
        slider: Slider<Model>,
        model: &Model,
        bounds: Rect,
        target: impl FnOnce(Slider<Model>, Rect) -> Target,
    ) {
        let knob = slider.knob_size.max(0.5 * self.metrics.min_target / self.em);
        let half_knob = xy(knob * self.em / 2.0, 0.0);
        let start = bounds.at(xy(0.0, 0.5)) + half_knob;
        let end = bounds.at(xy(1.0, 0.5)) - half_knob;
        let centre = start.lerp(end, slider.position(model));
        self.line(start, end, 0.28 * knob, self.grey(0.15));
        self.line(start, centre, 0.28 * knob, self.palette.trail);
        self.dot(centre, knob, self.palette.trail);
        self.add_target(bounds, target(slider, Rect::new(start, end)));
    }
}
