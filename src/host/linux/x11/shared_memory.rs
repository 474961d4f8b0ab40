//! Showing the software rasteriser's tiles through X11's shared memory.
//!
//! miniquad swaps buffers after every frame, and with no GPU that has the server copy the whole
//! window. So a child window covers ours: the swap then copies nothing, and we send only what changed.

use anyhow::{Result, ensure};
use memmap2::MmapMut;
use x11rb::connection::Connection;
use x11rb::protocol::shm::ConnectionExt as _;
use x11rb::protocol::xproto::{
    ClipOrdering, ConnectionExt as _, CreateGCAux, CreateWindowAux, Gcontext, ImageOrder, Pixmap,
    Rectangle, Visualid, Window, WindowClass,
};
use x11rb::rust_connection::RustConnection;

use crate::picture::Size;
use crate::render::software::{Damage, Span, Tile, TileTarget};
use crate::system::linux::x_server::XServer;

const BYTES_PER_PIXEL: usize = 4;

/// A child window, and a pixmap that we share with the server.
pub struct SharedMemory {
    /// A connection of its own, so that the server frees everything when it is dropped.
    server: XServer,
    window: Window,
    pixmap: Pixmap,
    context: Gcontext,
    memory: MmapMut,
    width: u16,
    height: u16,
    is_mapped: bool,
}

impl SharedMemory {
    /// Fails unless the server can share memory, and lays pixels out as the rasteriser does.
    pub fn new(parent: Window, size: Size) -> Result<Self> {
        let server = XServer::connect()?;
        let connection = &server.connection;
        ensure!(connection.shm_query_version()?.reply()?.shared_pixmaps);
        let depth = connection.get_geometry(parent)?.reply()?.depth;
        let visual = connection.get_window_attributes(parent)?.reply()?.visual;
        ensure!(has_our_layout(connection, visual, depth));
        let width = u16::try_from(size.width)?;
        let height = u16::try_from(size.height)?;

        let segment = connection.generate_id()?;
        let bytes = u32::try_from(usize::from(width) * usize::from(height) * BYTES_PER_PIXEL)?;
        let file = connection.shm_create_segment(segment, bytes, false)?.reply()?.shm_fd;
        // SAFETY: only we and the server have this memory, and the server only reads it.
        let memory = unsafe { MmapMut::map_mut(&file)? };
        let pixmap = connection.generate_id()?;
        connection.shm_create_pixmap(pixmap, parent, width, height, depth, segment, 0)?.check()?;

        // With the pixmap as its background, the server repairs the window when it is uncovered.
        let window = connection.generate_id()?;
        let attributes = CreateWindowAux::new().background_pixmap(pixmap);
        let class = WindowClass::INPUT_OUTPUT;
        let request = connection.create_window(
            depth,
            window,
            parent,
            0,
            0,
            width,
            height,
            0,
            class,
            visual,
            &attributes,
        );
        request?.check()?;
        server.let_input_through(window)?;
        let context = connection.generate_id()?;
        connection.create_gc(context, window, &CreateGCAux::new().graphics_exposures(0))?;
        Ok(Self { server, window, pixmap, context, memory, width, height, is_mapped: false })
    }

    fn send(&mut self, changed: &Damage) -> Result<()> {
        let rectangle = |[columns, rows]: [Span; 2]| Rectangle {
            x: columns.start as i16,
            y: rows.start as i16,
            width: columns.len() as u16,
            height: rows.len() as u16,
        };
        let changed: Vec<Rectangle> = changed.rectangles().map(rectangle).collect();
        let Self { window, pixmap, context, width, height, .. } = *self;
        let connection = &self.server.connection;
        connection.set_clip_rectangles(ClipOrdering::YX_BANDED, context, 0, 0, &changed)?;
        connection.copy_area(pixmap, window, context, 0, 0, 0, 0, width, height)?;
        if !std::mem::replace(&mut self.is_mapped, true) {
            connection.map_window(window)?;
        }
        // Once the server answers, it has read the memory, and the next frame may change it.
        connection.get_input_focus()?.reply()?;
        // Errors come as events, and would pile up if the parent had gone.
        while connection.poll_for_event()?.is_some() {}
        Ok(())
    }
}

impl TileTarget for SharedMemory {
    fn begin(&mut self, _: Size) -> Result<bool> {
        Ok(self.is_mapped)
    }

    fn put(&mut self, tile: &Tile) {
        tile.copy_into_screen(&mut self.memory, self.width.into());
    }

    fn finish(&mut self, changed: Damage) {
        if !changed.is_empty() {
            // A failure means that the window or the desktop is going away.
            let _ = self.send(&changed);
        }
    }
}

/// Whether a pixel is `0xAARRGGBB` in four bytes, in this processor's order.
fn has_our_layout(connection: &RustConnection, visual: Visualid, depth: u8) -> bool {
    let setup = connection.setup();
    let depths = setup.roots.iter().flat_map(|screen| &screen.allowed_depths);
    let mut visuals = depths.flat_map(|depth| &depth.visuals);
    (setup.image_byte_order == ImageOrder::LSB_FIRST) == cfg!(target_endian = "little")
        && setup
            .pixmap_formats
            .iter()
            .any(|format| format.depth == depth && format.bits_per_pixel == 32)
        && visuals.any(|other| {
            other.visual_id == visual && other.red_mask == 0xff_0000 && other.blue_mask == 0xff
        })
}
