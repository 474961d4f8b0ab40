//! The picture's static layers, kept as pixels so that each of their marks is painted only once.

use super::band::{BAND_HEIGHT, band_count, rows_of};
use super::damage::Damage;
use super::shapes::Shapes;
use super::simd::{load, to_bytes};
use super::span::Span;
use super::tile::{OPAQUE, Tile, pack};
use crate::picture::{LayerCache, LayerMix, LayerUpdate, MAX_STATIC_LAYERS, Picture, Size, font};
use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

/// The width of a block. A layer is stored in blocks one band high, and only where it has marks.
const BLOCK_WIDTH: usize = 32;

type Block = [[u32; BLOCK_WIDTH]; BAND_HEIGHT];

/// The static layers as they were last painted.
#[derive(Default)]
pub struct StaticLayers {
    size: Option<Size>,
    cache: LayerCache,
    buffers: [LayerBuffer; MAX_STATIC_LAYERS],
    mix: LayerMix,
    shapes: Shapes,
}

/// The pixels of one layer.
#[derive(Default)]
struct LayerBuffer {
    /// For each band, its blocks from left to right.
    bands: Vec<Vec<Option<Box<Block>>>>,
    /// The pixel value wherever there is no block.
    background: u32,
    /// The area that has marks.
    marked: Damage,
}

impl StaticLayers {
    /// Brings the buffers up to date with the picture, and adds the changed area to `damage`.
    pub fn update(&mut self, picture: &Picture, tile: &mut Tile, damage: &mut Damage) {
        if self.size != Some(picture.size) {
            *self = Self { size: Some(picture.size), ..Self::default() };
        }
        let updates = self.cache.update(picture);
        let old_weights = self.mix.weights;
        self.mix = self.cache.mix(picture);
        for (index, (buffer, update)) in self.buffers.iter_mut().zip(updates).enumerate() {
            let is_kept = update.as_ref().is_some_and(|update| !update.needs_clearing());
            if !is_kept || old_weights[index] != self.mix.weights[index] {
                damage.include(&buffer.marked);
            }
            match update {
                Some(update) => {
                    buffer.update(&update, picture.size, &mut self.shapes, tile, damage)
                }
                None => *buffer = LayerBuffer::default(),
            }
        }
    }

    /// Fills a tile of this band with the background and the layers.
    pub fn fill_background(&self, tile: &mut Tile, band: usize, picture: &Picture) {
        let background = pack(picture.background.bytes());
        if self.buffers.iter().all(|buffer| buffer.bands.is_empty()) {
            tile.fill(background);
        } else {
            dispatch!(Level::new(), simd => self.mix_into(simd, tile, band, background));
        }
    }

    #[inline(always)]
    fn mix_into<S: Simd>(&self, simd: S, tile: &mut Tile, band: usize, background: u32) {
        let [first, second] = &self.buffers;
        let LayerMix { offset, weights } = self.mix;
        // Where only one layer has marks, the other layer adds a constant to every pixel.
        let offset_with = |other: &LayerBuffer, weight: f32| {
            let [_, unmarked @ ..] = other.background.to_be_bytes();
            [0, 1, 2].map(|channel| offset[channel] + weight * f32::from(unmarked[channel]) / 255.0)
        };
        let only_first = offset_with(second, weights[1]);
        let only_second = offset_with(first, weights[0]);
        for (index, columns) in blocks_across(tile.columns) {
            match [first.block(band, index), second.block(band, index)] {
                [None, None] => {
                    for pixels in tile.rows_within(columns) {
                        pixels.fill(background);
                    }
                }
                [Some(a), None] => mix(simd, only_first, [(a, weights[0])], tile, columns),
                [None, Some(b)] => mix(simd, only_second, [(b, weights[1])], tile, columns),
                [Some(a), Some(b)] => {
                    mix(simd, offset, [(a, weights[0]), (b, weights[1])], tile, columns)
                }
            }
        }
    }
}

impl LayerBuffer {
    fn block(&self, band: usize, index: usize) -> Option<&Block> {
        self.bands.get(band)?[index].as_deref()
    }

    fn update(
        &mut self,
        update: &LayerUpdate,
        size: Size,
        shapes: &mut Shapes,
        tile: &mut Tile,
        damage: &mut Damage,
    ) {
        if update.needs_clearing() {
            let across = (size.width as usize).div_ceil(BLOCK_WIDTH);
            *self = Self {
                bands: vec![vec![None; across]; band_count(size)],
                background: pack(update.layer.background.bytes()),
                marked: Damage::none(size),
            };
        }
        for batch in update.batches() {
            shapes.rebuild(batch, size, &mut font::Cache::default());
            let fresh = shapes.extent(size);
            for (band, columns) in fresh.spans() {
                tile.move_to(columns, rows_of(band, size));
                self.load(tile, band);
                tile.draw(shapes, band);
                self.store(tile, band);
            }
            self.marked.include(&fresh);
            damage.include(&fresh);
        }
    }

    fn load(&self, tile: &mut Tile, band: usize) {
        tile.fill(self.background);
        for (index, columns) in blocks_across(tile.columns) {
            let Some(block) = self.block(band, index) else { continue };
            for (pixels, row) in tile.rows_within(columns).zip(block) {
                copy_row(&row[columns.start % BLOCK_WIDTH..][..columns.len()], pixels);
            }
        }
    }

    fn store(&mut self, tile: &mut Tile, band: usize) {
        for (index, columns) in blocks_across(tile.columns) {
            let block = self.bands[band][index]
                .get_or_insert_with(|| Box::new([[self.background; BLOCK_WIDTH]; BAND_HEIGHT]));
            for (pixels, row) in tile.rows_within(columns).zip(block.iter_mut()) {
                copy_row(pixels, &mut row[columns.start % BLOCK_WIDTH..][..columns.len()]);
            }
        }
    }
}

/// Copies a row. A whole row of a block has a constant length, which avoids a call to `memcpy`.
fn copy_row(from: &[u32], to: &mut [u32]) {
    if from.len() == BLOCK_WIDTH {
        to[..BLOCK_WIDTH].copy_from_slice(&from[..BLOCK_WIDTH]);
    } else {
        to.copy_from_slice(from);
    }
}

/// The index of each block that these columns cross, and the columns that lie in that block.
fn blocks_across(columns: Span) -> impl Iterator<Item = (usize, Span)> {
    (columns.start / BLOCK_WIDTH..columns.end.div_ceil(BLOCK_WIDTH)).map(move |index| {
        let block = Span { start: index * BLOCK_WIDTH, end: (index + 1) * BLOCK_WIDTH };
        (index, block.intersection(columns))
    })
}

/// Sets these columns of the tile to the mix of the blocks, by the formula of [`LayerMix`].
#[inline(always)]
fn mix<S: Simd, const N: usize>(
    simd: S,
    offset: [f32; 3],
    layers: [(&Block, f32); N],
    tile: &mut Tile,
    columns: Span,
) {
    let start = columns.start % BLOCK_WIDTH;
    for (row, pixels) in tile.rows_within(columns).enumerate() {
        for (index, group) in pixels.chunks_mut(S::u32s::LEN).enumerate() {
            let mut mixed = S::u32s::splat(simd, OPAQUE);
            for (offset, shift) in offset.into_iter().zip([16, 8, 0]) {
                let mut light = S::f32s::splat(simd, 0.0);
                for (block, weight) in layers {
                    let bytes =
                        load(simd, &block[row], start + index * S::u32s::LEN) >> shift & 255;
                    light += bytes.bitcast::<S::i32s>().to_float::<S::f32s>() * (weight * 255.0);
                }
                let light = (light + offset * 255.0 * 255.0).max(0.0);
                mixed |= to_bytes::<S>(light.sqrt().min(255.0)) << shift;
            }
            if group.len() == S::u32s::LEN {
                mixed.store_slice(group);
            } else {
                group.copy_from_slice(&mixed.as_slice()[..group.len()]);
            }
        }
    }
}
