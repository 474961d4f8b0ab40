//! Flattening: from a curve to a polyline, by halving until every piece is flat.

use super::{Bezier, ControlPoint, Point};

/// Halving stops here whatever the tolerance, so that a tolerance of zero still ends.
const MAX_HALVINGS: u32 = 20;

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
    /// There are at most 2²⁰ segments, which meets any tolerance above 10⁻⁹ of the curve's size.
    pub fn flatten(&self, tolerance: f64) -> Vec<Sample<P>> {
        let mut samples = vec![Sample { t: 0.0, point: self.start() }];
        self.flatten_onto(&mut samples, tolerance, 1.0, 0);
        samples
    }

    /// Appends the piece that ends at `t` of the whole curve, after that many halvings.
    fn flatten_onto(&self, samples: &mut Vec<Sample<P>>, tolerance: f64, t: f64, halvings: u32) {
        if halvings < MAX_HALVINGS && self.flatness() > tolerance {
            let (left, right) = self.split(0.5);
            let half_span = 0.5 / f64::from(1 << halvings);
            left.flatten_onto(samples, tolerance, t - half_span, halvings + 1);
            right.flatten_onto(samples, tolerance, t, halvings + 1);
        } else {
            samples.push(Sample { t, point: self.end() });
        }
    }
}

impl<const D: usize> Bezier<Point<D>> {
    /// Wang's formula: so many equal steps of t are sure to keep within `tolerance`.
    pub(crate) fn wang_segments(&self, tolerance: f64) -> u64 {
        let acceleration = self
            .derivative()
            .derivative()
            .points()
            .iter()
            .map(|point| point.length())
            .fold(0.0, f64::max);
        ((acceleration / (8.0 * tolerance)).sqrt().ceil() as u64).max(1)
    }
}

/// Bounds the distance between the curve and its chord walked at an even pace, at the same t.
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

#[cfg(test)]
mod tests {
    use crate::curve::{Bezier, xy};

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
