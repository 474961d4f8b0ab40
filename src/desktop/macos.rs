//! macOS, where the window is left to miniquad.

use std::ffi::c_void;
use std::path::Path;
use std::process::Command;
use std::sync::mpsc::Sender;
use std::time::Duration;

use anyhow::{Result, bail};

use super::window_system::{WatcherMessage, WindowSystem};
use super::{AppFactory, Backend, Monitor, Placement, Target, WindowOptions};

pub const DRIVER_ADVICE: &str = "It needs OpenGL";

const NO_SAVER: &str =
    "macOS takes only its own kind of screensaver. Run `casteljau saver` yourself instead";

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

/// miniquad leaves the swap interval at 0, and has no display link in a loop that can idle.
pub fn enable_vsync() {
    const SWAP_INTERVAL: i32 = 222;
    // SAFETY: the parameter is one integer, and with no context the call only fails.
    unsafe { CGLSetParameter(CGLGetCurrentContext(), SWAP_INTERVAL, &1) };
}

/// That of the main display, in hertz. Some built-in ones give 0.
pub fn main_refresh_rate() -> Option<f64> {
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

/// Standard error is all there is here.
pub fn show_failure(_: &str) {}

/// Says what to do instead of `--root`.
pub fn background_target(_: Option<String>) -> Result<Target> {
    bail!("--root is for Linux. Here, use --fullscreen")
}

/// Says what to do instead.
pub fn each_time_idle(_: Duration, _: &dyn Fn() -> Result<()>) -> Result<()> {
    bail!(NO_SAVER)
}

/// macOS needs nothing done first.
pub fn prepare_process() {}

/// Gets ready to open a window, or says why none can open.
pub fn connect(placement: &Placement, _: Sender<WatcherMessage>) -> Result<WindowSystem> {
    if let Placement::Inside(_) = placement {
        bail!("drawing inside another window is not possible on macOS");
    }
    Ok(WindowSystem { backend: Backend::Native, class: "casteljau", native: None })
}

/// The monitors, or none where a window cannot choose among them.
pub fn monitors() -> Result<Option<Vec<Monitor>>> {
    Ok(None)
}

/// Whether the machine runs on its battery.
pub fn on_battery() -> bool {
    let report = Command::new("pmset").args(["-g", "batt"]).output();
    report.is_ok_and(|report| String::from_utf8_lossy(&report.stdout).contains("'Battery Power'"))
}

/// Every window here is miniquad's.
pub fn run_without_opengl(_: &WindowOptions, _: AppFactory) -> Option<Result<()>> {
    None
}

/// Opens a text file in the user's editor.
pub fn edit(path: &Path) -> std::io::Result<()> {
    Command::new("open").arg("-t").arg(path).spawn().map(drop)
}

/// Says what to do instead.
pub fn install_saver(_: Option<Duration>) -> Result<String> {
    bail!(NO_SAVER)
}

/// Says what there is to undo.
pub fn uninstall_saver() -> Result<String> {
    Ok("There is nothing to remove on macOS.".to_owned())
}
