//! The settings that a window plays by, kept in step with the settings file both ways.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::Result;

use crate::platform::Platform;
use crate::settings::{self, Key, Resolved, Scope, Settings, Themes};
use crate::show::Night;
use crate::support::time_of_day::LocalTime;

/// How often, in seconds, a window that is drawing anyway looks at the file.
const FOLLOW_INTERVAL: f64 = 0.5;
/// The night that is offered to a user who has never chosen one.
const USUAL_NIGHT: Night = Night { from: LocalTime(22.0 * 3600.0), until: LocalTime(7.0 * 3600.0) };

/// The settings in force, what they resolve to, and the changes that are still to be stored.
pub struct KeptSettings {
    platform: Rc<dyn Platform>,
    themes: Themes,
    layers: Layers,
    /// Always the result of `layers.current` and `themes`.
    resolved: Resolved,
    /// The layers as they were before the last change, if that put back the defaults.
    before_reset: Option<Layers>,
    /// The user's own hours for dimming, which outlast switching it off.
    night: Night,
    /// With no file, as in a web page, nothing is stored.
    file: Option<SettingsFile>,
    /// What `resolved` had to do without.
    faults: Vec<String>,
    /// What the user is still to be told.
    remarks: Vec<String>,
}

#[derive(Clone)]
struct Layers {
    /// What is in force: `kept`, under `given`, under what keys and drops have changed for now.
    current: Settings,
    /// What is to outlast the window: the file's settings, with the panel's choices.
    kept: Settings,
    /// What the command line says, less what has since been chosen in the panel.
    given: Settings,
}

struct SettingsFile {
    path: PathBuf,
    /// What the file held when it was last read or written.
    stored: Settings,
    /// The revisions of the file and of the themes beside it, when they were last read.
    revisions: Vec<Option<u64>>,
    look_at: f64,
    has_failed: bool,
}

impl KeptSettings {
    /// The `kept` settings under the `given` ones. The caller has reported any faults in them.
    pub fn new(
        kept: Settings,
        given: Settings,
        themes: Themes,
        platform: Rc<dyn Platform>,
    ) -> Self {
        let current = kept.under(&given);
        let (resolved, faults) = settings::resolve_leniently(&current, &themes, platform.hours());
        Self {
            platform,
            themes,
            layers: Layers { current, kept, given },
            night: resolved.night.unwrap_or(USUAL_NIGHT),
            resolved,
            before_reset: None,
            file: None,
            faults: faults.into_iter().map(|fault| fault.cause).collect(),
            remarks: Vec::new(),
        }
    }

    /// Says which file the kept settings came from, and are to be stored in.
    pub fn in_file(self, path: PathBuf) -> Self {
        let stored = self.layers.kept.clone();
        let file =
            SettingsFile { path, stored, revisions: Vec::new(), look_at: 0.0, has_failed: false };
        Self { file: Some(file), ..self }
    }

    /// What the settings in force come to.
    pub fn resolved(&self) -> &Resolved {
        &self.resolved
    }

    /// The settings in force.
    pub fn current(&self) -> &Settings {
        &self.layers.current
    }

    /// The settings that are to outlast the window.
    pub fn kept(&self) -> &Settings {
        &self.layers.kept
    }

    /// The themes that can be chosen.
    pub fn themes(&self) -> &Themes {
        &self.themes
    }

    /// The hours in which the show dims, or would if dimming were switched on.
    pub fn night(&self) -> Night {
        self.night
    }

    /// The platform that the files are on.
    pub fn platform(&self) -> &dyn Platform {
        &*self.platform
    }

    /// The paths of the drawings that are to play.
    pub fn located_files(&self) -> Vec<PathBuf> {
        let path = self.file.as_ref().map_or(Path::new(""), |file| &file.path);
        settings::file::locate(path, &self.resolved.files)
    }

    /// Whether any part of the look comes from a key, a drop or the command line, and so is not kept.
    pub fn has_passing_changes(&self) -> bool {
        let Layers { current, kept, .. } = &self.layers;
        let changed_keys = current.differences(kept);
        let is_speed_changed = (self.resolved.speed - 1.0).abs() > 1e-6;
        is_speed_changed || changed_keys.iter().any(|key| key.describe().scope == Scope::Look)
    }

    /// Whether the last attempt to store the changes failed.
    pub fn has_failed(&self) -> bool {
        self.file.as_ref().is_some_and(|file| file.has_failed)
    }

    /// Whether [`reset_or_undo`](Self::reset_or_undo) would undo.
    pub fn can_undo(&self) -> bool {
        self.before_reset.is_some()
    }

    /// What the user has not been told yet.
    pub fn take_remarks(&mut self) -> Vec<String> {
        std::mem::take(&mut self.remarks)
    }

    /// Changes the settings only for as long as the window is open.
    pub fn try_out(&mut self, change: impl FnOnce(&mut Settings)) {
        change(&mut self.layers.current);
        self.before_reset = None;
        self.resolve();
    }

    /// Lays a choice over the settings, to be kept.
    pub fn choose(&mut self, choice: &Settings) {
        let Layers { current, kept, given } = &mut self.layers;
        current.overlay(choice);
        kept.overlay(choice);
        given.remove(&given.conflicts_with(choice));
        given.remove(&choice.keys());
        self.before_reset = None;
        self.resolve();
    }

    /// Puts keys back to their defaults, for good.
    pub fn remove(&mut self, keys: &[Key]) {
        let Layers { current, kept, given } = &mut self.layers;
        for layer in [current, kept, given] {
            layer.remove(keys);
        }
        self.before_reset = None;
        self.resolve();
    }

    /// Puts the look back to the defaults, or undoes that.
    pub fn reset_or_undo(&mut self) {
        if let Some(layers) = self.before_reset.take() {
            self.layers = layers;
            self.resolve();
        } else {
            let before = self.layers.clone();
            self.layers.current.hides_construction = false;
            let is_of_look = |key: &Key| key.describe().scope == Scope::Look;
            self.remove(&Vec::from_iter(Key::all().filter(is_of_look)));
            self.before_reset = Some(before);
        }
    }

    /// Writes the keys that have been changed here, and no others.
    pub fn store(&mut self) -> Result<()> {
        let Some(file) = &mut self.file else { return Ok(()) };
        let kept = &self.layers.kept;
        let keys = kept.differences(&file.stored);
        file.has_failed = false;
        if !keys.is_empty() {
            settings::file::store(&*self.platform, &file.path, kept, &keys, &self.themes)
                .inspect_err(|_| file.has_failed = true)?;
            file.stored = kept.clone();
        }
        Ok(())
    }

    /// Whether it is time to [`follow`](Self::follow) again. It says so only now and then.
    pub fn is_due(&mut self, now: f64) -> bool {
        let Some(file) = &mut self.file else { return false };
        if now < file.look_at {
            return false;
        }
        file.look_at = now + FOLLOW_INTERVAL;
        true
    }

    /// Takes up what has changed in the file and the themes. Returns whether any of them was read.
    pub fn follow(&mut self) -> bool {
        let Some(file) = &mut self.file else { return false };
        let theme_files = Themes::files_beside(&file.path, &*self.platform);
        let paths = [&file.path].into_iter().chain(&theme_files);
        let revisions = Vec::from_iter(paths.map(|path| self.platform.revision(path)));
        if revisions == file.revisions {
            return false;
        }
        file.revisions = revisions;
        self.themes = Themes::beside(&file.path, &*self.platform);
        if let Err(error) = self.read_file() {
            self.remarks.push(format!("{error:#}"));
        }
        self.resolve();
        true
    }

    fn read_file(&mut self) -> Result<()> {
        let Some(file) = &mut self.file else { return Ok(()) };
        // A file that is missing or empty counts as unchanged, since an editor may be about to write it.
        if self.platform.revision(&file.path).is_none() {
            return Ok(());
        }
        let text = self.platform.read_toml(&file.path)?;
        if text.text().is_empty() {
            return Ok(());
        }
        let read = settings::file::read(&text, &self.themes)?;
        let switched_off = settings::file::switched_off(&text, Key::Dim);
        self.night = switched_off.and_then(|old| old.dim).unwrap_or(self.night);

        let Layers { current, kept, given } = &mut self.layers;
        let mut changed = read.differences(&file.stored);
        if !changed.is_empty() {
            self.before_reset = None;
        }
        kept.copy(&changed, &read);
        let overruled = [given.keys(), read.conflicts_with(given)].concat();
        changed.retain(|key| !overruled.contains(key));
        current.copy(&changed, &read);
        file.stored = read;
        Ok(())
    }

    fn resolve(&mut self) {
        let (resolved, faults) =
            settings::resolve_leniently(&self.layers.current, &self.themes, self.platform.hours());
        let faults = Vec::from_iter(faults.into_iter().map(|fault| fault.cause));
        for fault in faults.iter().filter(|fault| !self.faults.contains(fault)) {
            self.remarks.push(format!("{fault}. Playing without it."));
        }
        self.night = resolved.night.unwrap_or(self.night);
        self.resolved = resolved;
        self.faults = faults;
    }
}
