//! The system's services on macOS.

// The build for Linux lacks this module, so it cannot find dead code here.
#![warn(dead_code, unused_imports)]

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Result, bail};

use super::saver_status::SaverStatus;

const NO_SAVER: &str =
    "macOS takes only its own kind of screensaver. Run `casteljau saver` yourself instead";

/// Does nothing: macOS needs nothing done first.
pub fn prepare_process() {}

/// Does nothing: on macOS a failure goes only to standard error.
pub fn show_failure(_: &str) {}

/// Fails, saying how to start the screensaver on macOS.
pub fn each_time_idle(_: Duration, _: &dyn Fn() -> Command) -> Result<()> {
    bail!(NO_SAVER)
}

/// Whether the machine runs on its battery.
pub fn on_battery() -> bool {
    let report = Command::new("pmset").args(["-g", "batt"]).output();
    report.is_ok_and(|report| String::from_utf8_lossy(&report.stdout).contains("'Battery Power'"))
}

/// Opens a text file in the user's editor.
pub fn edit(path: &Path) -> std::io::Result<()> {
    Command::new("open").arg("-t").arg(path).spawn().map(drop)
}

/// Fails, saying how to start the screensaver on macOS.
pub fn install_saver(_: Option<Duration>, _: &[String]) -> Result<String> {
    bail!(NO_SAVER)
}

/// Returns `None`: on macOS the program cannot be the screensaver.
pub fn saver_status() -> Option<SaverStatus> {
    None
}

/// Does nothing: on macOS the program is never the screensaver.
pub fn stop_saver() -> Result<()> {
    Ok(())
}

/// Says that nothing was installed.
pub fn uninstall_saver() -> Result<String> {
    Ok("There is nothing to remove on macOS.".to_owned())
}

/// Returns `None`: every Mac has a GPU, so nothing needs the time spent on the processor.
pub fn thread_cpu_time() -> Option<f64> {
    None
}
