//! The Bernstein polynomials.

/// The `degree + 1` Bernstein polynomials at `t`: each control point's fraction of a curve's point.
///
/// They sum to 1, and none is negative while `t` is between 0 and 1.
///
/// ```
/// assert_eq!(casteljau::curve::bernstein(3, 0.5), [0.125, 0.375, 0.375, 0.125]);
/// ```
pub fn bernstein(degree: usize, t: f64) -> Vec<f64> {
    // Pascal's triangle with weighted sides: no binomial to overflow, and no 0 to the power 0.
    let mut weights = vec![0.0; degree + 1];
    weights[0] = 1.0;
    for row in 1..=degree {
        for index in (1..=row).rev() {
            weights[index] = (1.0 - t) * weights[index] + t * weights[index - 1];
        }
        weights[0] *= 1.0 - t;
    }
    weights
}
