//! The classroom: input events in, a picture out.

mod camera;
mod command;
mod editor;
mod figure;
mod history;
pub mod keys;
mod lesson;
pub mod lesson_file;
mod library;
mod menu;
mod node;
mod notation;
mod paint;
mod pointer;
mod slider;
mod steps;
#[cfg(test)]
mod tests;
mod ui;
mod view;
mod view_state;
mod viewport;
mod views;

use std::sync::Arc;

use crate::curve::Point;
use crate::geometry::Rect;
use crate::input::{Button, Input, Key, KeyPress};
use crate::keymap;
use crate::picture::{Picture, Size, Theme};
use camera::Camera;
use command::{Command, MenuKind};
use editor::Editor;
pub use figure::Figure;
use keys::{KEYS, MENU_KEYS, MenuAction};
pub use lesson::Lesson;
pub use library::{LessonLibrary, LessonTitle, read_lesson};
use menu::Menu;
use node::PyramidNode;
use paint::Screen;
use pointer::Pointer;
use slider::T_SLIDER;
use steps::LessonSteps;
use ui::HitTarget;
use view_state::stepped_count;
use views::{pyramid, subdivision, weights};

/// The theme that the classroom opens in.
pub const DEFAULT_THEME: &str = "paper";

/// How far an arrow key moves a point, in ems, and with Ctrl.
const NUDGE: f64 = 0.8;
const FINE_NUDGE: f64 = 0.1;
/// How far it turns a curve in space, as a drag of this many screen heights.
const ROTATION_STEP: f64 = 0.03;

/// What the classroom needs done by whoever runs it.
#[derive(Clone, Debug, PartialEq)]
pub enum ClassroomRequest {
    /// A key that means nothing here.
    UnusedKey(KeyPress),
    Notice(String),
    OpenLesson(String),
    SaveLesson,
    SaveDrawing,
    ToggleHelp,
    Leave,
}

/// An open lesson. It passes input on to its parts, and has them painted.
#[derive(Clone)]
pub struct Classroom {
    pub size: Size,
    pub theme: Arc<Theme>,
    /// A handout has no buttons.
    pub has_controls: bool,
    lesson: LessonSteps,
    editor: Editor,
    menu: Menu,
    pointer: Pointer,
    /// The camera as of the last change. It is kept for as long as it will do, so that the figure
    /// holds still while it is edited.
    camera: Option<Camera>,
}

impl Classroom {
    /// Opens the lesson at its first step.
    pub fn new(lesson: Lesson, size: Size, theme: Arc<Theme>) -> Self {
        let Lesson { title, figures, steps, .. } = lesson;
        let mut classroom = Self {
            size,
            theme,
            has_controls: true,
            editor: Editor::new(figures, &steps[0]),
            lesson: LessonSteps { title, steps, current: 0, has_finished: false },
            menu: Menu::default(),
            pointer: Pointer::default(),
            camera: None,
        };
        classroom.make_consistent();
        classroom
    }

    /// Fills the menu of lessons.
    pub fn set_lessons(&mut self, lessons: Vec<LessonTitle>) {
        self.menu.lessons = lessons;
    }

    /// The figure on show.
    pub fn figure(&self) -> &Figure {
        self.editor.figure()
    }

    /// How many steps the lesson has.
    pub fn step_count(&self) -> usize {
        self.lesson.steps.len()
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

    /// Notes that the figure on show has been saved.
    pub fn mark_saved(&mut self) {
        self.editor.history_mut().mark_saved();
    }

    /// The frame as it stands.
    pub fn picture(&self) -> Picture {
        let ui = self.screen().paint(self.editor.selected_node);
        // What the pointer is on is known only once everything has been laid out.
        match self.pointer_node(&ui) {
            Some(node) => self.screen().paint(Some(node)).picture,
            None => ui.picture,
        }
    }

    /// Where the figure is, which is also where a notice hides least.
    pub fn viewport(&self) -> Rect {
        self.screen().camera().area
    }

    /// Stops t at this value.
    pub fn set_t(&mut self, t: f64) {
        self.editor.set_t(t);
    }

    /// Shows the step at this index.
    pub fn go_to(&mut self, index: usize) {
        let step = &self.lesson.steps[index];
        if step.figure != self.lesson.steps[self.lesson.current].figure {
            self.camera = None;
        }
        self.editor.show_step(step);
        self.lesson.current = index;
        self.lesson.has_finished = false;
        self.pointer.release();
        self.make_consistent();
    }

    /// Lets this many seconds pass. In a drawing, each run of t is on the next curve.
    pub fn advance(&mut self, seconds: f64) {
        if self.is_playing() && self.editor.play(seconds) && !self.pointer.is_dragging() {
            self.keep_camera();
            self.editor.view_state.t = 0.0;
            self.editor.select_next_curve(1);
            self.make_consistent();
        }
    }

    /// Takes input that came `now` seconds after some start.
    pub fn handle(&mut self, input: Input, now: f64) -> Option<ClassroomRequest> {
        let mut request = None;
        match input {
            Input::Key(press) => request = self.press_key(press),
            Input::Press(button, position) => request = self.press_button(button, position, now),
            Input::Move(position) if self.pointer.is_dragging() => {
                let camera = self.keep_camera();
                self.pointer.drag_to(position, &mut self.editor, camera);
            }
            Input::Move(position) => self.pointer.position = Some(position),
            Input::Release if self.pointer.is_dragging() => {
                self.keep_camera();
                self.pointer.release();
            }
            Input::Shift(is_down) => self.pointer.is_shift_down = is_down,
            Input::Release | Input::Wheel | Input::Drop(_) => {}
        }
        // The mouse takes the pyramid over from the keyboard.
        if self.editor.selected_node.is_some() && self.hovered_node().is_some() {
            self.editor.selected_node = None;
        }
        request
    }

    fn screen(&self) -> Screen<'_> {
        Screen {
            size: self.size,
            theme: &self.theme,
            has_controls: self.has_controls,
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

    fn pointer_node(&self, ui: &ui::Ui) -> Option<PyramidNode> {
        match ui.target_at(self.pointer.position?)? {
            HitTarget::Node(node) if !self.pointer.is_dragging() => Some(node),
            _ => None,
        }
    }

    fn hovered_node(&self) -> Option<PyramidNode> {
        self.pointer_node(&self.screen().paint(None))
    }

    fn press_key(&mut self, press: KeyPress) -> Option<ClassroomRequest> {
        match MENU_KEYS.action(press) {
            Some(action) if self.menu.open.is_some() => return self.use_menu(action),
            Some(MenuAction::Cancel) if self.has_selection() => {
                self.editor.selected_point = None;
                self.editor.selected_node = None;
                return None;
            }
            _ => {}
        }
        // A key held down goes on with the step of undo that it began.
        if !press.repeat && press.key != Key::Other {
            self.editor.history_mut().commit();
        }
        match keymap::action(keys::bindings(), press) {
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
        match action {
            MenuAction::Move(step) => self.menu.move_cursor(step),
            MenuAction::Cancel => self.menu.open = None,
            MenuAction::Choose => {
                let rows = self.menu.page(&self.editor.view_state);
                return self.run(rows.iter().find(|row| row.has_cursor)?.command);
            }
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
        let camera = self.keep_camera();
        let target = self.screen().paint(None).target_at(position);
        let keeps_menu = matches!(
            target,
            Some(HitTarget::Button(
                Command::ToggleView(_) | Command::ToggleMenu(_) | Command::NextMenuPage
            ))
        );
        if self.menu.open.is_some() && target.is_none() {
            // A click beside a menu only closes it.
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
                self.pointer.grab_slider(slider, track);
                self.pointer.drag_to(position, &mut self.editor, camera);
            }
            (Button::Left, None) if self.editor.is_in_space() => {
                self.pointer.grab_rotation(self.size.shorter_side())
            }
            (_, None) if !self.editor.is_in_space() => {
                outcome = self.pointer.press_figure(button, position, now, &mut self.editor, camera)
            }
            _ => {}
        }
        self.make_consistent();
        outcome.err().and_then(notice)
    }

    fn run(&mut self, command: Command) -> Option<ClassroomRequest> {
        if self.editor.is_in_space() && !works_in_space(command) {
            return notice("That is for curves in the plane. This one can be turned, by dragging");
        }
        let camera = self.keep_camera();
        let editor = &mut self.editor;
        let degree = editor.curve().degree();
        let mut outcome = Ok(());
        match command {
            Command::PlayOrPause => {
                editor.view_state.playing = !editor.view_state.playing;
                editor.view_state.t = editor.view_state.shown_t();
            }
            Command::Scrub(change) => T_SLIDER.slide(editor, editor.view_state.t + change),
            Command::RevealLayers(step) => {
                editor.view_state.layers = stepped_count(editor.view_state.layers, step, degree)
            }
            Command::ChangeStep(step) => return self.change_step(step),
            Command::SelectPoint(step) => editor.select_next_point(step),
            Command::SelectCurve(step) => editor.select_next_curve(step),
            Command::SelectNode(step) => pyramid::select_node(editor, step),
            // A fine nudge is the keyboard's way through the fourth dimension.
            Command::Nudge { direction, is_fine } if editor.is_in_space() => {
                editor.rotation.drag(direction * ROTATION_STEP, is_fine)
            }
            Command::Nudge { direction, is_fine } => {
                let Some(index) = editor.selected_point else {
                    let key = KEYS.key_for(Command::SelectPoint(1));
                    return notice(format!("Choose a point first, with {key} or the mouse"));
                };
                editor.nudge(index, direction * if is_fine { FINE_NUDGE } else { NUDGE }, camera);
            }
            Command::AddPoint => outcome = editor.add_after_selected(camera),
            Command::RemovePoint => outcome = editor.remove_selected(),
            Command::Elevate => outcome = editor.elevate(),
            Command::ChangeWeight(step) => weights::change_weight(editor, step),
            Command::ChangeTolerance(step) => subdivision::change_tolerance(editor, step),
            Command::ChangeLevel(step) => subdivision::change_level(editor, step),
            Command::Undo => editor.history_mut().undo(),
            Command::Redo => editor.history_mut().redo(),
            Command::ToggleView(view) => editor.view_state.toggle(view),
            Command::ToggleMenu(kind) => self.menu.toggle(kind),
            Command::NextMenuPage => self.menu.next_page(),
            Command::OpenLesson(index) => {
                return Some(ClassroomRequest::OpenLesson(self.menu.lessons[index].name.clone()));
            }
            Command::SaveLesson => return Some(ClassroomRequest::SaveLesson),
            Command::SaveDrawing => return Some(ClassroomRequest::SaveDrawing),
            Command::ToggleHelp => return Some(ClassroomRequest::ToggleHelp),
            Command::Leave => return Some(ClassroomRequest::Leave),
        }
        if command.changes_points() {
            // What the pointer held may be gone.
            self.pointer.release();
        }
        self.make_consistent();
        outcome.err().and_then(notice)
    }

    /// Past the last step, a clicker is told so, and then goes on to the next lesson.
    fn change_step(&mut self, step: isize) -> Option<ClassroomRequest> {
        let index = self.lesson.current.checked_add_signed(step)?;
        if index < self.step_count() {
            self.go_to(index);
            return None;
        }
        let mut from_this_one =
            self.menu.lessons.iter().skip_while(|listed| listed.title != self.lesson.title);
        let Some(next) = from_this_one.nth(1) else {
            let key = KEYS.key_for(Command::ToggleMenu(MenuKind::Lessons));
            return notice(format!("There is no further step. {key} lists the lessons"));
        };
        if self.lesson.has_finished {
            return Some(ClassroomRequest::OpenLesson(next.name.clone()));
        }
        self.lesson.has_finished = true;
        notice("That was the last step. Once more opens the next lesson")
    }

    /// Drops the selections and the views that the figure cannot have.
    fn make_consistent(&mut self) {
        self.editor.clamp_selection();
        if self.editor.is_in_space() {
            self.editor.view_state.views.retain(|&name| views::works_in_space(name));
        }
    }
}

fn notice(text: impl Into<String>) -> Option<ClassroomRequest> {
    Some(ClassroomRequest::Notice(text.into()))
}

fn works_in_space(command: Command) -> bool {
    match command {
        Command::ToggleView(name) => views::works_in_space(name),
        Command::AddPoint
        | Command::RemovePoint
        | Command::Elevate
        | Command::ChangeWeight(_)
        | Command::ChangeTolerance(_)
        | Command::ChangeLevel(_) => false,
        _ => true,
    }
}
