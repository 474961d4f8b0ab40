//! Looking after a desktop window: its monitor, whether it can be seen, and waking its game loop.

mod handle;
mod native;
pub mod processes;
mod watcher;

pub use handle::{WindowHandle, exit};
pub use native::{Backend, DRIVER_ADVICE, NativeWindow, Obstacle, WatcherMessage};
