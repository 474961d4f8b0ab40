//! Cutting the shapes' segments down to the parts that show, and making strokes of those parts.

mod candidates;
mod canvas;
mod cutter;
mod page;
mod sides;
mod stack;
mod strokes;
mod width;

pub use canvas::Canvas;
pub use page::clip_to_page;
pub use strokes::{uncut_strokes, visible_strokes};
