//! Playing under XScreenSaver and under Wayland.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::process::{Command, Stdio};

use x11rb::protocol::xproto::ConnectionExt;

use crate::pixels::bright_pixels;
use crate::process::{Process, wait_for};
use crate::test_display::TestDisplay;

#[test]
fn it_fills_a_hosts_window_follows_its_size_and_ends_quietly_with_it() {
    let display = TestDisplay::with_openbox(800, 600);
    for (flags, by_signal) in
        [("--window-id ID", false), ("-root -window-id ID", true), ("--root", false)]
    {
        let host = display.host_window();
        let log = display.home().join("log");
        let mut command = display.casteljau(&format!(
            "--seed 2 --paused {}",
            flags.replace("ID", &format!("{host:#x}"))
        ));
        command.env(
            "XSCREENSAVER_WINDOW",
            if flags == "--root" { host.to_string() } else { "1".to_owned() },
        );
        let mut program = Process::spawn(command.stderr(fs::File::create(&log).unwrap()));
        display.wait_for_export(host, "--seed 2 --size 200x150");
        display.run(&format!("xdotool windowsize {host} 500 320"));
        display.wait_for_export(host, "--seed 2 --size 500x320");
        if by_signal {
            program.signal("TERM");
        } else {
            display.connection.destroy_window(host).unwrap().check().unwrap();
        }
        assert!(program.wait_for_exit().success());
        assert_eq!(fs::read_to_string(log).unwrap(), "");
    }
}

#[test]
fn losing_its_host_in_mid_play_is_quiet_too() {
    let display = TestDisplay::without_manager(400, 300);
    let host = display.host_window();
    let mut program = Process::spawn(
        display
            .casteljau(&format!("--window-id {host} --duration 1 --fps 1000"))
            .stderr(Stdio::piped()),
    );
    display.wait_for_movement(host);
    display.connection.destroy_window(host).unwrap().check().unwrap();
    assert!(program.wait_for_exit().success());
    assert_eq!(std::io::read_to_string(program.0.stderr.take().unwrap()).unwrap(), "");
}

#[test]
fn with_no_host_root_means_the_background() {
    let display = TestDisplay::with_openbox(400, 300);
    let _program = Process::spawn(&mut display.casteljau("--root --paused --seed 2"));
    display.wait_for_export(display.root, "--seed 2 --size 400x300");
}

#[test]
fn the_real_daemon_runs_it_on_both_monitors() {
    let display = TestDisplay::with_openbox(800, 600).with_two_monitors();
    // The daemon starts nothing as root, and nobody else may be able to reach the build folder.
    let is_root = fs::metadata(display.home()).unwrap().uid() == 0;
    let as_user = |program: &str| {
        let mut command = display.command(if is_root { "setpriv" } else { "env" });
        command
            .args(["--reuid=65534", "--regid=65534", "--clear-groups"].iter().filter(|_| is_root));
        command.arg(program).stdout(Stdio::null()).stderr(Stdio::null());
        command
    };
    fs::set_permissions(display.home(), Permissions::from_mode(0o777)).unwrap();
    assert!(
        display
            .command("cp")
            .args([env!("CARGO_BIN_EXE_casteljau"), "."])
            .status()
            .unwrap()
            .success()
    );
    let settings = display.home().join(".xscreensaver");
    fs::write(&settings, "mode: one\nselected: 0\nfade: False\nunfade: False\nlock: False\n")
        .unwrap();
    fs::set_permissions(&settings, Permissions::from_mode(0o666)).unwrap();
    assert!(as_user("./casteljau").arg("install-saver").status().unwrap().success());

    let _daemon = Process::spawn(as_user("xscreensaver").arg("--no-splash"));
    wait_for("the daemon", || {
        as_user("xscreensaver-command").arg("--activate").status().unwrap().success().then_some(())
    });
    let windows = display.windows(2);
    let processes: Vec<u32> = windows.iter().map(|&window| display.process_id(window)).collect();
    for &window in &windows {
        display.wait_for_movement(window);
    }
    let places: Vec<_> =
        display.windows(2).iter().map(|&window| display.geometry(window).unwrap()).collect();
    assert_eq!(places, [[0, 0, 500, 400], [500, 0, 300, 600]]);
    assert!(as_user("xscreensaver-command").arg("--deactivate").status().unwrap().success());
    wait_for("both to end", || {
        processes.iter().all(|id| fs::metadata(format!("/proc/{id}")).is_err()).then_some(())
    });
}

#[test]
fn under_a_weston_with_no_seat_the_card_paints() {
    let display = TestDisplay::without_manager(9, 9);
    let mut weston = display.command("weston");
    weston.args("--backend=headless-backend.so --use-gl --socket=test --no-config".split(' '));
    let _weston =
        Process::spawn(weston.env("XDG_RUNTIME_DIR", display.home()).stderr(Stdio::null()));
    wait_for("weston", || display.home().join("test").exists().then_some(()));
    let mut command = display.casteljau("saver");
    command.env_remove("DISPLAY").env("WAYLAND_DISPLAY", "test");
    command.env("XDG_RUNTIME_DIR", display.home()).env("CASTELJAU_PAINTER", "gpu");
    // As the waiting process starts a saver, which then logs its painter.
    command.env("CASTELJAU_HEARTBEAT", "1").stdin(Stdio::piped()).stdout(Stdio::null());
    let mut saver = display.logged(&mut command);
    display.wait_for_log("painter: gpu");
    saver.signal("TERM");
    assert!(saver.wait_for_exit().success());
}

#[test]
fn under_weston_it_fills_the_chosen_monitor() {
    let display = TestDisplay::without_manager(640, 480);
    let on_wayland = |mut command: Command| {
        command.env("XDG_RUNTIME_DIR", display.home());
        command
    };
    let options = "--backend=x11-backend.so --use-pixman --shell=kiosk-shell.so --socket=test --width=640 --height=480 --no-config";
    let _weston = Process::spawn(
        on_wayland(display.command("weston")).args(options.split(' ')).stderr(Stdio::null()),
    );
    wait_for("weston", || display.home().join("test").exists().then_some(()));
    let log = display.home().join("log");
    let mut command = on_wayland(display.casteljau("--monitor 1 --paused --seed 2"));
    let mut program = Process::spawn(
        command
            .env_remove("DISPLAY")
            .env("WAYLAND_DISPLAY", "test")
            .stderr(fs::File::create(&log).unwrap()),
    );
    let expected = bright_pixels(&display.exported("--seed 2 --size 640x480"));
    display.wait_for_screenshot(display.root, "the picture", |seen| {
        bright_pixels(seen).abs_diff(expected) < expected / 20
    });
    assert_eq!(fs::read_to_string(log).unwrap(), "");
    program.signal("TERM");
    assert!(program.wait_for_exit().success());
}
