//! Rosettes, garlands and flourishes.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::sketcher::{Pose, Sketcher, mirrored_in_y};
use crate::curve::{Point, lerp, xy};

/// The poses of `count` parts pointing out from a circle, from a `fraction` of a step past the top.
fn around(count: u32, fraction: f64, radius: f64, length: f64) -> impl Iterator<Item = Pose> {
    (0..count).map(move |index| {
        let angle = TAU * (f64::from(index) + fraction) / f64::from(count) - FRAC_PI_2;
        Pose::new(Point::at_angle(angle) * radius, angle, length)
    })
}

/// Draws rings of petals, leaves or curls round a central circle.
pub fn rosette(sketcher: &mut Sketcher) {
    let heart = sketcher.between(0.1, 0.22);
    let style = sketcher.style(4);
    let count = sketcher.count([5..=6, 6..=9, 5..=9, 7..=9][style as usize].clone());
    let gap = PI / f64::from(count);
    let width = sketcher.between(0.85, 1.15);
    let lean = if sketcher.chance(0.4) { sketcher.between(0.1, 0.22) } else { 0.0 };
    sketcher.ring_around(Point::ZERO, heart);
    for pose in around(count, 0.0, heart, 1.0) {
        match style {
            0 => sketcher.leaf(pose, 0.72 * width * gap, lean),
            1 => sketcher.petal(pose, 1.25 * width * gap, 1.5 * lean),
            2 => {
                sketcher.scroll(pose, 0.42 * width * gap);
            }
            _ => sketcher.leaf(pose, 0.8 * width * gap, 0.25 + lean),
        }
    }
    if sketcher.strokes_left() >= count {
        let is_dotted = sketcher.chance(0.35);
        let reach = sketcher.between(0.35, 0.55);
        match style {
            2 => {
                for pose in around(count, -0.18, heart + 0.3, reach) {
                    sketcher.petal(pose, 0.3, 0.0);
                }
            }
            _ if is_dotted => {
                for pose in around(count, 0.5, heart + 1.0, 1.0) {
                    sketcher.dot(pose.at([0.0, 0.0]), 4.5);
                }
            }
            0 => {
                for pose in around(count, 0.5, heart + 0.62, reach) {
                    sketcher.petal(pose, 0.5, 0.0);
                }
            }
            _ => {
                for pose in around(count, 0.0, heart + 0.25, reach) {
                    sketcher.petal(pose, 0.9 * gap, 2.0 * lean);
                }
            }
        }
    }
    if sketcher.strokes_left() > 0 {
        sketcher.dot(Point::ZERO, 4.0);
    }
}

/// Draws an unbroken line that loops round a circle, often with a smaller line inside.
pub fn garland(sketcher: &mut Sketcher) {
    let count = sketcher.count(5..=9);
    let mut size = 1.0;
    let step = TAU / f64::from(count);
    let first = sketcher.style(3);
    for round in 0..(19 / count).min(3) {
        // The joints' radius, the far handles' height and spread, and the next round's scale.
        let (joint, height, spread, gap) = match (first + round) % 3 {
            0 => {
                (0.6, sketcher.between(1.3, 1.6), sketcher.between(0.55, 0.95) * step.sqrt(), 0.52)
            }
            1 => (1.15, sketcher.between(0.25, 0.45), sketcher.between(0.6, 0.8) * step, 0.52),
            _ => {
                (0.42, sketcher.between(1.45, 1.7), sketcher.between(1.35, 1.9) * step.sqrt(), 0.33)
            }
        };
        for pose in around(count, f64::from(round) / 2.0, 0.0, size) {
            // The curve is perpendicular to the radius at every joint, so the loops join smoothly.
            let end = Point::at_angle(-step / 2.0) * joint;
            let handle = end + end.perpendicular() * (0.62 * step);
            sketcher.line(pose, &mirrored_in_y(&[end.0, handle.0, [height, spread]]));
        }
        size *= gap;
        if size < 0.3 {
            break;
        }
    }
    sketcher.dot(Point::ZERO, 4.5);
}

/// Draws pairs of scrolls that fan out from one root.
pub fn flourish(sketcher: &mut Sketcher) {
    let pairs = 2 + sketcher.style(4) / 2;
    let is_wide = sketcher.style(2) == 0;
    let crown = sketcher.between(0.8, 1.1) + if is_wide { 0.0 } else { 0.25 };
    let width = sketcher.between(0.14, 0.24);
    let upright = Pose::new(Point::ZERO, -FRAC_PI_2, crown);
    if sketcher.chance(0.5) {
        sketcher.leaf(upright, width, 0.0);
    } else {
        sketcher.petal(upright, width, 0.0);
    }
    sketcher.dot(xy(0.0, -crown - 0.13), 3.6);
    let pendant = sketcher.between(0.25, 0.45);
    sketcher.petal(Pose::new(Point::ZERO, FRAC_PI_2, pendant), 0.4, 0.0);

    let middle = sketcher.stroke_count();
    let top = sketcher.between(-1.3, -1.12);
    let bottom = sketcher.between(-0.4, -0.1);
    let coil = sketcher.between(0.14, 0.18) + 0.05 * f64::from(3 - pairs);
    for pair in 0..pairs {
        let fraction = f64::from(pair) / f64::from(pairs - 1);
        let length = if is_wide { lerp(0.85, 1.25, fraction) } else { lerp(1.15, 0.7, fraction) };
        let pose = Pose::new(Point::ZERO, lerp(top, bottom, fraction), length);
        let stem = sketcher.scroll(pose, coil / length.sqrt());
        if pairs == 2 && pair == 1 {
            sketcher.petal(Pose::branching(&stem, 0.1, -0.45, 0.6 * length), 0.3, 0.1);
        }
    }
    if sketcher.chance(0.6) {
        let length = sketcher.between(0.45, 0.6);
        sketcher.scroll(Pose::new(Point::ZERO, 1.15, length).widened(-1.0), 0.2);
    }
    sketcher.mirror(middle);
}
