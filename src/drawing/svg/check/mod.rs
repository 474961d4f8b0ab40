//! Guards against files that are made to be slow, or to grow enormous.

mod budget;
pub mod limits;
pub mod render_cost;

pub use budget::Budget;
