//! The pixels of one static layer.

use super::band::{BAND_HEIGHT, band_count, rows_of};
use super::damage::{CELL_WIDTH, Damage};
use super::shapes::Shapes;
use super::span::Span;
use super::tile::{Tile, copy_cell_row, pack};
use crate::picture::{LayerUpdate, Size, font};

const MAX_UNSTORED_AGE: u32 = 8;

/// The pixels of one cell.
type Block = [[u32; CELL_WIDTH]; BAND_HEIGHT];

/// One layer, which is stored only in the cells where it has marks.
#[derive(Default)]
pub struct LayerBuffer {
    /// The blocks of each band, from left to right.
    blocks: Vec<Vec<Option<Box<Block>>>>,
    /// The pixel value wherever there are no marks.
    pub background: u32,
    /// The cells that have marks.
    pub marked: Damage,
    /// The last batch of marks.
    shapes: Shapes,
    /// Whether the layer is `shapes` alone, and has no blocks. Strings that move or shine are soon
    /// replaced, so a small layer is not stored until it grows or has lasted some frames.
    is_unstored: bool,
    /// The frames that the layer has lasted.
    age: u32,
    tile: Tile,
}

/// The pixels of a layer in one cell.
#[derive(Clone, Copy)]
pub struct CellPixels<'a> {
    pub pixels: &'a [u32],
    /// The distance from one row to the next.
    pub stride: usize,
}

impl LayerBuffer {
    /// Takes the layer's new marks, and adds their area to `damage`.
    pub fn update(&mut self, update: &LayerUpdate, size: Size, damage: &mut Damage) {
        self.age = self.age.saturating_add(1);
        if update.needs_clearing() {
            self.blocks.clear();
            self.background = pack(update.layer.background.bytes());
            self.marked = Damage::none(size);
            self.is_unstored = update.batches().len() == 1;
            self.age = 0;
        } else if self.is_unstored && (update.batches().len() > 0 || self.age > MAX_UNSTORED_AGE) {
            self.store_shapes(&self.marked.clone(), size);
            self.is_unstored = false;
        }
        for batch in update.batches() {
            self.shapes.rebuild(batch, size, &mut font::Cache::default());
            let fresh = self.shapes.extent(size);
            self.marked.include(&fresh);
            damage.include(&fresh);
            if !self.is_unstored {
                self.store_shapes(&fresh, size);
            }
        }
    }

    /// Gets ready to give the [cells](Self::cell) under this tile.
    #[inline(always)]
    pub fn prepare(&mut self, tile: &Tile, band: usize) {
        let is_marked = |cell: Span| self.marked.contains(band, cell.start);
        if self.is_unstored && cells_across(tile.columns).any(is_marked) {
            self.tile.move_to(tile.columns, tile.rows);
            self.tile.fill(self.background);
            self.tile.draw(&self.shapes, band);
        }
    }

    /// The pixels of the cell that starts at this column, if the cell has marks.
    #[inline(always)]
    pub fn cell(&self, band: usize, column: usize) -> Option<CellPixels<'_>> {
        if !self.is_unstored {
            let block = self.blocks.get(band)?[column / CELL_WIDTH].as_ref()?;
            return Some(CellPixels { pixels: block.as_flattened(), stride: CELL_WIDTH });
        }
        let Tile { pixels, columns, .. } = &self.tile;
        let pixels = || &pixels[column - columns.start..];
        let cell = || CellPixels { pixels: pixels(), stride: columns.len() };
        self.marked.contains(band, column).then(cell)
    }

    /// Paints the last batch of marks, which covers `extent`, into the blocks.
    fn store_shapes(&mut self, extent: &Damage, size: Size) {
        let Self { blocks, tile, shapes, background, .. } = self;
        let across = (size.width as usize).div_ceil(CELL_WIDTH);
        blocks.resize_with(band_count(size), || vec![None; across]);
        for (band, columns) in extent.spans() {
            tile.move_to(columns, rows_of(band, size));
            for cell in cells_across(columns) {
                let block = blocks[band][cell.start / CELL_WIDTH]
                    .get_or_insert_with(|| Box::new([[*background; CELL_WIDTH]; BAND_HEIGHT]));
                for (pixels, row) in tile.rows_within(cell).zip(block.iter()) {
                    copy_cell_row(row, pixels);
                }
            }
            tile.draw(shapes, band);
            for cell in cells_across(columns) {
                let Some(block) = &mut blocks[band][cell.start / CELL_WIDTH] else { continue };
                for (pixels, row) in tile.rows_within(cell).zip(block.iter_mut()) {
                    copy_cell_row(pixels, row);
                }
            }
        }
    }
}

/// The columns of each cell in a run of cells.
pub fn cells_across(columns: Span) -> impl Iterator<Item = Span> {
    let cell = move |start| Span { start, end: columns.end.min(start + CELL_WIDTH) };
    columns.range().step_by(CELL_WIDTH).map(cell)
}
