//! Receiving dropped files, by the XDND protocol.
//!
//! miniquad takes only plain paths of files. File managers send URIs, and people drop folders too,
//! so a hidden window of ours is the XDND proxy for the real one.

use std::path::PathBuf;

use anyhow::Result;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{
    AtomEnum, ClientMessageEvent, ConnectionExt, CreateWindowAux, EventMask, PropMode,
    SelectionNotifyEvent, Window, WindowClass,
};
use x11rb::wrapper::ConnectionExt as _;

use crate::host::linux::uri_list;
use crate::system::linux::x_server::XServer;

pub struct DropTarget<'a> {
    server: &'a XServer,
    window: Window,
    proxy: Window,
    /// The window that the last drop came from.
    source: Window,
}

impl<'a> DropTarget<'a> {
    /// Makes `window` accept drops.
    pub fn new(server: &'a XServer, window: Window) -> Result<Self> {
        let connection = &server.connection;
        let atoms = &server.atoms;
        let proxy = connection.generate_id()?;
        connection.create_window(
            0,
            proxy,
            server.root,
            -1,
            -1,
            1,
            1,
            0,
            WindowClass::INPUT_ONLY,
            0,
            &CreateWindowAux::new(),
        )?;
        const VERSION: u32 = 5;
        connection.change_property32(
            PropMode::REPLACE,
            proxy,
            atoms.XdndAware,
            AtomEnum::ATOM,
            &[VERSION],
        )?;
        for holder in [proxy, window] {
            connection.change_property32(
                PropMode::REPLACE,
                holder,
                atoms.XdndProxy,
                AtomEnum::WINDOW,
                &[proxy],
            )?;
        }
        Ok(Self { server, window, proxy, source: x11rb::NONE })
    }

    /// Answers a message from whoever is dragging.
    pub fn answer(&mut self, message: &ClientMessageEvent) -> Result<()> {
        let atoms = &self.server.atoms;
        let [source, _, time, ..] = message.data.as_data32();
        if message.type_ == atoms.XdndPosition {
            self.send(source, atoms.XdndStatus, [self.window, 1, 0, 0, atoms.XdndActionCopy])?;
        } else if message.type_ == atoms.XdndDrop {
            self.source = source;
            self.server
                .connection
                .convert_selection(
                    self.proxy,
                    atoms.XdndSelection,
                    atoms.URI_LIST,
                    atoms.XdndSelection,
                    time,
                )?
                .check()?;
        }
        Ok(())
    }

    /// Takes delivery of what was dropped.
    pub fn receive(&self, delivery: &SelectionNotifyEvent) -> Result<Vec<PathBuf>> {
        let connection = &self.server.connection;
        let atoms = &self.server.atoms;
        let list = match delivery.property {
            x11rb::NONE => Vec::new(),
            property => {
                connection
                    .get_property(
                        true,
                        self.proxy,
                        property,
                        AtomEnum::ANY,
                        0,
                        uri_list::MAX_BYTES / 4,
                    )?
                    .reply()?
                    .value
            }
        };
        let paths = uri_list::paths(&list);
        self.send(
            self.source,
            atoms.XdndFinished,
            [self.window, (!paths.is_empty()).into(), atoms.XdndActionCopy, 0, 0],
        )?;
        Ok(paths)
    }

    fn send(&self, source: Window, kind: u32, data: [u32; 5]) -> Result<()> {
        self.server
            .connection
            .send_event(
                false,
                source,
                EventMask::NO_EVENT,
                ClientMessageEvent::new(32, source, kind, data),
            )?
            .ignore_error();
        Ok(self.server.connection.flush()?)
    }
}
