//! The renderers: a `Picture` goes in, and pixels come out.

#![cfg(feature = "program")]

#[cfg(not(target_family = "wasm"))]
pub mod gpu;
pub mod software;
