//! CSS as browsers read it. usvg's own reader stops at the first thing that it does not know.

mod cascade;
pub mod colour;
pub mod length;
mod selector;
mod sheet;
mod styles;
mod syntax;
pub mod transform;

pub use sheet::PROPERTIES;
pub use styles::Styles;
pub use syntax::Url;
