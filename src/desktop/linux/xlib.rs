//! Softening Xlib, which answers any error by printing its innards and calling `exit`.

use std::sync::atomic::{AtomicBool, Ordering};

static OPENING: AtomicBool = AtomicBool::new(false);

/// Until [`opened`], an exit is followed by advice: Xlib ends the program if there is no driver.
///
/// An error handler would be neater, but miniquad removes it just before the call that fails.
pub fn opening() {
    extern "C" fn advise() {
        if OPENING.load(Ordering::Relaxed) {
            crate::report(format_args!(
                "the window could not open. {}",
                crate::desktop::DRIVER_ADVICE
            ));
        }
    }
    OPENING.store(true, Ordering::Relaxed);
    // SAFETY: `advise` lasts as long as the program, and neither unwinds nor exits.
    unsafe { libc::atexit(advise) };
}

pub fn opened() {
    OPENING.store(false, Ordering::Relaxed);
}
