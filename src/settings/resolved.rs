//! Settings once they have been checked and their defaults filled in, and the show that they give.

use std::path::PathBuf;
use std::sync::Arc;

use crate::drawing::Drawing;
use crate::picture::{Appearance, Size};
use crate::show::{
    ClockSettings, Degrees, Night, Player, Playlist, SceneKind, SceneTime, Show, ShowSettings,
};
use crate::support::time_of_day::{Hours, LocalTime};
use crate::support::typed_number::TypedNumber;

/// All that decides what plays and how it looks. The show and the panel are both made from it.
#[derive(Clone, Debug)]
pub struct Resolved {
    /// What plays while no drawings do, with y counting downward.
    pub scenes: Playlist,
    /// The kinds and the degrees that `scenes` has, or would have if it were not a given curve.
    pub kinds: Vec<SceneKind>,
    pub degrees: Degrees,
    /// The drawings that are to play in place of `scenes`.
    pub files: Vec<PathBuf>,
    pub y_up: bool,
    /// The seconds in which t runs from 0 to 1, or `None` for each scene's own time.
    pub duration: Option<f64>,
    pub speed: f64,
    pub appearance: Appearance,
    pub hours: Hours,
    pub has_small_clock: bool,
    pub night: Option<Night>,
    pub monitor: Option<String>,
    pub start: Start,
}

/// How a show begins. A show that is playing takes no notice of a change to these.
#[derive(Clone, Copy, Debug)]
pub struct Start {
    pub seed: Option<u64>,
    /// The time of day to pretend that it is.
    pub now: Option<LocalTime>,
    pub size: Option<Size>,
    pub time: Option<f64>,
    pub t: Option<TypedNumber>,
    pub fps: Option<u32>,
    pub is_paused: bool,
}

impl Resolved {
    /// The playlist of these drawings, or with none of the scenes, with y counting as was asked.
    pub fn playlist(&self, drawings: &[Arc<Drawing>]) -> Playlist {
        let playlist = match drawings {
            [] => self.scenes.clone(),
            _ => Playlist::Drawings(drawings.to_vec()),
        };
        if self.y_up { playlist.flipped() } else { playlist }
    }

    /// The settings of a show from this seed, at whose second 0 the time of day is `origin`.
    pub fn show_settings(&self, playlist: Playlist, seed: u64, origin: LocalTime) -> ShowSettings {
        let Self { duration, hours, has_small_clock, night, .. } = *self;
        let clock = ClockSettings { origin, hours, has_small_clock, night };
        ShowSettings { seed, duration, playlist, clock }
    }

    /// The show of a playlist. `chance` and `now` stand in for a seed and a time that were not given.
    pub fn show(&self, playlist: Playlist, size: Size, chance: u64, now: LocalTime) -> Show {
        let origin = self.start.now.unwrap_or(now);
        let settings = self.show_settings(playlist, self.start.seed_or(chance), origin);
        let mut show = Show::new(settings, size, self.appearance.clone());
        let time = self.start.chosen_time(&show).unwrap_or(0.0);
        show.set_local_time(time, show.local_time(time));
        show
    }
}

impl Start {
    /// The seed that was given, or else one from this random number.
    pub fn seed_or(&self, chance: u64) -> u64 {
        // A new seed is short enough to read off the screen and type again.
        self.seed.unwrap_or(chance % 1_000_000)
    }

    /// The scene that `time` falls in.
    pub fn scene(&self, show: &Show) -> u64 {
        show.locate(self.time.unwrap_or(0.0)).0
    }

    /// The second of the show that `time` and `t` name, if either is given.
    pub fn chosen_time(&self, show: &Show) -> Option<f64> {
        self.t.map(|t| show.time_at(self.scene(show), t.value)).or(self.time)
    }

    /// A player of the show, at the moment that is asked for.
    pub fn player(&self, show: Show) -> Player {
        // The very start of the show is an empty screen, which is no picture to pause on.
        let usual = if self.is_paused { show.time_at(0, SceneTime::POSTER_T) } else { 0.0 };
        let time = self.chosen_time(&show).unwrap_or(usual);
        let player = Player::new(show, time, self.is_paused);
        if self.now.is_some() { player.pretending() } else { player }
    }
}
