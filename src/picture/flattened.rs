//! A curve on screen, flattened once for all the frames that show it.

use crate::curve::{Bezier, Point, Sample, Weighted};

/// A curve in pixels, with the polyline that approximates the curve.
#[derive(Debug, PartialEq)]
pub struct FlattenedCurve {
    curve: Bezier<Weighted>,
    samples: Vec<Sample<Weighted>>,
}

impl FlattenedCurve {
    /// How far, in pixels, a trail may be from the true curve.
    pub const TOLERANCE: f64 = 0.1;

    /// Flattens the curve finely enough for a crisp line.
    pub fn new(curve: impl Into<Bezier<Weighted>>) -> Self {
        // A trail's last segment runs from a corner to the drawing point, which may itself be a
        // whole tolerance off the polyline. Halving the tolerance keeps the total within bounds.
        Self::within(curve, Self::TOLERANCE / 2.0)
    }

    /// Flattens the curve to this tolerance. A blurred or faint line needs fewer corners.
    pub fn within(curve: impl Into<Bezier<Weighted>>, tolerance: f64) -> Self {
        let curve = curve.into();
        Self { samples: curve.flatten(tolerance), curve }
    }

    /// The exact curve.
    pub fn curve(&self) -> &Bezier<Weighted> {
        &self.curve
    }

    /// The polyline from the start to exactly the point at `t`.
    ///
    /// Earlier corners do not move as `t` grows, so a trail does not shimmer.
    pub fn until(&self, t: f64) -> impl Iterator<Item = Point> {
        let passed = self.samples.partition_point(|sample| sample.t < t);
        let tip = if t < 1.0 { self.curve.point_at(t) } else { self.curve.end() };
        let corners = self.samples[..passed].iter().map(|sample| sample.point.point);
        corners.chain([tip.point])
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{furthest, seeded};

    proptest! {
        #![proptest_config(seeded(48))]

        #[test]
        fn a_trail_hugs_its_curve_and_ends_on_the_drawing_point(
            points in prop::collection::vec(prop::array::uniform2(0.0..3840.0), 2..14),
            t in 0.0..=1.0,
        ) {
            let curve = Bezier::from_points(points.into_iter().map(Point));
            let trail: Vec<Point> = FlattenedCurve::new(curve.clone()).until(t).collect();
            prop_assert_eq!(trail[trail.len() - 1], curve.layers(t).drawing_point());
            let on_curve: Vec<Point> = (0..=300).map(|step| curve.point_at(t * (f64::from(step) / 300.0).sqrt())).collect();
            prop_assert!(furthest(&on_curve, &trail) <= FlattenedCurve::TOLERANCE);
        }
    }
}
