//! The show on a second monitor, beside someone who is working on the first.

use std::fs;
use std::time::Duration;

use crate::process::{Process, wait_for};
use crate::saver::RIGHT;
use crate::test_display::TestDisplay;

/// Longer than a compositing manager's animation, until the end of which a window that it is hiding
/// may still be seen. No event tells of that end.
const ANIMATION_TIME: Duration = Duration::from_millis(1500);

/// `wait_for_show` waits until the second monitor shows the still picture of the seed 5.
pub fn it_leaves_the_focus_alone_until_clicked(display: &TestDisplay, wait_for_show: impl Fn()) {
    // Most managers open a window on the monitor that has the pointer.
    display.run("xdotool mousemove 200 200");
    let work = display.other_window(None);
    display.run(&format!("xdotool windowactivate --sync {work}"));
    let mut show = Process::spawn(&mut display.casteljau("--monitor 2 --paused --seed 5"));
    wait_for_show();
    // Some managers give the show the focus whatever it asks, and it then hands the focus back.
    wait_for("the user's window to have the focus", || (display.focus() == work).then_some(()));
    display.was_typed_into();
    display.run("xdotool key q");
    wait_for("the key to reach the user's window", || display.was_typed_into().then_some(()));
    let [x, y, ..] = display.geometry(display.windows(1)[0]).unwrap();
    display.run(&format!("xdotool mousemove {} {} click 1", x + 200, y + 200));
    wait_for("a key to end the show", || {
        display.run("xdotool key q");
        show.0.try_wait().unwrap()
    });
    display.run("xdotool mousemove 200 200");
    display.close(work);
}

/// Each of `changes` is a command that must leave the show in sight.
pub fn it_stays_in_sight(display: &TestDisplay, changes: &[&str], wait_for_show: impl Fn()) {
    let mut show = Process::spawn(&mut display.casteljau("--monitor 2 --paused --seed 5"));
    wait_for_show();
    for change in changes {
        display.run(change);
        show.assert_outlasts(ANIMATION_TIME, change);
        wait_for_show();
    }
}

#[test]
fn under_openbox_it_leaves_the_focus_alone_and_stays_in_sight() {
    let display = TestDisplay::with_openbox(800, 600).with_two_monitors();
    let wait_for_show = || {
        let window = display.windows(1)[0];
        display.wait_for_geometry(window, RIGHT);
        display.wait_for_export(window, "--seed 5 --size 300x600");
    };
    it_leaves_the_focus_alone_until_clicked(&display, wait_for_show);
    it_stays_in_sight(
        &display,
        &["wmctrl -s 1", "wmctrl -k on", "wmctrl -k off", "wmctrl -s 0"],
        wait_for_show,
    );
}

#[test]
fn the_classroom_takes_the_focus() {
    let display = TestDisplay::with_openbox(800, 600).with_two_monitors();
    display.run(&format!("xdotool windowactivate --sync {}", display.other_window(None)));
    let (mut program, window) = display.open("teach --monitor 2");
    display.wait_for_classroom(window);
    display.run("xdotool key q");
    assert!(program.wait_for_exit().success());
}

#[test]
fn a_monitor_that_only_the_settings_name_may_be_absent() {
    let display = TestDisplay::without_manager(800, 600);
    fs::write(display.home().join("a.toml"), "monitor = 2").unwrap();
    for command in ["", "teach"] {
        let _program = display
            .logged(&mut display.casteljau(&format!("{command} --config a.toml --size 400x300")));
        assert_eq!(display.geometry(display.windows(1)[0]).unwrap()[2..], [400, 300]);
        display.wait_for_log("There is no monitor '2'");
    }
}
