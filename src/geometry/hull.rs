//! The convex hull.

use crate::curve::Point;

/// The corners of the smallest convex shape around the points, in order round it.
pub fn convex_hull(points: &[Point]) -> Vec<Point> {
    let mut sorted = points.to_vec();
    sorted.sort_by(|a, b| a.x().total_cmp(&b.x()).then(a.y().total_cmp(&b.y())));
    let lower = half_hull(&sorted);
    sorted.reverse();
    [lower, half_hull(&sorted)].concat()
}

/// Andrew's monotone chain, without its last point, which starts the other half of the hull.
fn half_hull(sorted: &[Point]) -> Vec<Point> {
    let mut chain: Vec<Point> = Vec::new();
    for &point in sorted {
        while chain.last_chunk().is_some_and(|&[a, b]| (b - a).cross(point - b) <= 0.0) {
            chain.pop();
        }
        chain.push(point);
    }
    chain.pop();
    chain
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curve::xy;

    #[test]
    fn inner_collinear_and_repeated_points_are_no_corners() {
        let points =
            [xy(0.0, 0.0), xy(1.0, 1.0), xy(2.0, 0.0), xy(4.0, 0.0), xy(0.0, 4.0), xy(0.0, 4.0)];
        assert_eq!(convex_hull(&points), [xy(0.0, 0.0), xy(4.0, 0.0), xy(0.0, 4.0)]);
    }
}
