//! The `depth` view: the key to how a curve in space is drawn.

use crate::classroom::view::{CURVE_WIDTH, Editor, PanelRow, Part, Ui, View, ViewName, fractions};
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Align, Mark, Pen, Projected, Side, Strips, Vertex};

pub const VIEW: View =
    View::new(ViewName("depth"), "Key to depth").also_in_space().parts(&[Part::Panel(panel)]);

fn panel(editor: &Editor, _: &Ui) -> Vec<PanelRow> {
    let dimensions = editor.nd_curve().dimensions;
    let mut rows = vec![PanelRow::Title("Thickness shows depth")];
    if dimensions < 3 {
        rows.push(PanelRow::Text("This curve lies flat, and has none.".to_owned(), 2));
    } else {
        rows.push(PanelRow::Key(paint_weights));
    }
    if dimensions > 3 {
        rows.extend([PanelRow::Title("Colour shows a fourth axis"), PanelRow::Key(paint_colours)]);
    }
    rows
}

fn paint_weights(_: &Editor, ui: &mut Ui, bounds: Rect) {
    let colour = ui.palette.trail;
    paint_scale(ui, bounds, ["far", "near"], |ui, fraction| {
        Projected::pen_at(fraction, ui.pen(1.2 * CURVE_WIDTH, colour))
    });
}

fn paint_colours(_: &Editor, ui: &mut Ui, bounds: Rect) {
    paint_scale(ui, bounds, ["less", "more"], |ui, fraction| {
        ui.pen(0.6, ui.palette.along(fraction))
    });
}

/// Draws a line whose pen changes along its length, with a word under each end.
fn paint_scale(
    ui: &mut Ui,
    mut bounds: Rect,
    [low, high]: [&str; 2],
    pen: impl Fn(&Ui, f64) -> Pen,
) {
    let line = bounds.cut(Side::Top, bounds.height() / 2.0).inset(0.4 * ui.em);
    let vertices = fractions(32)
        .map(|fraction| Vertex { point: line.at(xy(fraction, 0.5)), pen: pen(ui, fraction) })
        .collect();
    ui.picture.add(Mark::Polyline(vertices));
    ui.text(low, bounds, Align::Left, 1.0, ui.grey(0.85));
    ui.text(high, bounds, Align::Right, 1.0, ui.grey(0.85));
}
