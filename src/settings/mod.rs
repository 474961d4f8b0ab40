//! The settings that say what the show is.
//!
//! The settings file, the command line, a link, the keys and the panel each give [`Settings`].
//! Those are laid over one another, and [`resolve`] turns the result into the show.

#![cfg(feature = "program")]

pub mod file;
mod key;
mod layers;
mod model;
mod points;
mod resolve;
mod resolved;
#[cfg(test)]
mod tests;
mod themes;
mod usage;
pub mod values;

pub use key::{BATTERY_FPS, DEFAULT_FPS, Form, Key, SPEED_ADVICE, Scope};
pub use model::Settings;
pub use resolve::{playlist_of, resolve, resolve_leniently};
pub use resolved::Resolved;
pub use themes::Themes;
pub use usage::UsageError;
