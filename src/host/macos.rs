//! The host on macOS, where the window is left to miniquad.

// The build for Linux lacks this module, so it cannot find dead code here.
#![warn(dead_code, unused_imports)]

use std::ffi::c_void;
use std::sync::Arc;

use anyhow::{Result, bail};

use super::miniquad;
use super::painter::PainterChoice;
use super::target::{AppFactory, Target, WindowOptions};
use super::window::{Capabilities, Opening, WINDOW_CLASS, Watching, WindowHandle};
use crate::app::Vblank;
use crate::support::ending::Ending;
use crate::system::Monitor;

#[link(name = "OpenGL", kind = "framework")]
unsafe extern "C" {
    fn CGLGetCurrentContext() -> *mut c_void;
    fn CGLSetParameter(context: *mut c_void, name: i32, value: *const i32) -> i32;
}

#[link(name = "CoreGraphics", kind = "framework")]
unsafe extern "C" {
    fn CGMainDisplayID() -> u32;
    fn CGDisplayCopyDisplayMode(display: u32) -> *mut c_void;
    fn CGDisplayModeGetRefreshRate(mode: *mut c_void) -> f64;
    fn CGDisplayModeRelease(mode: *mut c_void);
}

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
    let handle =
        WindowHandle::start(&options.target, monitors, &|_, _| Ok(capabilities()), ending)?;
    miniquad::run(options, make_app, handle, choice)
}

/// Returns `None`, since miniquad's window cannot choose a monitor on macOS.
pub fn monitors() -> Result<Option<Vec<Monitor>>> {
    Ok(None)
}

/// Fails, saying what to use instead of `--root`.
pub fn background_target(_: Option<String>) -> Result<Target> {
    bail!("--root is for Linux. Here, use --fullscreen")
}

fn capabilities() -> Capabilities {
    Capabilities {
        class: WINDOW_CLASS,
        opening: Some(Arc::new(MacWindow)),
        waking: None,
        input: None,
        watching: Some(Arc::new(MacWindow)),
        placing: None,
        connection: None,
        tiles: None,
    }
}

struct MacWindow;

impl Opening for MacWindow {
    /// Turns vsync on. miniquad leaves it off, and uses no display link when its loop may block.
    fn opened(&self, _: fn()) {
        const SWAP_INTERVAL: i32 = 222;
        // SAFETY: the parameter is one integer, and with no context the call only fails.
        unsafe { CGLSetParameter(CGLGetCurrentContext(), SWAP_INTERVAL, &1) };
    }
}

impl Watching for MacWindow {
    fn announces_changes(&self) -> bool {
        false
    }

    /// macOS is not asked, so a hidden window goes on drawing.
    fn is_visible(&self) -> bool {
        true
    }

    /// The main display's rate. Some built-in displays give 0.
    fn refresh_rate(&self, _: Option<&Monitor>) -> Option<f64> {
        // SAFETY: the mode is checked before it is read, and released once.
        unsafe {
            let mode = CGDisplayCopyDisplayMode(CGMainDisplayID());
            if mode.is_null() {
                return None;
            }
            let hertz = CGDisplayModeGetRefreshRate(mode);
            CGDisplayModeRelease(mode);
            Some(hertz)
        }
    }

    /// macOS is not asked, since its swap waits for the refresh.
    fn vblank(&self, _: f64) -> Option<Vblank> {
        None
    }
}
