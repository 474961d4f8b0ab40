//! The `coordinates` view: each control point labelled with its coordinates.

use crate::classroom::view::{Part, View, ViewName, Viewport};

pub const VIEW: View = View::new(ViewName("coordinates"), "Coordinates")
    .key('c')
    .also_in_space()
    .parts(&[Part::PointLabel(coordinates)]);

fn coordinates(viewport: &Viewport, index: usize) -> String {
    let nd_curve = viewport.editor.nd_curve();
    let point = nd_curve.curve.points()[index].point;
    viewport.editor.notation().given_point(&point.0[..nd_curve.dimensions])
}
