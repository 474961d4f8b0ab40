//! The tangent and the curvature of a plane curve, read off the last layers of the construction.

use super::{Bezier, Point, Weighted};

impl Bezier<Point> {
    /// The signed curvature at `t`: one over the radius of the circle that fits the curve there.
    ///
    /// The sign is positive for a turn from x toward y. Returns `None` where the velocity is zero.
    ///
    /// ```
    /// use casteljau::curve::{Bezier, Point};
    ///
    /// let parabola = Bezier::new([[-1.0, 1.0], [0.0, -1.0], [1.0, 1.0]].map(Point))?;
    /// assert_eq!(parabola.curvature(0.5), Some(2.0));
    /// # Ok::<(), casteljau::curve::CurveError>(())
    /// ```
    pub fn curvature(&self, t: f64) -> Option<f64> {
        self.map(Weighted::from).curvature(t)
    }
}

impl Bezier<Weighted> {
    /// The signed curvature at `t`: one over the radius of the circle that fits the curve there.
    ///
    /// The sign is positive for a turn from x toward y. Returns `None` where the velocity is zero.
    pub fn curvature(&self, t: f64) -> Option<f64> {
        let degree = self.degree();
        let layers = self.layers(t);
        let origin = layers.drawing_point();
        // Measured from the drawing point, the weight's own derivatives drop out of the result.
        let homogeneous = |depth: usize, index: usize| {
            let control = layers.layer(depth)[index];
            (control.point - origin.point) * (control.weight / origin.weight)
        };
        let last = degree.checked_sub(1)?;
        let velocity = (homogeneous(last, 1) - homogeneous(last, 0)) * degree as f64;
        let mut acceleration = Point::ZERO;
        if degree >= 2 {
            let [a, b, c] = [0, 1, 2].map(|index| homogeneous(degree - 2, index));
            acceleration = (a - b * 2.0 + c) * (degree * (degree - 1)) as f64;
        }
        let speed = velocity.length();
        let curvature = (velocity / speed).cross(acceleration / speed) / speed;
        curvature.is_finite().then_some(curvature)
    }

    /// The unit tangent at `t`, taken from the last line of the construction.
    pub(crate) fn tangent(&self, t: f64) -> Option<Point> {
        let layers = self.layers(t);
        let &[from, to] = layers.layer(self.degree().checked_sub(1)?) else { return None };
        let direction = (to.point - from.point).normalised()?;
        Some(if from.weight * to.weight < 0.0 { -direction } else { direction })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curve::xy;

    #[test]
    fn a_line_has_curvature_0_and_a_point_or_a_cusp_has_none() {
        let cusp = [xy(0.0, 0.0), xy(4.0, 4.0), xy(0.0, 4.0), xy(4.0, 0.0)];
        let curvature = |points: &[Point]| Bezier::from_points(points.to_vec()).curvature(0.5);
        assert_eq!([1, 2, 4].map(|count| curvature(&cusp[..count])), [None, Some(0.0), None]);
    }

    #[test]
    fn curvature_matches_the_derivatives_at_any_size() {
        for size in [1e-100, 1.0, 1e100] {
            let points = [xy(0.0, 0.0), xy(1.0, 3.0), xy(5.0, -2.0), xy(2.0, 1.0), xy(7.0, 4.0)];
            let curve = Bezier::from_points(points.map(|point| point * size));
            for t in [-0.5, 0.0, 0.3, 1.0] {
                let velocity = curve.derivative().point_at(t);
                let acceleration = curve.derivative().derivative().point_at(t);
                let expected = velocity.cross(acceleration) / velocity.length().powi(3);
                assert!((curve.curvature(t).unwrap() / expected - 1.0).abs() < 1e-12);
            }
        }
    }
}
