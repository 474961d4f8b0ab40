//! What a key or a button can do in the classroom.

use super::view_state::ViewName;
use crate::curve::Point;

/// The two menus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MenuKind {
    Views,
    Lessons,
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
    Undo,
    Redo,
    ToggleView(ViewName),
    ToggleMenu(MenuKind),
    NextMenuPage,
    /// By its index in the menu.
    OpenLesson(usize),
    SaveLesson,
    SaveDrawing,
    ToggleHelp,
    Leave,
}

impl Command {
    /// Whether it can add or remove control points.
    pub fn changes_points(self) -> bool {
        matches!(self, Self::AddPoint | Self::RemovePoint | Self::Elevate | Self::Undo | Self::Redo)
    }
}
