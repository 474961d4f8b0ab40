//! The software rasteriser: for files, and for screens with no GPU.
//!
//! A pixel's coverage comes from its distance to a mark, as in the window's shader. General vector
//! libraries have no pen with a soft edge. The work goes a band of rows at a time, which stays in
//! the processor's cache, and only where the picture differs from the last one.

mod capsule;
mod damage;
#[cfg(test)]
mod hour_tests;
mod shapes;
mod simd;
mod span;
mod static_layers;
#[cfg(test)]
mod tests;
mod tile;

use image::RgbImage;

use crate::picture::{Colour, Picture, Size, font};
use damage::Damage;
use shapes::Shapes;
pub use span::Span;
use static_layers::StaticLayers;
pub use tile::Tile;

/// The rows in a band.
pub const BAND_HEIGHT: usize = 32;

/// The picture's pixels.
pub fn paint(picture: &Picture) -> RgbImage {
    let mut image = RgbImage::new(picture.size.width, picture.size.height);
    Raster::default().paint_changes(picture, |tile| tile.copy_into(&mut image));
    image
}

/// Paints one picture after another.
#[derive(Default)]
pub struct Raster {
    /// The last picture's size and background, if whoever took its tiles still has them.
    last: Option<(Size, Colour)>,
    last_shapes: Shapes,
    shapes: Shapes,
    static_layers: StaticLayers,
    bitmaps: font::Cache<std::rc::Rc<font::Bitmap>>,
    tile: Tile,
}

impl Raster {
    /// Has the next picture painted whole.
    pub fn invalidate(&mut self) {
        self.last = None;
    }

    /// Hands `on_tile` tiles that together turn the last picture into this one.
    pub fn paint_changes(&mut self, picture: &Picture, mut on_tile: impl FnMut(&Tile)) {
        std::mem::swap(&mut self.shapes, &mut self.last_shapes);
        self.shapes.rebuild(&picture.marks, picture.size, &mut self.bitmaps);
        self.bitmaps.sweep();
        let has_same_backdrop = self.last == Some(backdrop(picture));
        self.last = Some(backdrop(picture));
        let mut damage = Damage::all(picture.size);
        if has_same_backdrop {
            damage = Damage::none(picture.size);
            self.shapes.damage_changes(&self.last_shapes, &mut damage);
            self.last_shapes.damage_changes(&self.shapes, &mut damage);
        }
        self.static_layers.update(picture, &mut self.tile, &mut damage);
        for (band, columns) in damage.spans() {
            self.tile.move_to(columns, rows_of(band, picture.size));
            self.static_layers.fill_background(&mut self.tile, band, picture);
            self.tile.draw(&self.shapes, band);
            on_tile(&self.tile);
        }
    }
}

/// What lies under every mark. When it changes, nothing painted can be kept.
fn backdrop(picture: &Picture) -> (Size, Colour) {
    (picture.size, picture.background)
}

fn band_count(size: Size) -> usize {
    (size.height as usize).div_ceil(BAND_HEIGHT)
}

fn rows_of(band: usize, size: Size) -> Span {
    Span { start: band * BAND_HEIGHT, end: (band + 1) * BAND_HEIGHT }
        .intersection(Span::first(size.height))
}
