//! Tests of `saver`, `--monitor`, and idling while hidden.

use std::process::Stdio;

use image::{Rgb, RgbImage};
use x11rb::protocol::xproto::{ConfigureWindowAux, ConnectionExt as _};

use crate::pixels::{PAPER, alike, bright_pixels};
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

    /// Starts a screensaver that moves, and waits until it has faded in on this many monitors.
    #[track_caller]
    pub fn playing_saver(&self, monitors: usize) -> Process {
        let options = "saver --theme paper --scenes curve --duration 2 --fps 20";
        let saver = Process::spawn(&mut self.casteljau(options));
        wait_for("the saver to fade in", || {
            let windows = self.windows(monitors);
            windows.into_iter().all(|window| self.paper(window).is_some()).then_some(())
        });
        saver
    }

    /// Checks that a saver from `playing_saver` has dealt with all the input so far, and plays on.
    #[track_caller]
    pub fn assert_saver_plays_on(&self, saver: &mut Process, monitors: usize, why: &str) {
        // The saver reads its events in order, so once it has risen over a new window it has read
        // the input too.
        let notification = self.unmanaged_window([100, 20, 280, 90]);
        let windows = wait_for("the saver to rise over a notification", || {
            saver.assert_is_running(why);
            let stack = self.connection.query_tree(self.root).unwrap().reply().unwrap().children;
            let height = |window| stack.iter().position(|&other| other == window);
            let windows = self.windows(monitors);
            windows.iter().all(|&window| height(window) > height(notification)).then_some(windows)
        });
        self.close(notification);
        // It takes its input before each frame. The first two may have been under way already.
        for window in windows {
            let mut last = None;
            for _ in 0..3 {
                let frame = wait_for("another frame", || {
                    saver.assert_is_running(why);
                    self.paper(window).filter(|seen| Some(seen) != last.as_ref())
                });
                last = Some(frame);
            }
        }
    }

    /// A screenshot of the window, if much of it has the background of the theme `paper`.
    fn paper(&self, window: u32) -> Option<RgbImage> {
        let seen = self.screenshot(window)?;
        // No one pixel can be relied on, since mutter casts one window's shadow on the next.
        let is_paper = |pixel: &&Rgb<u8>| (0..3).all(|i| pixel[i].abs_diff(PAPER[i]) <= 4);
        let background = seen.pixels().filter(is_paper).count();
        if background > seen.pixels().len() / 4 { Some(seen) } else { None }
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
            display.run(&format!("xdotool {input}"));
            assert!(program.wait_for_exit().success());
            wait_for("the other process to end", || {
                (!processes.iter().any(|&id| is_running(id))).then_some(())
            });
        }
    }
}

#[test]
fn a_jitter_of_the_pointer_does_not_end_it() {
    for display in [TestDisplay::with_openbox(800, 600), TestDisplay::without_manager(800, 600)]
        .map(TestDisplay::with_two_monitors)
    {
        display.run("xdotool mousemove 600 300");
        let mut saver = display.playing_saver(2);
        display.run("xdotool mousemove_relative 2 3");
        display.assert_saver_plays_on(&mut saver, 2, "a jitter ended it");
    }
}

/// bspwm leaves such a border if it gets hold of the window before the saver has claimed it.
#[test]
fn a_border_that_a_manager_has_left_is_taken_off() {
    let display = TestDisplay::without_manager(800, 600).with_two_monitors();
    let (_program, windows) = display.saver();
    let border = ConfigureWindowAux::new().border_width(1);
    display.connection.configure_window(windows[0], &border).unwrap().check().unwrap();
    display.wait_for_geometry(windows[0], LEFT);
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
