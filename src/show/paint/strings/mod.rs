//! The earlier construction lines that stay behind in the strings style, and add up as light.

mod builder;
mod kept;

pub use builder::{COVER, STEPS, StringsBuilder, move_to_layers, of_curve, pen, steps};
pub use kept::Strings;
