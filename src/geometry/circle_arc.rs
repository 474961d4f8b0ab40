//! Arcs of circles, and their best approximation by a cubic.

use crate::curve::{Bezier, Point, lerp};

/// The sweeps allowed, in radians. Any other gives a circle far too large to draw beside its chord.
const SWEEPS: std::ops::Range<f64> = 0.02..5.0;

/// An arc of a circle.
#[derive(Clone, Copy, Debug)]
pub struct CircleArc {
    pub centre: Point,
    /// The vector from the centre to the arc's start.
    start_radius: Point,
    /// The angle of the arc in radians, positive from x toward y.
    sweep: f64,
}

impl CircleArc {
    /// The arc between two different points that turns through `sweep`, unless it is all but
    /// straight or all but closed.
    pub fn between(start: Point, end: Point, sweep: f64) -> Option<Self> {
        let half = (end - start) / 2.0;
        if half.normalised().is_none() || !SWEEPS.contains(&sweep.abs()) {
            return None;
        }
        let start_radius = -half - half.perpendicular() / (sweep / 2.0).tan();
        Some(Self { centre: start - start_radius, start_radius, sweep })
    }

    /// The point a `fraction` of the way along.
    pub fn point_at(self, fraction: f64) -> Point {
        self.centre + self.start_radius.rotated(fraction * self.sweep)
    }

    /// How far outside the circle a point is, as a fraction of the radius.
    pub fn error(self, point: Point) -> f64 {
        point.distance(self.centre) / self.start_radius.length() - 1.0
    }

    /// The largest [`error`](Self::error), either way, of the path that `point_at` traces.
    pub fn worst_error(self, point_at: impl Fn(f64) -> Point) -> f64 {
        (0..=200)
            .map(|step| self.error(point_at(f64::from(step) / 200.0)).abs())
            .fold(0.0, f64::max)
    }

    /// The cubic with the arc's ends and end directions that strays least from the arc.
    pub fn best_cubic(self) -> Bezier {
        let start = self.point_at(0.0);
        let end = self.point_at(1.0);
        let cubic = |handle: f64| {
            let [out, back] =
                [start, end].map(|point| (point - self.centre).perpendicular() * handle);
            Bezier::from_points([start, start + out, end - back, end])
        };
        // The classic handles put the middle on the circle and the rest outside it. The best are
        // a little shorter, and stray as far in as out.
        let classic = 4.0 / 3.0 * (self.sweep / 4.0).tan();
        let mut short = 0.6 * classic;
        let mut long = classic;
        for _ in 0..30 {
            let middle = lerp(short, long, 0.5);
            let curve = cubic(middle);
            let outside = (1..50)
                .map(|step| self.error(curve.point_at(f64::from(step) / 100.0)))
                .fold(0.0, f64::max);
            let inside = -self.error(curve.point_at(0.5));
            if outside > inside {
                long = middle;
            } else {
                short = middle;
            }
        }
        cubic(long)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curve::xy;

    #[test]
    fn the_best_quarter_circle_has_the_known_handles_and_error() {
        for side in [1.0, -1.0] {
            let arc =
                CircleArc::between(xy(1.0, 0.0), xy(0.0, side), std::f64::consts::FRAC_PI_2 * side)
                    .unwrap();
            let cubic = arc.best_cubic();
            assert!(cubic.points()[1].distance(xy(1.0, 0.551_915 * side)) < 1e-6);
            assert!((arc.worst_error(|t| cubic.point_at(t)) - 0.000_196).abs() < 1e-6);
        }
    }
}
