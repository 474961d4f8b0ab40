//! The earlier construction lines that stay behind in the strings style, and add up as light.

mod builder;
mod halo;
mod kept;

pub use builder::{
    COVER, STEPS, StringsBuilder, layer_lines, move_to_layers, of_curve, pen, steps,
};
pub use halo::{Halo, Piece};
pub use kept::Strings;
