//! The show as a whole.

use super::*;
use crate::curve::{Bezier, Point, Rect};
use crate::testing::show;

/// The ratio of the singular values of the centred samples, found by trying every direction.
fn spread(samples: &[Point]) -> f64 {
    let mean = samples.iter().fold(Point::ZERO, |sum, &point| sum + point) / samples.len() as f64;
    let along = |step: u32| {
        let direction = Point::at_angle(f64::from(step).to_radians());
        samples.iter().map(|&point| (point - mean).dot(direction).powi(2)).sum::<f64>().sqrt()
    };
    let spreads: Vec<f64> = (0..180).map(along).collect();
    spreads.iter().copied().fold(f64::MAX, f64::min) / spreads.iter().copied().fold(0.0, f64::max)
}

fn is_dud(curve: &Bezier, size: Size) -> bool {
    let samples: Vec<Point> =
        (0..=100).map(|step| curve.point_at(f64::from(step) / 100.0)).collect();
    let points = curve.points();
    let crowded = |(index, a): (usize, &Point)| {
        points[..index].iter().any(|b| a.distance(*b) < 0.03 * size.shorter_side())
    };
    Rect::around(samples.iter().copied()).area() < 0.15 * size.rect().area()
        || spread(&samples) < 0.12
        || points.iter().enumerate().any(crowded)
        || Rect::around(points.iter().copied().chain(size.rect().corners())) != size.rect()
}

fn duds(size: Size, degrees: Degrees, count: u64) -> usize {
    let dud = |&index: &u64| {
        let rng = &mut generator(size.width.into(), b"dud test", index);
        let degree = degrees.random(rng);
        is_dud(&figure::random(rng, degree, size), size)
    };
    (0..count).filter(dud).count()
}

#[test]
fn no_duds_in_landscape() {
    assert_eq!(duds(Size::FULL_HD, Degrees::default(), 1500), 0);
}

#[test]
fn no_duds_in_portrait() {
    assert_eq!(duds(Size::new(1080, 1920), Degrees::default(), 1500), 0);
}

#[test]
fn no_duds_on_an_ultrawide() {
    assert_eq!(duds(Size::new(3440, 1440), Degrees::default(), 1500), 0);
    assert_eq!(duds(Size::new(5120, 1440), Degrees::default(), 1500), 0);
}

#[test]
fn no_duds_at_high_degrees() {
    assert_eq!(duds(Size::FULL_HD, "13-64".parse().unwrap(), 60), 0);
}

#[test]
fn every_default_degree_comes_and_the_middle_ones_most() {
    let mut counts = [0; 13];
    let rng = &mut generator(1, b"degrees ", 0);
    (0..2000).for_each(|_| counts[Degrees::default().random(rng)] += 1);
    assert!(counts[2..].iter().all(|&count| count > 20), "{counts:?}");
    assert!(counts[3..=8].iter().sum::<u32>() > 1400, "{counts:?}");
}

#[test]
fn a_frame_does_not_depend_on_the_frames_before_it() {
    let mut played = show(7, Size::FULL_HD);
    for step in 0..300 {
        played.picture(f64::from(step) * 0.7);
    }
    assert_eq!(played.picture(123.4), show(7, Size::FULL_HD).picture(123.4));
    assert_ne!(played.picture(123.4), show(8, Size::FULL_HD).picture(123.4));
}

#[test]
fn even_seven_thousand_strokes_take_under_a_minute() {
    let stroke = |index| Stroke {
        width: 1.0,
        curve: Bezier::of([Point::at_angle(f64::from(index)) * 99.0, Point::ZERO]),
    };
    let plot = Drawing { canvas: Point([99.0; 2]), strokes: (0..7000).map(stroke).collect() };
    let round = Programme::drawings(vec![plot, crate::drawing::gallery::drawing(0)]).round(None);
    assert!(round[0].length() < 60.0 && round[1].length() < round[0].length() / 2.0);
}

#[test]
fn resizing_refits_the_same_curve() {
    let shares = |size| {
        let (curve, _) = show(3, size).scene(0).in_hand(0.0);
        curve.unweighted().map(|point| figure::frame(size).shares_of(point))
    };
    let (wide, tall) = (shares(Size::FULL_HD), shares(Size::new(300, 900)));
    assert_eq!(wide.degree(), tall.degree());
    assert!(wide.points().iter().zip(tall.points()).all(|(a, b)| a.distance(*b) < 1e-12));
}
