//! Naming the points of the construction.

use crate::support::slices::wrapping_index;

/// One point of one layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PyramidNode {
    pub depth: usize,
    pub index: usize,
}

impl PyramidNode {
    /// Every node of a construction, in reading order.
    pub fn all(degree: usize) -> impl Iterator<Item = Self> {
        (0..=degree)
            .flat_map(move |depth| (0..=degree - depth).map(move |index| Self { depth, index }))
    }

    /// The node `step` places after `from`, skipping control points. `None` follows the last node.
    pub fn walk(from: Option<Self>, step: isize, degree: usize) -> Option<Self> {
        let mut stops = vec![None];
        stops.extend(Self::all(degree).filter(|node| node.depth > 0).map(Some));
        let index = stops.iter().position(|&stop| stop == from).unwrap_or(0);
        stops[wrapping_index(index, step, stops.len())]
    }

    /// The two nodes that this node is interpolated between. A control point has none.
    pub fn parents(self) -> Option<[Self; 2]> {
        let depth = self.depth.checked_sub(1)?;
        Some([self.index, self.index + 1].map(|index| Self { depth, index }))
    }
}
