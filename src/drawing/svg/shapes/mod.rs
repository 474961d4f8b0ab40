//! The document as a flat list of shapes, and the geometry that cutting and judging ask of them.

mod area;
mod bvh;
mod shape;

pub use area::{Effort, Subject, bounds_of, closed, normal_at};
pub use bvh::Bvh;
pub use shape::{Role, Shape, clip_to_page, collect};
