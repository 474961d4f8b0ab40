//! What each operating system's module provides for our window.

use std::sync::Arc;
use std::time::Instant;

use super::monitor::{Monitor, ScreenRect};
use super::options::Stacking;
use crate::curve::Point;
use crate::picture::Size;
use crate::render::software::Tile;
use crate::ui::input::Input;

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
        stacking: Stacking,
        /// Whether to hide while the monitor is away, rather than become an ordinary window.
        hides: bool,
    },
    /// Fills another program's window.
    Inside(u64),
}

#[allow(dead_code, reason = "not every system places its own window")]
impl Placement {
    /// Where the window stands among the others.
    pub fn stacking(&self) -> Stacking {
        match self {
            Self::Monitor { stacking, .. } => *stacking,
            _ => Stacking::Normal,
        }
    }
}

/// What a system lets us do with our window, beyond what miniquad does.
///
/// Nothing here reports a failure: that means the window or the desktop is going away.
pub trait NativeWindow: Send + Sync {
    /// Called by the game loop's thread once the window is open.
    ///
    /// On that thread, `request_frame` asks the loop for a frame.
    fn opened(&self, request_frame: fn());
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
    /// The input that miniquad does not see, since the last call.
    fn take_input(&self) -> Vec<Input>;
    /// Whether that has every key, so that miniquad's are to be ignored.
    fn reports_every_key(&self) -> bool;
    /// The shortcut that a character stands for, in the keyboard layout that typed it.
    fn shortcut(&self, typed: char) -> Option<char> {
        Some(typed)
    }
    /// Whether the window is ours alone to place.
    fn is_unmanaged(&self) -> bool {
        false
    }
    /// Where the window is on the desktop.
    fn geometry(&self) -> Option<ScreenRect>;
    /// The monitors in order.
    fn monitors(&self) -> Option<Vec<Monitor>>;
    /// In hertz.
    fn refresh_rate(&self, monitor: &Monitor) -> Option<f64>;
    /// Fills the screen, or goes back to a window.
    fn toggle_fullscreen(&self);
    /// Fills a monitor. False if the window is not ready for it yet.
    fn cover(&self, monitor: ScreenRect) -> bool;
    /// Keeps a screensaver over other windows, and a background under them.
    fn restack(&self) -> Obstacle;
    /// Gives up a monitor that has gone.
    fn withdraw(&self, hides: bool);
    /// A surface of this size over the window, if the system has a cheaper one than OpenGL's.
    fn tile_surface(&self, _size: Size) -> Option<Box<dyn TileSurface>> {
        None
    }
}

/// Where the software rasteriser's tiles go. It keeps what it is given.
pub trait TileSurface {
    /// Takes one tile of the next frame.
    fn put(&mut self, tile: &Tile);
    /// Shows the frame.
    fn present(&mut self);
}

/// What stands over a screensaver or a background, and cannot be got past.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(dead_code, reason = "only X11 has them")]
pub enum Obstacle {
    None,
    Locker,
    /// The desktop's own background window.
    Desktop,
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

    End,
}
