//! The classroom: input events in, a picture out.

#![cfg(feature = "program")]

mod accessibility;
mod canvas;
mod dispatch;
mod input;
pub mod keys;
mod lessons;
mod menu;
mod model;
mod pointer;
mod prompt;
mod quiz;
mod screen;
#[cfg(test)]
mod tests;
mod tries;
mod view;
mod views;

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::drawing::Drawing;
use crate::geometry::Rect;
use crate::picture::{Picture, Size, Theme};
use crate::support::typed_number::TypedNumber;
use crate::ui::DeviceMetrics;
use crate::ui::input::KeyPress;
pub use accessibility::Field;
pub use lessons::lesson_file;
pub use lessons::library::{AUTOSAVE_STEM, FIRST_LESSON, LessonLibrary};
use menu::Menus;
use model::camera::Camera;
pub use model::camera::ZOOM_STEP;
use model::editor::Editor;
pub use model::figure::Figure;
pub use model::lesson::{Lesson, LessonTitle, Origin};
use model::steps::LessonSteps;
use pointer::Pointer;
use prompt::Prompt;
pub use prompt::SaveRequest;
use screen::Screen;
pub use screen::{Foot, worksheet};
pub use tries::{Act, LogEntry};
use views::grid;

/// The theme that the classroom opens in.
pub const DEFAULT_THEME: &str = "paper";

/// A request from the classroom to the code that runs it.
#[derive(Clone, Debug, PartialEq)]
pub enum ClassroomRequest {
    /// A key that the classroom has no binding for.
    UnusedKey(KeyPress),
    Notice(String),
    OpenLesson {
        name: String,
        at_its_end: bool,
    },
    SaveLesson(SaveRequest),
    /// Show only black, until the next key or click.
    Blank,
    SaveDrawing,
    ToggleHelp,
    Leave,
}

/// An open lesson, which handles input and paints its frames.
#[derive(Clone)]
pub struct Classroom {
    pub size: Size,
    pub metrics: DeviceMetrics,
    pub theme: Arc<Theme>,
    pub foot: Foot,
    /// Whether a step's text is on screen. A presenter may want the figure alone.
    pub shows_text: bool,
    lesson: LessonSteps,
    editor: Editor,
    menu: Menus,
    pointer: Pointer,
    prompt: Option<Prompt>,
    /// The camera as of the last change. The camera is reused while the figure still fits, so that
    /// the figure holds still during edits.
    camera: Option<Camera>,
}

impl Classroom {
    /// Opens the lesson at its first step.
    pub fn new(lesson: Lesson, size: Size, theme: Arc<Theme>) -> Self {
        let Lesson { title, figures, steps, origin, .. } = lesson;
        let mut classroom = Self {
            size,
            metrics: DeviceMetrics::default(),
            theme,
            foot: Foot::Controls,
            shows_text: true,
            prompt: None,
            editor: Editor::new(figures, &steps[0]),
            lesson: LessonSteps { title, steps, current: 0, origin, worked: BTreeMap::new() },
            menu: Menus::default(),
            pointer: Pointer::default(),
            camera: None,
        };
        classroom.make_consistent();
        classroom
    }

    /// Goes on from `old`, the classroom of this lesson before its file changed, at the same step.
    ///
    /// Returns whether every unsaved edit has found a place in the lesson as it is now.
    pub fn take_over_from(&mut self, old: &Self) -> bool {
        // Going through the steps could carry one figure's edits over another's, so this comes first.
        self.go_to(self.counterpart_of_step_in(old));
        let merged = self.editor.take_edits_from(&old.editor);
        self.menu = old.menu.clone();
        self.make_consistent();
        let [before, after] = [old, self]
            .map(|classroom| classroom.unsaved().map(|lesson| lesson.figures).unwrap_or_default());
        before.iter().all(|figure| after.contains(figure) || merged.contains(&figure))
    }

    /// The lesson's title.
    pub fn title(&self) -> &str {
        &self.lesson.title
    }

    /// Where the lesson came from.
    pub fn origin(&self) -> &Origin {
        &self.lesson.origin
    }

    /// Fills the menu of lessons.
    pub fn set_lessons(&mut self, lessons: Vec<LessonTitle>) {
        self.menu.lessons = lessons;
    }

    /// The figure on show.
    pub fn figure(&self) -> &Figure {
        self.editor.figure()
    }

    /// What is on show as a drawing for a `.bezier` file, or `None` for a curve in space.
    pub fn drawing(&self) -> Option<Drawing> {
        let mut figure = self.figure().clone();
        if self.editor.is_spline() {
            let selected = self.editor.view_state.selected_curve;
            for piece in self.editor.pieces().iter().rev() {
                figure.insert_curve(selected + 1, piece);
            }
            figure.curves.remove(selected);
        }
        figure.drawing()
    }

    /// How many steps the lesson has.
    pub fn step_count(&self) -> usize {
        self.lesson.steps.len()
    }

    /// Whether the wheel does anything.
    pub fn takes_wheel(&self) -> bool {
        self.editor.view_state.shows(grid::VIEW.name)
    }

    /// Forgets the pointer's position, as when a finger lifts. A hovered node stays selected.
    pub fn lift_pointer(&mut self) {
        self.editor.selected_node = self.hovered_node();
        self.pointer.position = None;
    }

    /// Whether t is running.
    pub fn is_playing(&self) -> bool {
        self.editor.view_state.playing
    }

    /// The present state, as a lesson of one step.
    pub fn snapshot(&self) -> Lesson {
        self.lesson.snapshot(&self.editor)
    }

    /// A lesson with a step for each figure that has unsaved edits, if any has.
    pub fn unsaved(&self) -> Option<Lesson> {
        self.lesson.unsaved(&self.editor)
    }

    /// The index of the step on show.
    pub fn step(&self) -> usize {
        self.lesson.current
    }

    /// Whether the step on show differs from the lesson's step. A running t is not a change.
    pub fn is_changed(&self) -> bool {
        self.lesson.is_changed(&self.editor)
    }

    /// Whether the pupil has tried any problem of the lesson.
    pub fn has_answers(&self) -> bool {
        let mut states = self.lesson.worked.values().chain([&self.editor.view_state]);
        states.any(|view_state| !view_state.answers.is_empty())
    }

    /// The index of the last step that asks nothing, or else of the last step.
    pub fn last_shown_step(&self) -> usize {
        let last = self.lesson.steps.iter().rposition(|step| step.view_state.problem.is_none());
        last.unwrap_or(self.step_count() - 1)
    }

    /// The whole lesson, with every edit and with the current step's present view state.
    pub fn edited_lesson(&self) -> Lesson {
        self.lesson.edited(&self.editor)
    }

    /// Applies `edited` as edits to the steps from `first` on, and shows the step `current`.
    /// Undo then leads back to the lesson's own figures.
    pub fn restore(&mut self, edited: &Lesson, first: usize, current: usize) {
        self.go_to(current.min(self.step_count() - 1));
        for (index, step) in (first..self.step_count()).zip(&edited.steps) {
            self.editor
                .replace_figure(self.lesson.steps[index].figure, &edited.figures[step.figure]);
            self.lesson.keep_work(index, &step.view_state);
            if index == self.lesson.current {
                self.editor.view_state = step.view_state.clone();
            }
        }
        self.make_consistent();
    }

    /// Records that the figure on show has been saved.
    pub fn mark_saved(&mut self) {
        self.editor.history_mut().mark_saved();
    }

    /// Paints the present frame.
    pub fn picture(&self) -> Picture {
        let ui = self.screen().paint(self.editor.selected_node);
        // The hovered node is known only once everything has been laid out.
        match self.pointer_node(&ui) {
            Some(node) => self.screen().paint(Some(node)).picture,
            None => ui.picture,
        }
    }

    /// The area that shows the figure, which is also where a notice hides least.
    pub fn viewport(&self) -> Rect {
        self.screen().camera().area
    }

    /// Stops t at this value, unless the step's t cannot have it. A spline's t is in its knots' units.
    pub fn set_t(&mut self, t: impl Into<TypedNumber>) -> Result<(), String> {
        let t = t.into();
        let [least, most] = self.editor.t_range();
        if !(least..=most).contains(&t.value) {
            let step = self.step() + 1;
            return Err(format!(
                "t cannot be '{t}': in step {step} it runs from {least} to {most}"
            ));
        }
        self.editor.set_t(t);
        Ok(())
    }

    /// Stops t at the hundredth that is nearest to this value, within the step's range.
    pub fn slide_t(&mut self, t: f64) {
        self.editor.slide_t(t);
    }

    /// Stops t at its present value.
    pub fn pause(&mut self) {
        self.editor.view_state.playing = false;
    }

    /// Stops t at the value that it has after this fraction of a run.
    pub fn run_to(&mut self, fraction: f64) {
        self.editor.set_t(self.editor.t_at(fraction));
    }

    /// Shows the step at this index.
    pub fn go_to(&mut self, index: usize) {
        self.lesson.keep_work(self.lesson.current, &self.editor.view_state);
        let step = &self.lesson.resumed(index);
        if step.figure != self.lesson.steps[self.lesson.current].figure {
            self.camera = None;
        }
        self.editor.show_step(step);
        self.lesson.current = index;
        self.prompt = None;
        self.pointer.release();
        self.make_consistent();
    }

    /// Advances time by this many seconds. In a drawing, each run of t moves to the next curve.
    pub fn advance(&mut self, seconds: f64) {
        let is_held = self.pointer.is_dragging() || self.prompt.is_some();
        if self.is_playing() && self.editor.play(seconds) && !is_held {
            self.keep_camera();
            self.editor.select_next_curve(1);
            self.make_consistent();
        }
    }

    /// The index of the step that `old` is showing, which steps added or removed may have shifted.
    fn counterpart_of_step_in(&self, old: &Self) -> usize {
        let same_place = old.step().min(self.step_count() - 1);
        if self.step_count() == old.step_count() {
            return same_place;
        }
        let shown = &old.lesson.steps[old.step()].view_state;
        let is_counterpart = |&index: &usize| {
            let step = &self.lesson.steps[index];
            step.view_state.caption == shown.caption
                && step.view_state.problem == shown.problem
                && self.editor.histories()[step.figure].opened() == old.editor.history().opened()
        };
        let counterparts = (0..self.step_count()).filter(is_counterpart);
        counterparts.min_by_key(|index| index.abs_diff(old.step())).unwrap_or(same_place)
    }

    fn screen(&self) -> Screen<'_> {
        Screen {
            size: self.size,
            metrics: self.metrics,
            theme: &self.theme,
            foot: self.foot,
            shows_text: self.shows_text,
            prompt: self.prompt.as_ref(),
            lesson: &self.lesson,
            editor: &self.editor,
            menu: &self.menu,
            pointer: &self.pointer,
            last_camera: self.camera,
        }
    }

    /// Stores the camera that the user sees, before something changes.
    fn keep_camera(&mut self) -> Camera {
        let camera = self.screen().camera();
        self.camera = Some(camera);
        camera
    }

    /// Drops the selections and the views that the figure cannot have.
    fn make_consistent(&mut self) {
        self.editor.clamp_selection();
        // Only the graph paper has buttons to undo a zoom or pan, so refit when it is off.
        if !self.editor.view_state.shows(grid::VIEW.name) {
            self.camera.take_if(|camera| camera.is_manual);
        }
        if self.editor.is_in_space() {
            self.editor.view_state.views.retain(|&name| views::works_in_space(name));
        }
    }
}

fn notice(text: impl Into<String>) -> Option<ClassroomRequest> {
    Some(ClassroomRequest::Notice(text.into()))
}
