//! Painting a scene's strings as they pile up, as a light passes through them, and as they leave.
//!
//! Strings that stay still are painted once. Those that move or shine are painted afresh at each
//! change, which is dear on the processor, so only some of them do.

use std::ops::Range;
use std::sync::Arc;

use crate::picture::{Colour, Mark, Palette, Picture, StaticLayer, smoothstep};
use crate::show::glide::SETTING_OFF;
use crate::show::paint::exposure::for_each_segment;
use crate::show::paint::light::{self, Light};
use crate::show::paint::trail::StrokePosition;
use crate::show::playback::timeline::SceneTime;
use crate::show::scene::SceneContext;

/// How much string may shine at once, and how much may ride, in lengths of the screen's shorter side.
const SHINING_LENGTH: f64 = 70.0;
const RIDING_LENGTH: f64 = 250.0;
/// What each straight part of a string costs a painter besides its length, in the same units.
const OVERHEAD: f64 = 0.03;
/// Where only some strings stand for all, they make up for the others to this power. All of the
/// light in a few strings would look harsh.
const COMPENSATION: f64 = 0.8;

/// Every string of one scene, in the order in which they appear.
pub struct Strings {
    marks: Arc<[Mark]>,
    steps: Vec<Step>,
    /// What it costs to paint them all, in lengths of the screen's shorter side.
    length: f64,
    background: Colour,
    /// Whether they are dark on a light background.
    is_ink: bool,
}

/// The strings that appear together.
struct Step {
    appears_at: StrokePosition,
    marks: Range<usize>,
}

impl Strings {
    /// Takes the marks, in linear colours, and for each the pen's position when it appears.
    pub fn new(marks: Vec<Mark>, times: &[StrokePosition], context: &SceneContext) -> Self {
        let mut steps: Vec<Step> = Vec::new();
        for alike in times.chunk_by(|a, b| a == b) {
            let first = steps.last().map_or(0, |step| step.marks.end);
            steps.push(Step { appears_at: alike[0], marks: first..first + alike.len() });
        }
        let side = context.size.shorter_side();
        let mut length = 0.0;
        for mark in &marks {
            for_each_segment(mark, |from, to| length += OVERHEAD + from.distance(to) / side);
        }
        let Palette { background, is_light, .. } = context.palette;
        Self { marks: marks.into(), steps, length, background, is_ink: is_light }
    }

    /// Adds the strings as they stand at this time of their scene, with the pen at this position.
    pub fn paint(&self, picture: &mut Picture, position: StrokePosition, scene_time: SceneTime) {
        self.paint_faded(picture, position, scene_time.strings_opacity());
        if let Some(light) = Light::at(scene_time) {
            self.paint_light(picture, light.stepped());
        }
    }

    /// Adds the strings that have appeared by this position of the pen, at this opacity.
    pub fn paint_faded(&self, picture: &mut Picture, position: StrokePosition, opacity: f64) {
        let count = self.steps.partition_point(|step| step.appears_at <= position);
        let shown = self.steps[..count].last().map_or(0, |step| step.marks.end);
        picture.add_static_layer(StaticLayer::new(&self.marks, shown, self.background, opacity));
    }

    /// Adds the strings at this fraction of a glide. `carry` moves the strings that appeared at a t.
    ///
    /// Before the glide sets off, the whole set gives way to a thinner one, which thins further as
    /// it goes.
    pub fn paint_riding(
        &self,
        picture: &mut Picture,
        fraction: f64,
        carry: impl Fn(f64, &mut [Mark]),
    ) {
        let still_opacity = 1.0 - smoothstep(fraction, 0.0, 1.7 * SETTING_OFF);
        let still = StaticLayer::new(&self.marks, self.marks.len(), self.background, still_opacity);
        let remaining = smoothstep(fraction, 1.0, 0.55).powi(2);
        let strength = f64::from(1.0 - still.weight()) * remaining;
        picture.add_static_layer(still);

        let stride = stride_for(self.length / RIDING_LENGTH);
        let alternate_opacity = 1.0 - smoothstep(fraction, 0.35, 0.6);
        let gain = (2.0 * stride as f64 / (1.0 + alternate_opacity)).powf(COMPENSATION);
        let mut marks = Vec::new();
        for (number, step) in self.steps.iter().step_by(stride).enumerate() {
            let share = if number % 2 == 0 { 1.0 } else { alternate_opacity };
            let added = self.copy_step(step, strength * share * gain, &mut marks);
            if !added.is_empty() {
                carry(step.appears_at.t, added);
            }
        }
        self.paint_afresh(picture, marks);
    }

    fn paint_light(&self, picture: &mut Picture, light: Light) {
        let stride = stride_for(self.length * light::BREADTH / SHINING_LENGTH);
        let compensation = (stride as f64).powf(COMPENSATION);
        let mut marks = Vec::new();
        for (index, step) in self.steps.iter().enumerate().step_by(stride) {
            let along = (index as f64 + 0.5) / self.steps.len() as f64;
            self.copy_step(step, compensation * light.gain_at(along, self.is_ink), &mut marks);
        }
        self.paint_afresh(picture, marks);
    }

    /// Adds a step's strings to `marks` with their opacity multiplied by `gain`, and returns them.
    fn copy_step<'a>(&self, step: &Step, gain: f64, marks: &'a mut Vec<Mark>) -> &'a mut [Mark] {
        let first = marks.len();
        if gain > 0.0 {
            marks.extend_from_slice(&self.marks[step.marks.clone()]);
        }
        for mark in &mut marks[first..] {
            mark.recolour(|colour| Colour {
                alpha: (colour.alpha * gain as f32).min(1.0),
                ..colour
            });
        }
        &mut marks[first..]
    }

    fn paint_afresh(&self, picture: &mut Picture, mut marks: Vec<Mark>) {
        marks.retain(|mark| mark.pen().is_some_and(|pen| pen.colour.is_visible()));
        let count = marks.len();
        picture.add_static_layer(StaticLayer::new(&marks.into(), count, self.background, 1.0));
    }
}

/// One step in so many is taken, where all of them would be `excess` times too dear.
fn stride_for(excess: f64) -> usize {
    (excess.ceil() as usize).max(1)
}
