//! Arc length, by Gauss-Legendre quadrature on pieces that are smooth enough.

use super::{Bezier, Point, Weighted};

/// The positive nodes of the 8-point rule on -1..1, each with its weight.
const GAUSS_LEGENDRE: [(f64, f64); 4] = [
    (0.183_434_642_495_649_8, 0.362_683_783_378_362),
    (0.525_532_409_916_329, 0.313_706_645_877_887_3),
    (0.796_666_477_413_626_7, 0.222_381_034_453_374_5),
    (0.960_289_856_497_536_3, 0.101_228_536_290_376_3),
];
const MAX_DEPTH: u32 = 60;

impl<const D: usize> Bezier<Weighted<D>> {
    /// The length of the curve from t = 0 to 1, within `tolerance`.
    ///
    /// A tolerance below the rounding error of the coordinates is raised to that error.
    pub fn length(&self, tolerance: f64) -> f64 {
        let noise = self.attainable_tolerance(0.0);
        let mut length = 0.0;
        let mut stack = vec![(self.clone(), tolerance, 0)];
        while let Some((piece, tolerance, depth)) = stack.pop() {
            let allowed = tolerance.max(noise);
            // The length lies between that of the chord and that of the polygon.
            let chord = piece.start().point.distance(piece.end().point);
            let polygon: f64 = piece.edges().map(Point::length).sum();
            if polygon - chord <= allowed || depth == MAX_DEPTH || !polygon.is_finite() {
                length += (chord + polygon) / 2.0;
                continue;
            }
            let (left, right) = piece.split(0.5);
            if piece.has_smooth_speed() {
                let halves = left.quadrature() + right.quadrature();
                if (halves - piece.quadrature()).abs() <= (tolerance / 16.0).max(noise) {
                    length += halves;
                    continue;
                }
            }
            stack.extend([right, left].map(|half| (half, tolerance / 2.0, depth + 1)));
        }
        length
    }

    /// The derivative with respect to t.
    pub(crate) fn velocity(&self, t: f64) -> Point<D> {
        self.point_and_velocity(t).1
    }

    /// The second derivative with respect to t. For a rational curve, this is a close estimate.
    pub(crate) fn acceleration(&self, t: f64) -> Point<D> {
        const STEP: f64 = 1e-5;
        if self.is_rational() {
            (self.velocity(t + STEP) - self.velocity(t - STEP)) / (2.0 * STEP)
        } else {
            self.unweighted().derivative().derivative().point_at(t)
        }
    }

    /// The point and the velocity at `t`, both from the last line of the construction.
    pub(super) fn point_and_velocity(&self, t: f64) -> (Point<D>, Point<D>) {
        let Some(last) = self.degree().checked_sub(1) else {
            return (self.start().point, Point::ZERO);
        };
        let layers = self.layers(t);
        let [from, to] = [0, 1].map(|index| layers.layer(last)[index]);
        let Weighted { point, weight } = layers.drawing_point();
        let factor =
            if weight == 0.0 { 1.0 } else { (from.weight / weight) * (to.weight / weight) };
        (point, (to.point - from.point) * (self.degree() as f64 * factor))
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Point<D>> {
        self.points().windows(2).map(|edge| edge[1].point - edge[0].point)
    }

    /// Whether no cusp or spike in speed can lie between the nodes of the quadrature.
    fn has_smooth_speed(&self) -> bool {
        let chord = self.end().point - self.start().point;
        let follows_chord =
            |edge: Point<D>| edge.dot(chord) >= 0.7 * edge.length() * chord.length();
        chord != Point::ZERO && self.weight_ratio() <= 2.0 && self.edges().all(follows_chord)
    }

    fn quadrature(&self) -> f64 {
        let speed = |node: f64| self.velocity(0.5 + node / 2.0).length();
        GAUSS_LEGENDRE
            .iter()
            .map(|&(node, weight)| weight * (speed(-node) + speed(node)) / 2.0)
            .sum()
    }
}

impl<const D: usize> Bezier<Point<D>> {
    /// The length of the curve from t = 0 to 1, within `tolerance`.
    ///
    /// A tolerance below the rounding error of the coordinates is raised to that error.
    ///
    /// ```
    /// use casteljau::curve::{Bezier, Point};
    ///
    /// let arch = Bezier::new([[0.0, 0.0], [0.0, 8.0], [8.0, 8.0], [8.0, 0.0]].map(Point))?;
    /// assert!((arch.length(1e-9) - 16.0).abs() < 1e-9);
    /// # Ok::<(), casteljau::curve::CurveError>(())
    /// ```
    pub fn length(&self, tolerance: f64) -> f64 {
        self.map(Weighted::from).length(tolerance)
    }
}
