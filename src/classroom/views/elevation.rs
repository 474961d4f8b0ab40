//! The `elevation` view: the polygon of one more point that gives the same curve.

use crate::classroom::command::Command;
use crate::classroom::editor::Editor;
use crate::classroom::ui::Ui;
use crate::classroom::view::{PanelRow, Part, View, ZOrder};
use crate::classroom::view_state::ViewName;
use crate::classroom::viewport::Viewport;

pub const VIEW: View = View {
    name: ViewName("elevation"),
    title: "Degree elevation",
    key: Some('u'),
    is_on_by_default: false,
    works_in_space: true,
    parts: &[Part::Overlay(ZOrder::OverCurve, paint), Part::Panel(panel)],
};

fn paint(viewport: &Viewport, ui: &mut Ui) {
    if let Ok(elevated) = viewport.curve.elevated() {
        ui.dashed_polygon(elevated.unweighted().points(), ui.palette.along(0.0));
    }
}

fn panel(_: &Editor, _: &Ui) -> Vec<PanelRow> {
    vec![
        PanelRow::Title("One point more"),
        PanelRow::Buttons(vec![("Raise the degree", Command::Elevate)]),
    ]
}
