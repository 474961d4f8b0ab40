//! Every way in which a window ends saves its edits, and gives a true status.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::Stdio;
use std::time::Duration;

use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ConnectionExt, CreateWindowAux, Window, WindowClass};

use crate::process::Process;
use crate::test_display::TestDisplay;

const LESSON: &str = "format = 1\n[[step]]\npoints = [[0, 0], [4, 9], [9, 0]]\n";
/// Longer than the program waits for a game loop that is resting and cannot be woken.
const WAKING_TIMEOUT: Duration = Duration::from_millis(1500);

/// Opens a lesson from the file `mine.toml`, and adds a point.
fn edited_classroom(display: &TestDisplay) -> (Process, Window) {
    fs::write(display.home().join("mine.toml"), LESSON).unwrap();
    let mut command = display.casteljau("teach mine.toml --size 640x480");
    let program = Process::spawn(command.stderr(Stdio::piped()));
    let window = display.windows(1)[0];
    display.wait_for_classroom(window);
    display.act_and_see(window, &format!("windowfocus --sync {window} key Insert"));
    (program, window)
}

fn autosave(display: &TestDisplay) -> PathBuf {
    display.home().join(".config/casteljau/lessons/unsaved.toml")
}

#[track_caller]
fn assert_ends_with_edits_kept(mut program: Process, display: &TestDisplay) {
    let (status, message) = program.wait_for_report();
    let expected =
        format!("casteljau: Your unsaved edits are kept in {}\n", autosave(display).display());
    assert_eq!((status, message), (Some(0), expected));
    assert!(autosave(display).exists());
}

#[test]
fn closing_destroying_or_cutting_off_the_window_keeps_the_edits() {
    for ending in ["wmctrl -i -c", "xdotool windowclose", "xdotool windowkill"] {
        let display = TestDisplay::with_openbox(800, 600);
        let (program, window) = edited_classroom(&display);
        display.run(&format!("{ending} {window}"));
        assert_ends_with_edits_kept(program, &display);
    }
}

#[test]
fn losing_the_display_keeps_the_edits() {
    let display = TestDisplay::without_manager(800, 600);
    let (program, _) = edited_classroom(&display);
    display.server.signal("TERM");
    assert_ends_with_edits_kept(program, &display);
}

#[test]
fn a_signal_waits_for_a_busy_loop_to_keep_the_edits() {
    let display = TestDisplay::without_manager(800, 600);
    let (mut program, _) = edited_classroom(&display);
    // The loop reads a changed lesson again, and a pipe holds it up until the pipe is closed.
    display.run("mkfifo pipe");
    fs::rename(display.home().join("pipe"), display.home().join("mine.toml")).unwrap();
    let mut pipe = fs::File::options().write(true).open(display.home().join("mine.toml")).unwrap();
    program.signal("TERM");
    program.assert_outlasts(WAKING_TIMEOUT, "it left in the middle of a frame");
    pipe.write_all(LESSON.as_bytes()).unwrap();
    drop(pipe);
    assert_ends_with_edits_kept(program, &display);
}

#[test]
fn a_window_that_cannot_be_placed_is_a_failure() {
    let display = TestDisplay::without_manager(400, 300);
    // The server lets no window that draws be the child of one that only takes input.
    let host = display.connection.generate_id().unwrap();
    let (class, attributes) = (WindowClass::INPUT_ONLY, CreateWindowAux::new());
    let request = display.connection.create_window(
        0,
        host,
        display.root,
        0,
        0,
        99,
        99,
        0,
        class,
        0,
        &attributes,
    );
    request.unwrap().check().unwrap();
    let mut command = display.casteljau(&format!("--window-id {host}"));
    let (status, message) = Process::spawn(command.stderr(Stdio::piped())).wait_for_report();
    assert!(status == Some(1) && message.contains("window be placed"), "{message}");
}
