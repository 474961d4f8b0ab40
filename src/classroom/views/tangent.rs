//! The `tangent` view: arrows along the tangent and the normal at t.

use crate::classroom::view::{Annotated, Annotation, Part, Ui, View, ViewName, Viewport, ZOrder};
use crate::curve::Point;

pub const VIEW: View = View::new(ViewName("tangent"), "Tangent and normal")
    .key('g')
    .also_in_space()
    .parts(&[Part::Overlay(ZOrder::OverLayers, paint), Part::Annotations(arrow_tips)]);

/// The length of the tangent's arrow, in ems.
const LENGTH: f64 = 5.0;
/// The length of the normal's arrow, as a fraction of the tangent's.
const NORMAL_LENGTH: f64 = 0.7;

/// The tip of each arrow, with the arrow's name.
fn arrow_tips(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    let Some([tangent, normal]) = viewport.tangent_and_normal() else { return Vec::new() };
    let named_tip = |name: &str, arrow: Point| {
        let tip = viewport.arrow_tip(viewport.layers.drawing_point(), arrow * (LENGTH * ui.em));
        Annotation::new(name, tip, ui.palette.ink, Annotated::Arrow).towards(arrow)
    };
    vec![named_tip("tangent", tangent), named_tip("normal", normal * NORMAL_LENGTH)]
}

fn paint(viewport: &Viewport, ui: &mut Ui) {
    for tip in arrow_tips(viewport, ui) {
        ui.arrow(viewport.layers.drawing_point(), tip.point, 0.13, ui.palette.ink);
    }
}
