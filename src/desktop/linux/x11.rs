//! A connection of our own to the X server, for what miniquad does not do.

use anyhow::Result;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{
    AtomEnum, BUTTON_PRESS_EVENT, ButtonPressEvent, ChangeWindowAttributesAux, ClientMessageEvent,
    ConfigureWindowAux, ConnectionExt, EventMask, Window,
};
use x11rb::rust_connection::RustConnection;

x11rb::atom_manager! {
    pub Atoms: AtomsCookie {
        _NET_SUPPORTING_WM_CHECK,
        _NET_WM_PID,
        _NET_WM_STATE,
        _NET_WM_STATE_FULLSCREEN,
    }
}

/// A place and a size on the X screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Geometry {
    pub x: i32,
    pub y: i32,
    pub width: u32,
    pub height: u32,
}

pub struct Server {
    pub connection: RustConnection,
    pub root: Window,
    pub atoms: Atoms,
}

impl Server {
    pub fn connect() -> Result<Self> {
        let (connection, screen) = x11rb::connect(None)?;
        let root = connection.setup().roots[screen].root;
        let atoms = Atoms::new(&connection)?.reply()?;
        Ok(Self { connection, root, atoms })
    }

    /// Asks for these events of the window. Other clients' choices are not touched.
    pub fn listen(&self, window: Window, events: EventMask) -> Result<()> {
        let attributes = ChangeWindowAttributesAux::new().event_mask(events);
        Ok(self.connection.change_window_attributes(window, &attributes)?.check()?)
    }

    /// The numbers in a property, or none if the window does not have it.
    pub fn numbers(&self, window: Window, property: u32) -> Result<Vec<u32>> {
        let reply =
            self.connection.get_property(false, window, property, AtomEnum::ANY, 0, 64)?.reply()?;
        Ok(reply.value32().into_iter().flatten().collect())
    }

    pub fn has_window_manager(&self) -> Result<bool> {
        // A manager that died leaves the property behind, naming a window that is gone.
        let check = self.numbers(self.root, self.atoms._NET_SUPPORTING_WM_CHECK)?;
        Ok(check.first().is_some_and(|&window| self.geometry(window).is_ok()))
    }

    pub fn geometry(&self, window: Window) -> Result<Geometry> {
        let size = self.connection.get_geometry(window)?.reply()?;
        let corner = self.connection.translate_coordinates(window, self.root, 0, 0)?.reply()?;
        Ok(Geometry {
            x: corner.dst_x.into(),
            y: corner.dst_y.into(),
            width: size.width.into(),
            height: size.height.into(),
        })
    }

    pub fn set_geometry(&self, window: Window, to: Geometry) -> Result<()> {
        let change = ConfigureWindowAux::new().x(to.x).y(to.y).width(to.width).height(to.height);
        Ok(self.connection.configure_window(window, &change)?.check()?)
    }

    /// Sends the window manager a request about the window.
    pub fn ask_manager(&self, window: Window, request: u32, data: [u32; 5]) -> Result<()> {
        let audience = EventMask::SUBSTRUCTURE_REDIRECT | EventMask::SUBSTRUCTURE_NOTIFY;
        let message = ClientMessageEvent::new(32, window, request, data);
        Ok(self.connection.send_event(false, self.root, audience, message)?.check()?)
    }

    /// Makes the game loop draw a frame.
    ///
    /// Only input rouses macroquad, so this is a sideways turn of the wheel, which means nothing here.
    pub fn wake(&self, window: Window) -> Result<()> {
        const WHEEL_LEFT: u8 = 6;
        let turn = ButtonPressEvent {
            response_type: BUTTON_PRESS_EVENT,
            detail: WHEEL_LEFT,
            event: window,
            ..Default::default()
        };
        Ok(self.connection.send_event(false, window, EventMask::NO_EVENT, turn)?.check()?)
    }
}
