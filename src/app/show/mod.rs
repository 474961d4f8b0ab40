//! The show on screen, which always plays what its settings resolve to.

pub mod bar;
pub mod keys;

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Result;

use super::loading::{Loading, Purpose};
use super::settings::kept::KeptSettings;
use crate::drawing::{Drawing, Opened};
use crate::picture::Size;
use crate::platform::PendingDrawings;
use crate::settings::Settings;
use crate::show::Player;

/// How often, in seconds, a paused show looks at the time: for a clock, and for dimming at night.
const CLOCK_INTERVAL: f64 = 0.9;
const NIGHT_INTERVAL: f64 = 10.0;

/// A player, and the settings that it follows. Its look changes only by way of those settings.
pub struct LiveShow {
    pub player: Player,
    settings: KeptSettings,
    loaded: Loaded,
}

/// The outcome of opening the files that the settings name.
#[derive(Default)]
struct Loaded {
    files: Vec<PathBuf>,
    /// Empty if none of the files could be opened.
    drawings: Vec<Arc<Drawing>>,
}

/// What has become of the drawings that the settings name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DrawingsState {
    NoneNamed,
    Opening,
    Playing,
    Failed,
}

impl LiveShow {
    /// Starts the show. `drawings` are those that the settings name, if they have been tried yet.
    pub fn new(
        settings: KeptSettings,
        drawings: Option<Vec<Arc<Drawing>>>,
        size: Size,
        chance: u64,
    ) -> Self {
        let resolved = settings.resolved();
        let loaded = match drawings {
            Some(drawings) => Loaded { files: resolved.files.clone(), drawings },
            None => Loaded::default(),
        };
        let now = settings.platform().local_time();
        let show = resolved.show(resolved.playlist(&loaded.drawings), size, chance, now);
        Self { player: resolved.start.player(show), settings, loaded }
    }

    /// The settings.
    pub fn settings(&self) -> &KeptSettings {
        &self.settings
    }

    /// Changes the settings, and with them the show.
    pub fn change<T>(&mut self, change: impl FnOnce(&mut KeptSettings) -> T) -> T {
        let outcome = change(&mut self.settings);
        self.obey_settings();
        outcome
    }

    /// Takes up any change in the settings file, at once or else only if it is time to look.
    ///
    /// Returns whether the file now names another monitor.
    pub fn follow_file(&mut self, now: f64, at_once: bool) -> bool {
        if !at_once && !self.settings.is_due(now) {
            return false;
        }
        let monitor = self.settings.resolved().monitor.clone();
        if self.settings.follow() {
            self.obey_settings();
        }
        self.settings.resolved().monitor != monitor
    }

    /// Stores the choices that have been made.
    pub fn store(&mut self) -> Result<()> {
        self.settings.store()
    }

    /// What the user has not been told yet about the settings.
    pub fn take_remarks(&mut self) -> Vec<String> {
        self.settings.take_remarks()
    }

    /// What has become of the drawings that the settings name.
    pub fn drawings_state(&self) -> DrawingsState {
        let files = &self.settings.resolved().files;
        if files.is_empty() {
            DrawingsState::NoneNamed
        } else if *files != self.loaded.files {
            DrawingsState::Opening
        } else if self.loaded.drawings.is_empty() {
            DrawingsState::Failed
        } else {
            DrawingsState::Playing
        }
    }

    /// Has `loading` open any drawings that the settings name and the show lacks.
    pub fn request_drawings(&self, loading: &mut Loading) {
        let open = || self.settings.platform().open_in_background(self.settings.located_files());
        loading.follow(self.missing_files(), open);
    }

    /// Like [`request_drawings`](Self::request_drawings), for drawings that are on their way already.
    pub fn await_drawings(&self, loading: &mut Loading, pending: PendingDrawings) {
        loading.follow(self.missing_files(), || pending);
    }

    /// Plays drawings that have been opened for the show. Returns the remarks on them.
    pub fn receive(&mut self, purpose: Purpose, outcome: Result<Opened>) -> Vec<String> {
        let Opened { drawings, sources, remarks } = match outcome {
            Ok(opened) => opened,
            Err(error) => {
                if let Purpose::Named(files) = purpose {
                    self.loaded = Loaded { files, drawings: Vec::new() };
                }
                return vec![format!("{error:#}")];
            }
        };
        match purpose {
            Purpose::Named(files) => self.play(Loaded { files, drawings }, 0),
            Purpose::Keep => self.keep(sources, drawings),
            Purpose::Play | Purpose::Study => {
                self.settings.try_out(|settings| settings.files = sources.clone());
                self.play(Loaded { files: sources, drawings }, 0);
            }
        }
        remarks
    }

    /// Lets `step` seconds pass, unless the show `is_held`, and sets its clocks.
    pub fn advance(&mut self, now: f64, step: f64, is_held: bool) {
        if !is_held {
            self.player.advance(step);
        }
        let platform = self.settings.platform();
        self.player.keep_time(now, is_held || self.player.paused, || platform.local_time());
    }

    /// When a paused show must next look at the time of day, if it must.
    pub fn deadline(&self, now: f64) -> Option<f64> {
        let player = &self.player;
        if !player.paused || !player.needs_time_of_day() {
            return None;
        }
        let shows_clock = player.show.shows_clock(player.time());
        Some(now + if shows_clock { CLOCK_INTERVAL } else { NIGHT_INTERVAL })
    }

    fn missing_files(&self) -> &[PathBuf] {
        let is_opening = self.drawings_state() == DrawingsState::Opening;
        if is_opening { &self.settings.resolved().files } else { &[] }
    }

    /// Adds drawings to those that the settings name, and keeps them all.
    fn keep(&mut self, sources: Vec<PathBuf>, added: Vec<Arc<Drawing>>) {
        let mut files = self.settings.resolved().files.clone();
        let are_all_new = !sources.iter().any(|source| files.contains(source));
        let are_others_open = files == self.loaded.files;
        files.retain(|file| !sources.contains(file));
        files.extend(sources);
        self.settings.choose(&Settings { files: files.clone(), ..Settings::default() });
        let earlier = std::mem::take(&mut self.loaded).drawings;
        if are_all_new && are_others_open {
            let first_new = earlier.len() as u64;
            self.play(Loaded { files, drawings: [earlier, added].concat() }, first_new);
        } else {
            // With nothing loaded, all the files are opened afresh.
            self.obey_settings();
        }
    }

    fn play(&mut self, loaded: Loaded, first_scene: u64) {
        self.loaded = loaded;
        self.obey_settings();
        self.player.play_from(first_scene);
    }

    /// Makes the player play what the settings resolve to, from the point that it has reached.
    fn obey_settings(&mut self) {
        let resolved = self.settings.resolved();
        if self.loaded.files != resolved.files {
            self.loaded = Loaded::default();
        }
        let old = self.player.show.settings();
        let playlist = resolved.playlist(&self.loaded.drawings);
        let new = resolved.show_settings(playlist, old.seed, old.clock.origin);
        if new != *old {
            self.player.change(new);
        }
        if *self.player.show.appearance() != resolved.appearance {
            self.player.show.restyle(|appearance| *appearance = resolved.appearance.clone());
        }
        self.player.speed = resolved.speed;
    }
}
