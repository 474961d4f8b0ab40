//! Tests that drive the real window under Xvfb and look at its pixels.

mod classroom;
mod clock;
mod controls;
mod drawings;
mod ending;
mod hosts;
mod idle;
mod install;
mod managers;
mod other_window;
mod painters;
mod pixels;
mod plotter;
#[allow(dead_code, reason = "the benchmarks use the rest")]
mod process;
mod saver;
mod second_monitor;
mod show;
mod sway;
#[allow(dead_code, reason = "the benchmarks use the rest")]
mod test_display;
mod virtual_pointer;
mod waking;
mod wayland;
