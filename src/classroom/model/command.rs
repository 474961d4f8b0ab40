//! What a key or a button can do in the classroom.

use super::figure::PointId;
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
    /// A title, or the caption of a step to add to a lesson.
    Save,
}

/// How smooth a joint is. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Continuity {
    C0,
    G1,
    C1,
    C2,
}

/// One action. Each `isize` is a number of steps on, or back.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    PlayOrPause,
    /// Changes t by this much.
    Scrub(f64),
    RevealLayers(isize),
    ChangeStep(isize),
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
    /// Adds a curve that goes on from the selected one.
    ContinueCurve,
    /// Adds a curve that crosses it.
    CrossCurve,
    Join(Continuity),
    ChangeKnots(isize),
    NextTablePage,
    NextPanelPage,
    /// Multiplies the scale.
    Zoom(f64),
    ZoomToFit,
    FlipY,
    /// Opens a field to type in.
    Ask(Question),
    /// Opens that for the selected point, or else for t.
    AskSelected,
    /// By its index among the places to save to.
    ChooseDestination(usize),
    AcceptPrompt,
    CancelPrompt,
    /// Raises subdivision's tolerance if that is showing, and otherwise blanks the screen.
    FullStop,
    Undo,
    Redo,
    ToggleView(ViewName),
    ToggleMenu(MenuKind),
    NextMenuPage,
    /// By its index in the menu.
    OpenLesson(usize),
    SaveDrawing,
    ToggleHelp,
    Leave,
}

impl Command {
    /// Whether it is one of an open field's own buttons.
    pub fn belongs_to_prompt(self) -> bool {
        matches!(self, Self::AcceptPrompt | Self::CancelPrompt | Self::ChooseDestination(_))
    }

    /// Whether it can add or remove control points.
    pub fn changes_points(self) -> bool {
        matches!(
            self,
            Self::AddPoint
                | Self::RemovePoint
                | Self::Elevate
                | Self::ContinueCurve
                | Self::CrossCurve
                | Self::Undo
                | Self::Redo
        )
    }
}
