//! The host on macOS, where the window is left to miniquad.

// The build for Linux lacks this module, so it cannot find dead code here.
#![warn(dead_code, unused_imports)]

mod window;

use anyhow::{Result, bail};

use super::miniquad;
use super::painter::PainterChoice;
use super::target::{AppFactory, Target, WindowOptions};
use super::window::WindowHandle;
use crate::support::ending::Ending;
use crate::system::Monitor;
use window::MacWindow;

/// Runs the app in a window until the end is requested.
pub fn run(
    options: &WindowOptions,
    make_app: AppFactory,
    choice: PainterChoice,
    ending: &Ending,
) -> Result<()> {
    if let Target::Inside(_) = options.target {
        bail!("drawing inside another window is not possible on macOS");
    }
    let handle = WindowHandle::start(
        &options.target,
        monitors,
        &|_, _| Ok(MacWindow::capabilities()),
        ending,
    )?;
    miniquad::run(options, make_app, handle, choice, None)
}

/// Returns `None`, since miniquad's window cannot choose a monitor on macOS.
pub fn monitors() -> Result<Option<Vec<Monitor>>> {
    Ok(None)
}

/// Fails, saying what to use instead of `--root`.
pub fn background_target(_: Option<String>) -> Result<Target> {
    bail!("--root is for Linux. Here, use --fullscreen")
}
