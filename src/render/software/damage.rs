//! Damage tracking: which parts of a picture need painting again.

use super::band::band_count;
use super::simd::MAX_LANES;
use super::span::Span;
use crate::picture::Size;

/// The most cells in a run of damage. Longer runs are split, so that a tile fits the L1 cache.
const MAX_RUN: u32 = 20;

/// The parts of a picture that need painting again.
///
/// Each band is cut into at most 128 cells, with a bit for each. A cell is a whole number of lanes.
#[derive(Clone, Debug, Default)]
pub struct Damage {
    bands: Vec<u128>,
    cell: usize,
    width: u32,
}

impl Damage {
    /// No damage to a picture of this size.
    pub fn none(size: Size) -> Self {
        Self {
            bands: vec![0; band_count(size)],
            cell: size.width.div_ceil(u128::BITS).next_multiple_of(MAX_LANES as u32) as usize,
            width: size.width,
        }
    }

    /// Damage to the whole of a picture of this size.
    pub fn all(size: Size) -> Self {
        Self { bands: vec![u128::MAX; band_count(size)], ..Self::none(size) }
    }

    /// Damages these columns of one band.
    pub fn add(&mut self, band: usize, columns: Span) {
        let first = columns.start / self.cell;
        let last = (columns.end - 1) / self.cell;
        self.bands[band] |= (u128::MAX << first) & (u128::MAX >> (127 - last));
    }

    /// Adds the damage in `other`, which must be for a picture of the same size.
    pub fn include(&mut self, other: &Self) {
        for (own, other) in self.bands.iter_mut().zip(&other.bands) {
            *own |= other;
        }
    }

    /// Each band and run of columns to paint.
    pub fn spans(&self) -> Vec<(usize, Span)> {
        let mut spans = Vec::new();
        for (band, &cells) in self.bands.iter().enumerate() {
            let gap_at = |cell: u32| cells.unbounded_shr(cell).trailing_zeros();
            let mut end = 0;
            while gap_at(end) < u128::BITS {
                let start = end + gap_at(end);
                end = start;
                while gap_at(end) == 0 && end - start < MAX_RUN {
                    end += 1;
                }
                let columns =
                    Span { start: start as usize * self.cell, end: end as usize * self.cell };
                let columns = columns.intersection(Span::first(self.width));
                if !columns.is_empty() {
                    spans.push((band, columns));
                }
            }
        }
        spans
    }
}
