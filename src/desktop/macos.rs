//! macOS, where the window is left to miniquad.

use std::path::Path;
use std::process::Command;
use std::sync::mpsc::Sender;

use anyhow::{Result, bail};

use super::window_system::{WatcherMessage, WindowSystem};
use super::{Backend, Monitor, Placement};
use crate::picture::{Picture, Size};

pub const DRIVER_ADVICE: &str = "It needs OpenGL";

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

/// No program can be drawn inside here.
pub fn paint_inside(_: u64, _: &mut dyn FnMut(Size) -> Picture) -> Option<Result<()>> {
    None
}

/// Opens a text file in the user's editor.
pub fn edit(path: &Path) -> std::io::Result<()> {
    Command::new("open").arg("-t").arg(path).spawn().map(drop)
}

/// Says what to do instead.
pub fn install_saver() -> Result<String> {
    bail!("macOS takes only its own kind of screensaver. Run `casteljau saver` yourself instead")
}

/// Says what there is to undo.
pub fn uninstall_saver() -> Result<String> {
    Ok("There is nothing to remove on macOS.".to_owned())
}
