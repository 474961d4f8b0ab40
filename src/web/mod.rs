//! The browser's host: messages from the page's JavaScript in, pixels and replies out.
//!
//! All of it but `exports` is plain Rust, and is tested on the desktop.

#![cfg(feature = "program")]

mod arrivals;
mod canvas;
#[cfg(target_family = "wasm")]
mod exports;
mod keyboard;
mod link;
mod messages;
mod opening;
mod page;
mod platform;
mod pointers;
mod sharing;
#[cfg(test)]
mod tests;
