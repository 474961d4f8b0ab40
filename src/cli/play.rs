//! `casteljau` and `casteljau saver`: the show on screen.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Error, Result};
use clap::{ArgMatches, Args};

use super::options::ShowOptions;
use super::setup::Setup;
use super::{Usage, monitors, values};
use crate::app::{Loader, Player, Role};
use crate::desktop::{self, Placement};
use crate::picture::Size;
use crate::report::report;
use crate::show::{Playlist, SceneTime};
use crate::window;

pub const WINDOW_SIZE: Size = Size::new(1280, 720);
/// Files that take longer than this to open, as a photograph may, do so while the show plays.
const PATIENCE: Duration = Duration::from_millis(700);

#[derive(Args, Debug)]
pub struct Play {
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

impl Play {
    /// Plays in this role, unless a host has given it a window to play in.
    pub fn run(&self, role: Role, flags: &ArgMatches) -> Result<()> {
        let host_window = || values::window_id(&std::env::var("XSCREENSAVER_WINDOW").ok()?).ok();
        let parent = self.window_id.or_else(host_window);
        let role = if parent.is_some() || self.root { Role::Guest } else { role };
        let mut warnings = Vec::new();
        // A screensaver that gave up would leave a black screen, or none.
        let mut forgive = |error: Error| {
            if role == Role::Window || (role == Role::Saver && error.is::<Usage>()) {
                return Err(error);
            }
            warnings.push(format!("{error:#}. Playing without it."));
            Ok(())
        };
        let mut setup = Setup::load(flags)
            .or_else(|error| forgive(error).and_then(|()| Setup::without_files(flags)))?;
        let files = if self.files.is_empty() { setup.files.clone() } else { self.files.clone() };
        let mut loader = Loader::default();
        if !files.is_empty() {
            loader.open(files);
        }
        // A moment of a drawing cannot be shown before the drawing is there.
        let ShowOptions { paused, t, time, .. } = setup.options;
        let patience =
            if paused == Some(true) || t.or(time).is_some() { Duration::MAX } else { PATIENCE };
        let opened =
            loader.wait(patience).transpose().or_else(|error| forgive(error).map(|()| None))?;
        let (drawings, remarks) =
            opened.map(|opened| (Playlist::drawings(opened.drawings), opened.remarks)).unzip();
        let show = setup.show(drawings, WINDOW_SIZE).or_else(|error| {
            forgive(error)?;
            setup.show(Some(ShowOptions::default().playlist()?), WINDOW_SIZE)
        })?;
        warnings.extend(remarks.into_iter().flatten());
        if role != Role::Window {
            // What is set for the window must not leave a screensaver still, or a monitor bare.
            setup.options.paused = self.show.paused;
            setup.options.monitor = self.show.monitor.clone();
        }
        let paused = setup.options.paused == Some(true);
        // The very start of the show is an empty screen, which is no picture to pause on.
        let time = setup.moment(&show).unwrap_or(if paused {
            show.time_at(0, SceneTime::POSTER_T)
        } else {
            0.0
        });
        let mut options = window::WindowOptions {
            placement: Placement::Inside(parent),
            ..window::WindowOptions::new(show.size(), setup.options.fps)
        };
        if role != Role::Guest {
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
        app.await_files(loader);
        for warning in warnings.into_iter().take(1) {
            app.say(warning);
        }
        window::run(app, options)
    }
}

/// Plays inside `parent` on a system where that takes no window of ours.
fn preview(parent: u64, player: &mut Player) -> Option<Result<()>> {
    let mut last_frame = Instant::now();
    desktop::paint_inside(parent, &mut |size| {
        player.advance(
            std::mem::replace(&mut last_frame, Instant::now()).elapsed().as_secs_f64().min(0.5),
        );
        player.show.resize(size);
        player.picture()
    })
}
