//! `casteljau monitors`, and choosing among them.

use anyhow::{Context, Result};

use super::output::print_line;
use crate::app::Role;
use crate::host::{self, Stacking, Target};
use crate::settings::{ShowOptions, UsageError};
use crate::support::report::report;
use crate::system::Monitor;

const CANNOT_CHOOSE: &str =
    "a program cannot choose its monitor on macOS, or with CASTELJAU_PAINTER=gpu on Wayland alone";

/// Prints the monitors.
pub fn run() -> Result<()> {
    print_line(list(&host::monitors()?.context(CANNOT_CHOOSE)?, "\n"))
}

/// What the options ask a window in this role to fill.
pub fn target(options: &ShowOptions, role: Role) -> Result<Target> {
    let is_saver = role == Role::Saver;
    if options.monitor.is_none() && !is_saver {
        return Ok(if options.fullscreen == Some(true) {
            Target::Fullscreen
        } else {
            Target::Window
        });
    }
    let Some(monitors) = host::monitors()? else {
        report(format_args!("{CANNOT_CHOOSE}, so it fills the one that the desktop picks"));
        return Ok(Target::Fullscreen);
    };
    let stacking = if is_saver { Stacking::Saver } else { Stacking::Pinned };
    Ok(Target::Monitors { name: chosen_name(options.monitor.as_deref(), &monitors)?, stacking })
}

/// Forgets a monitor that is not plugged in, and returns a remark on that.
pub fn forget_if_absent(options: &mut ShowOptions) -> Option<String> {
    options.monitor.as_ref()?;
    let monitors = host::monitors().ok()??;
    let name = options.monitor.take_if(|name| chosen_name(Some(name), &monitors).is_err())?;
    Some(format!("There is no monitor '{name}' at the moment"))
}

/// What `--root` fills.
pub fn background(options: &ShowOptions) -> Result<Target> {
    let monitors = host::monitors()?.unwrap_or_default();
    host::background_target(chosen_name(options.monitor.as_deref(), &monitors)?)
}

/// The name of the monitor that `--monitor` means, unless it means them all.
fn chosen_name(choice: Option<&str>, monitors: &[Monitor]) -> Result<Option<String>, UsageError> {
    match choice {
        Some(choice) if !choice.eq_ignore_ascii_case("all") => {
            Ok(Some(monitors[find(&host::listed_monitor_name(choice), monitors)?].name.clone()))
        }
        _ => Ok(None),
    }
}

fn find(choice: &str, monitors: &[Monitor]) -> Result<usize, UsageError> {
    let by_number = choice
        .parse()
        .ok()
        .filter(|number| (1..=monitors.len()).contains(number))
        .map(|number| number - 1);
    let by_name = || monitors.iter().position(|monitor| monitor.name.eq_ignore_ascii_case(choice));
    by_number.or_else(by_name).ok_or_else(|| {
        UsageError(format!(
            "there is no monitor '{choice}'. Use all, or a number or a name from:\n{}",
            list(monitors, ";  ")
        ))
    })
}

fn list(monitors: &[Monitor], separator: &str) -> String {
    monitors
        .iter()
        .zip(1..)
        .map(|(monitor, number)| format!("{number}  {monitor}"))
        .collect::<Vec<_>>()
        .join(separator)
}
