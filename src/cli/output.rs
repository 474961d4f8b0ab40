//! What the commands share for writing: to a file, and to standard output.

use std::io::{self, Write};
use std::path::Path;

use anyhow::Result;

use crate::settings::UsageError;

/// Refuses an output that is the same file as the input.
pub fn refuse_overwriting(input: &Path, output: &Path) -> Result<(), UsageError> {
    match (input.canonicalize(), output.canonicalize()) {
        (Ok(a), Ok(b)) if a == b => Err(UsageError(format!(
            "{} is the input: choose another name to write to",
            output.display()
        ))),
        _ => Ok(()),
    }
}

/// Prints a line. Unlike `println!`, it does not panic if nobody is reading.
pub fn print_line(text: impl std::fmt::Display) -> Result<()> {
    Ok(writeln!(io::stdout(), "{text}")?)
}
