//! Every key and button on the desktop, for a screensaver that may not have the focus.

use std::collections::HashSet;

use windows_sys::Win32::Foundation::{HWND, LPARAM};
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{
    GetAsyncKeyState, VIRTUAL_KEY, VK_MEDIA_PLAY_PAUSE, VK_VOLUME_MUTE,
};
use windows_sys::Win32::UI::Input::{
    GetRawInputData, HRAWINPUT, RAWINPUT, RAWINPUTDEVICE, RAWINPUTHEADER, RID_INPUT,
    RIDEV_INPUTSINK, RIM_TYPEKEYBOARD, RIM_TYPEMOUSE, RegisterRawInputDevices,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    RI_KEY_BREAK, RI_MOUSE_BUTTON_1_DOWN, RI_MOUSE_BUTTON_2_DOWN, RI_MOUSE_BUTTON_3_DOWN,
    RI_MOUSE_BUTTON_4_DOWN, RI_MOUSE_BUTTON_5_DOWN, RI_MOUSE_WHEEL,
};

use crate::curve::Point;
use crate::host::held_keys::HeldKeys;
use crate::ui::input::{Button, Input, Key};

const PRESSES: u32 = RI_MOUSE_BUTTON_1_DOWN
    | RI_MOUSE_BUTTON_2_DOWN
    | RI_MOUSE_BUTTON_3_DOWN
    | RI_MOUSE_BUTTON_4_DOWN
    | RI_MOUSE_BUTTON_5_DOWN
    | RI_MOUSE_WHEEL;

/// Reads `WM_INPUT`, in which a key's repeats look like its first press.
pub struct RawInput {
    /// The keys that were down before the saver started, and have not come up since.
    held_from_before: HashSet<VIRTUAL_KEY>,
    held: HeldKeys,
}

impl RawInput {
    /// Has the window told of all input from now on.
    pub fn listen(window: HWND) -> Self {
        // From the USB tables of human interface devices.
        const GENERIC_DESKTOP: u16 = 1;
        const MOUSE: u16 = 2;
        const KEYBOARD: u16 = 6;
        let devices = [MOUSE, KEYBOARD].map(|usage| RAWINPUTDEVICE {
            usUsagePage: GENERIC_DESKTOP,
            usUsage: usage,
            dwFlags: RIDEV_INPUTSINK,
            hwndTarget: window,
        });
        // SAFETY: the array is as long as it says. The other call takes no pointer.
        unsafe {
            RegisterRawInputDevices(
                devices.as_ptr(),
                devices.len() as u32,
                size_of::<RAWINPUTDEVICE>() as u32,
            );
            let is_down = |&key: &VIRTUAL_KEY| GetAsyncKeyState(key.into()) < 0;
            Self { held_from_before: (1..255).filter(is_down).collect(), held: HeldKeys::default() }
        }
    }

    /// The input that a key going down or coming up amounts to, unless it is only a repeat.
    pub fn key(&mut self, code: VIRTUAL_KEY, is_down: bool) -> Option<Input> {
        if !is_down {
            self.held_from_before.remove(&code);
            return self.held.release(code.into());
        }
        // Raw input gives the brightness keys, and others that Windows has no code for, as 255.
        let is_media_key = (VK_VOLUME_MUTE..=VK_MEDIA_PLAY_PAUSE).contains(&code) || code == 255;
        let counts = !is_media_key && !self.held_from_before.contains(&code);
        (counts && self.held.press(code.into())).then(|| Input::Key(Key::Other.into()))
    }

    /// The key or button that has just gone down, if that is what the message says.
    pub fn read(&mut self, handle: LPARAM) -> Option<Input> {
        let mut event = RAWINPUT::default();
        let mut size = size_of::<RAWINPUT>() as u32;
        // SAFETY: the structure is as large as it says, and its header tells which field is set.
        unsafe {
            let read = GetRawInputData(
                handle as HRAWINPUT,
                RID_INPUT,
                (&raw mut event).cast(),
                &mut size,
                size_of::<RAWINPUTHEADER>() as u32,
            );
            match event.header.dwType {
                _ if read == u32::MAX => None,
                RIM_TYPEKEYBOARD => {
                    let keyboard = event.data.keyboard;
                    self.key(keyboard.VKey, u32::from(keyboard.Flags) & RI_KEY_BREAK == 0)
                }
                RIM_TYPEMOUSE
                    if u32::from(event.data.mouse.Anonymous.Anonymous.usButtonFlags) & PRESSES
                        != 0 =>
                {
                    Some(Input::Press(Button::Other, Point::ZERO))
                }
                _ => None,
            }
        }
    }
}
