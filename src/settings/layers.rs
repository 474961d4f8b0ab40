//! Reaching settings by their keys, and laying one source's settings over another's.

use super::key::Key;
use super::model::Settings;
use crate::show::Degrees;

impl Settings {
    /// Sets a key from its value as it would be typed. The error says which values are allowed.
    pub fn read(&mut self, key: Key, text: &str) -> Result<(), String> {
        (key.describe().field.read)(self, text)
    }

    /// Like [`read`](Self::read), with an error that names the key and the text too.
    pub fn set(&mut self, key: Key, text: &str) -> Result<(), String> {
        self.read(key, text)
            .map_err(|advice| format!("{} cannot be '{text}': {advice}", key.name()))
    }

    /// A key's value as it would be typed, if the key is set.
    pub fn text(&self, key: Key) -> Option<String> {
        (key.describe().field.write)(self)
    }

    /// Each key that is set, with its value as it would be typed. The drawings are not among them.
    pub fn texts(&self) -> impl Iterator<Item = (Key, String)> {
        Key::all().filter_map(|key| Some((key, self.text(key)?)))
    }

    /// The keys that are set.
    pub fn keys(&self) -> Vec<Key> {
        self.differences(&Self::default())
    }

    /// The keys that are not the same in `other`.
    pub fn differences(&self, other: &Self) -> Vec<Key> {
        Key::all().filter(|key| !(key.describe().field.is_same)(self, other)).collect()
    }

    /// Makes these keys as they are in `source`, whether set or not.
    pub fn copy(&mut self, keys: &[Key], source: &Self) {
        for key in keys {
            (key.describe().field.copy)(self, source);
        }
        if keys.contains(&Key::Duration) {
            // Otherwise a curve would not take the time that has just been chosen for it.
            self.speed = None;
        }
    }

    /// Puts these keys back to their defaults.
    pub fn remove(&mut self, keys: &[Key]) {
        self.copy(keys, &Self::default());
    }

    /// Sets all that `upper` sets, and drops whatever would get in the way of that.
    pub fn overlay(&mut self, upper: &Self) {
        self.remove(&self.conflicts_with(upper));
        self.copy(&upper.keys(), upper);
    }

    /// These settings with `upper` laid over them.
    pub fn under(&self, upper: &Self) -> Self {
        let mut settings = self.clone();
        settings.overlay(upper);
        settings
    }

    /// The keys that would get in the way of what `upper` asks for.
    pub fn conflicts_with(&self, upper: &Self) -> Vec<Key> {
        let has_points = upper.points.is_some();
        let has_weights = upper.weights.is_some();
        let implies_other_scenes = upper.implies_scenes() && upper.scenes.is_none();
        let weights_degree = upper.weights.as_ref().map(|all| Degrees::only(all.len() - 1));
        let is_too_low = |degrees: Option<Degrees>, with: &Self| match (with.family, degrees) {
            (Some(family), Some(degrees)) => degrees.highest() < family.lowest_degree,
            _ => false,
        };
        let is_in_the_way = |key: &Key| match key {
            Key::Points => upper.chooses_scenes(),
            Key::Weights => upper.chooses_scenes() || has_points,
            Key::Files => upper.chooses_scenes() || has_points || has_weights,
            Key::Scenes | Key::Symmetry => implies_other_scenes,
            Key::Dimensions => implies_other_scenes || has_points,
            Key::Degree => has_weights || is_too_low(self.degree, upper),
            Key::Family => is_too_low(weights_degree.or(upper.degree), self),
            Key::Monitor => upper.fullscreen == Some(false),
            _ => false,
        };
        Key::all().filter(is_in_the_way).collect()
    }
}
