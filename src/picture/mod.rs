//! The display list, themes, and the one routine that pictures a construction.
//!
//! A [`Picture`] says what is on screen and nothing about how it gets there. The window and each
//! export format are only ways to paint one.

mod colour;
mod construction;
pub mod font;
mod layout;
mod look;
mod mark;
mod outline;
mod perspective;
mod size;
mod theme;

pub use colour::Colour;
pub use construction::Construction;
pub use layout::{Side, Strips};
pub use look::{Look, Palette, Style};
pub use mark::{Align, Edge, Knot, Label, Mark, Part, Pen, Picture, Sheet};
pub use outline::Outline;
pub use perspective::{MAX_DIMENSIONS, Perspective, Place, SpaceCurve, Turn};
pub use size::Size;
pub use theme::Theme;

/// Rises from 0 at `from` to 1 at `to`, with no kink at either: the shape of every fade.
pub fn fade(value: f64, from: f64, to: f64) -> f64 {
    let share = ((value - from) / (to - from)).clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}
