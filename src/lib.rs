//! Bézier curves by de Casteljau's construction.
//!
//! This crate is mostly a program: a show, a screensaver and a classroom. Its mathematics is
//! open to other programs as [`curve`], and that module is the whole of the public library.

// Each module uses only those above it.
mod slices;

pub mod curve;

mod geometry;

mod interrupt;

mod files;

mod input;

mod drawing;

mod picture;

mod raster;

mod show;

mod teach;

mod export;

mod app;

mod desktop;

mod window;

mod cli;

#[doc(hidden)]
pub mod bench;
#[cfg(test)]
mod testing;

#[doc(hidden)]
pub use cli::main;

/// Tells the user something on standard error, which a screensaver's host may have closed.
fn report(message: impl std::fmt::Display) {
    use std::io::Write;
    let _ = writeln!(std::io::stderr(), "casteljau: {message}");
}

/// What a caught panic had to say.
fn panic_text(cause: &(dyn std::any::Any + Send)) -> &str {
    let text = cause
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(cause.downcast_ref::<&str>().copied());
    text.and_then(|text| text.lines().next()).unwrap_or("no cause given")
}
