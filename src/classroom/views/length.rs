//! The `length` and `equal-distance` views: how far along the curve each t is.

use crate::classroom::view::{
    Editor, Graph, PanelRow, Part, Replaced, Ui, View, ViewName, Viewport, ZOrder, fractions,
    notation,
};
use crate::curve::{Bezier, Point, Weighted, lerp, xy};
use crate::geometry::{Rect, polyline_length};
use crate::support::slices::ArrayWindows;

pub const VIEW: View = View::new(ViewName("length"), "Length, and steps of t").parts(&[
    Part::Replaces(|_| Replaced::Layers),
    Part::Overlay(ZOrder::OverCurve, paint_steps),
    Part::Panel(panel),
]);

pub const DISTANCE_VIEW: View = View::new(ViewName("equal-distance"), "Equal distances").parts(&[
    Part::Replaces(|_| Replaced::Layers),
    Part::Overlay(ZOrder::OnCurve, paint_distances),
]);

/// The number of equal steps, of t or of distance, that are marked.
const STEPS: u32 = 10;
/// The number of steps of t in the table of distances. Values in between are interpolated.
const TABLE_STEPS: usize = 200;

/// The distance along a curve at equal steps of t.
struct Distances(Vec<f64>);

impl Distances {
    fn new(curve: &Bezier<Weighted>) -> Self {
        let points: Vec<Point> = (0..=TABLE_STEPS)
            .map(|step| curve.point_at(step as f64 / TABLE_STEPS as f64).point)
            .collect();
        let mut distances = vec![0.0];
        for (index, &[from, to]) in points.windows_of().enumerate() {
            distances.push(distances[index] + from.distance(to));
        }
        Self(distances)
    }

    fn at(&self, t: f64) -> f64 {
        let along = t.clamp(0.0, 1.0) * TABLE_STEPS as f64;
        let index = (along as usize).min(TABLE_STEPS - 1);
        lerp(self.0[index], self.0[index + 1], along - index as f64)
    }

    /// The t at this fraction of the curve's length.
    fn t_at(&self, fraction: f64) -> f64 {
        let wanted = fraction * self.0[TABLE_STEPS];
        let index = self.0.partition_point(|&distance| distance < wanted).clamp(1, TABLE_STEPS);
        let step = self.0[index] - self.0[index - 1];
        let short_by = if step > 0.0 { (self.0[index] - wanted) / step } else { 0.0 };
        (index as f64 - short_by) / TABLE_STEPS as f64
    }
}

fn paint_steps(viewport: &Viewport, ui: &mut Ui) {
    let points: Vec<Point> = fractions(STEPS).map(|t| viewport.point_at(t)).collect();
    ui.polygon(&points, 0.07, 0.75, ui.accents()[0]);
}

fn paint_distances(viewport: &Viewport, ui: &mut Ui) {
    let distances = Distances::new(&viewport.curve);
    for t in fractions(STEPS).map(|fraction| distances.t_at(fraction)) {
        let [from, to] = viewport.tick(t, ui.em);
        ui.line(from, to, 0.2, ui.palette.ink);
    }
}

fn panel(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let curve = editor.curve();
    let decimals = editor.notation().decimals;
    let tolerance = 10_f64.powi(-2 - decimals as i32);
    let text = |length: f64| notation::number(length, decimals);
    let points: Vec<Point> = fractions(STEPS).map(|t| curve.point_at(t).point).collect();
    let polygon_length = polyline_length(curve.unweighted().points());
    let so_far = curve.split(editor.view_state.t.clamp(0.0, 1.0)).0;
    vec![
        PanelRow::Title("Length"),
        PanelRow::legend(ui.accents()[0], "Ten chords", text(polyline_length(&points))),
        PanelRow::legend(ui.palette.trail, "The curve", text(curve.length(tolerance))),
        PanelRow::legend(ui.grey(0.55), "The polygon", text(polygon_length)),
        PanelRow::legend(ui.palette.trail, "As far as t", text(so_far.length(tolerance))),
        PanelRow::Title("Distance along the curve"),
        PanelRow::Plot(plot, 7.0),
    ]
}

fn plot(editor: &Editor, ui: &mut Ui, bounds: Rect) {
    let distances = Distances::new(editor.curve());
    let graph = Graph::against_t(ui, bounds, [0.0, 1.0], |t| distances.at(t), &[]);
    let on_graph = |t: f64| graph.position(xy(t, distances.at(t)));
    if editor.view_state.shows(DISTANCE_VIEW.name) {
        for t in fractions(STEPS).map(|fraction| distances.t_at(fraction)) {
            let corners =
                [graph.position(xy(0.0, distances.at(t))), on_graph(t), graph.position(xy(t, 0.0))];
            ui.picture.lines(&corners, ui.pen(0.06, ui.grey(0.7)));
        }
    }
    graph.plot(ui, |t| distances.at(t), 0.16, ui.palette.trail);
    for t in fractions(STEPS) {
        ui.dot(on_graph(t), 0.45, ui.accents()[0]);
    }
    ui.dot(on_graph(editor.view_state.t), 0.7, ui.palette.trail);
}
