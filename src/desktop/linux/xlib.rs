//! Handling Xlib's errors, which by default print a dump and call `exit`.

use std::ffi::{c_int, c_void};
use std::sync::atomic::{AtomicBool, Ordering};

use super::DRIVER_ADVICE;
use crate::support::report::report;

static OPENING: AtomicBool = AtomicBool::new(false);

/// Until [`opened`], an exit is followed by advice: Xlib ends the program if there is no driver.
///
/// An error handler would be neater, but miniquad removes it just before the call that fails.
pub fn opening() {
    extern "C" fn print_advice() {
        if OPENING.load(Ordering::Relaxed) {
            report(format_args!("the window could not open. {DRIVER_ADVICE}"));
        }
    }
    OPENING.store(true, Ordering::Relaxed);
    // SAFETY: `print_advice` lasts as long as the program, and neither unwinds nor exits.
    unsafe { libc::atexit(print_advice) };
}

/// From here on errors are ignored. They come when a host destroys our window in mid-frame, and
/// then the watcher is about to end the program in peace.
pub fn opened() {
    type Handler = extern "C" fn(*mut c_void, *mut c_void) -> c_int;
    extern "C" fn ignore(_display: *mut c_void, _error: *mut c_void) -> c_int {
        0
    }
    OPENING.store(false, Ordering::Relaxed);
    // SAFETY: the library is loaded already and stays so, and this is the function's C signature.
    unsafe {
        if let Ok(xlib) = libloading::Library::new("libX11.so.6")
            && let Ok(set_handler) =
                xlib.get::<unsafe extern "C" fn(Handler) -> Option<Handler>>(b"XSetErrorHandler")
        {
            set_handler(ignore);
        }
    }
}

/// Ends the program at once, with no word from Xlib and no clearing up under a running driver.
pub fn end_quietly() -> ! {
    // SAFETY: `_exit` may be called from any thread at any time.
    unsafe { libc::_exit(0) }
}
