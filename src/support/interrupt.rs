//! Ctrl+C and SIGTERM.

/// Has `stop` called, from another thread, when the program is asked to end.
pub fn on_interrupt(stop: impl Fn() + Send + 'static) {
    // Should this fail, the signal still ends the program, only less tidily.
    let _ = ctrlc::set_handler(stop);
}
