//! The show: scenes, one after another, for ever.
//!
//! A frame is a pure function of the settings, the time, the size and the appearance. The time of
//! day is the time after [`ClockSettings::origin`]. [`Show`] caches the last few scenes, but only
//! for speed.

#![cfg(feature = "program")]

mod clock;
mod degrees;
mod glide;
mod nd_curve;
mod paint;
mod playback;
mod random_curve;
mod rng;
mod scene;
pub mod scenes;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::curve::{Point, lerp};
use crate::drawing::{Drawing, Stroke};
use crate::picture::{Appearance, Picture, Rotation, Size, Style};
use crate::support::time_of_day::LocalTime;
pub use clock::{ClockSettings, Night};
pub use degrees::Degrees;
pub use nd_curve::{MAX_WEIGHT, NdCurve};
pub use playback::player::Player;
pub use playback::playlist::{DEFAULT_DURATION, Playlist};
use playback::timeline::Timeline;
pub use playback::timeline::{SceneTime, Timing};
pub use random_curve::Family;
pub use rng::seeded_rng;
use scene::SceneContext;
pub use scene::{Scene, SceneKind, SceneOptions};

/// The settings that decide what happens in a show.
#[derive(Clone, Debug, PartialEq)]
pub struct ShowSettings {
    pub seed: u64,
    /// The seconds in which t runs from 0 to 1, if the user gave a duration.
    pub duration: Option<f64>,
    pub playlist: Playlist,
    pub clock: ClockSettings,
}

/// A show, which can give its frame at any time.
#[derive(Clone)]
pub struct Show {
    settings: ShowSettings,
    timeline: Timeline,
    size: Size,
    appearance: Appearance,
    /// How the user has turned scenes in space.
    pub rotation: Rotation,
    /// The time of day at which [`scene`](Self::scene) gives its scenes.
    now: LocalTime,
    /// Scenes made for this size and appearance, by index, the newest last.
    recent: VecDeque<(u64, Arc<dyn Scene>)>,
}

impl Show {
    /// Creates a show. No scene is made until a frame needs the scene.
    pub fn new(settings: ShowSettings, size: Size, appearance: Appearance) -> Self {
        let timeline = Timeline::new(settings.playlist.cycle(settings.duration));
        let rotation = Rotation::default();
        let now = settings.clock.origin;
        Self { settings, timeline, size, appearance, rotation, now, recent: VecDeque::new() }
    }

    /// The settings that decide what happens in the show.
    pub fn settings(&self) -> &ShowSettings {
        &self.settings
    }

    /// The size of the show's frames.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The show's appearance.
    pub fn appearance(&self) -> &Appearance {
        &self.appearance
    }

    /// Refits the same scenes to another size.
    pub fn resize(&mut self, size: Size) {
        if size != self.size {
            self.size = size;
            self.recent.clear();
        }
    }

    /// Changes the show's appearance.
    pub fn restyle(&mut self, change: impl FnOnce(&mut Appearance)) {
        change(&mut self.appearance);
        self.recent.clear();
    }

    /// The time of day at this second of the show.
    pub fn local_time(&self, time: f64) -> LocalTime {
        self.settings.clock.origin.after(time)
    }

    /// Says that the show is at this second, and that the time of day there is `now`.
    pub fn set_local_time(&mut self, time: f64, now: LocalTime) {
        self.settings.clock.origin = now.after(-time);
        self.now = now;
    }

    /// Whether the frame at `time` shows a clock.
    pub fn shows_clock(&self, time: f64) -> bool {
        let (index, _) = self.locate(time);
        self.settings.clock.has_small_clock
            || self.is_clock(index)
            || self.is_clock(index.saturating_sub(1))
    }

    /// Whether scene `index` is the large clock.
    pub fn is_clock(&self, index: u64) -> bool {
        self.kind(index) == Some(scenes::clock::KIND)
    }

    /// The index of the scene that plays at `time`, and the time within that scene.
    pub fn locate(&self, time: f64) -> (u64, SceneTime) {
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

    /// The kind of scene `index`, if the show makes its scenes up.
    pub fn kind(&self, index: u64) -> Option<SceneKind> {
        let Playlist::Random(order, _) = &self.settings.playlist else { return None };
        Some(order.kind(self.settings.seed, index).0)
    }

    /// Scene `index`, from the cache or newly made.
    pub fn scene(&mut self, index: u64) -> Arc<dyn Scene> {
        let position = self.recent.iter().position(|(made, _)| *made == index);
        let position = position.unwrap_or_else(|| self.make_scene(index));
        let (_, scene) = &mut self.recent[position];
        if let Some(timed) = scene.at_time(self.now, self.settings.clock.hours) {
            *scene = timed;
        }
        Arc::clone(scene)
    }

    /// Makes scene `index`, and returns its position among the recent scenes.
    fn make_scene(&mut self, index: u64) -> usize {
        let (_, timing) = self.schedule(index);
        let seed = self.settings.seed;
        let context = SceneContext::new(self.size, self.appearance.clone(), timing, seed, index);
        self.recent.retain(|(made, _)| made.abs_diff(index) <= 1);
        self.recent.push_back((index, self.settings.playlist.scene(seed, index, context)));
        self.recent.len() - 1
    }

    /// Scene `index` as a drawing for a `.bezier` file, if the scene can be saved as a drawing.
    pub fn drawing(&mut self, index: u64) -> Option<Drawing> {
        match &self.settings.playlist {
            Playlist::Given(given) if given.dimensions <= 2 => Some(Drawing::with_canvas(
                Stroke::approximating(&given.curve.map_positions(Point::resized), given.width),
            )),
            _ => self.scene(index).drawing(),
        }
    }

    /// The frame at `time`.
    pub fn picture(&mut self, time: f64) -> Picture {
        self.picture_within(0..=u64::MAX, time)
    }

    /// The frame at `time`, as if the show had only these scenes.
    pub fn picture_within(&mut self, scenes: RangeInclusive<u64>, time: f64) -> Picture {
        let (index, scene_time) = self.locate(time);
        self.now = self.local_time(time);
        let clock = self.settings.clock;
        let brightness = self.appearance.brightness
            * clock.night.map_or(1.0, |night| night.brightness(self.now));
        let mut picture = Picture::dimmed(self.size, self.appearance.theme.background, brightness);
        // The first of the two scenes between which the show is changing.
        let leaving = if scene_time.departure > 0.0 && index < *scenes.end() {
            Some(index)
        } else if scene_time.entrance < SceneTime::ARRIVAL.entrance && index > *scenes.start() {
            Some(index - 1)
        } else {
            None
        };
        if !leaving.is_some_and(|leaving| self.paint_glide(&mut picture, leaving, time)) {
            self.scene(index).paint(&mut picture, scene_time, self.rotation);
        }
        if clock.has_small_clock {
            // The small clock gives way to the large one.
            let [before, after] =
                [index.saturating_sub(1), index].map(|index| f64::from(!self.is_clock(index)));
            let opacity = lerp(before, after, scene_time.entrance);
            clock::small::paint(
                &mut picture,
                &self.appearance.theme,
                self.now,
                clock.hours,
                opacity,
            );
        }
        picture
    }

    /// Adds the glide from scene `index` into the next, if there is one. Returns whether there is.
    fn paint_glide(&mut self, picture: &mut Picture, index: u64, time: f64) -> bool {
        // The plain style is a plotter, which draws one curve and then the next.
        if self.appearance.style == Style::Plain {
            return false;
        }
        let old = self.scene(index);
        let Some(rider) = old.rider() else { return false };
        let new = self.scene(index + 1);
        let Some(wireframe) = new.opening(self.rotation) else { return false };
        let (start, new_timing) = self.schedule(index + 1);
        let fraction = self.schedule(index).1.glide_fraction(new_timing, time - start);
        glide::paint(picture, rider, &wireframe, fraction);
        true
    }
}
