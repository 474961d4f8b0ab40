//! The open lesson's steps, the current step, and the lessons that can be saved from them.

use std::collections::BTreeMap;

use super::editor::Editor;
use super::lesson::{Lesson, Origin, Step};
use super::problem::Task;
use super::view_state::ViewState;
use crate::support::typed_number::TypedNumber;

/// The steps of the open lesson. The editor holds the lesson's figures.
#[derive(Clone)]
pub struct LessonSteps {
    pub title: String,
    pub steps: Vec<Step>,
    /// The index of the step on show.
    pub current: usize,
    pub origin: Origin,
    /// How the pupil left each step that they worked on, by the step's index.
    pub worked: BTreeMap<usize, ViewState>,
}

impl LessonSteps {
    /// The step at this index, with any work that the pupil has left in it.
    pub fn resumed(&self, index: usize) -> Step {
        let Step { figure, view_state } = &self.steps[index];
        Step { figure: *figure, view_state: self.worked.get(&index).unwrap_or(view_state).clone() }
    }

    /// Keeps the state of the step at this index, if it has a problem or answers.
    pub fn keep_work(&mut self, index: usize, view_state: &ViewState) {
        if view_state.problem.is_some() || !view_state.answers.is_empty() {
            self.worked.insert(index, view_state.clone());
        } else {
            self.worked.remove(&index);
        }
    }

    /// Whether the step on show differs from the lesson's step. A running t is not a change.
    pub fn is_changed(&self, editor: &Editor) -> bool {
        let own = &self.steps[self.current].view_state;
        let mut shown = editor.view_state.clone();
        if shown.playing {
            shown.set_t(TypedNumber { value: own.t, ratio: own.t_ratio });
        }
        shown != *own || editor.figure() != editor.history().opened()
    }

    /// The present state, as a lesson of one step.
    pub fn snapshot(&self, editor: &Editor) -> Lesson {
        let view_state = editor.view_state.clone();
        let title = match (self.title.as_str(), self.steps.len()) {
            ("", _) => editor.description(),
            (title, 1) => title.to_owned(),
            (title, _) => format!("{title}: step {}", self.current + 1),
        };
        Lesson::new(title, vec![editor.figure().clone()], vec![Step { figure: 0, view_state }])
    }

    /// The whole lesson, with its edited figures and the current step's present view state.
    pub fn edited(&self, editor: &Editor) -> Lesson {
        let figures: Vec<_> =
            editor.histories().iter().map(|history| history.figure.clone()).collect();
        let mut steps = Vec::from_iter((0..self.steps.len()).map(|index| self.resumed(index)));
        steps[self.current].view_state = editor.view_state.clone();
        for Step { figure, view_state } in &mut steps {
            view_state.selected_curve =
                view_state.selected_curve.min(figures[*figure].curves.len() - 1);
        }
        Lesson::new(self.title.clone(), figures, steps)
    }

    /// A lesson with a step for each figure that has unsaved edits, if any has.
    pub fn unsaved(&self, editor: &Editor) -> Option<Lesson> {
        let mut figures = Vec::new();
        let mut steps = Vec::new();
        for run in self.steps.chunk_by(|a, b| a.figure == b.figure) {
            let first = &run[0];
            let history = &editor.histories()[first.figure];
            // Points that were moved to answer a question are no work to be kept.
            let is_answer =
                matches!(first.view_state.task(), Some(Task::Through(_) | Task::Join(_)));
            if history.is_saved() || is_answer {
                continue;
            }
            let is_on_show = first.figure == self.steps[self.current].figure;
            let mut view_state =
                if is_on_show { editor.view_state.clone() } else { first.view_state.clone() };
            view_state.selected_curve =
                view_state.selected_curve.min(history.figure.curves.len() - 1);
            view_state.playing = false;
            steps.push(Step { figure: figures.len(), view_state });
            figures.push(history.figure.clone());
        }
        if steps.is_empty() {
            return None;
        }
        Some(Lesson::new(self.title.clone(), figures, steps))
    }
}
