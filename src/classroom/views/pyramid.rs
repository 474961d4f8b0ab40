//! The `pyramid` view: every point of the construction, under its two parents.

use super::split;
use crate::classroom::view::{Editor, HitTarget, PanelRow, Part, PyramidNode, Ui, View, ViewName};
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::{Side, Strips};

pub const VIEW: View = View::new(ViewName("pyramid"), "Pyramid")
    .key('p')
    .on_by_default()
    .also_in_space()
    .parts(&[Part::Panel(panel)]);

/// Above this degree the pyramid is drawn as dots with no lines.
const MAX_DEGREE_WITH_LINES: usize = 16;

/// Moves the keyboard's selection through the nodes, and switches the view on.
pub fn select_node(editor: &mut Editor, step: isize) {
    editor.selected_node = PyramidNode::walk(editor.selected_node, step, editor.rounds());
    editor.view_state.views.insert(VIEW.name);
}

fn panel(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    vec![
        PanelRow::Title("Who comes from whom"),
        PanelRow::Plot(plot, 6.5),
        PanelRow::Text(interpolation(editor, ui), 1),
    ]
}

/// The sum that makes the highlighted node from its parents.
fn interpolation(editor: &Editor, ui: &Ui) -> String {
    let construction = editor.construction();
    let Some(parents) = ui.highlighted_node().and_then(|node| construction.parents(node)) else {
        return String::new();
    };
    let [first, second] = parents.map(|(parent, _)| construction.name(parent));
    let [first_share, second_share] = parents.map(|(_, share)| editor.notation().computed(share));
    format!("= {first_share} {first} + {second_share} {second}").replace("+ −", "− ")
}

fn plot(editor: &Editor, ui: &mut Ui, mut bounds: Rect) {
    let em = ui.em;
    let degree = editor.rounds();
    let names = bounds.cut(Side::Top, 1.5 * em);
    let rows = degree.max(1) as f64;
    let spacing = xy(
        ((bounds.width() - 2.0 * em) / rows).min(7.0 * em),
        ((bounds.height() - 1.2 * em) / rows).clamp(0.0, 6.0 * em),
    );
    let top_left = bounds.at(xy(0.5, 0.0)) + xy(-spacing.x() * degree as f64 / 2.0, 0.6 * em);
    let position = |node: PyramidNode| {
        let column = node.index as f64 + node.depth as f64 / 2.0;
        top_left + xy(column * spacing.x(), node.depth as f64 * spacing.y())
    };
    let revealed = editor.view_state.revealed(degree);
    let colour = |ui: &Ui, depth: usize| {
        if depth > revealed { ui.grey(0.15) } else { ui.layer_colour(depth, degree) }
    };
    let dot_size = (0.62 * spacing.x().min(1.3 * spacing.y()) / em).min(0.9);
    let control = |index: usize| position(PyramidNode { depth: 0, index });

    ui.point_names(editor.construction().first_point(), degree, spacing.x(), |index| {
        xy(control(index).x(), names.centre().y())
    });
    for node in PyramidNode::all(degree) {
        for parent in node.parents().into_iter().flatten() {
            if ui.highlighted_node() == Some(node) {
                ui.line(position(parent), position(node), 0.2, ui.palette.trail);
            } else if degree <= MAX_DEGREE_WITH_LINES {
                ui.line(position(parent), position(node), 0.07, colour(ui, node.depth).faded(0.7));
            }
        }
    }
    if editor.view_state.shows(split::VIEW.name) {
        // The pyramid's two outer edges are the control polygons of the two halves.
        let apex = position(PyramidNode { depth: degree, index: 0 });
        for (index, colour) in [0, degree].into_iter().zip(ui.accents()) {
            ui.line(control(index), apex, dot_size + 0.5, colour.faded(0.25));
        }
    }
    for node in PyramidNode::all(degree) {
        ui.dot(position(node), dot_size, colour(ui, node.depth));
        let cell = Rect::new(position(node) - spacing / 2.0, position(node) + spacing / 2.0);
        ui.add_target(cell.intersection(bounds), HitTarget::Node(node));
    }
    if let Some(node) = ui.highlighted_node() {
        ui.dot(position(node), dot_size + 0.9, ui.palette.trail.faded(0.4));
        let radius = (dot_size / 2.0 + 0.22) * em;
        for parent in node.parents().into_iter().flatten() {
            ui.picture.ring(position(parent), radius, ui.pen(0.12, ui.palette.trail));
        }
    }
}
