//! Rational curves: control points that pull with different weights.

use super::{Bezier, ControlPoint, CurveError, Layers, Point, bernstein, flatten, lerp};

/// A control point with a weight. A [`Bezier`] of these is a rational curve.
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
    /// Where it is.
    pub point: Point<D>,
    /// How hard it pulls: 0 or more. Only the ratios between a curve's weights matter.
    pub weight: f64,
}

impl<const D: usize> From<Point<D>> for Weighted<D> {
    fn from(point: Point<D>) -> Self {
        Self { point, weight: 1.0 }
    }
}

impl<const D: usize> ControlPoint for Weighted<D> {
    /// The child lies nearer its heavier parent. Where neither pulls, it lies where it would unweighted.
    fn lerp(self, other: Self, t: f64) -> Self {
        if self.weight == other.weight {
            return Self { point: self.point.lerp(other.point, t), ..self };
        }
        let weight = lerp(self.weight, other.weight, t);
        let share = if weight > 0.0 { t * other.weight / weight } else { t };
        Self { point: self.point.lerp(other.point, share), weight }
    }

    fn check(&self) -> Result<(), CurveError> {
        self.point.check()?;
        (self.weight >= 0.0 && self.weight.is_finite()).then_some(()).ok_or(CurveError::BadWeight)
    }

    fn flatness(polygon: &[Self]) -> f64 {
        let (Some(first), Some(last)) = (polygon.first(), polygon.last()) else { return 0.0 };
        if polygon.iter().all(|control| control.weight == first.weight) {
            return flatten::polynomial_flatness(polygon, |control| control.point);
        }
        // A rational curve keeps no even pace, but it does stay within its control points' hull.
        polygon
            .iter()
            .map(|control| control.point.distance_to_segment(first.point, last.point))
            .fold(0.0, f64::max)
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

    pub(crate) fn weights(&self) -> impl Iterator<Item = f64> {
        self.points().iter().map(|control| control.weight)
    }

    /// Whether the weights make any difference.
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

    /// The places of the construction's points.
    pub(crate) fn layer_positions(&self, t: f64) -> Layers<Point<D>> {
        self.layers(t).map(|control| control.point)
    }

    /// The share that each control point has in the point at `t`.
    pub(crate) fn basis(&self, t: f64) -> Vec<f64> {
        let plain = bernstein(self.degree(), t);
        let total: f64 = plain.iter().zip(self.weights()).map(|(pull, weight)| pull * weight).sum();
        if total > 0.0 {
            plain.iter().zip(self.weights()).map(|(pull, weight)| pull * weight / total).collect()
        } else {
            plain
        }
    }
}

impl Bezier<Weighted> {
    /// The direction of travel at `t`, and the curvature, which is positive for a turn from x
    /// toward y. There is neither where the curve stands still.
    pub(crate) fn heading(&self, t: f64) -> Option<(Point, f64)> {
        let layers = self.layers(t);
        let degree = self.degree();
        let &[from, to] = layers.layer(degree.checked_sub(1)?) else { return None };
        let chord = to.point - from.point;
        let Some(&[a, b, c]) = degree.checked_sub(2).map(|depth| layers.layer(depth)) else {
            return Some((chord.normalised()?, 0.0));
        };
        let weights = a.weight
            * b.weight
            * c.weight
            * (layers.drawing_point().weight / (from.weight * to.weight)).powi(3);
        let turn = (b.point - a.point).cross(c.point - b.point) / chord.length().powi(3);
        let curvature = (degree - 1) as f64 / degree as f64
            * if self.is_rational() { weights * turn } else { turn };
        Some((chord.normalised()?, if curvature.is_finite() { curvature } else { 0.0 }))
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
                assert!((arc.heading(t).unwrap().1 - 1.0 / 3.0).abs() < 1e-12);
            }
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

        #[test]
        fn the_construction_obeys_the_formula_and_flattens_whatever_the_weights(
            controls in prop::collection::vec(([0.0..500.0, 0.0..500.0], prop_oneof![Just(0.0), Just(1.0), 0.01..50.0]), 2..9),
        ) {
            let curve = Bezier::from_points(controls.into_iter().map(|(at, weight)| Weighted { point: Point(at), weight }));
            let mut on_curve = Vec::new();
            for t in (0..=50).map(|step| f64::from(step) / 50.0) {
                let by_formula = curve.basis(t).iter().zip(curve.points()).fold(Point::ZERO, |sum, (pull, control)| sum + control.point * *pull);
                on_curve.push(curve.point_at(t).point);
                prop_assert!(curve.point_at(t).point.distance(by_formula) < 1e-9);
            }
            let polyline: Vec<Point> = curve.flatten(0.1).iter().map(|sample| sample.point.point).collect();
            prop_assert!(furthest(&on_curve, &polyline) <= 0.1);
        }
    }
}
