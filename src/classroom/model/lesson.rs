//! A lesson: a few steps, each a figure and its views.

use std::path::PathBuf;

use super::figure::Figure;
use super::view_state::ViewState;
use crate::curve::{Bezier, Weighted, xy};

/// A title and a sequence of steps. There is at least one step.
#[derive(Clone, Debug, PartialEq)]
pub struct Lesson {
    pub title: String,
    /// The figures, which steps may share so that an edit in one step lasts into the next.
    pub figures: Vec<Figure>,
    pub steps: Vec<Step>,
    /// The files that the lesson's drawings were read from.
    pub sources: Vec<PathBuf>,
    /// Warnings for the user from reading the lesson.
    pub remarks: Vec<String>,
    pub origin: Origin,
}

/// Where a lesson came from. A lesson made from a bare figure has neither name nor path.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Origin {
    /// The lesson's name in the library.
    pub name: Option<String>,
    pub path: Option<PathBuf>,
}

/// One step of a lesson: the index of a figure, and how that figure is shown.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub figure: usize,
    pub view_state: ViewState,
}

impl Lesson {
    /// A lesson that comes from no file.
    pub fn new(title: String, figures: Vec<Figure>, steps: Vec<Step>) -> Self {
        let origin = Origin::default();
        Self { title, figures, steps, sources: Vec::new(), remarks: Vec::new(), origin }
    }

    /// The lesson with every figure's `y_up` set to this value, if a value is given.
    pub fn with_y_up(mut self, y_up: Option<bool>) -> Self {
        for figure in &mut self.figures {
            figure.y_up = y_up.unwrap_or(figure.y_up);
        }
        self
    }

    /// Whether both lessons show the same, wherever each came from.
    pub fn has_contents_of(&self, other: &Self) -> bool {
        self.title == other.title && self.steps == other.steps && self.figures == other.figures
    }

    /// The cubic that the classroom opens on by default.
    pub fn cubic() -> Figure {
        let points = [xy(10.0, 10.0), xy(38.0, 98.0), xy(128.0, 102.0), xy(156.0, 16.0)];
        Figure { y_up: true, ..Bezier::<Weighted>::from(Bezier::from_points(points)).into() }
    }
}

/// A section of the menu of lessons.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LessonGroup {
    FirstCourse,
    FurtherTopics,
    Own,
    Autosaved,
}

/// A lesson as the menu lists it.
#[derive(Clone, Debug)]
pub struct LessonTitle {
    pub name: String,
    pub title: String,
    pub group: LessonGroup,
    /// How many of the lesson's problems have been solved, and how many it has, once one is solved.
    pub progress: Option<[usize; 2]>,
}

impl LessonGroup {
    /// The group's heading in the menu.
    pub fn heading(self) -> &'static str {
        match self {
            Self::FirstCourse => "A first course",
            Self::FurtherTopics => "Further topics",
            Self::Own => "Your lessons",
            Self::Autosaved => "Unsaved edits",
        }
    }
}
