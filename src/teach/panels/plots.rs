//! The pictures in the panels.

use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::{Align, Side, Strips, font};
use crate::teach::board::View;
use crate::teach::stage::Comparison;
use crate::teach::ui::{Node, Target, Ui};
use crate::teach::{Classroom, notation};

/// Above this degree the pyramid is only dots, and only some of the pulls are plotted.
const DETAILED: usize = 16;

/// Every point of the construction, under its two parents.
pub fn pyramid(room: &Classroom, ui: &mut Ui, mut bounds: Rect) {
    let em = ui.em;
    let degree = room.curve().degree();
    let names = bounds.cut(Side::Top, 1.5 * em);
    let rows = degree.max(1) as f64;
    let step = xy(
        ((bounds.width() - 2.0 * em) / rows).min(5.0 * em),
        ((bounds.height() - 1.2 * em) / rows).clamp(0.0, 3.6 * em),
    );
    let top = bounds.at(xy(0.5, 0.0)) + xy(-step.x() * degree as f64 / 2.0, 0.6 * em);
    let place = |node: Node| {
        top + xy(
            (node.index as f64 + node.depth as f64 / 2.0) * step.x(),
            node.depth as f64 * step.y(),
        )
    };
    let colour = |ui: &Ui, depth: usize| match depth {
        0 => ui.grey(0.85),
        _ if depth > room.board.revealed(degree) => ui.grey(0.15),
        _ if depth == degree => ui.palette.trail,
        _ => ui.palette.layer(depth, degree),
    };
    let size = (0.62 * step.x().min(1.3 * step.y()) / em).min(0.9);

    name_points(ui, degree, step.x(), |index| {
        xy(place(Node { depth: 0, index }).x(), names.centre().y())
    });
    for node in Node::all(degree) {
        let is_lit = room.node == Some(node);
        for parent in node.parents().filter(|_| is_lit || degree <= DETAILED).into_iter().flatten()
        {
            ui.line(
                place(parent),
                place(node),
                if is_lit { 0.2 } else { 0.07 },
                if is_lit { ui.palette.trail } else { colour(ui, node.depth).faded(0.7) },
            );
        }
    }
    if room.board.shows(View::Split) {
        // Its two outer edges are the control polygons of the two halves.
        let apex = place(Node { depth: degree, index: 0 });
        for (index, colour) in [0, degree].into_iter().zip(ui.pair()) {
            ui.line(place(Node { depth: 0, index }), apex, size + 0.5, colour.faded(0.25));
        }
    }
    for node in Node::all(degree) {
        ui.dot(place(node), size, colour(ui, node.depth));
        ui.add_target(
            Rect::new(place(node) - step / 2.0, place(node) + step / 2.0).intersection(bounds),
            Target::Node(node),
        );
    }
    if let Some(node) = room.node {
        ui.dot(place(node), size + 0.9, ui.palette.trail.faded(0.4));
        for parent in node.parents().into_iter().flatten() {
            ui.picture.ring(
                place(parent),
                (size / 2.0 + 0.22) * em,
                ui.pen(0.12, ui.palette.trail),
            );
        }
    }
}

/// How hard each control point pulls, against t.
pub fn basis(room: &Classroom, ui: &mut Ui, mut bounds: Rect) {
    // Each name stands under the peak of its curve.
    let names = bounds.cut(Side::Bottom, 1.3 * ui.em);
    let degree = room.curve().degree();
    let under = Rect::new(names.min + xy(0.7 * ui.em, 0.0), names.max - xy(ui.em, 0.0));
    name_points(ui, degree, under.width() / degree.max(1) as f64, |index| {
        under.at(xy(index as f64 / degree.max(1) as f64, 0.5))
    });
    let curve = room.curve();
    let t = room.board.t;
    let frame = bounds.inset(0.5 * ui.em);
    let place = |t: f64, pull: f64| frame.at(xy(t, 1.0 - pull));
    let table: Vec<(f64, Vec<f64>)> =
        (0..=96).map(|step| f64::from(step) / 96.0).map(|t| (t, curve.basis(t))).collect();
    ui.line(place(0.0, 0.0), place(1.0, 0.0), 0.05, ui.grey(0.3));
    ui.line(place(t, 0.0), place(t, 1.0), 0.07, ui.palette.trail.faded(0.7));
    let stride = curve.degree().div_ceil(DETAILED).max(1);
    let shown =
        || (0..=curve.degree()).filter(|&index| index % stride == 0 || room.chosen == Some(index));
    for index in shown() {
        let points: Vec<Point> = table.iter().map(|(t, basis)| place(*t, basis[index])).collect();
        ui.picture.polyline(
            &points,
            if room.chosen == Some(index) {
                ui.pen(0.2, ui.pair()[0])
            } else {
                ui.pen(0.08, ui.grey(0.65))
            },
        );
    }
    let now = curve.basis(t);
    for index in shown() {
        ui.dot(
            place(t, now[index]),
            if curve.degree() > 6 { 0.36 } else { 0.55 },
            ui.palette.trail,
        );
    }
}

/// How far the curve and the best cubic are from the circle, against t.
pub fn circle_errors(room: &Classroom, ui: &mut Ui, bounds: Rect) {
    let Some(Comparison { arc, cubic }) = Comparison::of(room.curve()) else {
        return ui.text("No circle fits these points", bounds, Align::Left, 1.0, ui.grey(0.85));
    };
    let own = |t| room.curve().point_at(t).point;
    let frame = bounds.inset(0.5 * ui.em);
    let worst = arc.worst_error(own).max(arc.worst_error(|t| cubic.point_at(t))).max(1e-9);
    let place = |t: f64, point: Point| {
        frame.at(xy(t, 0.5 - 0.5 * (arc.error(point) / worst).clamp(-1.0, 1.0)))
    };
    ui.line(frame.at(xy(0.0, 0.5)), frame.at(xy(1.0, 0.5)), 0.05, ui.grey(0.3));
    ui.plot(|t| place(t, cubic.point_at(t)), 0.14, ui.pair()[0]);
    ui.plot(|t| place(t, own(t)), 0.14, ui.palette.trail);
    ui.dot(place(room.board.t, own(room.board.t)), 0.55, ui.palette.trail);
}

/// Names as many control points as fit, evenly spread, when they are `step` pixels apart.
fn name_points(ui: &mut Ui, degree: usize, step: f64, place: impl Fn(usize) -> Point) {
    let stride = ((font::width(&notation::control(degree), ui.em) + 0.35 * ui.em) / step)
        .ceil()
        .max(1.0) as usize;
    for index in (0..=degree).step_by(stride) {
        ui.picture.text(
            notation::control(index),
            place(index),
            Align::Centre,
            ui.em,
            ui.grey(0.85),
        );
    }
}
