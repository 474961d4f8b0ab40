//! The right answers, which come from the same mathematics as the picture.

use crate::classroom::model::editor::Editor;
use crate::classroom::model::node::PyramidNode;
use crate::classroom::model::notation;
use crate::classroom::model::problem::Quantity;

/// Why a quantity has no value.
pub const GONE: &str = "The figure has changed too much. Reset step puts it back";

impl Quantity {
    /// The quantity that is this node of the construction on show.
    pub fn of_node(node: PyramidNode, editor: &Editor) -> Self {
        if node.depth == editor.rounds() {
            return Self::Point;
        }
        let first = editor.knots().first_point(editor.view_state.t);
        Self::Node(PyramidNode { index: first + node.index, ..node })
    }

    /// Every point of the construction that has to be worked out.
    pub fn nodes(editor: &Editor) -> impl Iterator<Item = Self> {
        PyramidNode::all(editor.rounds())
            .filter(|node| node.depth > 0)
            .map(|node| Self::of_node(node, editor))
    }

    /// The node of the construction on show that the quantity is, if it is one.
    pub fn node(self, editor: &Editor) -> Option<PyramidNode> {
        let rounds = editor.rounds();
        let node = match self {
            Self::Point => PyramidNode { depth: rounds, index: 0 },
            Self::Node(named) => {
                let first = editor.knots().first_point(editor.view_state.t);
                PyramidNode { index: named.index.checked_sub(first)?, ..named }
            }
            _ => return None,
        };
        (node.depth > 0 && node.index <= rounds.checked_sub(node.depth)?).then_some(node)
    }

    /// The quantity's numbers, unless the figure has no such quantity.
    pub fn value(self, editor: &Editor) -> Option<Vec<f64>> {
        self.value_at(editor.view_state.t, editor)
    }

    /// The numbers that the quantity would have at this t.
    pub fn value_at(self, t: f64, editor: &Editor) -> Option<Vec<f64>> {
        let (nd_curve, rounds) = (editor.nd_curve(), editor.rounds());
        let is_polynomial = !editor.is_spline() && !editor.curve().is_rational();
        Some(match self {
            Self::Point | Self::Node(_) => editor.construction_at(t).point(self.node(editor)?),
            Self::Share(index) => vec![*editor.shares(t).get(index)?],
            Self::Velocity if is_polynomial && rounds >= 1 => {
                nd_curve.curve.velocity(t).0[..nd_curve.dimensions].to_vec()
            }
            Self::Acceleration if is_polynomial && rounds >= 2 => {
                nd_curve.curve.acceleration(t).0[..nd_curve.dimensions].to_vec()
            }
            Self::Velocity | Self::Acceleration => return None,
            Self::Lerps => vec![(rounds * (rounds + 1) / 2) as f64],
        })
    }

    /// What the quantity is called, over the field for it.
    pub fn name(self) -> String {
        match self {
            Self::Point => "The point of the curve".to_owned(),
            Self::Node(node) => format!("The point {}", notation::node(node)),
            Self::Share(index) => format!("The share of {}", notation::control(index)),
            Self::Velocity => "The velocity".to_owned(),
            Self::Acceleration => "The acceleration".to_owned(),
            Self::Lerps => "The number of lerps".to_owned(),
        }
    }
}
