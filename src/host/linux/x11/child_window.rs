//! Showing the software rasteriser's tiles on X11, with no help from OpenGL.
//!
//! miniquad swaps buffers after every frame, and with no GPU that has the server copy the whole
//! window. So a child window covers ours: the swap then copies nothing, and we send only what changed.

use anyhow::{Result, ensure};
use memmap2::MmapMut;
use x11rb::connection::Connection;
use x11rb::protocol::shm::ConnectionExt as _;
use x11rb::protocol::xproto::{
    ClipOrdering, ConnectionExt as _, CreateGCAux, CreateWindowAux, Gcontext, ImageFormat,
    ImageOrder, Pixmap, Rectangle, Visualid, Window, WindowClass,
};
use x11rb::rust_connection::RustConnection;

use crate::picture::Size;
use crate::render::software::{Damage, Span, Tile, TileTarget};
use crate::system::linux::x_server::XServer;

const BYTES_PER_PIXEL: usize = 4;

/// A child window, and a pixmap that holds its picture.
pub struct ChildWindow {
    /// A connection of its own, so that the server frees everything when it is dropped.
    server: XServer,
    window: Window,
    pixmap: Pixmap,
    /// The pixmap's pixels, if the server shares them. NVIDIA's server and a remote one do not.
    memory: Option<MmapMut>,
    /// The context that draws on the window, which is clipped to what has changed.
    to_window: Gcontext,
    to_pixmap: Gcontext,
    width: u16,
    height: u16,
    depth: u8,
    is_mapped: bool,
}

impl ChildWindow {
    /// Fails unless the server lays pixels out as the rasteriser does.
    pub fn new(parent: Window, size: Size) -> Result<Self> {
        let server = XServer::connect()?;
        let connection = &server.connection;
        let depth = connection.get_geometry(parent)?.reply()?.depth;
        let visual = connection.get_window_attributes(parent)?.reply()?.visual;
        ensure!(has_our_layout(connection, visual, depth));
        let width = u16::try_from(size.width)?;
        let height = u16::try_from(size.height)?;

        let pixmap = connection.generate_id()?;
        let memory = create_shared_pixmap(connection, pixmap, parent, [width, height], depth).ok();
        if memory.is_none() {
            connection.create_pixmap(depth, pixmap, parent, width, height)?.check()?;
        }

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
        let to_window = connection.generate_id()?;
        let to_pixmap = connection.generate_id()?;
        for context in [to_window, to_pixmap] {
            connection.create_gc(context, window, &CreateGCAux::new().graphics_exposures(0))?;
        }
        Ok(Self {
            server,
            window,
            pixmap,
            memory,
            to_window,
            to_pixmap,
            width,
            height,
            depth,
            is_mapped: false,
        })
    }

    /// Sends the server a tile for the pixmap.
    fn upload(&self, tile: &Tile) -> Result<()> {
        self.server.connection.put_image(
            ImageFormat::Z_PIXMAP,
            self.pixmap,
            self.to_pixmap,
            tile.columns.len() as u16,
            tile.rows.len() as u16,
            tile.columns.start as i16,
            tile.rows.start as i16,
            0,
            self.depth,
            bytemuck::cast_slice(&tile.pixels[..tile.columns.len() * tile.rows.len()]),
        )?;
        Ok(())
    }

    /// Copies what has changed from the pixmap to the window.
    fn show(&mut self, changed: &Damage) -> Result<()> {
        let rectangle = |[columns, rows]: [Span; 2]| Rectangle {
            x: columns.start as i16,
            y: rows.start as i16,
            width: columns.len() as u16,
            height: rows.len() as u16,
        };
        let changed: Vec<Rectangle> = changed.rectangles().map(rectangle).collect();
        let Self { window, pixmap, to_window, width, height, .. } = *self;
        let connection = &self.server.connection;
        connection.set_clip_rectangles(ClipOrdering::YX_BANDED, to_window, 0, 0, &changed)?;
        connection.copy_area(pixmap, window, to_window, 0, 0, 0, 0, width, height)?;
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

impl TileTarget for ChildWindow {
    fn begin(&mut self, _: Size) -> Result<bool> {
        Ok(self.is_mapped)
    }

    fn put(&mut self, tile: &Tile) {
        match &mut self.memory {
            Some(memory) => tile.copy_into_screen(memory, self.width.into()),
            // A failure means that the desktop is going away.
            None => _ = self.upload(tile),
        }
    }

    fn finish(&mut self, changed: Damage) {
        if !changed.is_empty() {
            // A failure means that the window or the desktop is going away.
            let _ = self.show(&changed);
        }
    }
}

/// Creates a pixmap whose pixels we share with the server, and returns them.
fn create_shared_pixmap(
    connection: &RustConnection,
    pixmap: Pixmap,
    parent: Window,
    [width, height]: [u16; 2],
    depth: u8,
) -> Result<MmapMut> {
    ensure!(connection.shm_query_version()?.reply()?.shared_pixmaps);
    let segment = connection.generate_id()?;
    let bytes = u32::try_from(usize::from(width) * usize::from(height) * BYTES_PER_PIXEL)?;
    let file = connection.shm_create_segment(segment, bytes, false)?.reply()?.shm_fd;
    // SAFETY: only we and the server have this memory, and the server only reads it.
    let memory = unsafe { MmapMut::map_mut(&file)? };
    connection.shm_create_pixmap(pixmap, parent, width, height, depth, segment, 0)?.check()?;
    Ok(memory)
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
