//! The desktop on Windows.

mod gdi;
mod keyboard;
mod messages;
mod monitors;
mod power;
mod preview;
mod process;
mod raw_input;
mod window;
mod without_opengl;

use std::path::Path;
use std::process::Command;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Duration;

use anyhow::{Result, bail};

use super::window_system::{WatcherMessage, WindowSystem};
use super::{AppFactory, Backend, Monitor, Placement, Target, WindowOptions, is_gpu_forced};
pub use power::on_battery;
pub use process::{prepare_process, show_failure};

pub const DRIVER_ADVICE: &str = "It needs OpenGL: install your graphics card's own driver";

const USE_SCR: &str = "Windows does this itself: copy casteljau.exe to casteljau.scr, right-click the copy and choose Install";

/// Runs the whole program where that takes no OpenGL window.
pub fn run_without_opengl(options: &WindowOptions, make_app: AppFactory) -> Option<Result<()>> {
    match options.target {
        Target::Inside(parent) => Some(preview::run(parent, make_app(0))),
        _ if is_gpu_forced() || without_opengl::has_opengl() => None,
        _ => Some(without_opengl::run(options, make_app)),
    }
}

/// Says what to do instead of `--root`.
pub fn background_target(_: Option<String>) -> Result<Target> {
    bail!("--root is for Linux. Here, use `casteljau saver`")
}

/// Our window can be asked for its own.
pub fn main_refresh_rate() -> Option<f64> {
    None
}

/// miniquad sees to that here.
pub fn enable_vsync() {}

/// Says what to do instead.
pub fn each_time_idle(_: Duration, _: &dyn Fn() -> Result<()>) -> Result<()> {
    bail!(USE_SCR)
}

/// Gets ready to open a window, or says why none can open.
pub fn connect(placement: &Placement, messages: Sender<WatcherMessage>) -> Result<WindowSystem> {
    let native = Arc::new(window::Win32Window::new(placement.clone(), messages));
    Ok(WindowSystem { backend: Backend::Native, class: "casteljau", native: Some(native) })
}

/// The monitors, or none where a window cannot choose among them.
pub fn monitors() -> Result<Option<Vec<Monitor>>> {
    Ok(Some(monitors::list()).filter(|monitors| !monitors.is_empty()))
}

/// Opens a text file in the user's editor.
pub fn edit(path: &Path) -> std::io::Result<()> {
    Command::new("notepad").arg(path).spawn().map(drop)
}

/// Says what to do instead.
pub fn install_saver(_: Option<Duration>) -> Result<String> {
    bail!(USE_SCR)
}

/// Says what there is to undo.
pub fn uninstall_saver() -> Result<String> {
    bail!(
        "Windows does this itself: choose another screensaver in its settings, and delete casteljau.scr"
    )
}
