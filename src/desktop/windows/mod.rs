//! The desktop on Windows.

mod monitors;
mod power;
mod preview;
mod window;

use std::path::Path;
use std::process::Command;
use std::sync::Arc;
use std::sync::mpsc::Sender;

use anyhow::{Result, bail};
use windows_sys::Win32::System::Console::{ATTACH_PARENT_PROCESS, AttachConsole};
use windows_sys::Win32::UI::WindowsAndMessaging::SetProcessDPIAware;

use super::window_system::{WatcherMessage, WindowSystem};
use super::{Backend, Monitor, Placement};
pub use power::on_battery;
pub use preview::paint_inside;

pub const DRIVER_ADVICE: &str = "It needs OpenGL: install your graphics card's own driver";

/// The program has no console of its own, or a screensaver would show one. It borrows that of
/// the terminal that started it, if there is one.
pub fn prepare_process() {
    // SAFETY: neither call takes a pointer, and a failure of either leaves things as they were.
    unsafe {
        AttachConsole(ATTACH_PARENT_PROCESS);
        // Monitors are then measured in real pixels, as the window will be.
        SetProcessDPIAware();
    }
}

/// Gets ready to open a window, or says why none can open.
pub fn connect(placement: &Placement, _: Sender<WatcherMessage>) -> Result<WindowSystem> {
    if let Placement::Inside(_) = placement {
        bail!("--root is for X11. Here, use `casteljau saver`");
    }
    let native = Arc::new(window::Win32Window::new(placement.clone()));
    Ok(WindowSystem { backend: Backend::Native, class: "casteljau", native: Some(native) })
}

/// The monitors, or none where a window cannot choose among them.
pub fn monitors() -> Result<Option<Vec<Monitor>>> {
    Ok(Some(monitors::list()).filter(|monitors| !monitors.is_empty()))
}

/// Opens a text file in the user's editor.
pub fn edit(path: &Path) -> std::io::Result<()> {
    Command::new("notepad").arg(path).spawn().map(drop)
}

/// Says what to do instead.
pub fn install_saver() -> Result<String> {
    bail!(
        "Windows does this itself: copy casteljau.exe to casteljau.scr, right-click the copy and choose Install"
    )
}

/// Says what there is to undo.
pub fn uninstall_saver() -> Result<String> {
    bail!(
        "Windows does this itself: choose another screensaver in its settings, and delete casteljau.scr"
    )
}
