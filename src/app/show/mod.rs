//! The show on screen.

pub mod bar;
