//! Bézier curves by de Casteljau's construction.
//!
//! This crate is mostly a program: a show, a screensaver and a classroom. Its mathematics is
//! open to other programs as [`curve`], and that module is the whole of the public library.
//! With `default-features = false`, nothing else is built.

// The whole build is the program for Linux, and finds all dead code. Each other build is a part.
#![cfg_attr(
    not(all(feature = "program", target_os = "linux")),
    allow(dead_code, unused_imports, reason = "the whole build uses them")
)]

pub mod curve;

// Each of these says at its top which builds have it. docs/architecture.md gives their jobs.
mod app;
mod classroom;
mod cli;
mod drawing;
mod export;
mod geometry;
mod host;
mod picture;
mod platform;
mod render;
mod settings;
mod show;
mod support;
mod system;
mod testing;
mod ui;
mod web;

pub mod bench;

#[cfg(all(feature = "program", not(target_family = "wasm")))]
#[doc(hidden)]
pub use cli::main;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;
