//! The options that say what the show is.

use std::sync::Arc;

use anyhow::Result;
use clap::Args;

use super::{Usage, values};
use crate::curve::Bezier;
use crate::picture::{Look, Size, Style, Theme};
use crate::show::{Degrees, Programme, Settings, Show};

const DEFAULT_DURATION: f64 = 9.0;
/// About 300 years, at which a second still has half a million steps.
const LATEST_TIME: f64 = 1e10;

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Show options")]
pub struct ShowOptions {
    /// Repeats a show [default: a new one each time]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = values::within(0..=u64::MAX))]
    pub seed: Option<u64>,

    /// The degree of random curves, from 1 to 64 [default: 2-12]
    #[arg(long, value_name = "N|MIN-MAX", allow_hyphen_values = true)]
    pub degree: Option<Degrees>,

    /// The time in which t runs from 0 to 1 [default: 9]
    #[arg(long, value_name = "SECONDS", allow_hyphen_values = true, value_parser = values::within(0.001..=3600.0))]
    pub duration: Option<f64>,

    /// night, black, ember, aurora, blueprint, colour-blind or paper [default: night]
    #[arg(long, value_name = "NAME")]
    pub theme: Option<String>,

    /// What is drawn besides the construction [default: strings]
    #[arg(long, ignore_case = true)]
    pub style: Option<Style>,

    /// Plays this curve in place of random ones
    #[arg(long, value_name = "\"x,y x,y ...\"", allow_hyphen_values = true, value_parser = values::points)]
    pub points: Option<Bezier>,

    /// The size of the window or the picture
    #[arg(long, value_name = "WxH", allow_hyphen_values = true)]
    pub size: Option<Size>,

    /// A moment of the show
    #[arg(long, value_name = "SECONDS", allow_hyphen_values = true, value_parser = values::within(0.0..=LATEST_TIME))]
    pub time: Option<f64>,

    /// The curve's parameter, from 0 to 1, in the scene at --time
    #[arg(long, value_name = "T", allow_hyphen_values = true, value_parser = values::within(0.0..=1.0))]
    pub t: Option<f64>,

    /// Starts paused
    #[arg(long)]
    pub paused: bool,

    /// Frames a second [default: 60]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = values::within(1..=1000_u32))]
    pub fps: Option<u32>,

    /// Fills the screen
    #[arg(long)]
    pub fullscreen: bool,
}

impl ShowOptions {
    /// The show that the options describe, at `usual_size` unless they name another.
    pub fn show(&self, themes: &[Arc<Theme>], usual_size: Size) -> Result<Show> {
        let programme = match &self.points {
            Some(curve) => Programme::Given(curve.clone()),
            None => Programme::Random(self.degree.unwrap_or_default()),
        };
        let settings = Settings {
            // Short enough to read off the screen and type again.
            seed: self.seed.unwrap_or_else(|| rand::random_range(0..1_000_000)),
            duration: self.duration.unwrap_or(DEFAULT_DURATION),
            programme,
        };
        let look = Look {
            theme: self.theme(themes)?,
            style: self.style.unwrap_or_default(),
            construction: true,
        };
        Ok(Show::new(settings, self.size.unwrap_or(usual_size), look))
    }

    /// The second of the show that `--time` and `--t` name, if either is given.
    pub fn moment(&self, show: &Show) -> Option<f64> {
        let scene = show.locate(self.time.unwrap_or(0.0)).0;
        self.t.map(|t| show.time_at(scene, t)).or(self.time)
    }

    fn theme(&self, themes: &[Arc<Theme>]) -> Result<Arc<Theme>, Usage> {
        let Some(name) = &self.theme else { return Ok(Arc::clone(&themes[0])) };
        themes.iter().find(|theme| theme.name.eq_ignore_ascii_case(name)).cloned().ok_or_else(
            || {
                let names: Vec<&str> = themes.iter().map(|theme| theme.name.as_str()).collect();
                Usage(format!("there is no theme '{name}': use {}", names.join(", ")))
            },
        )
    }
}

/// Every theme that can be chosen.
pub fn themes() -> Vec<Arc<Theme>> {
    Theme::built_in().into_iter().map(Arc::new).collect()
}
