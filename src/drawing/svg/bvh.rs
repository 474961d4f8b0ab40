//! A bounding volume hierarchy, for finding the boxes that touch an area.

use std::collections::BinaryHeap;
use std::ops::Range;

use kurbo::Rect;

use super::budget::Budget;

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
    /// The least of the items' indices, and the greatest.
    span: [u32; 2],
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
    pub fn visit(&self, area: Rect, budget: &Budget, visitor: &mut impl FnMut(usize)) {
        if let Some(root) = self.nodes.last() {
            self.visit_under(root, area, budget, visitor);
        }
    }

    /// The items in `range` whose boxes may touch `area`, from the greatest index to the least.
    pub fn descending(
        &self,
        area: Rect,
        range: Range<usize>,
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
                let Some(children) = branch.children else {
                    let is_wanted = |item: &&u32| range.contains(&(**item as usize));
                    let wanted = self.items_of(branch).iter().filter(is_wanted);
                    waiting.extend(wanted.map(|&item| (item, Waiting::Item)));
                    continue;
                };
                for child in children {
                    let Branch { bounds, span: [least, greatest], .. } = self.nodes[child as usize];
                    let is_in_range =
                        (least as usize) < range.end && greatest as usize >= range.start;
                    if bounds.overlaps(area) && is_in_range {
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

    fn visit_under(
        &self,
        branch: &Branch,
        area: Rect,
        budget: &Budget,
        visitor: &mut impl FnMut(usize),
    ) {
        if !branch.bounds.overlaps(area) || !budget.spend(3) {
            return;
        }
        for child in branch.children.into_iter().flatten() {
            self.visit_under(&self.nodes[child as usize], area, budget, visitor);
        }
        if branch.children.is_none() {
            for &item in self.items_of(branch) {
                visitor(item as usize);
            }
        }
    }

    fn build(&mut self, range: Range<usize>, bounds_of: &impl Fn(usize) -> Rect) -> u32 {
        let items = &mut self.items[range.clone()];
        let mut bounds = bounds_of(items[0] as usize);
        let mut span = [items[0]; 2];
        for &item in items.iter() {
            bounds = bounds.union(bounds_of(item as usize));
            span = [span[0].min(item), span[1].max(item)];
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
        self.nodes.push(Branch { bounds, items, span, children });
        self.nodes.len() as u32 - 1
    }
}
