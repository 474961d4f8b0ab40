//! Options by name, as they were typed. Settings can be laid over one another, compared and stored.

use std::path::PathBuf;

use clap::ArgMatches;

use super::{ShowOptions, UsageError};
use crate::support::files;

/// The key of the drawings to play, which is the one key that is not an option.
pub const FILES: &str = "files";
/// Where to send someone who has looked for an option called `speed`.
pub const SPEED_ADVICE: &str =
    "the speed is set by `duration`, the seconds that one curve takes. 4 is quick, and 20 is slow";

/// The options of a settings file, a command line or a link.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Each option's name and its value's text, in the order in which they were first set.
    typed: Vec<(String, String)>,
    options: ShowOptions,
    /// The drawings to play in place of scenes. A relative path counts from the settings file.
    pub files: Vec<PathBuf>,
}

impl Settings {
    /// The options on a command line, but for `--config`.
    pub fn from_flags(flags: &ArgMatches) -> Result<Self, UsageError> {
        let mut settings = Self::default();
        for name in Self::keys().into_iter().filter(|name| name != FILES) {
            if let Some(values) = flags.get_raw(&name.replace('-', "_")) {
                let text = Vec::from_iter(values).join(",".as_ref());
                settings.set(&name, &text.to_string_lossy()).map_err(UsageError)?;
            }
        }
        Ok(settings)
    }

    /// Every key that settings can have.
    pub fn keys() -> Vec<String> {
        let options = ShowOptions::names().into_iter().filter(|name| name != "config");
        options.chain([FILES.to_owned()]).collect()
    }

    /// Fails unless the key is one of `known`, and says which key was probably meant.
    pub fn check_key(key: &str, known: &[String]) -> Result<(), String> {
        if known.iter().any(|name| name == key) {
            Ok(())
        } else if key.eq_ignore_ascii_case("speed") {
            Err(format!("unknown key '{key}': {SPEED_ADVICE}"))
        } else {
            Err(files::unknown_word("key", key, known.iter().map(String::as_str)))
        }
    }

    /// The options' values.
    pub fn options(&self) -> &ShowOptions {
        &self.options
    }

    /// Each option's name and its value's text.
    pub fn typed(&self) -> impl Iterator<Item = (&str, &str)> {
        self.typed.iter().map(|(name, text)| (name.as_str(), text.as_str()))
    }

    /// The text of this option's value, if the option is set.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.typed().find(|(own, _)| *own == name).map(|(_, text)| text)
    }

    /// Sets the option of this name, from its value as it would be typed.
    pub fn set(&mut self, name: &str, text: &str) -> Result<(), String> {
        self.options.set(name, text)?;
        match self.typed.iter_mut().find(|(own, _)| own == name) {
            Some((_, old)) => *old = text.to_owned(),
            None => self.typed.push((name.to_owned(), text.to_owned())),
        }
        Ok(())
    }

    /// Puts these keys back to their defaults.
    pub fn remove(&mut self, keys: &[&str]) {
        if keys.contains(&FILES) {
            self.files.clear();
        }
        if self.typed().any(|(name, _)| keys.contains(&name)) {
            let old = Self { typed: std::mem::take(&mut self.typed), ..Self::default() };
            self.options = ShowOptions::default();
            for (name, _) in old.typed().filter(|(name, _)| !keys.contains(name)) {
                self.copy(name, &old);
            }
        }
    }

    /// Makes one key as it is in `source`, whether set or not.
    pub fn copy(&mut self, key: &str, source: &Self) {
        match source.get(key) {
            Some(text) => self.set(key, text).expect("the source has parsed this value"),
            None if key == FILES => self.files = source.files.clone(),
            None => self.remove(&[key]),
        }
    }

    /// Sets all that `upper` sets and adds its drawings, dropping whatever would get in their way.
    pub fn overlay(&mut self, upper: &Self) {
        self.remove(&self.options.conflicts_with(&upper.options));
        for (name, _) in upper.typed() {
            self.copy(name, upper);
        }
        for file in &upper.files {
            if !self.files.contains(file) {
                self.files.push(file.clone());
            }
        }
    }

    /// The keys that are not the same in `other`.
    pub fn differences(&self, other: &Self) -> Vec<String> {
        let differs = |key: &String| match key.as_str() {
            FILES => self.files != other.files,
            name => self.get(name) != other.get(name),
        };
        Self::keys().into_iter().filter(differs).collect()
    }
}
