//! The show: scenes, one after another, for ever.
//!
//! A frame is a pure function of the settings, the time, the size and the look. [`Show`] keeps
//! the last few scenes it made, but only to be quick.

mod chain;
mod degrees;
mod drawn;
mod figure;
mod listed;
mod mix;
mod programme;
mod scene;
mod single;
mod sketch;
mod space;
mod strings;
#[cfg(test)]
mod tests;
mod timeline;
mod trail;

use std::collections::VecDeque;
use std::sync::Arc;

use crate::curve::Point;
use crate::drawing::{Drawing, Stroke};
use crate::picture::{Appearance, Picture, Rotation, Size, smoothstep};
pub use degrees::Degrees;
pub use listed::{Listed, MAX_WEIGHT};
pub use mix::Kind;
pub use programme::{Programme, Recipe};
pub use scene::Scene;
use scene::Stage;
use timeline::Timeline;
pub use timeline::{Moment, Timing};

/// How many earlier scenes may still leave something on screen.
const LINGERING: u64 = 4;

/// What happens in a show.
#[derive(Clone, Debug)]
pub struct Settings {
    pub seed: u64,
    /// The seconds in which t runs from 0 to 1, if the user chose them.
    pub duration: Option<f64>,
    pub programme: Programme,
}

#[derive(Clone)]
pub struct Show {
    settings: Settings,
    timeline: Timeline,
    size: Size,
    appearance: Appearance,
    /// How the user has turned scenes in space.
    pub turn: Rotation,
    /// Scenes made for this size and look, by index, the newest last.
    recent: VecDeque<(u64, Arc<dyn Scene>)>,
}

impl Show {
    pub fn new(settings: Settings, size: Size, appearance: Appearance) -> Self {
        let timeline = Timeline::new(settings.programme.round(settings.duration));
        Self {
            settings,
            timeline,
            size,
            appearance,
            turn: Rotation::default(),
            recent: VecDeque::new(),
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn appearance(&self) -> &Appearance {
        &self.appearance
    }

    pub fn resize(&mut self, size: Size) {
        if size != self.size {
            self.size = size;
            self.recent.clear();
        }
    }

    pub fn restyle(&mut self, change: impl FnOnce(&mut Appearance)) {
        change(&mut self.appearance);
        self.recent.clear();
    }

    /// The scene that plays at `time`, and the moment in it.
    pub fn locate(&self, time: f64) -> (u64, Moment) {
        self.timeline.locate(time)
    }

    /// The second at which scene `index` starts, and its timing.
    pub fn schedule(&self, index: u64) -> (f64, Timing) {
        self.timeline.scene(index)
    }

    /// The time at which scene `index` has made this much progress.
    pub fn time_at(&self, index: u64, progress: f64) -> f64 {
        let (start, timing) = self.schedule(index);
        start + timing.seconds_at(progress)
    }

    pub fn scene(&mut self, index: u64) -> Arc<dyn Scene> {
        if let Some((_, scene)) = self.recent.iter().find(|(made, _)| *made == index) {
            return Arc::clone(scene);
        }
        let stage = Stage::new(
            self.size,
            self.appearance.clone(),
            self.schedule(index).1,
            self.settings.seed,
            index,
        );
        let scene = self.settings.programme.scene(self.settings.seed, index, stage);
        self.recent.retain(|(made, _)| made.abs_diff(index) <= LINGERING);
        self.recent.push_back((index, Arc::clone(&scene)));
        scene
    }

    /// Scene `index` as a `.bezier` file would hold it, if one can.
    pub fn drawing(&mut self, index: u64) -> Option<Drawing> {
        match &self.settings.programme {
            Programme::Given(given) if given.dimensions <= 2 => Some(Drawing::with_canvas(
                Stroke::approximating(&given.curve.map_positions(Point::resized), given.width),
            )),
            _ => self.scene(index).drawing(),
        }
    }

    /// The frame at `time`.
    pub fn picture(&mut self, time: f64) -> Picture {
        self.picture_since(0, time)
    }

    /// The frame at `time`, with nothing left of the scenes before `first`.
    pub fn picture_since(&mut self, first: u64, time: f64) -> Picture {
        let (index, moment) = self.locate(time);
        let mut picture = Picture::new(self.size, self.appearance.theme.background);
        for earlier in index.saturating_sub(LINGERING).max(first)..index {
            let age = (index - earlier - 1) as f64 + smoothstep(moment.entrance, 0.0, 1.0);
            self.scene(earlier).linger(&mut picture, age, self.turn);
        }
        self.scene(index).paint(&mut picture, moment, self.turn);
        picture
    }
}
