//! The classroom's state, and what each command does to it.

use std::sync::Arc;

use super::board::{Board, View};
use super::command::{Command, Menu};
use super::controls::MENU_PAGE;
use super::editing::cycled;
use super::history::History;
use super::lesson::Step;
use super::pointer::Pointer;
use super::stage::{Camera, subdivision};
use super::ui::{Node, Slider};
use super::{Figure, Lesson};
use crate::curve::{Bezier, Weighted};
use crate::input::{Input, Key, KeyPress};
use crate::picture::{Rotation, Size, Theme};

/// The seconds in which t runs from 0 to 1, and for which it then rests.
const PLAY_SECONDS: f64 = 5.0;
const REST_SECONDS: f64 = 0.7;

/// What the classroom needs done by whoever runs it.
#[derive(Clone, Debug, PartialEq)]
pub enum Errand {
    /// A key that means nothing here.
    Key(KeyPress),
    Say(&'static str),
    OpenLesson(String),
    SaveLesson,
    SaveDrawing,
}

#[derive(Clone)]
pub struct Classroom {
    pub size: Size,
    pub theme: Arc<Theme>,
    /// A handout has no buttons.
    pub has_controls: bool,
    pub(super) title: String,
    pub(super) steps: Vec<Step>,
    pub(super) step: usize,
    pub(super) board: Board,
    /// One for each of the lesson's figures.
    histories: Vec<History>,
    /// The index of the chosen point, in the curve in hand.
    pub(super) chosen: Option<usize>,
    /// The node of the pyramid that is pointed at.
    pub(super) node: Option<Node>,
    /// The open menu, and the row that the keyboard is on.
    pub(super) menu: Option<(Menu, usize)>,
    /// Each lesson's name and title.
    pub(super) lessons: Vec<(String, String)>,
    pub(super) pointer: Pointer,
    pub(super) camera: Option<Camera>,
    /// For a curve in space: the seconds for which its view has turned, and how the user turned it.
    pub(super) spun: f64,
    pub(super) rotation: Rotation,
    /// How long t has rested at 1.
    rested: f64,
    /// Whether the user has been told that this is the last step.
    has_finished: bool,
}

impl Classroom {
    pub fn new(lesson: Lesson, size: Size, theme: Arc<Theme>) -> Self {
        let mut classroom = Self {
            size,
            theme,
            has_controls: true,
            title: lesson.title,
            board: lesson.steps[0].board.clone(),
            steps: lesson.steps,
            step: 0,
            histories: lesson.figures.into_iter().map(History::new).collect(),
            chosen: None,
            node: None,
            menu: None,
            lessons: Vec::new(),
            pointer: Pointer::default(),
            camera: None,
            spun: 0.0,
            rotation: Rotation::default(),
            rested: 0.0,
            has_finished: false,
        };
        classroom.settle();
        classroom
    }

    /// Fills the menu of lessons, with names and titles.
    pub fn offer(&mut self, lessons: Vec<(String, String)>) {
        self.lessons = lessons;
    }

    pub fn figure(&self) -> &Figure {
        &self.history().figure
    }

    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    pub fn is_playing(&self) -> bool {
        self.board.playing
    }

    pub fn set_t(&mut self, t: f64) {
        self.spun += (t - self.board.t) * PLAY_SECONDS;
        self.board.t = t;
        self.board.playing = false;
    }

    pub fn go_to(&mut self, step: usize) {
        if self.steps[step].figure != self.steps[self.step].figure {
            self.camera = None;
            self.chosen = None;
            self.spun = 0.0;
            self.rotation = Rotation::default();
        }
        self.step = step;
        self.board = self.steps[step].board.clone();
        self.node = None;
        self.has_finished = false;
        self.pointer.let_go();
        self.settle();
    }

    pub fn advance(&mut self, seconds: f64) {
        if !self.board.playing {
            return;
        }
        self.spun += 1.5 * seconds;
        self.board.t = (self.board.t + seconds / PLAY_SECONDS).min(1.0);
        self.rested = if self.board.t < 1.0 { 0.0 } else { self.rested + seconds };
        if self.rested >= REST_SECONDS && !self.pointer.is_holding() {
            self.board.t = 0.0;
            self.choose_curve(1);
        }
    }

    /// Takes input that came `now` seconds after some start.
    pub fn handle(&mut self, input: Input, now: f64) -> Option<Errand> {
        let Input::Key(press) = input else { return self.point(&input, now) };
        match (self.menu, press.key) {
            (Some((menu, row)), Key::Up | Key::Down) => {
                self.menu = Some((
                    menu,
                    cycled(
                        row,
                        if press.key == Key::Up { -1 } else { 1 },
                        self.menu_rows(menu).len(),
                    ),
                ));
            }
            (Some((menu, row)), Key::Enter) => {
                return self.run(self.menu_rows(menu).get(row)?.command);
            }
            (Some(_), Key::Escape) => self.menu = None,
            (None, Key::Escape) if self.chosen.is_some() || self.node.is_some() => {
                self.chosen = None;
                self.node = None;
            }
            _ => {
                // A key held down goes on with the step of history that it began.
                if !press.repeat && press.key != Key::Other {
                    self.history_mut().commit();
                }
                return Command::of(press)
                    .map_or(Some(Errand::Key(press)), |command| self.run(command));
            }
        }
        None
    }

    /// The present state, as a lesson of one step.
    pub fn snapshot(&self) -> Lesson {
        let t = if self.board.playing { self.board.shown_t() } else { self.board.t };
        let title = match (self.title.as_str(), self.steps.len()) {
            ("", _) => self.description(),
            (title, 1) => title.to_owned(),
            (title, _) => format!("{title}: step {}", self.step + 1),
        };
        Lesson {
            sources: Vec::new(),
            title,
            figures: vec![self.figure().clone()],
            steps: vec![Step { figure: 0, board: Board { t, ..self.board.clone() } }],
        }
    }

    pub fn mark_saved(&mut self) {
        self.history_mut().mark_saved();
    }

    /// A lesson with a step for each figure that has unsaved edits, if any has.
    pub fn unsaved(&self) -> Option<Lesson> {
        let mut lesson = Lesson {
            sources: Vec::new(),
            title: self.title.clone(),
            figures: Vec::new(),
            steps: Vec::new(),
        };
        let present = Step { figure: self.steps[self.step].figure, board: self.board.clone() };
        let one_for_each = self
            .steps
            .chunk_by(|a, b| a.figure == b.figure)
            .map(|run| if run[0].figure == present.figure { &present } else { &run[0] });
        for step in one_for_each.filter(|step| !self.histories[step.figure].is_saved()) {
            let figure = self.histories[step.figure].figure.clone();
            let board = Board {
                in_hand: step.board.in_hand.min(figure.curves.len() - 1),
                playing: false,
                ..step.board.clone()
            };
            lesson.steps.push(Step { figure: lesson.figures.len(), board });
            lesson.figures.push(figure);
        }
        (!lesson.steps.is_empty()).then_some(lesson)
    }

    pub(super) fn history(&self) -> &History {
        &self.histories[self.steps[self.step].figure]
    }

    pub(super) fn history_mut(&mut self) -> &mut History {
        &mut self.histories[self.steps[self.step].figure]
    }

    /// The curve in hand.
    pub(super) fn curve(&self) -> &Bezier<Weighted> {
        self.figure().shape(self.board.in_hand)
    }

    pub(super) fn run(&mut self, command: Command) -> Option<Errand> {
        let degree = self.curve().degree();
        let in_hand = self.board.in_hand;
        let is_in_space = self.figure().space.is_some();
        if is_in_space && !command.suits_space() {
            return Some(Errand::Say(
                "That is for curves in the plane. This one can be turned, by dragging",
            ));
        }
        let mut outcome = Ok(());
        match command {
            Command::Play => {
                self.board.playing = !self.board.playing;
                self.board.t = self.board.shown_t();
            }
            Command::Scrub(change) => self.slide(Slider::T, self.board.t + change),
            Command::Reveal(step) => {
                self.board.layers = stepped_up_to(self.board.layers, step, degree);
            }
            Command::Halve(step) => {
                self.board.level = stepped_up_to(
                    self.board.level,
                    step,
                    subdivision::depth(self.curve(), self.tolerance()),
                );
                self.board.views.insert(View::Subdivision);
            }
            Command::Step(step) => match self.step.checked_add_signed(step) {
                Some(step) if step < self.steps.len() => self.go_to(step),
                Some(_) => return self.finish(),
                None => {}
            },
            Command::ChoosePoint(step) => self.choose_point(step),
            Command::ChooseCurve(step) => self.choose_curve(step),
            Command::ChooseNode(step) => {
                self.node = Node::walk(self.node, step, degree);
                self.board.views.insert(View::Pyramid);
            }
            // A fine nudge, with Ctrl, is the keyboard's way through the fourth dimension.
            Command::Nudge(way) if is_in_space => {
                self.rotation.drag(way.normalised()? * 0.03, way.length() < 0.5);
            }
            Command::Nudge(way) => outcome = self.nudge(way),
            Command::Add => outcome = self.add_after_chosen(),
            Command::Remove => {
                let handle = self.handle_of(self.chosen.unwrap_or(degree));
                outcome = self.history_mut().figure.remove(handle);
            }
            Command::Elevate => outcome = self.history_mut().figure.elevate(in_hand),
            Command::Weigh(notches) => self.notch(Slider::Weight, notches, View::Weights),
            Command::Tolerate(notches) => self.notch(Slider::Tolerance, notches, View::Subdivision),
            Command::Undo => self.history_mut().undo(),
            Command::Redo => self.history_mut().redo(),
            Command::Toggle(view) => {
                _ = self.board.views.remove(&view) || self.board.views.insert(view);
            }
            Command::Open(menu) => {
                self.menu = self.menu.is_none_or(|(open, _)| open != menu).then_some((menu, 0));
            }
            Command::MoreRows => {
                self.menu = self.menu.map(|(menu, row)| {
                    (
                        menu,
                        Some((row / MENU_PAGE + 1) * MENU_PAGE)
                            .filter(|&row| row < self.lessons.len())
                            .unwrap_or(0),
                    )
                });
            }
            Command::OpenLesson(index) => {
                return Some(Errand::OpenLesson(self.lessons[index].0.clone()));
            }
            Command::SaveLesson => return Some(Errand::SaveLesson),
            Command::SaveDrawing => return Some(Errand::SaveDrawing),
            Command::Pass(key) => return Some(Errand::Key(key.into())),
        }
        if matches!(
            command,
            Command::Add | Command::Remove | Command::Elevate | Command::Undo | Command::Redo
        ) {
            // What the pointer held may be gone.
            self.pointer.let_go();
        }
        self.settle();
        outcome.err().map(Errand::Say)
    }

    /// Past the last step, a clicker is told so, and then goes on to the next lesson.
    fn finish(&mut self) -> Option<Errand> {
        let next = self.lessons.iter().skip_while(|(_, title)| *title != self.title).nth(1);
        match next {
            Some((name, _)) if std::mem::replace(&mut self.has_finished, true) => {
                Some(Errand::OpenLesson(name.clone()))
            }
            Some(_) => Some(Errand::Say("That was the last step. Once more opens the next lesson")),
            None => Some(Errand::Say("There is no further step. J lists the lessons")),
        }
    }

    /// Brings whatever names a part of the figure back within it.
    pub(super) fn settle(&mut self) {
        self.board.in_hand = self.board.in_hand.min(self.figure().curves.len() - 1);
        if self.figure().space.is_some() {
            self.board.views.retain(|view| view.suits_space());
        }
        let degree = self.curve().degree();
        self.chosen = self.chosen.map(|index| index.min(degree));
        self.node = self.node.filter(|node| node.depth + node.index <= degree);
    }
}

/// Steps a count that is `None` when it stands at `all`.
fn stepped_up_to(count: Option<usize>, step: isize, all: usize) -> Option<usize> {
    Some(count.map_or(all, |count| count.min(all)).saturating_add_signed(step))
        .filter(|&count| count < all)
}
