//! Tests that drive the real window under Xvfb and look at its pixels.

mod classroom;
mod drawings;
mod hosts;
mod pixels;
#[allow(dead_code, reason = "the benchmarks use the rest")]
mod process;
mod saver;
mod show;
#[allow(dead_code, reason = "the benchmarks use the rest")]
mod test_display;
