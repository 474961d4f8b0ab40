//! What wakes the saver on X11 and what does not, and what then reaches the windows beneath.

use crate::process::{Process, wait_for};
use crate::test_display::TestDisplay;

fn still_saver(display: &TestDisplay) -> Process {
    let saver = Process::spawn(&mut display.casteljau("saver --paused --seed 5"));
    display.wait_for_export(display.root, "--seed 5 --size 800x600");
    saver
}

/// If Alt+F4 reached the manager, it would cut this test's connection to the server. That is how a
/// manager closes a window that, like the one here, has no way to be asked.
pub fn alt_f4_closes_nothing_beneath(display: &TestDisplay, start_saver: impl Fn() -> Process) {
    let work = display.other_window(None);
    display.run(&format!("xdotool windowactivate --sync {work}"));
    let mut saver = start_saver();
    display.run("xdotool keydown alt");
    // The saver answers Alt by grabbing the keyboard, which keeps F4 from the manager.
    display.wait_for_keyboard_grab();
    saver.assert_is_running("it ended with a key still down");
    display.run("xdotool key F4 keyup alt");
    assert!(saver.wait_for_exit().success());
    assert!(!display.was_typed_into());
    wait_for("a key to reach the window beneath", || {
        display.run("xdotool key a");
        display.was_typed_into().then_some(())
    });
    display.close(work);
}

#[test]
fn alt_f4_only_wakes_it() {
    let display = TestDisplay::with_openbox(800, 600);
    alt_f4_closes_nothing_beneath(&display, || still_saver(&display));
}

#[test]
fn it_stays_over_a_notification() {
    let display = TestDisplay::with_openbox(800, 600);
    let mut saver = still_saver(&display);
    display.unmanaged_window([500, 20, 280, 90]);
    display.wait_for_export(display.root, "--seed 5 --size 800x600");
    saver.assert_is_running("a notification ended it");
}

#[test]
fn it_stays_through_media_keys() {
    let display = TestDisplay::with_openbox(800, 600);
    let mut saver = display.playing_saver(1);
    display
        .run("xdotool key XF86AudioRaiseVolume XF86AudioMute XF86AudioPlay XF86MonBrightnessDown");
    display.assert_saver_plays_on(&mut saver, 1, "a media key ended it");
    display.run("xdotool key a");
    assert!(saver.wait_for_exit().success());
}
