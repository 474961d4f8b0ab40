//! The picture's static layers, kept as pixels so that each of their marks is painted only once.

use super::damage::Damage;
use super::layer_buffer::{CellPixels, LayerBuffer, cells_across};
use super::simd::{load, to_bytes};
use super::span::Span;
use super::tile::{OPAQUE, Tile, pack};
use crate::picture::{LayerCache, LayerMix, MAX_STATIC_LAYERS, Picture, Size};
use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

/// The static layers as they were last painted.
#[derive(Default)]
pub struct StaticLayers {
    size: Option<Size>,
    cache: LayerCache,
    buffers: [LayerBuffer; MAX_STATIC_LAYERS],
    mix: LayerMix,
}

impl StaticLayers {
    /// Brings the buffers up to date with the picture, and adds the changed area to `damage`.
    pub fn update(&mut self, picture: &Picture, damage: &mut Damage) {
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
                Some(update) => buffer.update(&update, picture.size, damage),
                None => *buffer = LayerBuffer::default(),
            }
        }
    }

    /// Fills a tile of this band with the background and the layers.
    pub fn fill_background(&mut self, tile: &mut Tile, band: usize, picture: &Picture) {
        let background = pack(picture.background.bytes());
        dispatch!(Level::new(), simd => self.mix_into(simd, tile, band, background));
    }

    #[inline(always)]
    fn mix_into<S: Simd>(&mut self, simd: S, tile: &mut Tile, band: usize, background: u32) {
        for buffer in &mut self.buffers {
            buffer.prepare(tile, band);
        }
        let [first, second] = &self.buffers;
        let LayerMix { offset, weights } = self.mix;
        // Where only one layer has marks, the other layer adds a constant to every pixel.
        let offset_with = |other: &LayerBuffer, weight: f32| {
            let [_, unmarked @ ..] = other.background.to_be_bytes();
            [0, 1, 2].map(|channel| offset[channel] + weight * f32::from(unmarked[channel]) / 255.0)
        };
        let only_first = offset_with(second, weights[1]);
        let only_second = offset_with(first, weights[0]);
        for columns in cells_across(tile.columns) {
            match [first.cell(band, columns.start), second.cell(band, columns.start)] {
                [None, None] => tile.fill_cell(columns, background),
                [Some(a), None] => mix(simd, only_first, [(a, weights[0])], tile, columns),
                [None, Some(b)] => mix(simd, only_second, [(b, weights[1])], tile, columns),
                [Some(a), Some(b)] => {
                    mix(simd, offset, [(a, weights[0]), (b, weights[1])], tile, columns)
                }
            }
        }
    }
}

/// Sets one cell of the tile to the mix of the layers, by the formula of [`LayerMix`].
#[inline(always)]
fn mix<S: Simd, const N: usize>(
    simd: S,
    offset: [f32; 3],
    layers: [(CellPixels, f32); N],
    tile: &mut Tile,
    columns: Span,
) {
    let stride = tile.columns.len();
    for column in (0..columns.len()).step_by(S::u32s::LEN) {
        let first = columns.start - tile.columns.start + column;
        let count = S::u32s::LEN.min(columns.len() - column);
        for row in 0..tile.rows.len() {
            let sources = layers.map(|(cell, _)| row * cell.stride + column);
            let mut mixed = S::u32s::splat(simd, OPAQUE);
            for (offset, shift) in offset.into_iter().zip([16, 8, 0]) {
                let mut light = S::f32s::splat(simd, 0.0);
                for ((cell, weight), source) in layers.into_iter().zip(sources) {
                    let bytes = load(simd, cell.pixels, source) >> shift & 255;
                    light += bytes.bitcast::<S::i32s>().to_float::<S::f32s>() * (weight * 255.0);
                }
                let light = (light + offset * 255.0 * 255.0).max(0.0);
                mixed |= to_bytes::<S>(light.sqrt().min(255.0)) << shift;
            }
            let group = &mut tile.pixels[row * stride + first..][..count];
            if count == S::u32s::LEN {
                mixed.store_slice(group);
            } else {
                group.copy_from_slice(&mixed.as_slice()[..count]);
            }
        }
    }
}
