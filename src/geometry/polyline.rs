//! Measuring polylines.

use crate::curve::Point;
use crate::slices::Runs;

/// The sum of the distances from each point to the next.
pub fn polyline_length(points: &[Point]) -> f64 {
    points.runs().map(|[a, b]| a.distance(*b)).sum()
}
