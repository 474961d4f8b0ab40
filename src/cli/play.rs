//! `casteljau` and `casteljau saver`: the show on screen.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Error, Result};
use clap::{ArgMatches, Args};

use super::options::ShowOptions;
use super::setup::Setup;
use super::usage::UsageError;
use super::{monitors, values};
use crate::app::{Player, Role};
use crate::desktop::{self, DesktopPlatform, Placement};
use crate::picture::Size;
use crate::platform::Platform;
use crate::report::report;
use crate::show::{Playlist, SceneTime};
use crate::window;

pub const WINDOW_SIZE: Size = Size::new(1280, 720);
/// Files that take longer than this to open, as a photograph may, do so while the show plays.
const LOAD_TIMEOUT: Duration = Duration::from_millis(700);

#[derive(Args, Debug)]
pub struct PlayCommand {
    /// Drawings to play: .bezier and .svg files, pictures to trace, or folders of them
    #[arg(value_name = "FILE", conflicts_with_all = ["points", "weights"])]
    files: Vec<PathBuf>,

    #[command(flatten)]
    show: ShowOptions,

    /// Draws inside this window, for XScreenSaver [default: $XSCREENSAVER_WINDOW]
    #[arg(long, value_name = "ID", value_parser = values::window_id, help_heading = "Screensaver hosts")]
    window_id: Option<u64>,

    /// Draws on the desktop's background, unless a window is named
    #[arg(long, help_heading = "Screensaver hosts")]
    root: bool,
}

impl PlayCommand {
    /// Plays in this role, unless a host has given it a window to play in.
    pub fn run(&self, role: Role, flags: &ArgMatches) -> Result<()> {
        let host_window = || values::window_id(&std::env::var("XSCREENSAVER_WINDOW").ok()?).ok();
        let parent = self.window_id.or_else(host_window);
        let role = if parent.is_some() || self.root { Role::Embedded } else { role };
        let mut warnings = Vec::new();
        // A screensaver that gave up would leave a black screen, or none.
        let mut warn_or_fail = |error: Error| {
            if role == Role::Window || (role == Role::Saver && error.is::<UsageError>()) {
                return Err(error);
            }
            warnings.push(format!("{error:#}. Playing without it."));
            Ok(())
        };
        let mut setup = Setup::load(flags)
            .or_else(|error| warn_or_fail(error).and_then(|()| Setup::without_files(flags)))?;
        let files = if self.files.is_empty() { setup.files.clone() } else { self.files.clone() };
        let mut pending = (!files.is_empty()).then(|| DesktopPlatform.open_in_background(files));
        // A moment of a drawing cannot be shown before the drawing is there.
        let ShowOptions { paused, t, time, .. } = setup.options;
        let timeout =
            if paused == Some(true) || t.or(time).is_some() { Duration::MAX } else { LOAD_TIMEOUT };
        let mut drawings = None;
        let mut remarks = Vec::new();
        if let Some(receiver) = &pending
            && let Ok(outcome) = receiver.recv_timeout(timeout)
        {
            pending = None;
            match outcome {
                Ok(opened) => {
                    drawings = Some(Playlist::drawings(opened.drawings));
                    remarks = opened.remarks;
                }
                Err(error) => warn_or_fail(error)?,
            }
        }
        let show = setup.show(drawings, WINDOW_SIZE).or_else(|error| {
            warn_or_fail(error)?;
            setup.show(Some(ShowOptions::default().playlist()?), WINDOW_SIZE)
        })?;
        warnings.extend(remarks);
        if role != Role::Window {
            // What is set for the window must not leave a screensaver still, or a monitor bare.
            setup.options.paused = self.show.paused;
            setup.options.monitor = self.show.monitor.clone();
        }
        let paused = setup.options.paused == Some(true);
        // The very start of the show is an empty screen, which is no picture to pause on.
        let start = if paused { show.time_at(0, SceneTime::POSTER_T) } else { 0.0 };
        let time = setup.chosen_time(&show).unwrap_or(start);
        let mut options = window::WindowOptions {
            placement: Placement::Inside(parent),
            ..window::WindowOptions::new(show.size(), setup.options.fps)
        };
        if role != Role::Embedded {
            monitors::place(&mut options, &setup.options, role)?;
        }
        let mut player = Player::new(show, time, paused);
        if desktop::processes::monitor_index() == 0 {
            for warning in &warnings {
                report(warning);
            }
        }
        if let Some(outcome) = parent.and_then(|parent| preview(parent, &mut player)) {
            return outcome;
        }
        let mut app = setup.app(role, player);
        if let Some(pending) = pending {
            app.await_drawings(pending);
        }
        if let Some(warning) = warnings.into_iter().next() {
            app.notify(warning);
        }
        window::run(app, options)
    }
}

/// Plays inside `parent` on a system where that takes no window of ours.
fn preview(parent: u64, player: &mut Player) -> Option<Result<()>> {
    let mut last_frame = Instant::now();
    desktop::paint_inside(parent, &mut |size| {
        let now = Instant::now();
        player.advance((now - last_frame).as_secs_f64().min(0.5));
        last_frame = now;
        player.show.resize(size);
        player.picture()
    })
}
