//! Judging by resvg's rendering whether a line can be seen.

pub mod rendering;
mod sighting;

pub use rendering::Rendering;
pub use sighting::Sighting;
