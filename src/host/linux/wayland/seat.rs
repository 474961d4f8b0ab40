//! The events of the keyboard, the pointer and the touchscreen. Any of them may come and go.

use std::time::Instant;

use smithay_client_toolkit::dispatch2::Dispatch2;
use smithay_client_toolkit::reexports::client::protocol::wl_keyboard::{self, WlKeyboard};
use smithay_client_toolkit::reexports::client::protocol::wl_pointer::WlPointer;
use smithay_client_toolkit::reexports::client::protocol::wl_seat::WlSeat;
use smithay_client_toolkit::reexports::client::protocol::wl_touch::{self, WlTouch};
use smithay_client_toolkit::reexports::client::{Connection, Proxy};
use smithay_client_toolkit::seat::pointer::{
    BTN_LEFT, BTN_RIGHT, PointerEvent, PointerEventKind, PointerHandler, ThemeSpec,
};
use smithay_client_toolkit::seat::{Capability, SeatHandler, SeatState};

use super::client::{Client, Queue};
use super::decorations::{self, FrameResponse};
use super::devices::Devices;
use super::focus::Focus;
use super::keyboard::Keyboard;
use super::toplevel::Shell;
use crate::ui::input::{Button, Input};

/// How far compositors scroll for one notch of a wheel.
const WHEEL_NOTCH: f64 = 15.0;
/// How soon after a surface opens the compositor tells of a pointer that is already over it.
const OPENING_SECONDS: f64 = 0.7;

impl SeatHandler for Client {
    fn seat_state(&mut self) -> &mut SeatState {
        &mut self.seats
    }

    fn new_capability(
        &mut self,
        _: &Connection,
        queue: &Queue,
        seat: WlSeat,
        capability: Capability,
    ) {
        let devices = &mut self.devices;
        if devices.seat.is_none() {
            devices._data_device =
                self.data_devices.as_ref().map(|manager| manager.get_data_device(queue, &seat));
        }
        if *devices.seat.get_or_insert_with(|| seat.clone()) != seat {
            return;
        }
        match capability {
            Capability::Keyboard => {
                devices.keyboard_handle = Some(seat.get_keyboard(queue, DeviceEvents));
                devices.keyboard_since = Some(Instant::now());
            }
            Capability::Touch => devices.touch = Some(seat.get_touch(queue, DeviceEvents)),
            Capability::Pointer => {
                let cursor = self.compositor.create_surface(queue);
                devices.pointer = self
                    .seats
                    .get_pointer_with_theme::<_, ()>(
                        queue,
                        &seat,
                        self.shm.wl_shm(),
                        cursor,
                        ThemeSpec::System,
                    )
                    .ok();
            }
            _ => {}
        }
    }

    fn remove_capability(
        &mut self,
        _: &Connection,
        _: &Queue,
        seat: WlSeat,
        capability: Capability,
    ) {
        // Earlier versions have no way to give a device back.
        const RELEASE_VERSION: u32 = 3;
        let devices = &mut self.devices;
        if devices.seat.as_ref() != Some(&seat) {
            return;
        }
        match capability {
            Capability::Keyboard => {
                if let Some(keyboard) = devices.keyboard_handle.take()
                    && keyboard.version() >= RELEASE_VERSION
                {
                    keyboard.release();
                }
                devices.keyboard = Keyboard::default();
                devices.keyboard_since = None;
                // The keyboard was unplugged, so no other program has taken the focus.
                devices.focus = Focus::default();
            }
            Capability::Touch => {
                if let Some(touch) = devices.touch.take()
                    && touch.version() >= RELEASE_VERSION
                {
                    touch.release();
                }
            }
            Capability::Pointer => devices.pointer = None,
            _ => {}
        }
    }

    fn remove_seat(&mut self, _: &Connection, _: &Queue, seat: WlSeat) {
        if self.devices.seat == Some(seat) {
            self.devices = Devices::default();
        }
    }

    fn new_seat(&mut self, _: &Connection, _: &Queue, _: WlSeat) {}
}

/// The user data of the keyboard and the touchscreen.
struct DeviceEvents;

impl Dispatch2<WlKeyboard, Client> for DeviceEvents {
    fn event(
        &self,
        client: &mut Client,
        _: &WlKeyboard,
        event: wl_keyboard::Event,
        _: &Connection,
        _: &Queue,
    ) {
        match &event {
            wl_keyboard::Event::Enter { surface, .. } => {
                client.devices.focus.enter(surface.clone(), Instant::now())
            }
            wl_keyboard::Event::Leave { .. } => client.devices.focus.leave(Instant::now()),
            _ => {}
        }
        if let Some(input) = client.devices.keyboard.handle(event)
            && let Some(focus) = client.devices.focus.surface().cloned()
        {
            client.send(&focus, input);
        }
    }
}

impl Dispatch2<WlTouch, Client> for DeviceEvents {
    fn event(
        &self,
        client: &mut Client,
        _: &WlTouch,
        event: wl_touch::Event,
        _: &Connection,
        _: &Queue,
    ) {
        match (event, client.devices.finger.clone()) {
            (wl_touch::Event::Down { surface, id, x, y, .. }, None) => {
                if let Some(toplevel) = client.toplevel(&surface) {
                    let position = toplevel.content.to_pixels((x, y));
                    client.send(&surface, Input::Press(Button::Left, position));
                    client.devices.finger = Some((id, surface));
                }
            }
            (wl_touch::Event::Motion { id, x, y, .. }, Some((finger, surface))) if id == finger => {
                if let Some(toplevel) = client.toplevel(&surface) {
                    let position = toplevel.content.to_pixels((x, y));
                    client.send(&surface, Input::Move(position));
                }
            }
            (wl_touch::Event::Up { id, .. }, Some((finger, _))) if id != finger => {}
            (wl_touch::Event::Up { .. } | wl_touch::Event::Cancel, Some((_, surface))) => {
                client.devices.finger = None;
                client.send(&surface, Input::Release);
            }
            _ => {}
        }
    }
}

impl PointerHandler for Client {
    fn pointer_frame(&mut self, _: &Connection, _: &Queue, _: &WlPointer, events: &[PointerEvent]) {
        for event in events {
            match event.kind {
                PointerEventKind::Enter { .. } => {
                    self.devices.hovered = Some(event.surface.clone());
                    self.devices.cursor = None;
                }
                PointerEventKind::Leave { .. } => self.devices.hovered = None,
                _ => {}
            }
            let Some(toplevel) = self.toplevel(&event.surface) else {
                point_at_frames(self, event);
                continue;
            };
            let position = toplevel.content.to_pixels(event.position);
            // A pointer that is there from the start means that the user is working on this output.
            let claims_it = match event.kind {
                PointerEventKind::Enter { .. } => toplevel.content.clock.now() < OPENING_SECONDS,
                PointerEventKind::Press { .. } => true,
                _ => false,
            };
            let input = match event.kind {
                PointerEventKind::Enter { .. } | PointerEventKind::Motion { .. } => {
                    Input::Move(position)
                }
                PointerEventKind::Press { button: BTN_LEFT, .. } => {
                    Input::Press(Button::Left, position)
                }
                PointerEventKind::Press { button: BTN_RIGHT, .. } => {
                    Input::Press(Button::Right, position)
                }
                PointerEventKind::Press { .. } => Input::Press(Button::Other, position),
                PointerEventKind::Release { button: BTN_LEFT, .. } => Input::Release,
                PointerEventKind::Leave { .. } => {
                    // While a button is down, the pointer leaves only if the compositor takes it away.
                    self.send(&event.surface, Input::Release);
                    Input::Leave
                }
                PointerEventKind::Release { .. } => continue,
                PointerEventKind::Axis { vertical, .. } => {
                    Input::Wheel(-vertical.absolute / WHEEL_NOTCH)
                }
            };
            self.send(&event.surface, input);
            if claims_it {
                self.unpin(&event.surface);
            }
        }
    }
}

fn point_at_frames(client: &mut Client, event: &PointerEvent) {
    let Some(seat) = &client.devices.seat else { return };
    for toplevel in &mut client.toplevels {
        if let Some(frame) = &mut toplevel.frame
            && let Shell::Window(window) = &toplevel.shell
        {
            match decorations::point(frame, window, seat, event) {
                Some(FrameResponse::Cursor(icon)) => client.devices.frame_cursor = Some(icon),
                Some(FrameResponse::Close) => client.ending.request(),
                None => {}
            }
        }
    }
}
