//! `casteljau monitors`, and choosing among them.

use anyhow::{Context, Result};

use super::options::ShowOptions;
use super::print_line;
use super::usage::UsageError;
use crate::app::Role;
use crate::desktop::{self, Monitor, Placement, processes};
use crate::report::report;
use crate::window;

const CANNOT_CHOOSE: &str =
    "a program cannot choose its monitor on macOS, or on Wayland without XWayland";

/// Prints the monitors.
pub fn run() -> Result<()> {
    print_line(list(&desktop::monitors()?.context(CANNOT_CHOOSE)?, "\n"))
}

/// Decides where the window goes.
pub fn place(window: &mut window::WindowOptions, options: &ShowOptions, role: Role) -> Result<()> {
    let on_top = role == Role::Saver;
    let Some(choice) = options.monitor.as_deref().or(on_top.then_some("all")) else {
        window.placement = if options.fullscreen == Some(true) {
            Placement::Fullscreen
        } else {
            Placement::Window
        };
        return Ok(());
    };
    let Some(monitors) = desktop::monitors()? else {
        report(format_args!("{CANNOT_CHOOSE}, so it fills the one that the desktop picks"));
        window.placement = Placement::Fullscreen;
        return Ok(());
    };
    let index = if choice.eq_ignore_ascii_case("all") {
        window.process_count = monitors.len();
        processes::monitor_index().min(monitors.len() - 1)
    } else {
        find(choice, &monitors)?
    };
    window.size = monitors[index].geometry.size;
    window.placement = Placement::Monitor {
        monitor: monitors[index].clone(),
        on_top,
        hides: window.process_count > 1,
    };
    Ok(())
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
