//! Input events, independent of any window system.

use std::path::PathBuf;

use crate::curve::Point;

const DOUBLE_CLICK_SECONDS: f64 = 0.45;

/// One event from the keyboard, the mouse or the desktop.
#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Key(KeyPress),
    /// The last of the keys that were down has come up.
    KeysUp,
    /// The pointer moved to this position.
    Move(Point),
    /// The pointer has left the window.
    Leave,
    Press(Button, Point),
    Release,
    /// The wheel turned this many notches away from the user. A sideways turn counts as 0.
    Wheel(f64),
    /// Shift went down, or up.
    Shift(bool),
    /// Files or folders were dropped on the window.
    Drop(Vec<PathBuf>),
}

/// A key, with its modifiers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KeyPress {
    pub key: Key,
    pub shift: bool,
    /// Ctrl, or Command on a Mac.
    pub ctrl: bool,
    /// Whether the press is an auto-repeat, from holding the key down.
    pub repeat: bool,
    /// The character that the key types, in any script and either case.
    pub text: Option<char>,
}

/// A key, named by its character or its function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// A key that types a character. Letters are in lower case.
    Char(char),
    Left,
    Right,
    Up,
    Down,
    PageUp,
    PageDown,
    Home,
    End,
    Tab,
    Enter,
    Insert,
    Delete,
    Backspace,
    Escape,
    F1,
    F5,
    F11,
    Other,
}

/// A button of the mouse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Button {
    Left,
    Right,
    Other,
}

impl From<Key> for KeyPress {
    fn from(key: Key) -> Self {
        let text = if let Key::Char(character) = key { Some(character) } else { None };
        Self { key, shift: false, ctrl: false, repeat: false, text }
    }
}

#[cfg(test)]
impl From<Key> for Input {
    fn from(key: Key) -> Self {
        Self::Key(key.into())
    }
}

/// Follows the mouse, to tell how far it is being dragged.
#[derive(Clone, Copy, Debug, Default)]
pub struct DragTracker {
    last_position: Option<Point>,
    shift: bool,
}

impl DragTracker {
    /// If this input continues a drag, returns the movement in pixels and whether Shift is down.
    pub fn follow(&mut self, input: &Input) -> Option<(Point, bool)> {
        match *input {
            Input::Press(Button::Left, position) => self.last_position = Some(position),
            Input::Release => self.last_position = None,
            Input::Shift(is_down) => self.shift = is_down,
            Input::Move(position) => {
                let last = self.last_position?;
                self.last_position = Some(position);
                return Some((position - last, self.shift));
            }
            _ => {}
        }
        None
    }
}

/// Tells a double-click from two single ones.
#[derive(Clone, Copy, Debug, Default)]
pub struct ClickTracker {
    /// When and where the last single click was.
    last: Option<(f64, Point)>,
}

impl ClickTracker {
    /// Whether a click would soon follow a single one within `reach` pixels.
    pub fn follows(&self, position: Point, now: f64, reach: f64) -> bool {
        self.last.is_some_and(|(then, there)| {
            now - then <= DOUBLE_CLICK_SECONDS && there.distance(position) <= reach
        })
    }

    /// Notes a click, and returns whether it is the second of a double-click.
    pub fn is_double(&mut self, position: Point, now: f64, reach: f64) -> bool {
        let is_double = self.follows(position, now, reach);
        self.last = (!is_double).then_some((now, position));
        is_double
    }
}

/// Keeps the second click of a double-click from a control that the first click has put there.
pub struct ClickGuard<Controls> {
    clicks: ClickTracker,
    /// The controls that were on screen at the last click.
    controls: Option<Controls>,
}

impl<Controls> Default for ClickGuard<Controls> {
    fn default() -> Self {
        Self { clicks: ClickTracker::default(), controls: None }
    }
}

impl<Controls: Copy + PartialEq> ClickGuard<Controls> {
    /// Notes a click on these controls, and returns whether it was aimed at others that have gone.
    pub fn is_stray(&mut self, position: Point, now: f64, reach: f64, controls: Controls) -> bool {
        let have_changed = self.controls.replace(controls) != Some(controls);
        self.clicks.is_double(position, now, reach) && have_changed
    }
}
