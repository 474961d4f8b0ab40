//! Tests of `saver`, `--monitor`, and idling while hidden.

use std::process::Stdio;

use crate::pixels::{alike, bright_pixels};
use crate::process::{Process, is_running, signal, wait_for};
use crate::test_display::TestDisplay;

const LEFT: [i32; 4] = [0, 0, 500, 400];
pub const RIGHT: [i32; 4] = [500, 0, 300, 600];

impl TestDisplay {
    /// Splits an 800x600 screen into the monitors `LEFT` and `RIGHT`.
    pub fn with_two_monitors(self) -> Self {
        self.run("xrandr --setmonitor *LEFT 500/130x400/100+0+0 screen");
        self.run("xrandr --setmonitor RIGHT 300/80x600/150+500+0 none");
        self
    }

    #[track_caller]
    pub fn wait_for_geometry(&self, window: u32, place: [i32; 4]) {
        wait_for(&format!("the window at {place:?}"), || {
            (self.geometry(window) == Some(place)).then_some(())
        });
    }

    /// Starts the screensaver, and waits until it has faded in on both monitors. By then it takes input.
    pub fn saver(&self) -> (Process, Vec<u32>) {
        let program = Process::spawn(&mut self.casteljau("saver --paused --seed 5"));
        (program, self.wait_for_both_stills())
    }

    /// Waits until each monitor shows its own still picture, and returns the windows.
    #[track_caller]
    pub fn wait_for_both_stills(&self) -> Vec<u32> {
        let windows = wait_for("both monitors to be covered", || {
            let windows = self.windows(2);
            let places: Vec<_> = windows.iter().map(|&window| self.geometry(window)).collect();
            (places == [Some(LEFT), Some(RIGHT)]).then_some(windows)
        });
        self.wait_for_export(windows[0], "--seed 5 --size 500x400");
        self.wait_for_export(windows[1], "--seed 6 --size 300x600");
        windows
    }
}

#[test]
fn monitors_are_listed_and_an_unknown_one_gets_the_list() {
    let display = TestDisplay::without_manager(800, 600).with_two_monitors();
    let listed = display.casteljau("monitors").output().unwrap().stdout;
    assert_eq!(
        String::from_utf8_lossy(&listed),
        "1  LEFT  500x400 at 0,0  primary\n2  RIGHT  300x600 at 500,0\n"
    );
    let refusal = display.casteljau("--monitor 3").output().unwrap();
    assert_eq!(refusal.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&refusal.stderr).contains("2  RIGHT"));
}

#[test]
fn any_real_input_on_either_monitor_ends_every_process() {
    for display in [TestDisplay::with_openbox(800, 600), TestDisplay::without_manager(800, 600)]
        .map(TestDisplay::with_two_monitors)
    {
        for input in ["key shift", "click 1", "mousemove_relative -- -500 -200"] {
            display.run("xdotool mousemove 600 300");
            let (mut program, windows) = display.saver();
            let processes: Vec<u32> =
                windows.iter().map(|&window| display.process_id(window)).collect();
            display.run("xdotool mousemove_relative 2 3");
            program.assert_keeps_running("a jitter ended it");
            display.run(&format!("xdotool {input}"));
            assert!(program.wait_for_exit().success());
            wait_for("the other process to end", || {
                (!processes.iter().any(|&id| is_running(id))).then_some(())
            });
        }
    }
}

#[test]
fn killing_the_first_process_leaves_none_behind() {
    let display = TestDisplay::without_manager(800, 600).with_two_monitors();
    let (program, windows) = display.saver();
    let other = display.process_id(windows[1]);
    assert_ne!(other, program.0.id());
    program.signal("KILL");
    wait_for("the other process to end", || (!is_running(other)).then_some(()));
}

#[test]
fn each_monitor_has_curves_of_its_own() {
    let display = TestDisplay::with_openbox(800, 600).with_two_monitors();
    let _program = Process::spawn(&mut display.casteljau("--monitor all --paused --seed 5"));
    display.wait_for_both_stills();
}

#[test]
fn a_chosen_monitor_is_followed_as_it_changes_goes_and_returns() {
    for display in [TestDisplay::with_openbox(800, 600), TestDisplay::without_manager(800, 600)]
        .map(TestDisplay::with_two_monitors)
    {
        let (_program, window) = display.open("--monitor right --duration 2 --fps 20");
        display.wait_for_geometry(window, RIGHT);
        display.run("xdotool mousemove 600 300 mousemove 700 100 mousemove 100 100");
        display.wait_for_movement(window);
        display.run("xrandr --delmonitor RIGHT");
        wait_for("an ordinary window", || {
            display.geometry(window).filter(|place| place[0] < 500 && place[2..] == [250, 200])
        });
        display.run("xrandr --setmonitor RIGHT 280/80x500/150+520+0 none");
        display.wait_for_geometry(window, [520, 0, 280, 500]);
        display.wait_for_movement(window);
    }
}

#[test]
fn a_window_that_nobody_can_see_draws_nothing_until_it_is_seen() {
    let display = TestDisplay::with_openbox(800, 600);
    let (program, window) = display.open("--size 400x300 --duration 2");
    let minimise = (
        format!("xdotool windowminimize --sync {window}"),
        format!("xdotool windowactivate {window}"),
    );
    for (hide, show) in [minimise, ("xset s activate".to_owned(), "xset s reset".to_owned())] {
        display.wait_for_movement(window);
        display.run(&hide);
        program.wait_until_resting();
        display.run(&show);
    }
    display.wait_for_movement(window);
}

#[test]
fn a_saver_with_broken_settings_warns_and_plays() {
    let display = TestDisplay::without_manager(500, 400);
    std::fs::write(display.home().join("broken.toml"), "theme = \"paper\"\ndegre = 3\n").unwrap();
    let log = std::fs::File::create(display.home().join("log")).unwrap();
    let _program = Process::spawn(
        display.casteljau("saver --config broken.toml --seed 1 --paused").stderr(log),
    );
    let window = display.windows(1)[0];
    let expected = display.exported("--seed 1 --size 500x400");
    display.wait_for_screenshot(window, "the warning", |seen| {
        bright_pixels(seen) > 500 && !alike(seen, &expected)
    });
    display.wait_for_screenshot(window, "the default show", |seen| alike(seen, &expected));
    assert!(std::fs::read_to_string(display.home().join("log")).unwrap().contains("line 2"));
}

#[test]
fn unplugging_a_monitor_ends_the_saver() {
    let display = TestDisplay::without_manager(800, 600).with_two_monitors();
    let (mut program, _) = display.saver();
    display.run("xrandr --delmonitor RIGHT");
    assert!(program.wait_for_exit().success());
}

#[test]
fn a_crash_on_another_monitor_is_a_failure() {
    let display = TestDisplay::without_manager(800, 600).with_two_monitors();
    let mut program =
        Process::spawn(display.casteljau("saver --paused --seed 5").stderr(Stdio::piped()));
    let other = display.process_id(display.wait_for_both_stills()[1]);
    signal(other, "KILL");
    let (status, message) = program.wait_for_report();
    assert!(status == Some(1) && message.contains("monitor RIGHT failed"), "{message}");
}
