//! The curves of a seed's endless chain.

use rand::RngExt;

use crate::curve::{Bezier, Point, xy};
use crate::geometry::Rect;
use crate::show::degrees::Degrees;
use crate::show::random_curve;
use crate::show::rng::seeded_rng;

/// How many random moves of a link's free control points are tried.
const TRIES: usize = 90;

/// Where link `number` starts, in the unit square.
///
/// Steps of the plastic number's powers cover a square evenly, and never repeat a position.
fn waypoint(seed: u64, number: u64) -> Point {
    const STEP: Point = xy(0.754_877_666_246_693, 0.569_840_290_998_053);
    let origin = &mut seeded_rng(seed, b"chain   ", 0);
    let rng = &mut seeded_rng(seed, b"waypoint", number);
    let even = (xy(origin.random(), origin.random()) + STEP * number as f64).0.map(f64::fract);
    Rect::UNIT.inset(0.075).at(Point(even))
        + xy(rng.random_range(-0.025..0.025), rng.random_range(-0.025..0.025))
}

/// The first edge of link `number` at the lowest degree. A higher degree shortens the edge in
/// proportion, which keeps the pen's velocity the same on both sides of the joint.
fn handle(seed: u64, number: u64) -> Point {
    let here = waypoint(seed, number);
    let rng = &mut seeded_rng(seed, b"velocity", number);
    let onward = waypoint(seed, number + 1) - waypoint(seed, number.saturating_sub(1));
    // The handles on both sides must stay on screen. The longer of two tries is used.
    let longest_handle = |direction: Point| {
        let space_along =
            |axis: usize| (0.5 - (here.0[axis] - 0.5).abs()) / direction.0[axis].abs();
        direction * space_along(0).min(space_along(1)).min(0.36)
    };
    let handles = [rng.random_range(-0.9..0.0), rng.random_range(0.0..0.9)]
        .map(|angle| longest_handle(onward.normalised().unwrap_or(xy(1.0, 0.0)).rotated(angle)));
    std::cmp::max_by(handles[0], handles[1], |a, b| a.length().total_cmp(&b.length()))
}

/// Link `number`, in the unit square. Its two joints fix four points, so its degree is at least 3.
pub fn link_curve(seed: u64, number: u64, degrees: Degrees, area: Rect) -> Bezier {
    let rng = &mut seeded_rng(seed, b"link    ", number);
    let wanted = degrees.random(rng).max(3);
    // Above degree 8 the free points only cancel out, so higher degrees are reached by elevation.
    let degree = wanted.min(8);
    let lowest = degrees.lowest().clamp(3, 8) as f64;
    let joint = |number| (waypoint(seed, number), handle(seed, number) * lowest / degree as f64);
    let [(start, leaving), (end, arriving)] = [number, number + 1].map(joint);
    // Score the link at the screen's aspect ratio, so that its bends are round on any screen.
    let aspect = random_curve::usual_aspect(area);
    let scorer = random_curve::Scorer::new(degree, aspect);
    let stretch = |Point([x, y]): Point| {
        if area.height() > area.width() { xy(aspect * y, x) } else { xy(aspect * x, y) }
    };
    let quality = |points: &[Point]| {
        scorer.quality(&Bezier::from_points(points.iter().copied().map(stretch)))
    };
    let mut points = vec![start, start + leaving];
    points.extend((3..degree).map(|_| xy(rng.random(), rng.random())));
    points.extend([end - arriving, end]);
    let mut best_quality = quality(&points);
    for free in (2..degree - 1).cycle().take(TRIES) {
        let before = std::mem::replace(&mut points[free], xy(rng.random(), rng.random()));
        let new_quality = quality(&points);
        if new_quality > best_quality {
            best_quality = new_quality;
        } else {
            points[free] = before;
        }
    }
    let mut best = Bezier::from_points(points);
    for _ in degree..wanted {
        best = best.elevated().unwrap_or(best);
    }
    best
}
