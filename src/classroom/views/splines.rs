//! The `spline` and `b-spline` views: the same points as a natural spline and as a B-spline.

use crate::classroom::editor::Editor;
use crate::classroom::ui::Ui;
use crate::classroom::view::{PanelRow, Part, Replaced, View, ZOrder};
use crate::classroom::view_state::ViewName;
use crate::classroom::viewport::{CURVE_WIDTH, Viewport};
use crate::curve::{Bezier, Point};
use crate::geometry::{b_spline, natural_spline};
use crate::picture::Colour;

pub const NATURAL_VIEW: View = View {
    name: ViewName("spline"),
    title: "Natural spline",
    key: Some('n'),
    is_on_by_default: false,
    works_in_space: false,
    parts: &[
        Part::Replaces(|_| Replaced::Layers),
        Part::Extent(|editor| control_points(natural_spline, editor)),
        Part::Overlay(ZOrder::OverCurve, |viewport, ui| {
            paint(natural_spline, ui.accents()[0], viewport, ui)
        }),
        Part::Panel(panel),
    ],
};

pub const B_SPLINE_VIEW: View = View {
    name: ViewName("b-spline"),
    title: "B-spline",
    key: Some('z'),
    is_on_by_default: false,
    works_in_space: false,
    parts: &[
        Part::Replaces(|_| Replaced::Layers),
        Part::Extent(|editor| control_points(b_spline, editor)),
        Part::Overlay(ZOrder::OverCurve, |viewport, ui| {
            paint(b_spline, ui.accents()[1], viewport, ui)
        }),
        Part::Panel(panel_unless_shared),
    ],
};

/// Gives a spline's Bézier pieces.
type Spline = fn(&[Point]) -> Vec<Bezier>;

fn control_points(spline: Spline, editor: &Editor) -> Vec<Point> {
    let pieces = spline(editor.curve().unweighted().points());
    pieces.iter().flat_map(Bezier::points).copied().collect()
}

/// Draws every piece, and the construction of the one that t has reached.
fn paint(spline: Spline, colour: Colour, viewport: &Viewport, ui: &mut Ui) {
    let pieces = spline(viewport.polygon());
    if pieces.is_empty() {
        return;
    }
    for piece in &pieces {
        ui.picture.curve(piece.clone(), ui.pen(0.7 * CURVE_WIDTH, colour));
        ui.dot(piece.end(), 0.5, colour);
    }
    let along = viewport.t * pieces.len() as f64;
    let index = (along as usize).min(pieces.len() - 1);
    let layers = pieces[index].layers(along - index as f64);
    ui.dashed_polygon(layers.layer(0), colour);
    for layer in layers.iter().skip(1) {
        ui.picture.lines(layer, ui.pen(0.08, colour));
        for &point in layer {
            ui.dot(point, if layer.len() == 1 { 1.0 } else { 0.4 }, colour);
        }
    }
}

fn panel(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let mut rows = vec![
        PanelRow::Title("Pieces in each curve"),
        PanelRow::Legend(ui.palette.trail, "Bézier", "1".to_owned()),
    ];
    for (view, colour) in [NATURAL_VIEW, B_SPLINE_VIEW].into_iter().zip(ui.accents()) {
        if editor.view_state.shows(view.name) {
            rows.push(PanelRow::Legend(colour, view.title, editor.curve().degree().to_string()));
        }
    }
    rows
}

/// With both views on, one panel serves the two.
fn panel_unless_shared(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    if editor.view_state.shows(NATURAL_VIEW.name) { Vec::new() } else { panel(editor, ui) }
}
