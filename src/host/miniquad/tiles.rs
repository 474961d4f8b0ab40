//! Where the software renderer's tiles go in miniquad's window.
//!
//! They go to the system's own target if there is one, which needs nothing of the driver, and
//! otherwise through OpenGL.

use std::sync::Arc;

use anyhow::Result;

use super::blitter::Blitter;
use crate::host::window::SystemTiles;
use crate::picture::Size;
use crate::render::software::{Damage, Tile, TileTarget};

/// Mesa may learn of a new size a frame or two after we do, and then starts a blank buffer.
const SETTLING_FRAMES: u32 = 3;

/// The cheapest target that the window has at its present size.
pub struct WindowTiles {
    system_tiles: Option<Arc<dyn SystemTiles>>,
    system_target: Option<Box<dyn TileTarget>>,
    /// It is made only once it is needed.
    blitter: Option<Blitter>,
    /// The target of the last size, which stays on screen until the new one has its first frame.
    outgoing: Option<Box<dyn TileTarget>>,
    size: Size,
    frames_at_this_size: u32,
}

impl WindowTiles {
    /// The window's OpenGL context must be current whenever the tiles are used.
    pub fn new(system_tiles: Option<Arc<dyn SystemTiles>>) -> Self {
        Self {
            system_tiles,
            system_target: None,
            blitter: None,
            outgoing: None,
            size: Size::new(0, 0),
            frames_at_this_size: 0,
        }
    }

    /// Whether the last frame may have missed the screen, so that another should follow.
    pub fn is_settling(&self) -> bool {
        self.system_target.is_none() && self.frames_at_this_size < SETTLING_FRAMES
    }

    /// Whether the last frame is on screen with no swap, and miniquad has nothing else to do either.
    pub fn can_do_without_miniquad(&self) -> bool {
        self.system_target.is_some()
            && self.system_tiles.as_ref().is_some_and(|tiles| !tiles.has_waiting_events())
    }

    fn target(&mut self) -> &mut dyn TileTarget {
        match &mut self.system_target {
            Some(target) => &mut **target,
            None => self.blitter.get_or_insert_with(|| Blitter::new(self.size)),
        }
    }
}

impl TileTarget for WindowTiles {
    fn begin(&mut self, size: Size) -> Result<bool> {
        if self.size != size {
            self.size = size;
            self.frames_at_this_size = 0;
            self.outgoing = self.system_target.take();
            self.blitter = None;
        }
        // On X11 the window may not have been found in time for its first frame.
        if self.is_settling()
            && let Some(system_tiles) = &self.system_tiles
            && let Some(target) = system_tiles.tile_target(size)
        {
            self.system_target = Some(target);
            self.blitter = None;
        }
        self.target().begin(size)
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
