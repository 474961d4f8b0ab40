//! Jeremy Kun's `.bezier` format: read as people type it, and written as he defined it.

mod line_reader;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub use read::read;
pub use write::{bits, write};
