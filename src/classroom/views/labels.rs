//! The `labels` view: the names of the control points and of the drawing point.

use crate::classroom::view::{Annotated, Annotation, Part, Ui, View, ViewName, Viewport, notation};
use crate::curve::xy;

pub const VIEW: View = View::new(ViewName("labels"), "Labels")
    .key('l')
    .on_by_default()
    .also_in_space()
    .parts(&[Part::PointLabel(name), Part::Annotations(drawing_point)]);

fn name(_: &Viewport, index: usize) -> String {
    notation::control(index)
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
