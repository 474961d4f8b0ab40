//! `saver --after` on X11 and over D-Bus, and its start at login.

use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use x11rb::protocol::screensaver::ConnectionExt as _;

use crate::process::{Process, is_running, signal, wait_for};
use crate::test_display::TestDisplay;

pub const WAITER: &str = "saver --after 1s --duration 2 --fps 20";

/// The causes that a waiter gives for not starting the saver.
pub const LOCKED: &str = "the screen is locked";
pub const INHIBITED: &str = "a program inhibits idling";
/// Longer than a waiter gives its saver to answer an input, before it ends the saver itself.
const ANSWER_TIME: Duration = Duration::from_millis(1500);

/// Checks that a waiter finds the saver due, and for this cause does not start it.
///
/// The waiter's standard error must go to the file `log` in `home`.
#[track_caller]
pub fn assert_stays_away(waiter: &Process, home: &Path, cause: &str) {
    let decision = format!("stays away, since {cause}");
    wait_for(&decision, || {
        fs::read_to_string(home.join("log")).ok().filter(|log| log.contains(&decision))
    });
    assert_eq!(waiter.children(), [0_u32; 0], "it started though {cause}");
}

/// Waits for the saver, does something while it plays, and ends it.
#[track_caller]
pub fn see_saver_and_wake(display: &TestDisplay, meanwhile: impl FnOnce()) {
    let window = display.windows(1)[0];
    display.wait_for_movement(window);
    let saver = display.process_id(window);
    meanwhile();
    // A saver passes over keys in its first moments.
    wait_for("the saver to end", || {
        display.run("xdotool key a");
        (!is_running(saver)).then_some(())
    });
}

#[track_caller]
fn wait_until_childless(waiter: &Process) {
    wait_for("the saver to end", || waiter.children().is_empty().then_some(()));
}

#[test]
fn it_starts_each_time_but_not_in_a_film_and_ends_with_the_display() {
    let display = TestDisplay::without_manager(400, 300);
    let mut waiter = display.logged(&mut display.casteljau(WAITER));
    // mpv, VLC and the browsers suspend the screensaver like this.
    see_saver_and_wake(&display, || {
        display.connection.screensaver_suspend(1).unwrap().check().unwrap()
    });
    wait_until_childless(&waiter);
    assert_stays_away(&waiter, display.home(), INHIBITED);
    let second = display.casteljau(WAITER).output().unwrap();
    assert!(String::from_utf8_lossy(&second.stderr).contains("running already"));
    display.connection.screensaver_suspend(0).unwrap().check().unwrap();
    for _ in 0..2 {
        see_saver_and_wake(&display, || {});
    }
    display.server.signal("TERM");
    assert!(waiter.wait_for_exit().success());
}

#[test]
fn it_stays_away_from_a_locked_screen() {
    let display = TestDisplay::without_manager(400, 300);
    let waiter = display.logged(&mut display.casteljau(WAITER));
    display.wait_for_movement(display.windows(1)[0]);
    let locker = display.spawn("i3lock --nofork");
    wait_until_childless(&waiter);
    display.run("xdotool key shift");
    assert_stays_away(&waiter, display.home(), LOCKED);
    drop(locker);
    display.wait_for_movement(display.windows(1)[0]);
}

#[test]
fn a_wallpaper_is_no_locker_and_a_window_one_pixel_short_of_the_screen_is() {
    let display = TestDisplay::without_manager(400, 300);
    display.unmanaged_window([0, 0, 400, 300]);
    let waiter = display.logged(&mut display.casteljau(WAITER));
    display.wait_for_movement(display.windows(1)[0]);
    // xsecurelock has such a window.
    display.unmanaged_window([1, 1, 398, 298]);
    assert_stays_away(&waiter, display.home(), LOCKED);
}

#[test]
fn it_comes_back_after_a_crash_an_unplugged_monitor_and_an_upgrade() {
    let display = TestDisplay::without_manager(800, 600).with_two_monitors();
    let program = display.copy_of_program("bin");
    let waiter = display
        .logged(display.command(&program).args("saver --after 1s --paused --seed 5".split(' ')));
    let next_saver = |last: &[u32]| {
        wait_for("the next saver", || waiter.children().into_iter().find(|id| !last.contains(id)))
    };
    display.wait_for_both_stills();
    let first = next_saver(&[]);
    signal(first, "KILL");
    let second = next_saver(&[first]);
    display.wait_for_both_stills();

    display.run("mv bin away");
    display.run("xrandr --delmonitor RIGHT");
    display.wait_for_log("cannot run");
    display.run("mv away bin");
    next_saver(&[second]);
    display.wait_for_export(display.windows(1)[0], "--seed 5 --size 500x400");

    display.run("rm bin/casteljau");
    display.run("xrandr --setmonitor RIGHT 300/80x600/150+500+0 none");
    display.wait_for_both_stills();
}

#[test]
fn a_bump_leaves_the_saver_up_and_a_key_ends_even_a_frozen_one() {
    let display = TestDisplay::without_manager(400, 300);
    let mut waiter = display.logged(&mut display.casteljau("saver --after 1s --paused --seed 5"));
    display.wait_for_export(display.root, "--seed 5 --size 400x300");
    let saver = waiter.children();
    for input in ["mousemove_relative 2 3", "key XF86AudioRaiseVolume"] {
        display.run(&format!("xdotool {input}"));
        waiter.assert_outlasts(ANSWER_TIME, input);
    }
    assert_eq!(waiter.children(), saver);
    signal(saver[0], "STOP");
    wait_for("the frozen saver to end", || {
        display.run("xdotool key a");
        (!is_running(saver[0])).then_some(())
    });
    display.wait_for_log("missed your return");
}

/// Stands in for GNOME's session manager, which needs a whole session to run.
struct SessionManager(Arc<AtomicBool>);

#[zbus::interface(name = "org.gnome.SessionManager")]
impl SessionManager {
    fn is_inhibited(&self, flags: u32) -> bool {
        flags == 8 && self.0.load(Relaxed)
    }
}

#[test]
fn it_stays_away_while_the_session_is_inhibited() {
    let display = TestDisplay::without_manager(400, 300);
    let _bus = display.start_bus();
    let is_inhibited = Arc::new(AtomicBool::new(false));
    let address = format!("unix:path={}/bus", display.home().display());
    let _service = zbus::blocking::connection::Builder::address(&*address)
        .unwrap()
        .serve_at("/org/gnome/SessionManager", SessionManager(Arc::clone(&is_inhibited)))
        .unwrap()
        .name("org.gnome.SessionManager")
        .unwrap()
        .build()
        .unwrap();
    let waiter = display.logged(&mut display.casteljau(WAITER));
    see_saver_and_wake(&display, || is_inhibited.store(true, Relaxed));
    wait_until_childless(&waiter);
    assert_stays_away(&waiter, display.home(), INHIBITED);
    is_inhibited.store(false, Relaxed);
    display.wait_for_movement(display.windows(1)[0]);
}

#[test]
#[ignore = "scripts/desktops runs it"]
fn gnome_on_wayland() {
    let display = TestDisplay::without_manager(800, 600);
    let _bus = display.start_bus();
    let mut mutter = display.command("mutter");
    mutter.args(["--wayland", "--nested", "--no-x11", "--sm-disable", "--wayland-display", "test"]);
    let _mutter = Process::spawn(
        mutter.env("XDG_RUNTIME_DIR", display.home()).stderr(std::process::Stdio::null()),
    );
    wait_for("the idle monitor", || {
        let question = "--session --print-reply --dest=org.gnome.Mutter.IdleMonitor /org/gnome/Mutter/IdleMonitor/Core org.gnome.Mutter.IdleMonitor.GetIdletime";
        display
            .command("dbus-send")
            .args(question.split(' '))
            .output()
            .ok()
            .filter(|answer| answer.status.success())
    });
    assert_plays_in_nested_compositor(&display);
}

#[test]
#[ignore = "scripts/desktops runs it"]
fn gnome_shell_in_its_overview() {
    let display = TestDisplay::without_manager(800, 600);
    let _bus = display.start_bus();
    let settings = "[org/gnome/desktop/interface]\nenable-animations=false\n\
        [org/gnome/shell]\nwelcome-dialog-last-shown-version='999'\n";
    let folder = display.home().join(".config/glib-2.0/settings");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("keyfile"), settings).unwrap();
    let mut shell = display.command("gnome-shell");
    shell.args("--nested --wayland --no-x11 --sm-disable --wayland-display test".split(' '));
    shell.env("MUTTER_DEBUG_DUMMY_MODE_SPECS", "800x600").env("GSETTINGS_BACKEND", "keyfile");
    let _shell = display.logged(shell.env("XDG_RUNTIME_DIR", display.home()));
    display.wait_for_log("GNOME Shell started");
    // The shell starts in its overview.
    wait_for("the overview", || {
        let question = "--session --print-reply --dest=org.gnome.Shell /org/gnome/Shell \
            org.freedesktop.DBus.Properties.Get string:org.gnome.Shell string:OverviewActive";
        let answer = display.command("dbus-send").args(question.split(' ')).output().unwrap();
        String::from_utf8_lossy(&answer.stdout).contains("true").then_some(())
    });
    assert_plays_in_nested_compositor(&display);

    // The pointer is hidden by the time that the saver has faded in, though it has not moved.
    display.run("xdotool mousemove 700 500");
    let mut command = display.casteljau("saver --paused --seed 6");
    command.env_remove("DISPLAY").env("WAYLAND_DISPLAY", "test").env("WAYLAND_DEBUG", "1");
    let log = display.home().join("requests");
    command.env("XDG_RUNTIME_DIR", display.home()).stderr(fs::File::create(&log).unwrap());
    let _saver = Process::spawn(&mut command);
    display.wait_for_export(display.root, "--seed 6 --size 800x600");
    assert!(fs::read_to_string(log).unwrap().contains("set_cursor"));
}

#[test]
#[ignore = "scripts/desktops runs it"]
fn kde_on_wayland() {
    let display = TestDisplay::without_manager(800, 600);
    let _bus = display.start_bus();
    // A copy has none of the capabilities that a container refuses to grant.
    display.run("cp /usr/bin/kwin_wayland .");
    let mut kwin = display.command("./kwin_wayland");
    kwin.args("--socket test --width 800 --height 600 --no-lockscreen".split(' '))
        .env("KWIN_COMPOSE", "Q");
    let _kwin = Process::spawn(
        kwin.env("XDG_RUNTIME_DIR", display.home()).stderr(std::process::Stdio::null()),
    );
    wait_for("KWin", || display.home().join("test").exists().then_some(()));
    assert_plays_in_nested_compositor(&display);
}

/// The compositor's socket is `test`, and its window fills the display.
fn assert_plays_in_nested_compositor(display: &TestDisplay) {
    let mut command = display.casteljau("saver --after 2s --paused --seed 5");
    command
        .env_remove("DISPLAY")
        .env("WAYLAND_DISPLAY", "test")
        .env("XDG_RUNTIME_DIR", display.home());
    let waiter = Process::spawn(&mut command);
    for input in ["key a", "click 1", "keydown alt key F4 keyup alt"] {
        display.wait_for_export(display.root, "--seed 5 --size 800x600");
        let saver = waiter.children();
        display.run(&format!("xdotool {input}"));
        wait_for("the next saver", || {
            waiter.children().into_iter().find(|child| !saver.contains(child))
        });
    }
    let last_savers = waiter.children();
    drop(waiter);
    wait_for("the saver to go", || (!last_savers.iter().copied().any(is_running)).then_some(()));
}
