//! Finding what differs from the last picture, and painting only that.

use super::band::rows_of;
use super::damage::Damage;
use super::shapes::Shapes;
use super::static_layers::StaticLayers;
use super::tile::Tile;
use crate::picture::{Colour, Picture, Size, font};

/// Paints a sequence of pictures, repainting only what changes.
#[derive(Default)]
pub struct Raster {
    /// The last picture's size and background, or `None` if the caller no longer has its pixels.
    last: Option<(Size, Colour)>,
    last_shapes: Shapes,
    shapes: Shapes,
    static_layers: StaticLayers,
    bitmaps: font::Cache<std::rc::Rc<font::Bitmap>>,
    tile: Tile,
}

impl Raster {
    /// Makes the raster paint the next picture whole.
    pub fn invalidate(&mut self) {
        self.last = None;
    }

    /// Calls `on_tile` with the tiles that turn the previous picture into `picture`. Returns
    /// the area that the tiles cover.
    pub fn paint_changes(&mut self, picture: &Picture, mut on_tile: impl FnMut(&Tile)) -> Damage {
        std::mem::swap(&mut self.shapes, &mut self.last_shapes);
        self.shapes.rebuild(&picture.marks, picture.size, &mut self.bitmaps);
        self.bitmaps.sweep();
        // When the size or the background changes, no painted pixel can be kept.
        let backdrop = (picture.size, picture.background);
        let mut damage = Damage::none(picture.size);
        if self.last.replace(backdrop) == Some(backdrop) {
            self.shapes.damage_changes(&self.last_shapes, &mut damage);
            self.last_shapes.damage_changes(&self.shapes, &mut damage);
        } else {
            damage = Damage::all(picture.size);
        }
        self.static_layers.update(picture, &mut damage);
        for (band, columns) in damage.spans() {
            self.tile.move_to(columns, rows_of(band, picture.size));
            self.static_layers.fill_background(&mut self.tile, band, picture);
            self.tile.draw(&self.shapes, band);
            on_tile(&self.tile);
        }
        damage
    }
}
