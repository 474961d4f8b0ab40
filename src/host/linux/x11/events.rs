//! The thread that finds our window on the X server, places it, and listens for its events.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::Sender;

use anyhow::{Result, bail};
use x11rb::connection::Connection;
use x11rb::properties::{WmSizeHints, WmSizeHintsSpecification};
use x11rb::protocol::Event;
use x11rb::protocol::xinput::{self, ConnectionExt as _, KeyEventFlags, XIEventMask};
use x11rb::protocol::xproto::{
    AtomEnum, ConnectionExt, EventMask, NotifyMode, PropMode, Visibility, Window,
};
use x11rb::wrapper::ConnectionExt as _;

use super::pinned::Pin;
use super::vblank::VblankWatch;
use super::window::X11Window;
use super::xdnd::DropTarget;
use super::{keyboard, unmanaged, xlib};
use crate::curve::Point;
use crate::host::held_keys::HeldKeys;
use crate::host::linux::media_keys::is_media_key;
use crate::host::target::{Placement, Stacking};
use crate::host::window::{Capabilities, Placing, WINDOW_CLASS, Waking, WatcherMessage};
use crate::support::ending::Ending;
use crate::system::ScreenRect;
use crate::system::linux::x_server::XServer;
use crate::ui::input::{Button, Input, Key};

/// Starts the thread, and returns what X11 can do for the window that miniquad is about to open.
pub fn start(
    server: XServer,
    placement: &Placement,
    messages: Sender<WatcherMessage>,
    ending: Ending,
) -> Result<Capabilities> {
    let mut parent = None;
    if let Placement::Inside(id) = *placement {
        match Window::try_from(id) {
            Ok(window) if server.geometry(window).is_ok() => parent = Some(window),
            _ => bail!("there is no window {id:#x} to draw inside"),
        }
    }
    server.listen(server.root, EventMask::SUBSTRUCTURE_NOTIFY)?;
    let native = Arc::new(X11Window::new(server, placement));
    let thread =
        EventThread { native: Arc::clone(&native), placement: placement.clone(), parent, messages };
    xlib::opening();
    std::thread::spawn(move || match thread.run() {
        Err(error) if !thread.has_lost_window() => {
            ending.fail(error.context("the X server would not let the window be placed"))
        }
        _ => {
            thread.native.is_destroyed.store(true, Relaxed);
            ending.request();
        }
    });
    Ok(native.capabilities())
}

struct EventThread {
    native: Arc<X11Window>,
    placement: Placement,
    parent: Option<Window>,
    messages: Sender<WatcherMessage>,
}

impl EventThread {
    /// Returns once the window is destroyed.
    fn run(&self) -> Result<()> {
        let server = &self.native.server;
        let window = self.find_window()?;
        self.native.note_colormap(window)?;
        // With the server held, miniquad cannot show the window before it is in its place.
        server.connection.grab_server()?;
        let adopted = self.adopt(window);
        server.connection.ungrab_server()?.check()?;
        self.native.window.get_or_init(|| window);
        adopted?;
        let mut drops = DropTarget::new(server, window)?;
        // Without the extension, frames are paced by the timer and the swap alone.
        let _ = VblankWatch::listen(server, window);
        let _ = self.messages.send(WatcherMessage::Poll);
        let mut held = HeldKeys::default();
        let mut goes_fullscreen = self.placement == Placement::Fullscreen;
        loop {
            if goes_fullscreen && server.is_viewable(window)? {
                goes_fullscreen = false;
                self.native.toggle_fullscreen();
            }
            let event = server.connection.wait_for_event()?;
            let is_news = self.is_news(&event, window);
            match event {
                Event::Expose(exposure) if exposure.count == 0 => self.native.wake(),
                Event::VisibilityNotify(event) => {
                    let is_obscured = event.state == Visibility::FULLY_OBSCURED;
                    self.native.is_obscured.store(is_obscured, Relaxed);
                }
                Event::ConfigureNotify(event) if Some(event.window) == self.parent => {
                    self.fill(window, event.window)?;
                }
                // If miniquad showed the window before we adopted it, a window manager may have taken
                // it on. These events come as the manager lets go.
                Event::ReparentNotify(event)
                    if event.window == window && event.parent == server.root =>
                {
                    self.embed(window)?
                }
                Event::MapNotify(event) if event.window == window => self.embed(window)?,
                Event::UnmapNotify(event) if event.window == window => self.embed(window)?,
                Event::ReparentNotify(_) if self.parent.is_some() => self.embed(window)?,
                Event::XinputRawKeyPress(key) if !key.flags.contains(KeyEventFlags::KEY_REPEAT) => {
                    self.press_key(key.detail, window, &mut held)?
                }
                Event::XinputRawKeyRelease(key) => {
                    if let Some(input) = held.release(key.detail) {
                        server.connection.ungrab_keyboard(x11rb::CURRENT_TIME)?.check()?;
                        self.native.send_input(input);
                    }
                }
                Event::XinputRawButtonPress(_) | Event::XinputRawTouchBegin(_) => {
                    self.native.send_input(Input::Press(Button::Other, Point::ZERO))
                }
                Event::XinputRawMotion(_) => self.native.note_real_move(),
                // This event also comes, with another mode, when a manager grabs a click.
                Event::LeaveNotify(event) if event.mode == NotifyMode::NORMAL => {
                    self.native.send_input(Input::Leave)
                }
                // A drag that goes wrong is no reason to end.
                Event::ClientMessage(message) => {
                    let _ = drops.answer(&message);
                }
                Event::SelectionNotify(delivery) => {
                    let paths = drops.receive(&delivery).unwrap_or_default();
                    if !paths.is_empty() {
                        self.native.send_input(Input::Drop(paths));
                    }
                }
                Event::PresentCompleteNotify(event) => self.native.vblanks.note(&event),
                Event::DestroyNotify(event) if event.window == window => return Ok(()),
                _ => {}
            }
            if is_news {
                let _ = self.messages.send(WatcherMessage::Poll);
            }
        }
    }

    /// Whether an event may mean a change in the window's place, stacking or visibility.
    fn is_news(&self, event: &Event, window: Window) -> bool {
        let atoms = &self.native.server.atoms;
        match event {
            Event::PropertyNotify(change) if change.window != window => {
                if change.atom == atoms._NET_ACTIVE_WINDOW {
                    return self.native.pin.as_ref().is_some_and(Pin::is_handing_back);
                }
                [atoms._NET_CURRENT_DESKTOP, atoms._NET_SHOWING_DESKTOP].contains(&change.atom)
            }
            Event::XinputRawMotion(_) | Event::LeaveNotify(_) | Event::PresentCompleteNotify(_) => {
                false
            }
            _ => true,
        }
    }

    /// Takes a key that was pressed anywhere on the desktop while the saver is up.
    fn press_key(&self, key_code: u32, window: Window, held: &mut HeldKeys) -> Result<()> {
        let symbol = keyboard::symbol(&self.native.server, key_code)?;
        if symbol.is_modifier_key() {
            // Without the grab, a shortcut of the manager's would act on the window beneath.
            // The grab is refused under a locker, which does no harm.
            self.native.server.grab_keyboard(window)?;
        }
        if !is_media_key(symbol) {
            held.press(key_code);
            self.native.send_input(Input::Key(Key::Other.into()));
        }
        Ok(())
    }

    /// Whether our window, its parent or the whole server has gone, which is no failure of ours.
    fn has_lost_window(&self) -> bool {
        let server = &self.native.server;
        let windows = [Some(server.root), self.parent, self.native.window.get().copied()];
        windows.into_iter().flatten().any(|window| server.geometry(window).is_err())
    }

    /// Waits for a window to appear with the class that miniquad was given.
    fn find_window(&self) -> Result<Window> {
        let server = &self.native.server;
        loop {
            let window = match server.connection.wait_for_event()? {
                // A new window's class is set a moment later. Other programs' windows may be gone by now.
                Event::CreateNotify(event)
                    if server.listen(event.window, EventMask::PROPERTY_CHANGE).is_ok() =>
                {
                    event.window
                }
                Event::PropertyNotify(event) => event.window,
                _ => continue,
            };
            let class = server.text_property(window, AtomEnum::WM_CLASS);
            if class.is_ok_and(|class| class.starts_with(self.native.temporary_class.as_bytes())) {
                return Ok(window);
            }
        }
    }

    /// Asks for the events that may mean a change to the window or its monitor.
    fn listen_for_changes(&self, window: Window) -> Result<()> {
        let server = &self.native.server;
        let of_root = if self.native.is_unmanaged() {
            // Any window that opens or moves may have got over a screensaver, or under a background.
            EventMask::SUBSTRUCTURE_NOTIFY
        } else {
            // The current workspace is a property of the root.
            EventMask::PROPERTY_CHANGE
        };
        server.listen(server.root, of_root | EventMask::STRUCTURE_NOTIFY)?;
        server.listen_to_displays();
        let events = EventMask::EXPOSURE
            | EventMask::STRUCTURE_NOTIFY
            | EventMask::VISIBILITY_CHANGE
            | EventMask::FOCUS_CHANGE
            | EventMask::LEAVE_WINDOW
            | EventMask::PROPERTY_CHANGE;
        server.listen(window, events)
    }

    /// Gives the window its proper class, and prepares it for its place.
    fn adopt(&self, window: Window) -> Result<()> {
        let server = &self.native.server;
        let XServer { connection, atoms, .. } = server;
        self.listen_for_changes(window)?;
        connection.change_property8(
            PropMode::REPLACE,
            window,
            AtomEnum::WM_CLASS,
            AtomEnum::STRING,
            format!("{WINDOW_CLASS}\0{WINDOW_CLASS}\0").as_bytes(),
        )?;
        server.set_property(window, atoms._NET_WM_PID, AtomEnum::CARDINAL, std::process::id())?;
        if self.parent.is_some() || self.native.is_unmanaged() {
            server.set_override_redirect(window, true)?;
        }
        if let Some(pin) = &self.native.pin {
            pin.prepare(server, window)?;
        }
        if let Some(parent) = self.parent {
            server.listen(parent, EventMask::STRUCTURE_NOTIFY)?;
            self.embed(window)?;
        } else if self.native.is_unmanaged() {
            self.prepare_unmanaged(window)?;
        } else if let Placement::Monitor { monitor, .. } = &self.placement {
            self.prepare_fullscreen(window, monitor.geometry)?;
        }
        Ok(())
    }

    /// Prepares a screensaver or a background, which no window manager is to have.
    fn prepare_unmanaged(&self, window: Window) -> Result<()> {
        let server = &self.native.server;
        // If mutter stops compositing the window, the screen freezes when the monitors change.
        const KEEP_COMPOSITING: u32 = 2;
        let bypass = server.atoms._NET_WM_BYPASS_COMPOSITOR;
        server.set_property(window, bypass, AtomEnum::CARDINAL, KEEP_COMPOSITING)?;
        if self.placement.stacking() == Stacking::Saver {
            self.listen_to_all_input()?;
        } else {
            server.let_input_through(window)?;
        }
        if let Placement::Monitor { monitor, .. } = &self.placement {
            server.set_geometry(window, monitor.geometry)?;
        }
        // A window that is not viewable yet is about to be shown, by miniquad or by a manager.
        if server.is_viewable(window)? {
            self.embed(window)?;
        }
        Ok(())
    }

    /// Tells the window manager that the window is to open fullscreen on this monitor.
    fn prepare_fullscreen(&self, window: Window, monitor: ScreenRect) -> Result<()> {
        let server = &self.native.server;
        let position = Some((WmSizeHintsSpecification::UserSpecified, monitor.x, monitor.y));
        let hints = WmSizeHints { position, ..WmSizeHints::new() };
        hints.set_normal_hints(&server.connection, window)?;
        let fullscreen = server.atoms._NET_WM_STATE_FULLSCREEN;
        server.set_property(window, server.atoms._NET_WM_STATE, AtomEnum::ATOM, fullscreen)?;
        server.set_geometry(window, monitor)
    }

    /// Asks for raw events. They come whoever has the focus, even under a locker's grab, and other
    /// programs still get their own events.
    fn listen_to_all_input(&self) -> Result<()> {
        let XServer { connection, root, .. } = &self.native.server;
        connection.xinput_xi_query_version(2, 2)?.reply()?;
        let events = XIEventMask::RAW_KEY_PRESS
            | XIEventMask::RAW_KEY_RELEASE
            | XIEventMask::RAW_MOTION
            | XIEventMask::RAW_BUTTON_PRESS
            | XIEventMask::RAW_TOUCH_BEGIN;
        let mask =
            xinput::EventMask { deviceid: xinput::Device::ALL_MASTER.into(), mask: vec![events] };
        connection.xinput_xi_select_events(*root, &[mask])?.check()?;
        self.native.note_real_move();
        Ok(())
    }

    /// Shows the window in its host's window or on the root, if no window manager is to have it.
    fn embed(&self, window: Window) -> Result<()> {
        match self.parent {
            Some(parent) => {
                unmanaged::take_from_manager(&self.native.server, window, parent)?;
                self.fill(window, parent)
            }
            None => self.native.keep_unmanaged(window),
        }
    }

    fn fill(&self, window: Window, parent: Window) -> Result<()> {
        let server = &self.native.server;
        let size = server.geometry(parent)?.size;
        server.set_geometry(window, ScreenRect { x: 0, y: 0, size })
    }
}
