//! Placing, waking and querying our window on X11.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};

use anyhow::Result;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{
    AtomEnum, BUTTON_PRESS_EVENT, ButtonPressEvent, ClientMessageEvent, ConfigureWindowAux,
    ConnectionExt, EventMask, InputFocus, StackMode, Window,
};

use super::x11::XServer;
use super::xlib;
use crate::curve::{Point, xy};
use crate::desktop::monitor::{Geometry, Monitor};
use crate::desktop::window_system::NativeWindow;

/// What a request does to one of a window's states.
#[derive(Clone, Copy)]
enum Change {
    Remove,
    Add,
    Toggle,
}

/// Marks a request as the user's own, which a window manager does not second-guess.
const FROM_THE_USER: u32 = 2;

pub struct X11Window {
    pub server: XServer,
    /// Set by the watcher, as is `covered`.
    pub window: OnceLock<Window>,
    /// Whether other windows hide all of it.
    pub covered: AtomicBool,
    /// A screensaver is often started by the server's own, so that does not count as hiding it.
    is_saver: bool,
    /// Whether we have hidden it for want of its monitor.
    withdrawn: AtomicBool,
    /// Where to go back to from a fullscreen that no window manager looks after.
    windowed: Mutex<Option<Geometry>>,
}

impl X11Window {
    pub fn new(server: XServer, is_saver: bool) -> Self {
        Self {
            server,
            window: OnceLock::new(),
            covered: false.into(),
            is_saver,
            withdrawn: false.into(),
            windowed: Mutex::new(None),
        }
    }

    fn with_window<T>(&self, act: impl FnOnce(&XServer, Window) -> Result<T>) -> Option<T> {
        act(&self.server, *self.window.get()?).ok()
    }

    fn change_state(&self, window: Window, change: Change, state: u32) -> Result<()> {
        self.server.send_to_manager(
            window,
            self.server.atoms._NET_WM_STATE,
            [change as u32, state, 0, FROM_THE_USER, 0],
        )
    }

    /// Takes the keyboard, so that a key ends the screensaver. A grab would keep a locker out.
    fn come_to_front(&self, window: Window) -> Result<()> {
        let server = &self.server;
        if server.has_window_manager()? {
            self.change_state(window, Change::Add, server.atoms._NET_WM_STATE_ABOVE)?;
            return server.send_to_manager(
                window,
                server.atoms._NET_ACTIVE_WINDOW,
                [FROM_THE_USER, x11rb::CURRENT_TIME, 0, 0, 0],
            );
        }
        server
            .connection
            .configure_window(window, &ConfigureWindowAux::new().stack_mode(StackMode::ABOVE))?;
        Ok(server
            .connection
            .set_input_focus(InputFocus::POINTER_ROOT, window, x11rb::CURRENT_TIME)?
            .check()?)
    }
}

impl NativeWindow for X11Window {
    fn opened(&self) {
        xlib::opened();
    }

    /// Whoever ends the program from here on says why, so Xlib needs no help.
    fn closed(&self) {
        xlib::opened();
    }

    /// Only input wakes macroquad, so this is a sideways turn of the wheel, which means nothing here.
    fn wake(&self) {
        const WHEEL_LEFT: u8 = 6;
        self.with_window(|server, window| {
            let turn = ButtonPressEvent {
                response_type: BUTTON_PRESS_EVENT,
                detail: WHEEL_LEFT,
                event: window,
                ..Default::default()
            };
            Ok(server.connection.send_event(false, window, EventMask::NO_EVENT, turn)?.check()?)
        });
    }

    /// An idle miniquad reads the events that are waiting and then blocks for one more, before
    /// it draws what they asked for. This is that one more.
    fn flush_input(&self) {
        self.with_window(|server, window| {
            let nothing = ClientMessageEvent::new(32, window, AtomEnum::NOTICE, [0_u32; 5]);
            server
                .connection
                .send_event(false, window, EventMask::NO_EVENT, nothing)?
                .ignore_error();
            Ok(server.connection.flush()?)
        });
    }

    fn is_visible(&self) -> bool {
        let is_hidden = self.with_window(|server, window| {
            // Under a compositor a minimised window stays mapped, and only its state tells.
            let minimised = server
                .property(window, server.atoms._NET_WM_STATE)?
                .contains(&server.atoms._NET_WM_STATE_HIDDEN);
            let dark = server.is_powered_off().unwrap_or(false)
                || (!self.is_saver && server.is_blanked().unwrap_or(false));
            Ok(minimised || dark || self.covered.load(Relaxed) || !server.is_viewable(window)?)
        });
        is_hidden != Some(true)
    }

    fn pointer(&self) -> Option<Point> {
        let pointer = self.server.connection.query_pointer(self.server.root).ok()?.reply().ok()?;
        Some(xy(pointer.root_x.into(), pointer.root_y.into()))
    }

    fn monitors(&self) -> Option<Vec<Monitor>> {
        self.server.monitors().ok()
    }

    fn toggle_fullscreen(&self) {
        self.with_window(|server, window| {
            if server.has_window_manager()? {
                return self.change_state(
                    window,
                    Change::Toggle,
                    server.atoms._NET_WM_STATE_FULLSCREEN,
                );
            }
            let mut windowed = self.windowed.lock().unwrap();
            let now = server.geometry(window)?;
            if let Some(geometry) = windowed.take() {
                return server.set_geometry(window, geometry);
            }
            *windowed = Some(now);
            let monitors = server.monitors()?;
            let under = monitors
                .iter()
                .find(|monitor| monitor.geometry.holds_corner_of(now))
                .unwrap_or(&monitors[0]);
            server.set_geometry(window, under.geometry)
        });
    }

    fn cover(&self, monitor: Geometry, on_top: bool) -> bool {
        let covered = self.with_window(|server, window| {
            if self.withdrawn.swap(false, Relaxed) {
                server.connection.map_window(window)?;
            }
            // A window manager heeds requests only for windows that it has taken on.
            if !server.is_viewable(window)? {
                return Ok(false);
            }
            let fullscreen = server.atoms._NET_WM_STATE_FULLSCREEN;
            if server.geometry(window)? != monitor {
                self.change_state(window, Change::Remove, fullscreen)?;
                server.set_geometry(window, monitor)?;
            }
            self.change_state(window, Change::Add, fullscreen)?;
            if on_top {
                self.come_to_front(window)?;
            }
            Ok(true)
        });
        covered == Some(true)
    }

    fn withdraw(&self, hides: bool) {
        self.with_window(|server, window| {
            if hides {
                self.withdrawn.store(true, Relaxed);
                return Ok(server.connection.unmap_window(window)?.check()?);
            }
            self.change_state(window, Change::Remove, server.atoms._NET_WM_STATE_FULLSCREEN)?;
            server.set_geometry(window, server.monitors()?[0].geometry.middle())
        });
    }
}
