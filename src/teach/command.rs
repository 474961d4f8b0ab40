//! What can be done in the classroom, and the keys that do it.

use super::board::View;
use crate::curve::{Point, xy};
use crate::input::{Key, KeyPress};

/// The table that the help shows. A test holds the manual to it.
pub const HELP: &[(&str, &str)] = &[
    ("drag", "move a point"),
    ("double-click, Insert, I", "add a point"),
    ("right-click, Delete", "remove a point"),
    ("Tab, Shift+Tab", "choose a point"),
    ("Shift+arrows", "move it, finely with Ctrl"),
    ("[ ]", "its weight"),
    ("Ctrl+Z, Ctrl+Y", "undo, redo"),
    ("Space", "play or pause"),
    ("← →, Home, End", "scrub t"),
    ("↑ ↓", "hide or reveal a layer"),
    ("Ctrl+← →", "another curve of a drawing"),
    ("V", "views, each with its own key"),
    ("Y, Shift+Y", "walk through the pyramid"),
    ("Shift+U", "raise the degree"),
    ("- +", "subdivision's level"),
    (", .", "subdivision's tolerance"),
    ("J", "lessons"),
    ("PageDown, PageUp", "next or previous step"),
    ("Ctrl+S", "save as a lesson, with Shift as .bezier"),
    ("S, T, F", "save a PNG, theme, fullscreen"),
    ("E", "go to the show"),
    ("Esc, Q", "quit, keeping any edits"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Menu {
    Views,
    Lessons,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    Play,
    Scrub(f64),
    /// Each of these five goes so many steps on, or back.
    Reveal(isize),
    Step(isize),
    ChoosePoint(isize),
    ChooseCurve(isize),
    ChooseNode(isize),
    /// By this many ems on screen.
    Nudge(Point),
    Add,
    Remove,
    Elevate,
    /// Each of these three goes so many notches up, or down.
    Weigh(f64),
    Tolerate(f64),
    Halve(isize),
    Undo,
    Redo,
    Toggle(View),
    Open(Menu),
    /// Turns the page of a long menu.
    MoreRows,
    OpenLesson(usize),
    SaveLesson,
    SaveDrawing,
    /// What the classroom leaves to the window, by the key that asks for it.
    Pass(Key),
}

impl Command {
    /// Whether it can be done to a curve in space.
    pub fn suits_space(self) -> bool {
        match self {
            Self::Toggle(view) => view.suits_space(),
            _ => !matches!(
                self,
                Self::Add
                    | Self::Remove
                    | Self::Elevate
                    | Self::Weigh(_)
                    | Self::Tolerate(_)
                    | Self::Halve(_)
            ),
        }
    }

    pub fn of(KeyPress { key, shift, ctrl, repeat }: KeyPress) -> Option<Self> {
        let way = if shift { -1 } else { 1 };
        let nudge = |x, y| Self::Nudge(xy(x, y) * if ctrl { 0.1 } else { 0.8 });
        Some(match (key, shift, ctrl) {
            (Key::Left, true, _) => nudge(-1.0, 0.0),
            (Key::Right, true, _) => nudge(1.0, 0.0),
            (Key::Up, true, _) => nudge(0.0, -1.0),
            (Key::Down, true, _) => nudge(0.0, 1.0),
            (Key::Left, _, true) => Self::ChooseCurve(-1),
            (Key::Right, _, true) => Self::ChooseCurve(1),
            (Key::Left, ..) => Self::Scrub(-0.01),
            (Key::Right, ..) => Self::Scrub(0.01),
            (Key::Tab, ..) => Self::ChoosePoint(way),
            (Key::Char('z'), false, true) => Self::Undo,
            (Key::Char('z' | 'y'), _, true) => Self::Redo,
            (Key::Char('y'), ..) => Self::ChooseNode(way),
            (Key::Char('['), ..) => Self::Weigh(-1.0),
            (Key::Char(']'), ..) => Self::Weigh(1.0),
            (Key::Char(','), ..) => Self::Tolerate(-1.0),
            (Key::Char('.'), ..) => Self::Tolerate(1.0),
            // Held down, the rest would run away.
            _ if repeat => return None,
            (Key::Char('s'), _, true) => {
                if shift {
                    Self::SaveDrawing
                } else {
                    Self::SaveLesson
                }
            }
            (_, _, true) => return None,
            (Key::Home, ..) => Self::Scrub(-1.0),
            (Key::End, ..) => Self::Scrub(1.0),
            (Key::Up, ..) => Self::Reveal(-1),
            (Key::Down, ..) => Self::Reveal(1),
            (Key::PageUp, ..) => Self::Step(-1),
            (Key::PageDown, ..) => Self::Step(1),
            (Key::Insert | Key::Char('i'), ..) => Self::Add,
            (Key::Delete, ..) => Self::Remove,
            (Key::Char(' '), ..) => Self::Play,
            (Key::Char('u'), true, _) => Self::Elevate,
            (Key::Char('-'), ..) => Self::Halve(-1),
            (Key::Char('+' | '='), ..) => Self::Halve(1),
            (Key::Char('v'), ..) => Self::Open(Menu::Views),
            (Key::Char('j'), ..) => Self::Open(Menu::Lessons),
            _ => Self::Toggle(View::ALL.iter().find(|(_, letter, _)| key == Key::Char(*letter))?.0),
        })
    }
}
