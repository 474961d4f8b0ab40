//! Random curves that are worth watching.
//!
//! A curve is composed for the nearest of a few standard aspect ratios, and then stretched to the
//! real screen. So resizing a window refits the same curve, unless the nearest ratio changes.

mod family;
mod polygons;
mod score;
mod search;
mod shape;
#[cfg(test)]
mod tests;

use std::f64::consts::TAU;

use rand::RngExt;
use rand::rngs::StdRng;

use crate::curve::{Bezier, Point, xy};
use crate::geometry::Rect;
use crate::picture::{Size, smoothstep};
pub use family::Family;
use polygons::PolygonGenerator;
pub use score::Scorer;

/// The margin at each edge of the screen, as a fraction of the shorter side.
const MARGIN: f64 = 0.05;
/// The most by which a curve falls short of the margins, as a fraction of the area: from a curve
/// that only just passes the scorer's limits to a curve that passes them easily.
const MIN_JITTER: f64 = 0.05;
const MAX_JITTER: f64 = 0.17;
/// The number of random placements tried for a curve, of which the least central is used.
const PLACEMENTS: usize = 4;

/// A random curve of this family and degree, composed to fill `area`.
pub fn within(rng: &mut StdRng, family: Family, degree: usize, area: Rect) -> Bezier {
    let aspect = usual_aspect(area);
    let frame = Rect::new(Point::ZERO, xy(aspect, 1.0));
    let mut generator = PolygonGenerator { rng, degree, aspect };
    let is_upright = area.height() > area.width();
    let on_screen = |polygon: &[Point], area: Rect| {
        Bezier::from_points(polygon.iter().map(|&point| {
            let Point([along, across]) = frame.fraction_of(point);
            area.at(if is_upright { xy(across, along) } else { xy(along, across) })
        }))
    };

    if family == Family::UNIFORM {
        return on_screen(&(family.polygon)(&mut generator), area);
    }
    if degree == 1 {
        // Fitted to the frame like a curve of higher degree, every line would be a diagonal.
        let half = Point::at_angle(rng.random_range(0.0..TAU)) * 0.5;
        let area = jittered(rng, area, MAX_JITTER);
        return Bezier::from_points([-half, half].map(|offset| area.at(xy(0.5, 0.5) + offset)));
    }
    let scorer = Scorer::new(degree, aspect);
    let polygon = search::best_polygon(generator, family, &scorer);
    let jitter =
        (MIN_JITTER + 1.0 - scorer.dud_margin(&polygon).recip()).clamp(MIN_JITTER, MAX_JITTER);
    let placements = (0..PLACEMENTS).map(|_| {
        let curve = on_screen(&placed(rng, polygon.clone(), frame), jittered(rng, area, jitter));
        (centrality(&curve, area), curve)
    });
    placements.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are some").1
}

/// How much of the curve is near the middle of the area, which would otherwise be lit the most.
fn centrality(curve: &Bezier, area: Rect) -> f64 {
    let nearness = |step: u32| {
        let offset = area.fraction_of(curve.point_at(f64::from(step) / 16.0)) - xy(0.5, 0.5);
        (-offset.dot(offset) / 0.02).exp()
    };
    (0..=16).map(nearness).sum()
}

/// The part of the screen that scenes draw in.
pub fn area(size: Size) -> Rect {
    size.rect().inset(MARGIN * size.shorter_side())
}

/// The scenes' area, randomly shrunk a little so that a repeated scene does not burn in.
pub fn jittered_area(rng: &mut StdRng, size: Size) -> Rect {
    jittered(rng, area(size), MIN_JITTER.midpoint(MAX_JITTER))
}

/// The standard aspect ratio nearest to this area's, as long side over short side. The standards
/// are a square, 16:9, 21:9 and 32:9, each less its margins.
pub fn usual_aspect(area: Rect) -> f64 {
    match (area.width() / area.height()).max(area.height() / area.width()) {
        ..1.15 => 1.0,
        1.15..2.2 => 1.86,
        2.2..3.1 => 2.54,
        _ => 3.84,
    }
}

fn jittered(rng: &mut StdRng, area: Rect, max_jitter: f64) -> Rect {
    let shortfall = xy(rng.random(), rng.random()) * max_jitter;
    // Shrink mostly from one side, so that the centres of curves do not all fall in one place.
    let share = |total: f64| total * smoothstep(rng.random(), 0.25, 0.75);
    let before = Point(shortfall.0.map(share));
    Rect::new(area.at(before), area.at(xy(1.0, 1.0) - shortfall + before))
}

/// The polygon randomly shifted within the frame, flipped on each axis, and reversed.
fn placed(rng: &mut StdRng, mut polygon: Vec<Point>, frame: Rect) -> Vec<Point> {
    let bounds = Rect::bounding(polygon.iter().copied());
    for axis in 0..2 {
        let length = frame.max.0[axis];
        let shift = (length - bounds.max.0[axis]) * rng.random::<f64>();
        let is_flipped = rng.random();
        for point in &mut polygon {
            let position = point.0[axis] + shift;
            point.0[axis] = if is_flipped { length - position } else { position };
        }
    }
    if rng.random() {
        polygon.reverse();
    }
    polygon
}
