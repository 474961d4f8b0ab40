//! The `beyond` view: the curve extrapolated past its ends, with t allowed outside 0 to 1.

use crate::classroom::view::{
    CURVE_WIDTH, Editor, Part, PyramidNode, Ui, View, ViewName, Viewport, ZOrder,
};
use crate::curve::Point;

pub const VIEW: View = View::new(ViewName::BEYOND, "t beyond 0 and 1")
    .parts(&[Part::Extent(extent), Part::Overlay(ZOrder::UnderCurve, paint)]);

/// The construction's points at both ends of t's range, where the construction is largest.
fn extent(editor: &Editor) -> Vec<Point> {
    let ends = editor.t_range().map(|t| editor.curve().layer_positions(t));
    ends.iter().flat_map(|layers| layers.iter().flatten().copied()).collect()
}

fn paint(viewport: &Viewport, ui: &mut Ui) {
    let [least, most] = viewport.editor.t_range();
    if viewport.editor.is_complete() {
        for [from, to] in [[least, 0.0], [1.0, most]] {
            ui.picture.curve(
                viewport.curve.subrange(from, to),
                ui.pen(0.45 * CURVE_WIDTH, ui.accents()[0]),
            );
        }
    }
    // Each point lies on the line through its parents, though no longer between them.
    if !(0.0..=1.0).contains(&viewport.t) {
        let degree = viewport.curve.degree();
        let revealed = viewport.editor.view_state.revealed(degree);
        for node in PyramidNode::all(degree.min(8)).filter(|node| node.depth <= revealed) {
            let Some(parents) = node.parents() else { continue };
            let nearer = parents[usize::from(viewport.t > 1.0)];
            ui.dashes(viewport.position(nearer), viewport.position(node), 0.08, ui.grey(0.6));
        }
    }
}
