//! Random curves that are worth watching.
//!
//! A figure is made and judged in the unit square, and only then stretched over the screen, so
//! resizing the window refits a curve and never swaps it for another.

mod family;
mod judge;

use rand::RngExt;
use rand::rngs::StdRng;

use crate::curve::{Bezier, Point, xy};
use crate::geometry::Rect;
use crate::picture::Size;
use family::Family;
pub use judge::grace;

/// A figure is the best of this many.
const CANDIDATES: usize = 16;
/// While even the best has less merit than this, up to four times as many are tried.
const FAIR: f64 = 0.3;
/// While even the best is a dud, more are tried, up to this many.
const MOST_CANDIDATES: usize = 200;
/// Kept clear at each edge of the screen, as a share of its shorter side.
const MARGIN: f64 = 0.05;
/// The most by which a figure falls short of each margin, as a share of the frame: one that
/// is nearly a dud, and one with room to spare.
const SLACK: [f64; 2] = [0.04, 0.14];

/// A random curve of this degree whose control points fill the screen.
pub fn random(rng: &mut StdRng, degree: usize, size: Size) -> Bezier {
    let figure = in_unit_square(rng, degree);
    let slack =
        (SLACK[0] + (1.0 - judge::headroom(&figure).recip()) / 2.0).clamp(SLACK[0], SLACK[1]);
    let frame = loosened(rng, size, slack);
    figure.map(|point| frame.at(point))
}

/// The part of the screen that scenes draw in.
pub fn frame(size: Size) -> Rect {
    size.rect().inset(MARGIN * size.shorter_side())
}

/// Most of the frame, and a little different each time, so that what repeats does not burn in.
pub fn loose_frame(rng: &mut StdRng, size: Size) -> Rect {
    loosened(rng, size, SLACK[0])
}

fn loosened(rng: &mut StdRng, size: Size, most: f64) -> Rect {
    let mut slack = || xy(rng.random_range(0.0..most), rng.random_range(0.0..most));
    Rect::new(frame(size).at(slack()), frame(size).at(xy(1.0, 1.0) - slack()))
}

fn in_unit_square(rng: &mut StdRng, degree: usize) -> Bezier {
    if degree == 1 {
        // Stretched like the others, every line would be a diagonal.
        let reach = Point::at_angle(rng.random_range(0.0..std::f64::consts::TAU)) * 0.5;
        return Bezier::from_points([xy(0.5, 0.5) - reach, xy(0.5, 0.5) + reach]);
    }
    let family = Family::random(rng, degree);
    let mut candidate = || {
        let curve = Bezier::from_points(fill_square(family.polygon(rng, degree)));
        (judge::merit(&curve), curve)
    };
    let mut best = candidate();
    for tried in 1..MOST_CANDIDATES {
        if tried >= CANDIDATES && best.0 > if tried < 4 * CANDIDATES { FAIR } else { 0.0 } {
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
        if judge::closest_pair(&points) >= judge::LEAST_GAP {
            break;
        }
        // Every push is worked out before any is applied, which keeps a symmetry whole.
        let push = |point: Point, other: Point| {
            let overlap = (1.15 * judge::LEAST_GAP - point.distance(other)).max(0.0);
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
