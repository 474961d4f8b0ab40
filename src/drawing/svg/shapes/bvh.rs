//! A bounding volume hierarchy, for finding the boxes that touch a region.

use std::collections::BinaryHeap;
use std::ops::Range;

use kurbo::Rect;

use crate::drawing::svg::check::Budget;

/// The most items in a leaf.
const LEAF_SIZE: usize = 8;
/// The budget steps for entering one node in [`Bvh::visit`].
const VISIT_STEPS: usize = 3;
/// The budget steps for taking one entry from the queue in [`Bvh::descending`].
const QUEUE_STEPS: usize = 4;

/// A balanced binary tree of the boxes of items. An item is an index into the caller's own list.
///
/// Indices are stored in 32 bits, since there may be millions of them.
pub struct Bvh {
    /// The items, ordered so that those of each leaf are next to one another.
    items: Vec<u32>,
    nodes: Vec<Node>,
    /// There is no root if there are no items.
    root: Option<NodeIndex>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct NodeIndex(u32);

struct Node {
    bounds: Rect,
    greatest_item: u32,
    contents: Contents,
}

enum Contents {
    /// The places in [`Bvh::items`] of a leaf's items.
    Items(Range<u32>),
    Children([NodeIndex; 2]),
}

/// An entry in the queue of a descending search. The entry with the greatest item is taken first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Queued {
    greatest_item: u32,
    /// The node that holds the item, or `None` if the entry is the item itself.
    node: Option<NodeIndex>,
}

/// The iterator that [`Bvh::descending`] returns.
struct Descending<'a> {
    bvh: &'a Bvh,
    region: Rect,
    least_item: u32,
    budget: &'a Budget,
    queue: BinaryHeap<Queued>,
}

impl Bvh {
    /// Arranges the items by their boxes.
    pub fn new(items: impl Iterator<Item = usize>, bounds_of: impl Fn(usize) -> Rect) -> Self {
        let items: Vec<u32> = items.map(|item| item as u32).collect();
        let count = items.len();
        let mut bvh = Self { items, nodes: Vec::new(), root: None };
        if count > 0 {
            bvh.root = Some(bvh.build(0..count, &|item| bounds_of(item as usize)));
        }
        bvh
    }

    /// Visits each item whose box may touch the region, for as long as the budget lasts.
    pub fn visit(&self, region: Rect, budget: &Budget, mut visitor: impl FnMut(usize)) {
        if let Some(root) = self.root {
            self.visit_node(root, region, budget, &mut visitor);
        }
    }

    /// The items whose boxes may touch the region, from the greatest down to `least_item`. The
    /// search is lazy, so a caller that stops early pays only for what it takes.
    pub fn descending<'a>(
        &'a self,
        region: Rect,
        least_item: usize,
        budget: &'a Budget,
    ) -> impl Iterator<Item = usize> {
        let mut queue = BinaryHeap::new();
        if let Some(root) = self.root {
            queue.push(Queued { greatest_item: self.node(root).greatest_item, node: Some(root) });
        }
        Descending { bvh: self, region, least_item: least_item as u32, budget, queue }
    }

    fn visit_node(
        &self,
        index: NodeIndex,
        region: Rect,
        budget: &Budget,
        visitor: &mut impl FnMut(usize),
    ) {
        let node = self.node(index);
        if !node.bounds.overlaps(region) || !budget.spend(VISIT_STEPS) {
            return;
        }
        match &node.contents {
            Contents::Items(places) => {
                for &item in self.items_at(places) {
                    visitor(item as usize);
                }
            }
            Contents::Children([lower, upper]) => {
                self.visit_node(*upper, region, budget, visitor);
                self.visit_node(*lower, region, budget, visitor);
            }
        }
    }

    fn node(&self, index: NodeIndex) -> &Node {
        &self.nodes[index.0 as usize]
    }

    fn items_at(&self, places: &Range<u32>) -> &[u32] {
        &self.items[places.start as usize..places.end as usize]
    }

    /// Adds the nodes for the items at these places, and returns the top one.
    fn build(&mut self, places: Range<usize>, bounds_of: &impl Fn(u32) -> Rect) -> NodeIndex {
        let items = &mut self.items[places.clone()];
        let mut bounds = bounds_of(items[0]);
        let mut greatest_item = items[0];
        for &item in &items[1..] {
            bounds = bounds.union(bounds_of(item));
            greatest_item = greatest_item.max(item);
        }
        let contents = if items.len() <= LEAF_SIZE {
            Contents::Items(places.start as u32..places.end as u32)
        } else {
            // The items are split at the median of their centres, along the box's longer side.
            let position = |item: u32| {
                let centre = bounds_of(item).center();
                if bounds.width() > bounds.height() { centre.x } else { centre.y }
            };
            let half = items.len() / 2;
            items.select_nth_unstable_by(half, |&a, &b| position(a).total_cmp(&position(b)));
            let middle = places.start + half;
            let lower = self.build(places.start..middle, bounds_of);
            let upper = self.build(middle..places.end, bounds_of);
            Contents::Children([lower, upper])
        };
        let index = NodeIndex(self.nodes.len() as u32);
        self.nodes.push(Node { bounds, greatest_item, contents });
        index
    }
}

impl Descending<'_> {
    /// Queues those of a node's contents that the search is for.
    fn open(&mut self, index: NodeIndex) {
        match &self.bvh.node(index).contents {
            Contents::Items(places) => {
                for &item in self.bvh.items_at(places) {
                    if item >= self.least_item {
                        self.queue.push(Queued { greatest_item: item, node: None });
                    }
                }
            }
            Contents::Children(children) => {
                for &child in children {
                    let &Node { bounds, greatest_item, .. } = self.bvh.node(child);
                    if bounds.overlaps(self.region) && greatest_item >= self.least_item {
                        self.queue.push(Queued { greatest_item, node: Some(child) });
                    }
                }
            }
        }
    }
}

impl Iterator for Descending<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        loop {
            let entry = self.queue.pop()?;
            if !self.budget.spend(QUEUE_STEPS) {
                return None;
            }
            match entry.node {
                Some(index) => self.open(index),
                None => return Some(entry.greatest_item as usize),
            }
        }
    }
}
