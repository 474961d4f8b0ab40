//! The picture's static layer, kept as pixels so that each of its marks is painted only once.

use super::capsule::LANES;
use super::damage::Damage;
use super::shapes::Shapes;
use super::tile::{Tile, blend, pack};
use super::{backdrop, rows_of};
use crate::picture::{Colour, Picture, Size, StaticLayer, font};

/// A static layer as it was last painted.
#[derive(Default)]
pub struct StaticLayerPixels {
    /// What `pixels` holds, and on what.
    painted: Option<(StaticLayer, (Size, Colour))>,
    /// The whole picture's worth, row by row.
    pixels: Vec<u32>,
    /// Where there are marks.
    marked: Damage,
    shapes: Shapes,
}

impl StaticLayerPixels {
    /// Catches up with the picture, and adds to `damage` what looks different for it.
    pub fn update(&mut self, picture: &Picture, tile: &mut Tile, damage: &mut Damage) {
        let static_layer = picture.visible_static_layer();
        let last = self.painted.take();
        let was_visible = last.is_some();
        let kept = last.filter(|(last, under)| {
            *under == backdrop(picture)
                && static_layer.is_some_and(|static_layer| static_layer.continues(last))
        });
        let looks_the_same = kept
            .as_ref()
            .zip(static_layer)
            .is_some_and(|((kept, _), static_layer)| alpha(kept) == alpha(static_layer));
        if was_visible && !looks_the_same {
            damage.include(&self.marked);
        }
        let Some(static_layer) = static_layer else { return };
        if kept.is_none() {
            self.marked = Damage::none(picture.size);
            self.pixels.clear();
            self.pixels
                .resize(picture.size.rect().area() as usize, pack(picture.background.bytes()));
        }
        for batch in static_layer.batches_since(kept.map_or(0, |(kept, _)| kept.shown)) {
            self.shapes.rebuild(batch, picture.size, &mut font::Cache::default());
            let mut fresh = Damage::none(picture.size);
            self.shapes.damage_changes(&Shapes::default(), &mut fresh);
            self.paint_shapes(&fresh, tile, picture.size);
            self.marked.include(&fresh);
            damage.include(&fresh);
        }
        self.painted = Some((static_layer.clone(), backdrop(picture)));
    }

    /// Fills the tile with the background and the static layer.
    pub fn fill_background(&self, tile: &mut Tile, picture: &Picture) {
        let background = pack(picture.background.bytes());
        let alpha = picture.visible_static_layer().map_or(0, alpha);
        let columns = tile.columns.range();
        for (row, pixels) in tile.rows_mut() {
            let source = || &self.pixels[row * picture.size.width as usize..][columns.clone()];
            match alpha {
                0 => pixels.fill(background),
                u8::MAX => pixels.copy_from_slice(source()),
                _ => {
                    let faded = |source| {
                        let mut under = [background; LANES];
                        blend(&mut under, source, f32::from(alpha).into());
                        under
                    };
                    let (groups, rest) = pixels.as_chunks_mut();
                    let (source_groups, source_rest) = source().as_chunks();
                    for (group, source) in groups.iter_mut().zip(source_groups) {
                        *group = faded(*source);
                    }
                    for (pixel, source) in rest.iter_mut().zip(source_rest) {
                        *pixel = faded([*source; LANES])[0];
                    }
                }
            }
        }
    }

    fn paint_shapes(&mut self, region: &Damage, tile: &mut Tile, size: Size) {
        for (band, columns) in region.spans() {
            let line = |row: usize| {
                row * size.width as usize + columns.start..row * size.width as usize + columns.end
            };
            tile.move_to(columns, rows_of(band, size));
            for (row, pixels) in tile.rows_mut() {
                pixels.copy_from_slice(&self.pixels[line(row)]);
            }
            tile.draw(&self.shapes, band);
            for (row, pixels) in tile.rows_mut() {
                self.pixels[line(row)].copy_from_slice(pixels);
            }
        }
    }
}

/// The static layer's opacity in 32 steps, since each step repaints all of it.
fn alpha(static_layer: &StaticLayer) -> u8 {
    ((static_layer.opacity * 32.0).round() * 8.0) as u8
}
