//! A curve's extrema, its bounding box and its nearest point to a target.

use super::polynomial::Polynomial;
use super::{Bezier, ControlPoint, Point, Sample, Weighted};

/// Halving stops at this depth, where a piece is as short as `f64` can resolve.
const MAX_DEPTH: u32 = 60;

impl<const D: usize> Bezier<Weighted<D>> {
    /// Each t between 0 and 1 at which the coordinate `axis` has a local minimum or maximum.
    ///
    /// The values are in rising order, each within `tolerance` in t. The ends are not included.
    ///
    /// # Panics
    ///
    /// Unless `axis` is less than `D`.
    pub fn extrema(&self, axis: usize, tolerance: f64) -> Vec<f64> {
        let coordinate = Polynomial::coordinate_of(self, axis, self.start().point.0[axis]);
        coordinate.quotient_derivative(&Polynomial::weight_of(self)).sign_changes(tolerance)
    }

    /// The least and the greatest corner of the curve's own bounding box, within `tolerance`.
    ///
    /// Each side touches the curve, so the box is never too large.
    pub fn bounds(&self, tolerance: f64) -> [Point<D>; 2] {
        let tolerance = self.attainable_tolerance(tolerance);
        let mut least = self.start().point.zip(self.end().point, f64::min);
        let mut most = self.start().point.zip(self.end().point, f64::max);
        let mut stack = vec![(self.clone(), 0)];
        while let Some((piece, depth)) = stack.pop() {
            // A piece lies within its control points' box.
            let [low, high] = piece.control_bounds();
            let sticks_out = |axis: usize| {
                low.0[axis] < least.0[axis] - tolerance || high.0[axis] > most.0[axis] + tolerance
            };
            if depth < MAX_DEPTH && (0..D).any(sticks_out) {
                let (left, right) = piece.split(0.5);
                least = least.zip(left.end().point, f64::min);
                most = most.zip(left.end().point, f64::max);
                stack.extend([(right, depth + 1), (left, depth + 1)]);
            }
        }
        [least, most]
    }

    /// The point of the curve that is nearest to `target`, and its t.
    ///
    /// No point is nearer by more than `tolerance`. In a tie, any of the nearest is returned.
    pub fn nearest(&self, target: Point<D>, tolerance: f64) -> Sample<Point<D>> {
        // The distance has an extremum where the velocity is perpendicular to the target's offset.
        let weight = Polynomial::weight_of(self);
        let terms = (0..D).map(|axis| {
            let offset = Polynomial::coordinate_of(self, axis, target.0[axis]);
            offset.times(&offset.quotient_derivative(&weight))
        });
        let turns = match terms.reduce(|sum, term| sum.plus(1.0, &term)) {
            Some(slope) => slope.sign_changes(tolerance / self.max_speed()),
            None => Vec::new(),
        };
        // From an end of weight 0, the curve leaps at once to the next point.
        let ends = [0.0, 1.0, f64::EPSILON, 1.0 - f64::EPSILON];
        let ends = &ends[..if self.weights().any(|weight| weight == 0.0) { 4 } else { 2 }];
        let mut best = Sample { t: 0.0, point: self.start().point };
        for &t in ends.iter().chain(&turns) {
            let point = self.point_at(t).point;
            if point.distance(target) < best.point.distance(target) {
                best = Sample { t, point };
            }
        }
        best
    }

    /// The least and the greatest corner of the control points' box.
    pub(crate) fn control_bounds(&self) -> [Point<D>; 2] {
        let mut bounds = [self.start().point; 2];
        for control in self.points() {
            bounds =
                [bounds[0].zip(control.point, f64::min), bounds[1].zip(control.point, f64::max)];
        }
        bounds
    }

    /// The tolerance, or the rounding error of the coordinates if that error is larger.
    pub(super) fn attainable_tolerance(&self, tolerance: f64) -> f64 {
        self.points().iter().map(ControlPoint::rounding_error).fold(tolerance, f64::max)
    }

    /// The largest weight divided by the smallest.
    pub(super) fn weight_ratio(&self) -> f64 {
        if !self.is_rational() {
            return 1.0;
        }
        self.weights().fold(0.0, f64::max) / self.weights().fold(f64::MAX, f64::min)
    }

    /// A speed that the curve never exceeds.
    fn max_speed(&self) -> f64 {
        let [low, high] = self.control_bounds();
        self.degree() as f64 * low.distance(high) * self.weight_ratio()
    }
}

impl Bezier<Weighted> {
    /// Each t between 0 and 1 at which the curvature changes sign.
    pub(crate) fn inflections(&self, tolerance: f64) -> Vec<f64> {
        let weight = Polynomial::weight_of(self);
        let [x, y] = [0, 1].map(|axis| {
            Polynomial::coordinate_of(self, axis, self.start().point.0[axis])
                .quotient_derivative(&weight)
        });
        let turning = x.times(&y.derivative()).plus(-1.0, &y.times(&x.derivative()));
        // A straight line's curvature is only rounding error, of either sign.
        if turning.magnitude() <= 1e-11 * x.magnitude().max(y.magnitude()).powi(2) {
            return Vec::new();
        }
        turning.sign_changes(tolerance)
    }
}

impl<const D: usize> Bezier<Point<D>> {
    /// Each t between 0 and 1 at which the coordinate `axis` has a local minimum or maximum.
    ///
    /// The values are in rising order, each within `tolerance` in t. The ends are not included.
    ///
    /// ```
    /// use casteljau::curve::{Bezier, Point};
    ///
    /// let arch = Bezier::new([[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]].map(Point))?;
    /// assert!(arch.extrema(0, 1e-9).is_empty());
    /// assert_eq!(arch.extrema(1, 1e-9), [0.5]);
    /// # Ok::<(), casteljau::curve::CurveError>(())
    /// ```
    ///
    /// # Panics
    ///
    /// Unless `axis` is less than `D`.
    pub fn extrema(&self, axis: usize, tolerance: f64) -> Vec<f64> {
        self.map(Weighted::from).extrema(axis, tolerance)
    }

    /// The least and the greatest corner of the curve's own bounding box, within `tolerance`.
    ///
    /// ```
    /// use casteljau::curve::{Bezier, Point};
    ///
    /// let arch = Bezier::new([[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]].map(Point))?;
    /// assert_eq!(arch.bounds(1e-9), [Point([0.0, 0.0]), Point([4.0, 2.0])]);
    /// # Ok::<(), casteljau::curve::CurveError>(())
    /// ```
    pub fn bounds(&self, tolerance: f64) -> [Point<D>; 2] {
        self.map(Weighted::from).bounds(tolerance)
    }

    /// The point of the curve that is nearest to `target`, and its t.
    ///
    /// No point is nearer by more than `tolerance`. In a tie, any of the nearest is returned.
    ///
    /// ```
    /// use casteljau::curve::{Bezier, Point};
    ///
    /// let arch = Bezier::new([[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]].map(Point))?;
    /// assert!((arch.nearest(Point([2.0, 5.0]), 1e-9).t - 0.5).abs() < 1e-9);
    /// # Ok::<(), casteljau::curve::CurveError>(())
    /// ```
    pub fn nearest(&self, target: Point<D>, tolerance: f64) -> Sample<Point<D>> {
        self.map(Weighted::from).nearest(target, tolerance)
    }
}
