//! Reading and writing a step's text and its question.

use anyhow::Result;
use toml::Spanned;

use super::entries::{AskEntry, WrongEntry};
use super::quoted;
use super::values::ValueReader;
use crate::classroom::model::editor::Editor;
use crate::classroom::model::problem::{
    MAX_STATEMENTS, Problem, Quantity, Statement, Task, checksum,
};
use crate::picture::Prose;

/// The most letters in one text. No screen could show more.
const MAX_LETTERS: usize = 2000;

impl ValueReader<'_> {
    /// Reads words with mathematics between dollars.
    pub fn prose(&self, entry: &Spanned<String>) -> Result<Prose> {
        self.prose_in(entry, entry.get_ref())
    }

    /// Reads a question.
    pub fn problem(&self, entry: &Spanned<AskEntry>) -> Result<Problem> {
        let ask = entry.get_ref();
        let task = match (&ask.find, &ask.right, &ask.through, ask.join) {
            (Some(find), None, None, None) => {
                Task::Find(find.get_ref().parse().map_err(|cause| self.error(find, cause))?)
            }
            (None, Some(right), None, None) => Task::Choose(self.statements(right, &ask.wrong)?),
            (None, None, Some(through), None) => Task::Through(self.plane_point(through)?),
            (None, None, None, Some(continuity)) => Task::Join(continuity),
            _ => {
                return Err(
                    self.error(entry, "a question needs just one of find, right, through and join")
                );
            }
        };
        let optional =
            |entry: &Option<_>| entry.as_ref().map(|entry| self.prose(entry)).transpose();
        Ok(Problem {
            question: self.prose(&ask.question)?,
            task,
            hint: optional(&ask.hint)?,
            why: optional(&ask.why)?,
        })
    }

    fn prose_in<T>(&self, entry: &Spanned<T>, text: &str) -> Result<Prose> {
        if text.chars().nth(MAX_LETTERS).is_some() {
            return Err(self.error(
                entry,
                format!("a text has at most {MAX_LETTERS} letters: make two steps of it"),
            ));
        }
        // Between double quotes, TOML turns the start of \frac, \binom and \times into control letters.
        if text.contains(['\u{c}', '\u{8}'])
            || text.split('$').skip(1).step_by(2).any(|maths| maths.contains('\t'))
        {
            return Err(self.error(entry, "put a text with LaTeX in it between single quotes"));
        }
        Prose::from_latex(text).map_err(|cause| self.error(entry, cause))
    }

    fn statements(
        &self,
        right: &Spanned<String>,
        wrong: &[Spanned<WrongEntry>],
    ) -> Result<Vec<Statement>> {
        if !(1..MAX_STATEMENTS).contains(&wrong.len()) {
            let cause = format!(
                "beside the right statement, list from 1 to {} under wrong",
                MAX_STATEMENTS - 1
            );
            return Err(self.error(right, cause));
        }
        let mut statements =
            vec![Statement { text: self.prose(right)?, is_right: true, reply: None }];
        for entry in wrong {
            let (text, reply) = match entry.get_ref() {
                WrongEntry::Alone(text) => (text, None),
                WrongEntry::WithReply([text, reply]) => (text, Some(self.prose_in(entry, reply)?)),
            };
            statements.push(Statement {
                text: self.prose_in(entry, text)?,
                is_right: false,
                reply,
            });
        }
        // The order must not give the answer away, and must be the same each time, for stored answers.
        statements.sort_by_key(|statement| checksum(statement.text.source()).swap_bytes());
        Ok(statements)
    }
}

/// Checks that the step's figure can be asked its question.
pub fn check(editor: &Editor) -> Result<(), String> {
    Err(match editor.view_state.task() {
        Some(Task::Find(quantity @ (Quantity::Velocity | Quantity::Acceleration)))
            if quantity.value(editor).is_none() =>
        {
            format!(
                "the {quantity} is asked only of a Bézier curve with enough points and no weights"
            )
        }
        Some(Task::Find(quantity)) if quantity.value(editor).is_none() => {
            format!("this figure has no {quantity} to find")
        }
        Some(Task::Through(_)) if editor.is_in_space() || editor.curve().degree() < 2 => {
            "through needs a curve in the plane, with at least three points".to_owned()
        }
        Some(Task::Join(_)) if editor.joint().is_none() => "join needs two curves".to_owned(),
        Some(&Task::Join(wanted)) => return Ok(editor.clone().join(wanted)?),
        _ => return Ok(()),
    })
}

/// The lines of a question, as a table under its step.
pub fn write(problem: &Problem) -> Vec<String> {
    let key = |key: &str, prose: &Prose| format!("{key} = {}", quoted(prose.source()));
    let mut lines = vec!["[step.ask]".to_owned(), key("question", &problem.question)];
    match &problem.task {
        Task::Find(quantity) => lines.push(format!("find = \"{quantity}\"")),
        Task::Through(target) => lines.push(format!("through = [{}, {}]", target.x(), target.y())),
        Task::Join(continuity) => lines.push(format!("join = \"{}\"", continuity.words().0)),
        Task::Choose(statements) => {
            let mut wrong = String::new();
            for Statement { text, is_right, reply } in statements {
                match reply {
                    _ if *is_right => lines.push(key("right", text)),
                    Some(reply) => {
                        wrong += &format!(
                            "    [{}, {}],\n",
                            quoted(text.source()),
                            quoted(reply.source())
                        )
                    }
                    None => wrong += &format!("    {},\n", quoted(text.source())),
                }
            }
            lines.push(format!("wrong = [\n{wrong}]"));
        }
    }
    lines.extend(problem.hint.as_ref().map(|hint| key("hint", hint)));
    lines.extend(problem.why.as_ref().map(|why| key("why", why)));
    lines
}
