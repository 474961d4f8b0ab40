//! The centreline of one stroke of the pen.

use crate::curve::Point;
use crate::geometry::polyline_length;
use crate::support::slices::ArrayWindows;

/// A line through points about a pixel apart. A single point is a dot.
#[derive(Clone, Debug)]
pub struct Centreline {
    pub points: Vec<Point>,
    pub width: f64,
    /// The indices of the points at which the line turns sharply.
    pub corners: Vec<usize>,
}

impl Centreline {
    /// A line whose width and corners are still to be found.
    pub fn new(points: Vec<Point>) -> Self {
        Self { points, width: 0.0, corners: Vec::new() }
    }

    /// The line's length in pixels.
    pub fn length(&self) -> f64 {
        polyline_length(&self.points)
    }

    /// The point at an index, which wraps round a closed line and is clamped on an open line.
    pub fn at(&self, index: isize) -> Point {
        let last = self.points.len() as isize - 1;
        let index = if self.is_closed() { index.rem_euclid(last) } else { index.clamp(0, last) };
        self.points[index as usize]
    }

    /// The line's first and last points.
    pub fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    /// Whether the line ends where it starts.
    pub fn is_closed(&self) -> bool {
        self.points.len() > 3 && self.points.first() == self.points.last()
    }

    /// Reverses the direction of the line.
    pub fn reverse(&mut self) {
        self.points.reverse();
        self.corners.reverse();
        for corner in &mut self.corners {
            *corner = self.points.len() - 1 - *corner;
        }
    }
}

/// Points about a pixel apart along a polyline, with both its ends.
pub fn resampled(points: &[Point]) -> Vec<Point> {
    let length = polyline_length(points);
    let step = length / length.round().max(1.0);
    let mut samples = vec![points[0]];
    let mut since_last = 0.0;
    for &[from, to] in points.windows_of() {
        since_last += from.distance(to);
        while step > 0.0 && since_last > step * (1.0 + 1e-6) {
            since_last -= step;
            samples.push(to.lerp(from, since_last / from.distance(to).max(1e-9)));
        }
    }
    if length > 0.0 {
        samples.push(points[points.len() - 1]);
    }
    samples
}
