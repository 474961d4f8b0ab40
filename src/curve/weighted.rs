//! Rational curves: Bézier curves whose control points have weights.

use super::control_point::polynomial_flatness;
use super::{Bezier, ControlPoint, CurveError, Layers, Point, bernstein};

/// The weight used in place of 0 for a point at infinity, whose weighted position is not 0.
/// It is a fraction of a parent's weight, so it changes no sum and keeps the position finite.
const WEIGHT_AT_INFINITY: f64 = 1e-150;

/// A control point with a weight. A [`Bezier`] of these is a rational curve.
///
/// Outside 0..1 the construction's points can have negative weights. A point at infinity is
/// given as a very distant point with a very small weight.
///
/// ```
/// use casteljau::curve::{Bezier, Point, Weighted};
///
/// let corner = [([1.0, 0.0], 1.0), ([1.0, 1.0], 0.5_f64.sqrt()), ([0.0, 1.0], 1.0)];
/// let quarter_circle = Bezier::new(corner.map(|(at, weight)| Weighted { point: Point(at), weight }))?;
/// assert!((quarter_circle.point_at(0.3).point.length() - 1.0).abs() < 1e-15);
/// # Ok::<(), casteljau::curve::CurveError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weighted<const D: usize = 2> {
    /// The control point's position.
    pub point: Point<D>,
    /// How strongly the point attracts the curve: 0 or more. Only the ratios of weights matter.
    pub weight: f64,
}

impl<const D: usize> From<Point<D>> for Weighted<D> {
    fn from(point: Point<D>) -> Self {
        Self { point, weight: 1.0 }
    }
}

impl<const D: usize> ControlPoint for Weighted<D> {
    /// Interpolates toward the heavier point. If both weights are 0, they are ignored.
    fn lerp(self, other: Self, t: f64) -> Self {
        if self.weight == other.weight {
            return Self { point: self.point.lerp(other.point, t), ..self };
        }
        let from_self = (1.0 - t) * self.weight;
        let from_other = t * other.weight;
        if from_self == 0.0 && from_other == 0.0 {
            return Self { point: self.point.lerp(other.point, t), weight: 0.0 };
        }
        let mut weight = from_self + from_other;
        if weight == 0.0 {
            weight = (WEIGHT_AT_INFINITY * from_self.abs()).max(f64::MIN_POSITIVE);
        }
        let fraction = from_other / weight;
        // Close to 1, `1 - fraction` has lost the digits that a very distant parent needs.
        let is_distant = self.point.length() > 1e6 * other.point.length();
        let point = if is_distant && (1.0 - fraction).abs() < 1e-6 {
            self.point * (from_self / weight) + other.point * fraction
        } else {
            self.point.lerp(other.point, fraction)
        };
        Self { point, weight }
    }

    fn check(&self) -> Result<(), CurveError> {
        self.point.check()?;
        if self.weight >= 0.0 && self.weight.is_finite() {
            Ok(())
        } else {
            Err(CurveError::BadWeight)
        }
    }

    fn flatness(polygon: &[Self]) -> f64 {
        let [first, .., last] = polygon else { return 0.0 };
        if polygon.iter().all(|control| control.weight == first.weight) {
            return polynomial_flatness(polygon, |control| control.point);
        }
        // A rational curve's parameter is not uniform, but the curve stays in its convex hull,
        // unless it was split outside 0..1 and has weights of both signs.
        if polygon.iter().any(|control| control.weight < 0.0)
            && polygon.iter().any(|control| control.weight > 0.0)
        {
            return f64::INFINITY;
        }
        polygon
            .iter()
            .map(|control| control.point.distance_to_segment(first.point, last.point))
            .fold(0.0, f64::max)
    }

    fn rounding_error(&self) -> f64 {
        self.point.rounding_error()
    }
}

impl<const D: usize> From<Bezier<Point<D>>> for Bezier<Weighted<D>> {
    fn from(curve: Bezier<Point<D>>) -> Self {
        curve.map(Weighted::from)
    }
}

impl<const D: usize> Bezier<Weighted<D>> {
    /// The curve with the same control points and no weights.
    pub(crate) fn unweighted(&self) -> Bezier<Point<D>> {
        self.map(|control| control.point)
    }

    /// The weight of each control point.
    pub(crate) fn weights(&self) -> impl Iterator<Item = f64> {
        self.points().iter().map(|control| control.weight)
    }

    /// Whether the weights differ, so that the curve is not polynomial.
    pub(crate) fn is_rational(&self) -> bool {
        self.weights().any(|weight| weight != self.start().weight)
    }

    /// The curve with each control point moved, and its weight kept.
    pub(crate) fn map_positions<const E: usize>(
        &self,
        image: impl Fn(Point<D>) -> Point<E>,
    ) -> Bezier<Weighted<E>> {
        self.map(|control| Weighted { point: image(control.point), weight: control.weight })
    }

    /// The positions of the construction's points.
    pub(crate) fn layer_positions(&self, t: f64) -> Layers<Point<D>> {
        self.layers(t).map(|control| control.point)
    }

    /// The rational basis functions: the fraction that each control point has in the point at `t`.
    pub(crate) fn basis(&self, t: f64) -> Vec<f64> {
        let plain = bernstein(self.degree(), t);
        let total: f64 =
            plain.iter().zip(self.weights()).map(|(basis, weight)| basis * weight).sum();
        if total != 0.0 {
            plain.iter().zip(self.weights()).map(|(basis, weight)| basis * weight / total).collect()
        } else {
            plain
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::curve::xy;
    use crate::testing::{furthest, seeded};

    #[test]
    fn a_quarter_circle_is_exact_in_radius_and_curvature_even_when_elevated() {
        let corner = [(xy(3.0, 0.0), 1.0), (xy(3.0, 3.0), 0.5_f64.sqrt()), (xy(0.0, 3.0), 1.0)];
        let arc = Bezier::from_points(corner.map(|(point, weight)| Weighted { point, weight }));
        for arc in [arc.elevated().unwrap().elevated().unwrap(), arc] {
            for t in (0..=100).map(|step| f64::from(step) / 100.0) {
                assert!((arc.point_at(t).point.length() - 3.0).abs() < 1e-12);
                assert!((arc.curvature(t).unwrap() - 1.0 / 3.0).abs() < 1e-12);
            }
        }
    }

    /// The unit circle: ((1 - t²) / (1 + t²), 2t / (1 + t²)).
    fn circle() -> Bezier<Weighted> {
        let controls = [(xy(1.0, 0.0), 1.0), (xy(1.0, 1.0), 1.0), (xy(0.0, 1.0), 2.0)];
        Bezier::from_points(controls.map(|(point, weight)| Weighted { point, weight }))
    }

    #[test]
    fn a_circle_goes_on_round_outside_0_to_1() {
        // At -1 the construction passes through infinity.
        for (t, expected) in [(-2.0, xy(-0.6, -0.8)), (-1.0, xy(0.0, -1.0)), (3.0, xy(-0.8, 0.6))] {
            assert!(circle().point_at(t).point.distance(expected) < 1e-15, "t = {t}");
            assert_eq!(circle().layers(t).drawing_point(), circle().point_at(t));
            assert!((circle().curvature(t).unwrap() - 1.0).abs() < 1e-12, "t = {t}");
            assert!(circle().tangent(t).unwrap().distance(expected.perpendicular()) < 1e-12);
            let (left, right) = circle().split(t);
            for half in [left, right] {
                let points: Vec<Point> =
                    (0..=50).map(|step| half.point_at(f64::from(step) / 50.0).point).collect();
                assert!(points.iter().all(|point| (point.length() - 1.0).abs() < 1e-12), "t = {t}");
                let polyline: Vec<Point> =
                    half.flatten(1e-3).iter().map(|sample| sample.point.point).collect();
                assert!(furthest(&points, &polyline) <= 1e-3, "t = {t}");
            }
        }
    }

    #[test]
    fn only_the_ratios_of_the_weights_matter_at_infinity_too() {
        for scale in [1e-200, 1e-150, 1e160] {
            let scaled =
                circle().map(|control| Weighted { weight: control.weight * scale, ..control });
            assert!(scaled.point_at(-1.0).point.distance(xy(0.0, -1.0)) < 1e-15, "scale {scale}");
        }
    }

    #[test]
    fn a_negative_weight_is_refused() {
        assert_eq!(
            Bezier::new([Weighted { point: xy(0.0, 0.0), weight: -1.0 }]),
            Err(CurveError::BadWeight)
        );
    }

    proptest! {
        #![proptest_config(seeded(64))]

        /// Small whole weights often cancel to 0 at whole and half values of t.
        #[test]
        fn outside_0_to_1_it_obeys_the_formula_too(
            controls in prop::collection::vec(([0.0..500.0, 0.0..500.0], 0..5), 2..7),
        ) {
            let control = |(at, weight): ([f64; 2], i32)| Weighted { point: Point(at), weight: weight.into() };
            let curve = Bezier::from_points(controls.into_iter().map(control));
            for t in [-3.0, -2.0, -1.0, -0.5, 1.5, 2.0, 3.0, 4.0] {
                let mut sum = Point::ZERO;
                let mut total = 0.0;
                for (basis, control) in bernstein(curve.degree(), t).iter().zip(curve.points()) {
                    sum = sum + control.point * (basis * control.weight);
                    total += basis * control.weight;
                }
                prop_assert!(total == 0.0 || curve.point_at(t).point.distance(sum / total) < 1e-6, "t = {}", t);
            }
        }

        #[test]
        fn the_construction_obeys_the_formula_and_flattens_whatever_the_weights(
            controls in prop::collection::vec(([0.0..500.0, 0.0..500.0], prop_oneof![Just(0.0), Just(1.0), 0.01..50.0]), 2..9),
        ) {
            let curve = Bezier::from_points(controls.into_iter().map(|(at, weight)| Weighted { point: Point(at), weight }));
            let mut on_curve = Vec::new();
            for t in (0..=50).map(|step| f64::from(step) / 50.0) {
                let by_formula = curve.basis(t).iter().zip(curve.points()).fold(Point::ZERO, |sum, (basis, control)| sum + control.point * *basis);
                on_curve.push(curve.point_at(t).point);
                prop_assert!(curve.point_at(t).point.distance(by_formula) < 1e-9);
            }
            let polyline: Vec<Point> = curve.flatten(0.1).iter().map(|sample| sample.point.point).collect();
            prop_assert!(furthest(&on_curve, &polyline) <= 0.1);
        }
    }
}
