//! What is true on each side of a line.

/// The answer to one question, such as "is it inside the fill?", on each side of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sides {
    /// The side that the line's normal points to.
    pub front: bool,
    pub back: bool,
}

impl Sides {
    pub const NEITHER: Self = Self { front: false, back: false };

    pub fn both(self) -> bool {
        self.front && self.back
    }

    pub fn either(self) -> bool {
        self.front || self.back
    }

    pub fn only_one(self) -> bool {
        self.front != self.back
    }

    /// The sides that are true in this answer or in the other.
    pub fn union(self, other: Self) -> Self {
        Self { front: self.front || other.front, back: self.back || other.back }
    }
}
