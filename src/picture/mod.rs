//! The display list, and the colours, themes, font and layout used to build it.
//!
//! A [`Picture`] lists what is on screen, but not how to paint it. The window and each export
//! format are only ways to paint a picture.

#![cfg(feature = "program")]

mod appearance;
mod colour;
mod construction;
mod display_list;
mod face;
mod flattened;
pub mod font;
mod layer_cache;
mod layout;
mod mark;
mod nd_point;
mod perspective;
mod shaping;
mod size;
mod static_layer;
mod theme;
mod typeset;
mod view_axes;

pub use appearance::{Appearance, Palette, Style};
pub use colour::{Colour, Ramp};
pub use construction::{ConstructionPens, major_layers};
pub use display_list::Picture;
pub use face::Face;
pub use flattened::FlattenedCurve;
pub use layer_cache::{LayerCache, LayerMix, LayerUpdate};
pub use layout::{Side, Strips};
pub use mark::{Align, Edge, Label, Mark, PartialCurve, Pen, Vertex};
pub use nd_point::{MAX_DIMENSIONS, NdBezier, NdPoint};
pub use perspective::{Frame, Perspective, Projected};
pub use size::Size;
pub use static_layer::{MAX_STATIC_LAYERS, StaticLayer};
pub use theme::Theme;
pub use typeset::{Prose, Run, SUBSCRIPTS, SUPERSCRIPTS};
pub use view_axes::{Rotation, ViewAxes};

/// Rises from 0 at `from` to 1 at `to`, with zero slope at both ends.
pub fn smoothstep(value: f64, from: f64, to: f64) -> f64 {
    let fraction = ((value - from) / (to - from)).clamp(0.0, 1.0);
    fraction * fraction * (3.0 - 2.0 * fraction)
}
