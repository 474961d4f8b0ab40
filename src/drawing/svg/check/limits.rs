//! The limits on the size of an SVG file, each with the words of its refusal.

use anyhow::{Error, Result, anyhow};

use crate::drawing::MAX_STROKES;

/// The levels of elements, as they are written.
pub const NESTING: Limit = Limit::count(256, "its elements are nested too deeply");
/// The levels of elements, once every `use` is replaced by what it names.
pub const USE_NESTING: Limit = Limit::count(512, "its <use> elements are nested too deeply");
/// The XML nodes, as they are written.
pub const NODES: Limit = Limit::count(1_200_000, "it has too many elements, texts and comments");
/// The attributes of all elements, as they are written.
pub const ATTRIBUTES: Limit = Limit::count(1_500_000, "it has too many attributes");
/// The attributes of one element. The XML parser compares every pair of them.
pub const OWN_ATTRIBUTES: Limit = Limit::count(256, "an element in it has too many attributes");

/// The bytes that entities add to the text.
pub const ENTITY_BYTES: Limit = Limit::megabytes(64, "its entities expand too far");
/// The entities times the references to them. The XML parser searches every entity for each one.
pub const ENTITY_LOOKUPS: Limit =
    Limit::count(100_000_000, "its entities, times their uses, are too many");

/// The elements, once every `use` is replaced by what it names.
pub const EXPANDED_ELEMENTS: Limit = Limit::count(500_000, "it expands to too many elements");
/// The attributes, once every `use` is replaced by what it names.
pub const EXPANDED_ATTRIBUTES: Limit =
    Limit::count(ATTRIBUTES.most, "it expands to too many attributes");
/// The bytes of the plain document, and of its attributes once every `use` is replaced.
pub const EXPANDED_BYTES: Limit = Limit::megabytes(64, "it expands too far");
/// The elements with a gradient, a mask or a filter. usvg compares every pair of them.
pub const EFFECTS: Limit = Limit::count(30_000, "it has too many gradients, masks and filters");

/// The segments, before anything is cut away.
pub const SEGMENTS: Limit =
    Limit::count(MAX_STROKES, "it has too many segments, those that are hidden included");
/// The strokes of the finished drawing.
pub const STROKES: Limit = Limit::count(MAX_STROKES, "it has too many segments");

/// The most that a file may have of something.
pub struct Limit {
    pub most: usize,
    unit: Unit,
    complaint: &'static str,
}

enum Unit {
    Items,
    Bytes,
}

impl Limit {
    const fn count(most: usize, complaint: &'static str) -> Self {
        Self { most, unit: Unit::Items, complaint }
    }

    const fn megabytes(most: usize, complaint: &'static str) -> Self {
        Self { most: most << 20, unit: Unit::Bytes, complaint }
    }

    /// Fails if the amount is over the limit.
    pub fn check(&self, amount: usize) -> Result<()> {
        if amount > self.most { Err(self.refusal()) } else { Ok(()) }
    }

    /// The error for a file that is over the limit.
    pub fn refusal(&self) -> Error {
        match self.unit {
            Unit::Items => anyhow!("{}: the limit is {}", self.complaint, self.most),
            Unit::Bytes => anyhow!("{}: the limit is {} MB", self.complaint, self.most >> 20),
        }
    }
}
