//! The layers of de Casteljau's construction at one t.

use super::{ControlPoint, Point};

/// Every layer of the construction at one `t`.
///
/// Layer 0 is the control points. Each further layer is one point shorter, down to the
/// drawing point.
#[derive(Clone, Debug, PartialEq)]
pub struct Layers<P = Point> {
    /// The layers end to end, so that a frame costs one allocation whatever the degree.
    points: Vec<P>,
    degree: usize,
}

impl<P: ControlPoint> Layers<P> {
    pub(super) fn new(polygon: &[P], t: f64) -> Self {
        let count = polygon.len();
        let mut points = Vec::with_capacity(count * (count + 1) / 2);
        points.extend_from_slice(polygon);
        for parents in (2..=count).rev() {
            let first = points.len() - parents;
            for parent in first..first + parents - 1 {
                points.push(points[parent].lerp(points[parent + 1], t));
            }
        }
        Self { points, degree: count - 1 }
    }

    /// Like [`new`](Self::new), with a `fraction` of its own for the point at each depth and index.
    #[cfg(feature = "program")]
    pub(crate) fn by_fractions(polygon: &[P], fraction: impl Fn(usize, usize) -> f64) -> Self {
        let mut points = polygon.to_vec();
        for depth in 1..polygon.len() {
            let count = polygon.len() - depth;
            let first = points.len() - count - 1;
            for index in 0..count {
                points.push(
                    points[first + index].lerp(points[first + index + 1], fraction(depth, index)),
                );
            }
        }
        Self { points, degree: polygon.len() - 1 }
    }

    /// The curve's degree, which is also the number of the last layer.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The points after `depth` rounds of interpolation.
    ///
    /// # Panics
    ///
    /// If `depth` is above the degree.
    pub fn layer(&self, depth: usize) -> &[P] {
        assert!(depth <= self.degree, "degree {} has no layer {depth}", self.degree);
        let length = self.degree + 1 - depth;
        let first = self.points.len() - length * (length + 1) / 2;
        &self.points[first..first + length]
    }

    /// The layers, from the control points down to the drawing point.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[P]> + ExactSizeIterator {
        (0..self.degree + 1).map(|depth| self.layer(depth))
    }

    /// The layers with `image` applied to every point.
    pub(crate) fn map<Q>(&self, image: impl FnMut(P) -> Q) -> Layers<Q> {
        Layers { points: self.points.iter().copied().map(image).collect(), degree: self.degree }
    }

    /// The one point of the last layer, which lies on the curve.
    pub fn drawing_point(&self) -> P {
        self.points[self.points.len() - 1]
    }
}
