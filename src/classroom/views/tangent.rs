//! The `tangent` view: arrows along the tangent and the normal at t.

use crate::classroom::view::{Annotated, Annotation, Part, Ui, View, ViewName, Viewport, ZOrder};
use crate::curve::Point;

pub const VIEW: View = View::new(ViewName("tangent"), "Tangent and normal")
    .key('g')
    .also_in_space()
    .parts(&[Part::Overlay(ZOrder::OverLayers, paint), Part::Annotations(names)]);

/// The length of the tangent's arrow, in ems.
const LENGTH: f64 = 5.0;
/// The length of the normal's, as a fraction of that.
const NORMAL_LENGTH: f64 = 0.7;

fn arrows(viewport: &Viewport) -> Vec<(&'static str, Point)> {
    match viewport.tangent_and_normal() {
        Some([tangent, normal]) => vec![("tangent", tangent), ("normal", normal * NORMAL_LENGTH)],
        None => Vec::new(),
    }
}

fn tip(viewport: &Viewport, arrow: Point, em: f64) -> Point {
    viewport.arrow_tip(viewport.layers.drawing_point(), arrow * (LENGTH * em))
}

fn paint(viewport: &Viewport, ui: &mut Ui) {
    for (_, arrow) in arrows(viewport) {
        let tip = tip(viewport, arrow, ui.em);
        ui.arrow(viewport.layers.drawing_point(), tip, 0.13, ui.palette.ink);
    }
}

fn names(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    let annotation = |(name, arrow): (&str, Point)| Annotation {
        text: name.to_owned(),
        point: tip(viewport, arrow, ui.em),
        direction: arrow,
        colour: ui.palette.ink,
        subject: Annotated::Arrow,
    };
    arrows(viewport).into_iter().map(annotation).collect()
}
