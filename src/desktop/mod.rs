//! The desktop around the window, and the only place with code for one system or another.

mod folders;
mod fonts;
#[cfg(any(target_os = "linux", windows))]
mod keyboard_layout;
#[cfg(target_os = "linux")]
mod linux;
#[cfg(not(any(target_os = "linux", windows)))]
mod macos;
mod monitor;
mod options;
mod pacer;
mod platform;
pub mod processes;
pub mod single_instance;
mod watcher;
mod window_handle;
mod window_system;
#[cfg(windows)]
mod windows;

#[cfg(target_os = "linux")]
use linux as system;
#[cfg(not(any(target_os = "linux", windows)))]
use macos as system;
#[cfg(windows)]
use windows as system;

pub use folders::{saving_folder, settings_file};
pub use fonts::find_font;
pub use monitor::Monitor;
pub use options::{AppFactory, Stacking, Target, WindowOptions, is_gpu_forced};
pub use pacer::{FramePacer, FrameRate};
pub use platform::DesktopPlatform;
pub use system::{
    DRIVER_ADVICE, background_target, each_time_idle, edit, install_saver, monitors,
    prepare_process, run_without_opengl, show_failure, uninstall_saver,
};
pub use window_handle::WindowHandle;
pub use window_system::{Backend, Placement, TileSurface};

/// The name in [`monitors`] of a monitor that may go by another, as in stored settings.
pub fn listed_monitor_name(name: &str) -> String {
    #[cfg(target_os = "linux")]
    if let Some(listed) = linux::name_behind_xwayland(name) {
        return listed;
    }
    name.to_owned()
}

/// glibc keeps freed window-sized buffers resident until it is asked to return them.
pub fn release_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it takes no pointer, and touches only memory that is already free.
    unsafe {
        libc::malloc_trim(0);
    }
}
