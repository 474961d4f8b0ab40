//! The saver, `--monitor` and `--root` under real window managers, on a server with real outputs.

use std::fs::{self, File};
use std::process::Command;
use std::time::Duration;

use image::RgbImage;
use tempfile::TempDir;
use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::damage::ConnectionExt as _;
use x11rb::protocol::xfixes::ConnectionExt as _;
use x11rb::protocol::xproto::{
    AtomEnum, ChangeWindowAttributesAux, ConnectionExt, EventMask, Rectangle,
};

use crate::pixels::alike;
use crate::process::{Process, wait_for};
use crate::test_display::TestDisplay;
use crate::{idle, second_monitor, waking};

const MONITORS: [[i32; 4]; 3] = [[0, 0, 800, 600], [800, 0, 640, 480], [1440, 0, 640, 480]];
const SERVER_CONFIG: &str = r#"
Section "ServerFlags"
    Option "AutoAddDevices" "false"
EndSection
Section "Device"
    Identifier "card"
    Driver "dummy"
    VideoRam 32000
EndSection
Section "Screen"
    Identifier "screen"
    Device "card"
    SubSection "Display"
        Virtual 4096 800
    EndSubSection
EndSection
"#;
/// Still pictures, so that each monitor can be compared with an export.
const STILL: &str = "--paused --seed 5";
/// Longer than a saver stays under a window that it takes for a locker.
const LOCKER_DELAY: Duration = Duration::from_millis(1500);

impl TestDisplay {
    /// A server with the first two of `MONITORS`.
    pub fn with_outputs() -> Self {
        let home = TempDir::new().unwrap();
        fs::write(home.path().join("xorg.conf"), SERVER_CONFIG).unwrap();
        let options = "-config xorg.conf -logfile xorg.log -novtswitch -sharevts";
        let mut server = Command::new("/usr/lib/xorg/Xorg");
        let display = Self::start(server.args(options.split(' ')).current_dir(home.path()), home);
        // mutter loses an output whose mode has the size and the rate of a built-in one.
        display.run("xrandr --newmode large 42 800 840 968 1056 600 601 605 628");
        display.run("xrandr --newmode small 60.48 640 656 752 800 480 490 492 525");
        display.plug_in(0);
        display.plug_in(1);
        display
    }

    fn plug_in(&self, index: usize) {
        let mode = if index == 0 { "large" } else { "small" };
        let left = MONITORS[index][0];
        self.change_outputs(&format!("--addmode DUMMY{index} {mode}"));
        self.change_outputs(&format!("--output DUMMY{index} --mode {mode} --pos {left}x0"));
        // The output is reported as connected only once it has been probed again.
        self.change_outputs("--query");
    }

    /// Runs xrandr, and waits until any manager has answered the change.
    ///
    /// mutter answers with a layout of its own. If xrandr runs meanwhile, either the server refuses
    /// xrandr's request, or mutter goes on painting a screen of the wrong size.
    fn change_outputs(&self, options: &str) {
        self.run(&format!("xrandr {options}"));
        wait_for("the outputs to settle", || {
            let before = self.run("xrandr --listmonitors");
            // mutter hears of outputs on a second connection, which it may read one turn later.
            self.wait_for_manager();
            self.wait_for_manager();
            (self.run("xrandr --listmonitors") == before).then_some(())
        });
    }

    fn start_manager(&mut self, line: &str) {
        self.manager = Some(self.spawn(line));
        wait_for("the window manager", || {
            let check = self.atom("_NET_SUPPORTING_WM_CHECK");
            self.connection
                .get_property(false, self.root, check, AtomEnum::WINDOW, 0, 1)
                .ok()?
                .reply()
                .ok()?
                .value32()?
                .next()
        });
        // A manager may announce itself before it takes windows on.
        wait_for("a window to be managed", || {
            let probe = self.other_window(None);
            let state = self.connection.get_property(
                false,
                probe,
                self.atom("WM_STATE"),
                AtomEnum::ANY,
                0,
                1,
            );
            let is_managed = state.unwrap().reply().unwrap().value_len > 0;
            self.close(probe);
            is_managed.then_some(())
        });
    }

    /// The still picture of this seed, at a monitor's size.
    fn still(&self, index: usize, seed: usize) -> RgbImage {
        let [_, _, width, height] = MONITORS[index];
        self.exported(&format!("--seed {seed} --size {width}x{height}"))
    }

    fn shows(&self, index: usize, expected: &RgbImage) -> bool {
        let seen = self.screenshot_of_area(MONITORS[index]);
        let is_shown = seen.is_some_and(|seen| alike(&seen, expected));
        if !is_shown {
            self.refresh_compositor();
        }
        is_shown
    }

    /// Has any compositor read the windows again. No window's own pixels change.
    ///
    /// mutter 43 can miss a frame that is drawn while it paints, and a still picture sends no other.
    fn refresh_compositor(&self) {
        let x = &self.connection;
        x.xfixes_query_version(4, 0).unwrap().reply().unwrap();
        x.damage_query_version(1, 1).unwrap().reply().unwrap();
        let region = x.generate_id().unwrap();
        let largest_monitor = Rectangle { x: 0, y: 0, width: 800, height: 600 };
        x.xfixes_create_region(region, &[largest_monitor]).unwrap();
        for window in x.query_tree(self.root).unwrap().reply().unwrap().children {
            // A window may have gone, or may be one that only takes input.
            x.damage_add(window, region).unwrap().ignore_error();
        }
        x.xfixes_destroy_region(region).unwrap().check().unwrap();
    }

    /// Waits until a monitor shows the still picture of this seed, edge to edge.
    #[track_caller]
    fn wait_for_still(&self, index: usize, seed: usize) {
        let expected = self.still(index, seed);
        wait_for(&format!("monitor {index} to be covered"), || {
            self.shows(index, &expected).then_some(())
        });
    }

    #[track_caller]
    fn still_saver(&self) -> Process {
        let mut saver = Process::spawn(&mut self.casteljau(&format!("saver {STILL}")));
        let first = self.still(0, 5);
        wait_for("the saver on the first monitor", || {
            saver.assert_is_running("the saver ended by itself");
            self.shows(0, &first).then_some(())
        });
        self.wait_for_still(1, 6);
        saver
    }

    #[track_caller]
    fn end_saver(&self, mut saver: Process, input: &str) {
        self.run(&format!("xdotool {input}"));
        assert!(saver.wait_for_exit().success());
        self.windows(0);
    }
}

fn a_film_stays_fullscreen_and_gets_the_focus_back(display: &TestDisplay) {
    let film = display.other_window(None);
    display.run(&format!("wmctrl -i -r {film} -b add,fullscreen"));
    let is_fullscreen = || display.geometry(film).filter(|area| MONITORS.contains(area));
    wait_for("the film to fill a monitor", is_fullscreen);
    display.run(&format!("xdotool windowactivate --sync {film}"));
    let saver = display.still_saver();
    display.end_saver(saver, "click 3");
    wait_for("a key to reach the film", || {
        display.run("xdotool key a");
        display.was_typed_into().then_some(())
    });
    assert!(is_fullscreen().is_some());
    display.close(film);
}

fn a_new_window_stays_beneath_and_gets_no_keys(display: &TestDisplay) {
    let mut saver = display.still_saver();
    let second = display.casteljau("saver").output().unwrap();
    assert!(String::from_utf8_lossy(&second.stderr).contains("running already"));
    let other = display.other_window(None);
    // i3 warps the pointer like this when the focus goes to another monitor.
    display.run("xdotool mousemove 1000 200");
    saver.assert_outlasts(LOCKER_DELAY, "a new window, or a warp of the pointer, ended it");
    display.wait_for_still(0, 5);
    display.wait_for_still(1, 6);
    let windows = display.windows(2);
    wait_for("the saver to have the focus", || windows.contains(&display.focus()).then_some(()));
    display.was_typed_into();
    display.end_saver(saver, "key a");
    assert!(!display.was_typed_into());
    display.close(other);
}

fn a_held_key_does_not_end_it(display: &TestDisplay) {
    display.run("xdotool keydown Return");
    let mut saver = display.playing_saver(2);
    // A saver that had taken the key's repeats for a press would end as the key comes up.
    display.run("xdotool keyup Return");
    display.assert_saver_plays_on(&mut saver, 2, "a held key ended it");
    display.end_saver(saver, "mousemove_relative 30 30");
}

fn a_locker_starts_over_it_and_it_goes(display: &TestDisplay) {
    let mut saver = display.still_saver();
    let mut locker = display.spawn("i3lock --nofork --color ff0000");
    assert!(saver.wait_for_exit().success());
    // A locker gives up only if it cannot grab the keyboard.
    display.wait_for_keyboard_grab();
    wait_for("the locker to be in sight", || {
        display.screenshot_of_area(MONITORS[1]).filter(|seen| seen[(5, 5)].0 == [255, 0, 0])
    });
    locker.assert_is_running("the locker gave up");
}

fn the_other_monitors_go_black(display: &TestDisplay) {
    display.run("xsetroot -solid white");
    let saver = Process::spawn(&mut display.casteljau(&format!("saver --monitor 2 {STILL}")));
    display.wait_for_still(1, 5);
    display.windows(2);
    wait_for("black", || {
        display
            .screenshot_of_area(MONITORS[0])
            .filter(|seen| seen.iter().all(|&channel| channel == 0))
    });
    display.end_saver(saver, "key shift");
}

fn each_monitor_can_be_chosen(display: &TestDisplay) {
    for index in [1, 0] {
        let _program = display.open(&format!("--monitor {} {STILL}", index + 1));
        display.wait_for_still(index, 5);
    }
    display.windows(0);
}

fn it_rests_on_a_hidden_workspace(display: &TestDisplay, [leave, come_back]: [&str; 2]) {
    let (program, window) = display.open("--size 400x300 --duration 2");
    display.wait_for_movement(window);
    display.run(leave);
    program.wait_until_resting();
    display.run(come_back);
    display.wait_for_movement(window);
}

fn a_monitor_plugged_in_later_is_covered(display: &TestDisplay) {
    let saver = display.still_saver();
    display.plug_in(2);
    let stills = [0, 1, 2].map(|index| display.still(index, 5 + index));
    wait_for("all three monitors to be covered", || {
        // mutter answers with modes of its own, and the saver must follow both changes.
        let listed = display.run("xrandr --listmonitors");
        for (index, [x, _, width, _]) in MONITORS.into_iter().enumerate() {
            let is_right = |line: &str| {
                line.contains(&format!(" {width}/")) && line.contains(&format!("+{x}+0"))
            };
            if !listed.lines().any(is_right) {
                display.plug_in(index);
            }
        }
        (0..3).all(|index| display.shows(index, &stills[index])).then_some(())
    });
    display.end_saver(saver, "key a");
}

/// `setup` is run once the manager is up. `workspaces` leave the first one and come back to it.
fn try_manager(manager: &str, setup: &[&str], workspaces: [&str; 2]) {
    let mut display = TestDisplay::with_outputs();
    let _bus = display.start_bus();
    // xfwm4 keeps its settings in this daemon.
    let _settings = manager.starts_with("xfwm4").then(|| display.spawn(&xfconfd()));
    // i3 would offer to write its settings, and KWin has one workspace.
    fs::create_dir(display.home().join(".config")).unwrap();
    fs::write(display.home().join("i3.conf"), "# i3 config file (v4)\nfont fixed\n").unwrap();
    fs::write(display.home().join(".config/kwinrc"), "[Desktops]\nNumber=2\n").unwrap();
    display.run("xdotool mousemove 400 300");
    display.start_manager(manager);
    // mutter has its own idea of the modes.
    display.plug_in(0);
    display.plug_in(1);
    for line in setup {
        display.run(line);
    }
    a_film_stays_fullscreen_and_gets_the_focus_back(&display);
    a_new_window_stays_beneath_and_gets_no_keys(&display);
    a_held_key_does_not_end_it(&display);
    a_locker_starts_over_it_and_it_goes(&display);
    the_other_monitors_go_black(&display);
    each_monitor_can_be_chosen(&display);
    waking::alt_f4_closes_nothing_beneath(&display, || display.still_saver());
    second_monitor::it_leaves_the_focus_alone_until_clicked(&display, || {
        display.wait_for_still(1, 5)
    });
    let changes = [workspaces[0], "wmctrl -k on", "wmctrl -k off", workspaces[1]];
    second_monitor::it_stays_in_sight(&display, &changes, || display.wait_for_still(1, 5));
    it_rests_on_a_hidden_workspace(&display, workspaces);
    a_monitor_plugged_in_later_is_covered(&display);
}

fn xfconfd() -> String {
    format!("/usr/lib/{}-linux-gnu/xfce4/xfconf/xfconfd", std::env::consts::ARCH)
}

const WORKSPACES: [&str; 2] = ["xdotool set_desktop 1", "xdotool set_desktop 0"];

#[test]
fn bspwm() {
    try_manager("bspwm -c /bin/true", &["bspc monitor DUMMY0 -d one two"], WORKSPACES);
}

#[test]
#[ignore = "scripts/desktops runs it"]
fn openbox() {
    try_manager("openbox", &[], WORKSPACES);
}

#[test]
#[ignore = "scripts/desktops runs it"]
fn awesome() {
    try_manager("awesome", &[], WORKSPACES);
}

#[test]
#[ignore = "scripts/desktops runs it"]
fn i3() {
    try_manager(
        "i3 -c i3.conf",
        &[],
        ["i3-msg focus output DUMMY0; workspace 5", "i3-msg workspace 1"],
    );
}

#[test]
#[ignore = "scripts/desktops runs it"]
fn mutter() {
    try_manager("mutter --x11 --sm-disable", &[], WORKSPACES);
}

#[test]
#[ignore = "scripts/desktops runs it"]
fn kwin() {
    try_manager("kwin_x11", &[], WORKSPACES);
}

#[test]
#[ignore = "scripts/desktops runs it"]
fn xfwm4() {
    try_manager("xfwm4 --sm-client-disable", &["wmctrl -n 2"], WORKSPACES);
}

#[test]
#[ignore = "scripts/desktops runs it"]
fn xsecurelock_ends_the_saver_and_keeps_it_away() {
    let display = TestDisplay::with_openbox(800, 600);
    let waiter = display.logged(&mut display.casteljau(idle::WAITER));
    display.wait_for_movement(display.windows(1)[0]);
    let locker = display.spawn("xsecurelock");
    idle::assert_stays_away(&waiter, display.home(), idle::LOCKED);
    drop(locker);
    display.wait_for_movement(display.windows(1)[0]);
}

#[test]
fn the_background_lets_clicks_through_and_says_when_a_desktop_hides_it() {
    let mut display = TestDisplay::with_outputs();
    let log = display.home().join("log");
    let _program = Process::spawn(
        display.casteljau(&format!("--root {STILL}")).stderr(File::create(&log).unwrap()),
    );
    display.wait_for_still(0, 5);
    display.wait_for_still(1, 6);

    let listen = |events| {
        let attributes = ChangeWindowAttributesAux::new().event_mask(events);
        display
            .connection
            .change_window_attributes(display.root, &attributes)
            .unwrap()
            .check()
            .unwrap();
    };
    listen(EventMask::BUTTON_PRESS);
    display.run("xdotool mousemove 900 100 click 1");
    let click = wait_for("the click", || match display.connection.poll_for_event().unwrap() {
        Some(Event::ButtonPress(click)) => Some(click),
        _ => None,
    });
    assert_eq!(click.child, x11rb::NONE);
    listen(EventMask::NO_EVENT);

    display.start_manager("openbox");
    assert_eq!(fs::read_to_string(&log).unwrap(), "");
    display.other_window(Some("_NET_WM_WINDOW_TYPE_DESKTOP"));
    wait_for("the message", || {
        fs::read_to_string(&log).ok().filter(|text| text.contains("--root cannot be seen"))
    });
}
