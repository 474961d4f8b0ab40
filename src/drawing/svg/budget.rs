//! A count of work done, so that no file can keep the reader busy for long.

use std::cell::Cell;

/// The steps that are left. A step is some nanoseconds.
#[derive(Debug)]
pub struct Budget(Cell<u64>);

impl Budget {
    pub fn new(steps: u64) -> Self {
        Self(Cell::new(steps))
    }

    /// Takes so many steps, and says whether there are any left.
    pub fn spend(&self, steps: usize) -> bool {
        self.0.set(self.0.get().saturating_sub(steps as u64));
        !self.is_spent()
    }

    /// Once it is, any answer that was found with it may be wrong.
    pub fn is_spent(&self) -> bool {
        self.0.get() == 0
    }
}
