//! Scoring a curve in the unit square by how well it will look on a screen of any shape.

use std::f64::consts::PI;

use crate::curve::{Bezier, Point, xy};
use crate::geometry::{Rect, polyline_length};
use crate::slices::ArrayWindows;

// Each limit is a dud's (see docs/show.md), raised to allow for the screen's margins.
const MIN_BOX_AREA: f64 = 0.23;
const MIN_ASPECT: f64 = 0.13;
pub const MIN_POINT_DISTANCE: f64 = 0.038;
/// The most that a screen is expected to stretch a curve: 32:9 less its margins, either way up.
const MAX_STRETCH: f64 = 3.85;
const SAMPLES: u32 = 64;

// Each measure counts only up to enough of it, or every winner would be the same shape.
const ENOUGH_BOX_AREA: f64 = 0.5;
/// The area in which the layers move. Many points leave less, so it is at most the second number
/// over the degree.
const ENOUGH_LAYER_AREA: f64 = 0.9;
const ENOUGH_LAYER_AREA_TIMES_DEGREE: f64 = 8.0;
/// Times the square root of the degree, which is how a curve's winding grows.
const ENOUGH_LENGTH: f64 = 0.85;
/// Over the square root of the degree, which is how the spacing of points in a square shrinks.
const ENOUGH_POINT_DISTANCE: f64 = 0.42;
const ENOUGH_BEND_RADIUS: f64 = 0.05;
/// In radians.
const ENOUGH_CORNER_ANGLE: f64 = 0.5;
/// No measure counts for less, so that curves that fail one are still ranked by the rest.
const MIN_FACTOR: f64 = 0.01;

/// The factor by which the curve clears the nearest limit. Below 1 it is a dud.
pub fn dud_margin(curve: &Bezier) -> f64 {
    dud_margin_of(curve, &sample(curve))
}

/// Negative for a dud, and otherwise its [`quality`].
pub fn score(curve: &Bezier) -> f64 {
    let samples = sample(curve);
    let margin = dud_margin_of(curve, &samples);
    if margin < 1.0 { margin - 1.0 } else { quality_of(curve, &samples) }
}

/// How well a curve looks, from 0 to 1, whether or not it is a dud.
pub fn quality(curve: &Bezier) -> f64 {
    quality_of(curve, &sample(curve))
}

fn sample(curve: &Bezier) -> Vec<Point> {
    (0..=SAMPLES).map(|step| curve.point_at(f64::from(step) / f64::from(SAMPLES))).collect()
}

fn dud_margin_of(curve: &Bezier, samples: &[Point]) -> f64 {
    let wide = aspect(samples, xy(MAX_STRETCH, 1.0));
    let tall = aspect(samples, xy(1.0, MAX_STRETCH));
    // The root makes an area comparable with the two lengths.
    let by_area = (box_area(samples) / MIN_BOX_AREA).sqrt();
    let by_aspect = wide.min(tall) / MIN_ASPECT;
    let by_distance = min_distance(curve.points()) / MIN_POINT_DISTANCE;
    by_area.min(by_aspect).min(by_distance)
}

fn quality_of(curve: &Bezier, samples: &[Point]) -> f64 {
    let factor = |value: f64, enough: f64| (value / enough).clamp(MIN_FACTOR, 1.0);
    let polygon = curve.points();
    let degree = curve.degree() as f64;
    let enough_layer_area = ENOUGH_LAYER_AREA.min(ENOUGH_LAYER_AREA_TIMES_DEGREE / degree);
    // The powers weight them: close points matter least, and a near-cusp most.
    factor(box_area(samples), ENOUGH_BOX_AREA)
        * factor(layer_area(polygon), enough_layer_area)
        * factor(polyline_length(samples), ENOUGH_LENGTH * degree.sqrt())
        * factor(min_distance(polygon), ENOUGH_POINT_DISTANCE / degree.sqrt()).sqrt()
        * factor(min_bend_radius(samples), ENOUGH_BEND_RADIUS).powf(1.5)
        * factor(min_corner_angle(polygon), ENOUGH_CORNER_ANGLE)
}

fn box_area(samples: &[Point]) -> f64 {
    Rect::bounding(samples.iter().copied()).area()
}

/// The layers move within the triangles that neighbouring edges span.
fn layer_area(polygon: &[Point]) -> f64 {
    polygon.windows_of().map(|&[a, b, c]| (b - a).cross(c - b).abs() / 2.0).sum()
}

/// The distance between the two closest points.
pub fn min_distance(points: &[Point]) -> f64 {
    let mut least = f64::MAX;
    for (index, point) in points.iter().enumerate() {
        for &other in &points[index + 1..] {
            least = least.min(point.distance(other));
        }
    }
    least
}

/// The lesser principal deviation over the greater, once each axis is multiplied by `stretch`.
fn aspect(samples: &[Point], stretch: Point) -> f64 {
    let mean = samples.iter().fold(Point::ZERO, |sum, &point| sum + point) / samples.len() as f64;
    let [mut xx, mut xy, mut yy] = [0.0; 3];
    for &point in samples {
        let Point([x, y]) = (point - mean).zip(stretch, |offset, factor| offset * factor);
        xx += x * x;
        xy += x * y;
        yy += y * y;
    }
    // Of the covariance matrix's two eigenvalues.
    let sum = xx + yy;
    let difference = (xx - yy).hypot(2.0 * xy);
    ((sum - difference).max(0.0) / (sum + difference)).sqrt()
}

/// The smallest radius of curvature, roughly. A near-cusp looks like a mistake.
fn min_bend_radius(samples: &[Point]) -> f64 {
    let radius =
        |&[a, b, c]: &[Point; 3]| (a.distance(b) + b.distance(c)) / (2.0 * turning_angle(a, b, c));
    samples.windows_of().map(radius).fold(f64::MAX, f64::min)
}

/// The smallest angle between two edges. Where a polygon folds back, its layers hide each other.
fn min_corner_angle(polygon: &[Point]) -> f64 {
    polygon.windows_of().map(|&[a, b, c]| PI - turning_angle(a, b, c)).fold(f64::MAX, f64::min)
}

fn turning_angle(a: Point, b: Point, c: Point) -> f64 {
    (b - a).angle_to(c - b).abs()
}
