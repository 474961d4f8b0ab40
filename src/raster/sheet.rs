//! The picture's sheet, kept as pixels so that each of its marks is painted only once.

use super::capsule::LANES;
use super::damage::Damage;
use super::patch::{Patch, blend, pack};
use super::shapes::Shapes;
use super::{paper, rows_of};
use crate::picture::{Colour, Picture, Sheet, Size, font};

#[derive(Default)]
pub struct SheetPixels {
    /// What `pixels` holds, and on what.
    painted: Option<(Sheet, (Size, Colour))>,
    /// The whole picture's worth, row by row.
    pixels: Vec<u32>,
    /// Where there are marks.
    inked: Damage,
    shapes: Shapes,
}

impl SheetPixels {
    /// Catches up with the picture, and adds to `damage` what looks different for it.
    pub fn update(&mut self, picture: &Picture, patch: &mut Patch, damage: &mut Damage) {
        let sheet = picture.visible_sheet();
        let last = self.painted.take();
        let was_visible = last.is_some();
        let kept = last.filter(|(last, under)| {
            *under == paper(picture) && sheet.is_some_and(|sheet| sheet.continues(last))
        });
        let looks_the_same =
            kept.as_ref().zip(sheet).is_some_and(|((kept, _), sheet)| alpha(kept) == alpha(sheet));
        if was_visible && !looks_the_same {
            damage.include(&self.inked);
        }
        let Some(sheet) = sheet else { return };
        if kept.is_none() {
            self.inked = Damage::none(picture.size);
            self.pixels.clear();
            self.pixels
                .resize(picture.size.rect().area() as usize, pack(picture.background.bytes()));
        }
        for batch in sheet.batches_since(kept.map_or(0, |(kept, _)| kept.shown)) {
            self.shapes.rebuild(batch, picture.size, &mut font::Cache::default());
            let mut fresh = Damage::none(picture.size);
            self.shapes.mark_missing_from(&Shapes::default(), &mut fresh);
            self.paint_shapes(&fresh, patch, picture.size);
            self.inked.include(&fresh);
            damage.include(&fresh);
        }
        self.painted = Some((sheet.clone(), paper(picture)));
    }

    /// Fills the patch with the background and the sheet.
    pub fn lay_under(&self, patch: &mut Patch, picture: &Picture) {
        let background = pack(picture.background.bytes());
        let alpha = picture.visible_sheet().map_or(0, alpha);
        let columns = patch.columns.range();
        for (row, pixels) in patch.rows_mut() {
            let ink = || &self.pixels[row * picture.size.width as usize..][columns.clone()];
            match alpha {
                0 => pixels.fill(background),
                u8::MAX => pixels.copy_from_slice(ink()),
                _ => {
                    let faded = |ink| {
                        let mut under = [background; LANES];
                        blend(&mut under, ink, f32::from(alpha).into());
                        under
                    };
                    let (most, rest) = pixels.as_chunks_mut();
                    let (most_ink, rest_ink) = ink().as_chunks();
                    for (few, ink) in most.iter_mut().zip(most_ink) {
                        *few = faded(*ink);
                    }
                    for (pixel, ink) in rest.iter_mut().zip(rest_ink) {
                        *pixel = faded([*ink; LANES])[0];
                    }
                }
            }
        }
    }

    fn paint_shapes(&mut self, place: &Damage, patch: &mut Patch, size: Size) {
        for (band, columns) in place.spans() {
            let line = |row: usize| {
                row * size.width as usize + columns.start..row * size.width as usize + columns.end
            };
            patch.move_to(columns, rows_of(band, size));
            for (row, pixels) in patch.rows_mut() {
                pixels.copy_from_slice(&self.pixels[line(row)]);
            }
            patch.draw(&self.shapes, band);
            for (row, pixels) in patch.rows_mut() {
                self.pixels[line(row)].copy_from_slice(pixels);
            }
        }
    }
}

/// The sheet's opacity in 32 steps, since each step repaints all of it.
fn alpha(sheet: &Sheet) -> u8 {
    ((sheet.opacity * 32.0).round() * 8.0) as u8
}
