//! Painting a picture into pixels on the processor: for files, and for screens with no graphics card.
//!
//! A pixel's coverage comes from its distance to a mark, as in the window's shader. General vector
//! libraries have no pen with a soft edge. The work goes a band of rows at a time, which stays in
//! the processor's cache, and only where the picture differs from the last one.

mod capsule;
mod damage;
mod patch;
mod shapes;
mod sheet;
mod span;
#[cfg(test)]
mod tests;

use image::RgbImage;

use crate::picture::{Colour, Picture, Size, font};
use damage::Damage;
pub use patch::Patch;
use shapes::Shapes;
use sheet::SheetPixels;
use span::Span;

/// The rows in a band.
pub const BAND: usize = 32;

/// The picture's pixels.
pub fn paint(picture: &Picture) -> RgbImage {
    let mut image = RgbImage::new(picture.size.width, picture.size.height);
    Raster::default().paint_changes(picture, |patch| patch.copy_into(&mut image));
    image
}

/// Paints one picture after another.
#[derive(Default)]
pub struct Raster {
    /// The last picture's size and background, if whoever took its patches still has them.
    last: Option<(Size, Colour)>,
    last_shapes: Shapes,
    shapes: Shapes,
    sheet: SheetPixels,
    masks: font::Cache<std::rc::Rc<font::Mask>>,
    patch: Patch,
}

impl Raster {
    /// Has the next picture painted whole.
    pub fn forget(&mut self) {
        self.last = None;
    }

    /// Hands `take` patches that together turn the last picture into this one.
    pub fn paint_changes(&mut self, picture: &Picture, mut take: impl FnMut(&Patch)) {
        std::mem::swap(&mut self.shapes, &mut self.last_shapes);
        self.shapes.rebuild(&picture.marks, picture.size, &mut self.masks);
        self.masks.sweep();
        let mut damage = Damage::all(picture.size);
        if self.last.replace(paper(picture)) == Some(paper(picture)) {
            damage = Damage::none(picture.size);
            self.shapes.mark_missing_from(&self.last_shapes, &mut damage);
            self.last_shapes.mark_missing_from(&self.shapes, &mut damage);
        }
        self.sheet.update(picture, &mut self.patch, &mut damage);
        for (band, columns) in damage.spans() {
            self.patch.move_to(columns, rows_of(band, picture.size));
            self.sheet.lay_under(&mut self.patch, picture);
            self.patch.draw(&self.shapes, band);
            take(&self.patch);
        }
    }
}

fn paper(picture: &Picture) -> (Size, Colour) {
    (picture.size, picture.background)
}

fn band_count(size: Size) -> usize {
    (size.height as usize).div_ceil(BAND)
}

fn rows_of(band: usize, size: Size) -> Span {
    Span { start: band * BAND, end: (band + 1) * BAND }.within(Span::first(size.height))
}
