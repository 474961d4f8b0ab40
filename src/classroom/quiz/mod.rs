//! Marking a pupil's answers, and what is said in reply: first a remark, then a hint, then the working.

mod quantity;
mod slips;
mod variation;
mod working;

use super::model::editor::Editor;
use super::model::notation;
use super::model::problem::{Answer, Continuity, Quantity, Task, checksum};
use crate::curve::{Bezier, Point, Weighted};
use crate::picture::Prose;
use crate::support::arithmetic;
pub use variation::vary;
pub use working::working;

/// A curve goes through a target if it comes within this fraction of the figure's first size.
const REACH: f64 = 0.008;
/// What a figure is recorded as if its ends have been moved, or it has no joint.
const SPOILT: &str = "spoilt";

/// How far a pupil has come with one task.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    Untried,
    Tried,
    Hinted,
    /// The working has been shown.
    Told,
    Solved,
}

/// How far the pupil has come with this task, as its numbers are now.
pub fn standing(task: &Task, editor: &Editor) -> Standing {
    let mut standing = Standing::Untried;
    for given in tries(task, editor) {
        standing = match standing {
            Standing::Solved => break,
            _ if !given.is_empty() && mark(task, given, editor).is_ok() => Standing::Solved,
            Standing::Untried if !given.is_empty() => Standing::Tried,
            Standing::Untried | Standing::Tried => Standing::Hinted,
            Standing::Hinted | Standing::Told => Standing::Told,
        };
    }
    standing
}

/// Whether the step has a problem, and the pupil has solved it.
pub fn is_solved(editor: &Editor) -> bool {
    editor.view_state.task().is_some_and(|task| standing(task, editor) == Standing::Solved)
}

/// What the pupil has given for this task, in order.
pub fn tries<'a>(task: &Task, editor: &'a Editor) -> impl Iterator<Item = &'a str> + use<'a> {
    let answers = &editor.view_state.answers;
    let own = (!answers.is_empty()).then(|| identity(task, editor));
    answers.iter().filter(move |answer| Some(answer.to) == own).map(|answer| answer.given.as_str())
}

/// Records a try. An empty one asks for help.
pub fn record(task: &Task, given: String, editor: &mut Editor) {
    let to = identity(task, editor);
    editor.view_state.answers.push(Answer { to, given });
    editor.view_state.playing = false;
    editor.panel_page = 0;
    reveal_if_answered(task, editor);
}

/// Shows the whole construction once the pupil has found the curve's point, or has been told it.
pub fn reveal_if_answered(task: &Task, editor: &mut Editor) {
    if *task == Task::Find(Quantity::Point) && standing(task, editor) >= Standing::Told {
        editor.view_state.layers = None;
    }
}

/// Records what is typed for a quantity, or says what form the answer must have.
pub fn record_typed(quantity: Quantity, text: &str, editor: &mut Editor) -> Result<(), String> {
    let count = quantity.value(editor).ok_or(quantity::GONE)?.len();
    if arithmetic::values(text, Some(count)).is_none() {
        return Err(match count {
            1 => "Type a number, such as 3 or 4/9".to_owned(),
            2 => "Type x and y, such as 3, 7/2".to_owned(),
            _ => format!("Type {count} numbers, with commas"),
        });
    }
    record(&Task::Find(quantity), text.to_owned(), editor);
    Ok(())
}

/// Offers the figure as the answer, if the step's problem is one of moving points.
/// Unless `is_asked`, only a right answer counts, so that trying things costs nothing.
pub fn check_figure(editor: &mut Editor, is_asked: bool) {
    let Some(task) = editor.view_state.task().cloned() else { return };
    let given = match task {
        Task::Through(target) if has_its_ends(editor) => miss(target, editor).to_string(),
        Task::Through(_) => SPOILT.to_owned(),
        Task::Join(_) => editor.continuity().map_or(SPOILT, |reached| reached.words().0).to_owned(),
        Task::Find(_) | Task::Choose(_) => return,
    };
    if !is_solved(editor) && (is_asked || mark(&task, &given, editor).is_ok()) {
        record(&task, given, editor);
    }
}

/// The task that was tried last, which may be a question mark in the table. With no try, the step's own.
pub fn current_task(editor: &Editor) -> Option<Task> {
    let own = editor.view_state.task().cloned();
    let Some(last) = editor.view_state.answers.last() else { return own };
    let in_table = Quantity::nodes(editor).map(Task::Find);
    own.clone().into_iter().chain(in_table).find(|task| identity(task, editor) == last.to).or(own)
}

/// What is said to the latest try, and how far the pupil has come.
pub fn feedback(editor: &Editor) -> Option<(Prose, Standing)> {
    let task = current_task(editor)?;
    let standing = standing(&task, editor);
    let last = tries(&task, editor).last()?;
    let problem = editor.view_state.problem.as_ref().filter(|problem| problem.task == task);
    let reply = if last.is_empty() { None } else { mark(&task, last, editor).err() };
    let said = Prose::from_notation;
    let parts = match standing {
        Standing::Untried | Standing::Tried => [reply, None, None],
        Standing::Hinted => {
            let own = problem.and_then(|problem| problem.hint.clone());
            [reply, Some(said("Hint:")), own.or_else(|| Some(working::hint(&task, editor)))]
        }
        Standing::Told => [
            reply.map(|_| said("Not yet.")),
            Some(working(&task, editor)),
            problem.and_then(|problem| problem.why.clone()),
        ],
        Standing::Solved => {
            let shown = matches!(task, Task::Find(_)).then(|| working(&task, editor));
            [Some(said("✓ Right.")), shown, problem.and_then(|problem| problem.why.clone())]
        }
    };
    Some((parts.into_iter().flatten().fold(Prose::default(), Prose::followed_by), standing))
}

/// How near to a target the curve has to come.
pub fn reach(editor: &Editor) -> f64 {
    REACH * editor.history().opened().bounds().size().length()
}

/// The checksum that ties a stored answer to its task. The text that is hashed must never change.
fn identity(task: &Task, editor: &Editor) -> u32 {
    match (task, &editor.view_state.problem) {
        (Task::Find(quantity), _) => {
            let values = quantity.value(editor).unwrap_or_default();
            let numbers = Vec::from_iter(values.iter().map(|value| format!("{value:.6}")));
            checksum(&format!("{quantity} [{}]", numbers.join(", ")))
        }
        (_, Some(problem)) => checksum(problem.question.source()),
        (_, None) => 0,
    }
}

/// Accepts an answer, or gives the reply to it.
fn mark(task: &Task, given: &str, editor: &Editor) -> Result<(), Prose> {
    let reply = match task {
        Task::Find(quantity) => {
            return slips::mark(*quantity, given, editor)
                .map_err(|reply| Prose::from_notation(&reply));
        }
        Task::Choose(statements) => {
            match given.parse().ok().and_then(|index: usize| statements.get(index)) {
                Some(statement) if statement.is_right => return Ok(()),
                chosen => {
                    let reply = chosen.and_then(|statement| statement.reply.clone());
                    return Err(Prose::from_notation("Not that one.")
                        .followed_by(reply.unwrap_or_default()));
                }
            }
        }
        Task::Through(_) => match given.parse::<f64>() {
            Ok(distance) if distance <= reach(editor) => return Ok(()),
            Ok(distance) => {
                format!("Not yet: the curve passes {} from the target.", notation::brief(distance))
            }
            Err(_) => "Leave the two ends where they were. Reset step puts them back.".to_owned(),
        },
        Task::Join(wanted) => {
            let reached = Continuity::ALL.into_iter().find(|known| known.words().0 == given);
            match reached {
                Some(reached) if reached >= *wanted => return Ok(()),
                Some(reached) => {
                    let (_, next) = Continuity::ALL[reached as usize + 1].words();
                    format!("That is {given}, but the {next} still jumps at the joint.")
                }
                None => "The two curves have to meet.".to_owned(),
            }
        }
    };
    Err(Prose::from_notation(&reply))
}

fn has_its_ends(editor: &Editor) -> bool {
    let opened = &editor.history().opened().curves;
    let ends = |curve: &Bezier<Weighted>| [curve.start().point, curve.end().point];
    opened
        .get(editor.view_state.selected_curve)
        .is_some_and(|own| ends(&own.shape) == ends(editor.curve()))
}

/// The distance from the target to the curve.
fn miss(target: Point, editor: &Editor) -> f64 {
    let tolerance = reach(editor) / 100.0;
    let distances = editor
        .pieces()
        .into_iter()
        .map(|piece| piece.nearest(target, tolerance).point.distance(target));
    distances.fold(f64::INFINITY, f64::min)
}
