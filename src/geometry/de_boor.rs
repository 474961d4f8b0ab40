//! B-splines of any degree over any knots, and de Boor's construction.
//!
//! A Bézier curve is the B-spline with no inner knot, and there de Boor's construction is de Casteljau's.

use crate::curve::{Bezier, ControlPoint, Layers, lerp};

/// The largest knot, either side of 0, and the shortest range of t.
const MAX_KNOT: f64 = 1e6;
const MIN_DOMAIN: f64 = 1e-3;

/// A degree and a whole knot vector, which together make a B-spline of a number of points.
#[derive(Clone, Debug, PartialEq)]
pub struct Knots {
    degree: usize,
    vector: Vec<f64>,
}

impl Knots {
    /// Checks that the vector suits `count` points at this degree.
    pub fn new(degree: usize, vector: Vec<f64>, count: usize) -> Result<Self, String> {
        Self::check_degree(degree, count)?;
        let needed = count + degree + 1;
        if vector.len() != needed {
            return Err(format!(
                "{count} points of degree {degree} need {needed} knots, not {}",
                vector.len()
            ));
        }
        if !vector.is_sorted() || !vector.iter().all(|knot| knot.abs() <= MAX_KNOT) {
            return Err(format!("knots must never fall, and must be within ±{MAX_KNOT}"));
        }
        if vector[count] - vector[degree] < MIN_DOMAIN {
            return Err(format!(
                "knots {} and {} must differ, since t runs between them",
                degree + 1,
                count + 1
            ));
        }
        Ok(Self { degree, vector })
    }

    /// Checks that `count` points can have this degree.
    pub fn check_degree(degree: usize, count: usize) -> Result<(), String> {
        match count - 1 {
            0 => Err("a B-spline needs at least two points".to_owned()),
            highest if !(1..=highest).contains(&degree) => {
                Err(format!("{count} points can have a degree from 1 to {highest}, not {degree}"))
            }
            _ => Ok(()),
        }
    }

    /// Knots that hold the curve to its end points, with these rising knots inside `domain`.
    pub fn clamped(degree: usize, inner: &[f64], [start, end]: [f64; 2]) -> Self {
        Self { degree, vector: [&vec![start; degree + 1], inner, &vec![end; degree + 1]].concat() }
    }

    /// Clamped and evenly spaced knots for `count` points, at this degree or the highest possible.
    pub fn even(degree: usize, count: usize, [start, end]: [f64; 2]) -> Self {
        let degree = degree.min(count - 1);
        let pieces = count - degree;
        let inner = (1..pieces).map(|index| lerp(start, end, index as f64 / pieces as f64));
        Self::clamped(degree, &Vec::from_iter(inner), [start, end])
    }

    /// These knots if they are for `count` points, and else even ones of the same degree and domain.
    pub fn fitted_to(&self, count: usize) -> Self {
        if count == self.point_count() {
            self.clone()
        } else {
            Self::even(self.degree, count, self.domain())
        }
    }

    /// The degree of each piece.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Every knot, in order.
    pub fn vector(&self) -> &[f64] {
        &self.vector
    }

    /// The number of control points that the knots are for.
    pub fn point_count(&self) -> usize {
        self.vector.len() - self.degree - 1
    }

    /// The least and the greatest t.
    pub fn domain(&self) -> [f64; 2] {
        [self.vector[self.degree], self.vector[self.point_count()]]
    }

    /// The knots between the two that end the domain.
    pub fn inner(&self) -> &[f64] {
        &self.vector[self.degree + 1..self.point_count()]
    }

    /// Moves an inner knot, no further than its neighbours.
    pub fn move_inner(&mut self, index: usize, value: f64) {
        let at = self.degree + 1 + index;
        self.vector[at] = value.clamp(self.vector[at - 1], self.vector[at + 1]);
    }

    /// The index of the first of the `degree + 1` control points that count at `t`.
    pub fn first_point(&self, t: f64) -> usize {
        let [start, end] = self.domain();
        self.inner().partition_point(|&knot| knot <= t.max(start) && knot < end)
    }

    /// The fraction of the way between its two parents at which a point of the construction lies.
    pub fn fraction(&self, t: f64, depth: usize, index: usize) -> f64 {
        self.fraction_in(self.first_point(t), t, depth, index)
    }

    /// De Boor's construction at `t`, from the control points that count there down to the curve.
    pub fn layers<P: ControlPoint>(&self, points: &[P], t: f64) -> Layers<P> {
        self.blossom(points, self.first_point(t), |_| t)
    }

    /// The share that each control point has in the point at `t`.
    pub fn basis(&self, t: f64) -> Vec<f64> {
        // The construction, run backward from the curve's point.
        let first = self.first_point(t);
        let mut shares = vec![1.0];
        for depth in (1..=self.degree).rev() {
            let mut parents = vec![0.0; shares.len() + 1];
            for (index, share) in shares.into_iter().enumerate() {
                let fraction = self.fraction_in(first, t, depth, index);
                parents[index] += share * (1.0 - fraction);
                parents[index + 1] += share * fraction;
            }
            shares = parents;
        }
        let mut basis = vec![0.0; self.point_count()];
        basis[first..=first + self.degree].copy_from_slice(&shares);
        basis
    }

    /// The Bézier curve between each knot and the next that differs from it, with those two knots.
    pub fn pieces<P: ControlPoint>(&self, points: &[P]) -> Vec<([f64; 2], Bezier<P>)> {
        let piece = |first: usize| {
            let [start, end] = [0, 1].map(|next| self.vector[first + self.degree + next]);
            let point = |index: usize| {
                self.blossom(points, first, |depth| if depth <= index { end } else { start })
                    .drawing_point()
            };
            (start < end).then(|| ([start, end], Bezier::from_points((0..=self.degree).map(point))))
        };
        (0..self.point_count() - self.degree).filter_map(piece).collect()
    }

    /// The same curve with one more knot, at `t`, and one more point (Boehm's algorithm).
    ///
    /// The construction's first layer takes the place of the inner points that count at `t`.
    pub fn inserted<P: ControlPoint>(&self, points: &[P], t: f64) -> (Self, Vec<P>) {
        let first = self.first_point(t);
        let mut knots = self.clone();
        knots.vector.insert(first + self.degree + 1, t);
        let layers = self.layers(points, t);
        (knots, [&points[..=first], layers.layer(1), &points[first + self.degree..]].concat())
    }

    fn fraction_in(&self, first: usize, t: f64, depth: usize, index: usize) -> f64 {
        let from = self.vector[first + depth + index];
        let to = self.vector[first + self.degree + 1 + index];
        (t - from) / (to - from)
    }

    /// The construction on the points from `first` on, with a t of its own at each depth.
    fn blossom<P: ControlPoint>(
        &self,
        points: &[P],
        first: usize,
        t_at: impl Fn(usize) -> f64,
    ) -> Layers<P> {
        let fraction = |depth, index| self.fraction_in(first, t_at(depth), depth, index);
        Layers::by_fractions(&points[first..=first + self.degree], fraction)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::curve::{Point, Weighted, xy};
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

    /// The expected points are those of SciPy's `BSpline`, on homogeneous coordinates.
    #[test]
    fn clamped_unclamped_and_rational_splines_agree_with_scipy() {
        let points = [[0.0, 0.0], [1.0, 7.0], [6.0, 9.0], [7.0, 1.0], [12.0, 1.0], [13.0, 9.0]];
        for (degree, vector, weights, t, expected) in [
            (
                2,
                vec![0.0, 0.0, 0.0, 1.0, 3.0, 4.0, 6.0, 6.0, 6.0],
                [1.0, 1.0, 1.0, 1.0, 1.0, 1.0],
                3.5,
                xy(7.333333333333, 1.666666666667),
            ),
            (
                3,
                vec![0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0],
                [1.0, 1.0, 1.0, 1.0, 1.0, 1.0],
                4.25,
                xy(5.979166666667, 6.317708333333),
            ),
            (
                3,
                vec![0.0, 0.0, 0.0, 0.0, 2.0, 2.0, 5.0, 5.0, 5.0, 5.0],
                [1.0, 2.0, 0.5, 1.0, 3.0, 1.0],
                2.0,
                xy(6.571428571429, 4.428571428571),
            ),
            (
                2,
                vec![-2.0, -1.0, 0.0, 0.5, 0.5, 2.0, 3.0, 7.0, 8.0],
                [1.0, 4.0, 1.0, 0.25, 1.0, 2.0],
                3.0,
                xy(12.333333333333, 3.666666666667),
            ),
        ] {
            let weighted = |(point, weight)| Weighted { point: Point(point), weight };
            let controls = Vec::from_iter(points.into_iter().zip(weights).map(weighted));
            let found = Knots::new(degree, vector, 6).unwrap().layers(&controls, t).drawing_point();
            assert!(found.point.distance(expected) < 1e-11, "{found:?}");
        }
    }

    proptest! {
        #![proptest_config(seeded(128))]

        #[test]
        fn the_construction_the_basis_the_pieces_and_an_inserted_knot_agree_with_the_recursion(
            points in prop::collection::vec([0.0..100.0, 0.0..100.0].prop_map(Point), 5..9),
            degree in 1..5_usize,
            mut vector in prop::collection::vec((-4..9).prop_map(f64::from), 13),
            [fraction, inserted] in [0.0..1.0, 0.0..1.0],
        ) {
            vector.truncate(points.len() + degree + 1);
            vector.sort_by(f64::total_cmp);
            let knots = Knots::new(degree, vector, points.len());
            prop_assume!(knots.is_ok());
            let knots = knots.unwrap();
            let [start, end] = knots.domain();
            let t = lerp(start, end, fraction);
            let mut sum = Point::ZERO;
            for (index, share) in knots.basis(t).into_iter().enumerate() {
                prop_assert!((share - cox(&knots.vector, index, degree, t)).abs() < 1e-12);
                sum = sum + points[index] * share;
            }
            prop_assert!(knots.layers(&points, t).drawing_point().distance(sum) < 1e-9);
            let pieces = knots.pieces(&points);
            let ([from, to], piece) = pieces.iter().find(|([_, to], _)| t < *to).unwrap();
            prop_assert!(piece.point_at((t - from) / (to - from)).distance(sum) < 1e-9);
            prop_assert!(knots.layers(&points, end).drawing_point().distance(pieces[pieces.len() - 1].1.end()) < 1e-9);
            let (more, points) = knots.inserted(&points, lerp(start, end, inserted));
            prop_assert!(more.layers(&points, t).drawing_point().distance(sum) < 1e-9);
        }
    }
}
