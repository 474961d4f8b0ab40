//! What is on screen and how it answers the user, and the game loop that runs it.

#![cfg(feature = "program")]

mod action;
mod classroom;
mod game_loop;
mod keys;
mod loading;
mod overlay;
mod saver;
mod settings;
mod show;
#[cfg(test)]
mod tests;
mod user_files;
mod window;

use anyhow::Result;

use crate::classroom::Classroom;
use crate::picture::{Picture, Size};
use crate::platform::PendingDrawings;
use crate::ui::input::Input;
pub use action::Action;
use action::WindowRequest;
pub use classroom::lesson_on_curve;
use game_loop::pacer::FrameTime;
#[cfg(not(target_family = "wasm"))]
pub use game_loop::surface::Vblank;
pub use game_loop::surface::{Refresh, Surface, SurfaceState};
pub use game_loop::{GameLoop, Next};
pub use saver::Saver;
pub use settings::desktop::{
    Desktop, DesktopState, Launch, MonitorChoice, SaverChange, SaverState, Survey,
};
pub use settings::kept::KeptSettings;
pub use show::LiveShow;
pub use user_files::UserFiles;
pub use window::{Host, Window};

/// What the game loop runs.
pub enum App {
    /// The show with its controls, and the classroom.
    Window(Box<Window>),
    /// The bare show.
    Saver(Box<Saver>),
}

impl App {
    /// Makes the app show only black, as a screensaver does on a monitor that was not chosen.
    pub fn blanked(mut self) -> Self {
        match &mut self {
            Self::Window(window) => window.blank(),
            Self::Saver(saver) => saver.blank(),
        }
        self
    }

    /// Takes over the opening of the drawings that the settings name, which began before the app.
    pub fn await_drawings(&mut self, pending: PendingDrawings) {
        match self {
            Self::Window(window) => window.await_drawings(pending),
            Self::Saver(saver) => saver.await_drawings(pending),
        }
    }

    /// Shows a message for a few seconds.
    pub fn notify(&mut self, text: String) {
        match self {
            Self::Window(window) => window.notify(text),
            Self::Saver(saver) => saver.notify(text),
        }
    }

    /// The passing message, if there is one.
    pub fn notice(&self) -> Option<&str> {
        match self {
            Self::Window(window) => window.notice(),
            Self::Saver(saver) => saver.notice(),
        }
    }

    /// The show, which waits while the classroom is open.
    pub fn show(&self) -> &LiveShow {
        match self {
            Self::Window(window) => window.show(),
            Self::Saver(saver) => saver.show(),
        }
    }

    /// The classroom, if it is open.
    pub fn classroom(&self) -> Option<&Classroom> {
        match self {
            Self::Window(window) => window.classroom(),
            Self::Saver(_) => None,
        }
    }

    /// Whether the app needs the pointer's position even on other monitors.
    pub fn watches_whole_desktop(&self) -> bool {
        matches!(self, Self::Saver(saver) if saver.ends_on_input())
    }

    /// Whether the mouse pointer should be in sight.
    pub fn shows_pointer(&self) -> bool {
        match self {
            Self::Window(window) => window.shows_pointer(),
            Self::Saver(saver) => !saver.ends_on_input(),
        }
    }

    /// Whether the picture changes from frame to frame by itself.
    pub fn is_animating(&self) -> bool {
        match self {
            Self::Window(window) => window.is_animating(),
            Self::Saver(saver) => saver.is_animating(),
        }
    }

    /// Takes one event from the user.
    fn handle(&mut self, input: Input) -> Option<WindowRequest> {
        match self {
            Self::Window(window) => return window.handle(input),
            Self::Saver(saver) => saver.handle(&input),
        }
        None
    }

    /// Moves on to the next frame, which has this size.
    fn advance(&mut self, time: FrameTime, size: Size) {
        match self {
            Self::Window(window) => window.advance(time, size),
            Self::Saver(saver) => saver.advance(time, size),
        }
    }

    /// Takes the words for the painter of the last frame. Returns whether that frame is outdated.
    fn note_painter(&mut self, painter: &str) -> bool {
        match self {
            Self::Window(window) => window.note_painter(painter),
            Self::Saver(_) => false,
        }
    }

    fn picture(&mut self) -> Picture {
        match self {
            Self::Window(window) => window.picture(),
            Self::Saver(saver) => saver.picture(),
        }
    }

    /// The next time at which something is due besides animation, such as a notice going.
    fn deadline(&self) -> Option<f64> {
        match self {
            Self::Window(window) => window.deadline(),
            Self::Saver(saver) => saver.deadline(),
        }
    }

    /// Whether this is a saver that the user has woken, or a show that has moved to another monitor.
    fn is_done(&self) -> bool {
        match self {
            Self::Window(window) => window.is_replaced(),
            Self::Saver(saver) => saver.is_woken(),
        }
    }

    /// Saves all that is unsaved, and fails if any of the user's work cannot be saved.
    fn close(&mut self) -> Result<()> {
        match self {
            Self::Window(window) => window.close(),
            Self::Saver(_) => Ok(()),
        }
    }
}
