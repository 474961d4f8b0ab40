//! The way from one control polygon to another, along which the figure stays open.
//!
//! Points that go in straight lines often pass through a flat or tiny figure. So the polygon turns
//! as it changes, by the angle that keeps it fullest, and is stretched to fill the room between
//! its two places.

use std::f64::consts::PI;

use crate::curve::{Point, lerp, xy};
use crate::geometry::{Rect, polyline_length};
use crate::picture::smoothstep;
use crate::support::slices::ArrayWindows;

/// The number of angles tried each way round, up to half a turn.
const TURNS: i32 = 8;
/// What a path pays for each radian of turning, and for going quite flat, against a journey of
/// every point across the whole figure.
const TURN_COST: f64 = 0.1;
const FLATNESS_COST: f64 = 1.2;
/// How much a figure's bounds are rounded off, as a fraction of its size. Exact bounds would jerk
/// whenever another point became the outermost.
const SOFTNESS: f64 = 0.02;

/// The path of every point. Both ends have as many points as the longer polygon.
pub struct PolygonPath {
    /// The two ends, each in its own frame's units about that frame's centre.
    ends: [Vec<Point>; 2],
    frames: [Rect; 2],
    /// The angle by which the polygon turns. The second end is held with that turn undone.
    angle: f64,
    /// The indices of the points that the shorter polygon has too. The others lie on its edges.
    kept: Vec<usize>,
    /// Whether the new polygon is the longer.
    is_budding: bool,
}

/// The polygon at one moment.
pub struct Pose {
    pub corners: Vec<Corner>,
}

/// One point of a pose.
pub struct Corner {
    pub point: Point,
    /// 1, or less for a point that is budding from an edge or sinking into one.
    pub grown: f64,
    /// Whether the old polygon has this point.
    is_old: bool,
}

impl PolygonPath {
    /// The best of the paths that turn by some angle, to the new polygon either way round.
    pub fn new(from: &[Point], to: &[Point]) -> Self {
        let frames = [frame(from), frame(to)];
        let start = in_units(from, frames[0]);
        let mut end = in_units(to, frames[1]);
        let mut candidates = Vec::new();
        for _ in 0..2 {
            for turn in -TURNS..=TURNS {
                let angle = PI * f64::from(turn) / f64::from(TURNS);
                let path = Self::turning(&start, &end, angle, frames);
                candidates.push((path.cost(), path));
            }
            end.reverse();
        }
        candidates.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are some").1
    }

    fn turning(start: &[Point], end: &[Point], angle: f64, frames: [Rect; 2]) -> Self {
        let end: Vec<Point> = end.iter().map(|point| point.rotated(-angle)).collect();
        let is_budding = end.len() > start.len();
        let (short, long) = if is_budding { (start, &end[..]) } else { (&end[..], start) };
        let kept = nearest_in_order(short, long);
        let padded = padded(short, long, &kept);
        let ends = if is_budding { [padded, end] } else { [start.to_vec(), padded] };
        Self { ends, frames, angle, kept, is_budding }
    }

    /// The polygon when this fraction of the time has gone.
    pub fn pose(&self, time: f64) -> Pose {
        let eased = smoothstep(time, 0.0, 1.0);
        let mut points = self.blend(eased);
        // New points bud late, and old points sink late, so that the figure that rides on the old
        // points is long true to the polygon.
        let (height, grown) = if self.is_budding {
            (smoothstep(time, 0.42, 1.0), smoothstep(time, 0.45, 0.75))
        } else {
            (1.0, 1.0 - smoothstep(time, 0.65, 0.95))
        };
        let short: Vec<Point> = self.kept.iter().map(|&index| points[index]).collect();
        let longer_end = &self.ends[usize::from(self.is_budding)];
        for (point, on_edge) in points.iter_mut().zip(padded(&short, longer_end, &self.kept)) {
            *point = on_edge.lerp(*point, height);
        }

        let points = self.on_screen(&points, eased);
        let [first, last] = [0, 1].map(|end| self.on_screen(&self.ends[end], end as f64));
        let softness =
            SOFTNESS * self.frames[0].size().length().min(self.frames[1].size().length());
        let [bounds, first, last] = [&points, &first, &last].map(|end| soft_bounds(end, softness));
        let room = between(first, last, eased);
        let corner = |(index, point): (usize, Point)| {
            let is_kept = self.kept.contains(&index);
            Corner {
                point: room.at(bounds.fraction_of(point)),
                grown: if is_kept { 1.0 } else { grown },
                is_old: is_kept || !self.is_budding,
            }
        };
        Pose { corners: points.into_iter().enumerate().map(corner).collect() }
    }

    /// The points part of the way, before they are turned.
    fn blend(&self, fraction: f64) -> Vec<Point> {
        let [start, end] = &self.ends;
        start.iter().zip(end).map(|(from, to)| from.lerp(*to, fraction)).collect()
    }

    fn on_screen(&self, points: &[Point], fraction: f64) -> Vec<Point> {
        let frame = between(self.frames[0], self.frames[1], fraction);
        let placed = |point: &Point| frame.at(point.rotated(self.angle * fraction) + xy(0.5, 0.5));
        points.iter().map(placed).collect()
    }

    fn cost(&self) -> f64 {
        let [start, end] = &self.ends;
        let travel = start.iter().zip(end).map(|(from, to)| from.distance(*to)).sum::<f64>();
        let start_area = corner_area(start);
        let end_area = corner_area(end);
        let fullness = |fraction: f64| {
            let expected = lerp(start_area, end_area, fraction);
            (corner_area(&self.blend(fraction)) / expected).min(1.0)
        };
        let flatness = 1.0 - [0.3, 0.5, 0.7].map(fullness).into_iter().fold(1.0, f64::min);
        travel / start.len() as f64 + TURN_COST * self.angle.abs() + FLATNESS_COST * flatness
    }
}

impl Pose {
    /// Where the old polygon's points are, in their order.
    pub fn old_points(&self) -> Vec<Point> {
        self.corners.iter().filter(|corner| corner.is_old).map(|corner| corner.point).collect()
    }
}

/// The polygon's bounds, widened if the polygon is nearly level or upright.
fn frame(points: &[Point]) -> Rect {
    let bounds = Rect::bounding(points.iter().copied());
    let least = (0.2 * bounds.size().length()).max(1.0);
    let half = Point(bounds.size().0.map(|side| side.max(least) / 2.0));
    Rect::new(bounds.centre() - half, bounds.centre() + half)
}

fn in_units(points: &[Point], frame: Rect) -> Vec<Point> {
    points.iter().map(|&point| frame.fraction_of(point) - xy(0.5, 0.5)).collect()
}

fn between(from: Rect, to: Rect, fraction: f64) -> Rect {
    Rect::new(from.min.lerp(to.min, fraction), from.max.lerp(to.max, fraction))
}

/// Bounds that change smoothly with the points, and exceed the true bounds by about `softness`.
fn soft_bounds(points: &[Point], softness: f64) -> Rect {
    let beyond = |edge: Point| {
        let nearness =
            |point: &Point, axis: usize| (-(point.0[axis] - edge.0[axis]).abs() / softness).exp();
        let total = |axis| points.iter().map(|point| nearness(point, axis)).sum::<f64>();
        Point([0, 1].map(|axis| softness * (1.0 + total(axis).ln())))
    };
    let bounds = Rect::bounding(points.iter().copied());
    Rect::new(bounds.min - beyond(bounds.min), bounds.max + beyond(bounds.max))
}

/// Twice the area of the triangles at the polygon's corners, which is where its strings lie.
fn corner_area(points: &[Point]) -> f64 {
    points.windows_of().map(|&[a, b, c]| (b - a).cross(c - b).abs()).sum()
}

/// For each point of `short`, an index into `long`. The indices rise, the ends go with the ends,
/// and the sum of the squared distances is the least possible.
fn nearest_in_order(short: &[Point], long: &[Point]) -> Vec<usize> {
    let spare = long.len() - short.len();
    // `costs[index][skipped]` is the least sum for the points up to `index`, if so many points of
    // `long` have been skipped by then.
    let mut costs = vec![vec![f64::INFINITY; spare + 1]; short.len()];
    costs[0][0] = 0.0;
    for index in 1..short.len() {
        let mut least_before = f64::INFINITY;
        for skipped in 0..=spare {
            least_before = least_before.min(costs[index - 1][skipped]);
            let offset = short[index] - long[index + skipped];
            costs[index][skipped] = least_before + offset.dot(offset);
        }
    }
    let mut indices = vec![long.len() - 1; short.len()];
    let mut skipped = spare;
    for index in (0..short.len() - 1).rev() {
        let row = &costs[index];
        skipped = (0..=skipped).min_by(|&a, &b| row[a].total_cmp(&row[b])).unwrap_or(0);
        indices[index] = index + skipped;
    }
    indices
}

/// `short`, with a point on an edge for each point of `long` that is not kept. They are spaced
/// along that edge as they are along `long`.
fn padded(short: &[Point], long: &[Point], kept: &[usize]) -> Vec<Point> {
    let mut points = vec![short[0]];
    for (&[from, to], &[first, last]) in short.windows_of().zip(kept.windows_of()) {
        let length = polyline_length(&long[first..=last]).max(f64::MIN_POSITIVE);
        for index in first + 1..last {
            points.push(from.lerp(to, polyline_length(&long[first..=index]) / length));
        }
        points.push(to);
    }
    points
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{furthest, seeded};

    fn points(pose: &Pose) -> Vec<Point> {
        pose.corners.iter().map(|corner| corner.point).collect()
    }

    /// Whole numbers from a small range, so that points coincide and lie in line.
    fn polygon() -> impl Strategy<Value = Vec<Point>> {
        let point = prop::array::uniform2(0..6_u8)
            .prop_map(|point| Point(point.map(|step| 200.0 * f64::from(step))));
        prop::collection::vec(point, 2..14)
    }

    proptest! {
        #![proptest_config(seeded(96))]

        #[test]
        fn it_leads_from_one_polygon_to_the_other_with_no_jump(from in polygon(), to in polygon()) {
            let path = PolygonPath::new(&from, &to);
            let start = path.pose(0.0).old_points();
            prop_assert!(start.len() == from.len());
            prop_assert!(start.iter().zip(&from).all(|(a, b)| a.distance(*b) < 1e-6));

            let end = path.pose(1.0);
            let grown = end.corners.iter().filter(|corner| corner.grown == 1.0);
            prop_assert_eq!(grown.count(), to.len());
            prop_assert!(furthest(&points(&end), &to) < 1e-6 && furthest(&to, &points(&end)) < 1e-6);

            let screen = Rect::new(Point::ZERO, xy(1000.0, 1000.0)).inset(-60.0);
            let poses: Vec<_> = (0..=200).map(|step| points(&path.pose(f64::from(step) / 200.0))).collect();
            for [before, after] in poses.windows_of() {
                prop_assert!(before.iter().zip(after).all(|(a, b)| a.distance(*b) < 60.0));
                prop_assert!(after.iter().all(|&point| screen.contains(point)));
            }
        }
    }

    #[test]
    fn a_figure_that_is_to_be_upside_down_turns_and_does_not_collapse() {
        let arch = [xy(0.0, 0.0), xy(100.0, 600.0), xy(900.0, 600.0), xy(1000.0, 0.0)];
        let upside_down = arch.map(|Point([x, y])| xy(x, 600.0 - y));
        let path = PolygonPath::new(&arch, &upside_down);
        for step in 0..=20 {
            let area = corner_area(&points(&path.pose(f64::from(step) / 20.0)));
            assert!(area > 0.6 * corner_area(&arch), "{area} at step {step}");
        }
    }
}
