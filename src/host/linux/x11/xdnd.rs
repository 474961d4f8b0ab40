//! Receiving dropped files, by the XDND protocol.
//!
//! miniquad takes only plain paths of files. File managers send URIs, and people drop folders too,
//! so a hidden window of ours is the XDND proxy for the real one.

use std::path::PathBuf;

use anyhow::Result;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{
    AtomEnum, ClientMessageEvent, ConnectionExt, CreateWindowAux, SelectionNotifyEvent, Window,
    WindowClass,
};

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
        let (class, attributes) = (WindowClass::INPUT_ONLY, CreateWindowAux::new());
        connection.create_window(0, proxy, server.root, -1, -1, 1, 1, 0, class, 0, &attributes)?;
        const VERSION: u32 = 5;
        server.set_property(proxy, atoms.XdndAware, AtomEnum::ATOM, VERSION)?;
        for holder in [proxy, window] {
            server.set_property(holder, atoms.XdndProxy, AtomEnum::WINDOW, proxy)?;
        }
        Ok(Self { server, window, proxy, source: x11rb::NONE })
    }

    /// Answers a message from whoever is dragging.
    pub fn answer(&mut self, message: &ClientMessageEvent) -> Result<()> {
        let XServer { connection, atoms, .. } = self.server;
        let [source, _, time, ..] = message.data.as_data32();
        if message.type_ == atoms.XdndPosition {
            self.send(source, atoms.XdndStatus, [self.window, 1, 0, 0, atoms.XdndActionCopy])?;
        } else if message.type_ == atoms.XdndDrop {
            self.source = source;
            let selection = atoms.XdndSelection;
            let request = connection.convert_selection(
                self.proxy,
                selection,
                atoms.URI_LIST,
                selection,
                time,
            );
            request?.check()?;
        }
        Ok(())
    }

    /// Takes delivery of what was dropped.
    pub fn receive(&self, delivery: &SelectionNotifyEvent) -> Result<Vec<PathBuf>> {
        let XServer { connection, atoms, .. } = self.server;
        let mut paths = Vec::new();
        if delivery.property != x11rb::NONE {
            let words = uri_list::MAX_BYTES / 4;
            let request = connection.get_property(
                true,
                self.proxy,
                delivery.property,
                AtomEnum::ANY,
                0,
                words,
            );
            paths = uri_list::paths(&request?.reply()?.value);
        }
        let answer = [self.window, (!paths.is_empty()).into(), atoms.XdndActionCopy, 0, 0];
        self.send(self.source, atoms.XdndFinished, answer)?;
        Ok(paths)
    }

    fn send(&self, source: Window, kind: u32, data: [u32; 5]) -> Result<()> {
        self.server.send_to_owner(source, ClientMessageEvent::new(32, source, kind, data))
    }
}
