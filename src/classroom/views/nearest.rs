//! The `nearest` view: a query point to drag, and the nearest point of the curve.

use crate::classroom::view::{
    Annotated, Annotation, Editor, Graph, HitTarget, PanelRow, Part, Replaced, Ui, View, ViewName,
    Viewport, ZOrder, notation,
};
use crate::curve::{Point, Sample, xy};
use crate::geometry::Rect;

pub const VIEW: View = View::new(ViewName("nearest"), "Nearest point").parts(&[
    Part::Replaces(|_| Replaced::DrawingPoint),
    Part::Extent(|editor| vec![probe(editor)]),
    Part::Overlay(ZOrder::OverLayers, paint),
    Part::Annotations(name),
    Part::Panel(panel),
]);

/// The query point. Until placed, it lies inside the bounds of the control points.
pub fn probe(editor: &Editor) -> Point {
    let [least, most] = editor.curve().control_bounds();
    editor.view_state.probe.unwrap_or(Rect::new(least, most).at(xy(0.62, 0.35)))
}

fn nearest(editor: &Editor) -> Sample {
    editor.curve().nearest(probe(editor), 10_f64.powi(-4 - editor.notation().decimals as i32))
}

fn paint(viewport: &Viewport, ui: &mut Ui) {
    let [probe, nearest] = [probe(viewport.editor), nearest(viewport.editor).point]
        .map(|point| viewport.camera.to_screen(point));
    let colour = ui.accents()[0];
    // The largest circle round the query point that the curve does not enter.
    ui.picture.ring(probe, probe.distance(nearest), ui.pen(0.08, colour));
    ui.line(probe, nearest, 0.16, colour);
    ui.dot(nearest, 0.85, ui.palette.ink);
    ui.dot(probe, 1.2, colour);
    let handle = Rect::new(probe, probe).inset(-ui.em);
    ui.add_target(handle.intersection(viewport.camera.area), HitTarget::Probe);
}

fn name(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    let point = viewport.camera.to_screen(probe(viewport.editor));
    vec![Annotation::new("Q", point, ui.accents()[0], Annotated::Fixed)]
}

fn panel(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let Sample { t, point } = nearest(editor);
    let least = notation::number(point.distance(probe(editor)), editor.notation().decimals);
    vec![
        PanelRow::Title("Distance from Q"),
        PanelRow::legend(ui.accents()[0], "Least", least),
        PanelRow::legend(ui.palette.ink, "At t", notation::number(t, 3)),
        PanelRow::Plot(plot, 7.0),
    ]
}

fn plot(editor: &Editor, ui: &mut Ui, bounds: Rect) {
    let probe = probe(editor);
    let distance = |t: f64| editor.curve().point_at(t).point.distance(probe);
    let graph = Graph::against_t(ui, bounds, [0.0, 1.0], distance, &[0.0]);
    graph.plot(ui, distance, 0.16, ui.accents()[0]);
    let t = nearest(editor).t;
    ui.dot(graph.position(xy(t, distance(t))), 0.7, ui.palette.ink);
}
