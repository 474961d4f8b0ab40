//! What a curve needs of its control points, and the errors for points that make no curve.

use super::Point;

/// The highest degree that a curve may have.
pub const MAX_DEGREE: usize = 64;

/// Why a list of points makes no curve.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CurveError {
    /// There were no points.
    #[error("a curve needs at least one point")]
    Empty,
    /// The degree, given here, would be above [`MAX_DEGREE`].
    ///
    /// For an iterator that does not know its length, the true degree may be higher still.
    #[error("degree {0} is too high: the limit is {MAX_DEGREE}, which is {most} points", most = MAX_DEGREE + 1)]
    DegreeTooHigh(usize),
    /// A number was NaN or infinite.
    #[error("every coordinate must be a finite number")]
    NotFinite,
    /// A weight was negative, NaN or infinite.
    #[error("every weight must be a finite number, 0 or more")]
    BadWeight,
}

/// What the construction needs of a point.
///
/// Implement it to make curves of colours, rotations or anything else that can be interpolated.
pub trait ControlPoint: Copy {
    /// The point between `self` and `other` in the construction at `t`.
    #[must_use]
    fn lerp(self, other: Self, t: f64) -> Self;

    /// Checks that a curve can be made with this point.
    ///
    /// # Errors
    ///
    /// Returns the reason why the point is invalid.
    fn check(&self) -> Result<(), CurveError>;

    /// An upper bound on how far the curve with this control polygon strays from its chord.
    fn flatness(polygon: &[Self]) -> f64;

    /// How far rounding may move the points of a construction near this point.
    ///
    /// The default is 0. [`flatten`](super::Bezier::flatten) ignores any smaller bend.
    fn rounding_error(&self) -> f64 {
        0.0
    }
}

impl<const D: usize> ControlPoint for Point<D> {
    fn lerp(self, other: Self, t: f64) -> Self {
        Point::lerp(self, other, t)
    }

    fn check(&self) -> Result<(), CurveError> {
        let finite = self.0.iter().all(|coordinate| coordinate.is_finite());
        if finite { Ok(()) } else { Err(CurveError::NotFinite) }
    }

    fn flatness(polygon: &[Self]) -> f64 {
        polynomial_flatness(polygon, |point| point)
    }

    fn rounding_error(&self) -> f64 {
        // Each layer of a construction may add one rounding.
        let largest = self.0.iter().fold(0.0, |largest, coordinate| coordinate.abs().max(largest));
        MAX_DEGREE as f64 * f64::EPSILON * largest
    }
}

/// Bounds the distance between the curve and its uniformly parametrised chord, at equal t.
pub(super) fn polynomial_flatness<P: Copy, const D: usize>(
    polygon: &[P],
    position: impl Fn(P) -> Point<D>,
) -> f64 {
    match *polygon {
        [] | [_] | [_, _] => 0.0,
        [p0, p1, p2, p3] => willcocks(position(p0), position(p1), position(p2), position(p3)),
        [first, .., last] => {
            // The chord is a curve of the same degree with evenly spaced control points, so the
            // gap is a Bernstein blend of these offsets. The two ends have none, and between
            // them they always hold at least 2 / 2^degree of the weight.
            let degree = (polygon.len() - 1) as f64;
            let offset = |(point, index): (&P, u32)| {
                let offset = position(*point)
                    - position(first).lerp(position(last), f64::from(index) / degree);
                offset.dot(offset)
            };
            let furthest = polygon.iter().zip(0..).map(offset).fold(0.0, f64::max).sqrt();
            furthest * (1.0 - (1.0 - degree).exp2())
        }
    }
}

/// Roger Willcocks's bound: a cubic's gap is t(1 - t) times a blend of two vectors.
fn willcocks<const D: usize>(p0: Point<D>, p1: Point<D>, p2: Point<D>, p3: Point<D>) -> f64 {
    let near_start = p1 * 3.0 - p0 * 2.0 - p3;
    let near_end = p2 * 3.0 - p0 - p3 * 2.0;
    near_start.zip(near_end, |a, b| a.abs().max(b.abs())).length() / 4.0
}
