//! The settings while a window is open: how they are kept, and the panel that changes them.

pub mod desktop;
pub mod kept;
pub mod panel;
