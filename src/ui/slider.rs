//! Sliders, which map a knob's position to a number.

use super::canvas::Canvas;
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Side, Strips};

/// The number of key presses that take a slider from end to end.
pub const NOTCHES: usize = 24;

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
        let notch = (self.position(model) * NOTCHES as f64).round() + notches as f64;
        self.slide(model, notch / NOTCHES as f64);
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
        let (knob, track) = self.track(slider.knob_size, bounds);
        let centre = track.min.lerp(track.max, slider.position(model));
        self.line(track.min, centre, 0.28 * knob, self.palette.trail);
        self.dot(centre, knob, self.palette.trail);
        self.add_target(bounds, target(slider, track));
    }

    /// Draws the sliders for the two ends of a range on one track. A press takes the nearer knob.
    pub fn range_slider<Model>(
        &mut self,
        ends: [Slider<Model>; 2],
        model: &Model,
        mut bounds: Rect,
        target: impl Fn(usize, Rect) -> Target,
    ) {
        let (knob, track) = self.track(ends[0].knob_size, bounds);
        let [low, high] = ends.map(|end| track.min.lerp(track.max, end.position(model)));
        self.line(low, high, 0.28 * knob, self.palette.trail);
        self.dot(low, knob, self.palette.trail);
        self.dot(high, knob, self.palette.trail);
        let left = bounds.cut(Side::Left, low.x().midpoint(high.x()) - bounds.min.x());
        self.add_target(left, target(0, track));
        self.add_target(bounds, target(1, track));
    }

    /// Draws an empty track. Returns the knob's width in ems, and the line that its centre runs on.
    fn track(&mut self, knob_size: f64, bounds: Rect) -> (f64, Rect) {
        let knob = knob_size.max(0.5 * self.metrics.min_target / self.em);
        let half_knob = xy(knob * self.em / 2.0, 0.0);
        let track =
            Rect::new(bounds.at(xy(0.0, 0.5)) + half_knob, bounds.at(xy(1.0, 0.5)) - half_knob);
        self.line(track.min, track.max, 0.28 * knob, self.grey(0.15));
        (knob, track)
    }
}
