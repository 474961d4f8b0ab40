//! The views that add a little geometry to the curve.

use super::{CURVE_WIDTH, Subject};
use crate::curve::{Point, xy};
use crate::geometry::{Rect, convex_hull};
use crate::picture::Colour;
use crate::slices::ArrayWindows;
use crate::teach::easing::Easing;
use crate::teach::ui::Ui;

/// The length of the tangent's arrow, in ems.
const ARROW: f64 = 5.0;

pub fn hull(subject: &Subject, ui: &mut Ui) {
    let corners = convex_hull(subject.polygon());
    let colour = ui.pair()[0];
    ui.picture.fill(corners.clone(), colour.faded(0.1));
    ui.picture.outline(&corners, ui.pen(0.09, colour.faded(0.6)));
}

/// The tangent, and the normal on the inside of the bend. There are none where the curve stands still.
pub fn arrows(subject: &Subject) -> Option<[Point; 2]> {
    let tangent = subject.curve.tangent(subject.t)?;
    let curvature = subject.curve.curvature(subject.t).unwrap_or(0.0);
    Some([tangent, tangent.perpendicular() * if curvature < 0.0 { -0.7 } else { 0.7 }])
}

/// Where an arrow ends: short of its full length, rather than off the stage.
pub fn tip(subject: &Subject, arrow: Point, em: f64) -> Point {
    let at = |tenths: u32| {
        subject.layers.drawing_point() + arrow * (ARROW * em * f64::from(tenths) / 10.0)
    };
    (3..=10).rev().map(at).find(|&tip| subject.area.inset(0.5 * em).contains(tip)).unwrap_or(at(3))
}

pub fn tangent(subject: &Subject, ui: &mut Ui) {
    let from = subject.layers.drawing_point();
    let ink = ui.palette.ink;
    for arrow in arrows(subject).into_iter().flatten() {
        ui.line(from, tip(subject, arrow, ui.em), 0.13, ink);
        ui.triangle(tip(subject, arrow, ui.em), arrow / arrow.length(), 0.75, ink);
    }
}

/// Teeth on the outside of each bend, as long as the bend is tight.
pub fn comb(subject: &Subject, ui: &mut Ui) {
    let teeth = (12 * subject.curve.degree() + 40).min(240) as u32;
    let tooth = |step: u32| {
        let t = f64::from(step) / f64::from(teeth);
        subject.curve.tangent(t).map(|tangent| {
            let curvature = subject.curve.curvature(t).unwrap_or(0.0);
            (subject.curve.point_at(t).point, tangent.perpendicular(), curvature)
        })
    };
    let teeth: Vec<_> = (0..=teeth).filter_map(tooth).collect();
    // Scaled by a high curvature rather than the highest, which near a cusp would flatten the rest.
    let mut curvatures: Vec<f64> = teeth.iter().map(|(.., curvature)| curvature.abs()).collect();
    curvatures.sort_by(f64::total_cmp);
    let high = curvatures.get(curvatures.len() * 9 / 10).map_or(1.0, |high| high.max(1e-3 / ui.em));
    let colour = ui.palette.along(0.0);
    let tip = |&(root, normal, curvature): &(Point, Point, f64)| {
        root - normal * ((curvature / high).clamp(-2.0, 2.0) * 2.6 * ui.em)
    };
    let tips: Vec<Point> = teeth.iter().map(tip).collect();
    for (&(root, ..), &tip) in teeth.iter().zip(&tips) {
        ui.line(root, tip, 0.05, colour.faded(0.5));
    }
    ui.picture.polyline(&tips, ui.pen(0.08, colour));
}

/// The two halves, drawn apart, each with its own polygon.
pub fn split(subject: &Subject, ui: &mut Ui) {
    let along = subject.curve.tangent(subject.t).unwrap_or(xy(1.0, 0.0));
    let (left, right) = subject.curve.split(subject.t);
    for ((half, side), colour) in [(left, -1.0), (right, 1.0)].into_iter().zip(ui.pair()) {
        let half = half.map_positions(|point| point + along * (1.3 * side * ui.em));
        polygon(half.unweighted().points(), colour, ui);
        ui.picture.curve(half, ui.pen(CURVE_WIDTH, colour));
    }
}

/// The polygon of one more point that gives the same curve.
pub fn elevation(subject: &Subject, ui: &mut Ui) {
    if let Ok(elevated) = subject.curve.elevated() {
        polygon(elevated.unweighted().points(), ui.palette.along(0.0), ui);
    }
}

/// A control polygon that cannot be dragged.
pub fn polygon(points: &[Point], colour: Colour, ui: &mut Ui) {
    for &[from, to] in points.windows_of() {
        ui.dashes(from, to, 0.1, colour);
    }
    for &point in points {
        ui.dot(point, 0.55, colour);
    }
}

/// The box in which an easing curve is read, and the reading now.
pub fn easing_axes(subject: &Subject, ui: &mut Ui) {
    let Some(easing) = Easing::of(&subject.curve) else { return };
    let frame = Rect::bounding([easing.place(0.0, 0.0), easing.place(1.0, 1.0)]);
    ui.picture.fill(frame.corners(), ui.palette.ink.faded(0.045));
    ui.picture.outline(&frame.corners(), ui.pen(0.05, ui.grey(0.35)));
    let place = |time, progress| easing.place(time, progress);
    let time = subject.t;
    let progress = easing.progress(subject.t);
    let colour = ui.palette.trail;
    ui.dashes(place(time, 0.0), place(time, progress), 0.07, ui.grey(0.5));
    ui.dashes(place(time, progress), place(1.0, progress), 0.07, colour);
    ui.dot(place(time, 0.0), 1.2, ui.grey(0.5));
    ui.dot(place(1.0, progress), 1.6, colour);
}
