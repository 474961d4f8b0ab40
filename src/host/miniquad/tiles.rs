//! Where the software renderer's tiles go in miniquad's window.
//!
//! With no GPU, Mesa's llvmpipe emulates one at many times the cost of our own renderer. So ours
//! paints. Its tiles go to the system's own target if there is one, and otherwise through OpenGL.

use std::sync::Arc;

use anyhow::Result;

use super::blitter::Blitter;
use crate::host::window::{Backend, SystemTiles};
use crate::picture::Size;
use crate::render::software::{Damage, Tile, TileTarget};

/// Mesa may learn of a new size a frame or two after we do, and then starts a blank buffer.
const SETTLING_FRAMES: u32 = 3;

/// The cheapest target that the window has at its present size.
pub struct WindowTiles {
    system_tiles: Option<Arc<dyn SystemTiles>>,
    blitter: Blitter,
    system_target: Option<Box<dyn TileTarget>>,
    /// The target of the last size, which stays on screen until the new one has its first frame.
    outgoing: Option<Box<dyn TileTarget>>,
    size: Option<Size>,
    frames_at_this_size: u32,
}

impl WindowTiles {
    /// To be called with the window's OpenGL context current.
    pub fn new(backend: Backend, system_tiles: Option<Arc<dyn SystemTiles>>) -> Self {
        // On X11 llvmpipe has a single back buffer, so only what changed needs painting.
        let blitter = Blitter::new(backend == Backend::X11);
        Self {
            system_tiles,
            blitter,
            system_target: None,
            outgoing: None,
            size: None,
            frames_at_this_size: 0,
        }
    }

    /// Whether the last frame may have missed the screen, so that another should follow.
    pub fn is_settling(&self) -> bool {
        self.system_target.is_none() && self.frames_at_this_size < SETTLING_FRAMES
    }

    fn target(&mut self) -> &mut dyn TileTarget {
        self.system_target.as_deref_mut().unwrap_or(&mut self.blitter)
    }
}

impl TileTarget for WindowTiles {
    fn begin(&mut self, size: Size) -> Result<bool> {
        if self.size != Some(size) {
            self.size = Some(size);
            self.frames_at_this_size = 0;
            self.outgoing = self.system_target.take();
        }
        let is_settling = self.is_settling();
        if is_settling && let Some(system_tiles) = &self.system_tiles {
            self.system_target = system_tiles.tile_target(size);
        }
        let has_last_frame = self.target().begin(size)?;
        Ok(has_last_frame && !is_settling)
    }

    fn put(&mut self, tile: &Tile) {
        self.target().put(tile);
    }

    fn finish(&mut self, changed: Damage) {
        self.target().finish(changed);
        self.outgoing = None;
        self.frames_at_this_size = self.frames_at_this_size.saturating_add(1);
    }
}
