//! The `bernstein` view: each control point's basis function, against t.

use crate::classroom::view::{
    Editor, Graph, PanelRow, Part, Ui, View, ViewName, fractions, notation,
};
use crate::curve::{Point, lerp, xy};
use crate::geometry::Rect;
use crate::picture::{Align, Colour, Side, Strips};

pub const VIEW: View = View::new(ViewName("bernstein"), "Bernstein polynomials")
    .key('b')
    .on_by_default()
    .also_in_space()
    .parts(&[Part::Panel(panel)]);

/// Above this degree only some of the functions are plotted, evenly spread.
const MAX_PLOTTED_DEGREE: usize = 16;
const STEPS: u32 = 96;

/// A B-spline's shares are plotted with its knots instead.
fn panel(editor: &Editor, _: &Ui) -> Vec<PanelRow> {
    if editor.is_spline() {
        return Vec::new();
    }
    vec![
        PanelRow::Title("Share of each point"),
        PanelRow::Plot(|editor, ui, bounds| _ = plot_shares(editor, ui, bounds), 8.0),
    ]
}

/// Colours stand for rounds, so control points are told apart by two greys and by their names.
fn colour(editor: &Editor, index: usize, ui: &Ui) -> Colour {
    ui.grey(if index.is_multiple_of(2) || editor.selected_point == Some(index) {
        0.95
    } else {
        0.62
    })
}

/// Plots each control point's share against t, named at its peak.
pub fn plot_shares(editor: &Editor, ui: &mut Ui, mut bounds: Rect) -> Graph {
    let [least, most] = editor.t_range();
    let [start, end] = editor.knots().domain();
    let basis = |t| editor.shares(t);
    let ts = fractions(STEPS).map(|fraction| lerp(least, most, fraction));
    let table: Vec<(f64, Vec<f64>)> = ts.map(|t| (t, basis(t))).collect();
    let values = table
        .iter()
        .flat_map(|(t, basis)| basis.iter().map(|&value| xy(*t, value.clamp(-2.0, 3.0))));
    let whole = bounds;
    // Leave room for the names above the highest peaks.
    bounds.cut(Side::Top, 0.7 * ui.em);
    let graph =
        Graph::new(ui, bounds, Rect::bounding(values.chain([xy(start, 0.0), xy(end, 1.0)])), "t");
    let t = editor.view_state.t.clamp(least, most);
    graph.cursor(ui, t);

    let degree = editor.curve().degree();
    let stride = degree.div_ceil(MAX_PLOTTED_DEGREE).max(1);
    let is_selected = |index: usize| editor.selected_point == Some(index);
    let plotted: Vec<usize> =
        (0..=degree).filter(|&index| index % stride == 0 || is_selected(index)).collect();
    let now = basis(t);
    for &index in &plotted {
        let points: Vec<Point> =
            table.iter().map(|(t, basis)| graph.position(xy(*t, basis[index]))).collect();
        let colour = colour(editor, index, ui);
        ui.picture.polyline(&points, ui.pen(if is_selected(index) { 0.28 } else { 0.13 }, colour));
        ui.dot(graph.position(xy(t, now[index])), if degree > 6 { 0.4 } else { 0.6 }, colour);
    }
    for index in plotted {
        let inside = table.iter().filter(|(t, _)| (start..=end).contains(t));
        let Some((t, basis)) = inside.max_by(|a, b| a.1[index].total_cmp(&b.1[index])) else {
            continue;
        };
        let (align, across) = match graph.position(xy(*t, 0.0)).x() - graph.area.min.x() {
            x if x < ui.em => (Align::Left, 0.2),
            _ => (Align::Centre, 0.0),
        };
        let anchor = graph.position(xy(*t, basis[index])) + xy(across, -0.75) * ui.em;
        let colour = colour(editor, index, ui);
        ui.text_if_free(notation::control(index), anchor, align, colour, whole);
    }
    graph
}
