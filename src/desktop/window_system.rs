//! What each operating system's module provides for our window.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use super::monitor::{Geometry, Monitor};
use crate::curve::Point;

/// The window system in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(dead_code, reason = "each system has only some of them")]
pub enum Backend {
    X11,
    Wayland,
    Native,
}

/// Where the window goes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Placement {
    Window,
    /// Fills whichever monitor it opens on.
    Fullscreen,
    /// Fills this monitor, and follows its changes.
    Monitor {
        monitor: Monitor,
        /// Whether it stays over every other window, as a screensaver does.
        on_top: bool,
        /// Whether to hide while the monitor is away, rather than become an ordinary window.
        hides: bool,
    },
    /// Fills another program's window, or with no id the desktop's background.
    Inside(Option<u64>),
}

/// What a system lets us do with our window, beyond what miniquad does.
///
/// Nothing here reports a failure: that means the window or the desktop is going away.
pub trait NativeWindow: Send + Sync {
    /// Called by the game loop's thread once the window is open.
    fn opened(&self);
    /// Called when the window is done with, whether or not it ever opened.
    fn closed(&self) {}
    /// Makes the game loop draw a frame.
    fn wake(&self);
    /// Makes sure that an idle game loop has seen all its input, without drawing a frame.
    fn flush_input(&self) {}
    /// False while nobody can see the window.
    fn is_visible(&self) -> bool;
    /// Where the pointer is on the whole desktop.
    fn pointer(&self) -> Option<Point>;
    fn monitors(&self) -> Option<Vec<Monitor>>;
    fn toggle_fullscreen(&self);
    /// Fills a monitor. False if the window is not ready for it yet.
    fn cover(&self, monitor: Geometry, on_top: bool) -> bool;
    /// Gives up a monitor that has gone.
    fn withdraw(&self, hides: bool);
}

/// A connection to the window system, made before the window opens.
pub struct WindowSystem {
    pub backend: Backend,
    /// The class that the window must open with.
    pub class: &'static str,
    pub native: Option<Arc<dyn NativeWindow>>,
}

/// What the game loop and the system tell the thread that watches the desktop.
pub enum WatcherMessage {
    /// The game loop is idle, until this time if one is given.
    Idle(Option<Instant>),
    Resume,
    /// Something about the window may have changed.
    Poll,
    #[cfg_attr(not(target_os = "linux"), expect(dead_code, reason = "only X11 drops come here"))]
    Dropped(Vec<PathBuf>),
    End,
}
