//! `install-saver --after` and `uninstall-saver`, on a running desktop.

use std::fs;
use std::path::Path;

use crate::idle::{WAITER, see_saver_and_wake};
use crate::process::{Process, is_running, parent_of, wait_for};
use crate::test_display::TestDisplay;

impl TestDisplay {
    /// Runs the program, which must succeed, and returns what it prints.
    #[track_caller]
    fn says(&self, arguments: &str) -> String {
        self.run(&format!("{} {arguments}", env!("CARGO_BIN_EXE_casteljau")))
    }

    /// Waits for the saver, and returns the id of the process that started it.
    fn waiter(&self) -> u32 {
        parent_of(self.process_id(self.windows(1)[0]))
    }
}

#[test]
fn installing_starts_it_now_with_the_options_and_replaces_one_that_is_running() {
    let display = TestDisplay::without_manager(400, 300);
    fs::write(display.home().join("mine.toml"), "seed = 5").unwrap();
    let said =
        display.says("install-saver --after 1s --paused --config mine.toml --scenes curve,veil");
    assert!(said.contains("now starts after 1s") && !said.contains("Warning"), "{said}");
    display.wait_for_export(display.root, "--seed 5 --scenes curve,veil --size 400x300");
    let first = display.waiter();

    display.run("xset s 2");
    assert!(
        display.says("install-saver --after 2s").contains("blanks or locks the screen after 2s")
    );
    display.run("xset s 0 s reset");
    display.says("install-saver --after 1s --paused --seed 6");
    assert!(!is_running(first));
    display.wait_for_export(display.root, "--seed 6 --size 400x300");
    let second = display.waiter();

    display.says("uninstall-saver");
    assert!(
        !is_running(second)
            && !display.home().join(".config/autostart/casteljau-saver.desktop").exists()
    );
    display.windows(0);
}

#[test]
fn uninstalling_ends_a_waiter_that_has_no_login_entry() {
    let display = TestDisplay::without_manager(400, 300);
    let mut waiter = Process::spawn(&mut display.casteljau(WAITER));
    see_saver_and_wake(&display, || {});
    assert!(display.says("uninstall-saver").contains("no longer waiting"));
    waiter.wait_for_exit();
}

#[test]
fn a_wrong_option_is_reported_at_once() {
    let display = TestDisplay::without_manager(400, 300);
    for command in ["saver", "install-saver"] {
        for (option, cause) in [
            ("--monitor 7", "no monitor '7'"),
            ("--theme nite", "no theme"),
            ("--degree 5 --weights 1,2", "2 weights"),
        ] {
            let output =
                display.casteljau(&format!("{command} --after 1h {option}")).output().unwrap();
            let message = String::from_utf8_lossy(&output.stderr);
            assert!(output.status.code() == Some(2) && message.contains(cause), "{message}");
        }
    }
    assert!(!display.home().join(".config/autostart").exists());
}

#[test]
fn the_login_entry_starts_it_from_a_path_with_signs() {
    for folder in ["my $bin", "100%"] {
        let display = TestDisplay::without_manager(400, 300);
        let program = display.copy_of_program(folder);
        // With no display it only writes the entry.
        let mut install = display.command(&program);
        let output = install
            .args(["install-saver", "--after", "1 second", "--points", "0,0 5,9 9,0"])
            .env_remove("DISPLAY")
            .output()
            .unwrap();
        assert!(
            output.status.success()
                && String::from_utf8_lossy(&output.stdout).contains("no display")
        );
        let entry = display.home().join(".config/autostart/casteljau-saver.desktop");
        // GNOME's own reader of such entries.
        assert!(display.command("gio").arg("launch").arg(&entry).status().unwrap().success());
        let saver = display.process_id(display.windows(1)[0]);
        let arguments =
            wait_for("the saver", || fs::read_to_string(format!("/proc/{saver}/cmdline")).ok());
        assert!(arguments.ends_with("\0saver\0--points=0,0 5,9 9,0\0"), "{arguments:?}");
    }
}

#[test]
fn a_login_entry_of_release_37125fc_still_starts_it() {
    launch_stored_entry("37125fc");
}

#[test]
fn a_login_entry_of_release_281ed91_still_starts_it_with_its_options() {
    let arguments = launch_stored_entry("281ed91");
    let options = "\0saver\0--points=0,0 5,9 9,0\0--clock=true\0--hours=12\0";
    assert!(arguments.ends_with(options), "{arguments:?}");
}

/// Starts a release's login entry, and returns the command line of the saver that then plays.
fn launch_stored_entry(release: &str) -> String {
    let display = TestDisplay::without_manager(400, 300);
    let project = env!("CARGO_MANIFEST_DIR");
    let entry = &format!("{project}/tests/stored/{release}/casteljau-saver.desktop");
    let folder = Path::new(env!("CARGO_BIN_EXE_casteljau")).parent().unwrap();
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
    let window = display.windows(1)[0];
    display.wait_for_movement(window);
    fs::read_to_string(format!("/proc/{}/cmdline", display.process_id(window))).unwrap()
}
