//! Length, bounds, extrema, the nearest point and intersections, against brute force.

use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

const STEPS: usize = 4000;

fn curves() -> impl Strategy<Value = Bezier<Weighted>> {
    let controls = prop::collection::vec(([0.0..100.0, 0.0..100.0], 0.2..5.0), 2..10);
    (controls, any::<bool>()).prop_map(|(controls, is_rational)| {
        Bezier::from_points(controls.into_iter().map(|(at, weight)| Weighted {
            point: Point(at),
            weight: if is_rational { weight } else { 1.0 },
        }))
    })
}

fn samples(curve: &Bezier<Weighted>, steps: usize) -> Vec<Point> {
    (0..=steps).map(|step| curve.point_at(step as f64 / steps as f64).point).collect()
}

fn plain(points: &[[f64; 2]]) -> Bezier {
    Bezier::from_points(points.iter().copied().map(Point))
}

/// The parameters at which two polylines of equal steps cross.
fn crossings(first: &[Point], second: &[Point]) -> Vec<[f64; 2]> {
    let mut crossings = Vec::new();
    for (i, a) in first.windows(2).enumerate() {
        for (j, b) in second.windows(2).enumerate() {
            let determinant = (a[1] - a[0]).cross(b[1] - b[0]);
            let s = (b[0] - a[0]).cross(b[1] - b[0]) / determinant;
            let t = (b[0] - a[0]).cross(a[1] - a[0]) / determinant;
            if (0.0..1.0).contains(&s) && (0.0..1.0).contains(&t) {
                crossings
                    .push([i as f64 + s, j as f64 + t].map(|at| at / (first.len() - 1) as f64));
            }
        }
    }
    crossings
}

#[track_caller]
fn assert_at(found: &[Intersection], expected: &[[f64; 2]], tolerance: f64) {
    let is_found =
        |t: &[f64; 2]| found.iter().any(|found| Point(found.t).distance(Point(*t)) < tolerance);
    assert!(
        found.len() == expected.len() && expected.iter().all(is_found),
        "{found:?}, not {expected:?}"
    );
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn length_bounds_and_extrema_match_many_samples(curve in curves()) {
        let length = |steps| samples(&curve, steps).windows(2).map(|ends| ends[0].distance(ends[1])).sum::<f64>();
        let extrapolated = (4.0 * length(2 * STEPS) - length(STEPS)) / 3.0;
        prop_assert!((curve.length(1e-9) - extrapolated).abs() < 1e-5);
        prop_assert!((curve.length(0.01) - extrapolated).abs() < 0.01);

        let samples = samples(&curve, STEPS);
        let [least, most] = curve.bounds(1e-9);
        for axis in 0..2 {
            let values: Vec<f64> = samples.iter().map(|point| point.0[axis]).collect();
            prop_assert!((-1e-9..1e-3).contains(&(values.iter().copied().fold(f64::MAX, f64::min) - least.0[axis])));
            prop_assert!((-1e-9..1e-3).contains(&(most.0[axis] - values.iter().copied().fold(0.0, f64::max))));
            let turns = (1..STEPS).filter(|&at| (values[at] - values[at - 1]) * (values[at + 1] - values[at]) < 0.0);
            let turns: Vec<f64> = turns.map(|at| at as f64 / STEPS as f64).collect();
            let extrema = curve.extrema(axis, 1e-9);
            prop_assert_eq!(extrema.len(), turns.len());
            prop_assert!(extrema.iter().zip(turns).all(|(a, b)| (a - b).abs() < 1.0 / STEPS as f64));
        }
        for t in curve.inflections(1e-9) {
            prop_assert!(curve.curvature(t - 1e-6).unwrap() * curve.curvature(t + 1e-6).unwrap() < 0.0);
        }
    }

    #[test]
    fn no_sample_is_nearer_than_the_nearest_point(curve in curves(), target in [-20.0..120.0, -20.0..120.0].prop_map(Point)) {
        let nearest = curve.nearest(target, 1e-9);
        prop_assert_eq!(nearest.point, curve.point_at(nearest.t).point);
        prop_assert!(samples(&curve, STEPS).iter().all(|point| point.distance(target) > nearest.point.distance(target) - 1e-9));
    }

    #[test]
    fn a_subrange_is_the_same_path(curve in curves(), from in 0.0..=1.0, to in 0.0..=1.0, t in 0.0..=1.0) {
        prop_assert!(curve.subrange(from, to).point_at(t).point.distance(curve.point_at(lerp(from, to, t)).point) < 1e-9);
    }

    #[test]
    fn intersections_are_those_of_fine_polylines(first in curves(), second in curves()) {
        let polyline = samples(&first, 600);
        let found = first.intersections(&second, 1e-9);
        assert_at(&found, &crossings(&polyline, &samples(&second, 600)), 2e-3);
        prop_assert!(found.iter().all(|at| at.point.distance(second.point_at(at.t[1]).point) <= 1e-9));
        let mut loops = crossings(&polyline, &polyline);
        loops.retain(|[early, late]| late - early > 2.0 / 600.0);
        assert_at(&first.self_intersections(1e-9), &loops, 2e-3);
    }

    /// So few places and weights that coincident points, lines, cusps and zeros come all the time.
    #[test]
    fn degenerate_curves_and_tolerances_give_finite_answers(
        controls in prop::array::uniform2(prop::collection::vec(([0..3, 0..3], 0..3), 1..6)),
        tolerance in prop::sample::select(vec![0.0, -1.0, f64::NAN, 1e-300, 1e-6, 10.0]),
    ) {
        let control = |(at, weight): ([i32; 2], i32)| Weighted { point: Point(at.map(f64::from)), weight: weight.into() };
        let [first, second] = controls.map(|controls| Bezier::from_points(controls.into_iter().map(control)));
        prop_assert!((0.0..20.0).contains(&first.length(tolerance)));
        prop_assert!(first.bounds(tolerance).iter().all(|corner| corner.length() < 3.0));
        prop_assert!(first.extrema(0, tolerance).len() < 10 && first.nearest(xy(1.0, 1.0), tolerance).point.length() < 3.0);
        for found in [first.intersections(&second, tolerance), first.self_intersections(tolerance)] {
            prop_assert!(found.len() < 30 && found.iter().all(|at| at.point.length() < 3.0), "{:?}", found);
        }
    }
}

#[test]
fn known_lengths_hold_through_a_cusp_a_weight_and_degree_64() {
    let cusp = plain(&[[0.0, 0.0], [1.0, 1.0], [0.0, 1.0], [1.0, 0.0]]);
    let expected = 2.0 * 2.0_f64.sqrt() - 1.0;
    let parts = cusp.subrange(0.0, 0.501).length(1e-12) + cusp.subrange(0.501, 1.0).length(1e-12);
    assert!((parts - expected).abs() < 1e-11);
    let highest = (3..MAX_DEGREE).fold(cusp, |curve, _| curve.elevated().unwrap());
    assert!((highest.length(1e-10) - expected).abs() < 1e-10);
    let corner = [(xy(1.0, 0.0), 1.0), (xy(1.0, 1.0), 0.5_f64.sqrt()), (xy(0.0, 1.0), 1.0)];
    let arc = Bezier::from_points(corner.map(|(point, weight)| Weighted { point, weight }));
    assert!((arc.length(1e-12) - std::f64::consts::FRAC_PI_2).abs() < 1e-12);
    assert!((arc.nearest(Point::ZERO, 0.0).point.length() - 1.0).abs() < 1e-12);
}

#[test]
fn a_touch_counts_once_and_a_near_miss_not_at_all() {
    let arch = plain(&[[0.0, 0.0], [2.0, 4.0], [4.0, 0.0]]).subrange(0.1, 1.0);
    let level = |height: f64| arch.intersections(&plain(&[[0.0, height], [5.0, height]]), 1e-9);
    assert_at(&level(2.0), &[[4.0 / 9.0, 0.4]], 1e-6);
    assert_at(&level(2.0 + 1e-10), &[[4.0 / 9.0, 0.4]], 1e-4);
    assert_eq!([2.0 + 1e-7, 2.0 - 1e-7].map(|height| level(height).len()), [0, 2]);
    let bowl = plain(&[[0.0, 4.0], [2.0, 0.0], [4.0, 4.0]]);
    assert_at(&arch.intersections(&bowl, 1e-9), &[[4.0 / 9.0, 0.5]], 1e-6);
}

#[test]
fn a_shared_stretch_gives_its_two_ends() {
    let curve = plain(&[[0.0, 0.0], [100.0, 300.0], [300.0, -200.0], [400.0, 100.0]]);
    let highest = (3..MAX_DEGREE).fold(curve.clone(), |curve, _| curve.elevated().unwrap());
    for tolerance in [0.0, 1e-7] {
        assert_at(&curve.intersections(&curve, tolerance), &[[0.0, 0.0], [1.0, 1.0]], 1e-9);
    }
    assert_at(&curve.intersections(&highest, 1e-7), &[[0.0, 0.0], [1.0, 1.0]], 1e-9);
    assert_at(
        &curve.subrange(0.0, 0.6).intersections(&curve.subrange(0.8, 0.3), 1e-7),
        &[[0.5, 1.0], [1.0, 0.4]],
        1e-8,
    );
    let lines =
        plain(&[[0.0, 0.0], [4.0, 4.0]]).intersections(&plain(&[[3.0, 3.0], [5.0, 5.0]]), 1e-9);
    assert_at(&lines, &[[0.75, 0.0], [1.0, 0.5]], 1e-9);
    assert_at(
        &curve.subrange(0.0, 0.3).intersections(&curve.subrange(0.3, 1.0), 1e-7),
        &[[1.0, 0.0]],
        1e-9,
    );
}

#[test]
fn nine_crossings_of_two_cubics_a_closed_curve_and_no_loop_in_a_cusp() {
    let wave = plain(&[[-1.0, -1.0], [-0.3, 6.0], [0.3, -6.0], [1.0, 1.0]]);
    assert_eq!(
        wave.intersections(&wave.map(|point| xy(1.1 * point.y(), -1.1 * point.x())), 1e-9).len(),
        9
    );
    assert_at(
        &plain(&[[0.0, 0.0], [3.0, 3.0], [-3.0, 3.0], [0.0, 0.0]]).self_intersections(1e-9),
        &[[0.0, 1.0]],
        1e-9,
    );
    let cusp = plain(&[[0.0, 0.0], [100.0, 100.0], [0.0, 100.0], [100.0, 0.0]]);
    assert_eq!(
        [cusp.self_intersections(1e-7), cusp.subrange(0.1, 0.8).self_intersections(1e-7)],
        [[], []]
    );
}
