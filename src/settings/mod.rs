//! The options that say what the show is.
//!
//! The command line, the settings file and a page's address all go through these parsers, so they
//! cannot come to disagree.

#![cfg(feature = "program")]

pub mod file;
mod layers;
mod points;
mod show_options;
mod usage;
pub mod values;

pub use layers::{FILES, SPEED_ADVICE, Settings};
pub use show_options::{BATTERY_FPS, Circumstances, DEFAULT_FPS, ShowOptions};
pub use usage::UsageError;
