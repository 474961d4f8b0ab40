//! What every other part needs: files, typed numbers, messages and signals.

pub mod files;
#[cfg(not(target_family = "wasm"))]
pub mod interrupt;
pub mod report;
pub mod slices;
pub mod typed_number;
