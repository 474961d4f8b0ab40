//! Messages on standard error.

use std::any::Any;
use std::fmt::Display;
use std::io::Write;

/// Tells the user something on standard error, which a screensaver's host may have closed.
pub fn report(message: impl Display) {
    let _ = writeln!(std::io::stderr(), "casteljau: {message}");
}

/// The first line of a caught panic's message.
pub fn panic_text(cause: &(dyn Any + Send)) -> &str {
    let text = match cause.downcast_ref::<String>() {
        Some(text) => Some(text.as_str()),
        None => cause.downcast_ref::<&str>().copied(),
    };
    text.and_then(|text| text.lines().next()).unwrap_or("no cause given")
}
