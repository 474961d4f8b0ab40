//! The system's services on Linux.

mod autostart;
mod battery;
mod blanking;
pub mod dbus;
mod hours;
mod idle;
mod programs;
mod waiter;
pub mod x_server;
pub mod x_stack;
mod xscreensaver;

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::Result;

use super::saver_status::{SaverStatus, split_after};
pub use battery::on_battery;
pub use hours::locale_hours;
pub use idle::each_time_idle;

/// Whatever the system needs before anything is written.
pub fn prepare_process() {
    // Past a quota on file size, a write then fails like any other instead of ending the program.
    // SAFETY: ignoring a signal involves no handler.
    unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
}

/// Has the saver start after this much idleness, or else adds it to XScreenSaver. Says what was done.
pub fn install_saver(timeout: Option<Duration>, options: &[String]) -> Result<String> {
    match timeout {
        Some(timeout) => autostart::install(timeout, options),
        None => xscreensaver::install(),
    }
}

/// Undoes both kinds of [`install_saver`].
pub fn uninstall_saver() -> Result<String> {
    let report = xscreensaver::uninstall()?;
    Ok(match autostart::uninstall()? {
        Some(first) => format!("{first}\n{report}"),
        None => report,
    })
}

/// Stops the saver from starting after idleness. An entry in XScreenSaver's list stays.
pub fn stop_saver() -> Result<()> {
    autostart::uninstall().map(drop)
}

/// What the process that waits for idleness is doing, if there is one.
pub fn saver_status() -> Option<SaverStatus> {
    let (after, options) = split_after(&waiter::arguments().unwrap_or_default());
    Some(SaverStatus {
        after: after.and_then(|text| humantime::parse_duration(&text).ok()),
        options,
        blanks_after: blanking::delay(),
        starts_at_login: autostart::is_installed(),
    })
}

/// Does nothing: on Linux, a desktop keeps standard error in its log.
pub fn show_failure(_: &str) {}

/// Opens a text file in the user's editor.
pub fn edit(path: &Path) -> std::io::Result<()> {
    Command::new("xdg-open").arg(path).spawn().map(drop)
}

/// The seconds for which this thread has been on a processor.
pub fn thread_cpu_time() -> Option<f64> {
    read_clock(libc::CLOCK_THREAD_CPUTIME_ID)
}

/// The seconds on the clock by which the kernel times the monitors' refreshes.
pub fn monotonic_time() -> Option<f64> {
    read_clock(libc::CLOCK_MONOTONIC)
}

fn read_clock(clock: libc::clockid_t) -> Option<f64> {
    let mut time = libc::timespec::default();
    // SAFETY: the call fills in the structure that it is given.
    let is_known = unsafe { libc::clock_gettime(clock, &mut time) } == 0;
    is_known.then_some(time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9)
}
