//! Lessons as TOML. docs/lessons.md describes the format.

mod entries;
mod figures;
mod problems;
mod read;
mod values;
mod write;

pub use read::{read, title};
pub use write::{write, write_after};

/// The format's version, raised whenever an earlier casteljau would misread a new file.
const FORMAT: i64 = 1;
/// The most steps in one lesson.
pub const MAX_STEPS: usize = 1000;
/// The most curves in a lesson's text, and the most in all its distinct drawings together.
const MAX_CURVES: usize = 1_000_000;

/// A text as a TOML string.
fn quoted(text: &str) -> String {
    toml::Value::from(text).to_string()
}
