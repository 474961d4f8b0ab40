//! Rewriting a document as the plain SVG that usvg reads rightly, with every style worked out.
//!
//! What has no place in a line drawing is taken out here, and returned as an omission.

mod attributes;
mod elements;
pub mod non_scaling;
mod own_boxes;
mod paint;
mod source;
mod transform;
mod writer;

pub use own_boxes::OwnBoxes;
pub use source::Effects;
pub use writer::{PlainDocument, rewrite};
