//! Plays 10,000 scenes in a real window that keeps changing size, and watches its memory.

#[allow(dead_code, reason = "the window tests use the rest")]
#[path = "../tests/window"]
mod harness {
    pub mod process;
    pub mod test_display;
}

use std::process::{ExitCode, Stdio};
use std::time::Duration;

use harness::process::{Process, wait_for};
use harness::test_display::TestDisplay;

const SCENES: u64 = 10_000;
const WARM_UP_SCENES: u64 = 1000;
const ALLOWED_GROWTH: f64 = 5.0;
const SIZES: [&str; 5] = ["320 200", "1280 720", "400 700", "900 300", "640 480"];

fn main() -> ExitCode {
    let mut flat = true;
    for painter in ["cpu", "gpu"] {
        let (warm, last, most) = soak(painter);
        println!(
            "{painter} painter: {warm:.1} MB after warm-up, {last:.1} MB after {SCENES} scenes, {most:.1} MB at most"
        );
        flat &= last - warm < ALLOWED_GROWTH;
    }
    if flat { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// The resident megabytes after warm-up, at the end, and at their highest, always at one size.
fn soak(painter: &str) -> (f64, f64, f64) {
    let display = TestDisplay::without_manager(1280, 720);
    let mut command = display.casteljau("--seed 1 --duration 0.012 --fps 200 --size 640x480");
    let program = Process::spawn(command.env("CASTELJAU_PAINTER", painter).stderr(Stdio::null()));
    let window = display.windows(1)[0];
    // The readout changes every frame, which puts text to the test as well.
    display.keys(window, "i");
    let mut readings = Vec::new();
    loop {
        for size in SIZES {
            display.run(&format!("xdotool windowsize {window} {size}"));
            std::thread::sleep(Duration::from_millis(600));
        }
        let megabytes = program.resident_megabytes();
        let scene = scene_number(&display, window);
        if scene >= WARM_UP_SCENES {
            readings.push(megabytes);
        }
        if scene >= SCENES {
            return (readings[0], megabytes, readings.iter().copied().fold(0.0, f64::max));
        }
    }
}

/// Reads how far the show has got off the name of a saved picture.
fn scene_number(display: &TestDisplay, window: u32) -> u64 {
    display.keys(window, "s");
    wait_for("a saved picture", || {
        std::fs::read_dir(display.home()).unwrap().flatten().find_map(|file| {
            let number = file
                .file_name()
                .to_str()?
                .strip_prefix("casteljau-1-")?
                .strip_suffix(".png")?
                .parse()
                .ok()?;
            std::fs::remove_file(file.path()).unwrap();
            Some(number)
        })
    })
}
