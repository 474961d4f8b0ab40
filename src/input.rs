//! What the user does, in terms that need no window.

use std::path::PathBuf;

use crate::curve::Point;

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Key(KeyPress),
    /// The pointer is now here.
    Move(Point),
    Press(Button, Point),
    Release,
    Wheel,
    /// Shift went down, or up.
    Shift(bool),
    /// Files or folders were dropped on the window.
    Drop(Vec<PathBuf>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KeyPress {
    pub key: Key,
    pub shift: bool,
    /// Ctrl, or Command on a Mac.
    pub ctrl: bool,
    /// Whether it comes from holding the key down.
    pub repeat: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// Letters are in lower case.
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
    /// Delete or Backspace.
    Delete,
    Escape,
    F1,
    F11,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Button {
    Left,
    Right,
    Other,
}

impl From<Key> for KeyPress {
    fn from(key: Key) -> Self {
        Self { key, shift: false, ctrl: false, repeat: false }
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
pub struct Dragging {
    held_at: Option<Point>,
    shift: bool,
}

impl Dragging {
    /// If this input carries on a drag: by how many pixels, and whether with Shift.
    pub fn follow(&mut self, input: &Input) -> Option<(Point, bool)> {
        match *input {
            Input::Press(Button::Left, place) => self.held_at = Some(place),
            Input::Release => self.held_at = None,
            Input::Shift(is_down) => self.shift = is_down,
            Input::Move(place) => {
                return Some((
                    place - std::mem::replace(self.held_at.as_mut()?, place),
                    self.shift,
                ));
            }
            _ => {}
        }
        None
    }
}
