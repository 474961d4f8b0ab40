//! Sprigs, flowers and water lilies.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::sketcher::{Pose, Sketcher, mirrored_in_y};
use crate::curve::{Bezier, Point, lerp, xy};

/// Draws a bending stem, with leaves that get smaller toward its tip.
pub fn sprig(sketcher: &mut Sketcher) {
    let bend = sketcher.between(0.15, 0.6);
    let sway = sketcher.between(-0.35, 0.25);
    let stem =
        sketcher.line(Pose::PAGE, &[[0.0, 1.0], [sway, 0.3], [-0.25 * bend, -0.4], [bend, -0.95]]);
    let style = sketcher.style(3);
    let is_paired = sketcher.style(2) == 0;
    let count = if style == 0 { 2 * sketcher.count(3..=4) } else { 2 * sketcher.count(3..=5) };
    let size = sketcher.between(0.55, 0.75);
    let spread = sketcher.between(0.65, 1.0);
    let width = sketcher.between(0.75, 1.2);
    let part = |sketcher: &mut Sketcher, pose: Pose| match style {
        0 => sketcher.leaf(pose, 0.27 * width, 0.1),
        1 => sketcher.petal(pose, 3.1 * width / f64::from(count), -0.1),
        _ => {
            sketcher.scroll(pose, 1.65 / f64::from(count));
        }
    };
    for index in 0..count {
        let fraction =
            f64::from(if is_paired { index / 2 * 2 } else { index }) / f64::from(count - 1);
        let side = if index % 2 == 0 { 1.0 } else { -1.0 };
        let t = lerp(0.16, 0.9, fraction.powf(0.88));
        let angle = side * spread * lerp(1.1, 0.8, fraction);
        part(sketcher, Pose::branching(&stem, t, angle, size * lerp(1.0, 0.55, fraction)));
    }
    part(sketcher, Pose::branching(&stem, 1.0, 1e-9, 0.55 * size));
    sketcher.tilt_between(-0.1, 0.7);
}

/// Draws stems from one tuft, all with the same kind of flower head.
pub fn flowers(sketcher: &mut Sketcher) {
    let style = sketcher.style(4);
    let count = [sketcher.count(1..=2), 3, sketcher.count(2..=3), 1][style as usize];
    let fan = sketcher.between(0.5, 0.75);
    let width = sketcher.between(0.85, 1.2);
    for index in 0..count {
        let position = f64::from(index) - f64::from(count - 1) / 2.0;
        let x = position * fan * if count == 2 { 1.5 } else { 1.15 } + sketcher.between(0.03, 0.15);
        let height = sketcher.between(1.35, 1.6) - 0.3 * position.abs() + 0.2 * position;
        let lower = [-0.08 + 0.1 * x, -0.45 * height];
        let upper = [0.55 * x - 0.08, -0.75 * height];
        let stem = sketcher.line(Pose::PAGE, &[[0.0, 0.0], lower, upper, [x, -height]]);
        head(sketcher, &stem, style, count, width);
    }
    for side in [1.0, -1.0] {
        let angle = sketcher.between(0.5, 0.75) + 0.14 * f64::from(count);
        let length = sketcher.between(0.8, 1.1);
        if sketcher.strokes_left() >= 2 {
            let pose = Pose::new(Point::ZERO, side * angle - FRAC_PI_2, length).widened(side);
            sketcher.leaf(pose, 0.17 * width, 0.2);
        }
    }
}

fn head(sketcher: &mut Sketcher, stem: &Bezier, style: u32, heads: u32, width: f64) {
    let pose = |angle: f64, length: f64| Pose::branching(stem, 1.0, angle + 1e-9, length);
    match style {
        // A daisy, with the stem between two of its petals.
        0 => {
            let petals = if heads == 1 { sketcher.count(7..=11) } else { sketcher.count(5..=6) };
            let turn = |index: u32| TAU * (f64::from(index) + 0.5) / f64::from(petals) - TAU / 2.0;
            let length = 0.62 - 0.11 * f64::from(heads);
            for index in 0..petals {
                sketcher.petal(pose(turn(index), length), 3.3 * width / f64::from(petals), 0.0);
            }
            sketcher.dot(stem.end(), 5.0);
        }
        // A bell, with a clapper.
        1 => {
            let bell = pose(0.0, 0.45).widened(width);
            let side = [[1.0, -0.55], [0.7, -0.1], [-0.3, -0.9]].map(|[x, y]| [x - 0.09, y]);
            sketcher.line(bell, &mirrored_in_y(&side));
            let mut rim = mirrored_in_y(&[[0.91, 0.55], [1.0, 0.25], [0.55, 0.2]]);
            rim.insert(3, [1.4, 0.0]);
            sketcher.line(bell, &rim);
            sketcher.dot(bell.at([1.2, 0.0]), 3.4);
        }
        // A crocus.
        2 => {
            for angle in [0.0_f64, 0.62, -0.62] {
                let length = 0.55 - 0.15 * angle.abs();
                sketcher.petal(pose(angle, length), 0.36 * width, 0.15 * angle.abs());
            }
        }
        // A seed head.
        _ => {
            let rays = sketcher.count(5..=7);
            for ray in 0..rays {
                let angle = lerp(-1.35, 1.35, f64::from(ray) / f64::from(rays - 1));
                let points = [[0.0, 0.0], [0.5, 0.12 * angle.abs()], [1.0, 0.0]];
                let stalk = sketcher.line(pose(angle, 0.62 - 0.08 * angle.abs()), &points);
                sketcher.ring(Pose::branching(&stalk, 1.0, 1e-9, 0.15 * width));
            }
        }
    }
}

/// Draws a lotus: petals that open from one point, over ripples.
pub fn lotus(sketcher: &mut Sketcher) {
    let pairs = sketcher.count(1..=3);
    let width = sketcher.between(0.26, 0.42);
    let lean = sketcher.between(0.0, 0.2);
    let opening = sketcher.between(0.4, 0.5) * (f64::from(pairs) + 0.4);
    let taper = sketcher.between(0.7, 1.1);
    let is_round = sketcher.chance(0.4);
    let petal = |sketcher: &mut Sketcher, pose, width: f64, lean| {
        if is_round {
            sketcher.petal(pose, 1.15 * width, lean)
        } else {
            sketcher.leaf(pose, width, lean)
        }
    };
    petal(sketcher, Pose::new(Point::ZERO, -FRAC_PI_2, 1.0), width, 0.0);
    let middle = sketcher.stroke_count();
    for fraction in (1..=pairs).map(|pair| f64::from(pair) / f64::from(pairs)) {
        let pose =
            Pose::new(Point::ZERO, opening * fraction - FRAC_PI_2, lerp(1.0, taper, fraction));
        petal(sketcher, pose, width * lerp(0.95, 0.7, fraction), lean);
    }
    let base = sketcher.style(4);
    let reach = sketcher.between(0.8, 1.1);
    match base {
        0 => {
            sketcher.scroll(Pose::new(Point::ZERO, 0.75, reach).widened(-1.0), 0.14);
        }
        1 => {
            sketcher.scroll(Pose::new(Point::ZERO, 0.1, reach), 0.2);
        }
        _ => {}
    }
    sketcher.mirror(middle);
    match base {
        0 | 1 => sketcher.petal(Pose::new(Point::ZERO, FRAC_PI_2, 0.5 * reach), 0.3, 0.0),
        2 => {
            for ripple in 0..3 {
                let half = reach * (0.9 - 0.28 * f64::from(ripple));
                let start = xy(-half, 0.28 + 0.14 * f64::from(ripple));
                sketcher.wave(Pose::new(start, 0.0, 2.0 * half), 4 - ripple, 0.07);
            }
        }
        _ => {
            // A stalk, standing in a ring of water.
            sketcher.line(Pose::PAGE, &[[0.0, 0.0], [0.2, 0.35], [-0.15, 0.6], [0.0, reach]]);
            for size in [0.7, 1.5] {
                sketcher.ring(Pose::new(xy(-size / 2.0, reach), 0.0, size).widened(0.2));
            }
        }
    }
    for bead in 0..sketcher.count(0..=3).min(sketcher.strokes_left()) {
        sketcher.dot(xy(0.0, -1.13 - 0.11 * f64::from(bead)), 4.2 - f64::from(bead));
    }
}
