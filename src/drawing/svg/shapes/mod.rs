//! The document as a flat list of shapes, and the geometry that cutting and judging ask of them.

mod area;
mod bvh;
mod collect;
mod effort;
pub mod segment;
mod shape;
mod subject;

pub use area::Area;
pub use bvh::Bvh;
pub use collect::collect;
pub use effort::Effort;
pub use shape::{Clips, Fill, Pen, Role, Shape};
pub use subject::Subject;
