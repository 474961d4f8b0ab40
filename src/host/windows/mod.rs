//! The hosts on Windows: miniquad where there is a card, and otherwise GDI.

// The build for Linux lacks this module, so it cannot find dead code here.
#![warn(dead_code, unused_imports)]

mod gdi;
mod gdi_host;
mod keyboard;
mod messages;
mod monitors;
mod power;
mod raw_input;
mod window;

use anyhow::{Result, bail};

use super::clock::Clock;
use super::miniquad;
use super::painter::{NoCard, PainterChoice};
use super::target::{AppFactory, Placement, Target, WindowOptions};
use super::window::WindowHandle;
use crate::support::ending::Ending;
use crate::system::Monitor;
use window::Win32Window;

/// Chooses a host, and runs the program in it until the end is requested.
pub fn run(
    options: &WindowOptions,
    make_app: AppFactory,
    choice: PainterChoice,
    ending: &Ending,
) -> Result<()> {
    if let Target::Inside(parent) = options.target {
        return gdi_host::run_preview(parent, make_app(0), ending);
    }
    let opengl = find_opengl(&choice);
    let connect = |placement: &Placement, _| {
        Ok(Win32Window::new(placement.clone(), ending.clone()).capabilities())
    };
    let handle = WindowHandle::start(&options.target, monitors, &connect, ending)?;
    let with_gdi = |game_loop, handle: &WindowHandle, clock, painter| {
        gdi_host::run(options.size, game_loop, handle, clock, painter)
    };
    match opengl {
        // GDI cannot paint over a window whose buffers miniquad goes on swapping.
        Ok(()) => miniquad::run(options, make_app, handle, choice, Some(&with_gdi)),
        Err(reason) => {
            let game_loop = handle.game_loop(make_app, options.fps);
            with_gdi(game_loop, &handle, Clock::start(), choice.announce_cpu(&reason))
        }
    }
}

/// Fails unless an OpenGL window is worth opening.
fn find_opengl(choice: &PainterChoice) -> Result<(), NoCard> {
    let _card_use = choice.begin_use()?;
    let Some(renderer) = gdi::opengl_renderer() else {
        return Err(NoCard::Unavailable("Windows has no driver for OpenGL here".to_owned()));
    };
    choice.accept(&renderer)
}

/// The monitors, or `None` if Windows lists none.
pub fn monitors() -> Result<Option<Vec<Monitor>>> {
    let monitors = monitors::list();
    if monitors.is_empty() { Ok(None) } else { Ok(Some(monitors)) }
}

/// Fails, saying what to use instead of `--root`.
pub fn background_target(_: Option<String>) -> Result<Target> {
    bail!("--root is for Linux. Here, use `casteljau saver`")
}
