//! A program that uses every public item that release 37125fc added. It must keep compiling unchanged.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2};
use std::fmt::Debug;

use casteljau::curve::{Bezier, ControlPoint, CurveError, Intersection, Point, Sample, Weighted};

const TOLERANCE: f64 = 1e-9;

/// The parabola y = 2x - x²/2, from x = 0 to 4.
fn arch() -> Bezier {
    Bezier::new([[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]].map(Point)).unwrap()
}

/// The unit circle, from 45° below the x axis to 45° above it.
fn quarter_circle() -> Bezier<Weighted> {
    let half = FRAC_1_SQRT_2;
    let controls = [([half, -half], 1.0), ([1.0 / half, 0.0], half), ([half, half], 1.0)];
    Bezier::new(controls.map(|(point, weight)| Weighted { point: Point(point), weight })).unwrap()
}

#[track_caller]
fn assert_close(actual: &[f64], expected: &[f64]) {
    let is_close = actual.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-7);
    assert!(is_close && actual.len() == expected.len(), "{actual:?} is not {expected:?}");
}

#[test]
fn points_have_named_coordinates_and_convert_to_arrays() {
    const X: f64 = Point([3.0]).x();
    const Y: f64 = Point([3.0, 4.0, 5.0]).y();
    assert_eq!([X, Y], [3.0, 4.0]);
    assert_eq!(Point::from([1.0, 2.0]), Point([1.0, 2.0]));
    assert_eq!(<[f64; 2]>::from(Point([1.0, 2.0])), [1.0, 2.0]);
}

#[test]
fn a_curve_gives_a_part_or_an_image_of_itself() {
    assert_eq!(arch().subrange(0.5, 0.0).points(), [[2.0, 2.0], [1.0, 2.0], [0.0, 0.0]].map(Point));
    let heights: Bezier<Point<1>> = arch().map(|point| Point([point.y()]));
    assert_eq!(heights.point_at(0.5), Point([2.0]));
}

#[test]
fn a_polynomial_curve_is_measured() {
    let curve = arch();
    assert_close(&[curve.length(TOLERANCE)], &[2.0 * 5_f64.sqrt() + 2_f64.asinh()]);
    assert_close(&[curve.curvature(0.5).unwrap()], &[-1.0]);
    assert_close(&curve.extrema(1, TOLERANCE), &[0.5]);
    let [least, most]: [Point; 2] = curve.bounds(TOLERANCE);
    assert_close(&[least.0, most.0].concat(), &[0.0, 0.0, 4.0, 2.0]);
    let Sample { t, point } = curve.nearest(Point([2.0, 5.0]), TOLERANCE);
    assert_close(&[t, point.x(), point.y()], &[0.5, 2.0, 2.0]);
}

#[test]
fn a_rational_curve_is_measured() {
    let curve = quarter_circle();
    assert_close(&[curve.length(TOLERANCE)], &[FRAC_PI_2]);
    assert_close(&[curve.curvature(0.3).unwrap()], &[1.0]);
    assert_close(&curve.extrema(0, TOLERANCE), &[0.5]);
    assert_close(&curve.bounds(TOLERANCE)[1].0, &[1.0, FRAC_1_SQRT_2]);
    let nearest: Sample<Point> = curve.nearest(Point([3.0, 0.0]), TOLERANCE);
    assert_close(&nearest.point.0, &[1.0, 0.0]);
}

#[test]
fn curves_in_space_are_measured_too() {
    let line = Bezier::new([Point([0.0; 3]), Point([2.0, 3.0, 6.0])]).unwrap();
    let weighted: Bezier<Weighted<3>> = line.clone().into();
    assert_close(&[line.length(TOLERANCE), weighted.length(TOLERANCE)], &[7.0, 7.0]);
    assert_eq!(line.bounds(TOLERANCE), weighted.bounds(TOLERANCE));
    assert_eq!([line.extrema(2, TOLERANCE), weighted.extrema(2, TOLERANCE)], [[0.0; 0]; 2]);
    let end = line.end();
    assert_close(&[line.nearest(end, TOLERANCE).t, weighted.nearest(end, TOLERANCE).t], &[1.0; 2]);
}

#[test]
fn intersections_are_found() {
    let numbers = |found: Vec<Intersection>| -> Vec<f64> {
        found.into_iter().flat_map(|Intersection { t, point, .. }| [t, point.0].concat()).collect()
    };
    let upright = Bezier::new([Point([1.0, 0.0]), Point([1.0, 3.0])]).unwrap();
    let crossing = [0.25, 0.5, 1.0, 1.5];
    assert_close(&numbers(arch().intersections(&upright, TOLERANCE)), &crossing);
    let weighted: Bezier<Weighted> = arch().into();
    assert_close(&numbers(weighted.intersections(&upright.into(), TOLERANCE)), &crossing);

    let looped = Bezier::new([[0.0, 0.0], [3.0, 1.0], [-2.0, 1.0], [1.0, 0.0]].map(Point)).unwrap();
    let gap = 0.75_f64.sqrt() / 2.0;
    let knot = [0.5 - gap, 0.5 + gap, 0.5, 0.1875];
    assert_close(&numbers(looped.self_intersections(TOLERANCE)), &knot);
    assert_close(&numbers(Bezier::<Weighted>::from(looped).self_intersections(TOLERANCE)), &knot);
}

/// Another crate's control point, which overrides the one method that the release added.
#[derive(Clone, Copy)]
struct Coarse(f64);

impl ControlPoint for Coarse {
    fn lerp(self, other: Self, t: f64) -> Self {
        Self(self.0 + t * (other.0 - self.0))
    }

    fn check(&self) -> Result<(), CurveError> {
        Ok(())
    }

    fn flatness(_polygon: &[Self]) -> f64 {
        0.5
    }

    fn rounding_error(&self) -> f64 {
        1.0
    }
}

#[test]
fn flattening_stops_at_a_control_points_rounding_error() {
    assert_eq!(Bezier::new([Coarse(0.0), Coarse(9.0), Coarse(1.0)]).unwrap().flatten(0.1).len(), 2);
}

#[test]
fn the_new_type_keeps_its_traits() {
    fn small_value<T: Copy + Debug + PartialEq + Send + Sync + 'static>() {}
    small_value::<Intersection>();
}
