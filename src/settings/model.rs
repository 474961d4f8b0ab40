//! The value of each setting.

use std::path::PathBuf;

use super::points::Points;
use crate::drawing::Outlines;
use crate::picture::{Size, Style};
use crate::show::{Degrees, Family, Night, SceneKind};
use crate::support::time_of_day::{Hours, LocalTime};
use crate::support::typed_number::{Ratio, TypedNumber};

/// What one source, such as the settings file or the command line, says. `None` means nothing said.
///
/// `Key::describe` says what each field means, and which values it may take.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    pub seed: Option<u64>,
    pub degree: Option<Degrees>,
    pub duration: Option<f64>,
    pub theme: Option<String>,
    pub style: Option<Style>,
    pub brightness: Option<f32>,
    pub scenes: Option<Vec<SceneKind>>,
    pub symmetry: Option<usize>,
    pub family: Option<Family>,
    pub dimensions: Option<usize>,
    pub points: Option<Points>,
    pub weights: Option<Vec<TypedNumber>>,
    pub y_up: Option<bool>,
    pub every_outline: Option<bool>,
    pub clock: Option<bool>,
    pub hours: Option<Hours>,
    pub now: Option<LocalTime>,
    pub dim: Option<Night>,
    pub size: Option<Size>,
    pub time: Option<f64>,
    pub t: Option<TypedNumber>,
    pub paused: Option<bool>,
    pub fps: Option<u32>,
    pub fullscreen: Option<bool>,
    pub monitor: Option<String>,
    /// The drawings to play in place of scenes. A relative path counts from the settings file.
    pub files: Vec<PathBuf>,
    /// The factor on the show's pace. Only the keyboard sets it, so it is never stored.
    pub speed: Option<f64>,
    /// Whether only the trail is drawn. Only the keyboard sets it, so it is never stored.
    pub hides_construction: bool,
}

impl Settings {
    /// Whether the settings ask for scenes that the show makes up.
    pub fn chooses_scenes(&self) -> bool {
        self.scenes.is_some() || self.implies_scenes()
    }

    /// Whether a setting is given that, without `scenes`, chooses a kind of scene.
    pub fn implies_scenes(&self) -> bool {
        self.degree.is_some()
            || self.family.is_some()
            || self.dimensions.is_some()
            || self.symmetry.is_some()
    }

    /// Which lines of an SVG file the settings ask for.
    pub fn outlines(&self) -> Outlines {
        if self.every_outline == Some(true) { Outlines::Every } else { Outlines::Visible }
    }

    /// The coordinates and weights that were given as fractions.
    pub fn ratios(&self) -> Vec<Ratio> {
        let coordinates = self.points.iter().flat_map(|points| points.coordinates.iter().flatten());
        let weights = self.weights.iter().flatten();
        coordinates.chain(weights).filter_map(|number| number.ratio).collect()
    }
}
