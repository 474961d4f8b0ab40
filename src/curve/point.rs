//! Points in any number of dimensions.

use std::array;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A point, or the vector that leads to it, in `D` dimensions.
///
/// ```
/// use casteljau::curve::Point;
///
/// let point = Point::from([3.0, 4.0]);
/// assert_eq!([point.x(), point.y(), point.length()], [3.0, 4.0, 5.0]);
/// assert_eq!(<[f64; 2]>::from(point * 2.0), [6.0, 8.0]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point<const D: usize = 2>(pub [f64; D]);

impl<const D: usize> From<[f64; D]> for Point<D> {
    fn from(coordinates: [f64; D]) -> Self {
        Self(coordinates)
    }
}

impl<const D: usize> From<Point<D>> for [f64; D] {
    fn from(point: Point<D>) -> Self {
        point.0
    }
}

impl<const D: usize> Default for Point<D> {
    fn default() -> Self {
        Self::ZERO
    }
}

/// A point in the plane.
pub(crate) const fn xy(x: f64, y: f64) -> Point {
    Point([x, y])
}

/// The number a fraction `t` of the way from `from` to `to`.
///
/// Unlike `from + t * (to - from)`, this form is exact at both ends.
pub(crate) fn lerp(from: f64, to: f64, t: f64) -> f64 {
    (1.0 - t) * from + t * to
}

impl<const D: usize> Point<D> {
    /// The origin.
    pub const ZERO: Self = Self([0.0; D]);

    /// The first coordinate.
    pub const fn x(self) -> f64 {
        const { assert!(D >= 1, "this point has no x") };
        self.0[0]
    }

    /// The second coordinate. Calling this on a point with fewer dimensions does not compile.
    pub const fn y(self) -> f64 {
        const { assert!(D >= 2, "this point has no y") };
        self.0[1]
    }

    /// The point a fraction `t` of the way to `other`, exact at 0 and at 1.
    #[must_use]
    pub fn lerp(self, other: Self, t: f64) -> Self {
        self.zip(other, |from, to| lerp(from, to, t))
    }

    /// The scalar product.
    pub fn dot(self, other: Self) -> f64 {
        (0..D).map(|axis| self.0[axis] * other.0[axis]).sum()
    }

    /// The distance from the origin.
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The distance to `other`.
    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    /// The unit vector in this direction, or `None` if the length is almost 0.
    pub(crate) fn normalised(self) -> Option<Self> {
        let length = self.length();
        (length > 1e-12).then(|| self / length)
    }

    /// The fraction along the segment, from 0 to 1, of the point that is nearest to `self`.
    pub(crate) fn fraction_along(self, from: Self, to: Self) -> f64 {
        let edge = to - from;
        let squared = edge.dot(edge);
        if squared > 0.0 { ((self - from).dot(edge) / squared).clamp(0.0, 1.0) } else { 0.0 }
    }

    /// The distance to the nearest point of the segment.
    pub(crate) fn distance_to_segment(self, from: Self, to: Self) -> f64 {
        self.distance(from.lerp(to, self.fraction_along(from, to)))
    }

    /// The point in another number of dimensions: coordinates are dropped, or added as zeros.
    pub(crate) fn resized<const E: usize>(self) -> Point<E> {
        Point(array::from_fn(|axis| self.0.get(axis).copied().unwrap_or(0.0)))
    }

    /// The nearest point whose coordinates are whole.
    pub(crate) fn rounded(self) -> Self {
        Self(self.0.map(f64::round))
    }

    /// Combines the two points axis by axis.
    pub(crate) fn zip(self, other: Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        Self(array::from_fn(|axis| combine(self.0[axis], other.0[axis])))
    }
}

impl Point {
    /// The vector of length 1 at `angle` radians from the x axis.
    pub(crate) fn at_angle(angle: f64) -> Self {
        xy(angle.cos(), angle.sin())
    }

    /// This vector turned a quarter, from x toward y.
    pub(crate) fn perpendicular(self) -> Self {
        xy(-self.y(), self.x())
    }

    /// This vector turned by `angle` radians, from x toward y.
    pub(crate) fn rotated(self, angle: f64) -> Self {
        self * angle.cos() + self.perpendicular() * angle.sin()
    }

    /// The turn from this vector to `other`, from -π to π.
    pub(crate) fn angle_to(self, other: Self) -> f64 {
        self.cross(other).atan2(self.dot(other))
    }

    /// The signed area of the parallelogram that the two vectors span.
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.perpendicular().dot(other)
    }
}

impl<const D: usize> Add for Point<D> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.zip(other, f64::add)
    }
}

impl<const D: usize> Sub for Point<D> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.zip(other, f64::sub)
    }
}

impl<const D: usize> Mul<f64> for Point<D> {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|coordinate| coordinate * factor))
    }
}

impl<const D: usize> Div<f64> for Point<D> {
    type Output = Self;

    fn div(self, divisor: f64) -> Self {
        Self(self.0.map(|coordinate| coordinate / divisor))
    }
}

impl<const D: usize> Neg for Point<D> {
    type Output = Self;

    fn neg(self) -> Self {
        self * -1.0
    }
}
