//! Cubic splines, as Bézier pieces.

use crate::curve::{Bezier, Point};
use crate::support::slices::ArrayWindows;

/// The uniform cubic B-spline of these points, with a piece for each edge.
///
/// The spline starts and ends on the end points, with no curvature there.
pub fn b_spline(points: &[Point]) -> Vec<Bezier> {
    let joint = |index: usize| match points.get(index.wrapping_sub(1)).zip(points.get(index + 1)) {
        Some((&before, &after)) => (before + points[index] * 4.0 + after) / 6.0,
        None => points[index],
    };
    let piece = |(index, &[from, to]): (usize, &[Point; 2])| {
        let [early, late] = [1.0 / 3.0, 2.0 / 3.0].map(|fraction| from.lerp(to, fraction));
        Bezier::from_points([joint(index), early, late, joint(index + 1)])
    };
    points.windows_of().enumerate().map(piece).collect()
}

/// The uniform Catmull-Rom spline through these points, with a piece for each edge.
///
/// The velocity at a point is half the vector between its neighbours, or at an end, the end edge.
pub fn catmull_rom(points: &[Point]) -> Vec<Bezier> {
    let handle = |index: usize| {
        let before = index.saturating_sub(1);
        let after = (index + 1).min(points.len() - 1);
        (points[after] - points[before]) / (3 * (after - before)) as f64
    };
    let piece = |(index, &[from, to]): (usize, &[Point; 2])| {
        Bezier::from_points([from, from + handle(index), to - handle(index + 1), to])
    };
    points.windows_of().enumerate().map(piece).collect()
}

/// The natural cubic spline through these points, with a piece for each edge.
pub fn natural_spline(points: &[Point]) -> Vec<Bezier> {
    // Find the B-spline whose joints are the points, by solving a 1 4 1 tridiagonal system.
    let inner = 1..points.len().saturating_sub(1);
    let mut control_points = points.to_vec();
    let mut upper_diagonal = vec![0.0; points.len()];
    for index in inner.clone() {
        upper_diagonal[index] = 1.0 / (4.0 - upper_diagonal[index - 1]);
        control_points[index] =
            (points[index] * 6.0 - control_points[index - 1]) * upper_diagonal[index];
    }
    for index in inner.rev() {
        control_points[index] =
            control_points[index] - control_points[index + 1] * upper_diagonal[index];
    }
    b_spline(&control_points)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(64))]

        #[test]
        fn splines_are_smooth_to_the_second_derivative_and_the_natural_one_meets_its_points(
            points in prop::collection::vec([0.0..100.0, 0.0..100.0].prop_map(Point), 2..=65),
        ) {
            let natural = natural_spline(&points);
            prop_assert_eq!(natural.len(), points.len() - 1);
            for (piece, ends) in natural.iter().zip(points.windows(2)) {
                prop_assert!(piece.start().distance(ends[0]) < 1e-11 && piece.end().distance(ends[1]) < 1e-11);
            }
            for mut pieces in [natural, b_spline(&points)] {
                for order in 0..3 {
                    prop_assert!(pieces.windows_of().all(|[a, b]| a.end().distance(b.start()) < 1e-10), "derivative {order}");
                    prop_assert!(order < 2 || pieces[0].start().length() + pieces[pieces.len() - 1].end().length() < 1e-10);
                    pieces = pieces.iter().map(Bezier::derivative).collect();
                }
            }
        }
    }
}
