//! `casteljau monitors`, and asking the desktop what a plan needs to know.

use anyhow::{Context, Result};

use super::output::print_line;
use super::plan::{self, Desk, Start};
use crate::host;
use crate::settings::Settings;
use crate::support::report::report;
use crate::system::heartbeat;

const CANNOT_CHOOSE: &str = "a program cannot choose its monitor on macOS";

/// Prints the monitors.
pub fn run() -> Result<()> {
    print_line(plan::numbered(&host::monitors()?.context(CANNOT_CHOOSE)?).join("\n"))
}

/// Finds out as much about the desktop as this start needs.
pub fn survey(start: Start, stored: &Settings, given: &Settings) -> Result<Desk> {
    if !start.needs_monitors(stored, given) {
        return Ok(Desk::default());
    }
    let monitors = host::monitors()?;
    if monitors.is_none() && start != Start::Background {
        report(format_args!("{CANNOT_CHOOSE}, so it fills the one that the desktop picks"));
    }
    Ok(Desk {
        monitors,
        listed_name: start.monitor(stored, given).map(|name| host::listed_monitor_name(&name)),
        is_stored_monitor_filled: false,
        is_unattended: heartbeat::is_wanted(),
    })
}
