//! The playback position in the show, and the ways to move it.

use super::{Playlist, SceneTime, Show, ShowSettings};
use crate::curve::{Bezier, Weighted};
use crate::picture::Picture;
use crate::ui::input::{DragTracker, Input};

const MIN_SPEED: f64 = 1.0 / 16.0;
const MAX_SPEED: f64 = 16.0;
/// The progress by which a scene shows what it is.
const PREVIEW_PROGRESS: f64 = 0.45;

/// Plays a show.
pub struct Player {
    pub show: Show,
    pub paused: bool,
    time: f64,
    speed: f64,
    drag_tracker: DragTracker,
}

impl Player {
    /// Starts this many seconds into the show.
    pub fn new(show: Show, time: f64, paused: bool) -> Self {
        Self { show, paused, time, speed: 1.0, drag_tracker: DragTracker::default() }
    }

    /// Plays another playlist, from its start.
    pub fn play(&mut self, playlist: Playlist) {
        let settings = ShowSettings { playlist, ..self.show.settings().clone() };
        self.show = Show::new(settings, self.show.size(), self.show.appearance().clone());
        self.time = 0.0;
        self.paused = false;
    }

    /// Plays the show with other settings, from the same point of the same scene.
    pub fn change(&mut self, change: impl FnOnce(&mut ShowSettings)) {
        let (index, scene_time) = self.position();
        let mut settings = self.show.settings().clone();
        change(&mut settings);
        self.show = Show::new(settings, self.show.size(), self.show.appearance().clone());
        let (start, timing) = self.show.schedule(index);
        self.time = start + timing.seconds_to(scene_time);
        self.speed = 1.0;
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
        // A scene starts empty, so while paused it is shown as far along as the one left behind.
        self.time = match (self.paused, step) {
            (false, _) => self.show.schedule(target).0,
            (true, 0) => self.show.time_at(target, 0.0),
            (true, _) => self.show.time_at(target, scene_time.progress),
        };
    }

    /// The progress of the scene that is playing, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.position().1.progress
    }

    /// Goes to this progress of the scene that is playing, stopping at either end.
    pub fn seek(&mut self, progress: f64) {
        self.time = self.show.time_at(self.scene_index(), progress.clamp(0.0, 1.0));
    }

    /// Turns the view of a scene in space as the mouse is dragged.
    pub fn follow_pointer(&mut self, input: &Input) {
        if let Some((by, shift)) = self.drag_tracker.follow(input) {
            self.show.rotation.drag(by / self.show.size().shorter_side(), shift);
        }
    }

    /// Multiplies the speed by `factor`, within limits, and returns the new speed.
    pub fn change_speed(&mut self, factor: f64) -> f64 {
        self.speed = (self.speed * factor).clamp(MIN_SPEED, MAX_SPEED);
        self.speed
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
