//! The bar and the settings panel, under a real pointer.

use std::fs;
use std::time::Duration;

use x11rb::protocol::xproto::ConnectionExt as _;

use crate::pixels::{PAPER, alike};
use crate::process::{is_running, let_tested_span_pass, wait_for};
use crate::test_display::TestDisplay;

const STILL: &str = "--seed 5 --size 640x480";
// Places in a window of 640 by 480.
const SETTINGS_BUTTON: [u32; 2] = [567, 441];
const PAPER_SWATCH: [u32; 2] = [607, 75];
const SAVER_SWITCH: [u32; 2] = [420, 369];
const TRY_IT_NOW: [u32; 2] = [585, 369];
const LATER: [u32; 2] = [541, 394];
const NO_MONITOR: [u32; 2] = [490, 420];
const SECOND_MONITOR: [u32; 2] = [572, 420];
/// A pointer that stays this long on the second monitor is only crossing it.
const CROSSING_TIME: Duration = Duration::from_millis(100);
/// Longer than a show on the second monitor waits before it brings up the bar.
const BAR_DELAY: Duration = Duration::from_millis(1500);

impl TestDisplay {
    fn click(&self, window: u32, [x, y]: [u32; 2]) {
        self.run(&format!(
            "xdotool mousemove --window {window} {} {y} mousemove_relative 1 0 click 1",
            x - 1
        ));
    }

    /// Moves the pointer at once, where starting xdotool could take too long.
    fn warp_pointer(&self, x: i16, y: i16) {
        let request = self.connection.warp_pointer(x11rb::NONE, self.root, 0, 0, 0, 0, x, y);
        request.unwrap().check().unwrap();
    }

    #[track_caller]
    fn wait_for_setting(&self, line: &str) {
        let path = self.home().join(".config/casteljau/settings.toml");
        wait_for(line, || {
            fs::read_to_string(&path).ok()?.lines().any(|own| own == line).then_some(())
        });
    }

    /// Waits until the panel has heard from the desktop, and shows all its controls.
    fn wait_for_panel(&self, window: u32) {
        let [x, y] = LATER;
        self.wait_for_screenshot(window, "the panel", |seen| {
            (x - 8..x + 8).any(|x| (y - 4..y + 4).any(|y| seen[(x, y)].0[0] > 100))
                && seen[(636, 476)].0[0] > 8
        });
    }
}

#[test]
fn the_bar_comes_and_goes_and_a_double_click_fills_the_screen() {
    let display = TestDisplay::with_openbox(800, 600);
    let (program, window) = display.open(&format!("--paused {STILL}"));
    display.wait_for_export(window, STILL);
    display.act_and_see(window, &format!("mousemove --window {window} 200 200"));
    display.wait_for_export(window, STILL);
    program.wait_until_resting();
    display.run("xdotool click --repeat 2 --delay 30 1");
    display.wait_for_export(window, "--seed 5 --size 800x600");
}

#[test]
fn a_theme_chosen_with_the_mouse_is_there_the_next_time() {
    let display = TestDisplay::with_openbox(800, 600);
    let (program, window) = display.open(&format!("--paused {STILL}"));
    display.wait_for_export(window, STILL);
    display.click(window, SETTINGS_BUTTON);
    display.wait_for_panel(window);
    display.click(window, PAPER_SWATCH);
    display.wait_for_screenshot(window, "the new theme", |seen| seen[(2, 2)].0 == PAPER);
    display.wait_for_setting("theme = \"paper\"");
    drop(program);
    display.windows(0);
    let (_program, window) = display.open(&format!("--paused {STILL}"));
    display.wait_for_export(window, &format!("{STILL} --theme paper"));
}

#[test]
fn the_panel_sets_the_screensaver_tries_it_and_stops_it() {
    let display = TestDisplay::with_openbox(800, 600);
    let (_program, window) = display.open(&format!("settings --panel --paused {STILL}"));
    display.wait_for_panel(window);
    let entry = || {
        fs::read_to_string(display.home().join(".config/autostart/casteljau-saver.desktop")).ok()
    };
    display.click(window, SAVER_SWITCH);
    display.click(window, LATER);
    wait_for("the login entry", || entry().filter(|text| text.contains("saver --after 5m")));
    display.click(window, TRY_IT_NOW);
    let saver = display.windows(2).into_iter().find(|&other| other != window).unwrap();
    display.wait_for_movement(saver);
    let id = display.process_id(saver);
    wait_for("the saver to end", || {
        display.run("xdotool key a");
        (!is_running(id)).then_some(())
    });
    display.click(window, SAVER_SWITCH);
    wait_for("the entry to go", || entry().is_none().then_some(()));
}

#[test]
fn the_panel_puts_the_show_on_the_other_monitor_and_takes_it_off() {
    let display = TestDisplay::with_openbox(1100, 600);
    display.run("xrandr --setmonitor *LEFT 800/200x600/150+0+0 screen");
    display.run("xrandr --setmonitor RIGHT 300/80x600/150+800+0 none");
    display.run("xdotool mousemove 100 100");
    let (_program, window) = display.open(&format!("settings --panel --paused {STILL}"));
    display.wait_for_panel(window);
    display.click(window, SECOND_MONITOR);
    let show = display.windows(2).into_iter().find(|&other| other != window).unwrap();
    display.wait_for_geometry(show, [800, 0, 300, 600]);
    display.click(window, PAPER_SWATCH);
    display.wait_for_screenshot(show, "the new theme", |seen| seen[(298, 2)].0 == PAPER);
    display.click(window, NO_MONITOR);
    assert_eq!(display.windows(1), [window]);
}

#[test]
fn a_pointer_that_crosses_the_second_monitor_leaves_the_show_as_it_is() {
    let display = TestDisplay::with_openbox(800, 600).with_two_monitors();
    display.run("xdotool mousemove 100 100");
    let (mut program, window) = display.open("--monitor 2 --paused --seed 5");
    display.wait_for_export(window, "--seed 5 --size 300x600");
    let before = display.screenshot(window).unwrap();
    display.warp_pointer(550, 100);
    display.warp_pointer(600, 200);
    let_tested_span_pass(CROSSING_TIME);
    display.warp_pointer(100, 100);
    program.assert_outlasts(BAR_DELAY, "the pointer crossed");
    assert!(alike(&display.screenshot(window).unwrap(), &before));
    display.act_and_see(window, "mousemove 550 100");
}

#[test]
fn the_window_opens_without_a_kept_drawing_that_has_gone() {
    let display = TestDisplay::without_manager(800, 600);
    fs::write(display.home().join("a.toml"), "files = ['gone.svg']").unwrap();
    let _program =
        display.logged(&mut display.casteljau(&format!("--config a.toml --paused {STILL}")));
    display.wait_for_log("gone.svg");
    display.wait_for_export(display.windows(1)[0], STILL);
}
