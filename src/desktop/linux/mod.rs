//! Linux: Wayland where there is a compositor, and otherwise X11.

mod autostart;
mod battery;
mod idle;
mod libraries;
mod programs;
mod uri_list;
mod wayland;
mod x11;
mod x11_keyboard;
mod x11_stack;
mod x11_surface;
mod x11_unmanaged;
mod x11_watcher;
mod x11_window;
mod xdnd;
mod xlib;
mod xscreensaver;

use std::env;
use std::os::unix::net::UnixStream;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::mpsc::Sender;
use std::time::Duration;

use anyhow::{Result, bail};

use super::window_system::{WatcherMessage, WindowSystem};
use super::{
    AppFactory, Backend, Monitor, Placement, Stacking, Target, WindowOptions, is_gpu_forced,
};

pub use battery::on_battery;
pub use idle::each_time_idle;
use x11::XServer;

pub const DRIVER_ADVICE: &str =
    "It needs an OpenGL driver: on Debian or Ubuntu, sudo apt install libgl1-mesa-dri";

/// Whatever the system needs before anything is written.
pub fn prepare_process() {
    // Past a quota on file size, a write then fails like any other instead of ending the program.
    // SAFETY: ignoring a signal involves no handler.
    unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
}

/// Gets ready to open a window, or says why none can open.
pub fn connect(placement: &Placement, messages: Sender<WatcherMessage>) -> Result<WindowSystem> {
    let Some(server) = x_server()? else {
        if let Placement::Inside(_) = placement {
            bail!("drawing inside another window needs X11, and there is only Wayland here");
        }
        libraries::check(Backend::Wayland)?;
        return Ok(WindowSystem { backend: Backend::Wayland, class: "casteljau", native: None });
    };
    libraries::check(Backend::X11)?;
    let (class, native) = x11_watcher::start(server, placement, messages)?;
    Ok(WindowSystem { backend: Backend::X11, class, native: Some(native) })
}

/// The monitors, or none where a window cannot choose among them.
pub fn monitors() -> Result<Option<Vec<Monitor>>> {
    if let Some(connection) = compositor() {
        return wayland::monitors(&connection).map(Some);
    }
    x_server()?.map(|server| server.monitors()).transpose()
}

/// The compositor's name for the monitor that XWayland calls `name`, such as XWAYLAND1.
pub fn name_behind_xwayland(name: &str) -> Option<String> {
    if !name.to_ascii_uppercase().starts_with("XWAYLAND") {
        return None;
    }
    let outputs = wayland::monitors(&compositor()?).ok()?;
    let seen_by_x11 = XServer::connect().ok()?.monitors().ok()?;
    let area = seen_by_x11.iter().find(|monitor| monitor.name.eq_ignore_ascii_case(name))?.geometry;
    let output = outputs
        .into_iter()
        .find(|output| (output.geometry.x, output.geometry.y) == (area.x, area.y))?;
    Some(output.name)
}

/// Runs the whole program where that takes no OpenGL window.
pub fn run_without_opengl(options: &WindowOptions, make_app: AppFactory) -> Option<Result<()>> {
    let connection = compositor()?;
    match options.target {
        // A host's window is an X11 one.
        Target::Inside(_) => None,
        Target::Window if wayland::prefers_xwayland(&connection) && XServer::connect().is_ok() => {
            None
        }
        _ => Some(wayland::run(&connection, options, make_app)),
    }
}

/// The Wayland compositor, unless the GPU painter is insisted on, which takes miniquad's window.
fn compositor() -> Option<wayland::Connection> {
    if is_gpu_forced() { None } else { wayland::connect() }
}

/// What `--root` fills, given the name of any monitor that was chosen.
pub fn background_target(name: Option<String>) -> Result<Target> {
    // An old kind of screensaver host stands a window of its own in for the root.
    if compositor().is_none()
        && let Some(server) = x_server()?
        && let Some(&id) = server.property(server.root, server.atoms.__SWM_VROOT)?.first()
    {
        return Ok(Target::Inside(id.into()));
    }
    Ok(Target::Monitors { name, stacking: Stacking::Background })
}

/// The refresh rate for a window that we cannot ask about. There is no telling here.
pub fn main_refresh_rate() -> Option<f64> {
    None
}

/// Has the saver start after this much idleness, or else adds it to XScreenSaver. Says what was done.
pub fn install_saver(timeout: Option<Duration>) -> Result<String> {
    match timeout {
        Some(timeout) => autostart::install(timeout),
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

/// miniquad sees to that here.
pub fn enable_vsync() {}

/// A desktop keeps standard error in its log.
pub fn show_failure(_: &str) {}

/// Opens a text file in the user's editor.
pub fn edit(path: &Path) -> std::io::Result<()> {
    Command::new("xdg-open").arg(path).spawn().map(drop)
}

/// The X server, or none if there is only Wayland.
fn x_server() -> Result<Option<XServer>> {
    const INSTEAD: &str = "`casteljau export -o curve.png` needs no display";
    let variable = |name| env::var(name).ok().filter(|value| !value.is_empty());
    let x11 = variable("DISPLAY");
    let wayland = variable("WAYLAND_DISPLAY");
    if let Some(server) = x11.as_ref().and_then(|_| XServer::connect().ok()) {
        return Ok(Some(server));
    }
    let runtime_folder = PathBuf::from(variable("XDG_RUNTIME_DIR").unwrap_or_default());
    match (x11, wayland) {
        (_, Some(socket)) if UnixStream::connect(runtime_folder.join(&socket)).is_ok() => Ok(None),
        (Some(name), _) | (_, Some(name)) => {
            bail!(
                "cannot reach the display '{name}': check that it is running and is yours. {INSTEAD}"
            )
        }
        (None, None) => bail!(
            "there is no display: run this on a desktop, or set DISPLAY or WAYLAND_DISPLAY. {INSTEAD}"
        ),
    }
}
