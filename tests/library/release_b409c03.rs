//! A program that uses every public item of release b409c03. It must keep compiling unchanged.

use std::error::Error;
use std::fmt::Debug;

use casteljau::curve::{
    Bezier, ControlPoint, CurveError, Layers, MAX_DEGREE, Point, Sample, Weighted, bernstein,
};

fn arch() -> Bezier {
    Bezier::new([[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]].map(Point)).unwrap()
}

#[test]
fn points() {
    let a: Point = Point([3.0, 4.0]);
    let b: Point<2> = Point([1.0, 0.0]);
    assert_eq!(a.0, [3.0, 4.0]);
    assert_eq!(Point::<3>::ZERO, Point::default());
    assert_eq!(a.lerp(b, 0.5), Point([2.0, 2.0]));
    assert_eq!([a.dot(b), a.length(), a.distance(Point::ZERO)], [3.0, 5.0, 5.0]);
    assert_eq!([a + b, a - b], [Point([4.0, 4.0]), Point([2.0, 4.0])]);
    assert_eq!([a * 2.0, a / 2.0, -a], [[6.0, 8.0], [1.5, 2.0], [-3.0, -4.0]].map(Point));
}

#[test]
fn curves() {
    let curve: Bezier<Point<2>> = arch();
    assert_eq!((curve.degree(), curve.points().len()), (2, 3));
    assert_eq!([curve.start(), curve.end()], [Point::ZERO, Point([4.0, 0.0])]);
    assert_eq!(curve.point_at(0.5), Point([2.0, 2.0]));
    let (left, right) = curve.split(0.5);
    assert_eq!([left.end(), right.start()], [Point([2.0, 2.0]); 2]);
    assert_eq!(curve.derivative().points(), [Point([4.0, 8.0]), Point([4.0, -8.0])]);
    assert_eq!(curve.elevated().unwrap().degree(), 3);
    assert_eq!(curve.flatness(), 2.0);
    let polyline: Vec<Sample> = curve.flatten(0.5);
    assert_eq!(polyline[1], Sample { t: 0.5, point: Point([2.0, 2.0]) });
    assert_eq!(bernstein(2, 0.5), vec![0.25, 0.5, 0.25]);
}

#[test]
fn layers() {
    let layers: Layers = arch().layers(0.5);
    assert_eq!(layers.degree(), 2);
    assert_eq!(layers.layer(1), [Point([1.0, 2.0]), Point([3.0, 2.0])]);
    assert_eq!(layers.iter().len(), 3);
    assert_eq!(layers.iter().next_back(), Some(&[layers.drawing_point()][..]));
}

#[test]
fn weights() {
    let heavy: Weighted = Weighted { point: Point([4.0, 0.0]), weight: 3.0 };
    let line = Bezier::new([Weighted::from(Point::ZERO), heavy]).unwrap();
    assert_eq!(line.point_at(0.5), Weighted { point: Point([3.0, 0.0]), weight: 2.0 });
    let plain: Bezier<Weighted<2>> = arch().into();
    assert_eq!(plain.point_at(0.5).point, arch().point_at(0.5));
}

#[test]
fn errors() {
    let negative = Weighted { point: Point([0.0]), weight: -1.0 };
    assert_eq!(MAX_DEGREE, 64_usize);
    assert_eq!(Bezier::<Point>::new([]), Err(CurveError::Empty));
    assert_eq!(Bezier::new([Point([0.0]); 70]), Err(CurveError::DegreeTooHigh(69)));
    assert_eq!(Point([f64::NAN]).check(), Err(CurveError::NotFinite));
    assert_eq!(Bezier::new([negative]), Err(CurveError::BadWeight));
    let error: Box<dyn Error + Send + Sync> = CurveError::DegreeTooHigh(69).into();
    assert_eq!(error.to_string(), "degree 69 is too high: the limit is 64, which is 65 points");
}

/// Another crate's control point, with only the methods that the release asked for.
#[derive(Clone, Copy)]
struct Grey(f64);

impl ControlPoint for Grey {
    fn lerp(self, other: Self, t: f64) -> Self {
        Self(self.0 + t * (other.0 - self.0))
    }

    fn check(&self) -> Result<(), CurveError> {
        Ok(())
    }

    fn flatness(_polygon: &[Self]) -> f64 {
        0.0
    }
}

#[test]
fn control_points_of_another_crate() {
    let ramp = Bezier::new([Grey(0.0), Grey(1.0), Grey(1.0)]).unwrap();
    assert_eq!(ramp.point_at(0.5).0, 0.75);
    assert_eq!(ramp.layers(0.5).drawing_point().0, 0.75);
    assert_eq!(ramp.elevated().unwrap().split(0.5).0.flatten(0.1).len(), 2);
}

#[test]
fn the_types_keep_their_traits() {
    fn value<T: Clone + Debug + PartialEq + Send + Sync + 'static>() {}
    fn small_value<T: Copy + Debug + PartialEq + Send + Sync + 'static>() {}
    fn error<T: Clone + Eq + Error>() {}
    value::<Bezier>();
    value::<Layers>();
    small_value::<Point>();
    small_value::<Weighted>();
    small_value::<Sample>();
    error::<CurveError>();
}
