//! The options' declarations, and the show that they describe.

use std::error::Error as _;
use std::path::PathBuf;
use std::sync::Arc;

use clap::builder::{EnumValueParser, PossibleValue};
use clap::{Args, Command, FromArgMatches, ValueEnum};

use super::points::{self, Points};
use super::usage::UsageError;
use super::values::{self, Trimmed, Weights};
use crate::classroom::{Figure, Lesson};
use crate::curve::MAX_DEGREE;
use crate::drawing::Outlines;
use crate::picture::{Appearance, MAX_DIMENSIONS, Size, Style, Theme};
use crate::show::scenes::kaleidoscope::SYMMETRIES;
use crate::show::scenes::space::{DEFAULT_DIMENSIONS, DIMENSIONS};
use crate::show::{
    ClockSettings, DEFAULT_DURATION, Degrees, Family, MAX_WEIGHT, Night, Player, Playlist,
    SceneKind, SceneOptions, SceneTime, Show, ShowSettings, scenes,
};
use crate::support::time_of_day::{Hours, LocalTime};
use crate::support::typed_number::{Ratio, TypedNumber};

/// The frame rates to aim near on mains power and on battery, unless the user chooses one.
pub const DEFAULT_FPS: u32 = 60;
pub const BATTERY_FPS: u32 = 30;

/// About 300 years, at which a second still has half a million steps.
const MAX_TIME: f64 = 1e10;

/// What a show starts from, wherever the options say nothing.
#[derive(Clone, Copy, Default)]
pub struct Circumstances {
    /// A random number, for the seed.
    pub chance: u64,
    pub now: LocalTime,
    /// How the user's locale counts the hours.
    pub hours: Hours,
}

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Show options")]
pub struct ShowOptions {
    /// The random seed. One seed always gives the same show [default: a new seed each time]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = values::within(0..=u64::MAX))]
    pub seed: Option<u64>,

    #[arg(help = format!("The degree of random curves, from 1 to {MAX_DEGREE} [default: {}]", Degrees::default()))]
    #[arg(long, value_name = "N|MIN-MAX", allow_hyphen_values = true)]
    pub degree: Option<Degrees>,

    #[arg(help = format!("The time in which t runs from 0 to 1 [default: {DEFAULT_DURATION}; a drawing by its length]"))]
    #[arg(long, value_name = "SECONDS", allow_hyphen_values = true, value_parser = values::seconds(0.001..=3600.0))]
    pub duration: Option<f64>,

    #[arg(help = theme_help())]
    #[arg(long, value_name = "NAME")]
    pub theme: Option<String>,

    #[arg(help = format!("What is drawn besides the construction [default: {}]", Style::default().name()))]
    #[arg(long, ignore_case = true)]
    pub style: Option<Style>,

    /// Dims the whole show, from 0.1 to 1 [default: 1]
    #[arg(long, value_name = "LEVEL", allow_hyphen_values = true, value_parser = values::within(0.1..=1.0_f32))]
    pub brightness: Option<f32>,

    /// The kinds of scene to play [default: all but the clock]
    #[arg(long, value_name = "KIND,...", value_delimiter = ',', value_parser = Trimmed(EnumValueParser::<SceneKind>::new()), ignore_case = true, action = clap::ArgAction::Set)]
    pub scenes: Option<Vec<SceneKind>>,

    #[arg(help = format!("The copies in a kaleidoscope, from {} to {} [default: each in turn]", SYMMETRIES.start(), SYMMETRIES.end()))]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = values::within(SYMMETRIES))]
    pub symmetry: Option<usize>,

    /// The family of random curves [default: each in turn, but for uniform]
    #[arg(long, value_name = "NAME", ignore_case = true)]
    pub family: Option<Family>,

    #[arg(help = dimensions_help())]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = values::within(DIMENSIONS))]
    pub dimensions: Option<usize>,

    #[arg(help = format!("Plays this curve in place of random ones. Its points may have from 1 to {MAX_DIMENSIONS} coordinates"))]
    #[arg(long, value_name = "\"x,y x,y ...\"", allow_hyphen_values = true, value_parser = points::read)]
    pub points: Option<Points>,

    #[arg(help = format!("A weight for each point, from 0 to {MAX_WEIGHT}, which makes the curve rational"))]
    #[arg(long, value_name = "\"w w ...\"", allow_hyphen_values = true, value_parser = values::weights)]
    pub weights: Option<Weights>,

    /// Counts the y of --points and of drawings upward
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true)]
    pub y_up: Option<bool>,

    /// Draws every outline of an SVG file, even those that are covered or clipped
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true)]
    pub every_outline: Option<bool>,

    /// Puts a small clock over every scene
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true)]
    pub clock: Option<bool>,

    /// How a clock counts the hours [default: as your locale does]
    #[arg(long, value_name = "12|24", hide_possible_values = true)]
    pub hours: Option<Hours>,

    /// The time of day at which the show starts, in place of the real one
    #[arg(long, value_name = "HH:MM[:SS]", allow_hyphen_values = true)]
    pub now: Option<LocalTime>,

    /// Dims the show to a third between these times of day, such as 22:00-07:00
    #[arg(long, value_name = "FROM-UNTIL", allow_hyphen_values = true)]
    pub dim: Option<Night>,

    /// The size of the window or the picture
    #[arg(long, value_name = "WxH", allow_hyphen_values = true)]
    pub size: Option<Size>,

    /// The moment of the show to start at or to export
    #[arg(long, value_name = "SECONDS", allow_hyphen_values = true, value_parser = values::seconds(0.0..=MAX_TIME))]
    pub time: Option<f64>,

    /// The curve's parameter, from 0 to 1, such as 0.4 or 1/3, in the scene at --time
    #[arg(long, value_name = "T", allow_hyphen_values = true, value_parser = values::fractional(0.0..=1.0))]
    pub t: Option<TypedNumber>,

    /// Starts paused
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true)]
    pub paused: Option<bool>,

    #[arg(help = format!("Frames a second [default: {DEFAULT_FPS}, or {BATTERY_FPS} on battery or if a scene costs too much, fitted to the refresh rate]"))]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = values::within(1..=1000_u32))]
    pub fps: Option<u32>,

    /// Fills the screen
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true", hide_possible_values = true)]
    pub fullscreen: Option<bool>,

    /// Fills this monitor, or with `all` every monitor
    #[arg(long, value_name = "N|NAME|all")]
    pub monitor: Option<String>,

    /// The settings file [default: see `casteljau settings`]
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
}

/// False only if both are given, and none of the degrees can show the family.
fn is_high_enough(family: Option<Family>, degrees: Option<Degrees>) -> bool {
    family
        .zip(degrees)
        .is_none_or(|(family, degrees)| degrees.within(family.lowest_degree, MAX_DEGREE).is_some())
}

/// A theme's name as the built-in ones are spelt.
fn respelt(name: &str) -> String {
    let name = name.trim().to_lowercase().replace([' ', '_'], "-").replace("color", "colour");
    name.replace("colourblind", "colour-blind")
}

fn theme_help() -> String {
    let names = Theme::built_in_names();
    format!("{}, or one of your own [default: {}]", names.join(", "), names[0])
}

fn dimensions_help() -> String {
    let [fewest, .., most] = DEFAULT_DIMENSIONS;
    let (min, max) = DIMENSIONS.into_inner();
    format!("For scenes in space, from {min} to {max} [default: {fewest} to {most}]")
}

impl ValueEnum for SceneKind {
    fn value_variants<'a>() -> &'a [Self] {
        scenes::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name).help(self.description))
    }
}

impl ValueEnum for Family {
    fn value_variants<'a>() -> &'a [Self] {
        Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name).help(self.description))
    }
}

impl ShowOptions {
    /// The name of each option, without its dashes.
    pub fn names() -> Vec<String> {
        let command = Self::augment_args(Command::new("options"));
        command.get_arguments().filter_map(clap::Arg::get_long).map(String::from).collect()
    }

    /// Sets the option of this name, from its value as it would be typed.
    pub(super) fn set(&mut self, name: &str, text: &str) -> Result<(), String> {
        let parsed = Self::augment_args(Command::new("options").no_binary_name(true))
            .try_get_matches_from([format!("--{name}={text}")])
            .and_then(|flag| self.update_from_arg_matches(&flag));
        parsed.map_err(|error| {
            let choices = error
                .get(clap::error::ContextKind::ValidValue)
                .map(|choices| format!("use {choices}"));
            let advice = error.source().map(ToString::to_string).or(choices).unwrap_or_default();
            format!("{name} cannot be '{text}': {advice}")
        })
    }

    /// The show of this playlist.
    pub fn show(
        &self,
        playlist: Playlist,
        theme: Arc<Theme>,
        size: Size,
        circumstances: Circumstances,
    ) -> Show {
        let Circumstances { chance, now, hours } = circumstances;
        let playlist = self.oriented(playlist);
        // Short enough to read off the screen and type again.
        let seed = self.seed.unwrap_or(chance % 1_000_000);
        let appearance = Appearance {
            theme,
            style: self.style.unwrap_or_default(),
            construction: true,
            brightness: self.brightness.unwrap_or(1.0),
        };
        let clock = self.clock(self.now.unwrap_or(now), hours);
        let mut show = Show::new(
            ShowSettings { seed, duration: self.duration, playlist, clock },
            size,
            appearance,
        );
        let time = self.chosen_time(&show).unwrap_or(0.0);
        show.set_local_time(time, show.local_time(time));
        show
    }

    /// The clocks of a show that starts at `origin`, for a user whose locale counts these hours.
    pub fn clock(&self, origin: LocalTime, usual_hours: Hours) -> ClockSettings {
        let hours = self.hours.unwrap_or(usual_hours);
        ClockSettings { origin, hours, has_small_clock: self.clock == Some(true), night: self.dim }
    }

    /// The playlist, with its y counting upward if that is asked for.
    pub fn oriented(&self, playlist: Playlist) -> Playlist {
        if self.y_up == Some(true) { playlist.flipped() } else { playlist }
    }

    /// The scene that `--time` falls in.
    pub fn scene(&self, show: &Show) -> u64 {
        show.locate(self.time.unwrap_or(0.0)).0
    }

    /// The second of the show that `--time` and `--t` name, if either is given.
    pub fn chosen_time(&self, show: &Show) -> Option<f64> {
        self.t.map(|t| show.time_at(self.scene(show), t.value)).or(self.time)
    }

    /// A player of the show, at the moment that is asked for.
    pub fn player(&self, show: Show) -> Player {
        let paused = self.paused == Some(true);
        // The very start of the show is an empty screen, which is no picture to pause on.
        let start = if paused { show.time_at(0, SceneTime::POSTER_T) } else { 0.0 };
        let time = self.chosen_time(&show).unwrap_or(start);
        let player = Player::new(show, time, paused);
        if self.now.is_some() { player.pretending() } else { player }
    }

    /// The curve that the classroom opens on. `show` makes the show that a random one is taken from.
    pub fn figure(&self, show: impl FnOnce(Playlist) -> Show) -> Result<Figure, UsageError> {
        let figure = match self.playlist()? {
            Playlist::Given(given) => given.into(),
            random if self.chooses_scenes() || self.weights.is_some() => {
                Figure::of_scene(&*show(random).scene(0), 0.0).0
            }
            _ => Lesson::cubic(),
        };
        Ok(Figure { ratios: self.ratios(), ..figure })
    }

    /// Refuses a theme that has none of these names.
    pub fn check_theme(&self, names: &[String]) -> Result<(), UsageError> {
        match &self.theme {
            Some(name) if !names.iter().any(|known| self.names_theme(known)) => {
                Err(UsageError(format!("there is no theme '{name}': use {}", names.join(", "))))
            }
            _ => Ok(()),
        }
    }

    /// The theme that is asked for, or else the theme named `default`, or else the first theme.
    pub fn theme_among(&self, themes: &[Arc<Theme>], default: Option<&str>) -> Arc<Theme> {
        let name = self.theme.as_deref().or(default).unwrap_or_default();
        // A user's theme may have exactly the name that was typed.
        let named = |name: &str| themes.iter().find(|theme| theme.name.eq_ignore_ascii_case(name));
        Arc::clone(named(name).or_else(|| named(&respelt(name))).unwrap_or(&themes[0]))
    }

    /// What the options ask to play, unless they contradict one another.
    pub fn playlist(&self) -> Result<Playlist, UsageError> {
        let weights = self
            .weights
            .as_ref()
            .map(|Weights(all)| Vec::from_iter(all.iter().map(|weight| weight.value)));
        if let Some(Points { curve: given, .. }) = &self.points {
            if let Some(dimensions) = self.dimensions
                && dimensions != given.dimensions
            {
                return Err(UsageError(format!(
                    "the points have {} coordinates, and the dimensions asked for are {dimensions}",
                    given.dimensions
                )));
            }
            return Ok(Playlist::Given(match weights {
                Some(weights) => given.weighted(&weights).map_err(UsageError)?,
                None => given.clone(),
            }));
        }
        if let Some(weights) = &weights
            && let Some(degrees) = self.degree
            && !degrees.contains(weights.len() - 1)
        {
            return Err(UsageError(format!(
                "{} weights are for degree {}, and the degree asked for is {degrees}",
                weights.len(),
                weights.len() - 1
            )));
        }

        let options = SceneOptions {
            degrees: self.degree,
            family: self.family,
            weights,
            dimensions: self.dimensions,
            symmetry: self.symmetry,
        };
        let degrees = options.allowed_degrees(self.degree.unwrap_or_default());
        if let Some(Family { name, lowest_degree, .. }) = self.family
            && !is_high_enough(self.family, Some(degrees))
        {
            return Err(UsageError(format!(
                "the family {name} needs degree {lowest_degree} or more, and the degree asked for is {degrees}"
            )));
        }
        Ok(Playlist::random(&self.kinds(), options))
    }

    /// The kinds of scene that `--scenes` names, or else those that the other options are for.
    pub fn kinds(&self) -> Vec<SceneKind> {
        if let Some(kinds) = &self.scenes {
            return kinds.clone();
        }
        let mut kinds = Vec::new();
        if self.dimensions.is_some() {
            kinds.push(scenes::space::KIND);
        }
        if self.symmetry.is_some() {
            kinds.push(scenes::kaleidoscope::KIND);
        }
        if !kinds.is_empty() {
            kinds
        } else if self.degree.is_some() || self.family.is_some() || self.weights.is_some() {
            vec![scenes::curve::KIND]
        } else {
            scenes::by_default()
        }
    }

    /// Which lines of an SVG file the options ask for.
    pub fn outlines(&self) -> Outlines {
        if self.every_outline == Some(true) { Outlines::Every } else { Outlines::Visible }
    }

    /// Whether the options ask for scenes that the show makes up.
    pub fn chooses_scenes(&self) -> bool {
        self.scenes.is_some() || self.implies_scenes()
    }

    /// Whether an option is given that, without `--scenes`, chooses a kind of scene.
    fn implies_scenes(&self) -> bool {
        self.degree.is_some()
            || self.family.is_some()
            || self.dimensions.is_some()
            || self.symmetry.is_some()
    }

    /// The coordinates and weights that were given as fractions.
    fn ratios(&self) -> Vec<Ratio> {
        let of_points = self.points.iter().flat_map(|points| points.ratios.iter().copied());
        let weights = self.weights.iter().flat_map(|Weights(all)| all);
        of_points.chain(weights.filter_map(|weight| weight.ratio)).collect()
    }

    /// Whether `--theme` is this name, in any case and either spelling.
    pub fn names_theme(&self, name: &str) -> bool {
        self.theme.as_ref().is_some_and(|theme| respelt(theme) == respelt(name))
    }

    /// The keys that would get in the way of what `upper` asks for.
    pub(super) fn conflicts_with(&self, upper: &Self) -> Vec<&'static str> {
        let has_points = upper.points.is_some();
        let weights_degree =
            upper.weights.as_ref().map(|Weights(all)| Degrees::only(all.len() - 1));
        let implies_other_scenes = upper.implies_scenes() && upper.scenes.is_none();
        let conflicts = [
            ("points", upper.chooses_scenes()),
            ("weights", upper.chooses_scenes() || has_points),
            ("files", upper.chooses_scenes() || has_points || upper.weights.is_some()),
            ("scenes", implies_other_scenes),
            ("symmetry", implies_other_scenes),
            ("dimensions", implies_other_scenes || has_points),
            ("degree", upper.weights.is_some() || !is_high_enough(upper.family, self.degree)),
            ("family", !is_high_enough(self.family, weights_degree.or(upper.degree))),
            ("monitor", upper.fullscreen == Some(false)),
        ];
        conflicts.into_iter().filter(|(_, conflicts)| *conflicts).map(|(key, _)| key).collect()
    }
}
