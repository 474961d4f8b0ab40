//! The desktop's hosts. Each pumps one system's events into the game loop, and lends it a surface.
//!
//! `miniquad` opens an OpenGL window on any system, and `window` looks after that window. Wayland,
//! and Windows with no OpenGL, have hosts of their own. The browser's host is `crate::web`.

#![cfg(all(feature = "program", not(target_family = "wasm")))]

mod clock;
mod held_keys;
#[cfg(any(target_os = "linux", windows))]
mod keyboard_layout;
#[cfg(target_os = "linux")]
mod linux;
#[cfg(not(any(target_os = "linux", windows)))]
mod macos;
mod miniquad;
mod painter;
mod target;
mod window;
#[cfg(windows)]
mod windows;

use anyhow::Result;
#[cfg(target_os = "linux")]
use linux as os;
#[cfg(not(any(target_os = "linux", windows)))]
use macos as os;
#[cfg(windows)]
use windows as os;

use crate::support::ending::Ending;
use crate::support::{interrupt, panics};
pub use os::{background_target, monitors};
use painter::PainterChoice;
pub use target::{AppFactory, Stacking, Target, WindowOptions};
pub use window::processes::{is_first_process, own_command};

/// Opens what the options ask for, and runs an app in each window until something ends it.
pub fn run(options: &WindowOptions, make_app: AppFactory) -> Result<()> {
    let ending = Ending::default();
    panics::end_on_uncaught(ending.clone());
    let interrupted = ending.clone();
    interrupt::on_interrupt(move || interrupted.request());
    window::processes::end_with_parent(&ending);
    os::run(options, make_app, PainterChoice::new(&options.target), &ending)?;
    ending.outcome()
}

/// The name in [`monitors`] of a monitor that may go by another, as in stored settings.
pub fn listed_monitor_name(name: &str) -> String {
    #[cfg(target_os = "linux")]
    if let Some(listed) = linux::name_behind_xwayland(name) {
        return listed;
    }
    name.to_owned()
}
