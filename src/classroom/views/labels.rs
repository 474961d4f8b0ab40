//! The `labels` view: the names of the control points and of the drawing point.

use crate::classroom::view::{
    Annotated, Annotation, Part, PyramidNode, Ui, View, ViewName, Viewport, notation,
};
use crate::curve::xy;

pub const VIEW: View =
    View::new(ViewName("labels"), "Labels").key('l').on_by_default().also_in_space().parts(&[
        Part::PointLabel(name),
        Part::Annotations(first_round),
        Part::Annotations(drawing_point),
    ]);

fn name(_: &Viewport, index: usize) -> String {
    notation::control(index)
}

/// Names a quadratic's two inner points, where a pupil first meets such names. More would be a crowd.
fn first_round(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    let editor = viewport.editor;
    if editor.rounds() != 2 || editor.view_state.revealed(2) == 0 || !viewport.shows_layers {
        return Vec::new();
    }
    let label =
        |index| viewport.node_label(PyramidNode { depth: 1, index }, ui.palette.layer(1, 2));
    vec![label(0), label(1)]
}

fn drawing_point(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    if !viewport.shows_drawing_point || viewport.curve.degree() == 0 {
        return Vec::new();
    }
    let inside = viewport.tangent_and_normal().map_or(xy(0.0, 1.0), |[_, normal]| normal);
    let text = format!("B({})", viewport.editor.view_state.t_text());
    let point = viewport.layers.drawing_point();
    vec![Annotation::new(text, point, ui.palette.trail, Annotated::DrawingPoint).towards(inside)]
}
