//! How good a figure in the unit square will look on a screen of any shape.

use crate::curve::{Bezier, Point, xy};
use crate::geometry::{Rect, polyline_length};
use crate::slices::ArrayWindows;

// Each limit is a dud's (see docs/show.md) with room for the margins round the frame.
const LEAST_COVER: f64 = 0.23;
const LEAST_SPREAD: f64 = 0.13;
pub const LEAST_GAP: f64 = 0.038;
/// The most that a screen is expected to stretch a figure: 32:9, on its side or not.
const WIDEST: f64 = 3.85;
const SAMPLES: u32 = 64;

/// The factor by which the figure clears the nearest limit. Below 1 it is a dud.
pub fn headroom(curve: &Bezier) -> f64 {
    headroom_of(curve, &sample(curve))
}

fn sample(curve: &Bezier) -> Vec<Point> {
    (0..=SAMPLES).map(|step| curve.point_at(f64::from(step) / f64::from(SAMPLES))).collect()
}

fn cover(samples: &[Point]) -> f64 {
    Rect::bounding(samples.iter().copied()).area()
}

fn headroom_of(curve: &Bezier, samples: &[Point]) -> f64 {
    let spread = spread(samples, xy(WIDEST, 1.0)).min(spread(samples, xy(1.0, WIDEST)));
    (cover(samples) / LEAST_COVER)
        .sqrt()
        .min(spread / LEAST_SPREAD)
        .min(closest_pair(curve.points()) / LEAST_GAP)
}

/// Positive for a figure worth watching, and the higher the better. Negative for a dud.
pub fn merit(curve: &Bezier) -> f64 {
    let samples = sample(curve);
    let headroom = headroom_of(curve, &samples);
    if headroom < 1.0 {
        return headroom - 1.0;
    }
    grace_of(curve, &samples)
}

/// How well a figure looks, from 0 to 1, whether or not it is a dud.
pub fn grace(curve: &Bezier) -> f64 {
    grace_of(curve, &sample(curve))
}

fn grace_of(curve: &Bezier, samples: &[Point]) -> f64 {
    // Each virtue counts only up to enough of it, or every winner would be the same shape.
    let enough = |value: f64, plenty: f64| (value / plenty).clamp(0.01, 1.0);
    let length = polyline_length(samples);
    let size = (curve.degree() as f64).sqrt();
    // The layers move within the triangles that neighbouring edges span.
    let body: f64 =
        curve.points().windows_of().map(|&[a, b, c]| (b - a).cross(c - b).abs() / 2.0).sum();
    enough(cover(samples), 0.5)
        * enough(body, 0.9_f64.min(8.0 / curve.degree() as f64))
        * enough(length, 0.85 * size)
        * enough(closest_pair(curve.points()), 0.42 / size).sqrt()
        * enough(tightest_bend(samples), 0.05).powf(1.5)
        * enough(sharpest_corner(curve.points()), 0.5)
}

/// The distance between the two closest points.
pub fn closest_pair(points: &[Point]) -> f64 {
    let nearest_later = |(index, point): (usize, &Point)| {
        points[index + 1..].iter().map(|other| point.distance(*other)).fold(f64::MAX, f64::min)
    };
    points.iter().enumerate().map(nearest_later).fold(f64::MAX, f64::min)
}

/// The spread across over the spread along, once each axis is multiplied by `stretch`.
fn spread(samples: &[Point], stretch: Point) -> f64 {
    let mean = samples.iter().fold(Point::ZERO, |sum, &point| sum + point) / samples.len() as f64;
    let mut xx = 0.0;
    let mut xy = 0.0;
    let mut yy = 0.0;
    for &point in samples {
        let Point([x, y]) = (point - mean).zip(stretch, |way, factor| way * factor);
        xx += x * x;
        xy += x * y;
        yy += y * y;
    }
    let sum = xx + yy;
    let difference = (xx - yy).hypot(2.0 * xy);
    ((sum - difference).max(0.0) / (sum + difference)).sqrt()
}

/// The smallest radius of curvature, roughly. A near-cusp looks like a mistake.
fn tightest_bend(samples: &[Point]) -> f64 {
    let radius = |&[a, b, c]: &[Point; 3]| (a.distance(b) + b.distance(c)) / (2.0 * turn(a, b, c));
    samples.windows_of().map(radius).fold(f64::MAX, f64::min)
}

/// The smallest angle between two edges. Where a polygon folds back, its layers hide each other.
fn sharpest_corner(points: &[Point]) -> f64 {
    points
        .windows_of()
        .map(|&[a, b, c]| std::f64::consts::PI - turn(a, b, c))
        .fold(f64::MAX, f64::min)
}

fn turn(a: Point, b: Point, c: Point) -> f64 {
    (b - a).angle_to(c - b).abs()
}
