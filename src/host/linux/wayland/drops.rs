//! Receiving dropped files on Wayland.

use std::io::Read;
use std::sync::mpsc;
use std::time::Duration;

use smithay_client_toolkit::data_device_manager::data_device::{DataDeviceData, DataDeviceHandler};
use smithay_client_toolkit::data_device_manager::data_offer::{DataOfferHandler, DragOffer};
use smithay_client_toolkit::reexports::client::protocol::wl_data_device::WlDataDevice;
use smithay_client_toolkit::reexports::client::protocol::wl_data_device_manager::DndAction;
use smithay_client_toolkit::reexports::client::protocol::wl_surface::WlSurface;
use smithay_client_toolkit::reexports::client::{Connection, Proxy};

use super::client::{Client, Queue};
use crate::host::linux::uri_list;
use crate::ui::input::Input;

/// How long the program that a drop comes from may take to say what it is.
const READ_TIMEOUT: Duration = Duration::from_secs(1);

fn offer(device: &WlDataDevice) -> Option<DragOffer> {
    let offer = device.data::<DataDeviceData>()?.drag_offer()?;
    offer
        .with_mime_types(|types| types.iter().any(|name| name == uri_list::MIME_TYPE))
        .then_some(offer)
}

fn read(offer: &DragOffer, connection: &Connection) -> Option<Vec<u8>> {
    let pipe = offer.receive(uri_list::MIME_TYPE.to_owned()).ok()?;
    connection.flush().ok()?;
    // On a thread, since the other program may never close the pipe.
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut list = Vec::new();
        if pipe.take(uri_list::MAX_BYTES.into()).read_to_end(&mut list).is_ok() {
            let _ = sender.send(list);
        }
    });
    receiver.recv_timeout(READ_TIMEOUT).ok()
}

impl DataDeviceHandler for Client {
    fn enter(
        &mut self,
        _: &Connection,
        _: &Queue,
        device: &WlDataDevice,
        _: f64,
        _: f64,
        _: &WlSurface,
    ) {
        if let Some(offer) = offer(device) {
            offer.accept_mime_type(offer.serial, Some(uri_list::MIME_TYPE.to_owned()));
            offer.set_actions(DndAction::Copy, DndAction::Copy);
        }
    }

    fn drop_performed(&mut self, connection: &Connection, _: &Queue, device: &WlDataDevice) {
        let Some(offer) = offer(device) else { return };
        let paths = uri_list::paths(&read(&offer, connection).unwrap_or_default());
        offer.finish();
        offer.destroy();
        if !paths.is_empty() {
            self.send(&offer.surface, Input::Drop(paths));
        }
    }

    fn leave(&mut self, _: &Connection, _: &Queue, _: &WlDataDevice) {}

    fn motion(&mut self, _: &Connection, _: &Queue, _: &WlDataDevice, _: f64, _: f64) {}

    fn selection(&mut self, _: &Connection, _: &Queue, _: &WlDataDevice) {}
}

impl DataOfferHandler for Client {
    fn source_actions(&mut self, _: &Connection, _: &Queue, _: &mut DragOffer, _: DndAction) {}

    fn selected_action(&mut self, _: &Connection, _: &Queue, _: &mut DragOffer, _: DndAction) {}
}
