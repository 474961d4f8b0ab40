//! The `split` view: the two halves at t, drawn apart, each with its own polygon.

use crate::classroom::ui::Ui;
use crate::classroom::view::{Part, Replaced, View, ZOrder};
use crate::classroom::view_state::ViewName;
use crate::classroom::viewport::{CURVE_WIDTH, Viewport};
use crate::curve::xy;

pub const VIEW: View = View {
    name: ViewName("split"),
    title: "Split at t",
    key: Some('x'),
    is_on_by_default: false,
    works_in_space: true,
    parts: &[Part::Replaces(|_| Replaced::Curve), Part::Overlay(ZOrder::OverCurve, paint)],
};

/// How far each half is moved, in ems.
const GAP: f64 = 1.3;

fn paint(viewport: &Viewport, ui: &mut Ui) {
    let tangent = viewport.curve.tangent(viewport.t).unwrap_or(xy(1.0, 0.0));
    let (left, right) = viewport.curve.split(viewport.t);
    let [left_colour, right_colour] = ui.accents();
    for (half, shift, colour) in [(left, -GAP, left_colour), (right, GAP, right_colour)] {
        let half = half.map_positions(|point| point + tangent * (shift * ui.em));
        ui.dashed_polygon(half.unweighted().points(), colour);
        ui.picture.curve(half, ui.pen(CURVE_WIDTH, colour));
    }
}
