//! Sprigs, flowers and water lilies.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::hand::{Hand, Pose};
use crate::curve::{Bezier, Point, lerp, xy};

/// A bending stem, with leaves that get smaller toward its tip.
pub fn sprig(hand: &mut Hand) {
    let bend = hand.between(0.15, 0.6);
    let sway = hand.between(-0.35, 0.25);
    let stem =
        hand.line(Pose::PAGE, &[[0.0, 1.0], [sway, 0.3], [-0.25 * bend, -0.4], [bend, -0.95]]);
    let style = hand.style(3);
    let is_paired = hand.style(2) == 0;
    let count = if style == 0 { 2 * hand.count(3..=4) } else { 2 * hand.count(3..=5) };
    let size = hand.between(0.55, 0.75);
    let spread = hand.between(0.65, 1.0);
    let width = hand.between(0.75, 1.2);
    let part = |hand: &mut Hand, pose: Pose| match style {
        0 => hand.leaf(pose, 0.27 * width, 0.1),
        1 => hand.petal(pose, 3.1 * width / f64::from(count), -0.1),
        _ => drop(hand.scroll(pose, 1.65 / f64::from(count))),
    };
    for index in 0..count {
        let share = f64::from(if is_paired { index / 2 * 2 } else { index }) / f64::from(count - 1);
        let side = if index % 2 == 0 { 1.0 } else { -1.0 };
        part(
            hand,
            Pose::branching(
                &stem,
                lerp(0.16, 0.9, share.powf(0.88)),
                side * spread * lerp(1.1, 0.8, share),
                size * lerp(1.0, 0.55, share),
            ),
        );
    }
    part(hand, Pose::branching(&stem, 1.0, 1e-9, 0.55 * size));
    let tilt = hand.between(-0.1, 0.7);
    hand.tilt(tilt);
}

/// Stems from one tuft, each with the same kind of head.
pub fn flowers(hand: &mut Hand) {
    let style = hand.style(4);
    let count = [hand.count(1..=2), 3, hand.count(2..=3), 1][style as usize];
    let fan = hand.between(0.5, 0.75);
    let width = hand.between(0.85, 1.2);
    for index in 0..count {
        let place = f64::from(index) - f64::from(count - 1) / 2.0;
        let x = place * fan * if count == 2 { 1.5 } else { 1.15 } + hand.between(0.03, 0.15);
        let height = hand.between(1.35, 1.6) - 0.3 * place.abs() + 0.2 * place;
        let stem = hand.line(
            Pose::PAGE,
            &[
                [0.0, 0.0],
                [-0.08 + 0.1 * x, -0.45 * height],
                [0.55 * x - 0.08, -0.75 * height],
                [x, -height],
            ],
        );
        head(hand, &stem, style, count, width);
    }
    for side in [1.0, -1.0] {
        let angle = hand.between(0.5, 0.75) + 0.14 * f64::from(count);
        let length = hand.between(0.8, 1.1);
        if hand.left() >= 2 {
            hand.leaf(
                Pose::new(Point::ZERO, side * angle - FRAC_PI_2, length).widened(side),
                0.17 * width,
                0.2,
            );
        }
    }
}

fn head(hand: &mut Hand, stem: &Bezier, style: u32, heads: u32, width: f64) {
    let pose = |angle: f64, length: f64| Pose::branching(stem, 1.0, angle + 1e-9, length);
    match style {
        // A daisy, with the stem between two of its petals.
        0 => {
            let petals = if heads == 1 { hand.count(7..=11) } else { hand.count(5..=6) };
            let turn = |index: u32| TAU * (f64::from(index) + 0.5) / f64::from(petals) - TAU / 2.0;
            for index in 0..petals {
                hand.petal(
                    pose(turn(index), 0.62 - 0.11 * f64::from(heads)),
                    3.3 * width / f64::from(petals),
                    0.0,
                );
            }
            hand.dot(stem.end(), 5.0);
        }
        // A bell, with a clapper.
        1 => {
            let bell = pose(0.0, 0.45).widened(width);
            hand.line(
                bell,
                &[[1.0, -0.55], [0.7, -0.1], [-0.3, -0.9], [-0.3, 0.9], [0.7, 0.1], [1.0, 0.55]]
                    .map(|[x, y]| [x - 0.09, y]),
            );
            hand.line(
                bell,
                &[
                    [0.91, 0.55],
                    [1.0, 0.25],
                    [0.55, 0.2],
                    [1.4, 0.0],
                    [0.55, -0.2],
                    [1.0, -0.25],
                    [0.91, -0.55],
                ],
            );
            hand.dot(bell.at([1.2, 0.0]), 3.4);
        }
        // A crocus.
        2 => {
            for angle in [0.0_f64, 0.62, -0.62] {
                hand.petal(
                    pose(angle, 0.55 - 0.15 * angle.abs()),
                    0.36 * width,
                    0.15 * angle.abs(),
                );
            }
        }
        // A seed head.
        _ => {
            let rays = hand.count(5..=7);
            for ray in 0..rays {
                let angle = lerp(-1.35, 1.35, f64::from(ray) / f64::from(rays - 1));
                let stalk = hand.line(
                    pose(angle, 0.62 - 0.08 * angle.abs()),
                    &[[0.0, 0.0], [0.5, 0.12 * angle.abs()], [1.0, 0.0]],
                );
                hand.ring(Pose::branching(&stalk, 1.0, 1e-9, 0.15 * width));
            }
        }
    }
}

/// Petals that open from one point, over ripples.
pub fn lotus(hand: &mut Hand) {
    let pairs = hand.count(1..=3);
    let width = hand.between(0.26, 0.42);
    let lean = hand.between(0.0, 0.2);
    let opening = hand.between(0.4, 0.5) * (f64::from(pairs) + 0.4);
    let taper = hand.between(0.7, 1.1);
    let is_round = hand.chance(0.4);
    let petal = |hand: &mut Hand, pose, width: f64, lean| {
        if is_round { hand.petal(pose, 1.15 * width, lean) } else { hand.leaf(pose, width, lean) }
    };
    petal(hand, Pose::new(Point::ZERO, -FRAC_PI_2, 1.0), width, 0.0);
    let middle = hand.used();
    for share in (1..=pairs).map(|pair| f64::from(pair) / f64::from(pairs)) {
        petal(
            hand,
            Pose::new(Point::ZERO, opening * share - FRAC_PI_2, lerp(1.0, taper, share)),
            width * lerp(0.95, 0.7, share),
            lean,
        );
    }
    let base = hand.style(4);
    let reach = hand.between(0.8, 1.1);
    match base {
        0 => drop(hand.scroll(Pose::new(Point::ZERO, 0.75, reach).widened(-1.0), 0.14)),
        1 => drop(hand.scroll(Pose::new(Point::ZERO, 0.1, reach), 0.2)),
        _ => {}
    }
    hand.mirror(middle);
    match base {
        0 | 1 => hand.petal(Pose::new(Point::ZERO, FRAC_PI_2, 0.5 * reach), 0.3, 0.0),
        2 => {
            for ripple in 0..3 {
                let half = reach * (0.9 - 0.28 * f64::from(ripple));
                hand.wave(
                    Pose::new(xy(-half, 0.28 + 0.14 * f64::from(ripple)), 0.0, 2.0 * half),
                    4 - ripple,
                    0.07,
                );
            }
        }
        _ => {
            // A stalk, standing in a ring of water.
            hand.line(Pose::PAGE, &[[0.0, 0.0], [0.2, 0.35], [-0.15, 0.6], [0.0, reach]]);
            for size in [0.7, 1.5] {
                hand.ring(Pose::new(xy(-size / 2.0, reach), 0.0, size).widened(0.2));
            }
        }
    }
    for bead in 0..hand.count(0..=3).min(hand.left()) {
        hand.dot(xy(0.0, -1.13 - 0.11 * f64::from(bead)), 4.2 - f64::from(bead));
    }
}
