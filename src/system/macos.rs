//! The system's services on macOS.

// The build for Linux lacks this module, so it cannot find dead code here.
#![warn(dead_code, unused_imports)]

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Result, bail};

use super::saver_status::SaverStatus;
use crate::support::time_of_day::Hours;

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

/// How the user's settings, or else the user's region, count the hours.
pub fn locale_hours() -> Hours {
    let output = Command::new("defaults").args(["read", "-g"]).output();
    let settings = output
        .map(|output| String::from_utf8_lossy(&output.stdout).into_owned())
        .unwrap_or_default();
    let has = |key: &str, value: &str| {
        settings.lines().any(|line| line.contains(key) && line.contains(value))
    };
    let is_usual =
        ["_US", "en_CA", "_AU", "_NZ", "_IN"].iter().any(|region| has("AppleLocale", region));
    let is_twelve = has("AppleICUForce12HourTime", "= 1")
        || (is_usual && !has("AppleICUForce24HourTime", "= 1"));
    if is_twelve { Hours::Twelve } else { Hours::TwentyFour }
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

/// Returns `None`: every Mac has a GPU, and if that fails, late frames still slow the show.
pub fn thread_cpu_time() -> Option<f64> {
    None
}
