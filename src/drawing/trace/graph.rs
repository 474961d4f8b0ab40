//! A skeleton as a graph: its junctions and ends, and the branches between them.

use std::collections::HashMap;

use super::grid::Grid;
use super::mask::Mask;
use crate::curve::Point;
use crate::geometry::polyline_length;

/// A junction, a free end or a lone dot.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub centre: Point,
    /// The distance from the centre within which the meeting lines distort the skeleton.
    pub radius: f64,
}

#[derive(Clone, Debug)]
pub struct Branch {
    /// The nodes at the branch's first and last points.
    pub nodes: [usize; 2],
    pub points: Vec<Point>,
}

/// One end of a branch: its index, and 0 for the first point or 1 for the last.
pub type BranchEnd = (usize, usize);

#[derive(Debug, Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub branches: Vec<Branch>,
    /// Nodes that never had a branch, or lost all to pruning.
    pub dots: Vec<usize>,
}

impl Branch {
    /// The branch's points, starting from the end `side`.
    pub fn points_from(&self, side: usize) -> Vec<Point> {
        let mut points = self.points.clone();
        if side == 1 {
            points.reverse();
        }
        points
    }

    /// The branch's length in pixels.
    pub fn length(&self) -> f64 {
        polyline_length(&self.points)
    }
}

impl Graph {
    /// The graph of a skeleton, with the distance field of the ink that it came from.
    pub fn new(skeleton: &Mask, distance_field: &Grid<f32>) -> Self {
        let linked = |cell: usize| {
            skeleton.neighbours(cell).into_iter().filter(|&neighbour| skeleton.cells[neighbour])
        };
        let cells = skeleton.set_cells();
        let mut is_node = skeleton.map(|_| false);
        for &cell in &cells {
            is_node.cells[cell] = linked(cell).count() != 2;
        }
        // A ring has no end or junction to start from, so its top cell becomes a node.
        for ring in skeleton.regions(true).collect::<Vec<_>>() {
            if !ring.iter().any(|&cell| is_node.cells[cell]) {
                is_node.cells[ring[0]] = true;
            }
        }

        let mut graph = Self::default();
        let mut node_at = HashMap::new();
        for region in is_node.regions(true) {
            node_at.extend(region.iter().map(|&cell| (cell, graph.nodes.len())));
            let centre = region.iter().fold(Point::ZERO, |sum, &cell| sum + skeleton.centre(cell))
                / region.len() as f64;
            graph.nodes.push(Node { centre, radius: distance_field.max_over(&region).into() });
        }
        let mut walked = is_node.cells.clone();
        for &start in cells.iter().filter(|&&cell| is_node.cells[cell]) {
            for first in linked(start) {
                let mut last = start;
                let mut here = first;
                let mut points = vec![graph.nodes[node_at[&start]].centre];
                while !walked[here] {
                    walked[here] = true;
                    points.push(skeleton.centre(here));
                    let next = linked(here).find(|&next| next != last).unwrap_or(last);
                    last = here;
                    here = next;
                }
                if let Some(&end) = node_at.get(&here).filter(|_| points.len() > 1) {
                    points.push(graph.nodes[end].centre);
                    graph.branches.push(Branch { nodes: [node_at[&start], end], points });
                }
            }
        }
        for (node, ends) in graph.ends().iter().enumerate() {
            if ends.is_empty() {
                graph.dots.push(node);
            }
        }
        graph
    }

    /// For each node, the ends that meet there.
    pub fn ends(&self) -> Vec<Vec<BranchEnd>> {
        let mut ends = vec![Vec::new(); self.nodes.len()];
        for (index, branch) in self.branches.iter().enumerate() {
            for side in 0..2 {
                ends[branch.nodes[side]].push((index, side));
            }
        }
        ends
    }

    /// Drops the spurs that thinning leaves: free ends that hardly get out of their junction.
    pub fn prune(&mut self, slack: f64) {
        let ends = self.ends();
        let is_spur = |branch: &Branch| {
            let [a, b] = branch.nodes;
            let [inner, outer] = if ends[a].len() == 1 { [b, a] } else { [a, b] };
            let is_tiny_loop = inner == outer && branch.length() < 6.0;
            is_tiny_loop
                || (ends[outer].len() == 1
                    && ends[inner].len() > 2
                    && branch.length() + self.nodes[outer].radius
                        < 1.5 * self.nodes[inner].radius + slack)
        };
        self.branches.retain(|branch| !is_spur(branch));
        for (node, ends_now) in self.ends().iter().enumerate() {
            if ends_now.is_empty() && !ends[node].is_empty() {
                self.dots.push(node);
            }
        }
    }

    /// Merges the two forks and the bridge that thinning leaves at a crossing into one junction.
    pub fn close_bridges(&mut self) {
        let ends = self.ends();
        let mut is_merged = vec![false; self.nodes.len()];
        let mut order: Vec<usize> = (0..self.branches.len()).collect();
        order.sort_by_key(|&index| self.branches[index].points.len());
        let mut bridges = Vec::new();
        for index in order {
            let [a, b] = self.branches[index].nodes;
            let length = self.branches[index].length();
            let first = self.nodes[a];
            let second = self.nodes[b];
            let is_free_fork = |node: usize| !is_merged[node] && ends[node].len() >= 3;
            let is_long = length > 1.6 * (first.radius + second.radius) + 1.0;
            if a == b || !is_free_fork(a) || !is_free_fork(b) || is_long {
                continue;
            }
            is_merged[a] = true;
            is_merged[b] = true;
            self.nodes[a] = Node {
                centre: first.centre.lerp(second.centre, 0.5),
                radius: first.radius.max(second.radius) + length / 2.0,
            };
            for &(branch, side) in &ends[b] {
                self.branches[branch].nodes[side] = a;
            }
            bridges.push(index);
        }
        bridges.sort_unstable();
        for index in bridges.into_iter().rev() {
            self.branches.swap_remove(index);
        }
    }
}
