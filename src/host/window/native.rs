//! What each operating system does for our window, beyond what miniquad does.

use std::time::Instant;

use crate::curve::Point;
use crate::picture::Size;
use crate::render::software::TileTarget;
use crate::system::{Monitor, ScreenRect};
use crate::ui::input::Input;

/// What to tell a user whose window could not get an OpenGL context.
pub const DRIVER_ADVICE: &str = if cfg!(target_os = "linux") {
    "It needs an OpenGL driver: on Debian or Ubuntu, sudo apt install libgl1-mesa-dri"
} else if cfg!(windows) {
    "It needs OpenGL: install your graphics card's own driver"
} else {
    "It needs OpenGL"
};

/// The window system in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    X11,
    Wayland,
    /// The one window system of Windows or macOS.
    Native,
}

/// Our window, as the system sees it. The defaults suit a window that is left wholly to miniquad.
///
/// No method reports a failure, which would only mean that the window or the desktop is going away.
pub trait NativeWindow: Send + Sync {
    /// The window system that miniquad is to open the window on.
    fn backend(&self) -> Backend {
        Backend::Native
    }
    /// The class that the window must open with.
    fn class(&self) -> &'static str {
        "casteljau"
    }
    /// Whether `wake` and `toggle_fullscreen` work.
    fn has_control(&self) -> bool {
        false
    }

    /// Whether every change to the window or the monitors brings a [`WatcherMessage::Poll`].
    fn announces_changes(&self) -> bool {
        false
    }

    /// Called on the game loop's thread once the window is open.
    ///
    /// On that thread, `request_frame` asks the loop for a frame.
    fn opened(&self, _request_frame: fn()) {}
    /// Has `end` called on this thread if miniquad loses its display, which it never returns from.
    fn on_disconnect(&self, _end: Box<dyn Fn()>) {}
    /// Called when the window is done with, whether or not it ever opened.
    fn closed(&self) {}
    /// Whether another program has destroyed the window.
    fn is_destroyed(&self) -> bool {
        false
    }
    /// Cuts miniquad off from its display: the only way to wake it once its window is destroyed.
    fn disconnect(&self) {}

    /// Makes a resting game loop draw a frame.
    fn wake(&self) {}
    /// Makes miniquad act on the events that it has read while resting.
    fn flush_input(&self) {}
    /// The input that miniquad does not see, since the last call.
    fn take_input(&self) -> Vec<Input> {
        Vec::new()
    }
    /// Whether `take_input` has every key, so that miniquad's keys are to be ignored.
    fn reports_every_key(&self) -> bool {
        false
    }
    /// Called when a button of the mouse goes down in the window.
    fn clicked(&self) {}
    /// Where the pointer is on the whole desktop.
    fn pointer(&self) -> Option<Point> {
        None
    }
    /// The shortcut that a character stands for, in the keyboard layout that typed it.
    fn shortcut(&self, typed: char) -> Option<char> {
        Some(typed)
    }

    /// False while nobody can see the window.
    fn is_visible(&self) -> bool {
        true
    }
    /// Whether the window is ours alone to place, with no window manager.
    fn is_unmanaged(&self) -> bool {
        false
    }
    /// Where the window is on the desktop.
    fn geometry(&self) -> Option<ScreenRect> {
        None
    }
    /// The monitors in order.
    fn monitors(&self) -> Option<Vec<Monitor>> {
        None
    }
    /// The refresh rate in hertz, given the window's monitor if that is known.
    fn refresh_rate(&self, _monitor: Option<&Monitor>) -> Option<f64> {
        None
    }
    /// Fills the screen, or goes back to a window.
    fn toggle_fullscreen(&self) {}
    /// Fills a monitor. Returns false if the window is not ready for that yet.
    fn cover(&self, _monitor: ScreenRect) -> bool {
        false
    }
    /// Keeps a screensaver over other windows, and a background under them.
    fn restack(&self) -> Obstacle {
        Obstacle::None
    }
    /// Gives up a monitor that has gone, by hiding or by becoming an ordinary window.
    fn withdraw(&self, _hides: bool) {}
    /// A target of this size over the window, if the system has a cheaper one than OpenGL's.
    fn tile_target(&self, _size: Size) -> Option<Box<dyn TileTarget>> {
        None
    }
}

/// What stands over a screensaver or a background, and cannot be got past.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    None,
    Locker,
    /// The desktop's own background window.
    Desktop,
}

/// What the host and the system tell the thread that watches the desktop.
pub enum WatcherMessage {
    /// The game loop is resting, and is to be woken at this time if one is given.
    WakeAt(Option<Instant>),
    /// Something about the window may have changed.
    Poll,
}
