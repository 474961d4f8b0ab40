//! The `extrema` and `inflections` views: where a curve turns back, its bounding box, and where
//! its curvature changes sign.

use crate::classroom::view::{
    Annotated, Annotation, Editor, PanelRow, Part, Replaced, Ui, View, ViewName, Viewport, ZOrder,
    notation,
};
use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::Colour;

pub const VIEW: View = View::new(ViewName("extrema"), "Extrema and box").parts(&[
    Part::Replaces(|_| Replaced::DrawingPoint),
    Part::Overlay(ZOrder::OverCurve, paint),
    Part::Annotations(names),
    Part::Panel(panel),
]);

pub const INFLECTIONS_VIEW: View = View::new(ViewName("inflections"), "Inflections").parts(&[
    Part::Replaces(|_| Replaced::DrawingPoint),
    Part::Overlay(ZOrder::OverCurve, paint_inflections),
    Part::Annotations(inflection_names),
]);

/// The precision, in t, of extrema and inflections.
const TOLERANCE: f64 = 1e-9;
/// If there are more points of one kind than this, none of them is labelled.
const MAX_NAMES: usize = 6;

fn paint(viewport: &Viewport, ui: &mut Ui) {
    let [least, most] = viewport.curve.bounds(0.01);
    ui.picture.outline(&Rect::new(least, most).corners(), ui.pen(0.09, ui.grey(0.7)));
    for (axis, colour) in ui.accents().into_iter().enumerate() {
        // At an extremum of x, the tangent is vertical.
        let along = [xy(0.0, 2.2), xy(2.2, 0.0)][axis] * ui.em;
        for t in viewport.editor.curve().extrema(axis, TOLERANCE) {
            let point = viewport.point_at(t);
            ui.line(point - along, point + along, 0.16, colour);
            ui.dot(point, 0.85, colour);
        }
    }
}

fn names(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    let of_axis = |(axis, name): (usize, &str)| {
        named(name, &viewport.editor.curve().extrema(axis, TOLERANCE), ui.accents()[axis], viewport)
    };
    ["x turns", "y turns"].into_iter().enumerate().flat_map(of_axis).collect()
}

fn named(name: &str, ts: &[f64], colour: Colour, viewport: &Viewport) -> Vec<Annotation> {
    let label = |&t: &f64| {
        let text = format!("{name}: t = {}", notation::number(t, 3));
        let outward = -viewport.curve.acceleration(t);
        Annotation::new(text, viewport.point_at(t), colour, Annotated::Fixed).towards(outward)
    };
    ts.iter().filter(|_| ts.len() <= MAX_NAMES).map(label).collect()
}

fn panel(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let decimals = editor.notation().decimals;
    let [least, most] = editor.curve().bounds(10_f64.powi(-2 - decimals as i32));
    let mut rows = vec![PanelRow::Title("Bounding box")];
    for (axis, name) in ["x", "y"].into_iter().enumerate() {
        let [from, to] = [least, most].map(|corner| notation::number(corner.0[axis], decimals));
        rows.push(PanelRow::legend(ui.accents()[axis], name, format!("{from} to {to}")));
    }
    rows
}

/// Draws each inflection with its tangent, which the curve crosses there.
fn paint_inflections(viewport: &Viewport, ui: &mut Ui) {
    for t in viewport.editor.curve().inflections(TOLERANCE) {
        let point = viewport.point_at(t);
        let along = viewport.curve.tangent(t).unwrap_or(Point::ZERO) * (5.0 * ui.em);
        ui.line(point - along, point + along, 0.1, ui.palette.ink);
        ui.dot(point, 0.85, ui.palette.ink);
    }
}

fn inflection_names(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    named("inflection", &viewport.editor.curve().inflections(TOLERANCE), ui.palette.ink, viewport)
}
