//! A window procedure in front of miniquad's, which takes all input itself.
//!
//! miniquad's gets no input on ARM64, never captures the mouse, and aborts on a dropped folder.
//! A process has one window at a time, so what is known of it is static.

use std::ffi::OsString;
use std::os::windows::ffi::OsStringExt;
use std::path::PathBuf;
use std::ptr;
use std::sync::Mutex;

use windows_sys::Win32::Foundation::{HWND, LPARAM, LRESULT, RECT, WPARAM};
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{
    ReleaseCapture, SetCapture, TME_LEAVE, TRACKMOUSEEVENT, TrackMouseEvent, VIRTUAL_KEY, VK_SHIFT,
};
use windows_sys::Win32::UI::Shell::{DragAcceptFiles, DragFinish, DragQueryFileW, HDROP};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CallWindowProcW, DefWindowProcW, GWL_STYLE, GWLP_WNDPROC, GetWindowLongW, PostMessageW,
    SWP_NOACTIVATE, SWP_NOZORDER, SetWindowLongPtrW, SetWindowPos, WM_APP, WM_CAPTURECHANGED,
    WM_CHAR, WM_CLOSE, WM_DPICHANGED, WM_DROPFILES, WM_INPUT, WM_KEYDOWN, WM_KEYUP, WM_KILLFOCUS,
    WM_LBUTTONDOWN, WM_LBUTTONUP, WM_MBUTTONDOWN, WM_MOUSEHWHEEL, WM_MOUSEMOVE, WM_MOUSEWHEEL,
    WM_PAINT, WM_RBUTTONDOWN, WM_SIZE, WM_SYSCHAR, WM_SYSKEYDOWN, WM_SYSKEYUP, WM_XBUTTONDOWN,
    WNDPROC, WS_POPUP,
};

use super::keyboard;
use super::raw_input::RawInput;
use crate::curve::xy;
use crate::support::ending::Ending;
use crate::ui::input::{Button, Input};

const WM_WAKE: u32 = WM_APP;
/// windows-sys has this message only among the common controls.
const WM_MOUSELEAVE: u32 = 0x02a3;

static SUBCLASS: Mutex<Option<&'static Subclass>> = Mutex::new(None);

struct Subclass {
    previous: WNDPROC,
    request_frame: fn(),
    ending: Ending,
    inputs: Mutex<Vec<Input>>,
    raw_input: Option<Mutex<RawInput>>,
}

/// Starts taking the window's messages. To be called once a window, on the window's own thread.
pub fn intercept(window: HWND, is_saver: bool, request_frame: fn(), ending: Ending) {
    let raw_input = is_saver.then(|| Mutex::new(RawInput::listen(window)));
    let ours: WNDPROC = Some(procedure);
    // SAFETY: this slot holds a window procedure or zero, which is what the type can be.
    let previous = unsafe {
        DragAcceptFiles(window, 1);
        let address = SetWindowLongPtrW(
            window,
            GWLP_WNDPROC,
            std::mem::transmute::<WNDPROC, isize>(ours) as _,
        );
        std::mem::transmute::<isize, WNDPROC>(address as _)
    };
    let subclass =
        Subclass { previous, request_frame, ending, inputs: Mutex::default(), raw_input };
    *SUBCLASS.lock().unwrap() = Some(Box::leak(subclass.into()));
}

fn subclass() -> Option<&'static Subclass> {
    *SUBCLASS.lock().unwrap()
}

/// The input since the last call.
pub fn take_input() -> Vec<Input> {
    subclass()
        .map(|subclass| std::mem::take(&mut *subclass.inputs.lock().unwrap()))
        .unwrap_or_default()
}

/// Makes the window's thread draw a frame.
pub fn wake(window: HWND) {
    // SAFETY: the message carries no pointer.
    unsafe { PostMessageW(window, WM_WAKE, 0, 0) };
}

impl Subclass {
    /// In a saver, adds whatever input `read` finds.
    fn push_raw(&self, read: impl FnOnce(&mut RawInput) -> Option<Input>) {
        if let Some(raw_input) = &self.raw_input {
            self.inputs.lock().unwrap().extend(read(&mut raw_input.lock().unwrap()));
            (self.request_frame)();
        }
    }

    fn push(&self, input: Input) {
        self.inputs.lock().unwrap().push(input);
        (self.request_frame)();
    }
}

unsafe extern "system" fn procedure(
    window: HWND,
    message: u32,
    first: WPARAM,
    second: LPARAM,
) -> LRESULT {
    // SAFETY: the arguments go on as Windows gave them.
    let by_default = || unsafe { DefWindowProcW(window, message, first, second) };
    let Some(subclass) = subclass() else { return by_default() };
    // SAFETY: the arguments go on to miniquad's procedure as Windows gave them.
    let pass_on = || unsafe { CallWindowProcW(subclass.previous, window, message, first, second) };
    // Both halves are signed: during a drag the pointer may be above or left of the window.
    let position = xy((second as i16).into(), ((second >> 16) as i16).into());
    match message {
        WM_WAKE => (subclass.request_frame)(),
        WM_CLOSE => subclass.ending.request(),
        WM_KEYDOWN | WM_SYSKEYDOWN | WM_KEYUP | WM_SYSKEYUP if subclass.raw_input.is_some() => {
            let is_down = matches!(message, WM_KEYDOWN | WM_SYSKEYDOWN);
            subclass.push_raw(|raw_input| raw_input.key(first as VIRTUAL_KEY, is_down));
        }
        WM_KEYDOWN | WM_SYSKEYDOWN => {
            if first as VIRTUAL_KEY == VK_SHIFT {
                subclass.push(Input::Shift(true));
            }
            subclass.push(Input::Key(keyboard::key_press(first as VIRTUAL_KEY, second)));
            // Alt+F4 and the like.
            return by_default();
        }
        WM_KEYUP | WM_SYSKEYUP => {
            if first as VIRTUAL_KEY == VK_SHIFT {
                subclass.push(Input::Shift(false));
            }
            return by_default();
        }
        WM_KILLFOCUS => {
            subclass.push(Input::Shift(false));
            return pass_on();
        }
        WM_CHAR | WM_SYSCHAR => {}
        WM_MOUSEMOVE => {
            ask_for_leave(window);
            subclass.push(Input::Move(position));
        }
        WM_MOUSELEAVE => subclass.push(Input::Leave),
        WM_LBUTTONDOWN => {
            // SAFETY: the call takes no pointer.
            unsafe { SetCapture(window) };
            subclass.push(Input::Press(Button::Left, position));
        }
        // SAFETY: the call takes no pointer. `WM_CAPTURECHANGED` follows.
        WM_LBUTTONUP => unsafe {
            ReleaseCapture();
        },
        WM_CAPTURECHANGED => subclass.push(Input::Release),
        WM_RBUTTONDOWN => subclass.push(Input::Press(Button::Right, position)),
        WM_MBUTTONDOWN | WM_XBUTTONDOWN => subclass.push(Input::Press(Button::Other, position)),
        // The high word has the turn, in 120ths of a notch.
        WM_MOUSEWHEEL => subclass.push(Input::Wheel(f64::from((first >> 16) as i16) / 120.0)),
        WM_MOUSEHWHEEL => subclass.push(Input::Wheel(0.0)),
        WM_INPUT => {
            subclass.push_raw(|raw_input| raw_input.read(second));
            return by_default();
        }
        WM_DROPFILES => subclass.push(Input::Drop(take_dropped_paths(first as HDROP))),
        // SAFETY: this message points to the rectangle that suits the new scale.
        WM_DPICHANGED => rescale(window, unsafe { *(second as *const RECT) }),
        WM_SIZE | WM_PAINT => {
            wake(window);
            return pass_on();
        }
        _ => return pass_on(),
    }
    0
}

/// Asks Windows to say when the pointer leaves. It says so only once for each asking.
fn ask_for_leave(window: HWND) {
    let size = size_of::<TRACKMOUSEEVENT>() as u32;
    let mut request =
        TRACKMOUSEEVENT { cbSize: size, dwFlags: TME_LEAVE, hwndTrack: window, dwHoverTime: 0 };
    // SAFETY: the structure states its own size, and is not kept after the call.
    unsafe { TrackMouseEvent(&mut request) };
}

fn take_dropped_paths(dropped: HDROP) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    // SAFETY: each buffer is as long as it says, and the handle is not used after it is freed.
    unsafe {
        for index in 0..DragQueryFileW(dropped, u32::MAX, ptr::null_mut(), 0) {
            let length = DragQueryFileW(dropped, index, ptr::null_mut(), 0);
            let mut path = vec![0; length as usize + 1];
            DragQueryFileW(dropped, index, path.as_mut_ptr(), length + 1);
            paths.push(OsString::from_wide(&path[..length as usize]).into());
        }
        DragFinish(dropped);
    }
    paths
}

/// Keeps an ordinary window the same size to the eye. One that fills a monitor stays as it is.
fn rescale(window: HWND, to: RECT) {
    // SAFETY: a stale handle only makes the calls fail.
    unsafe {
        if GetWindowLongW(window, GWL_STYLE) as u32 & WS_POPUP == 0 {
            SetWindowPos(
                window,
                ptr::null_mut(),
                to.left,
                to.top,
                to.right - to.left,
                to.bottom - to.top,
                SWP_NOZORDER | SWP_NOACTIVATE,
            );
        }
    }
}
