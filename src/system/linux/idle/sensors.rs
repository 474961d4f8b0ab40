//! Asking the desktop how long the user has been idle, and what stands in the saver's way.

use std::time::Duration;

use anyhow::{Result, bail};
use smithay_client_toolkit::reexports::client::Connection;

use super::rule::Obstacle;
use super::wayland::IdleNotifier;
use super::x11;
use crate::system::linux::dbus::Buses;
use crate::system::linux::x_server::XServer;

/// Whichever of a compositor, an X server and the buses this desktop has.
pub struct Sensors {
    source: IdleSource,
    /// Only where there is no compositor.
    server: Option<XServer>,
    buses: Buses,
}

enum IdleSource {
    Wayland(IdleNotifier),
    Gnome,
    X11,
}

impl Sensors {
    /// Connects, or says why idleness cannot be known here. The process then ends with the display.
    pub fn connect() -> Result<Self> {
        let compositor = Connection::connect_to_env().ok();
        let server = if compositor.is_some() { None } else { XServer::find()? };
        let buses = Buses::connect();
        let notifier = compositor.as_ref().map(IdleNotifier::new).transpose()?.flatten();
        let source = if let Some(notifier) = notifier {
            IdleSource::Wayland(notifier)
        } else if buses.gnome_idle_time().is_some() {
            IdleSource::Gnome
        } else if server.as_ref().is_some_and(x11::knows_idle_time) {
            IdleSource::X11
        } else {
            bail!(
                "this desktop does not tell programs when you are idle: have its own idle daemon run `casteljau saver`"
            );
        };
        end_with_display(compositor.is_some());
        Ok(Self { source, server, buses })
    }

    /// The time since the last input. An error means that the display has gone.
    pub fn idle_time(&self) -> Result<Duration> {
        match (&self.source, &self.server) {
            (IdleSource::Wayland(notifier), _) => Ok(notifier.idle_time()),
            (IdleSource::X11, Some(server)) => x11::idle_time(server),
            // GNOME's shell does not answer while it restarts.
            _ => Ok(self.buses.gnome_idle_time().unwrap_or_default()),
        }
    }

    /// What keeps the saver away now, if anything does.
    pub fn obstacle(&self, is_saver_up: bool) -> Option<Obstacle> {
        let on_x11 = |test: fn(&XServer) -> Result<bool>| {
            self.server.as_ref().is_some_and(|server| test(server).unwrap_or(false))
        };
        if self.buses.is_locked() || on_x11(x11::is_locked) {
            Some(Obstacle::Locker)
        } else if on_x11(x11::is_suspended) {
            Some(Obstacle::Inhibitor("X11's screensaver extension"))
        } else if let IdleSource::Wayland(notifier) = &self.source
            // The question takes a while, and a saver that is up hears of input by itself.
            && !is_saver_up
            && notifier.is_inhibited()
        {
            Some(Obstacle::Inhibitor("the compositor"))
        } else {
            self.buses.inhibitor().map(Obstacle::Inhibitor)
        }
    }
}

/// Ends the process at logout, even in its sleep, or it would keep the next login's from starting.
fn end_with_display(is_wayland: bool) {
    std::thread::spawn(move || {
        if is_wayland && let Ok(connection) = Connection::connect_to_env() {
            let mut events = connection.new_event_queue();
            while events.blocking_dispatch(&mut ()).is_ok() {}
        } else if let Ok(server) = XServer::connect() {
            while x11rb::connection::Connection::wait_for_event(&server.connection).is_ok() {}
        }
        std::process::exit(0);
    });
}
