//! The settings that a window plays by, kept in step with the settings file both ways.

use std::path::PathBuf;

use anyhow::Result;

use crate::platform::Platform;
use crate::settings::{FILES, Settings, file as settings_file};

/// How often, in seconds, a window that is drawing anyway looks at the file.
const FOLLOW_INTERVAL: f64 = 0.5;
/// The keys that the panel's "Defaults" puts back: its own, and any that would overrule its own.
const LOOK_KEYS: &[&str] = &[
    "theme",
    "style",
    "duration",
    "brightness",
    "degree",
    "scenes",
    "clock",
    "hours",
    "dim",
    FILES,
    "points",
    "weights",
    "family",
    "symmetry",
    "dimensions",
];

/// The settings in force, and the changes to them that are still to be stored.
#[derive(Default)]
pub struct KeptSettings {
    /// The settings in force: the file's, under the command line's, under the panel's.
    current: Settings,
    /// What the file held when it was last read.
    stored: Settings,
    /// What the file is to hold: `stored`, with the panel's changes.
    wanted: Settings,
    /// `current` and `wanted` as they were before the last change, if that put back the defaults.
    before_reset: Option<[Settings; 2]>,
    /// With no file, as in a web page, nothing is stored.
    path: Option<PathBuf>,
    theme_names: Vec<String>,
    revision: Option<u64>,
    follow_at: f64,
    has_failed: bool,
}

impl KeptSettings {
    /// Settings that last only as long as the app does.
    pub fn new(current: Settings) -> Self {
        Self { current, ..Self::default() }
    }

    /// Has changes stored in this file, which may name any of these themes.
    pub fn in_file(
        mut self,
        path: PathBuf,
        theme_names: Vec<String>,
        platform: &dyn Platform,
    ) -> Self {
        self.path = Some(path);
        self.theme_names = theme_names;
        // A fault in the file was reported at the start, and is reported again on storing.
        self.stored = self.read_if_changed(platform).ok().flatten().unwrap_or_default();
        self.wanted = self.stored.clone();
        self
    }

    /// The settings in force.
    pub fn current(&self) -> &Settings {
        &self.current
    }

    /// The paths of the drawings that are to play.
    pub fn files(&self) -> Vec<PathBuf> {
        settings_file::resolve(&self.path.clone().unwrap_or_default(), &self.current.files)
    }

    /// Whether the last attempt to store the changes failed.
    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    /// Whether [`reset_or_undo`](Self::reset_or_undo) would undo.
    pub fn can_undo(&self) -> bool {
        self.before_reset.is_some()
    }

    /// Lays a choice over the settings.
    pub fn choose(&mut self, choice: &Settings) {
        self.before_reset = None;
        self.current.overlay(choice);
        self.wanted.overlay(choice);
    }

    /// Puts one key back to its default.
    pub fn remove(&mut self, key: &str) {
        self.before_reset = None;
        self.current.remove(&[key]);
        self.wanted.remove(&[key]);
    }

    /// Puts the look back to the defaults, or undoes that. Returns the keys that may have changed.
    pub fn reset_or_undo(&mut self) -> &'static [&'static str] {
        if let Some([current, wanted]) = self.before_reset.take() {
            (self.current, self.wanted) = (current, wanted);
        } else {
            self.before_reset = Some([self.current.clone(), self.wanted.clone()]);
            self.current.remove(LOOK_KEYS);
            self.wanted.remove(LOOK_KEYS);
        }
        LOOK_KEYS
    }

    /// Writes the keys that have been changed here, and no others.
    pub fn store(&mut self, platform: &dyn Platform) -> Result<()> {
        let keys = self.wanted.differences(&self.stored);
        let Some(path) = self.path.as_ref().filter(|_| !keys.is_empty()) else { return Ok(()) };
        let outcome = settings_file::store(platform, path, &self.wanted, &keys, &self.theme_names);
        self.has_failed = outcome.is_err();
        if outcome.is_ok() {
            self.stored = self.wanted.clone();
        }
        outcome
    }

    /// Like [`follow`](Self::follow), but looks at the file only now and then.
    pub fn follow_if_due(&mut self, now: f64, platform: &dyn Platform) -> Result<Vec<String>> {
        if now < self.follow_at {
            return Ok(Vec::new());
        }
        self.follow_at = now + FOLLOW_INTERVAL;
        self.follow(platform)
    }

    /// Takes up what has been changed in the file elsewhere. Returns the keys that are now in force.
    ///
    /// A key that the command line has overruled stays overruled.
    pub fn follow(&mut self, platform: &dyn Platform) -> Result<Vec<String>> {
        let Some(read) = self.read_if_changed(platform)? else { return Ok(Vec::new()) };
        let overruled = self.current.differences(&self.stored);
        let mut keys = read.differences(&self.stored);
        for key in &keys {
            self.wanted.copy(key, &read);
            self.before_reset = None;
        }
        keys.retain(|key| !overruled.contains(key));
        for key in &keys {
            self.current.copy(key, &read);
        }
        self.stored = read;
        Ok(keys)
    }

    /// A file that is missing or empty counts as unchanged, since an editor may be about to write it.
    fn read_if_changed(&mut self, platform: &dyn Platform) -> Result<Option<Settings>> {
        let Some(path) = &self.path else { return Ok(None) };
        let revision = platform.revision(path);
        if revision.is_none() || std::mem::replace(&mut self.revision, revision) == revision {
            return Ok(None);
        }
        let file = Some(platform.read_toml(path)?).filter(|file| !file.text().is_empty());
        file.map(|file| settings_file::read(&file, &self.theme_names)).transpose()
    }
}
