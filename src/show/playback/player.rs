//! The playback position in the show, and the ways to move it.

use crate::curve::{Bezier, Weighted};
use crate::picture::Picture;
use crate::show::clock::face::GLIDE_START;
use crate::show::{SceneTime, Show, ShowSettings};
use crate::support::time_of_day::LocalTime;
use crate::ui::input::{DragTracker, Input};

/// The progress by which a scene shows what it is.
const PREVIEW_PROGRESS: f64 = 0.45;

/// Plays a show.
pub struct Player {
    pub show: Show,
    pub paused: bool,
    /// The seconds of the show that pass in one real second.
    pub speed: f64,
    time: f64,
    /// The second of the minute that a clock shows. It stays while the show does not move on.
    clock_second: f64,
    /// The time of day at which the window opened, if the user gave one in place of the real time.
    pretended_start: Option<LocalTime>,
    drag_tracker: DragTracker,
}

impl Player {
    /// Starts this many seconds into the show.
    pub fn new(show: Show, time: f64, paused: bool) -> Self {
        let clock_second = show.local_time(time).second();
        let drag_tracker = DragTracker::default();
        Self { show, paused, time, speed: 1.0, clock_second, pretended_start: None, drag_tracker }
    }

    /// Has the time of day run on from the show's own, in place of the real time.
    pub fn pretending(self) -> Self {
        Self { pretended_start: Some(self.show.local_time(self.time)), ..self }
    }

    /// Sets the clocks, for a window that has been open for this long. `real` is asked only if need be.
    ///
    /// While the show `is_held`, a clock's construction stands still, but its digits keep the time.
    pub fn keep_time(&mut self, open_for: f64, is_held: bool, real: impl FnOnce() -> LocalTime) {
        if !self.needs_time_of_day() {
            return;
        }
        let now = self.pretended_start.map_or_else(real, |start| start.after(open_for));
        self.clock_second = if is_held { self.clock_second.min(GLIDE_START) } else { now.second() };
        self.show.set_local_time(self.time, now.with_second(self.clock_second));
    }

    /// Whether the frame depends on the time of day.
    pub fn needs_time_of_day(&self) -> bool {
        self.show.settings().clock.night.is_some() || self.show.shows_clock(self.time)
    }

    /// Plays from the start of this scene.
    pub fn play_from(&mut self, index: u64) {
        self.time = self.show.schedule(index).0;
        self.paused = false;
    }

    /// Goes on with other settings, from the same point of the same scene.
    pub fn change(&mut self, settings: ShowSettings) {
        let (index, scene_time) = self.position();
        let rotation = self.show.rotation;
        self.show = Show::new(settings, self.show.size(), self.show.appearance().clone());
        self.show.rotation = rotation;
        let (start, timing) = self.show.schedule(index);
        self.time = start + timing.seconds_to(scene_time);
    }

    /// Goes well into the next scene that passes `is_wanted`, if one comes soon. It may be this scene.
    pub fn preview(&mut self, is_wanted: impl Fn(&Show, u64) -> bool) {
        const SOON: u64 = 100;
        let (current, scene_time) = self.position();
        match (current..current + SOON).find(|&index| is_wanted(&self.show, index)) {
            Some(index) if index != current || scene_time.progress < PREVIEW_PROGRESS => {
                self.time = self.show.time_at(index, PREVIEW_PROGRESS)
            }
            _ => {}
        }
    }

    /// Lets real time pass.
    pub fn advance(&mut self, seconds: f64) {
        if !self.paused {
            self.time += seconds * self.speed;
        }
    }

    /// The playback position, in seconds from the start of the show.
    pub fn time(&self) -> f64 {
        self.time
    }

    /// The scene that is playing, and the time within it.
    pub fn position(&self) -> (u64, SceneTime) {
        self.show.locate(self.time)
    }

    /// The index of the scene that is playing.
    pub fn scene_index(&self) -> u64 {
        self.position().0
    }

    /// The frame at this position.
    pub fn picture(&mut self) -> Picture {
        self.show.picture(self.time)
    }

    /// Goes to the start of the scene that is `step` scenes on.
    pub fn skip(&mut self, step: i64) {
        let (index, scene_time) = self.position();
        let target = index.saturating_add_signed(step);
        let (start, timing) = self.show.schedule(target);
        // Before its arrival a scene may still show the figure before it, which was not asked for.
        // It is then nearly empty, so while paused it is shown as far along as the one left behind.
        self.time = match (self.paused, step) {
            (false, _) => start + timing.seconds_to(SceneTime::ARRIVAL),
            (true, 0) => self.show.time_at(target, 0.0),
            (true, _) => self.show.time_at(target, scene_time.progress),
        };
    }

    /// The progress of the scene that is playing, from 0 to 1. A clock's is its way through the minute.
    pub fn progress(&self) -> f64 {
        let (index, scene_time) = self.position();
        if self.show.is_clock(index) {
            self.clock_second / GLIDE_START
        } else {
            scene_time.progress
        }
    }

    /// Goes to this progress of the scene that is playing, stopping at either end.
    pub fn seek(&mut self, progress: f64) {
        let (index, progress) = (self.scene_index(), progress.clamp(0.0, 1.0));
        if self.show.is_clock(index) {
            self.clock_second = progress * GLIDE_START;
        } else {
            self.time = self.show.time_at(index, progress);
        }
    }

    /// Turns the view of a scene in space as the mouse is dragged.
    pub fn follow_pointer(&mut self, input: &Input) {
        if let Some((by, shift)) = self.drag_tracker.follow(input) {
            self.show.rotation.drag(by / self.show.size().shorter_side(), shift);
        }
    }

    /// The curve under the pen, and its t.
    pub fn current_curve(&mut self) -> (Bezier<Weighted>, f64) {
        let (index, scene_time) = self.position();
        self.show.scene(index).current_curve(scene_time.progress)
    }

    /// The readout's text: the seed, the scene, the degree, t and the frame rate.
    pub fn readout(&mut self, frame_rate: f64) -> String {
        let index = self.scene_index();
        let (curve, t) = self.current_curve();
        let pace = if self.paused { "paused".to_owned() } else { format!("{frame_rate:.0} fps") };
        let seed = self.show.settings().seed;
        let number = index + 1;
        let degree = curve.degree();
        format!("seed {seed}  ·  scene {number}  ·  degree {degree}  ·  t = {t:.2}  ·  {pace}")
    }
}
