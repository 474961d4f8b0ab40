//! The show and its keys.

use x11rb::protocol::xfixes::ConnectionExt as _;

use crate::desk::Desk;
use crate::pixels::{alike, lit};
use crate::process::{Process, eventually};

const PAINTERS: [&str; 2] = ["cheapest", "card"];
const STILL: &str = "--seed 4 --degree 2-12 --time 45 --size 640x400";

#[test]
fn the_window_and_the_export_show_the_same_picture() {
    let desk = Desk::bare(800, 800);
    for options in [
        STILL,
        "--seed 9 --t 0.5 --size 400x700 --theme paper --style glow --degree 20",
        "--seed 1 --points 0,0;9,9;0,9;9,0 --t 1 --size 300x300",
        "--seed 1 --scenes chain --time 30 --size 700x500",
        "--seed 2 --scenes gallery --t 1 --size 700x500",
        "--seed 1 --scenes sketch --size 700x500",
        "--seed 1 --dimensions 4 --size 700x500",
    ] {
        for painter in PAINTERS {
            let _program = Process::spawn(
                desk.casteljau(&format!("--paused {options}")).env("CASTELJAU_PAINTER", painter),
            );
            desk.sees_export(desk.windows(1)[0], options);
        }
    }
}

#[test]
fn it_plays_until_paused_and_then_draws_nothing() {
    let desk = Desk::managed(800, 600);
    let (mut program, window) = desk.open("--size 640x400 --duration 1 --fps 30");
    desk.sees_movement(window);
    desk.keys(window, "space");
    desk.sees_rest();
    desk.keys(window, "space");
    desk.sees_movement(window);
    desk.keys(window, "q");
    assert!(program.ended().success());
}

#[test]
fn the_keys_move_about_and_change_the_look() {
    for painter in PAINTERS {
        try_the_keys(painter);
    }
}

fn try_the_keys(painter: &str) {
    let desk = Desk::managed(800, 600);
    let mut command = desk.casteljau("--paused --seed 4 --t 0.5 --size 640x400");
    let mut program = Process::spawn(command.env("CASTELJAU_PAINTER", painter));
    let window = desk.windows(1)[0];
    for (keys, options) in [
        ("Right Right Right Right Right Right Left", "--t 0.6"),
        ("n n p", "--t 0.6 --time 14"),
        ("t", "--t 0.6 --time 14 --theme black"),
    ] {
        desk.keys(window, keys);
        desk.sees_export(window, &format!("--seed 4 --size 640x400 {options}"));
    }
    let whole = desk.screenshot(window).unwrap();
    for (key, undo) in [("h", "h"), ("i", "i"), ("question", "Escape"), ("F1", "F1")] {
        desk.keys(window, key);
        desk.sees(window, key, |seen| !alike(seen, &whole));
        desk.keys(window, undo);
        desk.sees(window, undo, |seen| alike(seen, &whole));
    }
    desk.keys(window, "r");
    desk.sees_export(window, "--seed 4 --size 640x400 --t 0 --time 14 --theme black");
    desk.keys(window, "Escape");
    assert!(program.ended().success());
}

#[test]
fn fullscreen_and_back_refit_the_picture() {
    for desk in [Desk::managed(800, 600), Desk::bare(800, 600)] {
        let (_program, window) = desk.open(&format!("--paused {STILL}"));
        desk.keys(window, "f");
        desk.sees_export(window, &format!("{STILL} --size 800x600"));
        desk.keys(window, "F11");
        desk.sees_export(window, STILL);
    }
}

#[test]
fn it_can_start_fullscreen() {
    let desk = Desk::managed(800, 600);
    let (_program, window) = desk.open(&format!("--paused --fullscreen {STILL}"));
    desk.sees_export(window, &format!("{STILL} --size 800x600"));
}

#[test]
fn a_paused_window_repairs_itself_when_uncovered() {
    let desk = Desk::bare(800, 600);
    let (_program, window) = desk.open(&format!("--paused {STILL}"));
    desk.sees_export(window, STILL);
    desk.run(&format!("xdotool windowunmap --sync {window} windowmap --sync {window}"));
    desk.sees_export(window, STILL);
}

#[test]
fn saving_twice_makes_two_files_of_the_picture() {
    let desk = Desk::bare(800, 600);
    let (_program, window) = desk.open(&format!("--paused {STILL}"));
    desk.keys(window, "s s");
    for name in ["casteljau-4-4.png", "casteljau-4-4-2.png"] {
        let saved = eventually(name, || image::open(desk.home().join(name)).ok()).into_rgb8();
        assert!(lit(&saved) > 1000 && saved == desk.exported(STILL));
    }
}

#[test]
fn an_idle_pointer_hides_and_comes_back() {
    let desk = Desk::bare(800, 600);
    let (_program, _) = desk.open(&format!("--paused {STILL}"));
    desk.connection.xfixes_query_version(4, 0).unwrap().reply().unwrap();
    let visible = || {
        let pointer = desk.connection.xfixes_get_cursor_image().unwrap().reply().unwrap();
        pointer.cursor_image.iter().any(|argb| argb >> 24 != 0)
    };
    eventually("the pointer to hide", || (!visible()).then_some(()));
    desk.run("xdotool mousemove 100 100");
    eventually("the pointer to come back", || visible().then_some(()));
}

#[test]
fn a_missing_library_or_driver_is_named_with_its_package() {
    let desk = Desk::bare(200, 200);
    // The loader stops at the first file of the right name, even an empty one.
    std::fs::write(desk.home().join("libXi.so.6"), "").unwrap();
    for (variable, package) in
        [("LD_LIBRARY_PATH", "libxi6"), ("LIBGL_DRIVERS_PATH", "libgl1-mesa-dri")]
    {
        let output = desk.casteljau("").env(variable, desk.home()).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(1), "{message}");
        assert!(message.contains(package) && !message.contains("panicked"), "{message}");
    }
}

#[test]
fn dragging_turns_a_curve_in_space_and_with_shift_another_way() {
    let desk = Desk::bare(500, 400);
    let options = "--seed 2 --dimensions 4 --size 500x400";
    let (_program, window) = desk.open(&format!("--paused {options}"));
    desk.sees_export(window, options);
    let before = desk.screenshot(window).unwrap();
    desk.run("xdotool mousemove 100 200 mousedown 1 mousemove 200 200");
    let turned = desk.sees(window, "a turn", |seen| !alike(seen, &before));
    desk.run("xdotool mousemove 100 200");
    desk.sees_export(window, options);
    desk.run(&format!("xdotool windowfocus --sync {window} keydown shift mousemove 200 200"));
    desk.sees(window, "another turn", |seen| !alike(seen, &before) && !alike(seen, &turned));
}
