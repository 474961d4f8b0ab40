//! Input events, tables of keys, and the controls: buttons, sliders, menus and text fields.
//!
//! The controls are drawn in immediate mode. Each frame starts a new [`Canvas`], which collects the
//! picture and the areas that respond to the pointer. The canvas's owner handles the presses.

#![cfg(feature = "program")]

mod button;
mod canvas;
mod choice;
mod control;
mod field;
mod icon;
pub mod input;
pub mod keymap;
pub mod menu;
mod metrics;
mod rounded;
mod slider;

pub use canvas::{Canvas, LEADING};
pub use choice::Chip;
pub use control::{Control, ControlKind};
pub use field::TextField;
pub use icon::Icon;
pub use metrics::DeviceMetrics;
pub use slider::{NOTCHES, Slider};
