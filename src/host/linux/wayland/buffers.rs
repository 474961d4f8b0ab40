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

use crate::picture::Size;
use crate::render::software::{Damage, Span, Tile, TileTarget};

const BYTES_PER_PIXEL: usize = 4;
/// A second buffer that has not been needed for so many frames is given up.
const MAX_UNUSED_FRAMES: u32 = 60;

/// The buffers of one surface.
///
/// Most compositors copy a buffer and give it straight back, and then one is enough. A second is
/// made only for those that keep it.
pub struct Swapchain<State> {
    shm: Shm,
    queue: QueueHandle<State>,
    /// The buffer with the last picture.
    front: Option<Buffer>,
    back: Option<Buffer>,
    /// Where `front` differs from what the compositor has.
    changed: Damage,
    /// How many frames have gone by since `back` was last needed.
    frames_since_swap: u32,
}

struct Buffer {
    memory: RawPool,
    handle: WlBuffer,
    size: Size,
    in_use: InUse,
    /// Where the buffer differs from the last picture.
    stale: Damage,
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
        Ok(Self { memory, handle, size, in_use, stale: Damage::all(size) })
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

impl<State: Dispatch<WlBuffer, InUse> + 'static> Swapchain<State> {
    /// A swapchain that makes its first buffer when the first frame begins.
    pub fn new(shm: &Shm, queue: &QueueHandle<State>) -> Self {
        Self {
            shm: shm.wl_shm().clone().into(),
            queue: queue.clone(),
            front: None,
            back: None,
            changed: Damage::default(),
            frames_since_swap: 0,
        }
    }

    /// Whether there is a buffer to paint in.
    pub fn is_ready(&self) -> bool {
        [&self.front, &self.back]
            .into_iter()
            .any(|buffer| buffer.as_ref().is_none_or(|buffer| !buffer.is_in_use()))
    }

    /// Attaches the last picture, for the caller to commit. Returns false if nothing has changed.
    pub fn attach_to(&mut self, surface: &WlSurface) -> bool {
        let changed = std::mem::take(&mut self.changed);
        let Some(front) = self.front.as_ref().filter(|_| !changed.is_empty()) else { return false };
        front.in_use.0.store(true, Relaxed);
        surface.attach(Some(&front.handle), 0, 0);
        for [columns, rows] in changed.rectangles() {
            surface.damage_buffer(
                columns.start as i32,
                rows.start as i32,
                columns.len() as i32,
                rows.len() as i32,
            );
        }
        true
    }
}

impl<State: Dispatch<WlBuffer, InUse> + 'static> TileTarget for Swapchain<State> {
    fn begin(&mut self, size: Size) -> Result<bool> {
        let is_kept = self.front.as_ref().is_some_and(|front| front.size == size);
        self.frames_since_swap = self.frames_since_swap.saturating_add(1);
        if !is_kept {
            self.front = None;
            self.back = None;
        } else if self.front.as_ref().is_some_and(Buffer::is_in_use) {
            std::mem::swap(&mut self.front, &mut self.back);
            self.frames_since_swap = 0;
        } else if self.frames_since_swap > MAX_UNUSED_FRAMES {
            self.back = None;
        }
        if self.front.is_none() {
            self.front = Some(Buffer::new(size, &self.shm, &self.queue)?);
        }
        Ok(is_kept)
    }

    fn put(&mut self, tile: &Tile) {
        if let Some(front) = &mut self.front {
            tile.copy_into_screen(front.memory.mmap(), front.size.width);
        }
    }

    /// Copies what `front` missed while the compositor held it. Little is left to copy, since a
    /// frame repaints much the same area as the frame before.
    fn finish(&mut self, changed: Damage) {
        if let Some(front) = &mut self.front {
            let mut missed = std::mem::replace(&mut front.stale, Damage::none(front.size));
            missed.exclude(&changed);
            if let Some(back) = &mut self.back {
                back.stale.include(&changed);
                for [columns, rows] in missed.rectangles() {
                    for row in rows.range() {
                        front.line(row, columns).copy_from_slice(back.line(row, columns));
                    }
                }
            }
        }
        self.changed = changed;
    }
}
