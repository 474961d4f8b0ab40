//! The example that is a programmer's way in.

use std::path::Path;
use std::process::Command;

use crate::process::{Process, wait_for};
use crate::test_display::TestDisplay;

#[test]
fn the_plotter_draws_a_growing_trail_goes_on_to_another_curve_and_quits() {
    // `cargo test --test window` builds no example by itself.
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--locked", "--all-features", "--example", "plotter"]);
    cargo.args((!cfg!(debug_assertions)).then_some("--release"));
    assert!(cargo.status().unwrap().success());
    let plotter = Path::new(env!("CARGO_BIN_EXE_casteljau")).with_file_name("examples/plotter");

    let display = TestDisplay::without_manager(1100, 720);
    let mut program = Process::spawn(&mut display.command(plotter));
    let white_pixels = || {
        let seen = display.screenshot(display.root).unwrap();
        seen.pixels().filter(|pixel| pixel.0 == [255; 3]).count()
    };
    wait_for("a long trail", || (white_pixels() > 1000).then_some(()));
    wait_for("the next curve", || (1..700).contains(&white_pixels()).then_some(()));
    display.run("xdotool mousemove 500 300 key Escape");
    assert!(program.wait_for_exit().success());
}

#[test]
fn the_plotter_stays_short() {
    assert!(include_str!("../../examples/plotter.rs").lines().count() <= 100);
}
