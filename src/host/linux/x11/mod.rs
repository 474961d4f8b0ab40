//! Our window on X11, through a second connection beside miniquad's.

mod child_window;
pub mod driver;
mod events;
mod keyboard;
mod managed;
mod pinned;
mod unmanaged;
mod vblank;
mod window;
mod xdnd;
mod xlib;

pub use events::start;
