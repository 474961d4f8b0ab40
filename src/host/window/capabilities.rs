//! What a window system can do for our window, beyond what miniquad does.
//!
//! Each ability is a trait with no default methods, so a system has all of an ability or none of it.
//! No method reports a failure, which would only mean that the window or the desktop is going away.

use std::sync::Arc;

use crate::app::Vblank;
use crate::curve::Point;
use crate::picture::Size;
use crate::render::software::TileTarget;
use crate::system::{Monitor, ScreenRect};
use crate::ui::input::Input;

/// The class by which a desktop knows our windows.
pub const WINDOW_CLASS: &str = "casteljau";

/// The abilities of one window system. Where one is `None`, the window has only what miniquad gives.
pub struct Capabilities {
    /// The class that the window must open with.
    pub class: &'static str,
    pub opening: Arc<dyn Opening>,
    pub waking: Arc<dyn Waking>,
    pub watching: Arc<dyn Watching>,
    pub input: Option<Arc<dyn SystemInput>>,
    pub placing: Option<Arc<dyn Placing>>,
    pub connection: Option<Arc<dyn ServerConnection>>,
    pub tiles: Option<Arc<dyn SystemTiles>>,
}

/// Setting up what needs an open window.
pub trait Opening: Send + Sync {
    /// Called on the game loop's thread once the window is open.
    ///
    /// On that thread, `request_frame` asks the loop for a frame.
    fn opened(&self, request_frame: fn());
}

/// Waking a game loop that is blocked inside miniquad.
pub trait Waking: Send + Sync {
    /// Makes a resting game loop draw a frame. Any thread may call it.
    fn wake(&self);

    /// Makes miniquad act on the events that it has read while resting.
    fn flush_input(&self);
}

/// The input that miniquad misses or gets wrong.
pub trait SystemInput: Send + Sync {
    /// The input that miniquad has not seen, since the last call.
    fn take_input(&self) -> Vec<Input>;

    /// Whether `take_input` has every key, so that miniquad's keys are to be ignored.
    fn reports_every_key(&self) -> bool;

    /// Where the pointer is on the whole desktop.
    fn pointer(&self) -> Option<Point>;

    /// The shortcut that a character from miniquad stands for, in the layout that typed it.
    fn shortcut(&self, typed: char) -> Option<char>;

    /// Called when a button of the mouse goes down in the window.
    fn clicked(&self);
}

/// Finding out how often the window needs a frame.
pub trait Watching: Send + Sync {
    /// Whether the system tells the watcher of every change to the window or the monitors.
    fn announces_changes(&self) -> bool;

    /// False while the system knows that nobody can see the window.
    fn is_visible(&self) -> bool;

    /// The refresh rate in hertz, given the window's monitor if that is known.
    fn refresh_rate(&self, monitor: Option<&Monitor>) -> Option<f64>;

    /// A recent refresh of the display, on a clock that now reads `now`. It is asked for each frame.
    fn vblank(&self, now: f64) -> Option<Vblank>;
}

/// Putting the window on a monitor, and keeping it there.
pub trait Placing: Send + Sync {
    /// The monitors in order.
    fn monitors(&self) -> Option<Vec<Monitor>>;

    /// Where the window is on the desktop.
    fn geometry(&self) -> Option<ScreenRect>;

    /// Whether the window has been taken from a window manager, so that we alone place it.
    fn is_unmanaged(&self) -> bool;

    /// Fills the screen, or goes back to a window.
    fn toggle_fullscreen(&self);

    /// Fills a monitor. Returns false if the window is not ready for that yet.
    fn cover(&self, monitor: ScreenRect) -> bool;

    /// Keeps a screensaver over other windows, and a background under them.
    fn restack(&self) -> Obstacle;

    /// Gives up a monitor that has gone, by hiding or by becoming an ordinary window.
    fn withdraw(&self, hides: bool);
}

/// Ending in good order where a server owns the window, and may destroy it or go away itself.
pub trait ServerConnection: Send + Sync {
    /// Has `end` called on this thread if miniquad loses the server, since it never returns then.
    fn on_disconnect(&self, end: Box<dyn Fn()>);

    /// Whether another program has destroyed the window.
    fn is_destroyed(&self) -> bool;

    /// Cuts miniquad off from the server. Nothing else wakes it once its window is destroyed.
    fn disconnect(&self);

    /// Called when the window is done with, whether or not it ever opened.
    fn closed(&self);
}

/// Showing the software renderer's tiles without OpenGL, which may be slow or have failed.
pub trait SystemTiles: Send + Sync {
    /// A target of this size over the window, if one can be made now.
    fn tile_target(&self, size: Size) -> Option<Box<dyn TileTarget>>;

    /// Whether miniquad may have events to read. If not, frames can go on without it and its swap.
    fn has_waiting_events(&self) -> bool;
}

/// What stands over a screensaver or a background, and cannot be got past.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    None,
    Locker,
    /// The desktop's own background window.
    Desktop,
}
