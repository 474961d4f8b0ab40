//! Turning Wayland's key codes into key presses, with libxkbcommon, and repeating a held key.

use std::ffi::CStr;
use std::fs::File;
use std::os::unix::fs::FileExt;
use std::time::{Duration, Instant};

use smithay_client_toolkit::reexports::client::WEnum;
use smithay_client_toolkit::reexports::client::protocol::wl_keyboard::{Event, KeyState};
use xkbcommon_dl::{
    XkbCommon, xkb_context_flags, xkb_keymap_compile_flags, xkb_keymap_format, xkb_state,
    xkb_state_component,
};
use xkeysym::Keysym;

use crate::host::held_keys::HeldKeys;
use crate::host::keyboard_layout::{self, KEY_A};
use crate::host::linux::media_keys::is_media_key;
use crate::ui::input::{Input, Key, KeyPress};

/// xkb's key codes are Linux's plus this.
const KEY_CODE_OFFSET: u32 = 8;

/// The state of a seat's keyboard.
#[derive(Default)]
pub struct Keyboard {
    layout: Option<XkbState>,
    /// The delay before a held key repeats, and the interval after that, unless it never does.
    repeat: Option<(Duration, Duration)>,
    /// The code of the key that is held, and when it next repeats.
    held: Option<(u32, Instant)>,
    down: HeldKeys,
}

impl Keyboard {
    /// Takes one of the keyboard's events. Keys that were down before the focus came do not count.
    pub fn handle(&mut self, event: Event) -> Option<Input> {
        match event {
            Event::Keymap { fd, size, .. } => self.layout = XkbState::read(&File::from(fd), size),
            Event::RepeatInfo { rate, delay } => {
                self.repeat = (rate > 0).then(|| {
                    (Duration::from_millis(delay as u64), Duration::from_secs(1) / rate as u32)
                });
            }
            Event::Modifiers { mods_depressed, mods_latched, mods_locked, group, .. } => {
                let layout = self.layout.as_mut()?;
                layout.update([mods_depressed, mods_latched, mods_locked], group);
                return Some(Input::Shift(layout.is_down(c"Shift")));
            }
            Event::Key { key, .. } if self.is_media_key(key) => {}
            // From version 10 of the seat, a compositor may repeat keys itself.
            Event::Key { key, state: WEnum::Value(KeyState::Repeated), .. } => {
                return Some(Input::Key(KeyPress { repeat: true, ..self.press(key) }));
            }
            Event::Key { key, state: WEnum::Value(KeyState::Pressed), .. } => {
                self.down.press(key);
                let press = self.press(key);
                if press.key != Key::Other {
                    self.held = self.repeat.map(|(delay, _)| (key, Instant::now() + delay));
                }
                return Some(Input::Key(press));
            }
            Event::Key { key, .. } => {
                self.held.take_if(|(held, _)| *held == key);
                return self.down.release(key);
            }
            Event::Leave { .. } => (self.held, self.down) = Default::default(),
            _ => {}
        }
        None
    }

    /// When a held key next repeats.
    pub fn next_repeat(&self) -> Option<Instant> {
        self.held.map(|(_, due)| due)
    }

    /// The held key once more, if that is due.
    pub fn take_repeat(&mut self, now: Instant) -> Option<Input> {
        let (key, _) = self.held.take_if(|(_, due)| *due <= now)?;
        self.held = self.repeat.map(|(_, interval)| (key, now + interval));
        Some(Input::Key(KeyPress { repeat: true, ..self.press(key) }))
    }

    fn is_media_key(&self, scan_code: u32) -> bool {
        self.layout.as_ref().is_some_and(|layout| is_media_key(layout.symbol(scan_code)))
    }

    fn press(&self, scan_code: u32) -> KeyPress {
        let Some(layout) = &self.layout else { return Key::Other.into() };
        let symbol = layout.symbol(scan_code);
        let is_latin = layout.symbol(KEY_A).key_char().is_none_or(|letter| letter.is_ascii());
        let typed =
            keyboard_layout::shortcut(symbol.key_char(), scan_code, is_latin).map(Key::Char);
        KeyPress {
            key: named_key(symbol).or(typed).unwrap_or(Key::Other),
            shift: layout.is_down(c"Shift"),
            ctrl: layout.is_down(c"Control") || layout.is_down(c"Mod4"),
            repeat: false,
            text: symbol.key_char(),
        }
    }
}

fn named_key(symbol: Keysym) -> Option<Key> {
    Some(match symbol {
        Keysym::Left => Key::Left,
        Keysym::Right => Key::Right,
        Keysym::Up => Key::Up,
        Keysym::Down => Key::Down,
        Keysym::Page_Up => Key::PageUp,
        Keysym::Page_Down => Key::PageDown,
        Keysym::Home => Key::Home,
        Keysym::End => Key::End,
        Keysym::Tab | Keysym::ISO_Left_Tab => Key::Tab,
        Keysym::Insert => Key::Insert,
        Keysym::Return | Keysym::KP_Enter => Key::Enter,
        Keysym::Delete => Key::Delete,
        Keysym::BackSpace => Key::Backspace,
        Keysym::Escape => Key::Escape,
        Keysym::F1 => Key::F1,
        Keysym::F5 => Key::F5,
        Keysym::F11 => Key::F11,
        _ => return None,
    })
}

/// A keymap, and which of its modifiers are down.
///
/// The library is loaded at run time, so that building needs no C package.
struct XkbState {
    library: &'static XkbCommon,
    /// Never null, and ours until it is dropped.
    state: *mut xkb_state,
}

impl XkbState {
    fn read(file: &File, size: u32) -> Option<Self> {
        let library = xkbcommon_dl::xkbcommon_option()?;
        // One byte more makes sure that the text ends in a zero.
        let mut text = vec![0; size as usize + 1];
        file.read_exact_at(&mut text[..size as usize], 0).ok()?;
        // SAFETY: the text is a C string. Each pointer is checked before it is used, and each
        // object keeps its own reference to the one that it was made from.
        unsafe {
            let context =
                (library.xkb_context_new)(xkb_context_flags::XKB_CONTEXT_NO_DEFAULT_INCLUDES);
            if context.is_null() {
                return None;
            }
            let keymap = (library.xkb_keymap_new_from_string)(
                context,
                text.as_ptr().cast(),
                xkb_keymap_format::XKB_KEYMAP_FORMAT_TEXT_V1,
                xkb_keymap_compile_flags::XKB_KEYMAP_COMPILE_NO_FLAGS,
            );
            (library.xkb_context_unref)(context);
            if keymap.is_null() {
                return None;
            }
            let state = (library.xkb_state_new)(keymap);
            (library.xkb_keymap_unref)(keymap);
            (!state.is_null()).then(|| Self { library, state })
        }
    }

    fn update(&mut self, [depressed, latched, locked]: [u32; 3], group: u32) {
        // SAFETY: the state is alive, and any masks are allowed.
        unsafe {
            (self.library.xkb_state_update_mask)(
                self.state, depressed, latched, locked, 0, 0, group,
            )
        };
    }

    fn symbol(&self, scan_code: u32) -> Keysym {
        // SAFETY: the state is alive, and an unknown code gives no symbol.
        Keysym::new(unsafe {
            (self.library.xkb_state_key_get_one_sym)(self.state, scan_code + KEY_CODE_OFFSET)
        })
    }

    fn is_down(&self, modifier: &CStr) -> bool {
        let effective = xkb_state_component::XKB_STATE_MODS_EFFECTIVE;
        // SAFETY: the state is alive, and the name is a C string.
        unsafe {
            (self.library.xkb_state_mod_name_is_active)(self.state, modifier.as_ptr(), effective)
                > 0
        }
    }
}

impl Drop for XkbState {
    fn drop(&mut self) {
        // SAFETY: this gives up our one reference.
        unsafe { (self.library.xkb_state_unref)(self.state) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_that_the_compositor_repeats_is_passed_on() {
        let mut keyboard = Keyboard::default();
        keyboard.handle(Event::RepeatInfo { rate: 0, delay: 0 });
        let inputs = [KeyState::Pressed, KeyState::Repeated, KeyState::Released].map(|state| {
            keyboard.handle(Event::Key { serial: 0, time: 0, key: 106, state: WEnum::Value(state) })
        });
        let repeat = Input::Key(KeyPress { repeat: true, ..Key::Other.into() });
        assert_eq!(inputs, [Key::Other.into(), repeat, Input::KeysUp].map(Some));
    }
}
