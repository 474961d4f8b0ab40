//! What the operating system provides besides a window: folders, fonts, power, idleness, installing.

#![cfg(all(feature = "program", not(target_family = "wasm")))]

pub mod card_use;
mod folders;
mod fonts;
pub mod heartbeat;
#[cfg(target_os = "linux")]
pub mod linux;
mod local_time;
#[cfg(not(any(target_os = "linux", windows)))]
mod macos;
mod monitor;
mod platform;
mod saver_status;
pub mod single_instance;
#[cfg(windows)]
mod windows;

use std::sync::Mutex;
use std::time::{Duration, Instant};

#[cfg(target_os = "linux")]
use linux as os;
#[cfg(not(any(target_os = "linux", windows)))]
use macos as os;
#[cfg(windows)]
use windows as os;

pub use folders::{saving_folder, settings_file};
pub use fonts::find_font;
pub use monitor::{Monitor, ScreenRect};
pub use os::{
    each_time_idle, edit, install_saver, locale_hours, prepare_process, saver_status, show_failure,
    stop_saver, thread_cpu_time, uninstall_saver,
};
pub use platform::DesktopPlatform;
pub use saver_status::split_after;
#[cfg(windows)]
pub use windows::{desktop_scale, installed_saver_options};

/// The options for a saver that the system starts with none. Only Windows does that.
#[cfg(not(windows))]
pub fn installed_saver_options() -> Vec<String> {
    Vec::new()
}

/// Returns 1: outside Windows, a window's size is scaled by the desktop or not at all.
#[cfg(not(windows))]
pub fn desktop_scale() -> f64 {
    1.0
}

/// Whether the machine runs on its battery. The system is asked only now and then.
pub fn on_battery() -> bool {
    const INTERVAL: Duration = Duration::from_secs(20);
    static LAST_ANSWER: Mutex<Option<(bool, Instant)>> = Mutex::new(None);
    let mut last = LAST_ANSWER.lock().unwrap();
    last.take_if(|(_, asked)| asked.elapsed() > INTERVAL);
    last.get_or_insert_with(|| (os::on_battery(), Instant::now())).0
}

/// Returns freed memory to the system. glibc keeps window-sized buffers until it is asked.
pub fn release_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: the call takes no pointer, and touches only memory that is already free.
    unsafe {
        libc::malloc_trim(0);
    }
}

/// Ends the process with no clearing up, which a graphics driver might crash or complain in.
pub fn exit_at_once(status: i32) -> ! {
    #[cfg(target_os = "linux")]
    // SAFETY: `_exit` may be called from any thread at any time.
    unsafe {
        libc::_exit(status)
    }
    #[cfg(not(target_os = "linux"))]
    std::process::exit(status)
}
