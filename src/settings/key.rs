//! The key of each setting, and all that the rest of the program needs to know about it.

use clap::ValueEnum;

use super::model::Settings;
use super::{points, values};
use crate::curve::MAX_DEGREE;
use crate::picture::{MAX_DIMENSIONS, Style, Theme};
use crate::show::scenes::kaleidoscope::SYMMETRIES;
use crate::show::scenes::space::{DEFAULT_DIMENSIONS, DIMENSIONS};
use crate::show::{DEFAULT_DURATION, Degrees, Family, MAX_WEIGHT, scenes};
use crate::support::files;
use crate::support::time_of_day::Hours;

/// The frame rates to aim near on mains power and on battery, unless the user chooses one.
pub const DEFAULT_FPS: u32 = 60;
pub const BATTERY_FPS: u32 = 30;
/// Where to send someone who has looked for an option called `speed`.
pub const SPEED_ADVICE: &str =
    "the speed is set by `duration`, the seconds that one curve takes. 4 is quick, and 20 is slow";
/// About 300 years, at which a second still has half a million steps.
const MAX_TIME: f64 = 1e10;

/// A setting. `ValueEnum` is derived only for its list of the variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Key {
    Seed,
    Degree,
    Duration,
    Theme,
    Style,
    Brightness,
    Scenes,
    Symmetry,
    Family,
    Dimensions,
    Points,
    Weights,
    YUp,
    EveryOutline,
    Clock,
    Hours,
    Now,
    Dim,
    Size,
    Time,
    T,
    Paused,
    Fps,
    Fullscreen,
    Monitor,
    Files,
}

/// What a key is called, what it is for, and where its value is.
pub struct Description {
    /// The name in the settings file and in a link, and after two dashes on the command line.
    pub name: &'static str,
    pub help: String,
    pub form: Form,
    pub scope: Scope,
    pub(super) field: Field,
}

/// How a key's value is written. The `&str` is what stands for the value in the help.
pub enum Form {
    /// True or false. Alone on the command line or in a link, it means true.
    Switch,
    /// Made of numbers, so that a leading dash is a minus sign and not another option.
    Numbers(&'static str),
    /// Made of words, with the name and the help of each, if there is a fixed list.
    Words(&'static str, Vec<(&'static str, &'static str)>),
    /// A list of paths, which is not one line of text, and so is no flag and no key of a link.
    Paths,
}

/// What a key has a say in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// What plays and how it looks. The panel's Defaults puts these back.
    Look,
    /// How a run begins, and how it reads its input.
    Run,
    /// Where a desktop puts the window, which means nothing to a web page.
    Window,
}

/// The ways to reach a key's field of [`Settings`], whatever the field's type.
pub(super) struct Field {
    /// Sets the field from its text, or says which values are allowed.
    pub read: fn(&mut Settings, &str) -> Result<(), String>,
    /// The text that `read` would take back.
    pub write: fn(&Settings) -> Option<String>,
    /// Makes the field of the first settings as it is in the second.
    pub copy: fn(&mut Settings, &Settings),
    pub is_same: fn(&Settings, &Settings) -> bool,
}

/// The [`Field`] of this name, given the functions that read and write its value.
macro_rules! field {
    ($name:ident, $read:expr) => {
        field!($name, $read, ToString::to_string)
    };
    ($name:ident, $read:expr, $write:expr) => {
        Field {
            read: |settings, text| $read(text).map(|value| settings.$name = Some(value)),
            write: |settings| settings.$name.as_ref().map($write),
            copy: |settings, source| settings.$name.clone_from(&source.$name),
            is_same: |a, b| a.$name == b.$name,
        }
    };
}

impl Key {
    /// Every key, in the order of the help.
    pub fn all() -> impl Iterator<Item = Self> {
        Self::value_variants().iter().copied()
    }

    /// The key with this name. The error suggests the nearest key, or the nearest of `other_names`.
    pub fn named(name: &str, other_names: &[&'static str]) -> Result<Self, String> {
        if let Some(key) = Self::all().find(|key| key.name() == name) {
            Ok(key)
        } else if name.eq_ignore_ascii_case("speed") {
            Err(format!("unknown key '{name}': {SPEED_ADVICE}"))
        } else {
            let names = Self::all().map(Self::name).chain(other_names.iter().copied());
            let names: Vec<&str> = names.collect();
            Err(files::unknown_word("key", name, names.into_iter()))
        }
    }

    /// The key's name.
    pub fn name(self) -> &'static str {
        self.describe().name
    }

    /// The one description of each key.
    pub fn describe(self) -> Description {
        match self {
            Self::Seed => Description {
                name: "seed",
                help: "The random seed. One seed always gives the same show [default: a new seed each time]".into(),
                form: Form::Numbers("N"),
                scope: Scope::Run,
                field: field!(seed, values::within(0..=u64::MAX)),
            },
            Self::Degree => Description {
                name: "degree",
                help: format!(
                    "The degree of random curves, from 1 to {MAX_DEGREE} [default: {}]",
                    Degrees::default()
                ),
                form: Form::Numbers("N|MIN-MAX"),
                scope: Scope::Look,
                field: field!(degree, str::parse),
            },
            Self::Duration => Description {
                name: "duration",
                help: format!(
                    "The time in which t runs from 0 to 1 [default: {DEFAULT_DURATION}; a drawing by its length]"
                ),
                form: Form::Numbers("SECONDS"),
                scope: Scope::Look,
                field: field!(duration, values::seconds(0.001..=3600.0)),
            },
            Self::Theme => Description {
                name: "theme",
                help: theme_help(),
                form: Form::Words("NAME", Vec::new()),
                scope: Scope::Look,
                field: field!(theme, values::word),
            },
            Self::Style => Description {
                name: "style",
                help: format!(
                    "What is drawn besides the construction [default: {}]",
                    Style::default().name()
                ),
                form: Form::Words("STYLE", style_choices()),
                scope: Scope::Look,
                field: field!(style, values::style, |style| style.name().into()),
            },
            Self::Brightness => Description {
                name: "brightness",
                help: "Dims the whole show, from 0.1 to 1 [default: 1]".into(),
                form: Form::Numbers("LEVEL"),
                scope: Scope::Look,
                field: field!(brightness, values::within(0.1..=1.0_f32)),
            },
            Self::Scenes => Description {
                name: "scenes",
                help: "The kinds of scene to play [default: all but the clock]".into(),
                form: Form::Words("KIND,...", scene_choices()),
                scope: Scope::Look,
                field: field!(scenes, values::kinds, |kinds| values::kinds_text(kinds)),
            },
            Self::Symmetry => Description {
                name: "symmetry",
                help: format!(
                    "The copies in a kaleidoscope, from {} to {} [default: each in turn]",
                    SYMMETRIES.start(),
                    SYMMETRIES.end()
                ),
                form: Form::Numbers("N"),
                scope: Scope::Look,
                field: field!(symmetry, values::within(SYMMETRIES)),
            },
            Self::Family => Description {
                name: "family",
                help: "The family of random curves [default: each in turn, but for uniform]".into(),
                form: Form::Words("NAME", family_choices()),
                scope: Scope::Look,
                field: field!(family, values::family, |family| family.name.into()),
            },
            Self::Dimensions => Description {
                name: "dimensions",
                help: dimensions_help(),
                form: Form::Numbers("N"),
                scope: Scope::Look,
                field: field!(dimensions, values::within(DIMENSIONS)),
            },
            Self::Points => Description {
                name: "points",
                help: format!(
                    "Plays this curve in place of random ones. Its points may have from 1 to {MAX_DIMENSIONS} coordinates"
                ),
                form: Form::Numbers("\"x,y x,y ...\""),
                scope: Scope::Look,
                field: field!(points, points::read),
            },
            Self::Weights => Description {
                name: "weights",
                help: format!(
                    "A weight for each point, from 0 to {MAX_WEIGHT}, which makes the curve rational"
                ),
                form: Form::Numbers("\"w w ...\""),
                scope: Scope::Look,
                field: field!(weights, values::weights, |weights| values::joined(weights, " ")),
            },
            Self::YUp => Description {
                name: "y-up",
                help: "Counts the y of --points and of drawings upward".into(),
                form: Form::Switch,
                scope: Scope::Run,
                field: field!(y_up, values::switch),
            },
            Self::EveryOutline => Description {
                name: "every-outline",
                help: "Draws every outline of an SVG file, even those that are covered or clipped".into(),
                form: Form::Switch,
                scope: Scope::Run,
                field: field!(every_outline, values::switch),
            },
            Self::Clock => Description {
                name: "clock",
                help: "Puts a small clock over every scene".into(),
                form: Form::Switch,
                scope: Scope::Look,
                field: field!(clock, values::switch),
            },
            Self::Hours => Description {
                name: "hours",
                help: "How a clock counts the hours [default: as your locale does]".into(),
                form: Form::Words("12|24", hours_choices()),
                scope: Scope::Look,
                field: field!(hours, values::hours, |hours| hours.name().into()),
            },
            Self::Now => Description {
                name: "now",
                help: "The time of day at which the show starts, in place of the real one".into(),
                form: Form::Numbers("HH:MM[:SS]"),
                scope: Scope::Run,
                field: field!(now, str::parse),
            },
            Self::Dim => Description {
                name: "dim",
                help: "Dims the show to a third between these times of day, such as 22:00-07:00".into(),
                form: Form::Numbers("FROM-UNTIL"),
                scope: Scope::Look,
                field: field!(dim, str::parse),
            },
            Self::Size => Description {
                name: "size",
                help: "The size of the window or the picture".into(),
                form: Form::Numbers("WxH"),
                scope: Scope::Window,
                field: field!(size, str::parse),
            },
            Self::Time => Description {
                name: "time",
                help: "The moment of the show to start at or to export".into(),
                form: Form::Numbers("SECONDS"),
                scope: Scope::Run,
                field: field!(time, values::seconds(0.0..=MAX_TIME)),
            },
            Self::T => Description {
                name: "t",
                help: "The curve's parameter, from 0 to 1, such as 0.4 or 1/3, in the scene at --time".into(),
                form: Form::Numbers("T"),
                scope: Scope::Run,
                field: field!(t, values::parameter),
            },
            Self::Paused => Description {
                name: "paused",
                help: "Starts paused".into(),
                form: Form::Switch,
                scope: Scope::Run,
                field: field!(paused, values::switch),
            },
            Self::Fps => Description {
                name: "fps",
                help: format!(
                    "Frames a second [default: {DEFAULT_FPS}, or {BATTERY_FPS} on battery or if a scene costs too much, fitted to the refresh rate]"
                ),
                form: Form::Numbers("N"),
                scope: Scope::Run,
                field: field!(fps, values::within(1..=1000_u32)),
            },
            Self::Fullscreen => Description {
                name: "fullscreen",
                help: "Fills the screen".into(),
                form: Form::Switch,
                scope: Scope::Window,
                field: field!(fullscreen, values::switch),
            },
            Self::Monitor => Description {
                name: "monitor",
                help: "Fills this monitor, or with `all` every monitor".into(),
                form: Form::Words("N|NAME|all", Vec::new()),
                scope: Scope::Window,
                field: field!(monitor, values::word),
            },
            Self::Files => Description {
                name: "files",
                help: "The drawings to play in place of the scenes".into(),
                form: Form::Paths,
                scope: Scope::Look,
                field: Field {
                    read: |_, _| Err("only the settings file can name drawings".to_owned()),
                    write: |_| None,
                    copy: |settings, source| settings.files.clone_from(&source.files),
                    is_same: |a, b| a.files == b.files,
                },
            },
        }
    }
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

fn style_choices() -> Vec<(&'static str, &'static str)> {
    Style::ALL.iter().map(|style| (style.name(), style.description())).collect()
}

fn hours_choices() -> Vec<(&'static str, &'static str)> {
    Hours::ALL.iter().map(|hours| (hours.name(), hours.description())).collect()
}

fn scene_choices() -> Vec<(&'static str, &'static str)> {
    scenes::ALL.iter().map(|kind| (kind.name, kind.description)).collect()
}

fn family_choices() -> Vec<(&'static str, &'static str)> {
    Family::ALL.iter().map(|family| (family.name, family.description)).collect()
}
