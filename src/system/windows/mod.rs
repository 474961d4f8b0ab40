//! The system's services on Windows.

// The build for Linux lacks this module, so it cannot find dead code here.
#![warn(dead_code, unused_imports)]

mod install;
mod process;

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Result, bail};
use windows_sys::Win32::Foundation::FILETIME;
use windows_sys::Win32::Globalization::{GetLocaleInfoEx, LOCALE_SSHORTTIME};
use windows_sys::Win32::System::Power::{GetSystemPowerStatus, SYSTEM_POWER_STATUS};
use windows_sys::Win32::System::Threading::{GetCurrentThread, GetThreadTimes};

use crate::support::time_of_day::Hours;
pub use install::{
    install_saver, installed_saver_options, saver_status, stop_saver, uninstall_saver,
};
pub use process::{desktop_scale, prepare_process, show_failure};

/// Whether the machine runs on its battery.
pub fn on_battery() -> bool {
    let mut status = SYSTEM_POWER_STATUS::default();
    // SAFETY: the call fills in the structure that it is given.
    unsafe { GetSystemPowerStatus(&mut status) != 0 && status.ACLineStatus == 0 }
}

/// Fails, saying how Windows starts a screensaver.
pub fn each_time_idle(_: Duration, _: &dyn Fn() -> Command) -> Result<()> {
    bail!("Windows does the waiting itself: run `casteljau install-saver --after 4m`")
}

/// How the user's regional settings count the hours.
pub fn locale_hours() -> Hours {
    let mut format = [0_u16; 80];
    // SAFETY: no name stands for the user's locale, and the buffer is as long as it says.
    unsafe {
        GetLocaleInfoEx(
            std::ptr::null(),
            LOCALE_SSHORTTIME,
            format.as_mut_ptr(),
            format.len() as i32,
        )
    };
    // Letters between quotes stand for themselves, as in Quebec's "HH 'h' mm".
    let is_twelve =
        String::from_utf16_lossy(&format).split('\'').step_by(2).any(|part| part.contains('h'));
    if is_twelve { Hours::Twelve } else { Hours::TwentyFour }
}

/// Opens a text file in the user's editor.
pub fn edit(path: &Path) -> std::io::Result<()> {
    Command::new("notepad").arg(path).spawn().map(drop)
}

/// The seconds for which this thread has been on a processor.
pub fn thread_cpu_time() -> Option<f64> {
    let [mut start, mut end, mut kernel, mut user] = [FILETIME::default(); 4];
    // SAFETY: the call fills in the four structures that it is given.
    let is_known =
        unsafe { GetThreadTimes(GetCurrentThread(), &mut start, &mut end, &mut kernel, &mut user) };
    let ticks =
        |time: FILETIME| u64::from(time.dwHighDateTime) << 32 | u64::from(time.dwLowDateTime);
    (is_known != 0).then(|| (ticks(kernel) + ticks(user)) as f64 * 1e-7)
}
