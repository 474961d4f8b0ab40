//! Guards against files that are made to be slow, or to grow enormous.
//!
//! Work that cannot be stopped, such as parsing and rendering, is measured before it starts. The
//! reader's own work is counted against a [`Budget`] as it goes.

mod budget;
mod entities;
mod expansion;
pub mod limits;
mod markup;
mod numbers;
mod render_cost;
mod segments;

pub use budget::Budget;
pub use expansion::check_expansion;
pub use markup::check_markup;
pub use numbers::{check_canvas, check_number, check_root_size, check_written_numbers};
pub use render_cost::affordable_scale;
pub use segments::check_written_segments;
