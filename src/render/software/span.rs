//! A run of columns or rows.

use std::ops::Range;

/// A run of columns or rows, from `start` up to but not including `end`.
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
        // Casting through i32 takes the processor a single step.
        let pixel = |position: f32| ((position + 0.5) as i32).max(0) as usize;
        Self { start: pixel(low), end: pixel(high) }
    }

    /// Whether the span has no pixels.
    pub fn is_empty(self) -> bool {
        self.end <= self.start
    }

    /// The number of pixels in the span.
    pub fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// The span as a range, to loop over.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The part of the span that is also in `other`.
    pub fn intersection(self, other: Self) -> Self {
        Self { start: self.start.max(other.start), end: self.end.min(other.end) }
    }
}
