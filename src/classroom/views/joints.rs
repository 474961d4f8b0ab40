//! The `joints` view: how smoothly one curve continues into the next.

use crate::classroom::model::problem::{Continuity, Task};
use crate::classroom::view::{
    CURVE_WIDTH, Command, Editor, PanelRow, Part, Replaced, Ui, View, ViewName, Viewport, ZOrder,
};

pub const VIEW: View = View::new(ViewName("joints"), "Joining curves").parts(&[
    Part::Replaces(|editor| {
        if editor.joint().is_some() { Replaced::DrawingPoint } else { Replaced::Nothing }
    }),
    Part::Overlay(ZOrder::OverCurve, paint),
    Part::Panel(panel),
]);

/// Adds a copy of the selected curve, reversed and turned a half turn about its end.
pub fn continue_curve(editor: &mut Editor) {
    let end = editor.curve().end().point;
    let turned = editor.curve().subrange(1.0, 0.0).map_positions(|point| end * 2.0 - point);
    let index = editor.view_state.selected_curve + 1;
    editor.figure_mut().insert_curve(index, &turned);
}

/// Draws both curves, and the velocity on each side of the joint.
fn paint(viewport: &Viewport, ui: &mut Ui) {
    let Some(curves) = viewport.editor.joint() else { return };
    let curves = curves.map(|curve| viewport.camera.curve_to_screen(curve));
    let colours = [ui.palette.trail, ui.accents()[0]];
    for (curve, colour) in curves.iter().zip(colours) {
        ui.picture.lines(curve.unweighted().points(), ui.pen(0.07, ui.grey(0.55)));
        ui.picture.curve(curve.clone(), ui.pen(CURVE_WIDTH, colour));
    }
    // The second arrow is thinner, so that both arrows show when they are equal.
    for ((curve, colour), (t, width)) in curves.iter().zip(colours).zip([(1.0, 0.34), (0.0, 0.14)])
    {
        let from = curve.point_at(t).point;
        ui.arrow(from, viewport.arrow_tip(from, curve.velocity(t) / 4.0), width, colour);
    }
}

fn panel(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let mut rows = vec![PanelRow::Title("The same at the joint?")];
    if editor.joint().is_none() {
        rows.push(PanelRow::Buttons(vec![("Add a curve", Command::ContinueCurve)]));
        return rows;
    }
    let smoothest = editor.continuity();
    for continuity in Continuity::ALL {
        let (name, what) = continuity.words();
        let holds = Some(continuity) <= smoothest;
        let colour = if holds { ui.accents()[1] } else { ui.grey(0.2) };
        let answer = if holds { "yes" } else { "no" };
        rows.push(PanelRow::legend(colour, format!("{name}: {what}"), answer));
    }
    // The buttons would do a pupil's problem for them.
    if !matches!(editor.view_state.task(), Some(Task::Join(_))) {
        let buttons =
            Continuity::ALL.map(|continuity| (continuity.words().0, Command::Join(continuity)));
        rows.push(PanelRow::Buttons(buttons.to_vec()));
    }
    rows
}
