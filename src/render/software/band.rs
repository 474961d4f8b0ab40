//! Bands: the strips of rows in which a picture is painted.

use super::span::Span;
use crate::picture::Size;

/// The rows in a band.
pub const BAND_HEIGHT: usize = 32;

/// How many bands a picture of this size has.
pub fn band_count(size: Size) -> usize {
    (size.height as usize).div_ceil(BAND_HEIGHT)
}

/// The rows of the band at this index.
pub fn rows_of(band: usize, size: Size) -> Span {
    Span { start: band * BAND_HEIGHT, end: (band + 1) * BAND_HEIGHT }
        .intersection(Span::first(size.height))
}
