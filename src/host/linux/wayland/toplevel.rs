//! A window or a layer surface, with its game loop and the output that it is to fill.

use std::time::{Duration, Instant};

use smithay_client_toolkit::reexports::client::protocol::wl_output::WlOutput;
use smithay_client_toolkit::reexports::csd_frame::DecorationsFrame;
use smithay_client_toolkit::shell::wlr_layer::LayerSurface;
use smithay_client_toolkit::shell::xdg::fallback_frame::FallbackFrame;
use smithay_client_toolkit::shell::xdg::window::Window;

use super::outputs::Output;
use super::surface::{SurfaceEvents, WaylandSurface};
use crate::app::{GameLoop, Next};
use crate::picture::Size;
use crate::support::report::report;

/// How long a compositor may take to put a window on the output that was asked for.
const PLACING_TIMEOUT: Duration = Duration::from_secs(2);

/// A surface of ours that stands by itself. The fields are in the order in which they must go.
pub struct Toplevel<State> {
    pub game_loop: GameLoop,
    pub content: WaylandSurface<State>,
    pub frame: Option<FallbackFrame<State>>,
    pub shell: Shell,
    /// The output that the surface is to fill.
    pub output: Option<WlOutput>,
    /// Whether the surface closes when its output goes, rather than become an ordinary window.
    pub goes_with_output: bool,
    /// When to check that the window has reached its output.
    pub check_placing_at: Option<Instant>,
    /// The size to have when the compositor leaves that to us.
    pub windowed_size: Size,
}

/// How a surface stands among the desktop's.
pub enum Shell {
    Window(Window),
    Layer(LayerSurface),
}

impl Shell {
    /// The window, unless this is a layer surface.
    pub fn window(&self) -> Option<&Window> {
        if let Self::Window(window) = self { Some(window) } else { None }
    }
}

impl<State: SurfaceEvents> Toplevel<State>
where
    FallbackFrame<State>: DecorationsFrame,
{
    /// Turns the game loop, and says when to do so again if the compositor says nothing.
    pub fn turn(&mut self) -> Option<Instant> {
        if let Some(frame) = &mut self.frame
            && frame.is_dirty()
            && !frame.is_hidden()
            && self.content.is_configured()
        {
            frame.draw();
        }
        let clock = self.content.clock;
        match self.game_loop.turn(clock.now(), &mut self.content) {
            Next::Frame(due) | Next::Rest(Some(due)) => Some(Instant::now() + clock.until(due)),
            Next::Rest(None) | Next::End => None,
        }
    }

    /// Takes the size that the compositor gives, in its own units.
    pub fn configure(&mut self, size: Size) {
        self.content.configure(size);
        self.game_loop.request_frame();
    }

    /// Fills an output, or with none whichever the compositor picks.
    pub fn fill(&mut self, output: Option<&WlOutput>) {
        self.output = output.cloned();
        if let Shell::Window(window) = &self.shell {
            window.set_fullscreen(output);
            self.check_placing_at = output.map(|_| Instant::now() + PLACING_TIMEOUT);
        }
    }

    /// Takes on the scale of the outputs under the surface, or until those are known of its own.
    pub fn follow(&mut self, outputs: &[Output]) {
        let entered = self.content.outputs.clone();
        let is_under = |output: &&Output| {
            if entered.is_empty() {
                self.output.as_ref().is_none_or(|wanted| *wanted == output.handle)
            } else {
                entered.contains(&output.handle)
            }
        };
        self.content.follow(outputs.iter().filter(is_under));
    }

    /// Tells the user if the window has not reached its output in time.
    pub fn check_placing(&mut self, now: Instant) {
        if self.check_placing_at.take_if(|due| *due <= now).is_some()
            && let Some(wanted) = &self.output
            && !self.content.outputs.is_empty()
            && !self.content.outputs.contains(wanted)
        {
            report(
                "the compositor would not put the window on that monitor: move it there with its own keys",
            );
        }
    }
}
