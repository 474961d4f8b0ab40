//! The hosts on Linux: Wayland where there is a compositor, and otherwise miniquad on X11.

mod libraries;
mod media_keys;
mod uri_list;
mod wayland;
mod x11;

use std::sync::mpsc::Sender;

use anyhow::{Context, Result};

use super::miniquad;
use super::painter::PainterChoice;
use super::target::{AppFactory, Placement, Stacking, Target, WindowOptions};
use super::window::{Capabilities, WatcherMessage, WindowHandle};
use crate::support::ending::Ending;
use crate::system::Monitor;
use crate::system::linux::dbus::Buses;
use crate::system::linux::x_server::XServer;

/// Chooses a host, and runs the program in it until the end is requested.
pub fn run(
    options: &WindowOptions,
    make_app: AppFactory,
    choice: PainterChoice,
    ending: &Ending,
) -> Result<()> {
    if let Target::Monitors { stacking: Stacking::Saver, .. } = options.target {
        Buses::connect().leave_overview();
    }
    if let Some(connection) = wayland::connect()
        && !belongs_on_xwayland(&options.target, &connection)
    {
        return wayland::run(&connection, options, make_app, choice, ending);
    }
    if choice.refusal.is_some() {
        x11::driver::keep_off_the_card();
    }
    let connect = |placement: &_, messages| connect(placement, messages, ending);
    let handle = WindowHandle::start(&options.target, monitors, &connect, ending)?;
    let outcome = miniquad::run(options, make_app, handle, choice, None);
    if outcome.as_ref().is_err_and(|error| error.is::<miniquad::NoContext>()) {
        x11::driver::restart_without_card();
    }
    outcome
}

fn belongs_on_xwayland(target: &Target, connection: &wayland::Connection) -> bool {
    match target {
        // A screensaver host always lends us an X11 window.
        Target::Inside(_) => true,
        Target::Window => wayland::prefers_xwayland(connection) && XServer::connect().is_ok(),
        _ => false,
    }
}

fn connect(
    placement: &Placement,
    messages: Sender<WatcherMessage>,
    ending: &Ending,
) -> Result<Capabilities> {
    let server = x_server()?;
    libraries::check_x11()?;
    x11::start(server, placement, messages, ending.clone())
}

/// The monitors, or none where a window cannot choose among them.
pub fn monitors() -> Result<Option<Vec<Monitor>>> {
    if let Some(connection) = wayland::connect() {
        return wayland::monitors(&connection).map(Some);
    }
    x_server()?.monitors().map(Some)
}

/// The X server, where no compositor could be reached.
fn x_server() -> Result<XServer> {
    let server = XServer::find()?;
    if server.is_none() {
        libraries::check_wayland()?;
    }
    server.context("drawing inside another window needs X11, and there is only Wayland here")
}

/// The compositor's name for the monitor that XWayland calls `name`, such as XWAYLAND1.
pub fn name_behind_xwayland(name: &str) -> Option<String> {
    if !name.to_ascii_uppercase().starts_with("XWAYLAND") {
        return None;
    }
    let outputs = wayland::monitors(&wayland::connect()?).ok()?;
    let seen_by_x11 = XServer::connect().ok()?.monitors().ok()?;
    let named = seen_by_x11.iter().find(|monitor| monitor.name.eq_ignore_ascii_case(name))?;
    for output in outputs {
        if output.geometry.x == named.geometry.x && output.geometry.y == named.geometry.y {
            return Some(output.name);
        }
    }
    None
}

/// What `--root` fills, given the name of any monitor that was chosen.
pub fn background_target(name: Option<String>) -> Result<Target> {
    // An older screensaver host names a window of its own, which programs are to take for the root.
    if wayland::connect().is_none()
        && let Some(server) = XServer::find()?
        && let Some(&id) = server.property(server.root, server.atoms.__SWM_VROOT)?.first()
    {
        return Ok(Target::Inside(id.into()));
    }
    Ok(Target::Monitors { name, stacking: Stacking::Background })
}
