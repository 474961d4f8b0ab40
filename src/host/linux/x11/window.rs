//! Placing, waking and querying our window on X11.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

use anyhow::Result;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{
    AtomEnum, BUTTON_PRESS_EVENT, ButtonPressEvent, ClientMessageEvent, Colormap, ConnectionExt,
    Window,
};

use super::child_window::ChildWindow;
use super::managed::{self, Change};
use super::pinned::Pin;
use super::unmanaged::{self, BorrowedFocus};
use super::vblank::VblankWatch;
use super::{keyboard, xlib};
use crate::app::Vblank;
use crate::curve::Point;
use crate::host::target::{Placement, Stacking};
use crate::host::window::{
    Capabilities, Obstacle, Opening, Placing, ServerConnection, SystemInput, SystemTiles, Waking,
    Watching,
};
use crate::picture::Size;
use crate::render::software::TileTarget;
use crate::system::linux::x_server::XServer;
use crate::system::{Monitor, ScreenRect};
use crate::ui::input::Input;

/// How long a window manager may take over a request to show the window.
const MAPPING_TIMEOUT: Duration = Duration::from_millis(700);

/// Our window, on a connection of our own.
pub struct X11Window {
    pub server: XServer,
    /// The class by which the window is found, since miniquad does not tell its id.
    pub temporary_class: &'static str,
    /// The window's id, once the event thread has found it.
    pub window: OnceLock<Window>,
    /// The colormap that miniquad made for the window.
    colormap: OnceLock<Colormap>,
    pub is_destroyed: AtomicBool,
    /// Whether other windows hide all of the window.
    pub is_obscured: AtomicBool,
    pub vblanks: VblankWatch,
    stacking: Stacking,
    /// Whether the window fills a monitor with no help from the window manager.
    is_unmanaged: bool,
    pub pin: Option<Pin>,
    /// Whether the window counts as visible while the server's own screensaver is on. That is often
    /// what starts ours.
    ignores_blanking: bool,
    /// When miniquad asked for the window to be shown.
    opened_at: OnceLock<Instant>,
    focus: Mutex<BorrowedFocus>,
    inputs: Mutex<Vec<Input>>,
    /// Where a real device last left the pointer. Window managers move it too, and that is no input.
    moved_to: Mutex<Option<Point>>,
    /// Whether the window is hidden because its monitor has gone.
    is_withdrawn: AtomicBool,
    /// Where to go back to from a fullscreen that no window manager looks after.
    windowed: Mutex<Option<ScreenRect>>,
}

impl X11Window {
    /// Stands for a window that is still to open.
    pub fn new(server: XServer, placement: &Placement) -> Self {
        let stacking = placement.stacking();
        // Under XWayland a window that is not managed gets no keys.
        let is_unmanaged = match stacking {
            Stacking::Background => true,
            Stacking::Normal | Stacking::Pinned => false,
            Stacking::Saver => !server.is_xwayland(),
        };
        let pin = match placement {
            Placement::Monitor { monitor, stacking: Stacking::Pinned, .. } => {
                Some(Pin::new(&server, monitor.geometry))
            }
            _ => None,
        };
        Self {
            server,
            pin,
            stacking,
            is_unmanaged,
            ignores_blanking: stacking == Stacking::Saver
                || matches!(placement, Placement::Inside(_)),
            opened_at: OnceLock::new(),
            focus: Mutex::default(),
            inputs: Mutex::default(),
            moved_to: Mutex::default(),
            temporary_class: format!("casteljau-{:08x}", rand::random::<u32>()).leak(),
            window: OnceLock::new(),
            colormap: OnceLock::new(),
            is_destroyed: false.into(),
            is_obscured: false.into(),
            vblanks: VblankWatch::default(),
            is_withdrawn: false.into(),
            windowed: Mutex::new(None),
        }
    }

    /// What X11 can do for the window.
    pub fn capabilities(self: Arc<Self>) -> Capabilities {
        Capabilities {
            class: self.temporary_class,
            opening: self.clone(),
            waking: self.clone(),
            watching: self.clone(),
            input: Some(self.clone()),
            placing: Some(self.clone()),
            connection: Some(self.clone()),
            tiles: Some(self),
        }
    }

    /// Notes miniquad's colormap. It outlives the window, so `disconnect` can name miniquad by it.
    pub fn note_colormap(&self, window: Window) -> Result<()> {
        let colormap = self.server.connection.get_window_attributes(window)?.reply()?.colormap;
        // Two ids belong to one client if they differ only within this mask.
        let mask = self.server.connection.setup().resource_id_mask;
        if colormap & !mask == window & !mask {
            self.colormap.get_or_init(|| colormap);
        }
        Ok(())
    }

    /// Passes input on to the game loop.
    pub fn send_input(&self, input: Input) {
        self.inputs.lock().unwrap().push(input);
        self.wake();
    }

    /// Notes that a real device has moved the pointer. After the first call, no other move counts.
    pub fn note_real_move(&self) {
        *self.moved_to.lock().unwrap() = self.server.pointer().ok();
        self.wake();
    }

    /// Shows the window as a child of the root, if no manager is to have it.
    pub fn keep_unmanaged(&self, window: Window) -> Result<()> {
        if self.belongs_on_root() {
            unmanaged::take_from_manager(&self.server, window, self.server.root)?;
        }
        Ok(())
    }

    /// Shows an unmanaged window that a manager was asked to show, and has ignored or still holds.
    fn show_if_overlooked(&self, window: Window) -> Result<()> {
        if self.belongs_on_root() && !self.server.is_viewable(window)? {
            // mutter keeps track of a window from that request on, but never paints one that was
            // hidden at the time. It starts afresh with a window that is shown and hidden again.
            self.server.connection.map_window(window)?;
            self.server.connection.unmap_window(window)?;
        }
        self.keep_unmanaged(window)
    }

    fn belongs_on_root(&self) -> bool {
        self.is_unmanaged() && !self.is_withdrawn.load(Relaxed)
    }

    /// Acts on the window. Returns `None` if it has not been found yet, or if the action fails.
    fn with_window<T>(&self, act: impl FnOnce(&XServer, Window) -> Result<T>) -> Option<T> {
        act(&self.server, *self.window.get()?).ok()
    }
}

impl Opening for X11Window {
    fn opened(&self, _: fn()) {
        self.opened_at.get_or_init(Instant::now);
        xlib::opened();
    }
}

impl Waking for X11Window {
    /// Only input wakes miniquad, so this sends a sideways turn of the wheel, which we use for nothing.
    fn wake(&self) {
        const WHEEL_LEFT: u8 = 6;
        self.with_window(|server, window| {
            let turn = ButtonPressEvent {
                response_type: BUTTON_PRESS_EVENT,
                detail: WHEEL_LEFT,
                event: window,
                ..Default::default()
            };
            server.send_to_owner(window, turn)
        });
    }

    /// Sends an event that means nothing. A resting miniquad reads the events that are waiting, and
    /// then blocks for one more before it draws what they asked for.
    fn flush_input(&self) {
        self.with_window(|server, window| {
            let nothing = ClientMessageEvent::new(32, window, AtomEnum::NOTICE, [0_u32; 5]);
            server.send_to_owner(window, nothing)
        });
    }
}

impl SystemInput for X11Window {
    fn take_input(&self) -> Vec<Input> {
        std::mem::take(&mut self.inputs.lock().unwrap())
    }

    fn reports_every_key(&self) -> bool {
        self.is_unmanaged && self.stacking == Stacking::Saver
    }

    fn pointer(&self) -> Option<Point> {
        self.moved_to.lock().unwrap().or_else(|| self.server.pointer().ok())
    }

    fn shortcut(&self, typed: char) -> Option<char> {
        if typed.is_ascii_alphabetic() {
            return Some(typed);
        }
        // If the server cannot say what the layout is, the character stands for itself.
        keyboard::shortcut(&self.server, typed).unwrap_or(Some(typed))
    }

    fn clicked(&self) {
        if let Some(pin) = &self.pin {
            self.with_window(|server, window| pin.clicked(server, window));
        }
    }
}

impl Watching for X11Window {
    fn announces_changes(&self) -> bool {
        true
    }

    fn is_visible(&self) -> bool {
        let is_hidden = self.with_window(|server, window| {
            let is_powered_off = server.is_powered_off().unwrap_or(false);
            let is_blanked = !self.ignores_blanking && server.is_blanked().unwrap_or(false);
            Ok(server.is_iconic(window)?
                || server.is_on_other_kwin_desktop(window)?
                || is_powered_off
                || is_blanked
                || self.is_obscured.load(Relaxed)
                || !server.is_viewable(window)?)
        });
        is_hidden != Some(true)
    }

    fn refresh_rate(&self, monitor: Option<&Monitor>) -> Option<f64> {
        self.server.refresh_rate(monitor?).ok()?
    }

    fn vblank(&self, now: f64) -> Option<Vblank> {
        self.with_window(|server, window| self.vblanks.latest(server, window, now))?
    }
}

impl Placing for X11Window {
    fn monitors(&self) -> Option<Vec<Monitor>> {
        self.server.monitors().ok()
    }

    fn geometry(&self) -> Option<ScreenRect> {
        self.with_window(XServer::geometry)
    }

    fn is_unmanaged(&self) -> bool {
        self.is_unmanaged || self.pin.as_ref().is_some_and(Pin::is_lifted)
    }

    fn toggle_fullscreen(&self) {
        self.with_window(|server, window| {
            if server.has_window_manager()? {
                return managed::set_fullscreen(server, window, Change::Toggle);
            }
            let mut windowed = self.windowed.lock().unwrap();
            let present = server.geometry(window)?;
            if let Some(geometry) = windowed.take() {
                return server.set_geometry(window, geometry);
            }
            *windowed = Some(present);
            let monitors = server.monitors()?;
            let under = monitors.iter().find(|monitor| monitor.geometry.holds_centre_of(present));
            let monitor = under.unwrap_or(&monitors[0]);
            server.set_geometry(window, monitor.geometry)
        });
    }

    fn cover(&self, monitor: ScreenRect) -> bool {
        let covered = self.with_window(|server, window| {
            if self.is_withdrawn.swap(false, Relaxed) {
                server.connection.map_window(window)?;
            }
            if !self.is_unmanaged() {
                return managed::cover(server, window, monitor, self.stacking);
            }
            server.set_geometry(window, monitor)?;
            Ok(true)
        });
        covered == Some(true)
    }

    fn restack(&self) -> Obstacle {
        if let Some(pin) = &self.pin {
            self.with_window(|server, window| pin.update(server, window));
        }
        if self.opened_at.get().is_some_and(|opened| opened.elapsed() > MAPPING_TIMEOUT) {
            self.with_window(|_, window| self.show_if_overlooked(window));
        }
        let obstacle = self.with_window(|server, window| match self.stacking {
            Stacking::Saver if self.is_unmanaged => {
                unmanaged::keep_on_top(server, window, &mut self.focus.lock().unwrap())
            }
            // A Wayland compositor draws its own background, and never shows the root.
            Stacking::Background if server.is_xwayland() => Ok(Obstacle::Desktop),
            Stacking::Background => unmanaged::keep_at_bottom(server, window),
            Stacking::Saver | Stacking::Normal | Stacking::Pinned => Ok(Obstacle::None),
        });
        obstacle.unwrap_or(Obstacle::None)
    }

    fn withdraw(&self, hides: bool) {
        self.with_window(|server, window| {
            if hides {
                self.is_withdrawn.store(true, Relaxed);
                return Ok(server.connection.unmap_window(window)?.check()?);
            }
            managed::set_fullscreen(server, window, Change::Remove)?;
            let primary = server.monitors()?[0].geometry;
            server.set_geometry(window, primary.middle())
        });
    }
}

impl ServerConnection for X11Window {
    fn on_disconnect(&self, end: Box<dyn Fn()>) {
        xlib::on_disconnect(end);
    }

    fn is_destroyed(&self) -> bool {
        self.is_destroyed.load(Relaxed)
    }

    fn disconnect(&self) {
        if let Some(&colormap) = self.colormap.get()
            && let Ok(request) = self.server.connection.kill_client(colormap)
        {
            // A failure means that miniquad has been cut off already.
            let _ = request.check();
        }
    }

    fn closed(&self) {
        self.with_window(|server, window| self.focus.lock().unwrap().give_back(server, window));
        // Any failure from here on has a message of its own, so the advice on drivers is called off.
        xlib::opened();
    }
}

impl SystemTiles for X11Window {
    fn tile_target(&self, size: Size) -> Option<Box<dyn TileTarget>> {
        let child = self.with_window(|_, window| ChildWindow::new(window, size))?;
        Some(Box::new(child))
    }

    fn has_waiting_events(&self) -> bool {
        xlib::has_waiting_events().unwrap_or(true)
    }
}
