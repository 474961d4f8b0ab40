//! Measuring polylines.

use crate::curve::Point;
use crate::support::slices::ArrayWindows;

/// The sum of the distances from each point to the next.
pub fn polyline_length(points: &[Point]) -> f64 {
    points.windows_of().map(|[a, b]| a.distance(*b)).sum()
}
