//! A count of work done, so that no file can keep the reader busy for long.

use std::cell::Cell;

/// The steps that are left, each of which stands for a few nanoseconds of work. Counting steps
/// instead of time makes a file give the same drawing on every machine.
#[derive(Debug)]
pub struct Budget(Cell<u64>);

impl Budget {
    pub fn new(steps: u64) -> Self {
        Self(Cell::new(steps))
    }

    /// Spends `steps`, and returns whether any are left.
    pub fn spend(&self, steps: usize) -> bool {
        self.0.set(self.0.get().saturating_sub(steps as u64));
        !self.is_spent()
    }

    /// Adds `steps`, unless the budget has already run out.
    pub fn earn(&self, steps: u64) {
        if !self.is_spent() {
            self.0.set(self.0.get() + steps);
        }
    }

    /// Whether no steps are left, in which case any result found with this budget may be wrong.
    pub fn is_spent(&self) -> bool {
        self.0.get() == 0
    }
}
