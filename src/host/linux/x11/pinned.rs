//! The show on a second monitor, on X11: it leaves the focus alone, and outlasts Show Desktop.
//!
//! No hint exempts an ordinary window from Show Desktop. So for as long as that lasts, the window is
//! taken away from the manager, as a screensaver's always is.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use anyhow::Result;
use x11rb::properties::WmHints;
use x11rb::protocol::xproto::{
    AtomEnum, ConnectionExt, EventMask, InputFocus, UNMAP_NOTIFY_EVENT, UnmapNotifyEvent, Window,
};

use super::managed;
use crate::host::target::Stacking;
use crate::picture::Size;
use crate::system::ScreenRect;
use crate::system::linux::x_server::XServer;

/// For this long after it opens, the window hands back a focus that its manager gives it anyway.
const HAND_BACK_TIME: Duration = Duration::from_secs(3);

/// What a pinned window remembers.
pub struct Pin {
    /// Whether the window takes no focus until it is clicked.
    awaits_click: AtomicBool,
    /// The window that the user was working in, and when ours was about to open.
    previous: Option<(Window, Instant)>,
    /// Whether the window has been taken from the manager for Show Desktop.
    is_lifted: AtomicBool,
    /// The monitor to fill again, once the manager has the window back.
    returns_to: Mutex<Option<ScreenRect>>,
}

impl Pin {
    /// For a window that is about to open on this monitor.
    pub fn new(server: &XServer, monitor: ScreenRect) -> Self {
        let active = active_window(server);
        let workplace = workplace(server, active);
        let works_elsewhere = workplace.is_some_and(|place| !monitor.holds_centre_of(place));
        Self {
            awaits_click: works_elsewhere.into(),
            previous: active.map(|window| (window, Instant::now())),
            is_lifted: false.into(),
            returns_to: Mutex::new(None),
        }
    }

    /// Whether the window is out of the manager's hands for now.
    pub fn is_lifted(&self) -> bool {
        self.is_lifted.load(Relaxed)
    }

    /// Whether the window has only just opened, and would give back a focus that it was given.
    pub fn is_handing_back(&self) -> bool {
        self.awaits_click.load(Relaxed)
            && self.previous.is_some_and(|(_, opened)| opened.elapsed() < HAND_BACK_TIME)
    }

    /// Tells the manager, before the window is shown, if it is to get no focus.
    pub fn prepare(&self, server: &XServer, window: Window) -> Result<()> {
        if self.awaits_click.load(Relaxed) {
            server.set_property(window, server.atoms._NET_WM_USER_TIME, AtomEnum::CARDINAL, 0)?;
            set_takes_focus(server, window, false)?;
        }
        Ok(())
    }

    /// Takes the focus, and from now on behaves as any window does.
    pub fn clicked(&self, server: &XServer, window: Window) -> Result<()> {
        if self.awaits_click.swap(false, Relaxed) || self.is_lifted() {
            set_takes_focus(server, window, true)?;
            managed::activate(server, window)?;
            server
                .connection
                .set_input_focus(InputFocus::POINTER_ROOT, window, x11rb::CURRENT_TIME)?
                .check()?;
        }
        Ok(())
    }

    /// Answers a change of the focus or of Show Desktop.
    pub fn update(&self, server: &XServer, window: Window) -> Result<()> {
        let XServer { atoms, root, .. } = server;
        if let Some((previous, _)) = self.previous
            && self.is_handing_back()
            && active_window(server).is_none_or(|active| active == window)
        {
            managed::activate(server, previous)?;
        }
        let mut returns_to = self.returns_to.lock().unwrap();
        let shows_desktop = server.property(*root, atoms._NET_SHOWING_DESKTOP)? == [1];
        if shows_desktop && !self.is_lifted() && is_fullscreen(server, window)? {
            *returns_to = Some(server.geometry(window)?);
            self.is_lifted.store(true, Relaxed);
            server.set_override_redirect(window, true)?;
            withdraw(server, window)?;
        } else if !shows_desktop && self.is_lifted.swap(false, Relaxed) {
            server.connection.unmap_window(window)?;
            server.set_override_redirect(window, false)?;
            server.set_property(window, atoms._NET_WM_USER_TIME, AtomEnum::CARDINAL, 0)?;
            server.connection.delete_property(window, atoms._NET_WM_STATE)?;
            server.connection.map_window(window)?.check()?;
        } else if let Some(monitor) = *returns_to
            && !self.is_lifted()
            && managed::cover(server, window, monitor, Stacking::Pinned)?
        {
            *returns_to = None;
        }
        Ok(())
    }
}

fn active_window(server: &XServer) -> Option<Window> {
    let active = server.property(server.root, server.atoms._NET_ACTIVE_WINDOW).ok()?;
    active.first().copied().filter(|&window| window != x11rb::NONE)
}

/// Where the user is working: in the active window, or with none at the pointer.
fn workplace(server: &XServer, active: Option<Window>) -> Option<ScreenRect> {
    if let Some(window) = active
        && let Ok(geometry) = server.geometry(window)
    {
        return Some(geometry);
    }
    let [x, y] = server.pointer().ok()?.0;
    Some(ScreenRect { x: x as i32, y: y as i32, size: Size::new(1, 1) })
}

fn is_fullscreen(server: &XServer, window: Window) -> Result<bool> {
    let states = server.property(window, server.atoms._NET_WM_STATE)?;
    Ok(states.contains(&server.atoms._NET_WM_STATE_FULLSCREEN))
}

fn set_takes_focus(server: &XServer, window: Window, takes_focus: bool) -> Result<()> {
    let hints = WmHints { input: Some(takes_focus), ..WmHints::new() };
    hints.set(&server.connection, window)?.check()?;
    Ok(())
}

/// Makes the manager let go of a window.
///
/// Unmapping a window that the manager has already hidden brings no event, so we send one ourselves.
fn withdraw(server: &XServer, window: Window) -> Result<()> {
    let XServer { connection, root, .. } = server;
    let event = UnmapNotifyEvent {
        response_type: UNMAP_NOTIFY_EVENT,
        event: *root,
        window,
        ..Default::default()
    };
    let audience = EventMask::SUBSTRUCTURE_REDIRECT | EventMask::SUBSTRUCTURE_NOTIFY;
    connection.unmap_window(window)?;
    Ok(connection.send_event(false, *root, audience, event)?.check()?)
}
