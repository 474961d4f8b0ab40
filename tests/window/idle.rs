//! `saver --after` on X11 and over D-Bus, and its start at login.

use std::fs;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread::sleep;
use std::time::Duration;

use x11rb::protocol::screensaver::ConnectionExt as _;

use crate::process::{Process, is_running, wait_for};
use crate::test_display::TestDisplay;

const WAITER: &str = "saver --after 1s --duration 2 --fps 20";

/// Checks that a waiter of one second starts nothing in three. It must have been seen to start one.
#[track_caller]
pub fn assert_stays_away(waiter: &Process, why: &str) {
    for _ in 0..30 {
        assert_eq!(waiter.children(), [0_u32; 0], "{why}");
        sleep(Duration::from_millis(100));
    }
}

/// Waits for the saver, does something while it plays, and ends it.
#[track_caller]
fn see_saver_and_wake(display: &TestDisplay, meanwhile: impl FnOnce()) {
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
    let mut waiter = Process::spawn(&mut display.casteljau(WAITER));
    // mpv, VLC and the browsers suspend the screensaver like this.
    see_saver_and_wake(&display, || {
        display.connection.screensaver_suspend(1).unwrap().check().unwrap()
    });
    wait_until_childless(&waiter);
    assert_stays_away(&waiter, "it started in a film");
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
    let waiter = Process::spawn(&mut display.casteljau(WAITER));
    display.wait_for_movement(display.windows(1)[0]);
    let locker = display.spawn("i3lock --nofork");
    wait_until_childless(&waiter);
    display.run("xdotool key shift");
    assert_stays_away(&waiter, "it started over the locker");
    drop(locker);
    display.wait_for_movement(display.windows(1)[0]);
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
    let waiter = Process::spawn(&mut display.casteljau(WAITER));
    see_saver_and_wake(&display, || is_inhibited.store(true, Relaxed));
    wait_until_childless(&waiter);
    assert_stays_away(&waiter, "it started in a presentation");
    is_inhibited.store(false, Relaxed);
    display.wait_for_movement(display.windows(1)[0]);
}

#[test]
fn the_login_entry_starts_it_and_uninstalling_ends_it() {
    let display = TestDisplay::without_manager(400, 300);
    fs::create_dir(display.home().join("my $bin")).unwrap();
    let program = display.home().join("my $bin/casteljau");
    assert!(
        display
            .command("cp")
            .arg(env!("CARGO_BIN_EXE_casteljau"))
            .arg(&program)
            .status()
            .unwrap()
            .success()
    );
    assert!(
        display
            .command(&program)
            .args(["install-saver", "--after", "2 seconds"])
            .output()
            .unwrap()
            .status
            .success()
    );
    let entry = display.home().join(".config/autostart/casteljau-saver.desktop");
    // GNOME's own reader of such entries.
    assert!(display.command("gio").arg("launch").arg(&entry).status().unwrap().success());
    see_saver_and_wake(&display, || {
        let saver = display.process_id(display.windows(1)[0]);
        let status = fs::read_to_string(format!("/proc/{saver}/status")).unwrap();
        let waiter = status.lines().find_map(|line| line.strip_prefix("PPid:\t")).unwrap();
        assert!(display.casteljau("uninstall-saver").output().unwrap().status.success());
        assert!(!entry.exists());
        wait_for("the waiter to end", || (!is_running(waiter.parse().unwrap())).then_some(()));
    });
}

#[test]
fn a_login_entry_of_release_37125fc_still_starts_it() {
    let display = TestDisplay::without_manager(400, 300);
    let entry =
        concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored/37125fc/casteljau-saver.desktop");
    let folder = std::path::Path::new(env!("CARGO_BIN_EXE_casteljau")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    assert!(
        display
            .command("gio")
            .args(["launch", entry])
            .env("PATH", path)
            .status()
            .unwrap()
            .success()
    );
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
    for input in ["key a", "click 1"] {
        display.wait_for_export(display.root, "--seed 5 --size 800x600");
        let saver = waiter.children();
        display.run(&format!("xdotool {input}"));
        wait_for("the next saver", || {
            waiter.children().into_iter().find(|child| !saver.contains(child))
        });
    }
}
