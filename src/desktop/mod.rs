//! The desktop around the window, and the only place with code for one system or another.

mod alarm;
#[cfg_attr(target_os = "linux", path = "linux/mod.rs")]
#[cfg_attr(not(target_os = "linux"), path = "other.rs")]
mod system;

use std::path::PathBuf;

pub use system::Host;

pub const DRIVER_ADVICE: &str =
    "It needs an OpenGL driver: on Debian or Ubuntu, sudo apt install libgl1-mesa-dri";

/// The window system in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    X11,
    Wayland,
}

/// Where the window saves files: the user's pictures folder, or failing that the working folder.
pub fn saving_folder() -> PathBuf {
    let pictures =
        directories::UserDirs::new().and_then(|folders| folders.picture_dir().map(PathBuf::from));
    pictures
        .filter(|folder| folder.is_dir())
        .or_else(|| std::env::current_dir().ok())
        .unwrap_or_else(|| ".".into())
}
