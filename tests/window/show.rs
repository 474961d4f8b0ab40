//! The show and its keys.

use std::process::Command;

use tempfile::TempDir;
use x11rb::protocol::xfixes::ConnectionExt as _;

use crate::pixels::{alike, bright_pixels};
use crate::process::{Process, wait_for};
use crate::test_display::TestDisplay;

const PAINTERS: [&str; 2] = ["cpu", "card"];
const STILL: &str = "--seed 4 --degree 2-12 --time 55 --size 640x400";

#[test]
fn the_window_and_the_export_show_the_same_picture() {
    let display = TestDisplay::without_manager(800, 800);
    for options in [
        STILL,
        "--seed 9 --t 0.5 --size 400x700 --theme paper --style glow --degree 20",
        "--seed 1 --points 0,0;9,9;0,9;9,0 --t 1 --size 300x300",
        "--seed 1 --scenes chain --time 30 --size 700x500",
        "--seed 2 --scenes gallery --t 1 --size 700x500",
        "--seed 7 --time 12.5 --size 700x500",
        "--seed 7 --scenes curve --time 14.7 --size 700x500",
        "--seed 7 --scenes veil --time 25 --size 700x500",
        "--seed 1 --scenes sketch --size 700x500",
        "--seed 1 --dimensions 4 --size 700x500",
        "--seed 3 --symmetry 6 --time 37 --size 700x500 --theme paper",
        "--seed 3 --scenes veil --time 37 --size 700x500 --brightness 0.6",
    ] {
        for painter in PAINTERS {
            display.see_export_with(painter, options);
        }
    }
}

#[test]
fn a_server_with_no_shared_memory_shows_the_same_picture() {
    let mut server = Command::new("Xvfb");
    server.args(["-screen", "0", "800x600x24", "-extension", "MIT-SHM"]);
    let display = TestDisplay::start(&mut server, TempDir::new().unwrap());
    let (_program, window) = display.open(&format!("--paused {STILL}"));
    display.wait_for_export(window, STILL);
    display.keys(window, "t");
    display.wait_for_export(window, &format!("{STILL} --theme black"));
}

#[test]
fn another_program_draws_the_svg_as_we_draw_the_png() {
    let display = TestDisplay::without_manager(9, 9);
    for options in [
        "--time 12.5",
        "--time 15.5",
        "--time 15.5 --theme paper",
        "--scenes veil --brightness 0.5",
    ] {
        let options = format!("--seed 7 --size 640x360 {options}");
        assert!(
            display.casteljau(&format!("export -o a.svg {options}")).status().unwrap().success()
        );
        display.run("rsvg-convert a.svg -o a.png");
        let theirs = image::open(display.home().join("a.png")).unwrap().into_rgb8();
        let ours = display.exported(&options);
        let difference: f64 =
            theirs.iter().zip(ours.iter()).map(|(a, b)| f64::from(a.abs_diff(*b))).sum();
        assert!(
            difference < 2.5 * ours.len() as f64,
            "{options}: {}",
            difference / ours.len() as f64
        );
    }
}

#[test]
fn it_plays_until_paused_and_then_draws_nothing() {
    let display = TestDisplay::with_openbox(800, 600);
    let (mut program, window) = display.open("--size 640x400 --duration 1 --fps 30");
    display.wait_for_movement(window);
    display.keys(window, "space");
    display.wait_until_idle();
    display.keys(window, "space");
    display.wait_for_movement(window);
    display.keys(window, "q");
    assert!(program.wait_for_exit().success());
}

#[test]
fn the_keys_move_about_and_change_the_look() {
    for painter in PAINTERS {
        try_the_keys(painter);
    }
}

fn try_the_keys(painter: &str) {
    let display = TestDisplay::with_openbox(800, 600);
    let mut command = display.casteljau("--paused --seed 4 --t 0.5 --size 640x400");
    let mut program = Process::spawn(command.env("CASTELJAU_PAINTER", painter));
    let window = display.windows(1)[0];
    for (keys, options) in [
        ("Right Right Right Right Right Right Left", "--t 0.6"),
        ("n n p", "--t 0.6 --time 17"),
        ("t", "--t 0.6 --time 17 --theme black"),
    ] {
        display.keys(window, keys);
        display.wait_for_export(window, &format!("--seed 4 --size 640x400 {options}"));
    }
    let whole = display.screenshot(window).unwrap();
    for (key, undo) in [("h", "h"), ("i", "i"), ("question", "Escape"), ("F1", "F1")] {
        display.keys(window, key);
        display.wait_for_screenshot(window, key, |seen| !alike(seen, &whole));
        display.keys(window, undo);
        display.wait_for_screenshot(window, undo, |seen| alike(seen, &whole));
    }
    display.keys(window, "r");
    display.wait_for_export(window, "--seed 4 --size 640x400 --t 0 --time 17 --theme black");
    display.keys(window, "Escape");
    assert!(program.wait_for_exit().success());
}

#[test]
fn fullscreen_and_back_refit_the_picture() {
    for display in [TestDisplay::with_openbox(800, 600), TestDisplay::without_manager(800, 600)] {
        let (_program, window) = display.open(&format!("--paused {STILL}"));
        display.keys(window, "f");
        display.wait_for_export(window, &format!("{STILL} --size 800x600"));
        display.keys(window, "F11");
        display.wait_for_export(window, STILL);
    }
}

#[test]
fn it_can_start_fullscreen() {
    let display = TestDisplay::with_openbox(800, 600);
    let (_program, window) = display.open(&format!("--paused --fullscreen {STILL}"));
    display.wait_for_export(window, &format!("{STILL} --size 800x600"));
}

#[test]
fn a_paused_window_repairs_itself_when_uncovered() {
    let display = TestDisplay::without_manager(800, 600);
    let (_program, window) = display.open(&format!("--paused {STILL}"));
    display.wait_for_export(window, STILL);
    display.run(&format!("xdotool windowunmap --sync {window} windowmap --sync {window}"));
    display.wait_for_export(window, STILL);
}

#[test]
fn saving_twice_makes_two_files_of_the_picture() {
    let display = TestDisplay::without_manager(800, 600);
    let (_program, window) = display.open(&format!("--paused {STILL}"));
    display.keys(window, "s s");
    for name in ["casteljau-4-4.png", "casteljau-4-4-2.png"] {
        let saved = wait_for(name, || image::open(display.home().join(name)).ok()).into_rgb8();
        assert!(bright_pixels(&saved) > 1000 && saved == display.exported(STILL));
    }
}

#[test]
fn an_idle_pointer_hides_and_comes_back() {
    let display = TestDisplay::without_manager(800, 600);
    let (_program, _) = display.open(&format!("--paused {STILL}"));
    display.connection.xfixes_query_version(4, 0).unwrap().reply().unwrap();
    let visible = || {
        let pointer = display.connection.xfixes_get_cursor_image().unwrap().reply().unwrap();
        pointer.cursor_image.iter().any(|argb| argb >> 24 != 0)
    };
    wait_for("the pointer to hide", || (!visible()).then_some(()));
    display.run("xdotool mousemove 100 100");
    wait_for("the pointer to come back", || visible().then_some(()));
}

#[test]
fn a_missing_library_or_driver_is_named_with_its_package() {
    let display = TestDisplay::without_manager(200, 200);
    // The loader stops at the first file of the right name, even an empty one.
    std::fs::write(display.home().join("libXi.so.6"), "").unwrap();
    for (variable, package) in
        [("LD_LIBRARY_PATH", "libxi6"), ("LIBGL_DRIVERS_PATH", "libgl1-mesa-dri")]
    {
        let output = display.casteljau("").env(variable, display.home()).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(1), "{message}");
        assert!(message.contains(package) && !message.contains("panicked"), "{message}");
    }
}

#[test]
fn dragging_turns_a_curve_in_space_and_with_shift_another_way() {
    let display = TestDisplay::without_manager(500, 400);
    let options = "--seed 2 --dimensions 4 --size 500x400";
    let (_program, window) = display.open(&format!("--paused {options}"));
    display.wait_for_export(window, options);
    let before = display.screenshot(window).unwrap();
    display.run("xdotool mousemove 100 200 mousedown 1 mousemove 200 200");
    let turned = display.wait_for_screenshot(window, "a turn", |seen| !alike(seen, &before));
    display.run("xdotool mousemove 100 200");
    display.wait_for_export(window, options);
    display.run(&format!("xdotool windowfocus --sync {window} keydown shift mousemove 200 200"));
    display.wait_for_screenshot(window, "another turn", |seen| {
        !alike(seen, &before) && !alike(seen, &turned)
    });
}
