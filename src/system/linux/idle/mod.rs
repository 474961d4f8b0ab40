//! Waiting for the user to be idle, on desktops that have no screensaver host.

mod dbus;
mod polled;
mod source;
mod wayland;
mod x11;

use std::thread::sleep;
use std::time::Duration;

use anyhow::{Result, bail};
use smithay_client_toolkit::reexports::client::Connection;

use super::x_server::XServer;
use dbus::Buses;
use polled::Polled;
use source::IdleSource;

/// The longest wait between two questions whose answers nobody announces.
const MAX_POLL_INTERVAL: Duration = Duration::from_secs(30);

/// Calls `play` each time the user has been idle this long, until the display goes.
pub fn each_time_idle(timeout: Duration, play: &dyn Fn() -> Result<()>) -> Result<()> {
    let compositor = Connection::connect_to_env().ok();
    let server = if compositor.is_some() { None } else { XServer::find()? };
    let buses = Buses::connect();
    let notifier = match &compositor {
        Some(connection) => wayland::Notifier::new(connection, timeout)?,
        None => None,
    };
    let mut source: Box<dyn IdleSource> = if let Some(notifier) = notifier {
        Box::new(notifier)
    } else if buses.gnome_idle_time().is_some() {
        // GNOME's shell does not answer while it restarts.
        Box::new(Polled::new(timeout, || Ok(buses.gnome_idle_time().unwrap_or_default())))
    } else if let Some(server) = &server
        && !server.is_xwayland()
        && x11::idle_time(server).is_ok()
    {
        Box::new(Polled::new(timeout, || x11::idle_time(server)))
    } else {
        bail!(
            "this desktop does not tell programs when you are idle: have its own idle daemon run `casteljau saver`"
        );
    };
    end_with_display(compositor.is_some());

    let must_stay_away = || {
        buses.is_inhibited()
            || buses.is_locked()
            || server.as_ref().is_some_and(x11::is_inhibited_or_locked)
    };
    while source.wait_until_idle().is_ok() {
        if must_stay_away() {
            while must_stay_away() {
                sleep(timeout.min(MAX_POLL_INTERVAL));
            }
            // The end of a film counts as the start of being idle.
            sleep(timeout);
            continue;
        }
        play()?;
        // A locker ends the saver too, and that is no reason to start another.
        if source.wait_until_active().is_err() {
            break;
        }
    }
    Ok(())
}

/// Ends the process at logout, even in its sleep, or it would keep the next login's from starting.
fn end_with_display(is_wayland: bool) {
    std::thread::spawn(move || {
        if is_wayland {
            if let Ok(connection) = Connection::connect_to_env() {
                let mut events = connection.new_event_queue();
                while events.blocking_dispatch(&mut ()).is_ok() {}
            }
        } else if let Ok(server) = XServer::connect() {
            while x11rb::connection::Connection::wait_for_event(&server.connection).is_ok() {}
        }
        std::process::exit(0);
    });
}
