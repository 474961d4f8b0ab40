//! The `bernstein` view: each control point's basis function, against t.

use crate::classroom::editor::Editor;
use crate::classroom::ui::Ui;
use crate::classroom::view::{PanelRow, Part, View};
use crate::classroom::view_state::ViewName;
use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::{Side, Strips};

pub const VIEW: View = View {
    name: ViewName("bernstein"),
    title: "Bernstein weights",
    key: Some('b'),
    is_on_by_default: true,
    works_in_space: true,
    parts: &[Part::Panel(panel)],
};

/// Above this degree only some of the functions are plotted, evenly spread.
const MAX_PLOTTED_DEGREE: usize = 16;
const STEPS: u32 = 96;

fn panel(_: &Editor, _: &Ui) -> Vec<PanelRow> {
    vec![PanelRow::Title("Pull of each point"), PanelRow::Plot(plot, 4.6)]
}

fn plot(editor: &Editor, ui: &mut Ui, mut bounds: Rect) {
    let curve = editor.curve();
    let degree = curve.degree();
    let t = editor.view_state.t;

    // Each name stands under the peak of its curve.
    let strip = bounds.cut(Side::Bottom, 1.3 * ui.em);
    let names = Rect::new(strip.min + xy(0.7 * ui.em, 0.0), strip.max - xy(ui.em, 0.0));
    let gaps = degree.max(1) as f64;
    ui.point_names(degree, names.width() / gaps, |index| names.at(xy(index as f64 / gaps, 0.5)));

    let area = bounds.inset(0.5 * ui.em);
    let position = |t: f64, value: f64| area.at(xy(t, 1.0 - value));
    ui.line(position(0.0, 0.0), position(1.0, 0.0), 0.05, ui.grey(0.3));
    ui.line(position(t, 0.0), position(t, 1.0), 0.07, ui.palette.trail.faded(0.7));

    let ts = (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
    let table: Vec<(f64, Vec<f64>)> = ts.map(|t| (t, curve.basis(t))).collect();
    let stride = degree.div_ceil(MAX_PLOTTED_DEGREE).max(1);
    let is_selected = |index: usize| editor.selected_point == Some(index);
    let plotted: Vec<usize> =
        (0..=degree).filter(|&index| index % stride == 0 || is_selected(index)).collect();
    for &index in &plotted {
        let points: Vec<Point> =
            table.iter().map(|(t, basis)| position(*t, basis[index])).collect();
        let pen = if is_selected(index) {
            ui.pen(0.2, ui.accents()[0])
        } else {
            ui.pen(0.08, ui.grey(0.65))
        };
        ui.picture.polyline(&points, pen);
    }
    let basis = curve.basis(t);
    let dot_size = if degree > 6 { 0.36 } else { 0.55 };
    for index in plotted {
        ui.dot(position(t, basis[index]), dot_size, ui.palette.trail);
    }
}
