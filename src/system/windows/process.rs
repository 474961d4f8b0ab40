//! Setting up the process: its console, and its awareness of each monitor's scale.

use std::ptr;

use windows_sys::Win32::Foundation::{HANDLE, INVALID_HANDLE_VALUE};
use windows_sys::Win32::Graphics::Gdi::{GetDC, GetDeviceCaps, LOGPIXELSX, ReleaseDC};
use windows_sys::Win32::System::Console::{
    ATTACH_PARENT_PROCESS, AttachConsole, GetStdHandle, STD_ERROR_HANDLE, STD_HANDLE,
    STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, SetStdHandle,
};
use windows_sys::Win32::System::LibraryLoader::{GetModuleHandleW, GetProcAddress};
use windows_sys::Win32::UI::HiDpi::{
    DPI_AWARENESS_CONTEXT, DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    MB_ICONERROR, MB_SETFOREGROUND, MessageBoxW, SetProcessDPIAware,
};
use windows_sys::core::BOOL;
use windows_sys::{s, w};

/// Whatever the system needs before anything is written, or any window opens.
pub fn prepare_process() {
    borrow_console();
    use_real_pixels();
}

/// The pixels to one of the desktop's units, by which a window's usual size is multiplied.
pub fn desktop_scale() -> f64 {
    const USUAL_DPI: f64 = 96.0;
    // SAFETY: the screen's context is released as soon as it has been asked.
    let dpi = unsafe {
        let screen = GetDC(ptr::null_mut());
        let dpi = GetDeviceCaps(screen, LOGPIXELSX as i32);
        ReleaseDC(ptr::null_mut(), screen);
        dpi
    };
    (f64::from(dpi) / USUAL_DPI).max(1.0)
}

/// Shows a failure in a message box, if there is nowhere to print it.
pub fn show_failure(message: &str) {
    if standard_handle(STD_ERROR_HANDLE).is_none() {
        let text: Vec<u16> = message.encode_utf16().chain([0]).collect();
        // SAFETY: both strings end in zero.
        unsafe {
            MessageBoxW(
                ptr::null_mut(),
                text.as_ptr(),
                w!("casteljau"),
                MB_ICONERROR | MB_SETFOREGROUND,
            )
        };
    }
}

/// The program has no console of its own, or a screensaver would show one. It borrows that of
/// the terminal that started it, if there is one.
fn borrow_console() {
    let redirected = [STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE]
        .map(|stream| (stream, standard_handle(stream)));
    // SAFETY: the call takes no pointer, and a failure leaves things as they were.
    unsafe { AttachConsole(ATTACH_PARENT_PROCESS) };
    // Attaching may have replaced a file or a pipe with the console.
    for (stream, handle) in redirected {
        if let Some(handle) = handle {
            // SAFETY: the handle is the one that the process started with.
            unsafe { SetStdHandle(stream, handle) };
        }
    }
}

fn standard_handle(stream: STD_HANDLE) -> Option<HANDLE> {
    // SAFETY: the call takes no pointer.
    let handle = unsafe { GetStdHandle(stream) };
    (!handle.is_null() && handle != INVALID_HANDLE_VALUE).then_some(handle)
}

/// Declares awareness of each monitor's scale, so that Windows never stretches the window.
fn use_real_pixels() {
    type SetAwareness = unsafe extern "system" fn(DPI_AWARENESS_CONTEXT) -> BOOL;
    // SAFETY: the strings end in zero, and the function has that type. It is looked up because
    // Windows 10 lacks it before version 1703.
    unsafe {
        let found =
            GetProcAddress(GetModuleHandleW(w!("user32.dll")), s!("SetProcessDpiAwarenessContext"));
        let set_awareness: Option<SetAwareness> = std::mem::transmute(found);
        if set_awareness.is_none_or(|set| set(DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2) == 0) {
            SetProcessDPIAware();
        }
    }
}
