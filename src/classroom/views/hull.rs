//! The `hull` view: the convex hull of the control points.

use crate::classroom::view::{Part, Ui, View, ViewName, Viewport, ZOrder};
use crate::geometry::convex_hull;

pub const VIEW: View = View::new(ViewName("hull"), "Convex hull")
    .key('h')
    .also_in_space()
    .parts(&[Part::Overlay(ZOrder::Background, paint)]);

fn paint(viewport: &Viewport, ui: &mut Ui) {
    let corners = convex_hull(viewport.polygon());
    let colour = ui.accents()[0];
    ui.picture.fill(corners.clone(), colour.faded(0.1));
    ui.picture.outline(&corners, ui.pen(0.09, colour.faded(0.6)));
}
