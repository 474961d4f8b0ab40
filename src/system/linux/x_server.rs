//! A connection to the X server, and what it can be asked about windows and monitors.

use std::env;
use std::os::unix::net::UnixStream;
use std::path::PathBuf;

use anyhow::{Result, bail};
use x11rb::connection::{Connection, RequestConnection};
use x11rb::protocol::dpms::{ConnectionExt as _, DPMSMode};
use x11rb::protocol::randr::{ConnectionExt as _, ModeFlag, MonitorInfo, NotifyMask};
use x11rb::protocol::screensaver::{self, ConnectionExt as _};
use x11rb::protocol::shape::{ConnectionExt as _, SK, SO};
use x11rb::protocol::xproto::{
    AtomEnum, ChangeWindowAttributesAux, ClientMessageEvent, ClipOrdering, ConfigureWindowAux,
    ConnectionExt, EventMask, GrabMode, GrabStatus, MapState, PropMode, Window,
};
use x11rb::rust_connection::RustConnection;
use x11rb::wrapper::ConnectionExt as _;

use crate::curve::{Point, xy};
use crate::picture::Size;
use crate::system::{Monitor, ScreenRect};

x11rb::atom_manager! {
    pub Atoms: AtomsCookie {
        URI_LIST: b"text/uri-list",
        XdndActionCopy,
        XdndAware,
        XdndDrop,
        XdndFinished,
        XdndPosition,
        XdndProxy,
        XdndSelection,
        XdndStatus,
        __SWM_VROOT,
        WM_STATE,
        _NET_ACTIVE_WINDOW,
        _NET_CURRENT_DESKTOP,
        _NET_DESKTOP_VIEWPORT,
        _NET_WM_BYPASS_COMPOSITOR,
        _NET_WM_DESKTOP,
        _NET_SHOWING_DESKTOP,
        _NET_SUPPORTING_WM_CHECK,
        _NET_WM_NAME,
        _NET_WM_PID,
        _NET_WM_STATE,
        _NET_WM_STATE_ABOVE,
        _NET_WM_STATE_FULLSCREEN,
        _NET_WM_STATE_HIDDEN,
        _NET_WM_STATE_STICKY,
        _NET_WM_USER_TIME,
        _NET_WM_WINDOW_TYPE,
        _NET_WM_WINDOW_TYPE_DESKTOP,
    }
}

/// A connection, with its root window and the atoms that we use.
pub struct XServer {
    pub connection: RustConnection,
    pub root: Window,
    pub atoms: Atoms,
}

impl XServer {
    /// Connects to `$DISPLAY`.
    pub fn connect() -> Result<Self> {
        let (connection, screen) = x11rb::connect(None)?;
        let root = connection.setup().roots[screen].root;
        let atoms = Atoms::new(&connection)?.reply()?;
        Ok(Self { connection, root, atoms })
    }

    /// Connects to the X server. Returns `None` if there is only Wayland, and fails with no display.
    pub fn find() -> Result<Option<Self>> {
        const INSTEAD: &str = "`casteljau export -o curve.png` needs no display";
        let variable = |name| env::var(name).ok().filter(|value| !value.is_empty());
        let x11 = variable("DISPLAY");
        let wayland = variable("WAYLAND_DISPLAY");
        if let Some(server) = x11.as_ref().and_then(|_| Self::connect().ok()) {
            return Ok(Some(server));
        }
        let runtime_folder = PathBuf::from(variable("XDG_RUNTIME_DIR").unwrap_or_default());
        match (x11, wayland) {
            (_, Some(socket)) if UnixStream::connect(runtime_folder.join(&socket)).is_ok() => {
                Ok(None)
            }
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

    /// Asks for these events of the window. Other clients' choices are not touched.
    pub fn listen(&self, window: Window, events: EventMask) -> Result<()> {
        let attributes = ChangeWindowAttributesAux::new().event_mask(events);
        Ok(self.connection.change_window_attributes(window, &attributes)?.check()?)
    }

    /// Asks for an event when a monitor changes, and when the screen is blanked or powered down.
    pub fn listen_to_displays(&self) {
        let changes =
            NotifyMask::SCREEN_CHANGE | NotifyMask::CRTC_CHANGE | NotifyMask::OUTPUT_CHANGE;
        // A server that lacks either extension has no such changes.
        let _ = self.connection.randr_select_input(self.root, changes);
        let _ =
            self.connection.screensaver_select_input(self.root, screensaver::Event::NOTIFY_MASK);
    }

    /// The numbers in a property, or none if the window does not have it.
    pub fn property(&self, window: Window, property: u32) -> Result<Vec<u32>> {
        let reply = self
            .connection
            .get_property(false, window, property, AtomEnum::ANY, 0, 256)?
            .reply()?;
        Ok(reply.value32().into_iter().flatten().collect())
    }

    /// The bytes of a property that holds text, or none if the window does not have it.
    pub fn text_property(&self, window: Window, property: impl Into<u32>) -> Result<Vec<u8>> {
        let request =
            self.connection.get_property(false, window, property, AtomEnum::ANY, 0, 16)?;
        Ok(request.reply()?.value)
    }

    /// Sets a property to one number, of this type.
    pub fn set_property(
        &self,
        window: Window,
        name: u32,
        kind: AtomEnum,
        value: u32,
    ) -> Result<()> {
        self.connection.change_property32(PropMode::REPLACE, window, name, kind, &[value])?;
        Ok(())
    }

    /// Says whether the window manager is to leave a window alone, from when it is next shown.
    pub fn set_override_redirect(&self, window: Window, is_left_alone: bool) -> Result<()> {
        let attributes =
            ChangeWindowAttributesAux::new().override_redirect(u32::from(is_left_alone));
        Ok(self.connection.change_window_attributes(window, &attributes)?.check()?)
    }

    /// Gives a window no input shape, so that all input goes to whatever is under it.
    pub fn let_input_through(&self, window: Window) -> Result<()> {
        let order = ClipOrdering::UNSORTED;
        Ok(self
            .connection
            .shape_rectangles(SO::SET, SK::INPUT, order, window, 0, 0, &[])?
            .check()?)
    }

    /// Sends an event to the program that made a window, which may have gone.
    pub fn send_to_owner(&self, window: Window, event: impl Into<[u8; 32]>) -> Result<()> {
        self.connection.send_event(false, window, EventMask::NO_EVENT, event)?.ignore_error();
        Ok(self.connection.flush()?)
    }

    /// Asks that all keys go to this window, and to no shortcut of the window manager's.
    pub fn grab_keyboard(&self, window: Window) -> Result<GrabStatus> {
        let (now, mode) = (x11rb::CURRENT_TIME, GrabMode::ASYNC);
        Ok(self.connection.grab_keyboard(false, window, now, mode, mode)?.reply()?.status)
    }

    /// Whether a window manager is running.
    pub fn has_window_manager(&self) -> Result<bool> {
        // A manager that died leaves the property behind, naming a window that is gone.
        let check = self.property(self.root, self.atoms._NET_SUPPORTING_WM_CHECK)?;
        Ok(check.first().is_some_and(|&window| self.geometry(window).is_ok()))
    }

    /// A window's position on the root, and its size.
    pub fn geometry(&self, window: Window) -> Result<ScreenRect> {
        let size = self.connection.get_geometry(window)?.reply()?;
        let corner = self.connection.translate_coordinates(window, self.root, 0, 0)?.reply()?;
        Ok(geometry(corner.dst_x, corner.dst_y, size.width, size.height))
    }

    /// Moves and resizes a window.
    pub fn set_geometry(&self, window: Window, to: ScreenRect) -> Result<()> {
        let change =
            ConfigureWindowAux::new().x(to.x).y(to.y).width(to.size.width).height(to.size.height);
        Ok(self.connection.configure_window(window, &change)?.check()?)
    }

    /// Sends the window manager a request about the window.
    pub fn send_to_manager(&self, window: Window, request: u32, data: [u32; 5]) -> Result<()> {
        let audience = EventMask::SUBSTRUCTURE_REDIRECT | EventMask::SUBSTRUCTURE_NOTIFY;
        let message = ClientMessageEvent::new(32, window, request, data);
        Ok(self.connection.send_event(false, self.root, audience, message)?.check()?)
    }

    /// Whether a window and all its ancestors are mapped.
    pub fn is_viewable(&self, window: Window) -> Result<bool> {
        Ok(self.connection.get_window_attributes(window)?.reply()?.map_state == MapState::VIEWABLE)
    }

    /// Whether a window manager has taken the window on.
    pub fn is_managed(&self, window: Window) -> Result<bool> {
        const WITHDRAWN: u32 = 0;
        Ok(self
            .property(window, self.atoms.WM_STATE)?
            .first()
            .is_some_and(|&state| state != WITHDRAWN))
    }

    /// Whether a window is minimised, or on a workspace that is out of sight.
    ///
    /// Under a compositor such a window stays mapped, and only one of its two states tells.
    pub fn is_iconic(&self, window: Window) -> Result<bool> {
        const ICONIC: u32 = 3;
        Ok(self.property(window, self.atoms.WM_STATE)?.first() == Some(&ICONIC)
            || self
                .property(window, self.atoms._NET_WM_STATE)?
                .contains(&self.atoms._NET_WM_STATE_HIDDEN))
    }

    /// Whether a window is on another of KWin's workspaces, which KWin marks with no state.
    pub fn is_on_other_kwin_desktop(&self, window: Window) -> Result<bool> {
        const ALL_DESKTOPS: u32 = u32::MAX;
        let own = self.property(window, self.atoms._NET_WM_DESKTOP)?;
        if own.is_empty()
            || own == [ALL_DESKTOPS]
            || own == self.property(self.root, self.atoms._NET_CURRENT_DESKTOP)?
        {
            return Ok(false);
        }
        let check = self.property(self.root, self.atoms._NET_SUPPORTING_WM_CHECK)?;
        let Some(&manager) = check.first() else { return Ok(false) };
        Ok(self.text_property(manager, self.atoms._NET_WM_NAME).is_ok_and(|name| name == b"KWin"))
    }

    /// Where the pointer is on the root.
    pub fn pointer(&self) -> Result<Point> {
        let pointer = self.connection.query_pointer(self.root)?.reply()?;
        Ok(xy(pointer.root_x.into(), pointer.root_y.into()))
    }

    /// The monitors in order. A server that knows of none has one: its whole screen.
    pub fn monitors(&self) -> Result<Vec<Monitor>> {
        let listed = self
            .connection
            .randr_get_monitors(self.root, true)
            .ok()
            .and_then(|asked| asked.reply().ok());
        let monitor = |info: &MonitorInfo| {
            let name =
                String::from_utf8_lossy(&self.connection.get_atom_name(info.name)?.reply()?.name)
                    .into_owned();
            Ok(Monitor {
                name,
                geometry: geometry(info.x, info.y, info.width, info.height),
                is_primary: info.primary,
            })
        };
        let mut monitors = listed
            .iter()
            .flat_map(|list| &list.monitors)
            .map(monitor)
            .collect::<Result<Vec<_>>>()?;
        if monitors.is_empty() {
            monitors.push(Monitor {
                name: "screen".to_owned(),
                geometry: self.geometry(self.root)?,
                is_primary: true,
            });
        }
        Ok(Monitor::in_order(monitors))
    }

    /// The monitor's refresh rate in hertz, from the timings of the monitor's mode.
    pub fn refresh_rate(&self, monitor: &Monitor) -> Result<Option<f64>> {
        let resources = self.connection.randr_get_screen_resources_current(self.root)?.reply()?;
        for &crtc in &resources.crtcs {
            let info =
                self.connection.randr_get_crtc_info(crtc, resources.config_timestamp)?.reply()?;
            let shown = geometry(info.x, info.y, info.width, info.height);
            if shown.holds_centre_of(monitor.geometry)
                && let Some(mode) = resources.modes.iter().find(|mode| mode.id == info.mode)
            {
                let mut hertz =
                    f64::from(mode.dot_clock) / f64::from(mode.htotal) / f64::from(mode.vtotal);
                if mode.mode_flags.contains(ModeFlag::INTERLACE) {
                    hertz *= 2.0;
                }
                return Ok(Some(hertz).filter(|hertz| hertz.is_finite()));
            }
        }
        Ok(None)
    }

    /// Whether this is a Wayland compositor's X server, which sees only its own windows' input.
    pub fn is_xwayland(&self) -> bool {
        matches!(self.connection.extension_information("XWAYLAND"), Ok(Some(_)))
    }

    /// Whether the displays have been powered down. It fails on a server that cannot do that.
    pub fn is_powered_off(&self) -> Result<bool> {
        let info = self.connection.dpms_info()?.reply()?;
        Ok(info.state && info.power_level != DPMSMode::ON)
    }

    /// Whether the server's own screensaver has blanked the screen.
    pub fn is_blanked(&self) -> Result<bool> {
        Ok(self.connection.screensaver_query_info(self.root)?.reply()?.state
            == u8::from(screensaver::State::ON))
    }
}

fn geometry(x: i16, y: i16, width: u16, height: u16) -> ScreenRect {
    ScreenRect { x: x.into(), y: y.into(), size: Size::new(width.into(), height.into()) }
}
