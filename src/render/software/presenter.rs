//! Updating a screen one tile at a time, for every host that has no GPU.

use anyhow::Result;

use super::damage::Damage;
use super::raster::Raster;
use super::tile::Tile;
use crate::picture::{Picture, Size};

/// Where a frame's tiles go: shared memory, a texture, a window or a canvas.
pub trait TileTarget {
    /// Gets ready for a frame of this size. Returns whether the target still holds the last frame.
    fn begin(&mut self, size: Size) -> Result<bool>;

    /// Takes one tile that has changed.
    fn put(&mut self, tile: &Tile);

    /// Shows the frame, once all its tiles have been put. The tiles covered `changed`.
    fn finish(&mut self, _changed: Damage) {}
}

/// Paints pictures on the processor, and sends its target only what has changed.
pub struct Presenter<Target> {
    pub target: Target,
    raster: Raster,
}

impl<Target: TileTarget> Presenter<Target> {
    /// A presenter whose first picture is sent whole.
    pub fn new(target: Target) -> Self {
        Self { target, raster: Raster::default() }
    }

    /// Makes the presenter send the next picture whole, as when the screen has lost its pixels.
    pub fn invalidate(&mut self) {
        self.raster.invalidate();
    }

    /// Shows the picture.
    pub fn present(&mut self, picture: &Picture) -> Result<()> {
        if !self.target.begin(picture.size)? {
            self.raster.invalidate();
        }
        let changed = self.raster.paint_changes(picture, |tile| self.target.put(tile));
        self.target.finish(changed);
        Ok(())
    }
}
