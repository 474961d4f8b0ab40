//! The Bézier curve: evaluating, splitting, differentiating and elevating it.

use super::{ControlPoint, CurveError, Layers, MAX_DEGREE, Point};

/// A Bézier curve: n + 1 control points give degree n.
///
/// A single point is a curve of degree 0, which is what a line's derivative is.
///
/// ```
/// use casteljau::curve::{Bezier, Point};
///
/// let arch = Bezier::new([[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]].map(Point))?;
/// assert_eq!(arch.degree(), 2);
/// assert_eq!(arch.point_at(0.5), Point([2.0, 2.0]));
/// # Ok::<(), casteljau::curve::CurveError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Bezier<P = Point> {
    points: Vec<P>,
}

impl<P: ControlPoint> Bezier<P> {
    /// Makes the curve with these control points.
    ///
    /// # Errors
    ///
    /// Refuses an empty list, a degree above [`MAX_DEGREE`], and points that fail their
    /// [`check`](ControlPoint::check). It reads at most one point past the limit.
    pub fn new(points: impl IntoIterator<Item = P>) -> Result<Self, CurveError> {
        let mut rest = points.into_iter();
        let points: Vec<P> = rest.by_ref().take(MAX_DEGREE + 2).collect();
        if points.is_empty() {
            return Err(CurveError::Empty);
        }
        if points.len() > MAX_DEGREE + 1 {
            let unread = match rest.size_hint() {
                (least, Some(most)) if least == most => least,
                _ => 0,
            };
            return Err(CurveError::DegreeTooHigh(unread.saturating_add(points.len() - 1)));
        }
        for point in &points {
            point.check()?;
        }
        Ok(Self { points })
    }

    /// Makes a curve from points that the program worked out itself, and so knows to be valid.
    pub(crate) fn from_points(points: impl IntoIterator<Item = P>) -> Self {
        let points: Vec<P> = points.into_iter().collect();
        debug_assert!((1..=MAX_DEGREE + 1).contains(&points.len()));
        Self { points }
    }

    /// The control points.
    pub fn points(&self) -> &[P] {
        &self.points
    }

    /// One less than the number of control points.
    pub fn degree(&self) -> usize {
        self.points.len() - 1
    }

    /// The point of the curve at 0.
    pub fn start(&self) -> P {
        self.points[0]
    }

    /// The point of the curve at 1.
    pub fn end(&self) -> P {
        self.points[self.degree()]
    }

    /// Every layer of de Casteljau's construction at `t`.
    ///
    /// ```
    /// use casteljau::curve::{Bezier, Point};
    ///
    /// let arch = Bezier::new([[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]].map(Point))?;
    /// let layers = arch.layers(0.25);
    /// assert_eq!(layers.layer(1), [Point([0.5, 1.0]), Point([2.5, 3.0])]);
    /// # Ok::<(), casteljau::curve::CurveError>(())
    /// ```
    pub fn layers(&self, t: f64) -> Layers<P> {
        Layers::new(&self.points, t)
    }

    /// The point of the curve at `t`.
    ///
    /// This equals the drawing point of [`layers`](Self::layers) exactly. Outside 0..1 the curve
    /// carries on by the same formula, and loses digits the further out `t` is.
    pub fn point_at(&self, t: f64) -> P {
        let mut layer = self.points.clone();
        for length in (1..layer.len()).rev() {
            next_layer(&mut layer[..=length], t);
        }
        layer[0]
    }

    /// Splits the curve at `t` into two that together trace the same path.
    ///
    /// The parts' control points are the construction's two outer edges. Outside 0..1, parts of a
    /// rational curve may have negative weights, which [`new`](Self::new) and
    /// [`elevated`](Self::elevated) refuse.
    ///
    /// ```
    /// use casteljau::curve::{Bezier, Point};
    ///
    /// let arch = Bezier::new([[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]].map(Point))?;
    /// let (left, right) = arch.split(0.5);
    /// assert_eq!(left.points(), [[0.0, 0.0], [1.0, 2.0], [2.0, 2.0]].map(Point));
    /// assert_eq!(right.start(), left.end());
    /// # Ok::<(), casteljau::curve::CurveError>(())
    /// ```
    pub fn split(&self, t: f64) -> (Self, Self) {
        let mut left = Vec::with_capacity(self.points.len());
        let mut right = self.points.clone();
        for length in (0..right.len()).rev() {
            left.push(right[0]);
            next_layer(&mut right[..=length], t);
        }
        (Self { points: left }, Self { points: right })
    }

    /// The part of the curve from the parameter `from` to `to`, as a curve of the same degree.
    ///
    /// The result is exact but for rounding, and runs backward if `to < from`. Both may lie
    /// outside 0..1, with the caveat of [`split`](Self::split).
    ///
    /// ```
    /// use casteljau::curve::{Bezier, Point};
    ///
    /// let arch = Bezier::new([[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]].map(Point))?;
    /// let top = arch.subrange(0.25, 0.75);
    /// assert_eq!(top.points(), [[1.0, 1.5], [2.0, 2.5], [3.0, 1.5]].map(Point));
    /// # Ok::<(), casteljau::curve::CurveError>(())
    /// ```
    #[must_use]
    pub fn subrange(&self, from: f64, to: f64) -> Self {
        // Point i is the construction with i rounds at `to`, and the rest at `from`.
        let mut layer = self.points.clone();
        let mut points = Vec::with_capacity(layer.len());
        while !layer.is_empty() {
            points.push(Self { points: layer.clone() }.point_at(from));
            next_layer(&mut layer, to);
            layer.pop();
        }
        Self { points }
    }

    /// The same curve with one more control point.
    ///
    /// # Errors
    ///
    /// Refuses to go past [`MAX_DEGREE`], or to make points that [`new`](Self::new) would refuse.
    pub fn elevated(&self) -> Result<Self, CurveError> {
        let count = self.points.len() as f64;
        let mut points = vec![self.start()];
        for index in 1..self.points.len() {
            points.push(self.points[index].lerp(self.points[index - 1], index as f64 / count));
        }
        points.push(self.end());
        Self::new(points)
    }

    /// The curve with `image` applied to each control point.
    ///
    /// An affine map transforms the whole curve in this way. The new points are not checked.
    ///
    /// ```
    /// use casteljau::curve::{Bezier, Point};
    ///
    /// let arch = Bezier::new([[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]].map(Point))?;
    /// let in_space = arch.map(|point| Point([point.x(), point.y(), 1.0]));
    /// assert_eq!(in_space.point_at(0.5), Point([2.0, 2.0, 1.0]));
    /// # Ok::<(), casteljau::curve::CurveError>(())
    /// ```
    #[must_use]
    pub fn map<Q: ControlPoint>(&self, image: impl FnMut(P) -> Q) -> Bezier<Q> {
        Bezier::from_points(self.points.iter().copied().map(image))
    }
}

/// Computes the next layer in place. The last point of the slice is left unchanged.
fn next_layer<P: ControlPoint>(layer: &mut [P], t: f64) {
    for index in 1..layer.len() {
        layer[index - 1] = layer[index - 1].lerp(layer[index], t);
    }
}

impl<const D: usize> Bezier<Point<D>> {
    /// The curve's velocity, itself a Bézier curve of one degree less.
    ///
    /// The derivative of a single point is the zero vector.
    ///
    /// ```
    /// use casteljau::curve::{Bezier, Point};
    ///
    /// let arch = Bezier::new([[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]].map(Point))?;
    /// assert_eq!(arch.derivative().point_at(0.5), Point([4.0, 0.0]));
    /// # Ok::<(), casteljau::curve::CurveError>(())
    /// ```
    #[must_use]
    pub fn derivative(&self) -> Self {
        match self.degree() {
            0 => Self::from_points([Point::ZERO]),
            degree => Self::from_points(
                self.points.windows(2).map(|edge| (edge[1] - edge[0]) * degree as f64),
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curve::xy;

    #[test]
    fn invalid_points_are_refused() {
        assert_eq!(Bezier::<Point>::new([]), Err(CurveError::Empty));
        assert_eq!(Bezier::new([xy(f64::NAN, 0.0)]), Err(CurveError::NotFinite));
        assert_eq!(Bezier::new([xy(0.0, 0.0); 66]), Err(CurveError::DegreeTooHigh(65)));
        let highest = Bezier::new([xy(0.0, 0.0); 65]).unwrap();
        assert_eq!(highest.elevated(), Err(CurveError::DegreeTooHigh(65)));
    }

    #[test]
    fn an_overlong_iterator_is_refused_without_being_read_to_its_end() {
        let mut read = 0;
        let endless = std::iter::from_fn(|| {
            read += 1;
            Some(xy(0.0, 0.0))
        });
        assert_eq!(Bezier::new(endless), Err(CurveError::DegreeTooHigh(65)));
        assert_eq!(read, 66);
        let long = std::iter::repeat_n(xy(0.0, 0.0), usize::MAX);
        assert_eq!(Bezier::new(long), Err(CurveError::DegreeTooHigh(usize::MAX - 1)));
    }

    #[test]
    fn a_line_has_constant_velocity_and_no_acceleration() {
        let velocity = Bezier::from_points([xy(1.0, 1.0), xy(4.0, 5.0)]).derivative();
        assert_eq!(velocity.points(), [xy(3.0, 4.0)]);
        assert_eq!(velocity.derivative().points(), [Point::ZERO]);
    }
}
