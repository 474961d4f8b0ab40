//! A pupil's tries as the entries of a log, and bringing them back into a lesson that opens anew.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::model::figure::Figure;
use super::model::lesson::{Lesson, Step};
use super::model::problem::{Answer, MAX_ANSWERS, checksum};
use super::model::view_state::ViewState;
use super::{Classroom, lesson_file, quiz};
use crate::platform::Platform;
use crate::support::files::TomlFile;
use crate::support::typed_number::TypedNumber;

/// One thing that a pupil did in one step. Its fields are the keys of a stored file.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub struct LogEntry {
    /// The step's number at the time, counted from 1.
    pub step: usize,
    /// The checksum of the step's question, by which the step is found if the lesson is rearranged.
    pub question: Option<u32>,
    #[serde(flatten)]
    pub act: Act,
}

/// What a pupil can do about a step's question.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(tag = "act", rename_all = "kebab-case")]
pub enum Act {
    /// Gave an answer or asked for help, and whether the step's problem was solved after that.
    Try { to: u32, given: String, solved: bool },
    /// Went on with this figure and t, which are the text of a lesson of one step.
    /// `replaces` is the checksum of that text for the numbers that the lesson itself gave.
    Numbers { lesson: String, replaces: u32 },
    /// Began the step afresh.
    Reset,
}

/// The answers that one step holds at one moment.
pub struct Attempt {
    step: usize,
    answers: Vec<Answer>,
    /// The figure, if the step has a problem.
    figure: Option<Figure>,
}

impl LogEntry {
    /// The checksum of the question that this entry earns a tick for, if it earns one.
    pub fn solved_question(&self) -> Option<u32> {
        if matches!(self.act, Act::Try { solved: true, .. }) { self.question } else { None }
    }
}

impl Classroom {
    /// The answers in the step on show.
    pub fn attempt(&self) -> Attempt {
        let ViewState { answers, problem, .. } = &self.editor.view_state;
        let figure = problem.is_some().then(|| self.figure().clone());
        Attempt { step: self.step(), answers: answers.clone(), figure }
    }

    /// What the pupil has done since `before`, if the same step is still on show.
    pub fn entries_since(&self, before: &Attempt) -> Vec<LogEntry> {
        let answers = &self.editor.view_state.answers;
        if before.step != self.step() {
            return Vec::new();
        }
        let mut acts = Vec::new();
        let new = answers.strip_prefix(&before.answers[..]).unwrap_or_else(|| {
            acts.push(Act::Reset);
            answers
        });
        // A figure that changes and leaves no unsaved edit has been given by the program, as a new problem is.
        let is_new_problem =
            |old: &Figure| old != self.figure() && self.editor.history().is_saved();
        if before.figure.as_ref().is_some_and(|old| !new.is_empty() || is_new_problem(old)) {
            let lesson = numbers(self.figure(), &self.editor.view_state);
            acts.push(Act::Numbers { lesson, replaces: self.own_numbers() });
        }
        for Answer { to, given } in new.iter().cloned() {
            acts.push(Act::Try { to, given, solved: quiz::is_solved(&self.editor) });
        }
        let question = question(&self.lesson.steps[before.step]);
        acts.into_iter().map(|act| LogEntry { step: before.step + 1, question, act }).collect()
    }

    /// The checksums of the lesson's questions.
    pub fn questions(&self) -> BTreeSet<u32> {
        self.lesson.steps.iter().filter_map(question).collect()
    }

    /// Puts each step back as the log left it. The lesson must just have been opened.
    pub fn replay(&mut self, log: &[LogEntry], platform: &dyn Platform) {
        let mut entries_by_step: BTreeMap<usize, Vec<&LogEntry>> = BTreeMap::new();
        for entry in log {
            let Some(index) = self.step_of(entry) else { continue };
            let entries = entries_by_step.entry(index).or_default();
            match entry.act {
                Act::Reset if entry.question == question(&self.lesson.steps[index]) => {
                    entries.clear()
                }
                // The step that was reset may have gone, and must not take this step's tries with it.
                Act::Reset => entries.retain(|earlier| earlier.question != entry.question),
                _ => entries.push(entry),
            }
        }
        for (index, entries) in entries_by_step {
            self.go_to(index);
            self.replay_step(&entries, platform);
        }
        self.go_to(0);
    }

    fn replay_step(&mut self, entries: &[&LogEntry], platform: &dyn Platform) {
        let answers = &mut self.editor.view_state.answers;
        let mut latest_numbers = None;
        for entry in entries {
            match &entry.act {
                Act::Try { to, given, .. } => {
                    answers.push(Answer { to: *to, given: given.clone() })
                }
                Act::Numbers { lesson, replaces } => latest_numbers = Some((lesson, *replaces)),
                Act::Reset => {}
            }
        }
        answers.drain(..answers.len().saturating_sub(MAX_ANSWERS));
        // If the teacher has since changed the step's numbers, the pupil is to see the new ones.
        if let Some((text, replaces)) = latest_numbers
            && replaces == self.own_numbers()
            && checksum(text) != replaces
            && let file = TomlFile::new(String::new(), text.clone())
            && let Ok(lesson) = lesson_file::read(&file, Path::new(""), platform)
        {
            self.take_numbers(&lesson);
        }
        if !self.editor.view_state.answers.is_empty()
            && let Some(task) = quiz::current_task(&self.editor)
        {
            self.pause();
            quiz::reveal_if_answered(&task, &mut self.editor);
        }
    }

    fn take_numbers(&mut self, lesson: &Lesson) {
        let history = self.editor.history_mut();
        history.figure = lesson.figures[0].clone();
        history.commit();
        // The log holds this figure, so it needs no file of unsaved edits.
        history.mark_saved();
        let ViewState { t, t_ratio, selected_curve, .. } = lesson.steps[0].view_state;
        self.editor.view_state.set_t(TypedNumber { value: t, ratio: t_ratio });
        self.editor.view_state.selected_curve = selected_curve;
        self.make_consistent();
    }

    /// The checksum of the numbers that the lesson itself gives the step on show.
    fn own_numbers(&self) -> u32 {
        let own = &self.lesson.steps[self.step()].view_state;
        checksum(&numbers(self.editor.history().opened(), own))
    }

    /// The index of the step that an entry belongs to, in the lesson as it is now.
    fn step_of(&self, entry: &LogEntry) -> Option<usize> {
        let steps = &self.lesson.steps;
        let old_index = entry.step.checked_sub(1)?;
        if entry.question.is_none() {
            return (old_index < steps.len()).then_some(old_index);
        }
        let with_same_question =
            (0..steps.len()).filter(|&i| question(&steps[i]) == entry.question);
        match with_same_question.min_by_key(|index| index.abs_diff(old_index)) {
            Some(index) => Some(index),
            // The question may only have been reworded. An answer to another problem counts for nothing.
            None => question(steps.get(old_index)?).map(|_| old_index),
        }
    }
}

fn question(step: &Step) -> Option<u32> {
    Some(checksum(step.view_state.problem.as_ref()?.question.source()))
}

/// A figure and its t, as the text of a lesson. Some views decide what t means, so those go too.
fn numbers(figure: &Figure, shown: &ViewState) -> String {
    let mut views = shown.views.clone();
    views.retain(|view| view.changes_range_of_t());
    let ViewState { t, t_ratio, selected_curve, .. } = *shown;
    let view_state = ViewState { t, t_ratio, selected_curve, ..ViewState::new(views) };
    let steps = vec![Step { figure: 0, view_state }];
    lesson_file::write(&Lesson::new(String::new(), vec![figure.clone()], steps))
}
