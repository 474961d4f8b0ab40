//! The `weights` view: each control point's weight, and a slider for the selected point's weight.

use crate::classroom::model::command::Question;
use crate::classroom::model::figure::PointId;
use crate::classroom::view::{
    Command, Editor, PanelRow, Part, Ui, View, ViewName, Viewport, notation,
};
use crate::ui::Slider;

pub const VIEW: View = View::new(ViewName("weights"), "Weights on the points")
    .key('w')
    .parts(&[Part::PointLabel(label), Part::Panel(panel)]);

/// The slider's greatest weight. Weight goes as position to the fourth, which puts 1 in the middle.
const SLIDER_MAX: f64 = 16.0;

const SLIDER: Slider<Editor> = Slider {
    name: "Weight",
    knob_size: 1.1,
    get: |editor| (editor.figure().control(adjusted_point(editor)).weight / SLIDER_MAX).powf(0.25),
    set: |editor, position| {
        let id = adjusted_point(editor);
        editor.figure_mut().set_weight(id, notation::two_digits(SLIDER_MAX * position.powi(4)));
    },
};

/// Moves the weight slider by this many notches, and switches the view on.
pub fn change_weight(editor: &mut Editor, step: isize) {
    SLIDER.step(editor, step);
    editor.view_state.views.insert(VIEW.name);
}

/// The point whose weight the slider sets: the selected point, or else the first inner point.
fn adjusted_point(editor: &Editor) -> PointId {
    editor.point_id(editor.selected_point.unwrap_or(editor.curve().degree().min(1)))
}

/// The label for the weight of the control point at this index.
pub fn label(viewport: &Viewport, index: usize) -> String {
    format!("×{}", text(viewport.editor, index))
}

fn text(editor: &Editor, index: usize) -> String {
    editor.notation().given(editor.curve().points()[index].weight)
}

fn panel(editor: &Editor, _: &Ui) -> Vec<PanelRow> {
    let id = adjusted_point(editor);
    let weight = text(editor, id.index);
    vec![
        PanelRow::Title("Weight"),
        PanelRow::Text(format!("{} has the weight {weight}", notation::control(id.index)), 1),
        PanelRow::Slider(SLIDER),
        PanelRow::Buttons(vec![("Type it", Command::Ask(Question::Weight(id)))]),
    ]
}
