//! The picture's static layers, kept as pixels so that each of their marks is painted only once.

use bytemuck::cast;
use wide::{f32x4, i32x4};

use super::capsule::LANES;
use super::damage::Damage;
use super::shapes::Shapes;
use super::span::Span;
use super::tile::{Tile, pack};
use super::{BAND_HEIGHT, band_count, rows_of};
use crate::picture::{LayerCache, LayerMix, LayerUpdate, MAX_STATIC_LAYERS, Picture, Size, font};

/// A layer is kept in blocks a band high and this wide, and only where it has marks.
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
    /// The pixel wherever there is no block.
    background: u32,
    /// Where there are marks.
    marked: Damage,
}

impl StaticLayers {
    /// Catches up with the picture, and adds to `damage` what looks different for it.
    pub fn update(&mut self, picture: &Picture, tile: &mut Tile, damage: &mut Damage) {
        if self.size != Some(picture.size) {
            *self = Self { size: Some(picture.size), ..Self::default() };
        }
        let updates = self.cache.update(picture);
        let old_weights = self.mix.weights;
        self.mix = self.cache.mix(picture);
        for (index, (buffer, update)) in self.buffers.iter_mut().zip(updates).enumerate() {
            let is_kept = update.as_ref().is_some_and(|update| !update.starts_afresh());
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
        let [first, second] = &self.buffers;
        if first.bands.is_empty() && second.bands.is_empty() {
            return tile.fill(background);
        }
        for (index, columns) in blocks_across(tile.columns) {
            match [first.block(band, index), second.block(band, index)] {
                [None, None] => {
                    for pixels in tile.rows_within(columns) {
                        pixels.fill(background);
                    }
                }
                [Some(only), None] => Mixer::of_one(self.mix, 0, second).mix([only], tile, columns),
                [None, Some(only)] => Mixer::of_one(self.mix, 1, first).mix([only], tile, columns),
                [Some(a), Some(b)] => {
                    Mixer::new(self.mix.offset, self.mix.weights).mix([a, b], tile, columns)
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
        if update.starts_afresh() {
            let across = (size.width as usize).div_ceil(BLOCK_WIDTH);
            *self = Self {
                bands: vec![vec![None; across]; band_count(size)],
                background: pack(update.layer.background.bytes()),
                marked: Damage::none(size),
            };
        }
        for batch in update.batches() {
            shapes.rebuild(batch, size, &mut font::Cache::default());
            let mut fresh = Damage::none(size);
            shapes.damage_changes(&Shapes::default(), &mut fresh);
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
                pixels.copy_from_slice(&row[columns.start % BLOCK_WIDTH..][..columns.len()]);
            }
        }
    }

    fn store(&mut self, tile: &mut Tile, band: usize) {
        for (index, columns) in blocks_across(tile.columns) {
            let block = self.bands[band][index]
                .get_or_insert_with(|| Box::new([[self.background; BLOCK_WIDTH]; BAND_HEIGHT]));
            for (pixels, row) in tile.rows_within(columns).zip(block.iter_mut()) {
                row[columns.start % BLOCK_WIDTH..][..columns.len()].copy_from_slice(pixels);
            }
        }
    }
}

/// The index of each block that these columns cross, and the columns that lie in it.
fn blocks_across(columns: Span) -> impl Iterator<Item = (usize, Span)> {
    (columns.start / BLOCK_WIDTH..columns.end.div_ceil(BLOCK_WIDTH)).map(move |index| {
        let block = Span { start: index * BLOCK_WIDTH, end: (index + 1) * BLOCK_WIDTH };
        (index, block.intersection(columns))
    })
}

/// A [`LayerMix`] of `N` layers, scaled to work on bytes.
struct Mixer<const N: usize> {
    offset: [f32x4; 3],
    weights: [f32x4; N],
}

impl Mixer<1> {
    /// For where only layer `index` has marks, and `other` has its background.
    fn of_one(mix: LayerMix, index: usize, other: &LayerBuffer) -> Self {
        let [_, unmarked @ ..] = other.background.to_be_bytes();
        let offset = [0, 1, 2].map(|channel| {
            mix.offset[channel] + mix.weights[1 - index] * f32::from(unmarked[channel]) / 255.0
        });
        Self::new(offset, [mix.weights[index]])
    }
}

impl<const N: usize> Mixer<N> {
    fn new(offset: [f32; 3], weights: [f32; N]) -> Self {
        Self {
            offset: offset.map(|offset| f32x4::splat(offset * 255.0 * 255.0)),
            weights: weights.map(|weight| f32x4::splat(weight * 255.0)),
        }
    }

    /// Sets these columns of the tile to the mix of the blocks.
    fn mix(&self, blocks: [&Block; N], tile: &mut Tile, columns: Span) {
        let start = columns.start % BLOCK_WIDTH;
        for (row, pixels) in tile.rows_within(columns).enumerate() {
            let sources = blocks.map(|block| &block[row][start..][..pixels.len()]);
            let (groups, rest) = pixels.as_chunks_mut();
            for (index, group) in groups.iter_mut().enumerate() {
                *group = self.pixels(sources.map(|source| source.as_chunks().0[index]));
            }
            for (index, pixel) in rest.iter_mut().enumerate() {
                *pixel = self
                    .pixels(sources.map(|source| [source[groups.len() * LANES + index]; LANES]))[0];
            }
        }
    }

    /// The window's shader has the same formula.
    #[inline]
    fn pixels(&self, layers: [[u32; LANES]; N]) -> [u32; LANES] {
        let channel = |channel: usize, shift: i32| {
            let mut light = f32x4::ZERO;
            for (pixels, weight) in layers.into_iter().zip(self.weights) {
                let bytes = cast::<_, i32x4>(pixels) >> shift & i32x4::splat(255);
                light += bytes.round_float() * weight;
            }
            let light = (light + self.offset[channel]).fast_max(f32x4::ZERO);
            light.sqrt().fast_min(f32x4::splat(255.0)).fast_round_int() << shift
        };
        cast(i32x4::splat(255 << 24) | channel(0, 16) | channel(1, 8) | channel(2, 0))
    }
}
