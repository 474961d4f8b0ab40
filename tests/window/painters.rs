//! The two painters: that they agree on each OpenGL here, and that the show outlives a card's faults.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::time::Duration;

use image::RgbImage;
use tempfile::TempDir;

use crate::pixels::alike;
use crate::process::{Process, is_running, let_tested_span_pass, wait_for};
use crate::sway::Sway;
use crate::test_display::TestDisplay;

/// The variables that choose an OpenGL, and what its renderer has in its name.
type Driver = (&'static [(&'static str, &'static str)], &'static str);

const LLVMPIPE: Driver = (&[("LIBGL_ALWAYS_SOFTWARE", "1")], "llvmpipe");
const SOFTPIPE: Driver =
    (&[("LIBGL_ALWAYS_SOFTWARE", "1"), ("GALLIUM_DRIVER", "softpipe")], "softpipe");
const ZINK: Driver =
    (&[("LIBGL_ALWAYS_SOFTWARE", "1"), ("MESA_LOADER_DRIVER_OVERRIDE", "zink")], "zink");

const STILL: &str = "--seed 4 --time 45";
const SCENES: [&str; 4] = [
    STILL,
    "--seed 9 --t 0.5 --theme paper --style glow --degree 20",
    "--seed 1 --dimensions 4",
    "--seed 1 --scenes clock --now 20:36 --time 7 --brightness 0.6",
];
/// Longer than the gap between two frames after which the card is proved again.
const SUSPEND_GAP: Duration = Duration::from_millis(3200);

/// A desktop with a screen of 800 by 600, which the program fills.
enum Desktop {
    X11(Box<TestDisplay>),
    Sway { sway: Sway, _keyboard: Process },
}

impl Desktop {
    fn x11() -> Self {
        Self::X11(TestDisplay::without_manager(800, 600).into())
    }

    fn sway() -> Self {
        let sway = Sway::start("xwayland disable\noutput HEADLESS-2 disable");
        Self::Sway { _keyboard: sway.plug_in_keyboard(), sway }
    }

    fn home(&self) -> &Path {
        match self {
            Self::X11(display) => display.home(),
            Self::Sway { sway, .. } => sway.home(),
        }
    }

    fn casteljau(&self, arguments: &str) -> Command {
        match self {
            Self::X11(display) => display.casteljau(arguments),
            Self::Sway { sway, .. } => sway.command(&format!("casteljau {arguments}")),
        }
    }

    /// The program on the test card, with this fault.
    fn on_test_card(&self, arguments: &str, fault: &str) -> Command {
        self.set_fault(fault);
        let mut command = self.casteljau(arguments);
        command.env("LD_PRELOAD", &*TEST_CARD);
        if let Self::Sway { .. } = self {
            // This sway takes no buffers from a card, so the program would not look for one.
            command.env("CASTELJAU_PAINTER", "gpu");
        }
        command
    }

    fn set_fault(&self, fault: &str) {
        fs::write(self.home().join("fault"), fault).unwrap();
    }

    fn start(&self, command: &mut Command) -> Process {
        Process::spawn(command.stderr(File::create(self.home().join("log")).unwrap()))
    }

    fn log(&self) -> String {
        fs::read_to_string(self.home().join("log")).unwrap()
    }

    #[track_caller]
    fn wait_for_log(&self, words: &str) {
        wait_for(words, || self.log().contains(words).then_some(()));
    }

    fn screenshot(&self) -> RgbImage {
        match self {
            Self::X11(display) => display.screenshot(display.root).unwrap(),
            Self::Sway { sway, .. } => sway.screenshot(1),
        }
    }

    #[track_caller]
    fn wait_for_export(&self, options: &str) {
        let mut export = self.casteljau(&format!("export -o a.png --size 800x600 {options}"));
        assert!(export.status().unwrap().success());
        let expected = image::open(self.home().join("a.png")).unwrap().into_rgb8();
        wait_for(options, || alike(&self.screenshot(), &expected).then_some(()));
    }

    fn press(&self, key: &str) {
        match self {
            // With no manager, keys go to the window under the pointer.
            Self::X11(display) => _ = display.run(&format!("xdotool key {key}")),
            Self::Sway { sway, .. } => _ = sway.run(&format!("wtype {key}")),
        }
    }
}

/// The library that `test_card.c` builds.
static TEST_CARD: LazyLock<PathBuf> = LazyLock::new(|| {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/window/test_card.c");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    // Another run of the tests may have the library loaded, so it is replaced whole.
    let building = TempDir::new_in(folder).unwrap();
    let built = building.path().join("built");
    let mut compiler = Command::new("cc");
    compiler.args(["-shared", "-fPIC", "-O2", source, "-o"]).arg(&built);
    assert!(compiler.status().unwrap().success());
    let library = folder.join("test_card.so");
    fs::rename(built, &library).unwrap();
    library
});

/// The card's picture is compared with the export, which the software painter paints.
fn compare_painters(desktop: Desktop, (variables, _): Driver) {
    for options in SCENES {
        let mut command = desktop.casteljau(&format!("--root --paused {options}"));
        command.env("CASTELJAU_PAINTER", "gpu").envs(variables.iter().copied());
        let mut program = desktop.start(&mut command);
        desktop.wait_for_export(options);
        program.signal("TERM");
        assert!(program.wait_for_exit().success());
        assert!(!desktop.log().contains("painter: cpu"), "{}", desktop.log());
    }
}

#[test]
fn they_agree_on_x11_with_each_driver() {
    for driver in [LLVMPIPE, SOFTPIPE, ZINK] {
        compare_painters(Desktop::x11(), driver);
    }
}

#[test]
fn they_agree_under_sway_with_each_driver() {
    for driver in [LLVMPIPE, SOFTPIPE, ZINK] {
        compare_painters(Desktop::sway(), driver);
    }
}

#[test]
fn the_savers_log_names_the_painter_and_why() {
    let waiter = format!("saver --after 1s --paused {STILL}");
    let check = |desktop: &Desktop, command: &mut Command, words: &str| {
        let _waiter = desktop.start(command);
        desktop.wait_for_log(words);
        desktop.wait_for_export(STILL);
    };
    for (variables, name) in [LLVMPIPE, SOFTPIPE, ZINK] {
        let x11 = Desktop::x11();
        let words = format!("painter: cpu, since OpenGL is only emulated, by {name}");
        check(&x11, x11.casteljau(&waiter).envs(variables.iter().copied()), &words);

        let sway = Desktop::sway();
        let mut forced = sway.casteljau(&waiter);
        forced.env("CASTELJAU_PAINTER", "gpu").envs(variables.iter().copied());
        check(&sway, &mut forced, &format!("gpu, since CASTELJAU_PAINTER asks for it and {name}"));
    }
    let x11 = Desktop::x11();
    check(&x11, &mut x11.on_test_card(&waiter, ""), "gpu, since Test Card painted a test picture");
    let sway = Desktop::sway();
    check(&sway, &mut sway.casteljau(&waiter), "cpu, since the compositor has no graphics card");
    for desktop in [Desktop::x11(), Desktop::sway()] {
        let mut command = desktop.on_test_card(&waiter, "crash on loading");
        let words = "painter: cpu, since CASTELJAU_PAINTER asks for it";
        check(&desktop, command.env("CASTELJAU_PAINTER", "cpu"), words);
    }
}

#[test]
fn a_card_that_fails_the_check_is_done_without() {
    for desktop in [Desktop::x11(), Desktop::sway()] {
        for (index, (fault, cause)) in [
            ("depth", "it painted the test picture wrongly"),
            ("shader", "it refused a shader"),
            ("framebuffer", "it left a framebuffer incomplete"),
            ("error", "it reported OpenGL error 0x0500"),
            ("lost", "its context was lost"),
            ("missing function", ""),
        ]
        .into_iter()
        .enumerate()
        {
            let options = format!("--seed {index}");
            let arguments = format!("--root --paused {options}");
            let mut program = desktop.start(&mut desktop.on_test_card(&arguments, fault));
            desktop.wait_for_log(&format!("painter: cpu, since Test Card failed: {cause}"));
            desktop.wait_for_export(&options);
            program.signal("TERM");
            assert!(program.wait_for_exit().success(), "{fault}");
        }
    }
}

#[test]
fn a_real_driver_that_refuses_the_shaders_is_done_without() {
    let desktop = Desktop::x11();
    let mut command = desktop.casteljau(&format!("--root --paused {STILL}"));
    command.env("CASTELJAU_PAINTER", "gpu").envs(SOFTPIPE.0.iter().copied());
    let _program =
        desktop.start(command.env("MESA_EXTENSION_OVERRIDE", "-GL_ARB_ES2_compatibility"));
    desktop.wait_for_log("softpipe failed: it refused a shader");
    desktop.wait_for_export(STILL);
}

/// With no card for it, zink gives miniquad no context.
#[test]
fn a_driver_that_opens_no_window_is_done_without() {
    let desktop = Desktop::x11();
    let mut command = desktop.casteljau(&format!("saver --paused {STILL}"));
    command.env("MESA_LOADER_DRIVER_OVERRIDE", "zink");
    let mut saver = desktop.start(&mut command);
    desktop.wait_for_log("painter: cpu, since the graphics driver would not open a window");
    desktop.wait_for_export(STILL);
    saver.signal("TERM");
    assert!(saver.wait_for_exit().success());
    assert_eq!(fs::read_dir(desktop.home().join(".local/state/casteljau")).unwrap().count(), 0);
}

/// Gives the card a fault in a paused show, and after `pause` asks for one more frame.
fn fail_later(desktop: Desktop, fault: &str, cause: &str, pause: Duration) {
    let arguments = format!("--fullscreen --paused {STILL}");
    let mut program = desktop.start(&mut desktop.on_test_card(&arguments, ""));
    desktop.wait_for_export(STILL);
    assert_eq!(desktop.log(), "");
    desktop.set_fault(fault);
    let_tested_span_pass(pause);
    desktop.press("t");
    wait_for(cause, || {
        let has_failed = desktop.log().contains(cause);
        if !has_failed {
            // The desktop may have asked for a frame during the pause. This key only asks for another.
            let_tested_span_pass(pause);
            desktop.press("z");
        }
        has_failed.then_some(())
    });
    desktop.wait_for_export(&format!("{STILL} --theme black"));
    desktop.press("q");
    assert!(program.wait_for_exit().success(), "{fault}");
}

#[test]
fn a_card_that_fails_later_hands_over_to_the_software_painter() {
    // Each case spends most of its time waiting for the opening hint to go.
    std::thread::scope(|scope| {
        for start in [Desktop::x11, Desktop::sway] {
            for (fault, cause, pause) in [
                ("error", "OpenGL error", Duration::ZERO),
                ("lost", "its context was lost", Duration::ZERO),
                ("depth", "the test picture", SUSPEND_GAP),
                ("framebuffer", "a framebuffer incomplete", SUSPEND_GAP),
            ] {
                scope.spawn(move || fail_later(start(), fault, cause, pause));
            }
        }
        fail_later(Desktop::sway(), "reset", "its context was lost", Duration::ZERO);
    });
}

#[test]
fn after_the_driver_crashes_a_saver_the_next_does_without_the_card() {
    for start in [Desktop::x11, Desktop::sway] {
        for fault in ["crash on loading", "crash"] {
            let desktop = start();
            let waiter = format!("saver --after 1s --paused {STILL}");
            let _waiter = desktop.start(&mut desktop.on_test_card(&waiter, fault));
            desktop.wait_for_log("the saver failed");
            desktop.wait_for_log("painter: cpu, since a saver died while it had the graphics card");
            desktop.wait_for_export(STILL);
        }
    }
}

#[test]
fn a_saver_that_ends_in_good_order_leaves_the_card_to_the_next() {
    for desktop in [Desktop::x11(), Desktop::sway()] {
        for seed in 0..3 {
            let arguments = format!("saver --paused --seed {seed}");
            let mut saver = desktop.start(&mut desktop.on_test_card(&arguments, ""));
            desktop.wait_for_export(&format!("--seed {seed}"));
            match (seed, &desktop) {
                (0, _) => saver.signal("TERM"),
                (1, _) => wait_for("a key to end the saver", || {
                    desktop.press("a");
                    (!is_running(saver.0.id())).then_some(())
                }),
                (_, Desktop::X11(display)) => display.server.signal("TERM"),
                (_, Desktop::Sway { sway, .. }) => sway.compositor.signal("KILL"),
            }
            assert!(saver.wait_for_exit().success());
            let state = desktop.home().join(".local/state/casteljau");
            assert_eq!((fs::read_dir(state).unwrap().count(), desktop.log()), (0, String::new()));
        }
    }
}

#[test]
fn with_no_egl_wayland_gets_the_software_painter() {
    for library in ["libEGL.so.1", "libwayland-egl.so.1"] {
        let desktop = Desktop::sway();
        // The loader stops at the first file of the right name, even an empty one.
        for name in [library, library.trim_end_matches(".1")] {
            fs::write(desktop.home().join(name), "").unwrap();
        }
        let mut command = desktop.casteljau(&format!("saver --paused {STILL}"));
        command.env("CASTELJAU_PAINTER", "gpu").env("LD_LIBRARY_PATH", desktop.home());
        let _saver = desktop.start(&mut command);
        desktop.wait_for_log(&format!("painter: cpu, since {library} is not installed"));
        desktop.wait_for_export(STILL);
    }
}

/// The pixels of this screen are not laid out as the software painter's are.
#[test]
fn on_a_screen_of_30_bits_the_software_painter_goes_through_opengl() {
    let display = TestDisplay::start(
        Command::new("Xvfb").args(["-screen", "0", "800x600x30"]),
        TempDir::new().unwrap(),
    );
    let options = format!("{STILL} --size 800x600");
    let (_program, window) = display.open(&format!("--paused {options}"));
    for theme in ["", "--theme black"] {
        let expected = display.exported(&format!("{options} {theme}"));
        wait_for("the picture", || {
            alike(&display.screenshot_of_30_bits(), &expected).then_some(())
        });
        display.keys(window, "t");
    }
}
