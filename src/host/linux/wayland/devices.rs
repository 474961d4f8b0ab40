//! What is known of the keyboard, the pointer and the touchscreen on Wayland.

use std::time::Instant;

use smithay_client_toolkit::data_device_manager::data_device::DataDevice;
use smithay_client_toolkit::reexports::client::Connection;
use smithay_client_toolkit::reexports::client::protocol::wl_keyboard::WlKeyboard;
use smithay_client_toolkit::reexports::client::protocol::wl_seat::WlSeat;
use smithay_client_toolkit::reexports::client::protocol::wl_surface::WlSurface;
use smithay_client_toolkit::reexports::client::protocol::wl_touch::WlTouch;
use smithay_client_toolkit::seat::pointer::{CursorIcon, ThemedPointer};

use super::focus::Focus;
use super::keyboard::Keyboard;
use super::toplevel::Toplevel;

/// The input devices of the first seat.
#[derive(Default)]
pub struct Devices {
    pub keyboard: Keyboard,
    pub focus: Focus<WlSurface>,
    pub seat: Option<WlSeat>,
    pub keyboard_handle: Option<WlKeyboard>,
    /// When the keyboard was plugged in, while there is one.
    pub keyboard_since: Option<Instant>,
    pub pointer: Option<ThemedPointer>,
    /// The surface that the pointer is on.
    pub hovered: Option<WlSurface>,
    /// What the pointer looks like on a part of the frame.
    pub frame_cursor: Option<CursorIcon>,
    /// The cursor last set since the pointer came onto that surface. `Some(None)` means hidden.
    pub cursor: Option<Option<CursorIcon>>,
    pub touch: Option<WlTouch>,
    /// The one finger that stands for the mouse, and the surface that it came down on.
    pub finger: Option<(i32, WlSurface)>,
    pub _data_device: Option<DataDevice>,
}

impl Devices {
    /// Shows or hides the pointer, as the app under it wishes.
    pub fn update_cursor<State>(&mut self, connection: &Connection, toplevels: &[Toplevel<State>]) {
        let Some(pointer) = &self.pointer else { return };
        let Some(hovered) = &self.hovered else { return };
        let wanted = match toplevels.iter().find(|toplevel| toplevel.content.surface == *hovered) {
            Some(toplevel) => toplevel.content.shows_pointer.then_some(CursorIcon::Default),
            None => self.frame_cursor,
        };
        if self.cursor != Some(wanted) {
            self.cursor = Some(wanted);
            // With no cursor theme installed, the pointer stays as it is.
            let _ = match wanted {
                Some(icon) => pointer.set_cursor(connection, icon),
                None => pointer.hide_cursor(),
            };
        }
    }
}
