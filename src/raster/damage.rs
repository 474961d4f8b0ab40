//! Which parts of a picture need painting again.

use super::band_count;
use super::span::Span;
use crate::picture::Size;

/// A run of fewer sound cells than this costs less to paint than to go round.
const WORTH_SKIPPING: u32 = 3;

/// Each band is cut into at most 128 cells, with a bit for each.
#[derive(Clone, Debug, Default)]
pub struct Damage {
    bands: Vec<u128>,
    cell: usize,
    width: u32,
}

impl Damage {
    pub fn none(size: Size) -> Self {
        Self {
            bands: vec![0; band_count(size)],
            cell: size.width.div_ceil(u128::BITS).max(16) as usize,
            width: size.width,
        }
    }

    pub fn all(size: Size) -> Self {
        Self { bands: vec![u128::MAX; band_count(size)], ..Self::none(size) }
    }

    pub fn add(&mut self, band: usize, columns: Span) {
        let first = columns.start / self.cell;
        let last = (columns.end - 1) / self.cell;
        self.bands[band] |= (u128::MAX << first) & (u128::MAX >> (127 - last));
    }

    /// Adds the damage to another picture of the same size.
    pub fn include(&mut self, other: &Self) {
        for (own, other) in self.bands.iter_mut().zip(&other.bands) {
            *own |= other;
        }
    }

    /// Each band and run of columns to paint.
    pub fn spans(&self) -> impl Iterator<Item = (usize, Span)> {
        self.bands.iter().enumerate().flat_map(move |(band, &cells)| {
            let from = move |cell: u32| cells.unbounded_shr(cell);
            let mut end = 0;
            std::iter::from_fn(move || {
                let start = (from(end) != 0).then(|| end + from(end).trailing_zeros())?;
                end = start;
                while from(end).trailing_zeros() < WORTH_SKIPPING {
                    end += 1;
                }
                let columns =
                    Span { start: start as usize * self.cell, end: end as usize * self.cell };
                Some((band, columns.within(Span::first(self.width))))
                    .filter(|(_, columns)| !columns.is_empty())
            })
        })
    }
}
