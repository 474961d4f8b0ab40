//! A headless sway for one test, with two outputs.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use image::RgbImage;
use tempfile::TempDir;

use super::process::{Process, wait_for};

const NOBODY: u32 = 65534;

pub struct Sway {
    pub compositor: Process,
    /// XWayland's display, if it has one.
    x11_name: String,
    home: TempDir,
    /// The value of `CASTELJAU_PAINTER` for every program started here.
    pub painter: &'static str,
}

impl Sway {
    /// The outputs are HEADLESS-1 and HEADLESS-2. `settings` are lines for sway's own file.
    pub fn start(settings: &str) -> Self {
        let home = TempDir::new().unwrap();
        // XWayland lets in only sway's own user, unless it is told of ours.
        let user = fs::metadata(home.path()).unwrap().uid();
        let config = format!(
            "output HEADLESS-1 mode 800x600 position 0 0\n\
            output HEADLESS-2 mode 640x480 position 800 0\n\
            swaybg_command -\n\
            {settings}\n\
            exec xhost '+si:localuser:#{user}' || true && echo \"$DISPLAY\" >ready\n"
        );
        fs::write(home.path().join("config"), config).unwrap();
        fs::set_permissions(home.path(), Permissions::from_mode(0o700)).unwrap();
        // It refuses to run as root.
        let mut sway = Command::new("setpriv");
        if user == 0 {
            chown(home.path(), Some(NOBODY), Some(NOBODY)).unwrap();
            sway.args([
                &format!("--reuid={NOBODY}"),
                &format!("--regid={NOBODY}"),
                "--clear-groups",
            ]);
        }
        set_up(sway.args(["sway", "--config", "config"]), home.path());
        sway.envs([
            ("WLR_BACKENDS", "headless"),
            ("WLR_RENDERER", "pixman"),
            ("WLR_HEADLESS_OUTPUTS", "2"),
            ("WLR_LIBINPUT_NO_DEVICES", "1"),
        ]);
        let compositor = Process::spawn(sway.stdout(Stdio::null()).stderr(Stdio::null()));
        let ready = wait_for("sway", || {
            fs::read_to_string(home.path().join("ready")).ok().filter(|line| line.ends_with('\n'))
        });
        Self { compositor, x11_name: ready.trim().to_owned(), home, painter: "" }
    }

    /// Has every program started here use this painter.
    pub fn painting_with(self, painter: &'static str) -> Self {
        Self { painter, ..self }
    }

    /// The home and working folder of every program started here.
    pub fn home(&self) -> &Path {
        self.home.path()
    }

    pub fn socket(&self) -> PathBuf {
        self.home().join("wayland-1")
    }

    /// A line of words, in which `casteljau` is the program under test.
    pub fn command(&self, line: &str) -> Command {
        let mut words = line.split_whitespace();
        let mut command = Command::new(match words.next().unwrap() {
            "casteljau" => env!("CARGO_BIN_EXE_casteljau"),
            other => other,
        });
        set_up(command.args(words), self.home());
        command.env("WAYLAND_DISPLAY", "wayland-1").env("CASTELJAU_PAINTER", self.painter);
        if !self.x11_name.is_empty() {
            command.env("DISPLAY", &self.x11_name);
        }
        command
    }

    pub fn spawn(&self, line: &str) -> Process {
        Process::spawn(&mut self.command(line))
    }

    /// Runs a line to its end, and returns what it prints.
    #[track_caller]
    pub fn run(&self, line: &str) -> Vec<u8> {
        let output = self.command(line).output().unwrap();
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        output.stdout
    }

    /// What an output shows, in its own pixels. They are numbered from 1.
    pub fn screenshot(&self, output: usize) -> RgbImage {
        image::load_from_memory(&self.run(&format!("grim -l 0 -o HEADLESS-{output} -")))
            .unwrap()
            .into_rgb8()
    }
}

fn set_up(command: &mut Command, home: &Path) {
    let no_bus = format!("unix:path={}/bus", home.display());
    command.env_clear().env("PATH", std::env::var_os("PATH").unwrap());
    command.env("HOME", home).env("XDG_RUNTIME_DIR", home).env("SWAYSOCK", home.join("ipc"));
    command.env("DBUS_SESSION_BUS_ADDRESS", &no_bus).env("DBUS_SYSTEM_BUS_ADDRESS", &no_bus);
    command.current_dir(home).stdin(Stdio::null());
}
