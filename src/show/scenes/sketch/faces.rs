//! Faces, in few lines.

use std::f64::consts::{FRAC_PI_2, PI};

use super::sketcher::{Pose, Sketcher, mirrored_in_x};
use crate::curve::xy;

/// Draws a face, in which one eyebrow and the nose are a single stroke.
pub fn face(sketcher: &mut Sketcher) {
    let page = Pose::PAGE.widened(sketcher.between(0.95, 1.12));
    let cheek = sketcher.between(0.6, 0.7);
    let chin = sketcher.between(0.15, 0.5);
    sketcher.line(page, &mirrored_in_x(&[[-cheek, -0.25], [-cheek - 0.04, 0.5], [-chin, 1.17]]));
    let arch = sketcher.between(0.32, 0.5);
    let nose = sketcher.between(0.28, 0.38);
    let brow = [[0.52, -0.17], [0.3, -arch], [-0.08, -arch]];
    let profile = [[0.08, 0.05], [0.22, nose], [0.1, nose + 0.04], [-0.06, nose]];
    sketcher.line(page, &[&brow[..], &profile].concat());
    sketcher.line(page, &[[-0.12, -0.2], [-0.3, 0.06 - arch], [-0.52, -0.17]]);

    let is_asleep = sketcher.style(2) == 1;
    for centre in [-0.31, 0.33] {
        let lid = |bow: f64| [[centre - 0.16, -0.03], [centre, bow - 0.03], [centre + 0.16, -0.03]];
        sketcher.line(page, &lid(0.14));
        if !is_asleep {
            sketcher.line(page, &lid(-0.17));
            sketcher.dot(page.at([centre, -0.04]), 6.0);
        }
    }
    let mouth = sketcher.between(0.15, 0.21);
    let y = nose + 0.22;
    let smile = sketcher.between(0.0, 0.07);
    let mut upper_lip = mirrored_in_x(&[[-mouth, y - smile], [-0.06, y - 0.02], [-0.1, y - 0.16]]);
    upper_lip.insert(3, [0.0, y + 0.14]);
    sketcher.line(page, &upper_lip);
    sketcher.line(page, &mirrored_in_x(&[[mouth, y - smile], [0.08, y + 0.13]]));
    hair(sketcher, page, cheek);
    sketcher.tilt_between(0.0, 0.25);
}

fn hair(sketcher: &mut Sketcher, page: Pose, cheek: f64) {
    let parting = sketcher.between(-0.3, 0.1);
    let fullness = sketcher.between(0.15, 0.4);
    match sketcher.style(3) {
        // Long, wavy hair.
        0 => {
            for side in [1.0, -1.0] {
                let out = |distance: f64| side * (cheek + distance);
                sketcher.line(page, &[[parting, -0.78], [side * 0.25, -0.45], [out(0.0), -0.25]]);
                for strand in [0.0, 0.16] {
                    let far = fullness + 2.0 * strand;
                    let top = -1.15 - 1.6 * strand;
                    let upper = [[parting, -0.78], [side * 0.35, top], [out(far + 0.35), -0.7]];
                    let tip = [out(strand - 0.1), 1.15 - strand];
                    let lower = [[out(far - 0.6), 0.2], [out(far + 0.5), 0.7], tip];
                    sketcher.line(page, &[upper, lower].concat());
                }
            }
        }
        // A crown of curls.
        1 => {
            let curls = sketcher.strokes_left().min(7);
            let root = |index: u32| {
                let angle = PI * f64::from(index) / f64::from(curls);
                page.at([-cheek * angle.cos(), -0.25 - 0.45 * angle.sin()])
            };
            for (from, to) in (0..curls).map(|index| (root(index), root(index + 1))) {
                let pose = Pose::new(from, xy(1.0, 0.0).angle_to(to - from), from.distance(to));
                let height = -(0.45 + fullness) / from.distance(to);
                let curl =
                    [[0.0, 0.0], [0.8, 0.0], [2.3, height], [-1.3, height], [0.2, 0.0], [1.0, 0.0]];
                sketcher.line(pose, &curl);
            }
        }
        // Hair tied up in a bun.
        _ => {
            let crown =
                sketcher.line(page, &mirrored_in_x(&[[-cheek, -0.25], [-cheek - 0.12, -1.2]]));
            for side in [1.0, -1.0] {
                let temple = [side * cheek, -0.25];
                sketcher.line(page, &[[parting, -0.82], [parting + side * 0.15, -0.42], temple]);
                let ear = page.at([side * (cheek - 0.035), 0.2]);
                sketcher.petal(Pose::new(ear, FRAC_PI_2 - 0.3 * side, 0.33), 0.45, 0.0);
            }
            sketcher.ring(Pose::branching(&crown, 0.5, -FRAC_PI_2, 0.22 + 0.6 * fullness));
        }
    }
}
