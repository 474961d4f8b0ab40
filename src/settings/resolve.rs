//! From settings to the show: every default, and every check of one setting against another.

use std::sync::Arc;

use super::key::Key;
use super::model::Settings;
use super::resolved::{Resolved, Start};
use super::themes::Themes;
use super::usage::UsageError;
use super::values::T_ADVICE;
use crate::picture::{Appearance, Theme};
use crate::show::{Family, NdCurve, Playlist, SceneKind, SceneOptions, scenes};
use crate::support::time_of_day::Hours;

/// Why settings describe no show.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    /// A key that is set, and without which the settings do not have this fault.
    pub key: Key,
    pub cause: String,
    /// Whether the fault lies in a theme's own file, and not in what the user asked for.
    pub is_in_theme_file: bool,
}

impl Fault {
    fn new(key: Key, cause: String) -> Self {
        Self { key, cause, is_in_theme_file: false }
    }
}

impl From<Fault> for anyhow::Error {
    fn from(fault: Fault) -> Self {
        if fault.is_in_theme_file { Self::msg(fault.cause) } else { UsageError(fault.cause).into() }
    }
}

/// The show that settings describe, for a user whose locale counts `usual_hours`.
pub fn resolve(
    settings: &Settings,
    themes: &Themes,
    usual_hours: Hours,
) -> Result<Resolved, Fault> {
    // Every field is named, so that a new setting cannot be forgotten here.
    let Settings {
        seed,
        degree,
        duration,
        ref theme,
        style,
        brightness,
        y_up,
        clock,
        hours,
        now,
        dim,
        size,
        time,
        t,
        paused,
        fps,
        ref monitor,
        ref files,
        speed,
        hides_construction,
        // `playlist_of` reads these.
        scenes: _,
        symmetry: _,
        family: _,
        dimensions: _,
        points: _,
        weights: _,
        // These are needed before there is a show: to read its drawings, and to open its window.
        every_outline: _,
        fullscreen: _,
    } = *settings;
    if let Some(t) = t
        && !(0.0..=1.0).contains(&t.value)
    {
        return Err(Fault::new(Key::T, format!("t cannot be '{t}': {T_ADVICE}")));
    }
    Ok(Resolved {
        scenes: playlist_of(settings)?,
        kinds: kinds_of(settings),
        degrees: degree.unwrap_or_default(),
        files: files.clone(),
        y_up: y_up == Some(true),
        duration,
        speed: speed.unwrap_or(1.0),
        appearance: Appearance {
            theme: theme_named(theme.as_deref(), themes)?,
            style: style.unwrap_or_default(),
            construction: !hides_construction,
            brightness: brightness.unwrap_or(1.0),
        },
        hours: hours.unwrap_or(usual_hours),
        has_small_clock: clock == Some(true),
        night: dim,
        monitor: monitor.clone(),
        start: Start { seed, now, size, time, t, fps, is_paused: paused == Some(true) },
    })
}

/// Like [`resolve`], but it does without each key that is at fault, and returns those faults too.
pub fn resolve_leniently(
    settings: &Settings,
    themes: &Themes,
    usual_hours: Hours,
) -> (Resolved, Vec<Fault>) {
    let mut settings = settings.clone();
    let mut faults = Vec::new();
    loop {
        match resolve(&settings, themes, usual_hours) {
            Ok(resolved) => return (resolved, faults),
            Err(fault) => {
                settings.remove(&[fault.key]);
                faults.push(fault);
            }
        }
    }
}

/// What the settings ask to play if they name no drawings, with y counting downward.
pub fn playlist_of(settings: &Settings) -> Result<Playlist, Fault> {
    let weights: Option<Vec<f64>> =
        settings.weights.as_ref().map(|all| all.iter().map(|weight| weight.value).collect());
    if let Some(points) = &settings.points {
        return given_curve(&points.curve, weights, settings.dimensions).map(Playlist::Given);
    }
    if let (Some(weights), Some(degrees)) = (&weights, settings.degree)
        && !degrees.contains(weights.len() - 1)
    {
        let (count, degree) = (weights.len(), weights.len() - 1);
        let cause = format!(
            "{count} weights are for degree {degree}, and the degree asked for is {degrees}"
        );
        return Err(Fault::new(Key::Weights, cause));
    }
    let options = SceneOptions {
        degrees: settings.degree,
        family: settings.family,
        weights,
        dimensions: settings.dimensions,
        symmetry: settings.symmetry,
    };
    let degrees = options.allowed_degrees(settings.degree.unwrap_or_default());
    if let Some(Family { name, lowest_degree, .. }) = settings.family
        && degrees.highest() < lowest_degree
    {
        let cause = format!(
            "the family {name} needs degree {lowest_degree} or more, and the degree asked for is {degrees}"
        );
        return Err(Fault::new(Key::Family, cause));
    }
    Ok(Playlist::random(&kinds_of(settings), options))
}

fn given_curve(
    curve: &NdCurve,
    weights: Option<Vec<f64>>,
    dimensions: Option<usize>,
) -> Result<NdCurve, Fault> {
    if let Some(dimensions) = dimensions
        && dimensions != curve.dimensions
    {
        let cause = format!(
            "the points have {} coordinates, and the dimensions asked for are {dimensions}",
            curve.dimensions
        );
        return Err(Fault::new(Key::Dimensions, cause));
    }
    match weights {
        Some(weights) => curve.weighted(&weights).map_err(|cause| Fault::new(Key::Weights, cause)),
        None => Ok(curve.clone()),
    }
}

/// The kinds of scene that `scenes` names, or else those that the other settings are for.
fn kinds_of(settings: &Settings) -> Vec<SceneKind> {
    if let Some(kinds) = &settings.scenes {
        return kinds.clone();
    }
    let mut kinds = Vec::new();
    if settings.dimensions.is_some() {
        kinds.push(scenes::space::KIND);
    }
    if settings.symmetry.is_some() {
        kinds.push(scenes::kaleidoscope::KIND);
    }
    if !kinds.is_empty() {
        kinds
    } else if settings.degree.is_some() || settings.family.is_some() || settings.weights.is_some() {
        vec![scenes::curve::KIND]
    } else {
        scenes::by_default()
    }
}

fn theme_named(name: Option<&str>, themes: &Themes) -> Result<Arc<Theme>, Fault> {
    let Some(name) = name else { return Ok(Arc::clone(&themes.all[0])) };
    if let Some(broken) = themes.broken_named(name) {
        return Err(Fault { key: Key::Theme, cause: broken.cause.clone(), is_in_theme_file: true });
    }
    themes.named(name).cloned().ok_or_else(|| {
        let names = Vec::from_iter(themes.all.iter().map(|theme| theme.name.as_str()));
        Fault::new(Key::Theme, format!("there is no theme '{name}': use {}", names.join(", ")))
    })
}
