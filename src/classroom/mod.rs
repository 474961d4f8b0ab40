//! The classroom: input events in, a picture out.

#![cfg(feature = "program")]

mod accessibility;
mod canvas;
mod dispatch;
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
mod view;
mod views;

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::curve::Point;
use crate::drawing::Drawing;
use crate::geometry::Rect;
use crate::picture::{Picture, Size, Theme};
use crate::support::typed_number::TypedNumber;
use crate::ui::input::{Button, Input, Key, KeyPress};
use crate::ui::menu::{MENU_KEYS, MenuAction};
use crate::ui::{DeviceMetrics, keymap};
pub use accessibility::Field;
use canvas::{HitTarget, Ui};
pub use lessons::lesson_file;
pub use lessons::library::{AUTOSAVE_STEM, LessonLibrary};
use lessons::progress::Progress;
use menu::Menus;
use model::camera::Camera;
pub use model::camera::ZOOM_STEP;
use model::command::{Command, Question};
use model::editor::Editor;
pub use model::figure::Figure;
pub use model::lesson::{Lesson, LessonTitle, Origin};
use model::node::PyramidNode;
use model::problem::checksum;
use model::steps::LessonSteps;
use pointer::{Drag, Pointer};
pub use prompt::SaveRequest;
use prompt::{KeyOutcome, Prompt};
use screen::Screen;
pub use screen::{Foot, worksheet};
use views::{grid, subdivision};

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

    /// Replaces the lesson with a newly read version, and stays at the same step.
    pub fn reload(&mut self, lesson: Lesson) {
        let mut fresh = Self::new(lesson, self.size, Arc::clone(&self.theme));
        fresh.editor.take_edits_from(&self.editor);
        (fresh.metrics, fresh.shows_text) = (self.metrics, self.shows_text);
        fresh.menu = std::mem::take(&mut self.menu);
        fresh.go_to(self.lesson.current.min(fresh.step_count() - 1));
        *self = fresh;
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

    /// The lesson's problems, of which only the one on show can count as solved.
    pub fn progress(&self) -> Progress {
        let mut progress = Progress::default();
        for (index, step) in self.lesson.steps.iter().enumerate() {
            let Some(problem) = &step.view_state.problem else { continue };
            let is_solved = index == self.lesson.current && quiz::is_solved(&self.editor);
            let set = if is_solved { &mut progress.solved } else { &mut progress.unsolved };
            set.insert(checksum(problem.question.source()));
        }
        progress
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

    /// Stops t at this value.
    pub fn set_t(&mut self, t: impl Into<TypedNumber>) {
        self.editor.set_t(t);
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

    /// Handles one input event. `now` is its time in seconds, from any fixed start.
    pub fn handle(&mut self, input: Input, now: f64) -> Option<ClassroomRequest> {
        let mut request = None;
        match input {
            Input::Key(press) => request = self.press_key(press),
            Input::Press(button, position) => request = self.press_button(button, position, now),
            Input::Move(position) if self.pointer.is_dragging() => self.drag_to(position),
            Input::Move(position) => self.pointer.position = Some(position),
            Input::Release if self.pointer.is_dragging() => {
                self.keep_camera();
                if let Some(id) = self.pointer.release() {
                    request = self.run(Command::Ask(Question::Point(id)));
                }
                quiz::check_figure(&mut self.editor, false);
            }
            Input::Wheel(notches) if self.takes_wheel() && !self.pointer.holds_object() => {
                let camera = self.keep_camera();
                let position =
                    camera.area.clamp(self.pointer.position.unwrap_or(camera.area.centre()));
                self.camera = Some(camera.zoomed(ZOOM_STEP.powf(notches), position));
            }
            Input::Shift(is_down) => self.pointer.is_shift_down = is_down,
            Input::Leave if !self.pointer.is_dragging() => self.pointer.position = None,
            Input::KeysUp | Input::Leave | Input::Release | Input::Wheel(_) | Input::Drop(_) => {}
        }
        // Hovering over a pyramid node clears the keyboard's selection.
        if self.editor.selected_node.is_some() && self.hovered_node().is_some() {
            self.editor.selected_node = None;
        }
        request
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

    fn drag_to(&mut self, position: Point) {
        let mut camera = self.keep_camera();
        self.pointer.drag_to(position, &mut self.editor, &mut camera);
        self.camera = Some(camera);
    }

    fn pointer_node(&self, ui: &Ui) -> Option<PyramidNode> {
        match ui.target_at(self.pointer.position?)? {
            HitTarget::Node(node) if !self.pointer.is_dragging() => Some(node),
            _ => None,
        }
    }

    fn hovered_node(&self) -> Option<PyramidNode> {
        self.pointer_node(&self.screen().paint(None))
    }

    fn press_key(&mut self, press: KeyPress) -> Option<ClassroomRequest> {
        match self.prompt.as_mut().map(|prompt| prompt.press(press)) {
            Some(KeyOutcome::Taken) => return None,
            Some(KeyOutcome::Accept) => return self.run(Command::AcceptPrompt),
            Some(KeyOutcome::Cancel) => return self.run(Command::CancelPrompt),
            None => {}
        }
        match MENU_KEYS.action(press) {
            Some(action) if self.menu.open.is_some() => return self.use_menu(action),
            Some(MenuAction::Cancel) if self.has_selection() => {
                self.editor.selected_point = None;
                self.editor.selected_node = None;
                return None;
            }
            _ => {}
        }
        // A key's auto-repeats belong to the undo step that its first press began.
        if !press.repeat && press.key != Key::Other {
            self.editor.history_mut().commit();
        }
        let shows_subdivision = self.editor.view_state.shows(subdivision::VIEW.name);
        match keymap::action(keys::bindings(), press) {
            // Repeating the full stop would blank and restore the screen over and over.
            Some(Command::FullStop) if press.repeat && !shows_subdivision => None,
            Some(command) => self.run(command),
            None => Some(ClassroomRequest::UnusedKey(press)),
        }
    }

    fn has_selection(&self) -> bool {
        self.editor.selected_point.is_some()
            || self.editor.selected_node.is_some()
            || self.hovered_node().is_some()
    }

    fn use_menu(&mut self, action: MenuAction) -> Option<ClassroomRequest> {
        let menu = self.menu.shown(&self.editor.view_state);
        match action {
            MenuAction::Move(step) => self.menu.cursor = menu.item_after(step),
            MenuAction::MoveAcross(step) => {
                self.menu.cursor = menu.item_across(step, self.screen().menu_shape())
            }
            MenuAction::Cancel => self.menu.open = None,
            MenuAction::Choose => return self.run(menu.cursor_row()?.command?),
        }
        None
    }

    fn press_button(
        &mut self,
        button: Button,
        position: Point,
        now: f64,
    ) -> Option<ClassroomRequest> {
        self.editor.history_mut().commit();
        self.pointer.release();
        self.pointer.position = Some(position);
        self.pointer.finger = self.metrics.min_target;
        let camera = self.keep_camera();
        let target = self.screen().paint(None).target_at(position);
        if let Some(prompt) = &self.prompt {
            match target {
                Some(HitTarget::Button(command)) if command.belongs_to_prompt() => {
                    return self.run(command);
                }
                Some(HitTarget::Nothing) => return None,
                // A stray click must not discard a half-typed title.
                _ if prompt.question == Question::Save => return None,
                _ => self.prompt = None,
            }
        }
        let keeps_menu = matches!(
            target,
            Some(HitTarget::Button(
                Command::ToggleView(_) | Command::ToggleMenu(_) | Command::NextMenuPage
            ))
        );
        if self.menu.open.is_some() && matches!(target, None | Some(HitTarget::Nothing)) {
            // A click outside a menu's rows only closes the menu.
            self.menu.open = None;
            return None;
        }
        if !keeps_menu {
            self.menu.open = None;
        }
        let mut outcome = Ok(());
        match (button, target) {
            (Button::Left, Some(HitTarget::Button(command))) => return self.run(command),
            (Button::Left, Some(HitTarget::Slider(slider, track))) => {
                self.pointer.grab(Drag::Slider(slider, track));
                self.drag_to(position);
            }
            (Button::Left, Some(HitTarget::Knot(index, track))) => {
                self.pointer.grab(Drag::Knot(index, track))
            }
            (Button::Left, Some(HitTarget::Probe)) => self.pointer.grab(Drag::Probe),
            (Button::Left, None) if self.editor.is_in_space() => {
                self.pointer.grab(Drag::Rotation { pixels_per_step: self.size.shorter_side() })
            }
            (_, None) if !self.editor.is_in_space() => {
                outcome = self.pointer.press_figure(button, position, now, &mut self.editor, camera)
            }
            _ => {}
        }
        self.make_consistent();
        outcome.err().and_then(notice)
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
