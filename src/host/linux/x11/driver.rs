//! Doing without the card on X11, where miniquad cannot open a window with no OpenGL at all.

use std::env;
use std::os::unix::process::CommandExt;
use std::process::Command;

use crate::host::painter::RESTART_VARIABLE;
use crate::system::card_use;

/// Has miniquad get Mesa's emulated OpenGL, in place of the card's driver.
pub fn keep_off_the_card() {
    // SAFETY: no C library has started a thread yet, and Rust reads the environment under a lock.
    unsafe {
        env::set_var("LIBGL_ALWAYS_SOFTWARE", "1");
        env::set_var("__GLX_VENDOR_LIBRARY_NAME", "mesa");
    }
}

/// Starts this process afresh without the card, since miniquad cannot be started twice.
///
/// It returns only if that has been tried already, or cannot be done.
pub fn restart_without_card() {
    if env::var_os(RESTART_VARIABLE).is_none()
        && let Ok(program) = env::current_exe()
    {
        card_use::withdraw();
        let _ =
            Command::new(program).args(env::args_os().skip(1)).env(RESTART_VARIABLE, "1").exec();
    }
}
