//! Translating macroquad's events into our input.

use macroquad::input::utils::{register_input_subscriber, repeat_all_miniquad_input};
use macroquad::miniquad::{EventHandler, KeyCode, KeyMods, MouseButton};

use crate::curve::xy;
use crate::desktop::WindowHandle;
use crate::input::{Button, Input, Key, KeyPress};

/// Every event in order. Asking for the state once a frame would lose quick clicks.
pub struct InputQueue {
    subscriber: usize,
    inputs: Vec<Input>,
    /// Which of them are letters known only by their key's code, and whether anything was typed.
    guesses: Vec<usize>,
    has_typed: bool,
}

impl InputQueue {
    /// Subscribes to macroquad's events.
    pub fn new() -> Self {
        Self {
            subscriber: register_input_subscriber(),
            inputs: Vec::new(),
            guesses: Vec::new(),
            has_typed: false,
        }
    }

    /// What has happened since the last call.
    ///
    /// With `whole_desktop`, the pointer's moves are those on the desktop, where that can be known.
    pub fn take(&mut self, handle: &WindowHandle, whole_desktop: bool) -> Vec<Input> {
        repeat_all_miniquad_input(self, self.subscriber);
        // A key's code may be its place on a US keyboard, so what was typed is believed first.
        let guesses = std::mem::take(&mut self.guesses);
        let has_typed = std::mem::take(&mut self.has_typed);
        if has_typed {
            for guess in guesses {
                self.inputs[guess] = Input::Key(Key::Other.into());
            }
        }
        // macroquad keeps typed characters until somebody asks for them.
        macroquad::input::clear_input_queue();
        let mut dropped = handle.take_dropped();
        dropped
            .extend(macroquad::input::get_dropped_files().into_iter().filter_map(|file| file.path));
        if !dropped.is_empty() {
            self.inputs.push(Input::Drop(dropped));
        }
        if whole_desktop && let Some(position) = handle.pointer() {
            self.inputs.retain(|input| !matches!(input, Input::Move(_)));
            self.inputs.push(Input::Move(position));
        }
        std::mem::take(&mut self.inputs)
    }

    fn shift(&mut self, code: KeyCode, is_down: bool) {
        if matches!(code, KeyCode::LeftShift | KeyCode::RightShift) {
            self.inputs.push(Input::Shift(is_down));
        }
    }

    fn key(&mut self, key: Key, mods: KeyMods, repeat: bool) {
        self.inputs.push(Input::Key(KeyPress {
            key,
            shift: mods.shift,
            ctrl: mods.ctrl || mods.logo,
            repeat,
        }));
    }
}

impl EventHandler for InputQueue {
    fn update(&mut self) {}

    fn draw(&mut self) {}

    fn key_down_event(&mut self, code: KeyCode, mods: KeyMods, repeat: bool) {
        self.shift(code, true);
        let key = match code {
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
            KeyCode::Delete | KeyCode::Backspace => Key::Delete,
            KeyCode::Escape => Key::Escape,
            KeyCode::F1 => Key::F1,
            KeyCode::F11 => Key::F11,
            // A letter's code is its capital. It serves where the layout types no Latin letters.
            _ => match u8::try_from(code as u16) {
                Ok(capital @ b'A'..=b'Z') => {
                    self.guesses.push(self.inputs.len());
                    Key::Char(capital.to_ascii_lowercase().into())
                }
                _ => Key::Other,
            },
        };
        self.key(key, mods, repeat);
    }

    fn key_up_event(&mut self, code: KeyCode, _: KeyMods) {
        self.shift(code, false);
    }

    fn char_event(&mut self, typed: char, mods: KeyMods, repeat: bool) {
        // Windows reports AltGr as Ctrl and Alt, and Ctrl with a letter as its number in the alphabet.
        let mods = KeyMods { ctrl: mods.ctrl && !mods.alt, ..mods };
        let typed = match u8::try_from(typed) {
            Ok(number @ 1..=26) if mods.ctrl && !matches!(number, 8 | 9 | 13) => {
                (b'a' + number - 1).into()
            }
            _ => typed.to_ascii_lowercase(),
        };
        if typed.is_ascii_graphic() {
            self.has_typed = true;
            self.key(Key::Char(typed), mods, repeat);
        }
    }

    fn mouse_motion_event(&mut self, x: f32, y: f32) {
        self.inputs.push(Input::Move(xy(x.into(), y.into())));
    }

    fn mouse_button_down_event(&mut self, button: MouseButton, x: f32, y: f32) {
        let button = match button {
            MouseButton::Left => Button::Left,
            MouseButton::Right => Button::Right,
            _ => Button::Other,
        };
        self.inputs.push(Input::Press(button, xy(x.into(), y.into())));
    }

    /// Sideways turns are left out: they are how the desktop's watcher asks for a frame.
    fn mouse_wheel_event(&mut self, _: f32, up: f32) {
        if up != 0.0 {
            self.inputs.push(Input::Wheel);
        }
    }

    fn mouse_button_up_event(&mut self, _: MouseButton, _: f32, _: f32) {
        // macroquad also calls this when the pointer comes back into the window in mid-drag.
        if !macroquad::input::is_mouse_button_down(MouseButton::Left) {
            self.inputs.push(Input::Release);
        }
    }
}
