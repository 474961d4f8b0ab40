//! The hint and the working for a task, with its present numbers.

use super::quantity::GONE;
use crate::classroom::model::editor::Editor;
use crate::classroom::model::node::PyramidNode;
use crate::classroom::model::notation::{self, Notation};
use crate::classroom::model::problem::{Continuity, Quantity, Task};
use crate::curve::Point;
use crate::picture::Prose;

/// The earlier rounds are listed up to this degree. Past it they would fill the screen.
const MAX_LISTED_DEGREE: usize = 4;

/// How to go about a task, with none of its numbers.
pub fn hint(task: &Task, editor: &Editor) -> Prose {
    let is_rational = editor.curve().is_rational();
    let latex = match task {
        Task::Find(Quantity::Point | Quantity::Node(_)) if is_rational => {
            "Multiply each point by its weight, and lerp those and the weights alike. At the end, divide by the weight."
        }
        Task::Find(Quantity::Point | Quantity::Node(_)) if editor.is_spline() => {
            r"Each lerp has a fraction of its own: how far $t$ is through a stretch of the knots. The stretch is as many gaps long as the degree in round 1, and one gap shorter in each later round."
        }
        Task::Find(Quantity::Point | Quantity::Node(_)) => {
            r"Take $1-t$ times the earlier point, and add $t$ times the later one. Work it for $x$, and then for $y$."
        }
        Task::Find(Quantity::Share(_)) if is_rational || editor.is_spline() => {
            "Do the construction with 1 in place of this point, and 0 in place of every other."
        }
        Task::Find(Quantity::Share(_)) => {
            r"At degree $n$ the share of $P_i$ is $\binom{n}{i}(1-t)^{n-i}t^i$."
        }
        Task::Find(Quantity::Velocity) => {
            "Lerp until two points are left. Take the later minus the earlier, and multiply by the degree."
        }
        Task::Find(Quantity::Acceleration) => {
            r"Lerp until three points $Q$, $R$ and $S$ are left. At degree $n$ the answer is $n(n-1)(Q - 2R + S)$."
        }
        Task::Find(Quantity::Lerps) => {
            "The first round has one lerp for each edge, and each later round has one fewer."
        }
        Task::Choose(_) => "Try each statement on the figure: drag a point, or slide $t$.",
        Task::Through(_) => {
            "The curve follows a point only part of the way, so move the point past the target."
        }
        Task::Join(Continuity::C0) => "Put the start of the second curve on the end of the first.",
        Task::Join(Continuity::G1) => {
            "The joint and the control point on either side of it have to lie in one line."
        }
        Task::Join(Continuity::C1) => {
            "The second curve's first edge has to repeat the first curve's last, if their degrees are the same."
        }
        Task::Join(Continuity::C2) => {
            "Make it C1 first. Then the change from one edge to the next has to be the same on both sides."
        }
    };
    Prose::from_latex(latex).expect("the tests read every hint")
}

/// The right answer, and how it is reached.
pub fn working(task: &Task, editor: &Editor) -> Prose {
    let text = match task {
        Task::Find(quantity) => of_quantity(*quantity, editor),
        Task::Choose(statements) => {
            let right = statements.iter().filter(|statement| statement.is_right);
            return right.fold(Prose::from_notation("The answer:"), |said, right| {
                said.followed_by(right.text.clone())
            });
        }
        Task::Through(target) => of_target(*target, editor),
        Task::Join(wanted) => of_joint(*wanted, editor),
    };
    Prose::from_notation(&text.unwrap_or_else(|| format!("{GONE}.")))
}

fn of_quantity(quantity: Quantity, editor: &Editor) -> Option<String> {
    let (numbers, construction) = (editor.notation(), editor.construction());
    let (t, n) = (editor.view_state.t, editor.rounds());
    let value = quantity.value(editor)?;
    let result = numbers.computed_point(&value);
    let point =
        |depth, index| numbers.computed_point(&construction.point(PyramidNode { depth, index }));
    let (depth, last_step) = match quantity {
        Quantity::Point | Quantity::Node(_) => {
            let node = quantity.node(editor)?;
            let [first, second] = construction.parents(node)?.map(|(parent, share)| {
                format!("{}\u{a0}{}", numbers.computed(share), point(parent.depth, parent.index))
            });
            let name = match quantity {
                Quantity::Point => format!("B({})", editor.view_state.t_text()),
                _ => construction.name(node),
            };
            (node.depth - 1, format!("{name} = {first} + {second} = {result}."))
        }
        Quantity::Velocity => {
            let [from, to] = [0, 1].map(|index| point(n - 1, index));
            (n - 1, format!("B′ = {n} × ({to} − {from}) = {result}."))
        }
        Quantity::Acceleration => {
            let [a, b, c] = [0, 1, 2].map(|index| point(n - 2, index));
            (n - 2, format!("B″ = {n} × {} × ({a} − 2 × {b} + {c}) = {result}.", n - 1))
        }
        Quantity::Share(index) => {
            let share = numbers.computed(value[0]);
            if editor.is_spline() || editor.curve().is_rational() {
                return Some(format!(
                    "With 1 for {} and 0 for the others, the construction gives {share}.",
                    notation::control(index)
                ));
            }
            let power = |base, exponent| {
                format!("({}){}", numbers.computed(base), notation::superscript(exponent))
            };
            let binomial =
                (0..index).map(|k| (n - k) as f64 / (k + 1) as f64).product::<f64>().round();
            return Some(format!(
                "{binomial} × {} × {} = {share}.",
                power(1.0 - t, n - index),
                power(t, index)
            ));
        }
        Quantity::Lerps => {
            let rounds = Vec::from_iter((1..=n).rev().map(|count| count.to_string()));
            return Some(format!("The rounds take {} = {} lerps.", rounds.join(" + "), value[0]));
        }
    };
    let mut sentences = Vec::new();
    // The other question marks of the table are left for the pupil.
    if n <= MAX_LISTED_DEGREE && !matches!(quantity, Quantity::Node(_)) {
        for depth in editor.view_state.layers.unwrap_or(0) + 1..=depth {
            let points = Vec::from_iter((0..=n - depth).map(|index| point(depth, index)));
            sentences.push(format!("Round {depth} gives {}.", points.join(", ")));
        }
    }
    sentences.push(last_step.replace("+ −", "− "));
    Some(sentences.join(" "))
}

/// Moves the inner point that has most say halfway along the curve.
fn of_target(target: Point, editor: &Editor) -> Option<String> {
    let t = editor.knots().domain().iter().sum::<f64>() / 2.0;
    let shares = editor.shares(t);
    let index = (1..shares.len() - 1).max_by(|&a, &b| shares[a].total_cmp(&shares[b]))?;
    let now = Point(<[f64; 2]>::try_from(Quantity::Point.value_at(t, editor)?).ok()?);
    let place = editor.curve().points()[index].point + (target - now) / shares[index];
    let numbers = Notation { prefers_fractions: true, ..editor.notation() };
    let name = notation::control(index);
    Some(format!(
        "Halfway along, {name} has the share {}, so the curve moves by that part of any move of {name}. One answer is to put {name} at {}.",
        numbers.computed(shares[index]),
        notation::coordinates(&place.0, numbers.decimals - 1)
    ))
}

fn of_joint(wanted: Continuity, editor: &Editor) -> Option<String> {
    let mut joined = editor.clone();
    joined.join(wanted).ok()?;
    let [_, after] = joined.joint()?;
    let places = after.points().iter().take(wanted.points_involved());
    let places =
        Vec::from_iter(places.map(|control| editor.notation().computed_point(&control.point.0)));
    let (_, what) = wanted.words();
    Some(format!(
        "The {what} is the same on both sides if the second curve begins {}.",
        places.join(", ")
    ))
}
