//! A mouse for a headless compositor, by wlroots's protocol.

use std::os::unix::net::UnixStream;
use std::path::Path;

use smithay_client_toolkit::reexports::client::globals::{GlobalListContents, registry_queue_init};
use smithay_client_toolkit::reexports::client::protocol::wl_pointer::ButtonState;
use smithay_client_toolkit::reexports::client::protocol::wl_registry::{self, WlRegistry};
use smithay_client_toolkit::reexports::client::{Connection, Dispatch, QueueHandle, delegate_noop};
use smithay_client_toolkit::reexports::protocols_wlr::virtual_pointer::v1::client::zwlr_virtual_pointer_manager_v1::ZwlrVirtualPointerManagerV1;
use smithay_client_toolkit::reexports::protocols_wlr::virtual_pointer::v1::client::zwlr_virtual_pointer_v1::ZwlrVirtualPointerV1;

/// It is plugged in until it is dropped.
pub struct VirtualPointer {
    connection: Connection,
    pointer: ZwlrVirtualPointerV1,
}

struct NoState;

impl VirtualPointer {
    pub fn plug_in(socket: &Path) -> Self {
        let connection = Connection::from_socket(UnixStream::connect(socket).unwrap()).unwrap();
        let (globals, events) = registry_queue_init::<NoState>(&connection).unwrap();
        let manager: ZwlrVirtualPointerManagerV1 =
            globals.bind(&events.handle(), 1..=1, ()).unwrap();
        let pointer = Self {
            pointer: manager.create_virtual_pointer(None, &events.handle(), ()),
            connection,
        };
        pointer.send();
        pointer
    }

    /// Moves to a position on the two outputs, which together span 1440x600.
    pub fn move_to(&self, x: u32, y: u32) {
        self.pointer.motion_absolute(0, x, y, 1440, 600);
        self.send();
    }

    pub fn set_button(&self, button: u32, is_down: bool) {
        self.pointer.button(
            0,
            button,
            if is_down { ButtonState::Pressed } else { ButtonState::Released },
        );
        self.send();
    }

    fn send(&self) {
        self.pointer.frame();
        self.connection.roundtrip().unwrap();
    }
}

impl Dispatch<WlRegistry, GlobalListContents> for NoState {
    fn event(
        _: &mut Self,
        _: &WlRegistry,
        _: wl_registry::Event,
        _: &GlobalListContents,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
    }
}

delegate_noop!(NoState: ZwlrVirtualPointerManagerV1);
delegate_noop!(NoState: ZwlrVirtualPointerV1);
