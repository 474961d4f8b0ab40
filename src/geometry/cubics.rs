//! Approximating a curve with a few cubics, for formats that have no higher degree.

use std::ops::Range;

use kurbo::{CubicBez, CurveFitSample, ParamCurve, ParamCurveFit, ParamCurveNearest, Vec2};

use crate::curve::{Bezier, Point, lerp, xy};
use crate::support::slices::ArrayWindows;

/// The number of steps in which a piece is compared with its cubic.
const CHECKS: u32 = 48;
/// Rounds of bisection for the longest piece that one cubic fits.
const SEARCH_ROUNDS: u32 = 7;

/// Cubics, end to end, that stay within `tolerance` of the path that `point_at` traces from 0 to 1.
pub fn approximate_with_cubics(point_at: impl Fn(f64) -> Point, tolerance: f64) -> Vec<Bezier> {
    let path = Parametric(point_at);
    let mut cubics = Vec::new();
    let mut start = 0.0;
    while start < 1.0 {
        let (end, cubic) = path.longest_piece(start, tolerance);
        let points = [cubic.p0, cubic.p1, cubic.p2, cubic.p3].map(|point| xy(point.x, point.y));
        cubics.push(Bezier::from_points(points));
        start = end;
    }
    cubics
}

/// A path, given by its point at each t from 0 to 1.
struct Parametric<F>(F);

impl<F: Fn(f64) -> Point> Parametric<F> {
    fn at(&self, t: f64) -> kurbo::Point {
        let Point([x, y]) = self.0(t.clamp(0.0, 1.0));
        kurbo::Point::new(x, y)
    }

    fn longest_piece(&self, start: f64, tolerance: f64) -> (f64, CubicBez) {
        // Halve the range until a cubic fits, and then bisect to lengthen the piece.
        let mut end = 1.0;
        let mut too_far = 1.0;
        let mut best = loop {
            match self.fit(start..end, tolerance) {
                Some(cubic) => break cubic,
                None if end - start < 1e-9 => break self.chord(start..end),
                None => {
                    too_far = end;
                    end = lerp(start, end, 0.5);
                }
            }
        };
        if end == 1.0 {
            return (end, best);
        }
        for _ in 0..SEARCH_ROUNDS {
            let middle = lerp(end, too_far, 0.5);
            match self.fit(start..middle, tolerance) {
                Some(cubic) => {
                    end = middle;
                    best = cubic;
                }
                None => too_far = middle,
            }
        }
        (end, best)
    }

    /// Fits a cubic with kurbo and checks it, since kurbo samples too sparsely for a tight turn.
    fn fit(&self, range: Range<f64>, tolerance: f64) -> Option<CubicBez> {
        let fraction = |step: u32| f64::from(step) / f64::from(CHECKS);
        let corners: Vec<_> = (0..=4 * CHECKS)
            .map(|step| self.at(lerp(range.start, range.end, fraction(step) / 4.0)))
            .collect();
        let is_close = |cubic: &CubicBez| {
            let near = |gap: f64| gap <= (0.9 * tolerance).powi(2);
            let is_on_path = |point| {
                let mut chords = corners.windows_of().map(|&[a, b]| kurbo::Line::new(a, b));
                chords.any(|chord| near(chord.nearest(point, 0.0).distance_sq))
            };
            let is_on_cubic = |&point| near(cubic.nearest(point, 0.01 * tolerance).distance_sq);
            corners.iter().step_by(2).all(is_on_cubic)
                && (0..=CHECKS).all(|step| is_on_path(cubic.eval(fraction(step))))
        };
        let fitted =
            kurbo::fit_to_cubic(self, range.clone(), 0.8 * tolerance).map(|(cubic, _)| cubic);
        if let Some(cubic) = fitted
            && cubic.is_finite()
            && is_close(&cubic)
        {
            return Some(cubic);
        }
        let chord = self.chord(range);
        is_close(&chord).then_some(chord)
    }

    fn chord(&self, range: Range<f64>) -> CubicBez {
        let start = self.at(range.start);
        let end = self.at(range.end);
        CubicBez::new(start, start.lerp(end, 1.0 / 3.0), start.lerp(end, 2.0 / 3.0), end)
    }
}

impl<F: Fn(f64) -> Point> ParamCurveFit for Parametric<F> {
    /// A short step to one side gives a direction even where the velocity is zero.
    fn sample_pt_tangent(&self, t: f64, sign: f64) -> CurveFitSample {
        let p = self.at(t);
        CurveFitSample { p, tangent: (self.at(t + sign * 1e-6) - p) * sign * 1e6 }
    }

    fn sample_pt_deriv(&self, t: f64) -> (kurbo::Point, Vec2) {
        (self.at(t), (self.at(t + 1e-7) - self.at(t - 1e-7)) / 2e-7)
    }

    fn break_cusp(&self, _: Range<f64>) -> Option<f64> {
        None
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{furthest, seeded};

    fn polyline(curves: &[Bezier]) -> Vec<Point> {
        curves.iter().flat_map(|curve| curve.polyline(0.004)).collect()
    }

    #[test]
    fn a_cubic_in_disguise_takes_one() {
        let points = [xy(0.0, 0.0), xy(100.0, 300.0), xy(500.0, 400.0), xy(700.0, 0.0)];
        let quintic = Bezier::from_points(points).elevated().unwrap().elevated().unwrap();
        assert_eq!(approximate_with_cubics(|t| quintic.point_at(t), 0.1).len(), 1);
    }

    proptest! {
            #![proptest_config(seeded(24))]

            #[test]
            fn few_cubics_stay_within_the_tolerance(
                // On a coarse grid, cusps and coincident points are common.
                points in prop_oneof![Just(3), Just(1000)].prop_flat_map(|grid| {
                    prop::collection::vec([0..grid, 0..grid].prop_map(move |at| Point(at.map(|i| f64::from(i * 1000 / grid)))), 5..14)
                }),
            ) {
                let curve = Bezier::from_points(points);
                let cubics = approximate_with_cubics(|t| curve.point_at(t), 0.1);
                prop_assert!(cubics.len() <= 2 * curve.degree() + 4, "{} cubics", cubics.len());
    let original = polyline(&[curve]);
    let copy = polyline(&cubics);
                prop_assert!(furthest(&original, &copy).max(furthest(&copy, &original)) <= 0.1);
            }
        }
}
