//! The `knots` view: the points make a B-spline, with a knot vector to drag or type, and its basis.

use super::bernstein;
use crate::classroom::model::command::Question;
use crate::classroom::view::{
    Command, Editor, HitTarget, PanelRow, Part, Ui, View, ViewName, Viewport, ZOrder,
};
use crate::curve::{Point, lerp, xy};
use crate::geometry::{Knots, Rect};
use crate::picture::{Side, Strips};

pub const VIEW: View = View::new(ViewName::KNOTS, "Knots and de Boor")
    .parts(&[Part::Overlay(ZOrder::OverCurve, paint_joints), Part::Panel(panel)]);

/// About how many letters of the knot vector fit on a line of the panel, and the most lines for it.
const LETTERS_IN_A_LINE: usize = 26;
const MAX_LINES: usize = 4;

/// Changes the degree by `step`, and spaces the knots evenly.
pub fn change_degree(editor: &mut Editor, step: isize) {
    let old = editor.knots();
    let degree = old.degree().saturating_add_signed(step).max(1);
    if editor.is_spline() && degree != old.degree() && degree < old.point_count() {
        editor.figure_mut().knots = Some(Knots::even(degree, old.point_count(), old.domain()));
    }
}

/// Inserts a knot at t, which adds a point and keeps the shape.
pub fn insert(editor: &mut Editor) -> Result<(), &'static str> {
    if !editor.is_spline() {
        return Err("Only a B-spline has knots. Choose the view Knots and de Boor first");
    }
    let (knots, curve, t) = (editor.knots(), editor.view_state.selected_curve, editor.view_state.t);
    editor.figure_mut().insert_knot(curve, &knots, t)
}

/// Moves an inner knot to this fraction of t's range, in round steps and no further than its neighbours.
pub fn slide(editor: &mut Editor, index: usize, position: f64) {
    let mut knots = editor.knots();
    let [start, end] = knots.domain();
    if index < knots.inner().len() {
        knots.move_inner(index, editor.rounded_t(lerp(start, end, position.clamp(0.01, 0.99)), 2));
        editor.figure_mut().knots = Some(knots);
    }
}

/// Where an inner knot is, as a fraction of t's range.
pub fn position(editor: &Editor, index: usize) -> f64 {
    let knots = editor.knots();
    let [start, end] = knots.domain();
    knots.inner().get(index).map_or(0.0, |knot| (knot - start) / (end - start))
}

/// Draws a tick across the curve wherever one piece meets the next.
fn paint_joints(viewport: &Viewport, ui: &mut Ui) {
    if !viewport.editor.is_complete() {
        return;
    }
    for piece in viewport.editor.pieces().iter().rev().skip(1) {
        let piece = viewport.camera.curve_to_screen(piece);
        let reach = piece.tangent(1.0).map_or(Point::ZERO, Point::perpendicular) * (0.6 * ui.em);
        ui.line(piece.end().point - reach, piece.end().point + reach, 0.14, ui.palette.ink);
    }
}

fn panel(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let (knots, numbers) = (editor.knots(), editor.notation());
    let vector = Vec::from_iter(knots.vector().iter().map(|&knot| numbers.given(knot))).join(", ");
    // Room is left for a knot that is being dragged to grow by its decimals.
    let lines = (vector.chars().count() + 4).div_ceil(LETTERS_IN_A_LINE).clamp(2, MAX_LINES);
    vec![
        PanelRow::Title("Knots and shares"),
        PanelRow::legend(ui.palette.trail, "B-spline", format!("degree {}", knots.degree())),
        PanelRow::Text(format!("[{vector}]"), lines),
        PanelRow::Plot(plot, 8.5),
        PanelRow::Buttons(vec![
            ("− Degree", Command::ChangeDegree(-1)),
            ("+ Degree", Command::ChangeDegree(1)),
        ]),
        PanelRow::Buttons(vec![
            ("Type knots", Command::Ask(Question::Knots)),
            ("Insert at t", Command::InsertKnot),
        ]),
    ]
}

fn plot(editor: &Editor, ui: &mut Ui, mut bounds: Rect) {
    let em = ui.em;
    let strip = bounds.cut(Side::Bottom, 2.0 * em);
    let graph = bernstein::plot_shares(editor, ui, bounds);
    let y = strip.centre().y();
    let track = Rect::new(xy(graph.area.min.x(), y), xy(graph.area.max.x(), y));
    ui.line(track.min, track.max, 0.2, ui.grey(0.15));
    let all = editor.knots();
    let knots = all.inner();
    for (index, &knot) in knots.iter().enumerate() {
        // Equal knots are drawn slightly apart, so that each can be dragged.
        let equals = knots.iter().filter(|&&other| other == knot).count() as f64;
        let rank = knots[..index].iter().filter(|&&other| other == knot).count() as f64;
        let centre = xy(graph.position(xy(knot, 0.0)).x(), y)
            + xy((rank - (equals - 1.0) / 2.0) * 0.5 * em, 0.0);
        ui.dashes(graph.position(xy(knot, 0.0)), graph.position(xy(knot, 1.0)), 0.06, ui.grey(0.6));
        ui.triangle(centre, xy(0.0, -1.0), 1.1, ui.palette.ink);
        let half = xy(if equals > 1.0 { 0.25 } else { 0.8 }, 0.9) * em;
        ui.add_target(Rect::new(centre - half, centre + half), HitTarget::Knot(index, track));
    }
}
