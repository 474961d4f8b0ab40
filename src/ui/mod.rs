//! Input events, and tables of keys.

pub mod input;
pub mod keymap;
