//! The `table` view: the coordinates of every point of the construction, and of the two halves.

use super::split;
use crate::classroom::model::command::Question;
use crate::classroom::model::problem::{Quantity, Task};
use crate::classroom::quiz::{self, Standing};
use crate::classroom::view::{
    Annotation, Command, Editor, PanelRow, Part, PyramidNode, Ui, View, ViewName, Viewport, ZOrder,
};
use crate::picture::Colour;

pub const VIEW: View = View::new(ViewName("table"), "Table of points").also_in_space().parts(&[
    Part::Panel(rounds),
    Part::Panel(halves),
    Part::Overlay(ZOrder::OverLayers, paint_answers),
    Part::Annotations(names),
]);

/// The most rows on one page of a panel.
const PAGE_ROWS: usize = 16;
/// Above this degree there are too many points to label in the viewport.
const MAX_NAMED_DEGREE: usize = 4;

fn rounds(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    let degree = editor.rounds();
    let coloured = |node: PyramidNode| (node, ui.layer_colour(node.depth, degree));
    let nodes: Vec<_> = PyramidNode::all(degree).map(coloured).collect();
    page("Round by round", &nodes, editor)
}

fn halves(editor: &Editor, ui: &Ui) -> Vec<PanelRow> {
    if !editor.view_state.shows(split::VIEW.name) {
        return Vec::new();
    }
    let mut nodes = Vec::new();
    for (half, colour) in split::nodes(editor.curve().degree()).into_iter().zip(ui.accents()) {
        nodes.extend(half.into_iter().map(|node| (node, colour)));
    }
    page("The two halves", &nodes, editor)
}

fn page(title: &'static str, nodes: &[(PyramidNode, Colour)], editor: &Editor) -> Vec<PanelRow> {
    let construction = editor.construction();
    let revealed = editor.view_state.revealed(editor.rounds());
    let numbers = editor.notation();
    let pages = nodes.len().div_ceil(PAGE_ROWS);
    let mut rows = vec![PanelRow::Title(title)];
    let shown = nodes.chunks(PAGE_ROWS).nth(editor.table_page % pages).unwrap_or_default();
    for group in shown.chunk_by(|(_, a), (_, b)| a == b) {
        rows.push(PanelRow::Together(group.len()));
        for &(node, colour) in group {
            let (name, point) = (construction.name(node), &construction.point(node));
            let quantity = Quantity::of_node(node, editor);
            let text = match quiz::standing(&Task::Find(quantity), editor) {
                _ if node.depth == 0 => numbers.given_point(point),
                Standing::Solved => format!("✓ {}", numbers.computed_point(point)),
                standing if standing == Standing::Told || node.depth <= revealed => {
                    numbers.computed_point(point)
                }
                _ => {
                    rows.push(PanelRow::Unknown(
                        colour,
                        name,
                        Command::Ask(Question::Answer(quantity)),
                    ));
                    continue;
                }
            };
            rows.push(PanelRow::legend(colour, name, text));
        }
    }
    if pages > 1 {
        rows.push(PanelRow::Buttons(vec![("More…", Command::NextTablePage)]));
    }
    rows
}

/// Whether the pupil has found this point of the construction, or has been shown it.
fn is_answered(node: PyramidNode, editor: &Editor) -> bool {
    quiz::standing(&Task::Find(Quantity::of_node(node, editor)), editor) >= Standing::Told
}

/// Draws the points of hidden layers that the pupil has found.
fn paint_answers(viewport: &Viewport, ui: &mut Ui) {
    let editor = viewport.editor;
    if editor.view_state.answers.is_empty() {
        return;
    }
    let revealed = editor.view_state.revealed(editor.rounds());
    for node in PyramidNode::all(editor.rounds()) {
        if node.depth > revealed && is_answered(node, editor) {
            ui.dot(viewport.position(node), 0.7, ui.layer_colour(node.depth, editor.rounds()));
        }
    }
}

/// Names the points between the polygon and the curve, so that their rows can be found.
fn names(viewport: &Viewport, ui: &Ui) -> Vec<Annotation> {
    let view_state = &viewport.editor.view_state;
    let degree = viewport.curve.degree();
    if degree > MAX_NAMED_DEGREE || view_state.playing || !viewport.shows_layers {
        return Vec::new();
    }
    let is_named = |node: &PyramidNode| {
        let is_revealed = node.depth <= view_state.revealed(degree);
        (1..degree).contains(&node.depth) && (is_revealed || is_answered(*node, viewport.editor))
    };
    PyramidNode::all(degree)
        .filter(is_named)
        .map(|node| viewport.node_label(node, ui.palette.layer(node.depth, degree)))
        .collect()
}
