//! The commands that keys and buttons give in the classroom.

use super::figure::PointId;
use super::problem::{Continuity, Quantity};
use super::view_state::ViewName;
use crate::curve::Point;

/// The two menus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MenuKind {
    Views,
    Lessons,
}

/// What a text field asks for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Question {
    Point(PointId),
    Weight(PointId),
    T,
    Knots,
    /// A pupil's answer.
    Answer(Quantity),
    /// The title of a new lesson, or the caption of a step to add to a lesson.
    Save,
}

/// One action. Each `isize` is a number of steps forward, or back if negative.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    PlayOrPause,
    /// Changes t by this much.
    Scrub(f64),
    RevealLayers(isize),
    ChangeStep(isize),
    /// Shows the step as its lesson has it. Undo brings any edits back.
    ResetStep,
    ToggleText,
    /// Answers with the statement at this index.
    ChooseStatement(usize),
    /// Offers the figure as the answer to a problem of moving points.
    CheckFigure,
    /// Asks for a hint, or after that for the working.
    Hint,
    AnotherProblem,
    SelectPoint(isize),
    SelectCurve(isize),
    SelectNode(isize),
    /// Moves the selected point, or turns a curve in space.
    Nudge {
        direction: Point,
        is_fine: bool,
    },
    AddPoint,
    RemovePoint,
    Elevate,
    ChangeWeight(isize),
    ChangeTolerance(isize),
    ChangeLevel(isize),
    /// Adds a curve that continues the selected curve.
    ContinueCurve,
    /// Adds a curve that crosses the selected curve.
    CrossCurve,
    Join(Continuity),
    /// Changes a B-spline's degree, and spaces its knots evenly.
    ChangeDegree(isize),
    InsertKnot,
    NextTablePage,
    NextPanelPage,
    /// Multiplies the camera's scale by this factor.
    Zoom(f64),
    ZoomToFit,
    FlipY,
    /// Opens a text field for this question.
    Ask(Question),
    /// Opens a text field for the selected point's coordinates, or else for the answer, or else for t.
    AskSelected,
    /// Chooses where to save, by index in the list of destinations.
    ChooseDestination(usize),
    AcceptPrompt,
    CancelPrompt,
    /// Raises the tolerance if the subdivision view is on, and otherwise blanks the screen.
    FullStop,
    Undo,
    Redo,
    ToggleView(ViewName),
    ToggleMenu(MenuKind),
    /// Shows the buttons that a phone folds away, or hides them.
    ToggleTools,
    NextMenuPage,
    /// Opens the lesson at this index in the menu.
    OpenLesson(usize),
    SaveDrawing,
    ToggleHelp,
    Leave,
}

impl Command {
    /// Whether the command comes from one of the open prompt's own buttons.
    pub fn belongs_to_prompt(self) -> bool {
        matches!(self, Self::AcceptPrompt | Self::CancelPrompt | Self::ChooseDestination(_))
    }

    /// Whether the command can add or remove control points.
    pub fn changes_points(self) -> bool {
        matches!(
            self,
            Self::AddPoint
                | Self::RemovePoint
                | Self::Elevate
                | Self::InsertKnot
                | Self::ContinueCurve
                | Self::CrossCurve
                | Self::ResetStep
                | Self::AnotherProblem
                | Self::Undo
                | Self::Redo
        )
    }
}
