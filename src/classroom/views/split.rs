//! The `split` view: the two halves at t, each with its own polygon.

use super::labels;
use crate::classroom::view::{
    Annotation, CURVE_WIDTH, Editor, Part, PyramidNode, Replaced, Ui, View, ViewName, Viewport,
    ZOrder,
};

pub const VIEW: View =
    View::new(ViewName("split"), "Split at t").key('x').also_in_space().parts(&[
        Part::Replaces(replaced),
        Part::Overlay(ZOrder::OverCurve, paint),
        Part::Annotations(names),
    ]);

/// Above this degree there are too many points to label.
const MAX_NAMED_DEGREE: usize = 5;

/// The control points of each half, which are the two outer edges of the pyramid.
pub fn nodes(degree: usize) -> [Vec<PyramidNode>; 2] {
    [
        (0..=degree).map(|depth| PyramidNode { depth, index: 0 }).collect(),
        (0..=degree).map(|index| PyramidNode { depth: degree - index, index }).collect(),
    ]
}

/// Replaces the curve only if all layers are revealed, as the halves would give hidden layers away.
fn replaced(editor: &Editor) -> Replaced {
    if editor.is_complete() { Replaced::Curve } else { Replaced::Nothing }
}

fn paint(viewport: &Viewport, ui: &mut Ui) {
    if !viewport.editor.is_complete() {
        return;
    }
    for layer in viewport.layers.iter().skip(1) {
        ui.picture.lines(layer, ui.pen(0.05, ui.grey(0.3)));
    }
    let (left, right) = viewport.curve.split(viewport.t);
    for (half, colour) in [left, right].into_iter().zip(ui.accents()) {
        ui.polygon(half.unweighted().points(), 0.13, 0.7, colour);
        ui.picture.curve(half, ui.pen(CURVE_WIDTH, colour));
    }
    ui.dot(viewport.layers.drawing_point(), 0.9, ui.palette.trail);
}

fn names(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    let view_state = &viewport.editor.view_state;
    let degree = viewport.curve.degree();
    if degree > MAX_NAMED_DEGREE
        || view_state.playing
        || !view_state.shows(labels::VIEW.name)
        || !viewport.editor.is_complete()
    {
        return Vec::new();
    }
    let mut names = Vec::new();
    for (half, colour) in nodes(degree).into_iter().zip(ui.accents()) {
        for node in half.into_iter().filter(|node| node.depth > 0) {
            let colour = if node.depth == degree { ui.palette.trail } else { colour };
            names.push(viewport.node_label(node, colour));
        }
    }
    names
}
