//! Fitting one cubic to a run of points, by least squares.

use crate::curve::{Bezier, Point, xy};
use crate::geometry::polyline_length;

/// More points than this add time and no accuracy.
const MAX_POINTS: usize = 48;
const ROUNDS: usize = 7;
/// The weight of an error along the curve relative to an error across it. Letting points slide
/// makes the fit settle in a few rounds rather than dozens.
const TANGENTIAL_WEIGHT: f64 = 0.015;
/// The shortest handle, as a fraction of the length. A backward handle would turn a smooth
/// joint into a cusp.
const MIN_HANDLE: f64 = 0.04;
/// The furthest that a point's t moves in one step, so that it does not jump to another bend.
const MAX_T_STEP: f64 = 0.1;

/// Fits a cubic from the first of some evenly spaced points to the last.
///
/// Where `tangents` gives a unit vector, the handle at that end points that way.
pub fn fit_cubic(points: &[Point], tangents: [Option<Point>; 2]) -> Bezier {
    let ends = [points[0], points[points.len() - 1]];
    let length = polyline_length(points).max(1e-9);
    let mut samples: Vec<(Point, f64)> = (0..points.len())
        .step_by(points.len().div_ceil(MAX_POINTS))
        .map(|index| (points[index], index as f64 / (points.len() - 1) as f64))
        .collect();

    // Each unknown moves one handle in one direction. A handle with a tangent has one unknown.
    let mut unknowns = [(0, xy(1.0, 0.0)), (0, xy(0.0, 1.0)), (1, xy(1.0, 0.0)), (1, xy(0.0, 1.0))];
    let mut guess = [ends[0], ends[0], ends[1], ends[1]];
    for end in 0..2 {
        let mut handle = (ends[1 - end] - ends[end]) / 3.0;
        if let Some(tangent) = tangents[end] {
            handle = tangent * (length / 3.0);
            unknowns[2 * end] = (end, tangent);
            unknowns[2 * end + 1] = (end, Point::ZERO);
        }
        guess[1 + end] = ends[end] + handle;
    }

    let first = Bezier::from_points(guess);
    let mut cubic = first.clone();
    let mut hodograph = cubic.derivative();
    for round in 0..ROUNDS {
        let tangential_weight = if round == 0 { 1.0 } else { TANGENTIAL_WEIGHT };
        let mut equations = [[0.0; 5]; 4];
        for &(point, t) in &samples {
            let along = hodograph.point_at(t).normalised().unwrap_or(xy(1.0, 0.0));
            let error = point - first.point_at(t);
            let basis = [3.0 * (1.0 - t) * (1.0 - t) * t, 3.0 * (1.0 - t) * t * t];
            for (axis, weight) in [(along.perpendicular(), 1.0), (along, tangential_weight)] {
                let [a, b, c, d] =
                    unknowns.map(|(end, direction)| basis[end] * direction.dot(axis));
                let row = [a, b, c, d, error.dot(axis)];
                for i in 0..4 {
                    for j in 0..5 {
                        equations[i][j] += weight * row[i] * row[j];
                    }
                }
            }
        }
        let mut controls = guess;
        for ((end, direction), amount) in unknowns.into_iter().zip(solve(equations)) {
            controls[1 + end] = controls[1 + end] + direction * amount;
        }
        for end in 0..2 {
            if let Some(tangent) = tangents[end]
                && (controls[1 + end] - ends[end]).dot(tangent) < MIN_HANDLE * length
            {
                controls[1 + end] = ends[end] + tangent * (MIN_HANDLE * length);
            }
        }
        cubic = Bezier::from_points(controls);
        hodograph = cubic.derivative();
        for (point, t) in &mut samples {
            for _ in 0..2 {
                *t = newton_step(&cubic, &hodograph, *point, *t);
            }
        }
    }
    cubic
}

/// How far apart a curve and a run of points get, walking along both together.
pub fn max_distance(curve: &Bezier, points: &[Point]) -> f64 {
    let corners = curve.polyline(0.05);
    directed_distance(points, &corners).max(directed_distance(&corners, points))
}

/// The greatest distance from `points` to `polyline`, matching the two in order.
fn directed_distance(points: &[Point], polyline: &[Point]) -> f64 {
    // The number of segments searched ahead, which is enough to get past a wobble.
    const LOOK_AHEAD: usize = 6;
    let mut segment = 0;
    let mut furthest = 0.0_f64;
    for point in points {
        let distance_to = |index: usize| {
            point
                .distance_to_segment(polyline[index], polyline[(index + 1).min(polyline.len() - 1)])
        };
        let mut nearest = distance_to(segment);
        let mut next = segment + 1;
        while next < polyline.len().min(segment + LOOK_AHEAD) {
            if distance_to(next) < nearest {
                segment = next;
                nearest = distance_to(next);
            }
            next += 1;
        }
        furthest = furthest.max(nearest);
    }
    furthest
}

/// One step from `t` toward the t at which `cubic` is nearest to `point`.
fn newton_step(cubic: &Bezier, hodograph: &Bezier, point: Point, t: f64) -> f64 {
    let velocity = hodograph.point_at(t);
    let step = (point - cubic.point_at(t)).dot(velocity) / velocity.dot(velocity).max(1e-9);
    (t + step.clamp(-MAX_T_STEP, MAX_T_STEP)).clamp(0.0, 1.0)
}

/// Solves normal equations by Gauss-Jordan elimination. An undetermined unknown comes out as zero.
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

    #[test]
    fn a_cubic_is_found_again_from_points_along_it() {
        let cubic =
            Bezier::from_points([xy(0.0, 0.0), xy(20.0, 180.0), xy(260.0, 90.0), xy(300.0, 200.0)]);
        let points: Vec<Point> =
            (0..=300).map(|step| cubic.point_at(f64::from(step) / 300.0)).collect();
        for tangents in
            [[None, None], [xy(20.0, 180.0).normalised(), xy(-40.0, -110.0).normalised()]]
        {
            assert!(max_distance(&fit_cubic(&points, tangents), &points) < 0.3);
        }
    }
}
