//! A run of columns or rows.

use std::ops::Range;

/// From `start` up to but not including `end`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// The first `count` pixels.
    pub fn first(count: u32) -> Self {
        Self { start: 0, end: count as usize }
    }

    /// The pixels whose centres lie between two positions.
    pub fn between(low: f32, high: f32) -> Self {
        // By way of i32, which the processor converts to in one step.
        let pixel = |position: f32| ((position + 0.5) as i32).max(0) as usize;
        Self { start: pixel(low), end: pixel(high) }
    }

    /// Whether it has no pixels.
    pub fn is_empty(self) -> bool {
        self.end <= self.start
    }

    /// How many pixels it has.
    pub fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// Its pixels, to loop over.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The part that is also in `other`.
    pub fn intersection(self, other: Self) -> Self {
        Self { start: self.start.max(other.start), end: self.end.min(other.end) }
    }
}
