//! Clamped B-splines of any degree, and de Boor's construction.

use crate::curve::{Bezier, Point};

/// A clamped B-spline on 0..1. Each inner knot lowers its degree by one.
pub struct BSpline {
    points: Vec<Point>,
    /// The whole knot vector, in which 0 and 1 each appear `degree + 1` times.
    knots: Vec<f64>,
    degree: usize,
}

impl BSpline {
    /// Makes a B-spline from inner knots between 0 and 1, in rising order.
    /// Knots that would bring the degree below 1 are left out.
    pub fn new(points: &[Point], inner_knots: &[f64]) -> Self {
        let inner = &inner_knots[..inner_knots.len().min(points.len().saturating_sub(2))];
        let degree = points.len() - 1 - inner.len();
        let knots = [&vec![0.0; degree + 1], inner, &vec![1.0; degree + 1]].concat();
        Self { points: points.to_vec(), knots, degree }
    }

    /// The degree of each piece.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The knots between 0 and 1.
    pub fn inner_knots(&self) -> &[f64] {
        &self.knots[self.degree + 1..self.points.len()]
    }

    /// The layers of de Boor's construction at `t`, from the control points that count there down
    /// to the point of the curve.
    pub fn layers(&self, t: f64) -> Vec<Vec<Point>> {
        self.blossom(self.span(t), |_| t)
    }

    /// The share that each control point has in the point at `t`.
    pub fn basis(&self, t: f64) -> Vec<f64> {
        // The construction, run backward from the curve's point.
        let span = self.span(t);
        let mut shares = vec![1.0];
        for depth in (1..=self.degree).rev() {
            let mut parents = vec![0.0; shares.len() + 1];
            for (index, share) in shares.into_iter().enumerate() {
                let fraction = self.fraction(span, depth, index, t);
                parents[index] += share * (1.0 - fraction);
                parents[index + 1] += share * fraction;
            }
            shares = parents;
        }
        let mut basis = vec![0.0; self.points.len()];
        basis[span - self.degree..=span].copy_from_slice(&shares);
        basis
    }

    /// The Bézier curve between each knot and the next that differs from it.
    pub fn pieces(&self) -> Vec<Bezier> {
        let piece = |span: usize| {
            let [start, end] = [self.knots[span], self.knots[span + 1]];
            let point = |index: usize| {
                self.blossom(span, |depth| if depth <= index { end } else { start })[self.degree][0]
            };
            (start < end).then(|| Bezier::from_points((0..=self.degree).map(point)))
        };
        (self.degree..self.points.len()).filter_map(piece).collect()
    }

    /// The index of the knot that begins the piece containing `t`.
    fn span(&self, t: f64) -> usize {
        self.degree + self.inner_knots().partition_point(|&knot| knot <= t)
    }

    /// The fraction of the way between its two parents at which a point of the construction lies.
    fn fraction(&self, span: usize, depth: usize, index: usize, t: f64) -> f64 {
        let from = self.knots[span - self.degree + depth + index];
        let to = self.knots[span + 1 + index];
        (t - from) / (to - from)
    }

    /// The construction with a t of its own at each depth.
    fn blossom(&self, span: usize, t_at: impl Fn(usize) -> f64) -> Vec<Vec<Point>> {
        let mut layers = vec![self.points[span - self.degree..=span].to_vec()];
        for depth in 1..=self.degree {
            let parents = layers[depth - 1].windows(2).enumerate();
            let children = parents.map(|(index, pair)| {
                pair[0].lerp(pair[1], self.fraction(span, depth, index, t_at(depth)))
            });
            layers.push(children.collect());
        }
        layers
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    /// The Cox-de Boor recursion.
    fn cox(knots: &[f64], index: usize, degree: usize, t: f64) -> f64 {
        if degree == 0 {
            return f64::from((knots[index]..knots[index + 1]).contains(&t));
        }
        let rising = |index: usize| {
            let width = knots[index + degree] - knots[index];
            if width > 0.0 { (t - knots[index]) / width } else { 0.0 }
        };
        rising(index) * cox(knots, index, degree - 1, t)
            + (1.0 - rising(index + 1)) * cox(knots, index + 1, degree - 1, t)
    }

    proptest! {
        #![proptest_config(seeded(64))]

        #[test]
        fn the_construction_the_basis_and_the_pieces_agree_with_the_recursion(
            points in prop::collection::vec([0.0..100.0, 0.0..100.0].prop_map(Point), 2..9),
            mut knots in prop::collection::vec((1..10).prop_map(|tenths| f64::from(tenths) / 10.0), 0..5),
            t in 0.0..1.0,
        ) {
            knots.sort_by(f64::total_cmp);
            let spline = BSpline::new(&points, &knots);
            let mut sum = Point::ZERO;
            for (index, share) in spline.basis(t).into_iter().enumerate() {
                prop_assert!((share - cox(&spline.knots, index, spline.degree, t)).abs() < 1e-12);
                sum = sum + points[index] * share;
            }
            prop_assert!(spline.layers(t)[spline.degree][0].distance(sum) < 1e-9);
            prop_assert!(spline.pieces().iter().any(|piece| piece.nearest(sum, 1e-9).point.distance(sum) < 1e-6));
            prop_assert_eq!(BSpline::new(&points, &[]).pieces(), [Bezier::from_points(points)]);
        }
    }
}
