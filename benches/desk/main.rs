//! What the show costs on a desk, beside an empty window and other screensavers, in one run.
//!
//! `scripts/bench [WORD...]` runs it, for the rows under Xvfb whose names hold one of the words. The
//! words `wayland` and `rest` choose the other two tables.
//!
//! Each program runs for a whole scene, twice. Ours open as an earlier figure glides into theirs, and
//! XScreenSaver's run at their own defaults. CPU is the program's plus the X server's, a frame is a
//! burst of drawing that the server saw, and the empty window is macroquad clearing the screen.

mod at_rest;
#[allow(dead_code, reason = "the window tests use the rest")]
#[path = "../../tests/window"]
mod harness {
    pub mod process;
    pub mod sway;
    pub mod test_display;
}
mod wayland;

use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use harness::process::Process;
use harness::test_display::TestDisplay;

const WARM_UP: Duration = Duration::from_secs(1);
/// One whole scene.
const SPAN: Duration = Duration::from_millis(15_930);
/// Each row is measured once a round, and shows its means.
const ROUNDS: u64 = 2;

/// Our rows besides one for each kind of scene: a name and the options for it.
const SHOWS: &[(&str, &str)] = &[
    ("curve, glow", "--scenes curve --style glow"),
    ("curve, plain", "--scenes curve --style plain"),
    ("degree 64", "--degree 64"),
    ("7,000 strokes", "plot.bezier"),
];
/// Other OpenGLs than llvmpipe, for a curve at 30 frames a second: a name, and what chooses it.
const DRIVERS: [(&str, &str); 2] =
    [("softpipe", "GALLIUM_DRIVER"), ("zink", "MESA_LOADER_DRIVER_OVERRIDE")];
/// The row that every other is compared with.
const QIX: &str = "XScreenSaver's qix";
const SCREENSAVERS: [&str; 3] = ["qix", "deluxe", "glknots"];

struct Row {
    name: String,
    /// The frame rate of the empty window to compare with.
    fps: u32,
    command: Box<CommandForRound>,
}

type CommandForRound = dyn Fn(&TestDisplay, u64) -> Command;

/// Percent of a core, frames a second, resident megabytes, and milliseconds to the first frame.
type Figures = [f64; 4];

fn main() {
    if let Ok(fps) = std::env::var("EMPTY_WINDOW_FPS") {
        return empty_window(fps.parse().unwrap());
    }
    let words: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let is_chosen = |name: &str| words.is_empty() || words.iter().any(|word| name.contains(word));
    let mut rows = rows();
    rows.retain(|row| row.name == QIX || is_chosen(&row.name));
    let qix = report(rows);
    if is_chosen("wayland") {
        wayland::report(qix);
    }
    if is_chosen("rest") {
        at_rest::report();
    }
}

/// Prints the table of these rows under Xvfb. Returns what qix costs, in percent of a core.
fn report(mut rows: Vec<Row>) -> f64 {
    let mut rates: Vec<u32> = rows.iter().map(|row| row.fps).collect();
    rates.sort_unstable();
    rates.dedup();
    rows.splice(..0, rates.iter().map(|&fps| empty_row(fps)));

    let display = TestDisplay::without_manager(1920, 1080);
    std::fs::write(display.home().join("plot.bezier"), plot()).unwrap();
    display.track_damage();
    let round =
        |round| rows.iter().map(|row| measure(&display, (row.command)(&display, round))).collect();
    let rounds: Vec<Vec<Figures>> = (0..ROUNDS).map(round).collect();

    let qix = rows.iter().position(|row| row.name == QIX).unwrap();
    println!(
        "| program | CPU, % of a core | × empty | × qix | frames/s | memory, MB | first frame, ms |"
    );
    println!("| --- | --: | --: | --: | --: | --: | --: |");
    for (index, row) in rows.iter().enumerate() {
        let empty = rates.binary_search(&row.fps).unwrap();
        let [by_empty, by_qix] = [empty, qix]
            .map(|other| mean(rounds.iter().map(|round| round[index][0] / round[other][0])));
        let [cpu, fps, memory, start] =
            [0, 1, 2, 3].map(|i| mean(rounds.iter().map(|round| round[index][i])));
        println!(
            "| {} | {cpu:.1} | {by_empty:.2} | {by_qix:.2} | {fps:.1} | {memory:.0} | {start:.0} |",
            row.name
        );
    }
    mean(rounds.iter().map(|round| round[qix][0]))
}

fn rows() -> Vec<Row> {
    let ours = |name: String, fps: u32, options: String| Row {
        name,
        fps,
        // Each round has another seed, and starts in a change of scene.
        command: Box::new(move |display, seed| {
            display.casteljau(&format!(
                "--size 1920x1080 --fps {fps} --seed {seed} --time 31.9 {options}"
            ))
        }),
    };
    let mut shows: Vec<(String, String)> = casteljau::bench::scene_names()
        .into_iter()
        .map(|name| (name.to_owned(), format!("--scenes {name}")))
        .collect();
    shows.extend(SHOWS.iter().map(|&(name, options)| (name.to_owned(), options.to_owned())));
    let at_rate = |fps| {
        shows
            .iter()
            .map(move |(name, options)| ours(format!("{name}, {fps} fps"), fps, options.clone()))
    };
    let screensaver = |name: &'static str| {
        let command = move |display: &TestDisplay, _| {
            let mut command = display.command(format!("/usr/libexec/xscreensaver/{name}"));
            command.args(["--window", "--geometry", "1920x1080+0+0"]);
            command
        };
        Row { name: format!("XScreenSaver's {name}"), fps: 30, command: Box::new(command) }
    };
    let on_driver = |(driver, variable): (&'static str, &'static str)| {
        let curve = ours(format!("curve, 30 fps, on {driver}"), 30, "--scenes curve".to_owned());
        let command = move |display: &TestDisplay, seed| {
            let mut command = (curve.command)(display, seed);
            command.env("LIBGL_ALWAYS_SOFTWARE", "1").env(variable, driver);
            command
        };
        Row { name: curve.name, fps: curve.fps, command: Box::new(command) }
    };
    let others = DRIVERS.map(on_driver).into_iter().chain(SCREENSAVERS.map(screensaver));
    at_rate(30).chain(at_rate(60)).chain(others).collect()
}

/// A drawing of 7,000 long lines.
fn plot() -> String {
    let line = |index: u64| {
        format!(
            "[{},{}] [{},{}]\n",
            index * 389 % 1000,
            index * 617 % 997,
            index * 211 % 991,
            index * 823 % 983
        )
    };
    format!("1000 1000\n{}", (0..7000).map(line).collect::<String>())
}

fn empty_row(fps: u32) -> Row {
    let command = move |display: &TestDisplay, _| {
        let mut command = display.command(std::env::current_exe().unwrap());
        command.env("EMPTY_WINDOW_FPS", fps.to_string());
        command
    };
    Row { name: format!("empty window, {fps} fps"), fps, command: Box::new(command) }
}

fn measure(display: &TestDisplay, mut command: Command) -> Figures {
    sleep(Duration::from_millis(200));
    display.frames();
    let started = Instant::now();
    let program = Process::spawn(command.stderr(Stdio::null()));
    while display.frames() == 0 {
        assert!(started.elapsed() < SPAN, "{command:?} drew nothing");
        sleep(Duration::from_millis(1));
    }
    let first_frame = started.elapsed();
    sleep(WARM_UP);
    display.frames();
    let cpu_time = || program.cpu_time() + display.server.cpu_time();
    let before = cpu_time();
    sleep(SPAN);
    let cpu = (cpu_time() - before).div_duration_f64(SPAN);
    [
        100.0 * cpu,
        display.frames() as f64 / SPAN.as_secs_f64(),
        program.resident_megabytes(),
        1000.0 * first_frame.as_secs_f64(),
    ]
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    values.sum::<f64>() / ROUNDS as f64
}

/// The least that macroquad can do: its own clearing of the screen, and a sleep.
fn empty_window(fps: u32) {
    let conf = macroquad::window::Conf {
        window_width: 1920,
        window_height: 1080,
        sample_count: 0,
        ..Default::default()
    };
    macroquad::Window::from_config(conf, async move {
        let mut due = Instant::now();
        loop {
            macroquad::window::next_frame().await;
            due += Duration::from_secs(1) / fps;
            sleep(due.saturating_duration_since(Instant::now()));
        }
    });
}
