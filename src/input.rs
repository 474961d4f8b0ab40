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
