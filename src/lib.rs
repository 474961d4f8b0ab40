//! Bézier curves by de Casteljau's construction.
//!
//! This crate is mostly a program: a show, a screensaver and a classroom. Its mathematics is
//! open to other programs as [`curve`], and that module is the whole of the public library.
//! With `default-features = false`, nothing else is built.

#![cfg_attr(
    target_family = "wasm",
    allow(dead_code, unused_imports, reason = "the desktop uses them")
)]

#[cfg_attr(
    not(feature = "program"),
    allow(dead_code, unused_imports, reason = "helpers for the program")
)]
pub mod curve;

#[cfg(feature = "program")]
mod app;
#[cfg(feature = "program")]
mod classroom;
#[cfg(all(feature = "program", not(target_family = "wasm")))]
mod cli;
#[cfg(all(feature = "program", not(target_family = "wasm")))]
mod desktop;
#[cfg(feature = "program")]
mod drawing;
#[cfg(feature = "program")]
mod export;
#[cfg(feature = "program")]
mod geometry;
#[cfg(feature = "program")]
mod options;
#[cfg(feature = "program")]
mod picture;
#[cfg(feature = "program")]
mod platform;
#[cfg(feature = "program")]
mod render;
#[cfg(feature = "program")]
mod show;
#[cfg(feature = "program")]
mod support;
#[cfg(feature = "program")]
mod ui;
#[cfg(feature = "program")]
#[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only tested here"))]
mod web;
#[cfg(all(feature = "program", not(target_family = "wasm")))]
mod window;

#[cfg(all(feature = "program", not(target_family = "wasm")))]
#[doc(hidden)]
pub mod bench;
#[cfg(test)]
mod testing;

#[cfg(all(feature = "program", not(target_family = "wasm")))]
#[doc(hidden)]
pub use cli::main;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;
