//! Linux: X11 where there is one, XWayland included, and otherwise Wayland.

mod keeper;
mod libraries;
mod x11;
mod xlib;

use std::env;
use std::os::unix::net::UnixStream;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Result, bail};

use super::Backend;
use super::alarm::Alarm;
use keeper::Keeper;
use x11::Server;

/// The desktop's side of our window.
pub struct Host {
    x11: Option<(Arc<Keeper>, Alarm)>,
}

impl Host {
    /// Checks that a window can open, and gets ready to look after it.
    pub fn start(fullscreen: bool) -> Result<Self> {
        let Some(server) = connect()? else {
            libraries::check(Backend::Wayland)?;
            return Ok(Self { x11: None });
        };
        libraries::check(Backend::X11)?;
        let keeper = Keeper::start(server, fullscreen)?;
        xlib::opening();
        let waker = Arc::clone(&keeper);
        Ok(Self { x11: Some((keeper, Alarm::new(move || waker.wake()))) })
    }

    /// To be called once the window is open.
    pub fn opened(&self) {
        xlib::opened();
    }

    pub fn backend(&self) -> Backend {
        if self.x11.is_some() { Backend::X11 } else { Backend::Wayland }
    }

    /// The class that the window must open with.
    pub fn class(&self) -> &'static str {
        self.x11.as_ref().map_or("casteljau", |(keeper, _)| keeper.disguise)
    }

    /// Has a frame drawn after this long. False if that cannot be done here.
    pub fn wake_after(&self, wait: Duration) -> bool {
        self.x11.as_ref().map(|(_, alarm)| alarm.set(wait)).is_some()
    }

    /// False if this is left to miniquad, which on X11 could not come back.
    pub fn toggle_fullscreen(&self) -> bool {
        self.x11.as_ref().is_some_and(|(keeper, _)| keeper.toggle_fullscreen().is_ok())
    }
}

impl Drop for Host {
    /// Whoever ends the program from here on can say why.
    fn drop(&mut self) {
        xlib::opened();
    }
}

/// The X server, or none if there is only Wayland.
fn connect() -> Result<Option<Server>> {
    const INSTEAD: &str = "`casteljau export -o curve.png` needs no display";
    let variable = |name| env::var(name).ok().filter(|value| !value.is_empty());
    let (x11, wayland) = (variable("DISPLAY"), variable("WAYLAND_DISPLAY"));
    if let Some(server) = x11.as_ref().and_then(|_| Server::connect().ok()) {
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
