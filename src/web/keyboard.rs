//! A browser's key events, and which keys are the browser's own.

use crate::ui::input::{Key, KeyPress};

/// The parts of a `KeyboardEvent` that matter. AltGr counts as no modifier.
#[derive(Clone, Debug, Default, serde::Deserialize)]
pub struct BrowserKey {
    pub key: String,
    pub code: String,
    pub shift: bool,
    pub ctrl: bool,
    pub meta: bool,
    pub alt: bool,
    pub repeat: bool,
}

impl BrowserKey {
    /// The press, unless it is a shortcut of the browser's or the system's.
    pub fn press(&self) -> Option<KeyPress> {
        let mut letters = self.key.chars();
        let text = letters.next().filter(|_| letters.next().is_none());
        let key = match (self.key.as_str(), text) {
            (_, Some(letter)) => Key::Char(self.shortcut(letter)),
            ("ArrowLeft", _) => Key::Left,
            ("ArrowRight", _) => Key::Right,
            ("ArrowUp", _) => Key::Up,
            ("ArrowDown", _) => Key::Down,
            ("PageUp", _) => Key::PageUp,
            ("PageDown", _) => Key::PageDown,
            ("Home", _) => Key::Home,
            ("End", _) => Key::End,
            ("Tab", _) => Key::Tab,
            ("Enter", _) => Key::Enter,
            ("Insert", _) => Key::Insert,
            ("Delete", _) => Key::Delete,
            ("Backspace", _) => Key::Backspace,
            ("Escape", _) => Key::Escape,
            _ => return None,
        };
        // Many Mac keyboards need Option for the brackets.
        let is_system_key = (self.alt && !matches!(key, Key::Char('[' | ']')))
            || (self.meta && key != Key::Char('z'));
        let press = KeyPress {
            key,
            shift: self.shift,
            ctrl: self.ctrl || self.meta,
            repeat: self.repeat,
            text,
        };
        (!is_system_key && is_free(press)).then_some(press)
    }

    /// In a layout with no Latin letters, a shortcut goes by the key's place.
    fn shortcut(&self, letter: char) -> char {
        let place = self.code.strip_prefix("Key").and_then(|name| name.chars().next());
        let is_foreign = letter.is_alphabetic() && letter > '\u{24f}';
        place.filter(|_| is_foreign).unwrap_or(letter).to_ascii_lowercase()
    }
}

/// Whether browsers leave this press to the page.
pub fn is_free(press: KeyPress) -> bool {
    match press.key {
        Key::F1 | Key::F5 | Key::F11 => false,
        Key::Char('z' | 'y') | Key::Left | Key::Right | Key::Up | Key::Down => true,
        _ => !press.ctrl,
    }
}
