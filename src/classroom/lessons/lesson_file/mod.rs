//! Lessons as TOML. docs/classroom.md describes the format.

mod entries;
mod figures;
mod read;
mod values;
mod write;

pub use read::{read, title};
pub use write::{write, write_steps};

/// Goes up when a file written now would be misread by an earlier version.
const FORMAT: i64 = 1;
/// The most steps in one lesson.
pub const MAX_STEPS: usize = 1000;
/// The most curves in its text, and the most in all the different drawings that it names.
const MAX_CURVES: usize = 1_000_000;
