//! Polynomials on 0..1 in Bernstein form, of any degree, and where they change sign.

use super::{Bezier, Weighted, lerp};

/// Intervals of t are not halved below this length, which is near the spacing of `f64` at 1.
const FINEST: f64 = 1e-15;

/// A polynomial, by its Bernstein coefficients.
#[derive(Clone, Debug)]
pub struct Polynomial(Vec<f64>);

impl Polynomial {
    /// A curve's denominator. It is of degree 0 unless the curve is rational.
    pub fn weight_of<const D: usize>(curve: &Bezier<Weighted<D>>) -> Self {
        if curve.is_rational() {
            let heaviest = curve.weights().fold(0.0, f64::max);
            Self(curve.weights().map(|weight| weight / heaviest).collect())
        } else {
            Self(vec![1.0])
        }
    }

    /// The numerator of one of a curve's coordinates, measured from `origin`.
    pub fn coordinate_of<const D: usize>(
        curve: &Bezier<Weighted<D>>,
        axis: usize,
        origin: f64,
    ) -> Self {
        let weights = Self::weight_of(curve).0.into_iter().cycle();
        let controls = curve.points().iter().zip(weights);
        Self(controls.map(|(control, weight)| (control.point.0[axis] - origin) * weight).collect())
    }

    pub fn derivative(&self) -> Self {
        let degree = self.degree() as f64;
        match self.0[..] {
            [_] => Self(vec![0.0]),
            _ => Self(self.0.windows(2).map(|pair| degree * (pair[1] - pair[0])).collect()),
        }
    }

    /// The numerator of the derivative of `self / denominator`.
    pub fn quotient_derivative(&self, denominator: &Self) -> Self {
        if denominator.degree() == 0 {
            return self.derivative();
        }
        self.derivative().times(denominator).plus(-1.0, &self.times(&denominator.derivative()))
    }

    pub fn times(&self, other: &Self) -> Self {
        let own_binomials = binomials(self.degree());
        let other_binomials = binomials(other.degree());
        let mut product = vec![0.0; self.degree() + other.degree() + 1];
        for (i, a) in self.0.iter().enumerate() {
            for (j, b) in other.0.iter().enumerate() {
                product[i + j] += a * b * own_binomials[i] * other_binomials[j];
            }
        }
        let divisors = binomials(product.len() - 1);
        Self(product.iter().zip(divisors).map(|(sum, divisor)| sum / divisor).collect())
    }

    /// `self + factor * other`.
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        let degree = self.degree().max(other.degree());
        let [own, other] =
            [self, other].map(|term| term.times(&Self(vec![1.0; degree - term.degree() + 1])));
        Self(own.0.iter().zip(other.0).map(|(a, b)| a + factor * b).collect())
    }

    /// The largest absolute value of a coefficient, which bounds the polynomial on 0..1.
    pub fn magnitude(&self) -> f64 {
        self.0.iter().fold(0.0, |largest, coefficient| coefficient.abs().max(largest))
    }

    /// Each t in 0..1 at which the polynomial changes sign, within `tolerance`, in rising order.
    pub fn sign_changes(&self, tolerance: f64) -> Vec<f64> {
        let mut changes = Vec::new();
        // The end and the sign of the last interval that had only one sign.
        let mut last: Option<(f64, bool)> = None;
        let mut stack = vec![(self.clone(), 0.0, 1.0)];
        while let Some((piece, start, end)) = stack.pop() {
            let has_positive = piece.0.iter().any(|&coefficient| coefficient > 0.0);
            let has_negative = piece.0.iter().any(|&coefficient| coefficient < 0.0);
            if has_positive != has_negative {
                if let Some((last_end, was_positive)) = last
                    && was_positive != has_positive
                {
                    changes.push(lerp(last_end, start, 0.5));
                }
                last = Some((end, has_positive));
            } else if has_positive && end - start > (tolerance / 2.0).max(FINEST) {
                let middle = lerp(start, end, 0.5);
                let (left, right) = piece.halves();
                stack.extend([(right, middle, end), (left, start, middle)]);
            }
        }
        changes
    }

    fn degree(&self) -> usize {
        self.0.len() - 1
    }

    fn halves(self) -> (Self, Self) {
        let mut left = Vec::with_capacity(self.0.len());
        let mut right = self.0;
        for length in (0..right.len()).rev() {
            left.push(right[0]);
            for index in 0..length {
                right[index] = (right[index] + right[index + 1]) / 2.0;
            }
        }
        (Self(left), Self(right))
    }
}

/// Row `degree` of Pascal's triangle.
pub fn binomials(degree: usize) -> Vec<f64> {
    let mut row = vec![1.0];
    for index in 0..degree {
        row.push(row[index] * (degree - index) as f64 / (index + 1) as f64);
    }
    row
}
