//! Arcs of circles, and how near a cubic can come to one.

use crate::curve::{Bezier, Point, lerp};

/// An arc of a circle.
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub centre: Point,
    /// From the centre to the arc's start.
    spoke: Point,
    /// In radians, positive from x toward y.
    sweep: f64,
}

impl Arc {
    /// The arc between two different points that turns through `sweep`, unless it is all but
    /// straight or all but closed.
    pub fn between(start: Point, end: Point, sweep: f64) -> Option<Self> {
        let half = (end - start) / 2.0;
        let spoke = -half - half.perpendicular() / (sweep / 2.0).tan();
        (half.unit().is_some() && (0.02..5.0).contains(&sweep.abs())).then_some(Self {
            centre: start - spoke,
            spoke,
            sweep,
        })
    }

    /// The point a `share` of the way along.
    pub fn point_at(self, share: f64) -> Point {
        self.centre + self.spoke.rotated(share * self.sweep)
    }

    /// How far outside the circle a point is, as a share of the radius.
    pub fn error(self, point: Point) -> f64 {
        point.distance(self.centre) / self.spoke.length() - 1.0
    }

    /// The largest [`error`](Self::error), either way, of the path that `point_at` traces.
    pub fn worst_error(self, point_at: impl Fn(f64) -> Point) -> f64 {
        (0..=200)
            .map(|step| self.error(point_at(f64::from(step) / 200.0)).abs())
            .fold(0.0, f64::max)
    }

    /// The cubic with the arc's ends and end directions that strays least from it.
    pub fn best_cubic(self) -> Bezier {
        let start = self.point_at(0.0);
        let end = self.point_at(1.0);
        let cubic = |handle: f64| {
            let [out, back] =
                [start, end].map(|point| (point - self.centre).perpendicular() * handle);
            Bezier::of([start, start + out, end - back, end])
        };
        // The usual handles put the middle on the circle and the rest outside it. The best are
        // a little shorter, and stray as far in as out.
        let usual = 4.0 / 3.0 * (self.sweep / 4.0).tan();
        let mut short = 0.6 * usual;
        let mut long = usual;
        for _ in 0..30 {
            let middle = lerp(short, long, 0.5);
            let curve = cubic(middle);
            let outside = (1..50)
                .map(|step| self.error(curve.point_at(f64::from(step) / 100.0)))
                .fold(0.0, f64::max);
            *(if outside > -self.error(curve.point_at(0.5)) { &mut long } else { &mut short }) =
                middle;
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
            let arc = Arc::between(xy(1.0, 0.0), xy(0.0, side), std::f64::consts::FRAC_PI_2 * side)
                .unwrap();
            let cubic = arc.best_cubic();
            assert!(cubic.points()[1].distance(xy(1.0, 0.551_915 * side)) < 1e-6);
            assert!((arc.worst_error(|t| cubic.point_at(t)) - 0.000_196).abs() < 1e-6);
        }
    }
}
