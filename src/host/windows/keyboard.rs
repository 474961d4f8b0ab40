//! Translating key messages, in whatever layout is in use.

use windows_sys::Win32::Foundation::LPARAM;
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{
    GetKeyState, MAPVK_VSC_TO_VK, MapVirtualKeyW, ToUnicode, VIRTUAL_KEY, VK_BACK, VK_CONTROL,
    VK_DELETE, VK_DOWN, VK_END, VK_ESCAPE, VK_F1, VK_F5, VK_F11, VK_HOME, VK_INSERT, VK_LEFT,
    VK_MENU, VK_NEXT, VK_PRIOR, VK_RETURN, VK_RIGHT, VK_SHIFT, VK_TAB, VK_UP,
};

use crate::host::keyboard_layout::{self, KEY_A};
use crate::ui::input::{Key, KeyPress};

/// What a `WM_KEYDOWN` says.
pub fn key_press(code: VIRTUAL_KEY, details: LPARAM) -> KeyPress {
    const IS_EXTENDED: LPARAM = 1 << 24;
    const WAS_DOWN: LPARAM = 1 << 30;
    // The volume and media keys have the letters' scan codes, and differ only in that bit.
    let scan_code = if details & IS_EXTENDED == 0 { (details >> 16) as u32 & 0xff } else { 0 };
    let shift = is_down(VK_SHIFT);
    // AltGr comes as Ctrl and Alt.
    let alt_gr = is_down(VK_CONTROL) && is_down(VK_MENU);
    let mut text = None;
    let key = named_key(code).unwrap_or_else(|| {
        let mut modifiers = Vec::new();
        if shift {
            modifiers.push(VK_SHIFT);
        }
        if alt_gr {
            modifiers.extend([VK_CONTROL, VK_MENU]);
        }
        text = character(code.into(), scan_code, &modifiers);
        keyboard_layout::shortcut(text, scan_code, is_latin_layout()).map_or(Key::Other, Key::Char)
    });
    KeyPress {
        key,
        shift,
        ctrl: is_down(VK_CONTROL) && !alt_gr,
        repeat: details & WAS_DOWN != 0,
        text,
    }
}

fn is_down(key: VIRTUAL_KEY) -> bool {
    // SAFETY: the call takes no pointer.
    unsafe { GetKeyState(key.into()) < 0 }
}

fn is_latin_layout() -> bool {
    // SAFETY: the call takes no pointer.
    let code = unsafe { MapVirtualKeyW(KEY_A, MAPVK_VSC_TO_VK) };
    character(code, KEY_A, &[]).is_some_and(|letter| letter.is_ascii())
}

/// What a key types while these others are held.
fn character(code: u32, scan_code: u32, modifiers: &[VIRTUAL_KEY]) -> Option<char> {
    const DOWN: u8 = 0x80;
    const KEEP_DEAD_KEY_STATE: u32 = 4;
    let mut state = [0; 256];
    for &modifier in modifiers {
        state[usize::from(modifier)] = DOWN;
    }
    let mut text = [0; 4];
    // SAFETY: the state has the 256 bytes that are read, and the text is as long as it says.
    let length = unsafe {
        ToUnicode(
            code,
            scan_code,
            state.as_ptr(),
            text.as_mut_ptr(),
            text.len() as i32,
            KEEP_DEAD_KEY_STATE,
        )
    };
    // After a dead key, the accent comes first.
    let last = text.get(usize::try_from(length).ok()?.checked_sub(1)?)?;
    char::from_u32((*last).into())
}

fn named_key(code: VIRTUAL_KEY) -> Option<Key> {
    Some(match code {
        VK_LEFT => Key::Left,
        VK_RIGHT => Key::Right,
        VK_UP => Key::Up,
        VK_DOWN => Key::Down,
        VK_PRIOR => Key::PageUp,
        VK_NEXT => Key::PageDown,
        VK_HOME => Key::Home,
        VK_END => Key::End,
        VK_TAB => Key::Tab,
        VK_INSERT => Key::Insert,
        VK_RETURN => Key::Enter,
        VK_DELETE => Key::Delete,
        VK_BACK => Key::Backspace,
        VK_ESCAPE => Key::Escape,
        VK_F1 => Key::F1,
        VK_F5 => Key::F5,
        VK_F11 => Key::F11,
        _ => return None,
    })
}
