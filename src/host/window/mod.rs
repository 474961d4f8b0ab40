//! Looking after a desktop window: its monitor, whether it can be seen, and waking its game loop.

mod capabilities;
mod handle;
pub mod processes;
mod watcher;

pub use capabilities::{
    Capabilities, Obstacle, Opening, Placing, ServerConnection, SystemInput, SystemTiles,
    WINDOW_CLASS, Waking, Watching,
};
pub use handle::{WindowHandle, exit};
pub use watcher::WatcherMessage;
