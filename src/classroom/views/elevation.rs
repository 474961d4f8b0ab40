//! The `elevation` view: the polygon of one more point that gives the same curve.

use crate::classroom::view::{
    Annotated, Annotation, Command, Editor, PanelRow, Part, Ui, View, ViewName, Viewport, ZOrder,
};

pub const VIEW: View =
    View::new(ViewName("elevation"), "Degree elevation").key('u').also_in_space().parts(&[
        Part::Overlay(ZOrder::OverCurve, paint),
        Part::Annotations(ratios),
        Part::Panel(panel),
    ]);

const MAX_LABELLED_POINTS: usize = 7;

fn paint(viewport: &Viewport, ui: &mut Ui) {
    if let Ok(elevated) = viewport.curve.elevated() {
        ui.dashed_polygon(elevated.unweighted().points(), ui.palette.along(0.0));
    }
}

/// Labels that say how far along its edge each new point is.
fn ratios(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    let count = viewport.polygon().len();
    // In a rational curve, the weights move the new points away from these ratios.
    if count > MAX_LABELLED_POINTS || viewport.curve.is_rational() {
        return Vec::new();
    }
    let ratio = |index: usize| {
        let [from, to] = [index - 1, index].map(|end| viewport.polygon()[end]);
        let along = count - index;
        let point = from.lerp(to, along as f64 / count as f64);
        let outward = point - viewport.point_at(index as f64 / count as f64);
        let text = format!("{along}/{count} along");
        Annotation::new(text, point, ui.palette.along(0.0), Annotated::Fixed).towards(outward)
    };
    (1..count).map(ratio).collect()
}

fn panel(_: &Editor, _: &Ui) -> Vec<PanelRow> {
    vec![
        PanelRow::Title("One point more"),
        PanelRow::Text("The dashed polygon has the very same curve.".to_owned(), 2),
        PanelRow::Buttons(vec![("Raise the degree", Command::Elevate)]),
    ]
}
