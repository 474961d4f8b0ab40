//! The game loop: take input, move time on, paint, and say when to go round again.
//!
//! Every host runs this one loop. A host passes each event to [`GameLoop::handle`], calls
//! [`GameLoop::turn`], and then waits as the answer says. Times are seconds since the window opened.

mod governor;
pub mod pacer;
#[cfg(test)]
mod pacer_tests;
pub mod surface;
#[cfg(test)]
mod tests;

use super::App;
use super::action::WindowRequest;
use crate::picture::Size;
use crate::support::ending::Ending;
use crate::ui::input::Input;
use governor::Governor;
use pacer::{FramePacer, FrameRate};
use surface::{Surface, SurfaceState};

/// What the host is to do after a turn. Input is always a reason to turn again sooner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Next {
    /// Turn again at this time, for another frame.
    Frame(f64),
    /// Nothing is moving. Turn again at this time, if there is one.
    Rest(Option<f64>),
    /// Drop the loop, which saves any edits, and close the window.
    End,
}

/// Runs one app on one surface.
pub struct GameLoop {
    app: App,
    /// The frame rate, if the user chose one.
    fps: Option<u32>,
    pacer: FramePacer,
    governor: Governor,
    ending: Ending,
    /// The size of the frame on screen, or `None` if something has happened that it does not show.
    painted: Option<Size>,
}

impl GameLoop {
    /// A loop that runs until `ending` is requested, by the user's key or by any thread.
    pub fn new(app: App, fps: Option<u32>, ending: Ending) -> Self {
        let (pacer, governor) = Default::default();
        Self { app, fps, pacer, governor, ending, painted: None }
    }

    /// Passes one event to the app at once, since no frame may come while the display is off.
    pub fn handle(&mut self, input: Input, now: f64, surface: &mut impl Surface) {
        if self.ending.is_requested() {
            return;
        }
        self.catch_up(now, surface);
        match self.app.handle(input) {
            Some(WindowRequest::Quit) => self.ending.request(),
            Some(WindowRequest::ToggleFullscreen) => surface.toggle_fullscreen(),
            None => {}
        }
    }

    /// Goes round once: paints a frame if one is due, and says what is next.
    pub fn turn(&mut self, now: f64, surface: &mut impl Surface) -> Next {
        if self.app.deadline().is_some_and(|deadline| deadline <= now) {
            self.catch_up(now, surface);
        }
        if self.app.is_done() {
            self.ending.request();
        }
        let state = surface.state();
        if matches!(self.next(state), Next::Frame(due) if due <= now) {
            let rate = self.rate(state);
            let time = self.pacer.tick(now, rate, state.vblank);
            self.app.advance(time, state.size);
            if let Err(error) = surface.present(&self.app.picture()) {
                self.ending.fail(error);
            }
            self.painted = Some(state.size);
            if self.app.note_painter(surface.painter()) {
                self.request_frame();
            }
            let usual = FrameRate::new(self.fps, state);
            self.governor.note_frame(now, surface.cpu_time(), rate.is_late(time.step), usual);
        }
        self.pacer.was_resting |= !self.is_moving(state);
        surface.show_pointer(self.app.shows_pointer());
        self.next(surface.state())
    }

    /// What is next, for a surface in this state.
    pub fn next(&self, state: SurfaceState) -> Next {
        let is_outdated = self.painted != Some(state.size);
        if self.ending.is_requested() {
            Next::End
        } else if state.is_ready && (is_outdated || self.is_moving(state)) {
            Next::Frame(self.pacer.next_frame_at(self.rate(state), is_outdated))
        } else {
            Next::Rest(self.app.deadline())
        }
    }

    /// Sets the app's clock without moving the show on, and asks for a frame.
    pub fn catch_up(&mut self, now: f64, surface: &impl Surface) {
        self.app.advance(self.pacer.between_frames(now), surface.state().size);
        self.request_frame();
    }

    /// Asks for a frame even if nothing has changed, as when the screen has lost its pixels.
    pub fn request_frame(&mut self) {
        self.painted = None;
    }

    /// Whether a frame has been asked for and is still to be painted.
    pub fn owes_frame(&self) -> bool {
        self.painted.is_none()
    }

    /// What is on screen.
    pub fn app(&self) -> &App {
        &self.app
    }

    /// What is on screen, for a host that has controls of its own.
    pub fn app_mut(&mut self) -> &mut App {
        self.request_frame();
        &mut self.app
    }

    /// The classroom keeps the full rate, so that a drag stays smooth.
    fn rate(&self, state: SurfaceState) -> FrameRate {
        let usual = FrameRate::new(self.fps, state);
        if self.app.classroom().is_some() { usual } else { self.governor.rate(usual) }
    }

    fn is_moving(&self, state: SurfaceState) -> bool {
        state.is_visible && self.app.is_animating()
    }
}

impl Drop for GameLoop {
    /// Every way of ending comes here, even a panic.
    fn drop(&mut self) {
        if let Err(error) = self.app.close() {
            self.ending.fail(error);
        }
    }
}
