//! The saver, `--monitor`, `--root` and the classroom under sway.

use std::fs::{self, File};
use std::time::Duration;

use smithay_client_toolkit::seat::pointer::{BTN_LEFT, BTN_SIDE};

use crate::idle::{INHIBITED, assert_stays_away};
use crate::pixels::{PAPER, alike, bright_pixels};
use crate::process::{Process, is_running, wait_for};
use crate::sway::Sway;
use crate::virtual_pointer::VirtualPointer;

const XWAYLAND: &str = "xwayland force";
const NO_XWAYLAND: &str = "xwayland disable";
const STILL: &str = "--paused --seed 5";
/// Longer than a saver stays once it has lost the keyboard to another program.
const FOCUS_TIMEOUT: Duration = Duration::from_millis(1500);

/// Makes two tests of each function, one for each painter.
macro_rules! with_each_painter {
    ($($test:ident,)*) => {
        mod cpu {
            $(#[test] fn $test() { super::$test("cpu") })*
        }
        mod gpu {
            $(#[test] fn $test() { super::$test("gpu") })*
        }
    };
}

with_each_painter! {
    the_saver_covers_every_output_and_any_input_ends_it,
    neither_a_held_key_nor_a_new_window_nor_a_new_output_ends_it,
    a_locker_starts_over_it_and_it_goes,
    a_locker_ends_it_whichever_output_has_the_keyboard,
    behind_a_locker_it_goes_and_after_the_locker_it_comes,
    neither_a_media_key_nor_a_shortcut_reaches_further_than_it_should,
    on_a_second_output_it_takes_the_keyboard_only_after_a_click_and_stays_in_sight,
    each_output_is_painted_at_its_own_scale,
    the_other_outputs_go_black_and_it_ends_quietly_with_the_compositor,
    it_rests_on_a_hidden_workspace,
    a_hidden_window_that_is_resized_still_answers,
}

impl Sway {
    /// The still picture of this seed, at an output's size in pixels.
    fn still(&self, output: usize, seed: usize) -> image::RgbImage {
        let (width, height) = self.screenshot(output).dimensions();
        self.run(&format!(
            "casteljau export -o expected.png --seed {seed} --size {width}x{height}"
        ));
        image::open(self.home().join("expected.png")).unwrap().into_rgb8()
    }

    /// Waits until an output shows the still picture of this seed, edge to edge and pixel for pixel.
    #[track_caller]
    fn wait_for_still(&self, output: usize, seed: usize) {
        let expected = self.still(output, seed);
        wait_for(&format!("output {output} to be covered"), || {
            alike(&self.screenshot(output), &expected).then_some(())
        });
    }

    #[track_caller]
    fn still_saver(&self) -> Process {
        let saver = self.spawn(&format!("casteljau saver {STILL}"));
        self.wait_for_still(1, 5);
        self.wait_for_still(2, 6);
        let state = fs::read_dir(self.home().join(".local/state/casteljau"));
        let outputs_with_card = state.map_or(0, Iterator::count);
        assert_eq!(outputs_with_card, if self.painter == "gpu" { 2 } else { 0 });
        saver
    }

    /// Checks that a saver from `still_saver` has dealt with all the input so far, and is still up.
    ///
    /// It reads its events in order, so it cannot follow a new size before it has read the input.
    #[track_caller]
    fn assert_saver_stays(&self, saver: &mut Process, why: &str) {
        for size in ["800x560", "800x600"] {
            self.run(&format!("swaymsg output HEADLESS-1 mode {size}"));
            let expected = self.still(1, 5);
            wait_for("the saver to follow its output's size", || {
                saver.assert_is_running(why);
                alike(&self.screenshot(1), &expected).then_some(())
            });
        }
    }

    #[track_caller]
    fn wait_for_movement(&self, output: usize) {
        let first = wait_for("a picture", || {
            Some(self.screenshot(output)).filter(|seen| bright_pixels(seen) > 100)
        });
        wait_for("movement", || (!alike(&self.screenshot(output), &first)).then_some(()));
    }

    /// Plugs in a keyboard that types nothing, and waits until sway has it.
    pub fn plug_in_keyboard(&self) -> Process {
        let keyboard = self.spawn("wtype -s 600000 x");
        self.wait_for_keyboard();
        keyboard
    }

    fn wait_for_keyboard(&self) {
        wait_for("the keyboard", || {
            String::from_utf8_lossy(&self.run("swaymsg -t get_inputs"))
                .contains("keyboard")
                .then_some(())
        });
    }

    /// Presses a key until `has_answered`. Each press is by a new keyboard, which the program may
    /// not have heard of yet.
    #[track_caller]
    fn press_until(&self, key: &str, mut has_answered: impl FnMut() -> bool) {
        wait_for(&format!("an answer to {key}"), || {
            self.run(&format!("wtype -s 200 -k {key} -s 200"));
            has_answered().then_some(())
        });
    }
}

fn the_saver_covers_every_output_and_any_input_ends_it(painter: &'static str) {
    for settings in [NO_XWAYLAND, XWAYLAND] {
        let sway = Sway::start(settings).painting_with(painter);
        let _film = sway.spawn("casteljau --monitor 2 --paused --seed 1");
        sway.wait_for_still(2, 1);

        // There is no keyboard at first.
        let mut saver = sway.still_saver();
        assert!(
            String::from_utf8_lossy(&sway.command("casteljau saver").output().unwrap().stderr)
                .contains("running already")
        );
        sway.press_until("Shift_L", || !is_running(saver.0.id()));
        assert!(saver.wait_for_exit().success());
        sway.wait_for_still(2, 1);

        let mouse = VirtualPointer::plug_in(&sway.socket());
        mouse.move_to(1000, 200);
        let mut saver = sway.still_saver();
        mouse.move_to(1002, 203);
        sway.assert_saver_stays(&mut saver, "a jitter ended it");
        mouse.move_to(1040, 203);
        assert!(saver.wait_for_exit().success());

        let mut saver = sway.still_saver();
        mouse.set_button(BTN_SIDE, true);
        assert!(saver.wait_for_exit().success());
    }
}

fn neither_a_held_key_nor_a_new_window_nor_a_new_output_ends_it(painter: &'static str) {
    let sway = Sway::start(NO_XWAYLAND).painting_with(painter);
    let keyboard = sway.spawn("wtype -P Return -s 600000");
    sway.wait_for_keyboard();
    let mut saver = sway.still_saver();
    let mut beneath = sway.spawn("casteljau --paused --seed 1");
    wait_for("the window beneath", || {
        String::from_utf8_lossy(&sway.run("swaymsg -t get_tree"))
            .contains("casteljau")
            .then_some(())
    });
    sway.run("swaymsg create_output");
    sway.wait_for_still(3, 7);
    saver.assert_outlasts(FOCUS_TIMEOUT, "it ended by itself");
    sway.wait_for_still(1, 5);
    drop(keyboard);
    saver.assert_outlasts(FOCUS_TIMEOUT, "unplugging the keyboard ended it");
    sway.press_until("q", || !is_running(saver.0.id()));
    assert!(saver.wait_for_exit().success());
    sway.run("swaymsg [app_id=casteljau] focus");
    // A window that had been told to quit would save no picture for a later key.
    sway.press_until("s", || {
        beneath.assert_is_running("the key went to the window beneath");
        sway.home().join("casteljau-1-1.png").exists()
    });
    sway.press_until("q", || !is_running(beneath.0.id()));
}

#[test]
fn on_a_scaled_output_the_bar_opens_the_panel_and_a_swatch_is_kept() {
    let sway = Sway::start(
        "xwayland disable\noutput HEADLESS-1 mode 1280x960 scale 2\noutput HEADLESS-2 position 640 0 mode 800x600",
    );
    let mouse = VirtualPointer::plug_in(&sway.socket());
    mouse.move_to(300, 200);
    let _program = sway.spawn(&format!("casteljau --fullscreen {STILL}"));
    sway.wait_for_still(1, 5);
    let click = |x, y| {
        mouse.move_to(x, y);
        mouse.set_button(BTN_LEFT, true);
        mouse.set_button(BTN_LEFT, false);
    };
    mouse.move_to(400, 300);
    click(479, 458);
    wait_for("the panel", || (sway.screenshot(1)[(1276, 956)].0[0] > 8).then_some(()));
    click(618, 54);
    wait_for("the new theme", || (sway.screenshot(1)[(2, 2)].0 == PAPER).then_some(()));
    let settings = sway.home().join(".config/casteljau/settings.toml");
    assert!(fs::read_to_string(settings).unwrap().contains("\ntheme = \"paper\""));
}

fn a_locker_starts_over_it_and_it_goes(painter: &'static str) {
    let sway = Sway::start(NO_XWAYLAND).painting_with(painter);
    let _keyboard = sway.plug_in_keyboard();
    let mut saver = sway.still_saver();
    let _locker = sway.spawn("swaylock --color ff0000");
    assert!(saver.wait_for_exit().success());
    wait_for("the locker", || (sway.screenshot(1)[(5, 5)].0 == [255, 0, 0]).then_some(()));
}

fn a_locker_ends_it_whichever_output_has_the_keyboard(painter: &'static str) {
    let sway = Sway::start(NO_XWAYLAND).painting_with(painter);
    let _keyboard = sway.plug_in_keyboard();
    let mut saver = sway.still_saver();
    // The keyboard is on the second output at first. A change to the first output moves it there.
    sway.assert_saver_stays(&mut saver, "a change of size ended it");
    saver.assert_outlasts(FOCUS_TIMEOUT, "it ended by itself");
    let _locker = sway.spawn("swaylock --color ff0000");
    assert!(saver.wait_for_exit().success());
}

fn behind_a_locker_it_goes_and_after_the_locker_it_comes(painter: &'static str) {
    let sway = Sway::start(NO_XWAYLAND).painting_with(painter);
    let _keyboard = sway.plug_in_keyboard();
    let locker = sway.spawn("swaylock --color ff0000");
    wait_for("the locker", || (sway.screenshot(1)[(5, 5)].0 == [255, 0, 0]).then_some(()));
    let log = sway.home().join("log");
    let mut command = sway.command(&format!("casteljau saver --after 1s {STILL}"));
    let _waiter = Process::spawn(command.stderr(File::create(&log).unwrap()));
    wait_for("the saver to give way", || {
        fs::read_to_string(&log).unwrap().contains("the screen is locked").then_some(())
    });
    drop(locker);
    sway.wait_for_still(1, 5);
}

fn neither_a_media_key_nor_a_shortcut_reaches_further_than_it_should(painter: &'static str) {
    let sway = Sway::start(
        "xwayland disable\nbindsym Mod1+F4 exec touch closed\nbindsym F6 exec touch ready-2",
    )
    .painting_with(painter);
    let _keyboard = sway.plug_in_keyboard();
    let mut saver = sway.still_saver();
    sway.run("wtype -k XF86AudioRaiseVolume -k XF86MonBrightnessUp");
    sway.assert_saver_stays(&mut saver, "a media key ended it");
    // Alt is held for a second, since sway does not say when the saver has its shortcuts switched off.
    sway.run("wtype -P Alt_L -M alt -s 1000 -k F4 -m alt -p Alt_L");
    assert!(saver.wait_for_exit().success());
    // Sway runs its shortcuts in order, so this one shows that the other was never run.
    sway.press_until("F6", || sway.home().join("ready-2").exists());
    assert!(!sway.home().join("closed").exists());
}

fn on_a_second_output_it_takes_the_keyboard_only_after_a_click_and_stays_in_sight(
    painter: &'static str,
) {
    let sway = Sway::start(NO_XWAYLAND).painting_with(painter);
    let _keyboard = sway.plug_in_keyboard();
    let mouse = VirtualPointer::plug_in(&sway.socket());
    mouse.move_to(100, 100);
    let mut work = sway.spawn("casteljau --fullscreen --paused --seed 1");
    sway.wait_for_still(1, 1);
    let mut show = sway.spawn(&format!("casteljau --monitor 2 {STILL}"));
    sway.wait_for_still(2, 5);
    sway.run("wtype q");
    assert!(work.wait_for_exit().success());
    sway.run("swaymsg focus output HEADLESS-2; workspace 7");
    sway.wait_for_still(2, 5);

    let is_window =
        || String::from_utf8_lossy(&sway.run("swaymsg -t get_tree")).contains("casteljau");
    let click = || {
        mouse.move_to(1000, 200);
        mouse.set_button(BTN_LEFT, true);
        mouse.set_button(BTN_LEFT, false);
        wait_for("a window", || is_window().then_some(()));
        sway.wait_for_still(2, 5);
    };
    click();
    mouse.move_to(100, 100);
    sway.run("swaymsg focus output HEADLESS-1");
    wait_for("a layer again", || (!is_window()).then_some(()));
    sway.wait_for_still(2, 5);
    click();
    sway.run("wtype q");
    assert!(show.wait_for_exit().success());
}

/// With no GPU, sway holds each buffer until the next comes, so two take turns.
#[test]
fn each_buffer_catches_up_with_the_frames_that_it_missed() {
    let sway = Sway::start(NO_XWAYLAND);
    let _keyboard = sway.plug_in_keyboard();
    let _program = sway.spawn(&format!("casteljau --fullscreen {STILL}"));
    sway.wait_for_still(1, 5);
    let first = sway.screenshot(1);
    for key in ["h", "i", "h", "i"] {
        let before = sway.screenshot(1);
        sway.run(&format!("wtype {key}"));
        wait_for("a change", || (sway.screenshot(1) != before).then_some(()));
    }
    wait_for("the first picture", || (sway.screenshot(1) == first).then_some(()));
}

fn each_output_is_painted_at_its_own_scale(painter: &'static str) {
    let sway = Sway::start("output HEADLESS-1 scale 2\noutput HEADLESS-2 scale 1.25")
        .painting_with(painter);
    drop(sway.still_saver());
    let _window = sway.spawn(&format!("casteljau --fullscreen {STILL}"));
    sway.wait_for_still(1, 5);
}

fn the_other_outputs_go_black_and_it_ends_quietly_with_the_compositor(painter: &'static str) {
    let sway = Sway::start(NO_XWAYLAND).painting_with(painter);
    let listed = sway.run("casteljau monitors");
    assert_eq!(
        String::from_utf8_lossy(&listed),
        "1  HEADLESS-1  800x600 at 0,0\n2  HEADLESS-2  640x480 at 800,0\n"
    );
    let log = sway.home().join("log");
    let mut saver = Process::spawn(
        sway.command("casteljau saver --monitor 2 --duration 2")
            .stderr(File::create(&log).unwrap()),
    );
    sway.wait_for_movement(2);
    assert!(sway.screenshot(1).iter().all(|&channel| channel == 0));
    sway.compositor.signal("KILL");
    assert!(saver.wait_for_exit().success());
    assert_eq!(fs::read_to_string(log).unwrap(), "");
}

#[test]
fn a_monitor_can_still_be_named_as_xwayland_names_it() {
    let sway = Sway::start(XWAYLAND);
    let listed = String::from_utf8(sway.run("xrandr --listmonitors")).unwrap();
    let second = listed.lines().find(|line| line.contains("+800+0")).unwrap();
    let name = second.rsplit(' ').next().unwrap();
    let _program = sway.spawn(&format!("casteljau --monitor {name} {STILL}"));
    sway.wait_for_still(2, 5);
}

#[test]
fn the_background_has_a_curve_for_each_output() {
    let sway = Sway::start(NO_XWAYLAND);
    let _background = sway.spawn(&format!("casteljau --root {STILL}"));
    sway.wait_for_still(1, 5);
    sway.wait_for_still(2, 6);
    let _window = sway.spawn("casteljau --monitor 1 --paused --seed 1");
    sway.wait_for_still(1, 1);
}

fn it_rests_on_a_hidden_workspace(painter: &'static str) {
    let sway = Sway::start(XWAYLAND).painting_with(painter);
    let program = sway.spawn("casteljau --fullscreen --duration 2");
    sway.wait_for_movement(1);
    sway.run("swaymsg focus output HEADLESS-1; workspace 5");
    program.wait_until_resting();
    sway.run("swaymsg workspace 1");
    sway.wait_for_movement(1);
}

/// Each new size gets a frame, for which the compositor never calls back.
fn a_hidden_window_that_is_resized_still_answers(painter: &'static str) {
    let sway = Sway::start("xwayland disable\nfor_window [app_id=casteljau] floating enable")
        .painting_with(painter);
    let mut program = sway.spawn("casteljau --duration 2 --size 600x400");
    sway.wait_for_movement(1);
    sway.run("swaymsg focus output HEADLESS-1; workspace 5");
    for width in 500..508 {
        sway.run(&format!("swaymsg [app_id=casteljau] resize set {width} 400"));
        wait_for("the new size", || {
            let tree = String::from_utf8(sway.run("swaymsg -t get_tree")).unwrap();
            tree.contains(&format!("\"width\": {width},")).then_some(())
        });
    }
    program.signal("TERM");
    assert!(program.wait_for_exit().success());
}

#[test]
fn in_the_classroom_a_drag_goes_on_outside_the_window_and_ends_there() {
    let sway = Sway::start("default_border none");
    let mouse = VirtualPointer::plug_in(&sway.socket());
    let _keyboard = sway.plug_in_keyboard();
    mouse.move_to(400, 540);
    let mut program = sway.spawn("casteljau teach");
    wait_for("the classroom", || (sway.screenshot(1)[(2, 2)].0 == PAPER).then_some(()));
    mouse.move_to(400, 539);
    mouse.set_button(BTN_LEFT, true);
    mouse.move_to(1200, 300);
    mouse.set_button(BTN_LEFT, false);
    mouse.move_to(200, 539);
    sway.run("wtype -M ctrl s -m ctrl Caf -k eacute -k Return q");
    assert!(program.wait_for_exit().success());
    let lesson = fs::read_to_string(sway.home().join(".config/casteljau/lessons/café.toml"));
    let lesson = lesson.unwrap();
    assert!(lesson.contains("title = \"Café\"\n") && lesson.contains("\nt = 1\n"), "{lesson}");
}

#[test]
fn it_starts_when_idle_unless_a_window_inhibits_that() {
    let sway = Sway::start("for_window [app_id=casteljau] inhibit_idle open");
    let log = File::create(sway.home().join("log")).unwrap();
    let mut command = sway.command(&format!("casteljau saver --after 1s {STILL}"));
    let mut waiter = Process::spawn(command.stderr(log));
    let see_saver_and_wake = || {
        sway.wait_for_still(1, 5);
        let saver = waiter.children();
        sway.press_until("a", || waiter.children() != saver);
    };
    see_saver_and_wake();
    let film = sway.spawn("casteljau --fullscreen --paused --seed 1");
    let still = sway.still(1, 1);
    sway.press_until("a", || alike(&sway.screenshot(1), &still) && waiter.children().is_empty());
    assert_stays_away(&waiter, sway.home(), INHIBITED);
    drop(film);
    see_saver_and_wake();
    sway.compositor.signal("TERM");
    assert!(waiter.wait_for_exit().success());
}
