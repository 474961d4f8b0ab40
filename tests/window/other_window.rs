//! Windows that stand for other programs', on X11.

use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{
    AtomEnum, ConfigureWindowAux, ConnectionExt, CreateWindowAux, EventMask, GrabMode, GrabStatus,
    MapState, PropMode, Window, WindowClass,
};
use x11rb::wrapper::ConnectionExt as _;

use crate::process::wait_for;
use crate::test_display::TestDisplay;

impl TestDisplay {
    /// Opens a white window that listens for keys.
    pub fn other_window(&self, window_type: Option<&str>) -> Window {
        let x = &self.connection;
        let window = x.generate_id().unwrap();
        let attributes =
            CreateWindowAux::new().background_pixel(0xff_ffff).event_mask(EventMask::KEY_PRESS);
        x.create_window(
            0,
            window,
            self.root,
            0,
            0,
            600,
            400,
            0,
            WindowClass::INPUT_OUTPUT,
            0,
            &attributes,
        )
        .unwrap();
        if let Some(name) = window_type {
            x.change_property32(
                PropMode::REPLACE,
                window,
                self.atom("_NET_WM_WINDOW_TYPE"),
                AtomEnum::ATOM,
                &[self.atom(name)],
            )
            .unwrap();
        }
        wait_for("the other window", || {
            // A window manager that is just starting may drop the request.
            x.map_window(window).unwrap();
            let attributes = x.get_window_attributes(window).unwrap().reply().unwrap();
            (attributes.map_state == MapState::VIEWABLE).then_some(window)
        })
    }

    /// A small window of a screensaver host's.
    pub fn host_window(&self) -> Window {
        self.unmanaged_window([30, 40, 200, 150])
    }

    /// A red window that no manager has a say over, given its left, top, width and height.
    pub fn unmanaged_window(&self, [left, top, width, height]: [u16; 4]) -> Window {
        let (x, class) = (&self.connection, WindowClass::INPUT_OUTPUT);
        let (left, top) = (left as i16, top as i16);
        let window = x.generate_id().unwrap();
        let attributes = CreateWindowAux::new().override_redirect(1).background_pixel(0xff_0000);
        x.create_window(0, window, self.root, left, top, width, height, 0, class, 0, &attributes)
            .unwrap();
        x.map_window(window).unwrap().check().unwrap();
        window
    }

    /// A window of one pixel that is never shown.
    fn hidden_window(&self) -> Window {
        let window = self.connection.generate_id().unwrap();
        let class = WindowClass::INPUT_ONLY;
        let attributes = CreateWindowAux::new();
        self.connection
            .create_window(0, window, self.root, 0, 0, 1, 1, 0, class, 0, &attributes)
            .unwrap();
        window
    }

    /// Waits until any window manager has read the events that it has been sent so far.
    #[track_caller]
    pub fn wait_for_manager(&self) {
        // The server passes this request to the manager, which grants it in its turn.
        let probe = self.hidden_window();
        self.connection.configure_window(probe, &ConfigureWindowAux::new().width(2)).unwrap();
        wait_for("the manager to answer", || self.geometry(probe).filter(|place| place[2] == 2));
        self.close(probe);
    }

    pub fn close(&self, window: Window) {
        self.connection.destroy_window(window).unwrap().check().unwrap();
    }

    /// The window that has the keyboard's focus.
    pub fn focus(&self) -> Window {
        self.connection.get_input_focus().unwrap().reply().unwrap().focus
    }

    /// Waits until some program has grabbed the keyboard.
    #[track_caller]
    pub fn wait_for_keyboard_grab(&self) {
        // A grab on a hidden window never succeeds, but the server first checks for another grab.
        let probe = self.hidden_window();
        wait_for("a grab of the keyboard", || {
            let mode = GrabMode::ASYNC;
            let grab = self.connection.grab_keyboard(false, probe, x11rb::CURRENT_TIME, mode, mode);
            let status = grab.unwrap().reply().unwrap().status;
            (status == GrabStatus::ALREADY_GRABBED).then_some(())
        });
        self.close(probe);
    }

    /// Whether any window from `other_window` has had a key since the last call.
    pub fn was_typed_into(&self) -> bool {
        self.connection.get_input_focus().unwrap().reply().unwrap();
        let mut was_typed_into = false;
        while let Some(event) = self.connection.poll_for_event().unwrap() {
            was_typed_into |= matches!(event, Event::KeyPress(_));
        }
        was_typed_into
    }
}
