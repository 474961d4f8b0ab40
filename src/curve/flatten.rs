//! Flattening: from a curve to a polyline, by halving until every piece is flat.

use super::{Bezier, ControlPoint, Point};

/// The most segments in a polyline.
const MAX_SEGMENTS: usize = 1 << 20;
/// The finest tolerance, as a fraction of the curve's size.
const FINEST: f64 = 1e-9;
/// The tolerance used if the given one is not positive, as a fraction of the curve's size.
const FALLBACK: f64 = 1e-6;
/// The factor by which the tolerance grows after a try that takes too many segments.
const COARSENING: f64 = 64.0;
const MAX_TRIES: u32 = 6;
/// A curve counts as unbounded if a piece's flatness is not finite after this many halvings.
const MAX_UNBOUNDED_DEPTH: u32 = 20;

/// A point of a curve, and where on the curve it is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample<P = Point> {
    /// The curve's parameter, from 0 to 1.
    pub t: f64,
    /// The point at `t`.
    pub point: P,
}

impl<P: ControlPoint> Bezier<P> {
    /// An upper bound on how far the curve strays from the straight line between its ends.
    pub fn flatness(&self) -> f64 {
        P::flatness(self.points())
    }

    /// The corners of a polyline that stays within `tolerance` of the curve, both ends included.
    ///
    /// Flattening takes bounded time and memory, whatever the tolerance:
    ///
    /// - A tolerance is raised to at least 10⁻⁹ of the curve's size and the rounding error of its
    ///   coordinates. The size is taken as about how far the curve strays from its chord.
    /// - Zero, a negative number and NaN all stand for 10⁻⁶ of that size.
    /// - There are at most 2²⁰ segments. Where that is too few, the whole polyline is coarser.
    /// - A curve that runs through infinity, or whose squared lengths overflow, gives its ends.
    ///
    /// The time goes with the number of segments, and the finest tolerance takes about 30 times as
    /// many as zero does. Where weights differ by 10¹⁴ or more, a bend may lie between two
    /// neighbouring values of `t`. The points are still right, but several then share one `t`.
    ///
    /// ```
    /// use casteljau::curve::{Bezier, Point};
    ///
    /// let arch = Bezier::new([[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]].map(Point))?;
    /// let corners: Vec<f64> = arch.flatten(0.2).iter().map(|sample| sample.t).collect();
    /// assert_eq!(corners, [0.0, 0.25, 0.5, 0.75, 1.0]);
    /// # Ok::<(), casteljau::curve::CurveError>(())
    /// ```
    pub fn flatten(&self, tolerance: f64) -> Vec<Sample<P>> {
        let size = self.size();
        let wanted = if tolerance > 0.0 { tolerance } else { FALLBACK * size };
        let noise = self.start().rounding_error().max(self.end().rounding_error());
        let mut tolerance = wanted.max(FINEST * size).max(noise);
        if self.is_bounded(MAX_UNBOUNDED_DEPTH) {
            for _ in 0..MAX_TRIES {
                if let Some(samples) = self.try_to_flatten(tolerance) {
                    return samples;
                }
                tolerance *= COARSENING;
            }
        }
        vec![Sample { t: 0.0, point: self.start() }, Sample { t: 1.0, point: self.end() }]
    }

    /// Whether every piece has a finite flatness after at most `depth` halvings.
    fn is_bounded(&self, depth: u32) -> bool {
        if self.flatness().is_finite() {
            return true;
        }
        let (left, right) = self.split(0.5);
        depth > 0 && left.is_bounded(depth - 1) && right.is_bounded(depth - 1)
    }

    /// Roughly how far the curve strays from its chord.
    fn size(&self) -> f64 {
        // A distant control point of small weight inflates the whole's flatness, not the halves'.
        let (left, right) = self.split(0.5);
        let size = self.flatness().min(16.0 * left.flatness().max(right.flatness()));
        if size.is_finite() { size } else { 0.0 }
    }

    /// The polyline, unless it takes more than [`MAX_SEGMENTS`].
    fn try_to_flatten(&self, tolerance: f64) -> Option<Vec<Sample<P>>> {
        let mut samples = vec![Sample { t: 0.0, point: self.start() }];
        // Each piece still to do, with the t at its end and the length of its range of t.
        let mut stack = vec![(self.clone(), 1.0, 1.0)];
        while let Some((piece, t, span)) = stack.pop() {
            // Unequal weights can pack a whole bend into a tiny range, so depth has no other limit.
            if span > f64::MIN_POSITIVE && piece.flatness() > tolerance {
                let (left, right) = piece.split(0.5);
                stack.push((right, t, span / 2.0));
                stack.push((left, t - span / 2.0, span / 2.0));
            } else if samples.len() > MAX_SEGMENTS {
                return None;
            } else {
                samples.push(Sample { t, point: piece.end() });
            }
        }
        Some(samples)
    }
}

impl<const D: usize> Bezier<Point<D>> {
    /// The corners that [`flatten`](Self::flatten) gives, without their values of t.
    pub(crate) fn polyline(&self, tolerance: f64) -> Vec<Point<D>> {
        self.flatten(tolerance).iter().map(|sample| sample.point).collect()
    }

    /// The number of equal steps of t that is sure to keep within `tolerance`, by Wang's formula.
    pub(crate) fn wang_segments(&self, tolerance: f64) -> u64 {
        let second = self.derivative().derivative();
        let acceleration = second.points().iter().map(|point| point.length()).fold(0.0, f64::max);
        ((acceleration / (8.0 * tolerance)).sqrt().ceil() as u64).max(1)
    }
}

#[cfg(test)]
mod tests {
    use crate::curve::{Bezier, ControlPoint, CurveError, Point, Weighted, xy};
    use crate::testing::furthest;

    #[test]
    fn the_tolerance_holds_however_unequal_the_weights() {
        for ratio in [1e6, 1e-6, 1e40] {
            let controls =
                [(xy(0.0, 0.0), 1.0), (xy(1.0, 1.0), ratio), (xy(2.0, 0.0), ratio * ratio)];
            let curve =
                Bezier::from_points(controls.map(|(point, weight)| Weighted { point, weight }));
            let polyline: Vec<Point> =
                curve.flatten(1e-6).iter().map(|sample| sample.point.point).collect();
            // Weights in geometric progression only change the pace along the same parabola.
            let parabola: Vec<Point> = (0..=200)
                .map(|step| curve.unweighted().point_at(f64::from(step) / 200.0))
                .collect();
            assert!(furthest(&parabola, &polyline) <= 1e-6, "ratio {ratio}");
            assert!(polyline.len() < 3000, "ratio {ratio}: {} samples", polyline.len());
        }
    }

    #[test]
    fn a_tolerance_that_cannot_be_met_has_a_documented_stand_in() {
        let zigzag =
            Bezier::from_points((0..65).map(|i| xy(f64::from(i * 7 % 11), f64::from(i * 5 % 13))));
        let expected = zigzag.flatten(1e-6 * zigzag.size());
        assert!((100..20_000).contains(&expected.len()), "{} samples", expected.len());
        for tolerance in [0.0, -1.0, f64::NEG_INFINITY, f64::NAN] {
            assert_eq!(zigzag.flatten(tolerance), expected);
        }
        assert_eq!(zigzag.flatten(f64::INFINITY).len(), 2);

        let arch = Bezier::from_points([xy(0.0, 0.0), xy(1.0, 2.0), xy(2.0, 0.0)]);
        assert_eq!(arch.flatten(1e-300), arch.flatten(1e-9));
    }

    #[test]
    fn a_curve_through_infinity_gives_its_ends() {
        for degree in [2, 3, 64] {
            let control = |i: i32| Weighted {
                point: xy(f64::from(i * 7 % 11), f64::from(i * 5 % 13)),
                weight: f64::from(1 + i % 2),
            };
            let (through_a_pole, _) = Bezier::from_points((0..=degree).map(control)).split(-3.0);
            assert_eq!(through_a_pole.flatten(0.01).len(), 2, "degree {degree}");
        }
    }

    #[test]
    fn rounding_errors_are_not_taken_for_bends() {
        let line = Bezier::from_points((0..65).map(|i| xy(1e9, 0.3) + xy(0.1, 0.7) * f64::from(i)));
        assert_eq!(line.flatten(0.0).len(), 2);
    }

    #[test]
    fn a_point_type_that_is_hardly_ever_flat_gets_a_coarser_polyline() {
        #[derive(Clone, Copy)]
        struct Rough(f64);
        impl ControlPoint for Rough {
            fn lerp(self, other: Self, t: f64) -> Self {
                Self(crate::curve::lerp(self.0, other.0, t))
            }
            fn check(&self) -> Result<(), CurveError> {
                Ok(())
            }
            fn flatness(polygon: &[Self]) -> f64 {
                polygon[1].0 - polygon[0].0
            }
        }
        let samples = Bezier::from_points([Rough(0.0), Rough(1.0)]).flatten(0.5_f64.powi(21));
        assert_eq!(samples.len(), (1 << 15) + 1);
    }

    #[test]
    fn the_bounds_are_exact_for_symmetric_arches() {
        let quadratic = Bezier::from_points([xy(0.0, 0.0), xy(1.0, 4.0), xy(2.0, 0.0)]);
        let cubic = Bezier::from_points([xy(0.0, 0.0), xy(1.0, 4.0), xy(2.0, 4.0), xy(3.0, 0.0)]);
        assert_eq!(quadratic.flatness(), quadratic.point_at(0.5).y());
        assert_eq!(cubic.flatness(), cubic.point_at(0.5).y());
    }

    #[test]
    fn wangs_formula_is_exact_for_a_parabola() {
        // It strays 16 from one chord, and so 1 from each of four.
        let parabola = Bezier::from_points([xy(0.0, 0.0), xy(10.0, 32.0), xy(20.0, 0.0)]);
        assert_eq!([1.0, 0.99].map(|tolerance| parabola.wang_segments(tolerance)), [4, 5]);
    }

    #[test]
    fn a_line_is_one_segment() {
        assert_eq!(Bezier::from_points([xy(0.0, 0.0), xy(9.0, 9.0)]).flatten(0.0).len(), 2);
    }

    #[test]
    fn a_curve_that_overshoots_along_its_chord_is_not_flat() {
        let there_and_back = Bezier::from_points([xy(0.0, 0.0), xy(10.0, 0.0), xy(0.0, 0.0)]);
        let furthest = there_and_back.flatten(0.1).iter().map(|s| s.point.x()).fold(0.0, f64::max);
        assert_eq!(furthest, 5.0);
    }
}
