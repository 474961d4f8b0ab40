//! Messages on standard error.

use std::fmt::Display;
use std::io::Write;

/// Tells the user something on standard error, which a screensaver's host may have closed.
pub fn report(message: impl Display) {
    let _ = writeln!(std::io::stderr(), "casteljau: {message}");
}
