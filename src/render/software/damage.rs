//! Damage tracking: which parts of a picture need painting again.

use super::band::{band_count, rows_of};
use super::simd::MAX_LANES;
use super::span::Span;
use crate::picture::Size;

/// The width of a cell: a whole number of SIMD vectors, and one line of the processor's cache.
pub const CELL_WIDTH: usize = MAX_LANES;
/// The most cells in a run of damage. Longer runs are split, so that a tile stays in the cache.
const MAX_RUN: usize = 20;
const WORD: usize = u64::BITS as usize;

/// The parts of a picture that need painting again. Each band is cut into cells.
#[derive(Clone, Debug)]
pub struct Damage {
    size: Size,
    /// A bit for each cell. Each band begins a new word.
    words: Vec<u64>,
}

impl Default for Damage {
    fn default() -> Self {
        Self::none(Size::new(0, 0))
    }
}

impl Damage {
    /// No damage to a picture of this size.
    pub fn none(size: Size) -> Self {
        Self { size, words: vec![0; words_across(size) * band_count(size)] }
    }

    /// Damage to the whole of a picture of this size.
    pub fn all(size: Size) -> Self {
        let mut damage = Self::none(size);
        for band in 0..band_count(size) {
            damage.add(band, Span::first(size.width));
        }
        damage
    }

    /// Whether nothing is damaged.
    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// Damages these columns of one band.
    pub fn add(&mut self, band: usize, columns: Span) {
        let words = &mut self.words[band * words_across(self.size)..];
        for cell in columns.start / CELL_WIDTH..columns.end.div_ceil(CELL_WIDTH) {
            words[cell / WORD] |= 1 << (cell % WORD);
        }
    }

    /// Whether the cell that holds this column of a band is damaged.
    pub fn contains(&self, band: usize, column: usize) -> bool {
        let cell = column / CELL_WIDTH;
        let word = self.words.get(band * words_across(self.size) + cell / WORD);
        word.is_some_and(|word| word >> (cell % WORD) & 1 == 1)
    }

    /// Adds the damage in `other`, which must be for a picture of the same size.
    pub fn include(&mut self, other: &Self) {
        for (own, other) in self.words.iter_mut().zip(&other.words) {
            *own |= other;
        }
    }

    /// Takes away the damage in `other`, which must be for a picture of the same size.
    #[cfg(target_os = "linux")]
    pub fn exclude(&mut self, other: &Self) {
        for (own, other) in self.words.iter_mut().zip(&other.words) {
            *own &= !other;
        }
    }

    /// Each band and run of columns to paint.
    pub fn spans(&self) -> Vec<(usize, Span)> {
        let across = words_across(self.size);
        let mut spans: Vec<(usize, Span)> = Vec::new();
        for (index, mut word) in self.words.iter().copied().enumerate() {
            let band = index / across;
            while word != 0 {
                let start = (index % across * WORD + word.trailing_zeros() as usize) * CELL_WIDTH;
                let end = (start + CELL_WIDTH).min(self.size.width as usize);
                word &= word - 1;
                match spans.last_mut() {
                    Some((last_band, run))
                        if (*last_band, run.end) == (band, start)
                            && run.len() < MAX_RUN * CELL_WIDTH =>
                    {
                        run.end = end;
                    }
                    _ => spans.push((band, Span { start, end })),
                }
            }
        }
        spans
    }

    /// The columns and the rows of each run.
    #[cfg(target_os = "linux")]
    pub fn rectangles(&self) -> impl Iterator<Item = [Span; 2]> {
        self.spans().into_iter().map(|(band, columns)| [columns, rows_of(band, self.size)])
    }
}

fn words_across(size: Size) -> usize {
    (size.width as usize).div_ceil(CELL_WIDTH * WORD)
}
