//! Seeded property tests, which hold the construction against independent formulas.

use proptest::prelude::*;

use super::{Bezier, MAX_DEGREE, Point, bernstein};
use crate::testing::seeded;

type Curve = Bezier<Point<3>>;

const CLOSE: f64 = 1e-9;

fn flat(points: &[[f64; 2]]) -> Curve {
    Bezier::from_points(points.iter().map(|&[x, y]| Point([x, y, 0.0])))
}

/// Curves of every degree, with cusps, loops and coincident points among them.
fn curves() -> impl Strategy<Value = Curve> {
    let anywhere = || prop::array::uniform3(-1000.0..1000.0).prop_map(Point);
    // So few places that points coincide and line up all the time.
    let on_grid =
        prop::array::uniform3(0..2).prop_map(|at| Point(at.map(|i| f64::from(i) * 500.0)));
    prop_oneof![
        3 => prop::collection::vec(anywhere(), 2..=5).prop_map(Bezier::from_points),
        3 => prop::collection::vec(anywhere(), 2..=MAX_DEGREE + 1).prop_map(Bezier::from_points),
        3 => prop::collection::vec(on_grid, 2..=9).prop_map(Bezier::from_points),
        1 => Just(flat(&[[0.0, 0.0], [900.0, 900.0], [0.0, 900.0], [900.0, 0.0]])), // a cusp
        1 => Just(flat(&[[0.0, 0.0], [900.0, 600.0], [-900.0, 600.0], [0.0, 0.0]])), // a loop
        1 => Just(flat(&[[5.0, 5.0]; 6])),
    ]
}

fn textbook_weight(degree: usize, index: usize, t: f64) -> f64 {
    let binomial: f64 = (0..index).map(|k| (degree - k) as f64 / (k + 1) as f64).product();
    binomial * t.powi(index as i32) * (1.0 - t).powi((degree - index) as i32)
}

fn textbook_point(polygon: &[Point<3>], t: f64) -> Point<3> {
    let term =
        |(index, point): (usize, &Point<3>)| *point * textbook_weight(polygon.len() - 1, index, t);
    polygon.iter().enumerate().map(term).fold(Point::ZERO, |sum, term| sum + term)
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn every_point_of_every_layer_obeys_the_bernstein_formula(curve in curves(), t in 0.0..=1.0) {
        let layers = curve.layers(t);
        prop_assert_eq!(layers.iter().len(), curve.degree() + 1);
        for (depth, layer) in layers.iter().enumerate() {
            prop_assert_eq!(layer.len(), curve.points().len() - depth);
            for (point, ancestors) in layer.iter().zip(curve.points().windows(depth + 1)) {
                prop_assert!(point.distance(textbook_point(ancestors, t)) < CLOSE);
            }
        }
        prop_assert_eq!(layers.drawing_point(), curve.point_at(t));
    }

    #[test]
    fn the_ends_are_exact(curve in curves()) {
        prop_assert_eq!(curve.point_at(0.0), curve.start());
        prop_assert_eq!(curve.point_at(1.0), curve.end());
    }

    #[test]
    fn weights_match_the_textbook(degree in 0..=MAX_DEGREE, t in 0.0..=1.0) {
        for (index, weight) in bernstein(degree, t).into_iter().enumerate() {
            prop_assert!((weight - textbook_weight(degree, index, t)).abs() < 1e-13);
        }
    }

    #[test]
    fn halves_trace_the_whole(curve in curves(), cut in 0.0..=1.0, t in 0.0..=1.0) {
        let (left, right) = curve.split(cut);
        prop_assert_eq!(left.end(), curve.point_at(cut));
        prop_assert_eq!(right.start(), curve.point_at(cut));
        prop_assert!(left.point_at(t).distance(curve.point_at(cut * t)) < CLOSE);
        prop_assert!(right.point_at(t).distance(curve.point_at(cut + (1.0 - cut) * t)) < CLOSE);
    }

    #[test]
    fn the_derivative_matches_a_finite_difference(curve in curves(), t in 0.0..=1.0) {
        let step = 1e-6;
        let slope = (curve.point_at(t + step) - curve.point_at(t - step)) / (2.0 * step);
        prop_assert!(curve.derivative().point_at(t).distance(slope) < 1e-2);
    }

    #[test]
    fn elevation_keeps_the_curve(curve in curves(), t in 0.0..=1.0) {
        prop_assume!(curve.degree() < MAX_DEGREE);
        let elevated = curve.elevated().unwrap();
        prop_assert_eq!(elevated.degree(), curve.degree() + 1);
        prop_assert!(elevated.point_at(t).distance(curve.point_at(t)) < CLOSE);
    }

    #[test]
    fn flattening_keeps_its_tolerance(curve in curves(), tolerance in 0.05..20.0) {
        let samples = curve.flatten(tolerance);
        prop_assert_eq!((samples[0].t, samples[samples.len() - 1].t), (0.0, 1.0));
        for pair in samples.windows(2) {
            for fraction in [0.0, 0.2, 0.5, 0.8] {
                let on_curve = textbook_point(curve.points(), super::lerp(pair[0].t, pair[1].t, fraction));
                let on_chord = pair[0].point.lerp(pair[1].point, fraction);
                prop_assert!(on_curve.distance(on_chord) <= tolerance + CLOSE);
            }
        }
    }
}
