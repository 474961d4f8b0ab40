//! The thread that finds our window on the X server and looks after it.

use std::sync::{Arc, Mutex, OnceLock};

use anyhow::{Context, Result};
use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{AtomEnum, ConnectionExt, EventMask, PropMode, Window};
use x11rb::wrapper::ConnectionExt as _;

use super::x11::{Geometry, Server};

pub struct Keeper {
    server: Server,
    /// miniquad does not tell its window's id, so the window opens under a class of its own.
    pub disguise: &'static str,
    window: OnceLock<Window>,
    /// Where to go back to from a fullscreen that no window manager looks after.
    windowed: Mutex<Option<Geometry>>,
}

impl Keeper {
    pub fn start(server: Server, fullscreen: bool) -> Result<Arc<Self>> {
        server.listen(server.root, EventMask::SUBSTRUCTURE_NOTIFY)?;
        let disguise = format!("casteljau-{}", std::process::id()).leak();
        let keeper = Arc::new(Self {
            server,
            disguise,
            window: OnceLock::new(),
            windowed: Mutex::new(None),
        });
        let own = Arc::clone(&keeper);
        // It fails only when the window or the server has gone, and then the program is ending.
        std::thread::spawn(move || own.keep(fullscreen));
        Ok(keeper)
    }

    pub fn wake(&self) {
        if let Some(&window) = self.window.get() {
            let _ = self.server.wake(window);
        }
    }

    pub fn toggle_fullscreen(&self) -> Result<()> {
        let (server, window) = (&self.server, *self.window.get().context("no window yet")?);
        if server.has_window_manager()? {
            const TOGGLE: u32 = 2;
            return server.ask_manager(
                window,
                server.atoms._NET_WM_STATE,
                [TOGGLE, server.atoms._NET_WM_STATE_FULLSCREEN, 0, 1, 0],
            );
        }
        let mut windowed = self.windowed.lock().unwrap();
        match windowed.take() {
            Some(geometry) => server.set_geometry(window, geometry),
            None => {
                *windowed = Some(server.geometry(window)?);
                server.set_geometry(window, server.geometry(server.root)?)
            }
        }
    }

    fn keep(&self, mut fullscreen: bool) -> Result<()> {
        let (server, window) = (&self.server, self.find_window()?);
        self.window.get_or_init(|| window);
        server.listen(server.root, EventMask::NO_EVENT)?;
        server.listen(window, EventMask::EXPOSURE | EventMask::STRUCTURE_NOTIFY)?;
        server.connection.change_property8(
            PropMode::REPLACE,
            window,
            AtomEnum::WM_CLASS,
            AtomEnum::STRING,
            b"casteljau\0casteljau\0",
        )?;
        server.connection.change_property32(
            PropMode::REPLACE,
            window,
            server.atoms._NET_WM_PID,
            AtomEnum::CARDINAL,
            &[std::process::id()],
        )?;
        loop {
            let mapped = server.connection.get_window_attributes(window)?.reply()?.map_state
                == x11rb::protocol::xproto::MapState::VIEWABLE;
            if mapped && std::mem::take(&mut fullscreen) {
                self.toggle_fullscreen()?;
            }
            if let Event::Expose(exposure) = server.connection.wait_for_event()?
                && exposure.count == 0
            {
                self.wake();
            }
        }
    }

    fn find_window(&self) -> Result<Window> {
        let server = &self.server;
        loop {
            let window = match server.connection.wait_for_event()? {
                // Its class is set a moment later. Other programs' windows may be gone by now.
                Event::CreateNotify(event)
                    if server.listen(event.window, EventMask::PROPERTY_CHANGE).is_ok() =>
                {
                    event.window
                }
                Event::PropertyNotify(event) => event.window,
                _ => continue,
            };
            let class = server
                .connection
                .get_property(false, window, AtomEnum::WM_CLASS, AtomEnum::STRING, 0, 16)?
                .reply();
            if class.is_ok_and(|class| {
                class.value.split(|&byte| byte == 0).next() == Some(self.disguise.as_bytes())
            }) {
                return Ok(window);
            }
        }
    }
}
