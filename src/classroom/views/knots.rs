//! The `knots` view: a B-spline with knots to drag, its basis, and de Boor's construction.

use super::bernstein;
use crate::classroom::view::{
    CURVE_WIDTH, Command, Editor, HitTarget, PanelRow, Part, Replaced, Ui, View, ViewName,
    Viewport, ZOrder,
};
use crate::curve::{Point, xy};
use crate::geometry::{BSpline, Rect};
use crate::picture::{Side, Strips};

pub const VIEW: View = View::new(ViewName("knots"), "Knots and de Boor").parts(&[
    Part::Replaces(|_| Replaced::Curve),
    Part::PointColours,
    Part::Overlay(ZOrder::OverCurve, paint),
    Part::Panel(panel),
]);

/// The B-spline's degree until knots are chosen.
const DEFAULT_DEGREE: usize = 3;

fn evenly_spaced(count: usize) -> Vec<f64> {
    (1..=count).map(|index| index as f64 / (count + 1) as f64).collect()
}

fn spline(editor: &Editor, points: &[Point]) -> BSpline {
    let by_default = || evenly_spaced((points.len() - 1).saturating_sub(DEFAULT_DEGREE));
    BSpline::new(points, &editor.view_state.knots.clone().unwrap_or_else(by_default))
}

fn figure_spline(editor: &Editor) -> BSpline {
    spline(editor, editor.curve().unweighted().points())
}

/// Changes the number of inner knots by `step`, and spaces them evenly.
pub fn change_count(editor: &mut Editor, step: isize) {
    let count = figure_spline(editor).inner_knots().len().saturating_add_signed(step);
    editor.view_state.knots =
        Some(evenly_spaced(count.min(editor.curve().degree().saturating_sub(1))));
}

/// Moves an inner knot in hundredths, no further than its neighbours.
pub fn slide(editor: &mut Editor, index: usize, position: f64) {
    let mut knots = figure_spline(editor).inner_knots().to_vec();
    if index < knots.len() {
        let least = index.checked_sub(1).map_or(0.0, |before| knots[before]);
        let most = knots.get(index + 1).copied().unwrap_or(1.0);
        knots[index] = ((position * 100.0).round() / 100.0).clamp(0.01, 0.99).clamp(least, most);
        editor.view_state.knots = Some(knots);
    }
}

/// The value of the inner knot at this index.
pub fn position(editor: &Editor, index: usize) -> f64 {
    figure_spline(editor).inner_knots().get(index).copied().unwrap_or(0.0)
}

fn paint(viewport: &Viewport, ui: &mut Ui) {
    let spline = spline(viewport.editor, viewport.polygon());
    let colour = ui.palette.ink;
    for piece in spline.pieces() {
        ui.picture.curve(piece.clone(), ui.pen(0.8 * CURVE_WIDTH, colour));
        let across =
            piece.derivative().end().normalised().map_or(Point::ZERO, Point::perpendicular);
        let reach = across * (0.6 * ui.em);
        ui.line(piece.end() - reach, piece.end() + reach, 0.14, colour);
    }
    let degree = spline.degree();
    let revealed = viewport.editor.view_state.revealed(degree);
    let layers = spline.layers(viewport.t.clamp(0.0, 1.0));
    for (depth, layer) in layers.iter().enumerate().take(revealed + 1) {
        let colour = if depth == 0 { ui.grey(0.6) } else { ui.layer_colour(depth, degree) };
        ui.polygon(layer, 0.14, if depth == degree { 1.1 } else { 0.65 }, colour);
    }
}

fn panel(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let spline = figure_spline(editor);
    vec![
        PanelRow::Title("Knots and pulls"),
        PanelRow::legend(ui.palette.ink, "B-spline", format!("degree {}", spline.degree())),
        PanelRow::legend(ui.palette.trail, "Bézier", format!("degree {}", editor.curve().degree())),
        PanelRow::Plot(plot, 10.5),
        PanelRow::Buttons(vec![
            ("− Knot", Command::ChangeKnots(-1)),
            ("+ Knot", Command::ChangeKnots(1)),
        ]),
    ]
}

fn plot(editor: &Editor, ui: &mut Ui, mut bounds: Rect) {
    let em = ui.em;
    let spline = figure_spline(editor);
    let strip = bounds.cut(Side::Bottom, 2.0 * em);
    let graph = bernstein::plot_basis(editor, ui, bounds, [0.0, 1.0], |t| spline.basis(t));
    let y = strip.centre().y();
    let track = Rect::new(xy(graph.area.min.x(), y), xy(graph.area.max.x(), y));
    ui.line(track.min, track.max, 0.2, ui.grey(0.15));
    let knots = spline.inner_knots();
    for (index, &knot) in knots.iter().enumerate() {
        // Equal knots are drawn slightly apart, so that each can be dragged.
        let equals = knots.iter().filter(|&&other| other == knot).count() as f64;
        let rank = knots[..index].iter().filter(|&&other| other == knot).count() as f64;
        let centre = track.at(xy(knot, 0.0)) + xy((rank - (equals - 1.0) / 2.0) * 0.5 * em, 0.0);
        ui.dashes(graph.position(xy(knot, 0.0)), graph.position(xy(knot, 1.0)), 0.06, ui.grey(0.6));
        ui.triangle(centre, xy(0.0, -1.0), 1.1, ui.palette.ink);
        let half = xy(if equals > 1.0 { 0.25 } else { 0.8 }, 0.9) * em;
        ui.add_target(Rect::new(centre - half, centre + half), HitTarget::Knot(index, track));
    }
}
