//! Shared-memory buffers, which are brought up to date a tile at a time.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use anyhow::{Context, Result};
use smithay_client_toolkit::dispatch2::Dispatch2;
use smithay_client_toolkit::reexports::client::protocol::wl_buffer::{self, WlBuffer};
use smithay_client_toolkit::reexports::client::protocol::wl_shm::Format;
use smithay_client_toolkit::reexports::client::protocol::wl_surface::WlSurface;
use smithay_client_toolkit::reexports::client::{Connection, Dispatch, QueueHandle};
use smithay_client_toolkit::shm::Shm;
use smithay_client_toolkit::shm::raw::RawPool;

use crate::picture::{Picture, Size};
use crate::render::software::{Raster, Span};

const BYTES_PER_PIXEL: usize = 4;

/// Paints pictures on a surface, and sends only what changed.
///
/// Most compositors copy a buffer and give it straight back, and then one is enough. A second is
/// made only for those that keep it.
#[derive(Default)]
pub struct Swapchain {
    raster: Raster,
    /// The one with the last picture.
    front: Option<Buffer>,
    back: Option<Buffer>,
    /// The columns and rows in which `back` differs from `front`.
    stale: Vec<[Span; 2]>,
}

struct Buffer {
    memory: RawPool,
    handle: WlBuffer,
    size: Size,
    in_use: InUse,
}

/// Whether the compositor may be reading a buffer.
#[derive(Clone, Default)]
pub struct InUse(Arc<AtomicBool>);

impl<State> Dispatch2<WlBuffer, State> for InUse {
    /// A buffer's only event is its release.
    fn event(
        &self,
        _: &mut State,
        _: &WlBuffer,
        _: wl_buffer::Event,
        _: &Connection,
        _: &QueueHandle<State>,
    ) {
        self.0.store(false, Relaxed);
    }
}

impl Buffer {
    fn new<State: Dispatch<WlBuffer, InUse> + 'static>(
        size: Size,
        shm: &Shm,
        queue: &QueueHandle<State>,
    ) -> Result<Self> {
        let stride = size.width as usize * BYTES_PER_PIXEL;
        let mut memory = RawPool::new(stride * size.height as usize, shm)
            .with_context(|| format!("cannot get shared memory for {size} pixels"))?;
        let in_use = InUse::default();
        let handle = memory.create_buffer(
            0,
            size.width as i32,
            size.height as i32,
            stride as i32,
            Format::Xrgb8888,
            in_use.clone(),
            queue,
        );
        Ok(Self { memory, handle, size, in_use })
    }

    fn is_in_use(&self) -> bool {
        self.in_use.0.load(Relaxed)
    }

    /// The bytes of some columns of one row.
    fn line(&mut self, row: usize, columns: Span) -> &mut [u8] {
        let start = (row * self.size.width as usize + columns.start) * BYTES_PER_PIXEL;
        &mut self.memory.mmap()[start..][..columns.len() * BYTES_PER_PIXEL]
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        self.handle.destroy();
    }
}

impl Swapchain {
    /// Whether there is a buffer to paint in.
    pub fn is_ready(&self) -> bool {
        [&self.front, &self.back]
            .into_iter()
            .any(|buffer| buffer.as_ref().is_none_or(|buffer| !buffer.is_in_use()))
    }

    /// Has the next picture sent whole.
    pub fn invalidate(&mut self) {
        self.raster.invalidate();
    }

    /// Attaches the picture to the surface, for the caller to commit. False if it is no different.
    pub fn paint<State: Dispatch<WlBuffer, InUse> + 'static>(
        &mut self,
        picture: &Picture,
        surface: &WlSurface,
        shm: &Shm,
        queue: &QueueHandle<State>,
    ) -> Result<bool> {
        let size = picture.size;
        let mut front = match self.front.take().filter(|front| front.size == size) {
            Some(front) if front.is_in_use() => self.swap(front, shm, queue)?,
            Some(front) => front,
            None => {
                self.back = None;
                self.raster.invalidate();
                Buffer::new(size, shm, queue)?
            }
        };
        let mut changed = Vec::new();
        self.raster.paint_changes(picture, |tile| {
            for (row, pixels) in tile.rows.range().zip(tile.pixels.chunks(tile.columns.len())) {
                front.line(row, tile.columns).copy_from_slice(bytemuck::cast_slice(pixels));
            }
            changed.push([tile.columns, tile.rows]);
        });
        if !changed.is_empty() {
            front.in_use.0.store(true, Relaxed);
            surface.attach(Some(&front.handle), 0, 0);
        }
        for [columns, rows] in &changed {
            surface.damage_buffer(
                columns.start as i32,
                rows.start as i32,
                columns.len() as i32,
                rows.len() as i32,
            );
        }
        self.front = Some(front);
        self.note_stale(&changed);
        Ok(!changed.is_empty())
    }

    /// Gives the other buffer, with the same picture in it.
    fn swap<State: Dispatch<WlBuffer, InUse> + 'static>(
        &mut self,
        mut front: Buffer,
        shm: &Shm,
        queue: &QueueHandle<State>,
    ) -> Result<Buffer> {
        let mut other = match self.back.take() {
            Some(back) => back,
            None => {
                self.stale = vec![[Span::first(front.size.width), Span::first(front.size.height)]];
                Buffer::new(front.size, shm, queue)?
            }
        };
        for [columns, rows] in self.stale.drain(..) {
            for row in rows.range() {
                other.line(row, columns).copy_from_slice(front.line(row, columns));
            }
        }
        self.back = Some(front);
        Ok(other)
    }

    fn note_stale(&mut self, changed: &[[Span; 2]]) {
        // Several frames' worth: a spare buffer that has gone unused so long is not needed.
        const MAX_STALE: usize = 4096;
        self.stale.extend(changed);
        if self.back.is_none() || self.stale.len() > MAX_STALE {
            self.back = None;
            self.stale.clear();
        }
    }
}
