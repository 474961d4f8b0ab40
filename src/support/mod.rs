//! What every other part needs: files, typed numbers and times, messages, signals and panics.

#![cfg(feature = "program")]

pub mod arithmetic;
pub mod ending;
pub mod files;
#[cfg(not(target_family = "wasm"))]
pub mod interrupt;
pub mod panics;
pub mod remarks;
pub mod report;
pub mod slices;
pub mod time_of_day;
pub mod typed_number;
