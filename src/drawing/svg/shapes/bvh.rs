//! A bounding volume hierarchy, for finding the boxes that touch an area.

use std::collections::BinaryHeap;
use std::ops::Range;

use kurbo::Rect;

use crate::drawing::svg::check::Budget;

const LEAF_SIZE: usize = 8;

/// A tree of the bounding boxes of items, which are identified by index.
pub struct Bvh {
    /// The items' indices, ordered so that each node's items are contiguous.
    items: Vec<u32>,
    /// The tree's nodes, with the root last.
    nodes: Vec<Branch>,
}

struct Branch {
    bounds: Rect,
    items: Range<u32>,
    /// The greatest of the items' indices.
    greatest: u32,
    children: Option<[u32; 2]>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Waiting {
    Branch(u32),
    Item,
}

impl Bvh {
    /// Arranges the items, whose boxes `bounds` gives.
    pub fn new(items: Vec<u32>, bounds: impl Fn(usize) -> Rect) -> Self {
        let mut bvh = Self { items, nodes: Vec::new() };
        if !bvh.items.is_empty() {
            bvh.build(0..bvh.items.len(), &bounds);
        }
        bvh
    }

    /// Visits each item whose box may touch `area`.
    pub fn visit(&self, area: Rect, budget: &Budget, mut visitor: impl FnMut(usize)) {
        // The tree is balanced, so no more than 32 branches can be waiting.
        let mut waiting = [self.nodes.len().wrapping_sub(1) as u32; 32];
        let mut count = self.nodes.len().min(1);
        while count > 0 {
            count -= 1;
            let branch = &self.nodes[waiting[count] as usize];
            if !branch.bounds.overlaps(area) || !budget.spend(3) {
                continue;
            }
            if let Some(children) = branch.children {
                waiting[count..count + 2].copy_from_slice(&children);
                count += 2;
            } else {
                for &item in self.items_of(branch) {
                    visitor(item as usize);
                }
            }
        }
    }

    /// The items whose boxes may touch `area`, from the greatest index down to `least`.
    pub fn descending(
        &self,
        area: Rect,
        least: usize,
        budget: &Budget,
    ) -> impl Iterator<Item = usize> {
        let mut waiting = BinaryHeap::new();
        if let Some(root) = self.nodes.len().checked_sub(1) {
            waiting.push((u32::MAX, Waiting::Branch(root as u32)));
        }
        std::iter::from_fn(move || {
            while let Some((greatest, next)) = waiting.pop()
                && budget.spend(4)
            {
                let Waiting::Branch(index) = next else { return Some(greatest as usize) };
                let branch = &self.nodes[index as usize];
                if branch.children.is_none() {
                    let wanted = self.items_of(branch).iter().filter(|&&at| at as usize >= least);
                    waiting.extend(wanted.map(|&item| (item, Waiting::Item)));
                }
                for child in branch.children.into_iter().flatten() {
                    let Branch { bounds, greatest, .. } = self.nodes[child as usize];
                    if bounds.overlaps(area) && greatest as usize >= least {
                        waiting.push((greatest, Waiting::Branch(child)));
                    }
                }
            }
            None
        })
    }

    fn items_of(&self, branch: &Branch) -> &[u32] {
        &self.items[branch.items.start as usize..branch.items.end as usize]
    }

    fn build(&mut self, range: Range<usize>, bounds_of: &impl Fn(usize) -> Rect) -> u32 {
        let items = &mut self.items[range.clone()];
        let mut bounds = bounds_of(items[0] as usize);
        let mut greatest = 0;
        for &item in items.iter() {
            bounds = bounds.union(bounds_of(item as usize));
            greatest = greatest.max(item);
        }
        let mut children = None;
        if items.len() > LEAF_SIZE {
            let place = |item: &u32| {
                let centre = bounds_of(*item as usize).center();
                if bounds.width() > bounds.height() { centre.x } else { centre.y }
            };
            let half = items.len() / 2;
            items.select_nth_unstable_by(half, |a, b| place(a).total_cmp(&place(b)));
            let middle = range.start + half;
            let halves = [range.start..middle, middle..range.end];
            children = Some(halves.map(|part| self.build(part, bounds_of)));
        }
        let items = range.start as u32..range.end as u32;
        self.nodes.push(Branch { bounds, items, greatest, children });
        self.nodes.len() as u32 - 1
    }
}
