//! Cutting the shapes' segments down to the parts that show.

mod page;
mod stack;
pub mod strokes;

pub use page::clip_to_page;
pub use stack::Stack;
