//! Scoring a curve by how good it will look, on a screen one unit high.

use std::f64::consts::PI;

use super::family::Family;
use super::shape::Shape;
use crate::curve::{Bezier, Point, bernstein};
use crate::geometry::{Rect, polyline_length};
use crate::support::slices::ArrayWindows;

// A curve below any limit is a dud (see `is_dud` in the tests). The limits allow for the screen's margins.
const MIN_BOX_AREA: f64 = 0.21;
const MIN_SPREAD: f64 = 0.14;
pub const MIN_POINT_DISTANCE: f64 = 0.05;
const SAMPLES: u32 = 48;

// Each measure is capped at these values, or the best curves would all have the same shape.
const ENOUGH_BOX_AREA: f64 = 0.42;
const ENOUGH_POLYGON_BOX_AREA: f64 = 0.72;
/// The cap on the area in which the layers move. Many points leave less area, so the cap is at
/// most `ENOUGH_LAYER_AREA_TIMES_DEGREE` divided by the degree.
const ENOUGH_LAYER_AREA: f64 = 0.85;
const ENOUGH_LAYER_AREA_TIMES_DEGREE: f64 = 9.0;
/// The cap on length is this times the square root of the degree, which is how winding grows.
const ENOUGH_LENGTH: f64 = 0.8;
/// The cap on spacing is this over the square root of the degree, as for points in a square.
const ENOUGH_POINT_DISTANCE: f64 = 0.45;
const ENOUGH_BEND_RADIUS: f64 = 0.065;
const ENOUGH_END_CLEARANCE: f64 = 0.09;
/// The cap on the polygon's smallest corner angle, in radians.
const ENOUGH_CORNER_ANGLE: f64 = 0.55;
/// The floor on each measure, so that curves that fail one measure are still ranked by the rest.
const MIN_FACTOR: f64 = 0.01;

/// A curve's score. Any curve of the family ranks above any curve outside the family.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Score {
    pub is_of_family: bool,
    /// The curve's quality: up to 1, and negative for a dud.
    pub quality: f64,
}

impl Score {
    /// Whether the curve is of the family, and of more than this quality.
    pub fn exceeds(self, quality: f64) -> bool {
        self.is_of_family && self.quality > quality
    }
}

/// Scores curves of one degree.
pub struct Scorer {
    /// The Bernstein basis at each sample, which makes sampling many curves quick.
    bases: Vec<Vec<f64>>,
    /// The width of the screen.
    aspect: f64,
}

impl Scorer {
    /// A scorer for curves of this degree on a screen `aspect` units wide.
    pub fn new(degree: usize, aspect: f64) -> Self {
        let basis = |step| bernstein(degree, f64::from(step) / f64::from(SAMPLES));
        Self { bases: (0..=SAMPLES).map(basis).collect(), aspect }
    }

    /// Scores a control polygon as a member of this family.
    pub fn score(&self, polygon: &[Point], family: Family) -> Score {
        let samples = self.sample(polygon);
        let margin = self.dud_margin_of(polygon, &samples);
        let shape = Shape::new(&samples);
        let bend_radius = if family == Family::CUSP { f64::MAX } else { shape.bend_radius };
        let quality = if margin < 1.0 {
            margin - 1.0
        } else {
            self.quality_of(polygon, &samples, bend_radius)
        };
        Score { is_of_family: (family.includes)(&shape), quality }
    }

    /// How good a curve of any family looks, from 0 to 1, whether or not the curve is a dud.
    pub fn quality(&self, curve: &Bezier) -> f64 {
        let samples = self.sample(curve.points());
        self.quality_of(curve.points(), &samples, Shape::new(&samples).bend_radius)
    }

    /// The factor by which the curve clears the nearest limit. A curve below 1 is a dud.
    pub fn dud_margin(&self, polygon: &[Point]) -> f64 {
        self.dud_margin_of(polygon, &self.sample(polygon))
    }

    fn sample(&self, polygon: &[Point]) -> Vec<Point> {
        let mut samples = vec![Point::ZERO; self.bases.len()];
        for (sample, basis) in samples.iter_mut().zip(&self.bases) {
            for (&point, &weight) in polygon.iter().zip(basis) {
                *sample = *sample + point * weight;
            }
        }
        samples
    }

    fn dud_margin_of(&self, polygon: &[Point], samples: &[Point]) -> f64 {
        // The root makes an area comparable with the two lengths.
        let by_area = (self.box_area(samples) / MIN_BOX_AREA).sqrt();
        let by_spread = spread(samples) / MIN_SPREAD;
        let by_distance = min_distance(polygon) / MIN_POINT_DISTANCE;
        by_area.min(by_spread).min(by_distance)
    }

    fn quality_of(&self, polygon: &[Point], samples: &[Point], bend_radius: f64) -> f64 {
        let factor = |value: f64, enough: f64| (value / enough).clamp(MIN_FACTOR, 1.0);
        let degree = (polygon.len() - 1) as f64;
        let enough_layer_area = ENOUGH_LAYER_AREA.min(ENOUGH_LAYER_AREA_TIMES_DEGREE / degree);
        // The exponents weight the measures: close points matter least, and a near-cusp most.
        factor(self.box_area(samples), ENOUGH_BOX_AREA)
            * factor(self.box_area(polygon), ENOUGH_POLYGON_BOX_AREA)
            * factor(layer_area(polygon) / self.aspect, enough_layer_area)
            * factor(polyline_length(samples), ENOUGH_LENGTH * (degree * self.aspect).sqrt())
            * factor(min_distance(polygon), ENOUGH_POINT_DISTANCE / degree.sqrt()).sqrt()
            * factor(bend_radius, ENOUGH_BEND_RADIUS).powf(1.5)
            * factor(end_clearance(samples), ENOUGH_END_CLEARANCE)
            * factor(min_corner_angle(polygon), ENOUGH_CORNER_ANGLE)
    }

    /// The area of the points' bounding box, as a fraction of the screen.
    fn box_area(&self, points: &[Point]) -> f64 {
        Rect::bounding(points.iter().copied()).area() / self.aspect
    }
}

/// The area in which the layers move: the triangles that neighbouring edges span.
fn layer_area(polygon: &[Point]) -> f64 {
    polygon.windows_of().map(|&[a, b, c]| (b - a).cross(c - b).abs() / 2.0).sum()
}

/// The distance between the two closest points.
pub fn min_distance(points: &[Point]) -> f64 {
    let mut least = f64::MAX;
    for (index, point) in points.iter().enumerate() {
        for &other in &points[index + 1..] {
            least = least.min((*point - other).dot(*point - other));
        }
    }
    least.sqrt()
}

/// The samples' standard deviation along their minor axis, divided by that along their major axis.
fn spread(samples: &[Point]) -> f64 {
    let mean = samples.iter().fold(Point::ZERO, |sum, &point| sum + point) / samples.len() as f64;
    let [mut xx, mut xy, mut yy] = [0.0; 3];
    for &point in samples {
        let Point([x, y]) = point - mean;
        xx += x * x;
        xy += x * y;
        yy += y * y;
    }
    // The sum and the difference of the covariance matrix's two eigenvalues.
    let sum = xx + yy;
    let difference = (xx - yy).hypot(2.0 * xy);
    ((sum - difference).max(0.0) / (sum + difference)).sqrt()
}

/// How near an end comes to the far part of the curve. An end that just touches looks mistaken.
fn end_clearance(samples: &[Point]) -> f64 {
    let last = samples.len() - 1;
    let near = samples.len() / 5;
    let from_start = samples[near..].iter().map(|point| point.distance(samples[0]));
    let from_end = samples[..last - near].iter().map(|point| point.distance(samples[last]));
    from_start.chain(from_end).fold(f64::MAX, f64::min)
}

/// The smallest angle between two edges. Where a polygon folds back, its layers hide each other.
fn min_corner_angle(polygon: &[Point]) -> f64 {
    let angles = polygon.windows_of().map(|&[a, b, c]| PI - (b - a).angle_to(c - b).abs());
    angles.fold(f64::MAX, f64::min)
}
