//! The `circle` view: the curve beside a true circle, and beside the best cubic for that circle.

use crate::classroom::editor::Editor;
use crate::classroom::notation;
use crate::classroom::ui::Ui;
use crate::classroom::view::{PanelRow, Part, View, ZOrder};
use crate::classroom::view_state::ViewName;
use crate::classroom::viewport::Viewport;
use crate::curve::{Bezier, Point, Weighted, xy};
use crate::geometry::{CircleArc, Rect};
use crate::picture::Align;

pub const VIEW: View = View {
    name: ViewName("circle"),
    title: "Circle and best cubic",
    key: Some('o'),
    is_on_by_default: false,
    works_in_space: false,
    parts: &[Part::Overlay(ZOrder::UnderCurve, paint), Part::Panel(panel)],
};

/// An error below this is only rounding.
const EXACT: f64 = 5e-12;

/// The arc that leaves and meets a curve's ends as the curve does.
///
/// Where the two ends lean differently, the arc takes the mean.
fn matching_arc(curve: &Bezier<Weighted>) -> Option<CircleArc> {
    let polygon = curve.unweighted();
    let start = polygon.start();
    let end = polygon.end();
    let leaving = polygon.points().iter().find_map(|&point| (point - start).normalised())?;
    let arriving = polygon.points().iter().rev().find_map(|&point| (end - point).normalised())?;
    CircleArc::between(start, end, leaving.angle_to(end - start) + (end - start).angle_to(arriving))
}

/// The worst error of the curve, and that of the best cubic.
fn worst_errors(curve: &Bezier<Weighted>, arc: CircleArc) -> [f64; 2] {
    let cubic = arc.best_cubic();
    [arc.worst_error(|t| curve.point_at(t).point), arc.worst_error(|t| cubic.point_at(t))]
}

fn paint(viewport: &Viewport, ui: &mut Ui) {
    let Some(arc) = matching_arc(&viewport.curve) else { return };
    let grey = ui.grey(0.4);
    let radius = arc.point_at(0.0) - arc.centre;
    for from in [radius, radius.perpendicular(), -radius, -radius.perpendicular()] {
        let to = from.perpendicular();
        let quarter = [(from, 1.0), (from + to, 0.5_f64.sqrt()), (to, 1.0)]
            .map(|(offset, weight)| Weighted { point: arc.centre + offset, weight });
        ui.picture.curve(Bezier::from_points(quarter), ui.pen(0.09, grey));
    }
    for end in [0.0, 1.0] {
        ui.line(arc.centre, arc.point_at(end), 0.05, grey);
    }
    ui.dot(arc.centre, 0.4, grey);
    let cubic = arc.best_cubic();
    ui.dashed_polygon(cubic.points(), ui.accents()[0]);
    ui.picture.curve(cubic, ui.pen(0.1, ui.accents()[0]));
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
        PanelRow::Title("Error in the radius"),
        PanelRow::Legend(ui.grey(0.4), "True circle", String::new()),
        PanelRow::Legend(ui.palette.trail, "This curve", own),
        PanelRow::Legend(ui.accents()[0], "Best cubic", cubic),
        PanelRow::Plot(plot_errors, 3.0),
    ]
}

/// How far the curve and the best cubic are from the circle, against t.
fn plot_errors(editor: &Editor, ui: &mut Ui, bounds: Rect) {
    let curve = editor.curve();
    let Some(arc) = matching_arc(curve) else {
        ui.text("No circle fits these points", bounds, Align::Left, 1.0, ui.grey(0.85));
        return;
    };
    let cubic = arc.best_cubic();
    let area = bounds.inset(0.5 * ui.em);
    let worst = worst_errors(curve, arc).into_iter().fold(1e-9, f64::max);
    let position = |t: f64, point: Point| {
        area.at(xy(t, 0.5 - 0.5 * (arc.error(point) / worst).clamp(-1.0, 1.0)))
    };
    let own = |t: f64| position(t, curve.point_at(t).point);
    ui.line(area.at(xy(0.0, 0.5)), area.at(xy(1.0, 0.5)), 0.05, ui.grey(0.3));
    ui.plot(|t| position(t, cubic.point_at(t)), 0.14, ui.accents()[0]);
    ui.plot(own, 0.14, ui.palette.trail);
    ui.dot(own(editor.view_state.t), 0.55, ui.palette.trail);
}
