//! `casteljau` and `casteljau saver`: the show on screen.

use std::cell::Cell;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Error, Result};
use clap::{ArgMatches, Args};

use super::monitors;
use super::setup::Setup;
use crate::app::Role;
use crate::host::{self, Target, WindowOptions};
use crate::picture::Size;
use crate::platform::Platform;
use crate::settings::{ShowOptions, UsageError, values};
use crate::show::Playlist;
use crate::support::report::report;
use crate::system::single_instance::{self, Job};
use crate::system::{self, heartbeat};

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
    show: ShowOptions,

    /// Draws inside this window, for XScreenSaver [default: $XSCREENSAVER_WINDOW]
    #[arg(long, value_name = "ID", value_parser = values::window_id, help_heading = "Screensaver hosts")]
    window_id: Option<u64>,

    /// Draws on the desktop's background, unless a window is named
    #[arg(long, help_heading = "Screensaver hosts")]
    root: bool,

    /// Whether to open an ordinary window on the settings panel.
    #[arg(skip)]
    opens_panel: bool,
}

impl PlayCommand {
    /// The command that opens the settings panel beside the show of these options.
    pub fn on_panel(show: ShowOptions) -> Self {
        Self { files: Vec::new(), show, window_id: None, root: false, opens_panel: true }
    }

    /// Plays the show in this role, or embedded if a screensaver host has named a window.
    pub fn run(&self, role: Role, flags: &ArgMatches) -> Result<()> {
        let host_window = || values::window_id(&std::env::var("XSCREENSAVER_WINDOW").ok()?).ok();
        let parent = self.window_id.or_else(host_window);
        let role = if parent.is_some() || self.root { Role::Embedded } else { role };
        let is_first = host::is_first_process();
        let saver_claim =
            (role == Role::Saver && is_first).then(|| single_instance::claim(Job::Saver));
        if let Some(None) = saver_claim {
            report("the screensaver is running already");
            return Ok(());
        }
        let mut warnings = Vec::new();
        // A screensaver that gave up would leave a black screen, and the panel has no terminal to read.
        let mut warn_or_fail = |error: Error| {
            let is_strict = role == Role::Window && !self.opens_panel;
            if is_strict || (role != Role::Embedded && error.is::<UsageError>()) {
                return Err(error);
            }
            warnings.push(format!("{error:#}. Playing without it."));
            Ok(())
        };
        let mut setup = Setup::load(flags)
            .or_else(|error| warn_or_fail(error).and_then(|()| Setup::without_files(flags)))?;
        let files = if self.files.is_empty() { setup.files() } else { self.files.clone() };
        if !self.files.is_empty() {
            setup.settings.files =
                files.iter().filter_map(|path| std::path::absolute(path).ok()).collect();
        }
        let mut pending = None;
        if !files.is_empty() {
            pending = Some(setup.platform().open_in_background(files.clone()));
        }
        // A moment of a drawing cannot be shown before the drawing is there.
        let ShowOptions { paused, t, time, .. } = setup.options;
        let timeout = if paused == Some(true) || t.is_some() || time.is_some() {
            Duration::MAX
        } else {
            LOAD_TIMEOUT
        };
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
                // Drawings that were dropped on the settings panel may since have been moved.
                Err(error) if self.files.is_empty() => {
                    remarks.push(format!("{error:#}. Playing without it."))
                }
                Err(error) => warn_or_fail(error)?,
            }
        }
        let show = setup.show(drawings, window_size()).or_else(|error| {
            warn_or_fail(error)?;
            setup.show(Some(ShowOptions::default().playlist()?), window_size())
        })?;
        warnings.extend(remarks);
        if role != Role::Window {
            // What is set for the window must not leave a screensaver still, or a monitor bare.
            setup.options.paused = self.show.paused;
            setup.options.monitor = self.show.monitor.clone();
        }

        // Neither the settings file nor a waiting process knows what is plugged in today.
        if self.show.monitor.is_none() || heartbeat::is_wanted() {
            warnings.extend(monitors::forget_if_absent(&mut setup.options));
        }
        if self.opens_panel {
            (setup.options.monitor, setup.options.fullscreen) = (None, None);
        }
        let stored_monitor =
            setup.options.monitor.as_ref().filter(|_| self.show.monitor.is_none() && is_first);
        let monitor_claim = stored_monitor.map(|name| single_instance::claim(Job::Monitor(name)));
        if let Some(None) = monitor_claim {
            // With the settings file's monitor already filled, an ordinary window is of more use.
            setup.options.monitor = None;
        }

        let target = match parent {
            Some(id) => Target::Inside(id),
            None if self.root => monitors::background(&setup.options)?,
            None => monitors::target(&setup.options, role)?,
        };
        if is_first {
            for warning in &warnings {
                report(warning);
            }
        }

        let is_loading = pending.is_some();
        let pending = Cell::new(pending);
        let make_app = |index: usize| {
            // Each monitor gets curves of its own.
            let show = show.with_seed(show.settings().seed.wrapping_add(index as u64));
            let mut app = setup.app(role, setup.options.player(show), &target);
            if self.opens_panel {
                app.toggle_panel();
            }
            if is_loading {
                app.await_drawings(
                    pending
                        .take()
                        .unwrap_or_else(|| setup.platform().open_in_background(files.clone())),
                );
            }
            if let Some(warning) = warnings.first() {
                app.notify(warning.clone());
            }
            app
        };
        host::run(
            &WindowOptions { size: show.size(), fps: setup.options.fps, target: target.clone() },
            &make_app,
        )
    }
}
