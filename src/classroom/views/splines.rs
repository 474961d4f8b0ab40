//! The `spline`, `b-spline` and `catmull-rom` views, which join the control points with cubics,
//! and the `ghost` view, which shows the curve and its splines as they were before a point moved.

use crate::classroom::view::{
    CURVE_WIDTH, Editor, PanelRow, Part, Replaced, Ui, View, ViewName, Viewport, ZOrder,
};
use crate::curve::{Bezier, Point};
use crate::geometry::{b_spline, catmull_rom, natural_spline};
use crate::picture::Colour;

pub const NATURAL_VIEW: View = View::new(ViewName("spline"), "Natural spline").key('n').parts(&[
    Part::Replaces(|_| Replaced::Layers),
    Part::Extent(|editor| control_points(NATURAL, editor)),
    Part::Overlay(ZOrder::OverCurve, |viewport, ui| paint(NATURAL, viewport, ui)),
    Part::Panel(|editor, ui| panel(NATURAL, editor, ui)),
]);

pub const B_SPLINE_VIEW: View = View::new(ViewName("b-spline"), "B-spline").key('z').parts(&[
    Part::Replaces(|_| Replaced::Layers),
    Part::Extent(|editor| control_points(B_SPLINE, editor)),
    Part::Overlay(ZOrder::OverCurve, |viewport, ui| paint(B_SPLINE, viewport, ui)),
    Part::Panel(|editor, ui| panel(B_SPLINE, editor, ui)),
]);

pub const CATMULL_ROM_VIEW: View =
    View::new(ViewName("catmull-rom"), "Catmull-Rom spline").parts(&[
        Part::Replaces(|_| Replaced::Curve),
        Part::Extent(|editor| control_points(CATMULL_ROM, editor)),
        Part::Overlay(ZOrder::OverCurve, |viewport, ui| paint(CATMULL_ROM, viewport, ui)),
        Part::Panel(|editor, ui| panel(CATMULL_ROM, editor, ui)),
        Part::Overlay(ZOrder::UnderCurve, paint_neighbours),
    ]);

pub const GHOST_VIEW: View = View::new(ViewName("ghost"), "Ghost of before")
    .parts(&[Part::Extent(ghost), Part::Overlay(ZOrder::UnderCurve, paint_ghost)]);

/// A way to join points with cubics.
#[derive(Clone, Copy)]
struct Spline {
    view: ViewName,
    name: &'static str,
    /// The position of the spline's colour along the palette.
    colour: f64,
    pieces: fn(&[Point]) -> Vec<Bezier>,
}

const NATURAL: Spline = Spline {
    view: ViewName("spline"),
    name: "Natural spline",
    colour: 0.5,
    pieces: natural_spline,
};
const B_SPLINE: Spline =
    Spline { view: ViewName("b-spline"), name: "B-spline", colour: 1.0, pieces: b_spline };
const CATMULL_ROM: Spline =
    Spline { view: ViewName("catmull-rom"), name: "Catmull-Rom", colour: 0.0, pieces: catmull_rom };

fn shown(editor: &Editor) -> impl Iterator<Item = Spline> {
    [NATURAL, B_SPLINE, CATMULL_ROM]
        .into_iter()
        .filter(|spline| editor.view_state.shows(spline.view))
}

fn control_points(spline: Spline, editor: &Editor) -> Vec<Point> {
    let pieces = (spline.pieces)(editor.curve().unweighted().points());
    pieces.iter().flat_map(Bezier::points).copied().collect()
}

/// The index of the piece that t has reached, and that piece's own t.
fn piece_at(t: f64, count: usize) -> (usize, f64) {
    let along = t.clamp(0.0, 1.0) * count as f64;
    let index = (along as usize).min(count - 1);
    (index, along - index as f64)
}

/// Draws every piece of a spline, and the construction of the piece that t has reached.
fn paint(spline: Spline, viewport: &Viewport, ui: &mut Ui) {
    let colour = ui.palette.along(spline.colour);
    let pieces = (spline.pieces)(viewport.polygon());
    for piece in &pieces {
        ui.picture.curve(piece.clone(), ui.pen(0.7 * CURVE_WIDTH, colour));
        ui.dot(piece.end(), 0.5, colour);
    }
    // The construction would hide the small differences from the ghost.
    if pieces.is_empty() || viewport.editor.view_state.shows(GHOST_VIEW.name) {
        return;
    }
    let (index, t) = piece_at(viewport.t, pieces.len());
    let layers = pieces[index].layers(t);
    ui.dashed_polygon(layers.layer(0), colour);
    for layer in layers.iter().skip(1) {
        ui.polygon(layer, 0.08, if layer.len() == 1 { 1.0 } else { 0.4 }, colour);
    }
}

/// Draws the chord between the neighbours of the point nearest t, and the velocity: half the chord.
fn paint_neighbours(viewport: &Viewport, ui: &mut Ui) {
    let points = viewport.polygon();
    if points.len() > 2 {
        let index =
            ((viewport.t * (points.len() - 1) as f64).round() as usize).clamp(1, points.len() - 2);
        let [before, here, after] = [index - 1, index, index + 1].map(|index| points[index]);
        ui.dashes(before, after, 0.12, ui.palette.ink);
        ui.arrow(here, viewport.arrow_tip(here, (after - before) / 2.0), 0.14, ui.palette.ink);
    }
}

/// The ghost's control points: the lesson's, or else the points that the curve opened with.
fn ghost(editor: &Editor) -> Vec<Point> {
    let opened = editor.history().opened().curves.get(editor.view_state.selected_curve);
    let opened = opened.map(|curve| curve.shape.unweighted().points().to_vec());
    editor.view_state.ghost.clone().or(opened).unwrap_or_default()
}

fn paint_ghost(viewport: &Viewport, ui: &mut Ui) {
    let points: Vec<Point> =
        ghost(viewport.editor).into_iter().map(|point| viewport.camera.to_screen(point)).collect();
    let Ok(curve) = Bezier::new(points.iter().copied()) else { return };
    let background = ui.palette.background;
    let band = |ui: &mut Ui, curve: Bezier, colour: Colour| {
        ui.picture.curve(curve, ui.pen(1.5 * CURVE_WIDTH, background.lerp_oklab(colour, 0.3)));
    };
    band(ui, curve, ui.palette.trail);
    for spline in shown(viewport.editor) {
        for piece in (spline.pieces)(&points) {
            band(ui, piece, ui.palette.along(spline.colour));
        }
    }
    for (&before, &now) in points.iter().zip(viewport.polygon()) {
        if before.distance(now) > ui.em {
            ui.dot(before, 0.8, ui.grey(0.4));
            let tip = now.lerp(before, 0.7 * ui.em / before.distance(now));
            ui.arrow(before, tip, 0.11, ui.grey(0.6));
        }
    }
}

/// The panel that all the splines share. Only the first spline that is on gives its rows.
fn panel(spline: Spline, editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    if shown(editor).next().map(|first| first.view) != Some(spline.view) {
        return Vec::new();
    }
    let mut rows = vec![
        PanelRow::Title("Pieces in each curve"),
        PanelRow::legend(ui.palette.trail, "Bézier", "1"),
    ];
    let count = editor.curve().degree().to_string();
    for spline in shown(editor) {
        rows.push(PanelRow::legend(ui.palette.along(spline.colour), spline.name, &count));
    }
    rows
}
