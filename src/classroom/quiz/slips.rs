//! Marking a typed answer, and recognising the usual slips in it.

use super::quantity::GONE;
use crate::classroom::model::editor::Editor;
use crate::classroom::model::node::PyramidNode;
use crate::classroom::model::problem::Quantity;
use crate::curve::lerp;
use crate::support::arithmetic;

const SWAPPED: &str =
    "You have swapped t and 1 − t. The earlier point gets 1 − t, and the later one t.";

/// Accepts what was typed, or says what seems to have gone wrong.
pub fn mark(quantity: Quantity, typed: &str, editor: &Editor) -> Result<(), String> {
    let right = quantity.value(editor).ok_or(GONE)?;
    let given = arithmetic::values(typed, Some(right.len())).unwrap_or_default();
    let given = Vec::from_iter(given.iter().map(|number| number.value));
    // An answer may be rounded to one decimal fewer than the table shows.
    let tolerance = 5.1 * 10_f64.powi(-(editor.notation().decimals as i32));
    let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= tolerance;
    let is_given =
        |value: &[f64]| value.len() == given.len() && value.iter().zip(&given).all(is_near);
    if is_given(&right) {
        return Ok(());
    }
    if let Some((_, reply)) =
        slips(quantity, &right, editor).into_iter().find(|(value, _)| is_given(value))
    {
        return Err(reply);
    }
    let is_close = right.iter().zip(&given).all(|(a, b)| (a - b).abs() <= 12.0 * tolerance);
    let hits = Vec::from_iter(right.iter().zip(&given).map(is_near));
    Err(match hits[..] {
        [_, ..] if is_close && right.iter().any(|value| value.abs() > 1.0) => {
            "Very close. Give a fraction, or more decimals."
        }
        [true, false] => "Your x is right. Look again at y.",
        [false, true] => "Your y is right. Look again at x.",
        _ => "Not quite.",
    }
    .to_owned())
}

/// The answers that the usual slips lead to, each with the reply to it.
fn slips(quantity: Quantity, right: &[f64], editor: &Editor) -> Vec<(Vec<f64>, String)> {
    let (t, rounds) = (editor.view_state.t, editor.rounds());
    let n = rounds as f64;
    let divided = |divisor: f64| Vec::from_iter(right.iter().map(|value| value / divisor));
    let mut slips = Vec::new();
    let mut add = |value: Option<Vec<f64>>, reply: &str| {
        slips.extend(value.map(|value| (value, reply.to_owned())))
    };
    if !editor.is_spline() {
        add(quantity.value_at(1.0 - t, editor), SWAPPED);
    }
    match quantity {
        Quantity::Point | Quantity::Node(_) => {
            add(last_lerp_backward(quantity, editor), SWAPPED);
            let construction = editor.construction();
            let depth = quantity.node(editor).map_or(0, |node| node.depth);
            for node in PyramidNode::all(rounds) {
                let name = construction.name(node);
                let reply = match node.depth {
                    0 => format!("That is {name}, one of the points that were given."),
                    own if own < depth => format!(
                        "That is {name}, from round {own}. You have stopped early: this point is in round {depth}."
                    ),
                    own if own > depth => format!(
                        "That is {name}, from a later round. This point is in round {depth}."
                    ),
                    _ => format!("That is {name}: the right round, but another pair of points."),
                };
                add(Some(construction.point(node)), &reply);
            }
            add(
                skipping_a_round(quantity, editor),
                "A round has been skipped. Each round lerps between neighbours from the round just before.",
            );
            if editor.curve().is_rational() && !editor.is_in_space() {
                let plain = editor.knots().layers(editor.curve().unweighted().points(), t);
                let point = quantity
                    .node(editor)
                    .map(|node| plain.layer(node.depth)[node.index].0.to_vec());
                add(point, "That would be right if all the weights were 1.");
            }
        }
        Quantity::Share(index) if !editor.is_spline() => {
            let powers = (1.0 - t).powi((rounds - index) as i32) * t.powi(index as i32);
            add(
                Some(vec![powers]),
                "The powers are right, but the binomial coefficient in front of them is missing.",
            );
        }
        Quantity::Share(_) => {}
        Quantity::Velocity => {
            add(
                Some(divided(n)),
                "That is the last line of the construction. It has still to be multiplied by the degree.",
            );
            add(
                Some(divided(-1.0)),
                "That points backward. Take the later point minus the earlier one.",
            );
            add(
                Quantity::Point.value(editor),
                "That is where the point is, and not how fast it moves.",
            );
        }
        Quantity::Acceleration => {
            for divisor in [n * (n - 1.0), n, n - 1.0] {
                add(
                    Some(divided(divisor)),
                    "The direction is right. Each of the two derivatives brings a factor: n, and then n − 1.",
                );
            }
            add(
                Quantity::Velocity.value(editor),
                "That is the velocity. The acceleration is how fast that changes.",
            );
        }
        Quantity::Lerps => {
            add(
                Some(vec![n]),
                "That is the number of rounds, and of the first round's lerps. Add up every round.",
            );
            add(Some(vec![n + 1.0]), "That is the number of control points.");
            add(
                Some(vec![right[0] + n + 1.0]),
                "That is one round too many. The degree is one less than the number of control points.",
            );
            add(Some(vec![right[0] - 1.0]), "The last round has a lerp too.");
        }
    }
    if let [x, y] = *right {
        add(Some(vec![y, x]), "You have x and y the wrong way round.");
    }
    slips
}

/// A node's own lerp, with its two shares exchanged.
fn last_lerp_backward(quantity: Quantity, editor: &Editor) -> Option<Vec<f64>> {
    let [(first, share), (second, _)] = editor.construction().parents(quantity.node(editor)?)?;
    Some(mixture([second, first], share, editor))
}

/// The lerp between a node's two outer grandparents.
fn skipping_a_round(quantity: Quantity, editor: &Editor) -> Option<Vec<f64>> {
    let [(first, share), (second, _)] = editor.construction().parents(quantity.node(editor)?)?;
    Some(mixture([first.parents()?[0], second.parents()?[1]], share, editor))
}

/// The point between two nodes in which the first has this share.
fn mixture(nodes: [PyramidNode; 2], share: f64, editor: &Editor) -> Vec<f64> {
    let [from, to] = nodes.map(|node| editor.construction().point(node));
    from.into_iter().zip(to).map(|(from, to)| lerp(to, from, share)).collect()
}
