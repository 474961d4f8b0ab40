//! The classroom: input events in, a picture out.

mod board;
mod classroom;
mod command;
mod compose;
mod controls;
mod easing;
mod editing;
mod figure;
mod formula;
mod history;
mod lesson;
mod lesson_file;
mod library;
mod notation;
mod panels;
mod pointer;
mod sliders;
mod stage;
#[cfg(test)]
mod tests;
mod ui;

pub use classroom::{Classroom, Errand};
pub use command::HELP;
pub use figure::Figure;
pub use lesson::Lesson;
pub use library::Library;

/// The theme that the classroom opens in.
pub const THEME: &str = "paper";
