//! The thread that finds our window on the X server, places it, and listens for news of it.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::Sender;

use anyhow::{Result, anyhow};
use x11rb::connection::Connection;
use x11rb::properties::{WmSizeHints, WmSizeHintsSpecification};
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{
    AtomEnum, ChangeWindowAttributesAux, ConfigureWindowAux, ConnectionExt, EventMask, PropMode,
    StackMode, Visibility, Window,
};
use x11rb::wrapper::ConnectionExt as _;

use super::drops::Drops;
use super::surface::X11Surface;
use super::x11::Server;
use super::xlib;
use crate::desktop::Placement;
use crate::desktop::caretaker::Note;
use crate::desktop::host::Surface;
use crate::desktop::monitor::Geometry;

/// Starts the thread. Returns the class that the window must open with, since miniquad does not
/// tell its window's id, and the surface that the window will become.
pub fn start(
    server: Server,
    placement: &Placement,
    notes: Sender<Note>,
) -> Result<(&'static str, Arc<X11Surface>)> {
    let parent = match *placement {
        Placement::Inside(Some(id)) => {
            let window =
                Window::try_from(id).ok().filter(|&window| server.geometry(window).is_ok());
            Some(window.ok_or_else(|| anyhow!("there is no window {id:#x} to draw inside"))?)
        }
        Placement::Inside(None) => Some(
            server
                .numbers(server.root, server.atoms.__SWM_VROOT)?
                .first()
                .copied()
                .unwrap_or(server.root),
        ),
        _ => None,
    };
    server.listen(server.root, EventMask::SUBSTRUCTURE_NOTIFY)?;
    let is_saver =
        matches!(placement, Placement::Inside(_) | Placement::Monitor { on_top: true, .. });
    let surface = Arc::new(X11Surface::new(server, is_saver));
    let disguise = format!("casteljau-{:08x}", rand::random::<u32>()).leak();
    let keeper = Keeper {
        surface: Arc::clone(&surface),
        placement: placement.clone(),
        parent,
        disguise,
        notes,
    };
    xlib::opening();
    std::thread::spawn(move || {
        // An error means that the window, its parent or the server has gone.
        let _ = keeper.run();
        if keeper.parent.is_some() {
            xlib::end_quietly();
        }
        let _ = keeper.notes.send(Note::End);
    });
    Ok((disguise, surface))
}

struct Keeper {
    surface: Arc<X11Surface>,
    placement: Placement,
    parent: Option<Window>,
    disguise: &'static str,
    notes: Sender<Note>,
}

impl Keeper {
    fn run(&self) -> Result<()> {
        let server = &self.surface.server;
        let window = self.find_window()?;
        // With the server held, miniquad cannot show the window before it is in its place.
        server.connection.grab_server()?;
        let adopted = self.adopt(window);
        server.connection.ungrab_server()?.check()?;
        adopted?;
        self.surface.window.get_or_init(|| window);
        let mut drops = Drops::new(server, window)?;
        let mut goes_fullscreen = self.placement == Placement::Fullscreen;
        loop {
            if goes_fullscreen && server.is_viewable(window)? {
                goes_fullscreen = false;
                self.surface.toggle_fullscreen();
            }
            let _ = self.notes.send(Note::Look);
            match server.connection.wait_for_event()? {
                Event::Expose(exposure) if exposure.count == 0 => self.surface.wake(),
                Event::VisibilityNotify(news) => {
                    self.surface.covered.store(news.state == Visibility::FULLY_OBSCURED, Relaxed);
                }
                Event::ConfigureNotify(news) if Some(news.window) == self.parent => {
                    self.fill(window, news.window)?;
                }
                // If miniquad was quicker than we were, a window manager has had a go at the window.
                Event::ReparentNotify(_) | Event::UnmapNotify(_) | Event::MapNotify(_) => {
                    self.reclaim(window)?;
                }
                Event::ConfigureNotify(news)
                    if self.parent == Some(server.root) && news.above_sibling != x11rb::NONE =>
                {
                    self.reclaim(window)?;
                }
                // A drag that goes wrong is no reason to end.
                Event::ClientMessage(message) => drop(drops.answer(&message)),
                Event::SelectionNotify(delivery) => drop(
                    self.notes.send(Note::Dropped(drops.receive(&delivery).unwrap_or_default())),
                ),
                Event::DestroyNotify(news) if news.window == window => return Ok(()),
                _ => {}
            }
        }
    }

    fn find_window(&self) -> Result<Window> {
        let server = &self.surface.server;
        loop {
            let window = match server.connection.wait_for_event()? {
                // Its class is set a moment later. Other programs' windows may be gone by now.
                Event::CreateNotify(news)
                    if server.listen(news.window, EventMask::PROPERTY_CHANGE).is_ok() =>
                {
                    news.window
                }
                Event::PropertyNotify(news) => news.window,
                _ => continue,
            };
            let class = server
                .connection
                .get_property(false, window, AtomEnum::WM_CLASS, AtomEnum::STRING, 0, 16)?
                .reply();
            if class.is_ok_and(|class| class.value.starts_with(self.disguise.as_bytes())) {
                return Ok(window);
            }
        }
    }

    fn adopt(&self, window: Window) -> Result<()> {
        let Server { connection, atoms, root } = &self.surface.server;
        self.surface.server.listen(*root, EventMask::NO_EVENT)?;
        let news = EventMask::EXPOSURE
            | EventMask::STRUCTURE_NOTIFY
            | EventMask::VISIBILITY_CHANGE
            | EventMask::PROPERTY_CHANGE;
        self.surface.server.listen(window, news)?;
        connection.change_property8(
            PropMode::REPLACE,
            window,
            AtomEnum::WM_CLASS,
            AtomEnum::STRING,
            b"casteljau\0casteljau\0",
        )?;
        connection.change_property32(
            PropMode::REPLACE,
            window,
            atoms._NET_WM_PID,
            AtomEnum::CARDINAL,
            &[std::process::id()],
        )?;
        if let Some(parent) = self.parent {
            connection.change_window_attributes(
                window,
                &ChangeWindowAttributesAux::new().override_redirect(1),
            )?;
            self.surface.server.listen(parent, EventMask::STRUCTURE_NOTIFY)?;
            self.reclaim(window)?;
        } else if let Placement::Monitor { monitor, .. } = &self.placement {
            let Geometry { x, y, .. } = monitor.geometry;
            let position = Some((WmSizeHintsSpecification::UserSpecified, x, y));
            WmSizeHints { position, ..WmSizeHints::new() }.set_normal_hints(connection, window)?;
            connection.change_property32(
                PropMode::REPLACE,
                window,
                atoms._NET_WM_STATE,
                AtomEnum::ATOM,
                &[atoms._NET_WM_STATE_FULLSCREEN],
            )?;
            self.surface.server.set_geometry(window, monitor.geometry)?;
        }
        Ok(())
    }

    /// Puts the window inside its parent, if it is to have one and is not showing there.
    fn reclaim(&self, window: Window) -> Result<()> {
        let (connection, Some(parent)) = (&self.surface.server.connection, self.parent) else {
            return Ok(());
        };
        if connection.query_tree(window)?.reply()?.parent != parent {
            connection.reparent_window(window, parent, 0, 0)?;
        }
        // On the root, that makes it a background.
        connection
            .configure_window(window, &ConfigureWindowAux::new().stack_mode(StackMode::BELOW))?;
        self.fill(window, parent)?;
        Ok(connection.map_window(window)?.check()?)
    }

    fn fill(&self, window: Window, parent: Window) -> Result<()> {
        let server = &self.surface.server;
        server.set_geometry(window, Geometry { x: 0, y: 0, size: server.geometry(parent)?.size })
    }
}
