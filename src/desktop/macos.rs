//! macOS, where the window is left to miniquad.

use std::path::Path;
use std::process::Command;
use std::sync::mpsc::Sender;

use anyhow::{Result, bail};

use super::caretaker::Note;
use super::host::Link;
use super::{Backend, Monitor, Placement};
use crate::picture::{Picture, Size};

pub const DRIVER_ADVICE: &str = "It needs OpenGL";

pub fn prepare() {}

pub fn link(placement: &Placement, _: Sender<Note>) -> Result<Link> {
    if let Placement::Inside(_) = placement {
        bail!("drawing inside another window is not possible on macOS");
    }
    Ok(Link { backend: Backend::Native, class: "casteljau", surface: None })
}

pub fn monitors() -> Result<Option<Vec<Monitor>>> {
    Ok(None)
}

pub fn on_battery() -> bool {
    let report = Command::new("pmset").args(["-g", "batt"]).output();
    report.is_ok_and(|report| String::from_utf8_lossy(&report.stdout).contains("'Battery Power'"))
}

pub fn paint_inside(_: u64, _: &mut dyn FnMut(Size) -> Picture) -> Option<Result<()>> {
    None
}

pub fn edit(path: &Path) -> std::io::Result<()> {
    Command::new("open").arg("-t").arg(path).spawn().map(drop)
}

pub fn install_saver() -> Result<String> {
    bail!("macOS takes only its own kind of screensaver. Run `casteljau saver` yourself instead")
}

pub fn uninstall_saver() -> Result<String> {
    Ok("There is nothing to remove on macOS.".to_owned())
}
