//! Tests of many random curves at a time.

use super::shape::Shape;
use super::*;
use crate::show::rng::seeded_rng;
use crate::show::{Degrees, SceneOptions};
use crate::support::slices::ArrayWindows;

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

/// Whether a curve is too small, too thin or too crowded to look well, or leaves the screen.
fn is_dud(curve: &Bezier, size: Size) -> bool {
    let samples = samples(curve);
    let points = curve.points();
    let crowded = |(index, a): (usize, &Point)| {
        points[..index].iter().any(|b| a.distance(*b) < 0.03 * size.shorter_side())
    };
    Rect::bounding(samples.iter().copied()).area() < 0.15 * size.rect().area()
        || spread(&samples) < 0.12
        || points.iter().enumerate().any(crowded)
        || Rect::bounding(points.iter().copied().chain(size.rect().corners())) != size.rect()
}

fn samples(curve: &Bezier) -> Vec<Point> {
    (0..=150).map(|step| curve.point_at(f64::from(step) / 150.0)).collect()
}

fn curves(size: Size, options: &SceneOptions, count: u64) -> Vec<(Family, Bezier)> {
    let seed = size.width.into();
    let curve = |index| {
        let rng = &mut seeded_rng(seed, b"dud test", index);
        let (family, degree) =
            options.family_and_degree(seed, index, options.degrees.unwrap_or_default(), rng);
        (family, within(rng, family, degree, area(size)))
    };
    (0..count).map(curve).collect()
}

/// Curves are classed by whether they turn 45 degrees each way, and by whether they cross themselves
/// never, once or more. About half should turn both ways, and no class should dominate.
#[test]
fn default_curves_are_varied_and_no_duds_on_any_screen() {
    const COUNT: usize = 600;
    for [width, height] in
        [[1920, 1080], [1080, 1920], [1024, 768], [900, 900], [3440, 1440], [5120, 1440]]
    {
        let size = Size::new(width, height);
        let curves = curves(size, &SceneOptions::default(), COUNT as u64);
        let duds = curves.iter().filter(|(_, curve)| is_dud(curve, size)).count();
        let mut classes = [[0; 3]; 2];
        for (_, curve) in &curves {
            let shape = Shape::new(&samples(curve));
            classes[usize::from(shape.turns_both_ways)][shape.crossings.min(2)] += 1;
        }
        println!("{size}: {duds} duds in {COUNT}; by turning and by crossings, {classes:?}");
        assert!(duds * 200 <= COUNT);
        assert!(classes[1].iter().sum::<usize>() * 10 >= 4 * COUNT);
        assert!(classes.as_flattened().iter().all(|&count| count * 10 <= 3 * COUNT));
        assert!(curves.windows_of().all(|[(a, _), (b, _)]| a != b));
    }
}

#[test]
fn no_duds_at_high_degrees() {
    let options =
        SceneOptions { degrees: Some("13-64".parse().unwrap()), ..SceneOptions::default() };
    for (family, curve) in curves(Size::FULL_HD, &options, 60) {
        assert!(!is_dud(&curve, Size::FULL_HD), "{} of degree {}", family.name, curve.degree());
    }
}

#[test]
fn a_family_gives_its_own_shape() {
    for &family in Family::ALL {
        let options = SceneOptions { family: Some(family), ..SceneOptions::default() };
        let is_its_own = |(_, curve): &&(Family, Bezier)| {
            (family.includes)(&Shape::new(&samples(&curve.map(|point| point / 900.0))))
        };
        let count = curves(Size::FULL_HD, &options, 40).iter().filter(is_its_own).count();
        println!("{}: {count} of 40", family.name);
        assert!(count >= 30, "{}", family.name);
    }
}

#[test]
fn every_degree_has_a_family() {
    for degree in 1..=crate::curve::MAX_DEGREE {
        let degrees: Degrees = degree.to_string().parse().unwrap();
        assert!(Family::in_turn(1, 0, degrees).lowest_degree <= degree);
    }
}

#[test]
fn uniform_points_fall_evenly_and_are_not_judged() {
    let options = SceneOptions { family: Some(Family::UNIFORM), ..SceneOptions::default() };
    let curves = curves(Size::FULL_HD, &options, 400);
    assert!(curves.iter().any(|(_, curve)| is_dud(curve, Size::FULL_HD)));
    let mut cells = [0_u32; 9];
    for &point in curves.iter().flat_map(|(_, curve)| curve.points()) {
        let [column, row] = (area(Size::FULL_HD).fraction_of(point) * 3.0).0.map(|at| at as usize);
        cells[3 * row + column] += 1;
    }
    let mean = cells.iter().sum::<u32>() / 9;
    assert!(cells.iter().all(|count| count.abs_diff(mean) < mean / 5), "{cells:?}");
}
