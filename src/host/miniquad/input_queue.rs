//! Translating miniquad's key events into our input.

use macroquad::miniquad::{KeyCode, KeyMods, MouseButton};

use crate::host::held_keys::HeldKeys;
use crate::ui::input::{Button, Input, Key, KeyPress};

/// Every event since the last frame, in order.
#[derive(Default)]
pub struct InputQueue {
    inputs: Vec<Input>,
    /// The indices of the inputs that are letters known only by their key's code.
    guesses: Vec<usize>,
    has_typed: bool,
    /// The keys seen to go down since the window last got the focus, and not seen to come up.
    held: HeldKeys,
    /// Whether the last event was a character.
    follows_character: bool,
}

impl InputQueue {
    /// What has happened since the last call.
    pub fn take(&mut self) -> Vec<Input> {
        // A key's code may be its position on a US keyboard, so what was typed is believed first.
        if self.has_typed {
            for &guess in &self.guesses {
                self.inputs[guess] = Input::Key(Key::Other.into());
            }
        }
        self.guesses.clear();
        self.has_typed = false;
        std::mem::take(&mut self.inputs)
    }

    /// Adds an event that needs no translating.
    pub fn push(&mut self, input: Input) {
        self.inputs.push(input);
    }

    /// Forgets which keys are down: they may come up while another window has the focus.
    pub fn lose_focus(&mut self) {
        self.held = HeldKeys::default();
        self.inputs.push(Input::Shift(false));
    }

    /// Takes a key going down, or repeating.
    pub fn key_down(&mut self, code: KeyCode, mods: KeyMods, repeat: bool) {
        // miniquad counts a key as held for as long as it has not seen it come up.
        let repeat = !self.held.press(code as u32) && repeat;
        // On X11 a key's character comes just before it, and needs the same correction.
        if self.follows_character
            && let Some(Input::Key(typed)) = self.inputs.last_mut()
        {
            typed.repeat = repeat;
        }
        self.follows_character = false;
        self.shift(code, true);
        let key = match named_key(code) {
            Some(key) => key,
            // A letter's code is its capital. It serves where nothing is typed, as with Ctrl.
            None => match u8::try_from(code as u16) {
                Ok(capital @ b'A'..=b'Z') => {
                    self.guesses.push(self.inputs.len());
                    Key::Char(capital.to_ascii_lowercase().into())
                }
                _ => Key::Other,
            },
        };
        self.key(key, (code == KeyCode::Space).then_some(' '), mods, repeat);
    }

    /// Takes a key coming up.
    pub fn key_up(&mut self, code: KeyCode) {
        self.inputs.extend(self.held.release(code as u32));
        self.shift(code, false);
    }

    /// Takes the character that a key types, and the shortcut that it stands for.
    pub fn character(&mut self, typed: char, shortcut: Option<char>, mods: KeyMods, repeat: bool) {
        let key = match shortcut.filter(char::is_ascii_graphic) {
            Some(shortcut) => Key::Char(shortcut.to_ascii_lowercase()),
            // Space and the like are known by their codes. macOS gives arrows as private characters.
            None if typed.is_ascii() || matches!(typed, '\u{e000}'..='\u{f8ff}') => return,
            None => Key::Other,
        };
        self.has_typed = true;
        self.follows_character = true;
        self.key(key, Some(typed), mods, repeat);
    }

    fn shift(&mut self, code: KeyCode, is_down: bool) {
        if matches!(code, KeyCode::LeftShift | KeyCode::RightShift) {
            self.inputs.push(Input::Shift(is_down));
        }
    }

    fn key(&mut self, key: Key, text: Option<char>, mods: KeyMods, repeat: bool) {
        let ctrl = mods.ctrl || mods.logo;
        self.inputs.push(Input::Key(KeyPress { key, shift: mods.shift, ctrl, repeat, text }));
    }
}

fn named_key(code: KeyCode) -> Option<Key> {
    Some(match code {
        KeyCode::Space => Key::Char(' '),
        KeyCode::Left => Key::Left,
        KeyCode::Right => Key::Right,
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::PageUp => Key::PageUp,
        KeyCode::PageDown => Key::PageDown,
        KeyCode::Home => Key::Home,
        KeyCode::End => Key::End,
        KeyCode::Tab => Key::Tab,
        KeyCode::Insert => Key::Insert,
        KeyCode::Enter | KeyCode::KpEnter => Key::Enter,
        KeyCode::Delete => Key::Delete,
        KeyCode::Backspace => Key::Backspace,
        KeyCode::Escape => Key::Escape,
        KeyCode::F1 => Key::F1,
        KeyCode::F5 => Key::F5,
        KeyCode::F11 => Key::F11,
        _ => return None,
    })
}

/// Our name for one of miniquad's buttons.
pub fn button(button: MouseButton) -> Button {
    match button {
        MouseButton::Left => Button::Left,
        MouseButton::Right => Button::Right,
        _ => Button::Other,
    }
}
