//! Fish, birds, moths, jellyfish and snails.

use std::f64::consts::{FRAC_PI_2, PI};

use super::sketcher::{Pose, Sketcher, mirrored_in_x, mirrored_in_y};
use crate::curve::{Point, lerp, xy};

const PAGE: Pose = Pose::PAGE;

/// Draws a fish, whose back and belly cross over to form the tail.
pub fn fish(sketcher: &mut Sketcher) {
    let girth = sketcher.between(0.6, 1.35);
    let fork = sketcher.between(0.3, 0.6);
    let tail = sketcher.between(1.05, 1.35);
    let flank = |side: f64| {
        [
            [-1.0, 0.0],
            [-0.65, side * 0.6 * girth],
            [0.1, side * girth],
            [0.6, -side * 0.55 * fork],
            [tail, -side * fork],
        ]
    };
    let back = sketcher.line(PAGE, &flank(-1.0));
    let notch = sketcher.between(0.1, 0.5);
    let inner = tail - notch;
    sketcher.line(PAGE, &mirrored_in_y(&[[tail, fork], [inner, 0.3 * fork]]));
    let belly = sketcher.line(PAGE, &[4, 3, 2, 1, 0].map(|index| flank(1.0)[index]));

    let height = sketcher.between(0.25, 0.6);
    let sweep = sketcher.between(0.25, 0.6);
    fin(sketcher, [back.point_at(0.3), back.point_at(0.58)], xy(sweep, -height));
    fin(sketcher, [belly.point_at(0.6), belly.point_at(0.46)], xy(0.7 * sweep, 0.6 * height));
    let style = sketcher.style(3);
    let bow = sketcher.between(0.12, 0.25);
    for stripe in 0..if style == 0 { sketcher.count(3..=5) } else { 1 } {
        let t = 0.2 + 0.085 * f64::from(stripe);
        let top = back.point_at(t);
        let bottom = belly.point_at(1.0 - t);
        sketcher.line(PAGE, &[top.0, (top.lerp(bottom, 0.5) + xy(bow, 0.0)).0, bottom.0]);
    }
    match style {
        1 => sketcher.petal(Pose::new(xy(-0.4, 0.02), 0.15, 0.48), 0.4 * girth, 0.12),
        2 => {
            let pose = Pose::new(xy(-0.42, 0.12 * girth), 0.0, 0.55).widened(-1.0);
            sketcher.scroll(pose, 0.19 * girth);
        }
        _ => {}
    }
    sketcher.dot(xy(-0.76, -0.05 * girth), 4.2);
    for bubble in (0..sketcher.count(0..=3)).map(f64::from) {
        let centre = xy(-1.15 - 0.06 * (2.0 * bubble).sin(), -0.2 - 0.21 * bubble);
        sketcher.ring_around(centre, 0.035 + 0.02 * bubble);
    }
    sketcher.tilt_between(-0.2, 0.35);
}

/// Draws a fin between two points of the body, with its tip offset by `reach`.
fn fin(sketcher: &mut Sketcher, [front, back]: [Point; 2], reach: Point) {
    let tip = front.lerp(back, 0.7) + reach;
    sketcher.line(PAGE, &[front.0, (front + xy(0.25 * reach.x(), reach.y())).0, tip.0]);
    sketcher.line(PAGE, &[tip.0, (back + xy(0.0, 0.45 * reach.y())).0, back.0]);
}

/// Draws a songbird on a twig, or a wader on long legs.
pub fn bird(sketcher: &mut Sketcher) {
    let is_wader = sketcher.style(2) == 1;
    let plump = sketcher.between(0.55, 0.9);
    let neck = if is_wader { sketcher.between(0.35, 0.6) } else { sketcher.between(0.0, 0.1) };
    let brow = [-0.72, -0.6 - neck];
    let chin = [-0.72, -0.48 - neck];
    let rump = [0.72, sketcher.between(-0.2, 0.12)];
    let bill = if is_wader { sketcher.between(0.4, 0.6) } else { sketcher.between(0.16, 0.26) };
    let tip = [brow[0] - bill, -0.52 - neck + 0.25 * neck];
    sketcher.line(PAGE, &[tip, brow]);
    let crown = [-0.62, -1.0 - neck];
    let nape = [0.1 - 0.5 * neck, -1.05 - 1.3 * neck];
    let back = sketcher.line(PAGE, &[brow, crown, nape, [-0.35 - neck, -0.25], [0.0, -0.15], rump]);
    let vent = [0.35, 0.65 * plump];
    let throat = [-0.55 + 0.5 * neck, -0.3 - 0.6 * neck];
    let breast = sketcher.line(PAGE, &[rump, vent, [-0.6, plump + 0.1], [-1.0, 0.1], throat, chin]);
    sketcher.line(PAGE, &[chin, tip]);
    sketcher.dot(xy(-0.55, -0.62 - neck), 3.8);

    let wing = Pose::new(xy(-0.35, -0.02), sketcher.between(0.05, 0.3), 0.78);
    if sketcher.chance(0.6) {
        sketcher.leaf(wing, 0.36 * plump, -0.1);
    } else {
        sketcher.scroll(Pose::new(wing.at([1.0, 0.0]), PI - 0.15, 0.85), 0.2 * plump);
    }
    let feathers = sketcher.count(2..=3);
    let length = sketcher.between(0.45, 0.85);
    let lift = sketcher.between(-0.75, 0.0);
    let is_curly = !is_wader && sketcher.chance(0.4);
    for feather in (0..feathers).map(f64::from) {
        let angle = lift + (0.3 + 0.2 * f64::from(is_curly)) * feather;
        let pose = Pose::new(Point(rump), angle, length * (1.0 - 0.12 * feather));
        if is_curly {
            sketcher.scroll(pose.widened(-1.0), 0.13);
        } else {
            sketcher.petal(pose, 0.17, 0.0);
        }
    }
    let ground =
        breast.point_at(0.38).y() + if is_wader { sketcher.between(0.7, 0.95) } else { 0.22 };
    for hip in [0.33, 0.41].map(|t| breast.point_at(t)) {
        let knee = [hip.x() + 0.07, lerp(hip.y(), ground, 0.5)];
        sketcher.line(PAGE, &[hip.0, knee, [hip.x() - 0.04, ground]]);
    }
    let twig = [[-0.85, 0.03], [-0.3, -0.06], [0.1, 0.06], [0.7, -0.02]];
    let perch = sketcher.line(PAGE, &twig.map(|[x, y]| [x, ground + y]));
    if is_wader {
        sketcher.wave(Pose::new(xy(-0.5, ground + 0.13), 0.0, 0.85), 2, 0.08);
    } else {
        sketcher.petal(Pose::branching(&perch, 0.85, 0.6, 0.32), 0.4, 0.0);
    }
    for plume in (0..sketcher.count(0..=3).min(sketcher.strokes_left())).map(f64::from) {
        sketcher.petal(Pose::branching(&back, 0.2, -1.3 + 0.45 * plume, 0.3), 0.24, 0.1);
    }
}

/// Draws a moth with two pairs of wings, and a marking on each wing.
pub fn moth(sketcher: &mut Sketcher) {
    let body = sketcher.between(0.65, 0.95);
    sketcher.leaf(Pose::new(xy(0.0, -0.25), FRAC_PI_2, body), 0.1, 0.0);
    let is_pointed = sketcher.style(2) == 0;
    let marking = sketcher.style(3);
    let fore =
        (sketcher.between(-0.8, -0.45), sketcher.between(1.15, 1.4), sketcher.between(0.5, 0.72));
    let hind =
        (sketcher.between(0.62, 0.85), sketcher.between(0.7, 1.0), sketcher.between(0.5, 0.7));
    for (index, (angle, length, width)) in [fore, hind].into_iter().enumerate() {
        let root = xy(0.06, 0.03);
        let lean = sketcher.between(-0.14, 0.02);
        let pose = Pose::new(root, angle, length);
        if is_pointed {
            let tip = if index == 0 { [1.12, -0.2] } else { [1.3, 0.12] };
            let apex = [0.8, tip[1] - 0.1];
            sketcher
                .line(pose, &[[0.0, 0.0], [0.3, -0.5 * width], [0.9, -0.95 * width], apex, tip]);
            sketcher.line(pose, &[tip, [0.75, 0.1], [1.0, width], [0.3, 0.55 * width], [0.0, 0.0]]);
        } else {
            sketcher.petal(pose, width, lean);
        }
        match marking {
            0 => sketcher.ring_around(pose.at([0.62, 0.2 * lean]), 0.17 * width * length),
            1 => {
                let inner = Pose::new(pose.at([0.2, 0.0]), angle, 0.55 * length);
                sketcher.petal(inner, 0.75 * width, lean);
            }
            _ => {
                let inner = Pose::new(pose.at([0.18, -0.02]), angle - 0.2, 0.6 * length);
                sketcher.scroll(inner, 0.3 * width);
            }
        }
    }
    let feeler = (sketcher.between(-1.5, -1.35), sketcher.between(0.5, 0.75));
    sketcher.scroll(Pose::new(xy(0.0, -0.25), feeler.0, feeler.1), 0.1);
    sketcher.mirror(2);
    sketcher.tilt_between(-0.3, 0.3);
}

/// Draws a jellyfish: a bell with a scalloped hem and trailing arms.
pub fn jellyfish(sketcher: &mut Sketcher) {
    let radius = sketcher.between(0.5, 0.8);
    let height = sketcher.between(0.65, 1.1);
    let side = [[-radius, 0.0], [-1.15 * radius, -0.6 * height], [-0.55 * radius, -1.1 * height]];
    let bell = sketcher.line(PAGE, &mirrored_in_x(&side));
    let scallops = 4 + sketcher.style(3);
    let hem = |index: u32| xy(lerp(radius, -radius, f64::from(index) / f64::from(scallops)), 0.0);
    for index in 0..scallops {
        let pose = Pose::new(hem(index), PI, 2.0 * radius / f64::from(scallops));
        sketcher.line(pose, &[[0.0, 0.0], [0.1, -0.42], [0.9, -0.42], [1.0, 0.0]]);
    }
    if sketcher.style(2) == 0 {
        for index in 1..scallops {
            let top = bell.point_at(0.5).lerp(hem(index), 0.12);
            sketcher.line(PAGE, &[top.0, [1.05 * hem(index).x(), -0.5 * height], hem(index).0]);
        }
    } else {
        let inset = |t: f64, scale: f64| (bell.point_at(t) * scale).0;
        sketcher.line(PAGE, &[inset(0.12, 0.8), inset(0.27, 0.9), inset(0.42, 0.8)]);
    }
    let swings = sketcher.count(2..=4);
    let width = sketcher.between(0.15, 0.3);
    let fan = sketcher.between(0.05, 0.3);
    for index in 0..scallops {
        let root =
            hem(index).lerp(hem(index + 1), 0.5) + xy(0.0, 0.63 * radius / f64::from(scallops));
        let pose = |length| Pose::new(root, FRAC_PI_2 - fan * root.x() / radius, length);
        let length = sketcher.between(1.2, 1.6) - 0.5 * root.x().abs();
        if index == 0 || index + 1 == scallops {
            sketcher.scroll(pose(0.85 * length).widened(-root.x().signum()), 0.11);
        } else {
            sketcher.wave(pose(length), swings, width);
        }
    }
    sketcher.tilt_between(0.05, 0.6);
}

/// Draws a snail, whose shell is a spiral of quarter turns.
pub fn snail(sketcher: &mut Sketcher) {
    let quarters = sketcher.count(7..=10);
    let size = sketcher.between(0.55, 0.75);
    let centre = xy(0.2, -size);
    let shrinking = sketcher.between(0.1, 0.2).powf(1.0 / f64::from(quarters));
    // A logarithmic spiral, in which each quarter turn is a smaller copy of the previous quarter.
    let spiral = |turned: f64| {
        Point::at_angle(FRAC_PI_2 * (1.0 - turned)) * (1.18 * size * shrinking.powf(turned))
    };
    let handle = |turned: f64| (spiral(turned + 0.01) - spiral(turned - 0.01)) * 17.6;
    for quarter in (0..quarters).map(f64::from) {
        let [from, to] = [quarter, quarter + 1.0];
        let arc = [spiral(from), spiral(from) + handle(from), spiral(to) - handle(to), spiral(to)];
        sketcher.line(PAGE, &arc.map(|point| (centre + point).0));
    }
    let neck = 0.35 + 0.3 * f64::from(sketcher.style(3)) + sketcher.between(0.0, 0.15);
    let tail = sketcher.between(1.15, 1.5);
    let sole = 0.18 * size + 0.12;
    let nape = centre + spiral(3.25);
    let head = [-1.0, -neck];
    sketcher.line(PAGE, &[nape.0, [-0.7, nape.y() + 0.3], [-0.62, -neck - 0.05], head]);
    let front = [head, [-1.45, -neck + 0.06], [-1.0, -0.1]];
    let underside = [[-1.1, sole + 0.1], [0.2, sole - 0.08], [tail, sole]];
    sketcher.line(PAGE, &[front, underside].concat());
    sketcher.line(PAGE, &[[tail, sole], [0.9, sole - 0.14], (centre + spiral(0.3)).0]);
    let length = sketcher.between(0.35, 0.55);
    let is_curly = sketcher.style(2) == 0;
    for angle in [-2.05, -1.45] {
        let pose = Pose::new(Point(head), angle, length);
        if is_curly {
            sketcher.scroll(pose.widened((angle + 1.75_f64).signum()), 0.14);
        } else {
            let horn = sketcher.line(pose, &[[0.0, 0.0], [0.5, 0.12], [1.0, -0.05]]);
            sketcher.dot(horn.end(), 5.0);
        }
    }
    sketcher.dot(xy(-1.0, 0.14 - neck), 3.4);
    sketcher.tilt_between(0.0, 0.3);
}
