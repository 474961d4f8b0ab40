//! The `hermite` view: the curve as its two ends, and its velocity at each.

use crate::classroom::view::{
    Annotated, Annotation, Editor, PanelRow, Part, Replaced, Ui, View, ViewName, Viewport, ZOrder,
};
use crate::curve::{Bezier, Point, Weighted};

pub const VIEW: View = View::new(ViewName("hermite"), "Hermite form").parts(&[
    Part::Replaces(|_| Replaced::DrawingPoint),
    Part::Extent(extent),
    Part::Overlay(ZOrder::OverCurve, paint),
    Part::Annotations(names),
    Part::Panel(panel),
]);

/// Each end point of the curve, with the velocity there.
fn ends(curve: &Bezier<Weighted>) -> [[Point; 2]; 2] {
    [0.0, 1.0].map(|t| [curve.point_at(t).point, curve.velocity(t)])
}

/// The tips of the full-length arrows, which are kept in view for polynomials up to degree 3.
fn extent(editor: &Editor) -> Vec<Point> {
    if editor.curve().degree() > 3 || editor.curve().is_rational() {
        return Vec::new();
    }
    ends(editor.curve()).map(|[end, velocity]| end + velocity).to_vec()
}

fn paint(viewport: &Viewport, ui: &mut Ui) {
    for ([end, velocity], colour) in ends(&viewport.curve).into_iter().zip(ui.accents()) {
        ui.arrow(end, viewport.arrow_tip(end, velocity), 0.2, colour);
    }
}

fn names(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    let mut names = Vec::new();
    for (t, [end, velocity]) in ends(&viewport.curve).into_iter().enumerate() {
        let tip = viewport.arrow_tip(end, velocity);
        let name = Annotation::new(format!("B′({t})"), tip, ui.accents()[t], Annotated::Fixed);
        names.push(name.towards(velocity));
    }
    names
}

fn panel(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let numbers = editor.notation();
    let mut rows = vec![PanelRow::Title("Ends and velocities")];
    for (t, [end, velocity]) in ends(editor.curve()).into_iter().enumerate() {
        let velocity = numbers.computed_point(&velocity.0);
        rows.push(PanelRow::legend(ui.grey(0.85), format!("B({t})"), numbers.given_point(&end.0)));
        rows.push(PanelRow::legend(ui.accents()[t], format!("B′({t})"), velocity));
    }
    rows
}
