//! Random curves that are worth watching.
//!
//! A curve is made and scored in the unit square, and only then stretched over the screen, so
//! resizing the window refits a curve and never swaps it for another.

mod family;
mod score;

use rand::RngExt;
use rand::rngs::StdRng;

use crate::curve::{Bezier, Point, xy};
use crate::geometry::Rect;
use crate::picture::Size;
use family::Family;
pub use score::quality;

/// A curve is the best of this many.
const CANDIDATES: usize = 16;
/// While even the best scores less than this, up to four times as many are tried.
const FAIR_SCORE: f64 = 0.3;
/// While even the best is a dud, more are tried, up to this many.
const MAX_CANDIDATES: usize = 200;
/// Kept clear at each edge of the screen, as a fraction of its shorter side.
const MARGIN: f64 = 0.05;
/// The most by which a curve falls short of each margin, as a fraction of the area: one that
/// is nearly a dud, and one that is far from it.
const MIN_JITTER: f64 = 0.04;
const MAX_JITTER: f64 = 0.14;

/// A random curve of this degree whose control points fill the screen.
pub fn random(rng: &mut StdRng, degree: usize, size: Size) -> Bezier {
    let curve = in_unit_square(rng, degree);
    let jitter = (MIN_JITTER + (1.0 - score::dud_margin(&curve).recip()) / 2.0)
        .clamp(MIN_JITTER, MAX_JITTER);
    let area = jittered(rng, size, jitter);
    curve.map(|point| area.at(point))
}

/// The part of the screen that scenes draw in.
pub fn area(size: Size) -> Rect {
    size.rect().inset(MARGIN * size.shorter_side())
}

/// Most of that area, and a little different each time, so that what repeats does not burn in.
pub fn jittered_area(rng: &mut StdRng, size: Size) -> Rect {
    jittered(rng, size, MIN_JITTER)
}

fn jittered(rng: &mut StdRng, size: Size, max_jitter: f64) -> Rect {
    let mut jitter = || xy(rng.random_range(0.0..max_jitter), rng.random_range(0.0..max_jitter));
    Rect::new(area(size).at(jitter()), area(size).at(xy(1.0, 1.0) - jitter()))
}

fn in_unit_square(rng: &mut StdRng, degree: usize) -> Bezier {
    if degree == 1 {
        // Stretched like the others, every line would be a diagonal.
        let half = Point::at_angle(rng.random_range(0.0..std::f64::consts::TAU)) * 0.5;
        return Bezier::from_points([xy(0.5, 0.5) - half, xy(0.5, 0.5) + half]);
    }
    let family = Family::random(rng, degree);
    let mut candidate = || {
        let curve = Bezier::from_points(fill_square(family.polygon(rng, degree)));
        (score::score(&curve), curve)
    };
    let mut best = candidate();
    for tried in 1..MAX_CANDIDATES {
        let good_enough = if tried < 4 * CANDIDATES { FAIR_SCORE } else { 0.0 };
        if tried >= CANDIDATES && best.0 > good_enough {
            break;
        }
        best = std::cmp::max_by(best, candidate(), |a, b| a.0.total_cmp(&b.0));
    }
    best.1
}

/// Stretches the points over the unit square, and parts any that are too close to tell apart.
fn fill_square(mut points: Vec<Point>) -> Vec<Point> {
    for _ in 0..12 {
        let bounds = Rect::bounding(points.iter().copied());
        for point in &mut points {
            *point = bounds.fraction_of(*point);
        }
        if score::min_distance(&points) >= score::MIN_POINT_DISTANCE {
            break;
        }
        // Every push is worked out before any is applied, which keeps a symmetry whole.
        let push = |point: Point, other: Point| {
            let overlap = (1.15 * score::MIN_POINT_DISTANCE - point.distance(other)).max(0.0);
            (point - other).normalised().unwrap_or(Point::ZERO) * (overlap / 2.0)
        };
        let pushed =
            |&point: &Point| points.iter().fold(point, |sum, &other| sum + push(point, other));
        points = points
            .iter()
            .map(pushed)
            .map(|point| Point(point.0.map(|c| c.clamp(0.0, 1.0))))
            .collect();
    }
    points
}
