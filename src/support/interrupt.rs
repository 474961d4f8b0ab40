//! Ctrl+C and SIGTERM.

/// Calls `stop` from another thread when Ctrl+C or SIGTERM arrives.
pub fn on_interrupt(stop: impl Fn() + Send + 'static) {
    // Should this fail, the signal still ends the program, only less tidily.
    let _ = ctrlc::set_handler(stop);
}
