//! miniquad's connection through Xlib: its waiting events, and its errors, which by default print a
//! dump and call `exit`.

use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

use super::driver;
use crate::host::miniquad::DRIVER_ADVICE;
use crate::support::report::report;

static OPENING: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// What to call when the connection breaks. Xlib reports that on the thread that was using it.
    static ON_DISCONNECT: Cell<Option<Box<dyn Fn()>>> = const { Cell::new(None) };
}

/// Tries again without the card if the program exits before [`opened`], as Xlib makes it do if the
/// driver fails. After a second failure, prints advice.
///
/// An error handler would be neater, but miniquad removes it just before the call that fails.
pub fn opening() {
    extern "C" fn on_exit() {
        if OPENING.load(Ordering::Relaxed) {
            driver::restart_without_card();
            report(format_args!("the window could not open. {DRIVER_ADVICE}"));
        }
    }
    OPENING.store(true, Ordering::Relaxed);
    // SAFETY: `on_exit` lasts as long as the program, and neither unwinds nor exits.
    unsafe { libc::atexit(on_exit) };
}

/// Has Xlib ignore errors from here on. They come when a screensaver host destroys our window in
/// mid-frame, and then the game loop is about to end.
pub fn opened() {
    extern "C" fn ignore(_display: *mut c_void, _error: *mut c_void) -> c_int {
        0
    }
    OPENING.store(false, Ordering::Relaxed);
    set_handler(b"XSetErrorHandler", ignore as *const c_void);
}

/// Has `end` called on this thread if the connection breaks. If `end` returns, Xlib calls `exit`.
pub fn on_disconnect(end: Box<dyn Fn()>) {
    extern "C" fn disconnected(_display: *mut c_void) -> c_int {
        if let Some(end) = ON_DISCONNECT.take() {
            end();
        }
        0
    }
    ON_DISCONNECT.set(Some(end));
    set_handler(b"XSetIOErrorHandler", disconnected as *const c_void);
}

/// Whether events have come for miniquad, unless its connection cannot be found.
///
/// Nothing is read, so a broken connection is left for miniquad to discover between frames.
pub fn has_waiting_events() -> Option<bool> {
    type CurrentDisplay = unsafe extern "C" fn() -> *mut c_void;
    type DisplayNumber = unsafe extern "C" fn(*mut c_void) -> c_int;
    static FUNCTIONS: LazyLock<Option<(CurrentDisplay, DisplayNumber, DisplayNumber)>> =
        // SAFETY: both libraries are loaded already and stay so, and the functions have these types.
        LazyLock::new(|| unsafe {
                let glx = libloading::Library::new("libGL.so.1").ok()?;
                let xlib = libloading::Library::new("libX11.so.6").ok()?;
                Some((
                    *glx.get(b"glXGetCurrentDisplay").ok()?,
                    *xlib.get(b"XQLength").ok()?,
                    *xlib.get(b"XConnectionNumber").ok()?,
                ))
            });
    let (current_display, queue_length, socket) = (*FUNCTIONS)?;
    // SAFETY: the display is open while its context is current, and `poll` is given one entry.
    unsafe {
        let display = current_display();
        if display.is_null() {
            return None;
        }
        let mut entry = libc::pollfd { fd: socket(display), events: libc::POLLIN, revents: 0 };
        Some(queue_length(display) > 0 || libc::poll(&mut entry, 1, 0) != 0)
    }
}

/// Passes Xlib's function `setter` a handler, which must have the signature that the setter expects.
fn set_handler(setter: &[u8], handler: *const c_void) {
    // SAFETY: the library is loaded already and stays so. Both setters take and return a function.
    unsafe {
        if let Ok(xlib) = libloading::Library::new("libX11.so.6")
            && let Ok(set) =
                xlib.get::<unsafe extern "C" fn(*const c_void) -> *const c_void>(setter)
        {
            set(handler);
        }
    }
}
