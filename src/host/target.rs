//! What the command line asks of a host.

use crate::app::App;
use crate::picture::Size;
use crate::system::Monitor;

/// How the program is to appear.
#[derive(Clone, Debug)]
pub struct WindowOptions {
    /// The size of an ordinary window.
    pub size: Size,
    /// The frame rate, if the user chose one.
    pub fps: Option<u32>,
    pub target: Target,
}

/// What to fill.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    Window,
    /// Whichever monitor the window opens on.
    Fullscreen,
    /// The monitor of this name, or with none each of them. A screensaver blanks the others.
    Monitors {
        name: Option<String>,
        stacking: Stacking,
    },
    /// Another program's window.
    Inside(u64),
}

/// Where a window that fills a monitor stands among the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stacking {
    /// Under all windows, letting clicks through.
    Background,
    Normal,
    /// Among the other windows, but on every workspace, and with no focus until it is clicked.
    Pinned,
    /// Over all windows, but for a locker.
    Saver,
}

/// Where the window goes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Placement {
    Window,
    /// Fills whichever monitor the window opens on.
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

impl Placement {
    /// Where the window stands among the others.
    pub fn stacking(&self) -> Stacking {
        match self {
            Self::Monitor { stacking, .. } => *stacking,
            _ => Stacking::Normal,
        }
    }
}

/// Makes the app for a window. The windows of one run are numbered from 0.
pub type AppFactory<'a> = &'a dyn Fn(usize) -> App;
