//! `casteljau` and `casteljau saver`: the show on screen.

use std::cell::Cell;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Error, Result};
use clap::Args;

use super::flags::ShowFlags;
use super::monitors;
use super::plan::{Plan, Start, plan};
use super::setup::Setup;
use crate::app::{App, KeptSettings, LiveShow, Saver};
use crate::drawing::Drawing;
use crate::host::{self, Stacking, Target, WindowOptions};
use crate::picture::Size;
use crate::platform::{PendingDrawings, Platform};
use crate::settings::{self, Settings, UsageError, values};
use crate::support::remarks::summary;
use crate::support::report::report;
use crate::system;
use crate::system::single_instance::{self, Claim, Job};

/// Files that take longer than this to open, as a photograph may, do so while the show plays.
const LOAD_TIMEOUT: Duration = Duration::from_millis(700);

/// The size of an ordinary window, in pixels.
pub fn window_size() -> Size {
    let scaled = |units: f64| (units * system::desktop_scale()) as u32;
    Size::new(scaled(1280.0), scaled(720.0))
}

#[derive(Args, Debug)]
pub struct PlayCommand {
    /// Drawings to play: .bezier and .svg files, pictures to trace, or folders of them
    #[arg(value_name = "FILE", conflicts_with_all = ["points", "weights"])]
    files: Vec<PathBuf>,

    #[command(flatten)]
    pub show: ShowFlags,

    /// Draws inside this window, for XScreenSaver [default: $XSCREENSAVER_WINDOW]
    #[arg(long, value_name = "ID", value_parser = values::window_id, help_heading = "Screensaver hosts")]
    window_id: Option<u64>,

    /// Draws on the desktop's background, unless a window is named
    #[arg(long, help_heading = "Screensaver hosts")]
    root: bool,
}

/// The drawings that a show starts with.
enum Drawings {
    /// Empty if none are named, or none could be opened.
    Ready(Vec<Arc<Drawing>>),
    Pending(PendingDrawings),
}

/// The faults that a start goes on in spite of.
struct Warnings {
    start: Start,
    texts: Vec<String>,
}

impl PlayCommand {
    /// The command that plays the show of these flags, and has no other argument.
    pub fn of(show: ShowFlags) -> Self {
        Self { files: Vec::new(), show, window_id: None, root: false }
    }

    /// Makes this start, unless a screensaver host has named a window to play in.
    pub fn run(&self, start: Start) -> Result<()> {
        let start = self.start_for_host().unwrap_or(start);
        let is_first = host::is_first_process();
        let saver_claim =
            (start == Start::Saver && is_first).then(|| single_instance::claim(Job::Saver));
        if let Some(None) = saver_claim {
            report("the screensaver is running already");
            return Ok(());
        }
        let mut warnings = Warnings { start, texts: Vec::new() };
        let setup = self.setup(&mut warnings)?;
        let settings = setup.kept_settings(setup.given.clone());
        let (drawings, pending) = match self.open_drawings(&settings, &mut warnings)? {
            Drawings::Ready(drawings) => (Some(drawings), Cell::new(None)),
            Drawings::Pending(pending) => (None, Cell::new(Some(pending))),
        };
        let (Plan { target, remark }, _monitor_claim) = place(start, &setup, is_first)?;
        warnings.texts.extend(remark);
        if is_first {
            for warning in &warnings.texts {
                report(warning);
            }
        }

        let opening = settings.resolved().start;
        let size = opening.size.unwrap_or_else(window_size);
        let seed = opening.seed_or(rand::random());
        let make_app = |index: usize| {
            // Each monitor gets curves of its own.
            let seed = Some(seed.wrapping_add(index as u64));
            let settings = setup.kept_settings(Settings { seed, ..setup.given.clone() });
            let mut app =
                app(start, LiveShow::new(settings, drawings.clone(), size, 0), &setup, &target);
            if let Some(pending) = pending.take() {
                app.await_drawings(pending);
            }
            if !warnings.texts.is_empty() {
                app.notify(summary(&warnings.texts));
            }
            app
        };
        host::run(&WindowOptions { size, fps: opening.fps, target: target.clone() }, &make_app)
    }

    fn start_for_host(&self) -> Option<Start> {
        let from_variable = || values::window_id(&std::env::var("XSCREENSAVER_WINDOW").ok()?).ok();
        match self.window_id.or_else(from_variable) {
            Some(id) => Some(Start::Inside(id)),
            None => self.root.then_some(Start::Background),
        }
    }

    fn setup(&self, warnings: &mut Warnings) -> Result<Setup> {
        let mut setup = Setup::without_file(&self.show);
        if let Err(error) = setup.read_file(&self.show) {
            warnings.add_or_fail(error)?;
        }
        setup.stored.remove(warnings.start.ignored_keys());
        for path in &self.files {
            setup.given.files.push(std::path::absolute(path).unwrap_or_else(|_| path.clone()));
        }
        let hours = setup.platform().hours();
        for fault in settings::resolve_leniently(&setup.settings(), &setup.themes, hours).1 {
            warnings.add_or_fail(fault.into())?;
        }
        setup.report_broken_themes();
        Ok(setup)
    }

    /// Starts opening the drawings that are named, and waits a while for them.
    fn open_drawings(&self, settings: &KeptSettings, warnings: &mut Warnings) -> Result<Drawings> {
        // An error is to name a file as it was typed.
        let paths =
            if self.files.is_empty() { settings.located_files() } else { self.files.clone() };
        if paths.is_empty() {
            return Ok(Drawings::Ready(Vec::new()));
        }
        let pending = settings.platform().open_in_background(paths);
        // A moment of a drawing cannot be shown before the drawing is there.
        let opening = settings.resolved().start;
        let needs_moment = opening.is_paused || opening.t.is_some() || opening.time.is_some();
        match pending.recv_timeout(if needs_moment { Duration::MAX } else { LOAD_TIMEOUT }) {
            Err(_) => return Ok(Drawings::Pending(pending)),
            Ok(Ok(opened)) => {
                warnings.texts.extend(opened.remarks);
                return Ok(Drawings::Ready(opened.drawings));
            }
            // Drawings that were dropped on the settings panel may since have been moved.
            Ok(Err(error)) if self.files.is_empty() => warnings.add(&error),
            Ok(Err(error)) => warnings.add_or_fail(error)?,
        }
        Ok(Drawings::Ready(Vec::new()))
    }
}

impl Warnings {
    fn add(&mut self, error: &Error) {
        self.texts.push(format!("{error:#}. Playing without it."));
    }

    /// A screensaver that gave up would leave a black screen, and the panel has no terminal to read.
    fn add_or_fail(&mut self, error: Error) -> Result<()> {
        let is_fatal = match self.start {
            Start::Show | Start::Classroom => true,
            Start::Panel | Start::Saver => error.is::<UsageError>(),
            Start::Inside(_) | Start::Background => false,
        };
        if is_fatal {
            return Err(error);
        }
        self.add(&error);
        Ok(())
    }
}

/// Where to open. With the plan comes the claim to the settings file's monitor, if that is filled.
fn place(start: Start, setup: &Setup, is_first: bool) -> Result<(Plan, Option<Claim>)> {
    let Setup { stored, given, .. } = setup;
    let mut desk = monitors::survey(start, stored, given)?;
    let mut claim = None;
    if let Some(name) = start.monitor(stored, given)
        && given.monitor.is_none()
        && is_first
    {
        claim = single_instance::claim(Job::Monitor(&name));
        desk.is_stored_monitor_filled = claim.is_none();
    }
    let mut plan = plan(start, stored, given, &desk)?;
    if plan.remark.is_some() {
        claim = None;
    }
    if let Target::Monitors { name, stacking: Stacking::Background } = plan.target {
        plan.target = host::background_target(name)?;
    }
    Ok((plan, claim))
}

fn app(start: Start, show: LiveShow, setup: &Setup, target: &Target) -> App {
    match start {
        Start::Saver => App::Saver(Saver::new(show).into()),
        Start::Inside(_) | Start::Background => App::Saver(Saver::embedded(show).into()),
        Start::Show | Start::Classroom | Start::Panel => {
            let mut window = setup.window(show, target);
            if start == Start::Panel {
                window.toggle_panel();
            }
            App::Window(window.into())
        }
    }
}
