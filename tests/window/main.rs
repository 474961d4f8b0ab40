//! Tests that drive the real window under Xvfb and look at its pixels.

mod classroom;
#[allow(dead_code, reason = "the benchmarks use the rest")]
mod desk;
mod drawings;
mod hosts;
mod pixels;
#[allow(dead_code, reason = "the benchmarks use the rest")]
mod process;
mod saver;
mod show;
