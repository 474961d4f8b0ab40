//! Cutting the shapes' segments down to the parts that show.

mod stack;
pub mod strokes;

pub use stack::Stack;
