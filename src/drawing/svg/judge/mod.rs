//! Judging by resvg's rendering whether a line can be seen.
//!
//! The rendering knows what geometry does not: colours, gradients, masks, blends and filters.

mod raster;
mod render;
mod rendering;
mod sighting;

pub use render::render;
pub use rendering::Rendering;
pub use sighting::Sighting;
