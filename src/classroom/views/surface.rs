//! The `surface` view: a Bézier patch, built along each row at t and then across the rows at u.

use crate::classroom::view::{
    Annotated, Annotation, CURVE_WIDTH, Editor, PanelRow, Part, Ui, View, ViewName, Viewport,
    ZOrder, fractions, notation,
};
use crate::curve::{Bezier, Point, Weighted, xy};
use crate::ui::Slider;

pub const VIEW: View = View::new(ViewName("surface"), "Surface patch").parts(&[
    Part::Extent(extent),
    Part::Overlay(ZOrder::UnderCurve, paint_patch),
    Part::Overlay(ZOrder::OverLayers, paint_construction),
    Part::Annotations(name),
    Part::Panel(panel),
]);

/// A figure with more curves than this is treated as a drawing, not as a control net.
const MAX_ROWS: usize = 8;
/// The number of cells in each direction of the patch's mesh.
const CELLS: u32 = 12;

const SLIDER: Slider<Editor> = Slider {
    name: "u",
    knob_size: 1.1,
    get: |editor| editor.view_state.u,
    set: |editor, position| editor.view_state.u = (position * 100.0).round() / 100.0,
};

/// The rows of the control net: the figure's curves, or else the selected curve and two copies.
fn rows(editor: &Editor) -> Vec<Bezier<Weighted>> {
    let curves = &editor.figure().curves;
    if (2..=MAX_ROWS).contains(&curves.len()) {
        return curves.iter().map(|curve| curve.shape.clone()).collect();
    }
    let [least, most] = editor.curve().control_bounds();
    let up = if editor.figure().y_up { 1.0 } else { -1.0 };
    let moved = |by: Point| editor.curve().map_positions(|point| point + by * least.distance(most));
    [Point::ZERO, xy(0.05, 0.3 * up), xy(0.4, 0.32 * up)].map(moved).to_vec()
}

fn rows_on_screen(viewport: &Viewport) -> Vec<Bezier<Weighted>> {
    rows(viewport.editor).iter().map(|row| viewport.camera.curve_to_screen(row)).collect()
}

/// The curve whose control points are the rows' points at `t`.
fn across(rows: &[Bezier<Weighted>], t: f64) -> Bezier<Weighted> {
    Bezier::from_points(rows.iter().map(|row| row.point_at(t)))
}

fn extent(editor: &Editor) -> Vec<Point> {
    rows(editor).iter().flat_map(Bezier::control_bounds).collect()
}

fn paint_patch(viewport: &Viewport, ui: &mut Ui) {
    let rows = rows_on_screen(viewport);
    // Sample more finely than the cells, so that their sides are smooth.
    let steps = 4 * CELLS;
    let mut points: Vec<Vec<Point>> = Vec::new();
    for t in fractions(steps) {
        let curve = across(&rows, t);
        points.push(fractions(steps).map(|u| curve.point_at(u).point).collect());
    }
    let pen = ui.pen(0.06, ui.palette.background.lerp_oklab(ui.accents()[0], 0.5));
    // The mesh comes from the construction, so it waits for the layers to be revealed.
    for index in (0..points.len()).step_by(4).filter(|_| viewport.editor.is_complete()) {
        ui.picture.polyline(&points[index], pen);
        ui.picture.polyline(&Vec::from_iter(points.iter().map(|line| line[index])), pen);
    }
    for row in &rows {
        ui.picture.curve(row.clone(), ui.pen(0.64 * CURVE_WIDTH, ui.palette.trail));
    }
}

fn paint_construction(viewport: &Viewport, ui: &mut Ui) {
    if !viewport.editor.is_complete() {
        return;
    }
    let rows = rows_on_screen(viewport);
    let curve = across(&rows, viewport.t);
    let layers = curve.layer_positions(viewport.editor.view_state.u);
    let colour = ui.palette.along(0.0);
    ui.picture.curve(curve, ui.pen(CURVE_WIDTH, colour));
    ui.dashed_polygon(layers.layer(0), colour);
    for &point in layers.layer(0) {
        ui.dot(point, 1.0, ui.palette.trail);
    }
    for layer in layers.iter().skip(1) {
        ui.polygon(layer, 0.1, if layer.len() == 1 { 1.2 } else { 0.55 }, colour);
    }
}

fn name(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    let point =
        across(&rows_on_screen(viewport), viewport.t).point_at(viewport.editor.view_state.u).point;
    let label = Annotation::new("S(t, u)", point, ui.palette.along(0.0), Annotated::DrawingPoint);
    if viewport.editor.is_complete() { vec![label] } else { Vec::new() }
}

fn panel(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let u = notation::padded(editor.view_state.u, 2);
    vec![
        PanelRow::Title("Two directions"),
        PanelRow::legend(ui.palette.trail, "Along each row: t", editor.view_state.t_text()),
        PanelRow::legend(ui.palette.along(0.0), "Across them: u", u),
        PanelRow::Slider(SLIDER),
    ]
}
