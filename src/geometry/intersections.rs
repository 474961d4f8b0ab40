//! The intersections among many curves.

use crate::curve::{Bezier, Intersection, Weighted};

/// Every intersection with the indices of its two curves, the lesser first, sorted by index.
pub fn all_intersections(
    curves: &[&Bezier<Weighted>],
    tolerance: f64,
) -> Vec<([usize; 2], Intersection)> {
    let boxes: Vec<_> = curves.iter().map(|curve| curve.control_bounds()).collect();
    let mut from_the_left: Vec<usize> = (0..curves.len()).collect();
    from_the_left.sort_by(|&a, &b| boxes[a][0].x().total_cmp(&boxes[b][0].x()));
    let mut found = Vec::new();
    for (rank, &own) in from_the_left.iter().enumerate() {
        let loops = curves[own].self_intersections(tolerance);
        found.extend(loops.into_iter().map(|at| ([own, own], at)));
        let [least, most] = boxes[own];
        for &other in &from_the_left[rank + 1..] {
            let [other_least, other_most] = boxes[other];
            if other_least.x() > most.x() + tolerance {
                break;
            }
            if other_least.y() <= most.y() + tolerance && least.y() <= other_most.y() + tolerance {
                let pair = [own.min(other), own.max(other)];
                let meetings = curves[pair[0]].intersections(curves[pair[1]], tolerance);
                found.extend(meetings.into_iter().map(|at| (pair, at)));
            }
        }
    }
    found.sort_by_key(|(pair, _)| *pair);
    found
}
