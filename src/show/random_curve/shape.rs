//! What kind of shape a curve has.

use std::f64::consts::FRAC_PI_4;

use crate::curve::Point;
use crate::geometry::Rect;
use crate::support::slices::ArrayWindows;

/// A near-cusp has a smaller bend radius than this, on a screen one unit high.
const CUSP_RADIUS: f64 = 0.008;

/// The measures by which families are told apart.
pub struct Shape {
    /// The number of times that the curve crosses itself.
    pub crossings: usize,
    /// Whether the curve turns by at least 45 degrees to the left, and as much to the right.
    pub turns_both_ways: bool,
    /// The distance between the curve's ends, divided by the diagonal of its bounding box.
    pub span: f64,
    /// The smallest radius of curvature, roughly.
    pub bend_radius: f64,
}

impl Shape {
    /// The shape of the curve that runs through these points.
    pub fn new(samples: &[Point]) -> Self {
        let mut left = 0.0;
        let mut right = 0.0;
        let mut bend_radius = f64::MAX;
        for &[a, b, c] in samples.windows_of() {
            let angle = (b - a).angle_to(c - b);
            left += angle.max(0.0);
            right -= angle.min(0.0);
            bend_radius = bend_radius.min(a.distance(c) / (2.0 * angle.abs()));
        }
        let diagonal = Rect::bounding(samples.iter().copied()).size().length();
        Self {
            crossings: crossings(samples),
            turns_both_ways: f64::min(left, right) >= FRAC_PI_4,
            span: samples[0].distance(samples[samples.len() - 1]) / diagonal,
            bend_radius,
        }
    }

    /// Whether the curve has a bend tight enough to look like a cusp.
    pub fn has_near_cusp(&self) -> bool {
        self.bend_radius < CUSP_RADIUS
    }
}

fn crossings(samples: &[Point]) -> usize {
    let mut count = 0;
    for (index, &[a, b]) in samples.windows_of().enumerate() {
        let is_left = |point: Point| (b - a).cross(point - a) > 0.0;
        for &[c, d] in samples[(index + 2).min(samples.len())..].windows_of() {
            if is_left(c) != is_left(d) && (d - c).cross(a - c) * (d - c).cross(b - c) < 0.0 {
                count += 1;
            }
        }
    }
    count
}
