//! The clock in the real window.

use std::fs;

use crate::pixels::{PAPER, alike};
use crate::process::Process;
use crate::test_display::TestDisplay;

const CLOCK: &str = "--scenes clock --seed 1 --size 640x400";

#[test]
fn both_painters_show_the_exported_clocks() {
    let display = TestDisplay::without_manager(800, 600);
    for options in [CLOCK, "--clock --seed 4 --size 640x400 --dim 20:00-21:00"] {
        for painter in ["cpu", "gpu"] {
            display.see_export_with(painter, &format!("{options} --now 20:36 --time 7"));
        }
    }
}

#[test]
fn a_paused_clock_turns_with_the_minute() {
    let display = TestDisplay::without_manager(800, 600);
    let (_program, window) = display.open(&format!("--paused {CLOCK} --now 20:36:57 --time 0"));
    display.wait_for_export(window, &format!("{CLOCK} --now 20:37:57 --time 0"));
}

#[test]
fn a_running_clock_follows_a_new_time_zone() {
    let display = TestDisplay::without_manager(800, 600);
    let zone = display.home().join("zone");
    // A file of version 1 with no transitions, and one offset from UTC.
    let set_zone = |hours: i32| {
        let counts = [0, 0, 0, 0, 1, 4].map(i32::to_be_bytes).concat();
        let offset = (3600 * hours).to_be_bytes();
        fs::write(&zone, [b"TZif", &[0; 16][..], &counts, &offset, b"\0\0ABC\0"].concat()).unwrap();
    };
    let hour = std::time::UNIX_EPOCH.elapsed().unwrap().as_secs() / 3600 % 24;
    set_zone(12 - hour as i32);
    let mut command =
        display.casteljau(&format!("--paused {CLOCK} --theme paper --dim 16:00-09:00"));
    let _program = Process::spawn(command.env("TZ", &zone));
    let window = display.windows(1)[0];
    let noon = display.wait_for_screenshot(window, "the day", |seen| seen[(2, 2)].0 == PAPER);
    set_zone(18 - hour as i32);
    display.wait_for_screenshot(window, "the night", |seen| {
        seen[(2, 2)].0[0] < 90 && !alike(seen, &noon)
    });
}
