//! Input events, tables of keys, and the controls: buttons, sliders, menus and text fields.
//!
//! The controls are drawn in immediate mode. Each frame starts a new [`Canvas`], which collects the
//! picture and the areas of it that answer the pointer. Its owner says what a press there means.

#![cfg(feature = "program")]

mod button;
mod canvas;
mod field;
pub mod input;
pub mod keymap;
pub mod menu;
mod metrics;
mod slider;

pub use canvas::{Canvas, LEADING};
pub use field::TextField;
pub use metrics::DeviceMetrics;
pub use slider::Slider;
