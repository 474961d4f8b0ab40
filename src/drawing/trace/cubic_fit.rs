//! The cubic that best follows a run of points.

use crate::curve::{Bezier, Point};
use crate::geometry::polyline_length;

/// More points than this add time and no accuracy.
const MOST_POINTS: usize = 48;
const ROUNDS: usize = 7;
/// How much a miss along the curve counts, beside one across it. Letting points slide along
/// makes the fit settle in a few rounds rather than dozens.
const SLIDING: f64 = 0.015;

/// Fits a cubic from the first of some evenly spaced points to the last, by least squares.
///
/// Where `ways` gives a unit vector, the handle at that end points that way.
pub fn fit_cubic(points: &[Point], ways: [Option<Point>; 2]) -> Bezier {
    let start = points[0];
    let end = points[points.len() - 1];
    let stride = points.len().div_ceil(MOST_POINTS);
    let length = polyline_length(points).max(1e-9);
    let mut samples: Vec<(Point, f64)> = (0..points.len())
        .step_by(stride)
        .map(|index| (points[index], index as f64 / (points.len() - 1) as f64))
        .collect();
    // Each unknown moves one handle in one direction. A handle with a given way has only the one.
    let directions = |end: usize| {
        ways[end].map_or([Point([1.0, 0.0]), Point([0.0, 1.0])], |way| [way, Point::ZERO])
    };
    let unknowns: [(usize, Point); 4] =
        std::array::from_fn(|index| (index / 2, directions(index / 2)[index % 2]));
    let resting = [0, 1].map(|which| {
        ways[which].map_or([end - start, start - end][which] / 3.0, |way| way * (length / 3.0))
    });

    let mut cubic = Cubic([start, start + resting[0], end + resting[1], end]);
    for round in 0..ROUNDS {
        let base = Cubic([start, start + resting[0], end + resting[1], end]);
        let mut system = [[0.0; 5]; 4];
        for &(point, t) in &samples {
            let along = cubic.velocity(t).normalised().unwrap_or(Point([1.0, 0.0]));
            let basis = [3.0 * (1.0 - t) * (1.0 - t) * t, 3.0 * (1.0 - t) * t * t];
            for (axis, weight) in
                [(along.perpendicular(), 1.0), (along, if round == 0 { 1.0 } else { SLIDING })]
            {
                let [a, b, c, d] = unknowns.map(|(handle, way)| basis[handle] * way.dot(axis));
                let row = [a, b, c, d, (point - base.at(t)).dot(axis)];
                for i in 0..4 {
                    for j in 0..5 {
                        system[i][j] += weight * row[i] * row[j];
                    }
                }
            }
        }
        cubic = base;
        for ((handle, way), amount) in unknowns.into_iter().zip(solve(system)) {
            cubic.0[1 + handle] = cubic.0[1 + handle] + way * amount;
        }
        for (handle, (from, way)) in [start, end].into_iter().zip(ways).enumerate() {
            // A handle that pointed backward would turn a smooth joint into a cusp.
            if let Some(way) =
                way.filter(|way| (cubic.0[1 + handle] - from).dot(*way) < 0.04 * length)
            {
                cubic.0[1 + handle] = from + way * (0.04 * length);
            }
        }
        for (point, t) in &mut samples {
            *t = cubic.nearer(*point, cubic.nearer(*point, *t));
        }
    }
    Bezier::from_points(cubic.0)
}

/// How far apart a curve and a run of points get, walking along both together.
pub fn furthest_apart(curve: &Bezier, points: &[Point]) -> f64 {
    let corners: Vec<Point> = curve.flatten(0.05).iter().map(|sample| sample.point).collect();
    walk(points, &corners).max(walk(&corners, points))
}

/// The furthest that any of `points` is from the stretch of `polyline` that it has got to.
fn walk(points: &[Point], polyline: &[Point]) -> f64 {
    // Far enough to get past a wobble.
    const LOOK_AHEAD: usize = 6;
    let mut place = 0;
    let mut furthest = 0.0_f64;
    for point in points {
        let gap = |index: usize| {
            point
                .distance_to_segment(polyline[index], polyline[(index + 1).min(polyline.len() - 1)])
        };
        let mut nearest = gap(place);
        let mut next = place + 1;
        while next < polyline.len().min(place + LOOK_AHEAD) {
            if gap(next) < nearest {
                place = next;
                nearest = gap(next);
            }
            next += 1;
        }
        furthest = furthest.max(nearest);
    }
    furthest
}

/// A cubic that takes no allocation to work with, since a fit evaluates thousands of them.
#[derive(Clone, Copy)]
struct Cubic([Point; 4]);

impl Cubic {
    fn last_layer(self, t: f64) -> [Point; 2] {
        let [a, b, c] = [0, 1, 2].map(|index| self.0[index].lerp(self.0[index + 1], t));
        [a.lerp(b, t), b.lerp(c, t)]
    }

    fn at(self, t: f64) -> Point {
        let [from, to] = self.last_layer(t);
        from.lerp(to, t)
    }

    fn velocity(self, t: f64) -> Point {
        let [from, to] = self.last_layer(t);
        (to - from) * 3.0
    }

    /// One step from `t` toward the place nearest to `point`.
    fn nearer(self, point: Point, t: f64) -> f64 {
        let velocity = self.velocity(t);
        (t + ((point - self.at(t)).dot(velocity) / velocity.dot(velocity).max(1e-9))
            .clamp(-0.1, 0.1))
        .clamp(0.0, 1.0)
    }
}

/// Solves normal equations. An unknown that nothing decides comes out as zero.
fn solve(mut rows: [[f64; 5]; 4]) -> [f64; 4] {
    for (i, row) in rows.iter_mut().enumerate() {
        row[i] += 1e-7;
    }
    for i in 0..4 {
        let pivot = rows[i].map(|value| value / rows[i][i]);
        for (j, row) in rows.iter_mut().enumerate() {
            *row = if i == j { pivot } else { std::array::from_fn(|k| row[k] - row[i] * pivot[k]) };
        }
    }
    rows.map(|row| row[4])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curve::xy;

    #[test]
    fn a_cubic_is_found_again_from_points_along_it() {
        let cubic =
            Bezier::from_points([xy(0.0, 0.0), xy(20.0, 180.0), xy(260.0, 90.0), xy(300.0, 200.0)]);
        let points: Vec<Point> =
            (0..=300).map(|step| cubic.point_at(f64::from(step) / 300.0)).collect();
        for ways in [[None, None], [xy(20.0, 180.0).normalised(), xy(-40.0, -110.0).normalised()]] {
            assert!(furthest_apart(&fit_cubic(&points, ways), &points) < 0.3);
        }
    }
}
