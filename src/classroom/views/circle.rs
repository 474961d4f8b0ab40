//! The `circle` view: the curve beside a true circle, and beside the best cubic for that circle.

use crate::classroom::view::{
    Editor, Graph, PanelRow, Part, Ui, View, ViewName, Viewport, ZOrder, notation,
};
use crate::curve::{Bezier, Point, Weighted, xy};
use crate::geometry::{CircleArc, Rect};
use crate::picture::Align;

pub const VIEW: View = View::new(ViewName("circle"), "Circle and best cubic").key('o').parts(&[
    Part::Extent(extent),
    Part::Overlay(ZOrder::UnderCurve, paint),
    Part::Panel(panel),
]);

/// An error below this threshold is only floating-point rounding.
const EXACT: f64 = 5e-12;
/// The strength of the circle's grey, from 0 to 1.
const CIRCLE_GREY: f64 = 0.24;

/// The circular arc with the curve's end points and end directions.
///
/// If the two ends make different angles with the chord, the arc takes their mean.
fn matching_arc(curve: &Bezier<Weighted>) -> Option<CircleArc> {
    let polygon = curve.unweighted();
    let start = polygon.start();
    let end = polygon.end();
    let leaving = polygon.points().iter().find_map(|&point| (point - start).normalised())?;
    let arriving = polygon.points().iter().rev().find_map(|&point| (end - point).normalised())?;
    CircleArc::between(start, end, leaving.angle_to(end - start) + (end - start).angle_to(arriving))
}

/// The greatest radial errors of the curve and of the best cubic.
fn worst_errors(curve: &Bezier<Weighted>, arc: CircleArc) -> [f64; 2] {
    let cubic = arc.best_cubic();
    [arc.worst_error(|t| curve.point_at(t).point), arc.worst_error(|t| cubic.point_at(t))]
}

fn paint(viewport: &Viewport, ui: &mut Ui) {
    let Some(arc) = matching_arc(&viewport.curve) else { return };
    let grey = ui.grey(0.55);
    let radius = arc.point_at(0.0) - arc.centre;
    for from in [radius, radius.perpendicular(), -radius, -radius.perpendicular()] {
        let to = from.perpendicular();
        let quarter = [(from, 1.0), (from + to, 0.5_f64.sqrt()), (to, 1.0)]
            .map(|(offset, weight)| Weighted { point: arc.centre + offset, weight });
        // A wide band, so that the circle still shows where the curve lies exactly on top.
        ui.picture.curve(Bezier::from_points(quarter), ui.pen(0.62, ui.grey(CIRCLE_GREY)));
    }
    for end in [0.0, 1.0] {
        ui.line(arc.centre, arc.point_at(end), 0.05, grey);
    }
    ui.dot(arc.centre, 0.4, grey);
    match viewport.curve.degree() {
        2 => paint_rest_of_conic(&viewport.curve, ui),
        3 => ui.dashed_polygon(arc.best_cubic().points(), ui.accents()[0]),
        _ => {}
    }
}

/// Draws a quadratic's conic past both ends, as the curve with its middle weight negated.
fn paint_rest_of_conic(curve: &Bezier<Weighted>, ui: &mut Ui) {
    const STEPS: u32 = 160;
    let mut points = curve.points().to_vec();
    points[1].weight = -points[1].weight;
    let rest = Bezier::from_points(points);
    let screen = ui.picture.size.rect();
    for step in (0..STEPS).step_by(2) {
        let [from, to] =
            [step, step + 1].map(|step| rest.point_at(f64::from(step) / f64::from(STEPS)));
        // A point of negative weight is on a hyperbola's other branch.
        if [from, to].iter().all(|end| end.weight > 0.0 && screen.contains(end.point)) {
            ui.line(from.point, to.point, 0.1, ui.palette.trail);
        }
    }
}

/// Two opposite corners of the box round the whole circle.
fn extent(editor: &Editor) -> Vec<Point> {
    let Some(arc) = matching_arc(editor.curve()) else { return Vec::new() };
    let radius = arc.centre.distance(arc.point_at(0.0));
    // Fitting the circle of a nearly straight curve would leave the curve tiny.
    if radius > editor.figure().bounds().size().length() {
        return Vec::new();
    }
    vec![arc.centre - xy(radius, radius), arc.centre + xy(radius, radius)]
}

fn panel(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let percent = |error: f64| {
        if error < EXACT {
            "exact".to_owned()
        } else {
            format!("{}%", notation::brief(100.0 * error))
        }
    };
    let [own, cubic] = match matching_arc(editor.curve()) {
        Some(arc) => worst_errors(editor.curve(), arc).map(percent),
        None => ["–".to_owned(), "–".to_owned()],
    };
    vec![
        PanelRow::Title("Error in the radius, %"),
        PanelRow::legend(ui.grey(CIRCLE_GREY), "True circle", String::new()),
        PanelRow::legend(ui.palette.trail, "This curve", own),
        PanelRow::legend(ui.accents()[0], "Best cubic", cubic),
        PanelRow::Plot(plot_errors, 6.0),
    ]
}

/// Plots the radial errors of the curve and of the best cubic against t.
fn plot_errors(editor: &Editor, ui: &mut Ui, bounds: Rect) {
    let curve = editor.curve();
    let Some(arc) = matching_arc(curve) else {
        ui.text("No circle fits these points", bounds, Align::Left, 1.0, ui.grey(0.85));
        return;
    };
    let cubic = arc.best_cubic();
    let percent = |point: Point| 100.0 * arc.error(point);
    let own = |t: f64| percent(curve.point_at(t).point);
    let cubic_worst = 100.0 * worst_errors(curve, arc)[1];
    let graph = Graph::against_t(ui, bounds, [0.0, 1.0], own, &[-cubic_worst, cubic_worst]);
    graph.plot(ui, |t| percent(cubic.point_at(t)), 0.34, ui.accents()[0].faded(0.45));
    graph.plot(ui, own, 0.13, ui.palette.trail);
    let t = editor.view_state.t;
    ui.dot(graph.position(xy(t, own(t))), 0.55, ui.palette.trail);
}
