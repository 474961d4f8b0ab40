//! The software rasteriser: for files, and for screens with no GPU.
//!
//! A pixel's coverage comes from its distance to a mark, as in the window's shader. General vector
//! libraries have no pen with a soft edge. Painting goes one band of rows at a time, so as to stay
//! in the processor's cache, and only where the picture differs from the previous picture.

mod band;
mod capsule;
mod damage;
#[cfg(test)]
mod hour_tests;
mod layer_buffer;
mod presenter;
mod raster;
mod shapes;
mod simd;
mod span;
mod static_layers;
#[cfg(test)]
mod tests;
mod tile;

use image::RgbImage;

use crate::picture::Picture;
pub use damage::Damage;
pub use presenter::{Presenter, TileTarget};
pub use raster::Raster;
pub use span::Span;
pub use tile::Tile;

/// The picture's pixels.
pub fn paint(picture: &Picture) -> RgbImage {
    let mut image = RgbImage::new(picture.size.width, picture.size.height);
    Raster::default().paint_changes(picture, |tile| tile.copy_into(&mut image));
    image
}
