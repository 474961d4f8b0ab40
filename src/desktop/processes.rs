//! One process for each monitor, since miniquad has one window a process.
//!
//! The first starts the others, and holds both ends of a pair of pipes to each. However a process
//! ends, even killed, its pipes close, and whoever is at the other end takes that as the signal.

use std::env;
use std::io::{self, Read};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};

use super::monitor::Monitor;
use super::options::{AppFactory, Stacking, Target};
use super::system;
use super::window_system::Placement;
use crate::app::App;

/// The environment of every process but the first: its number, and the name of its monitor.
const INDEX_VARIABLE: &str = "CASTELJAU_CREW";
const MONITOR_VARIABLE: &str = "CASTELJAU_MONITOR";

/// This process's part of the target.
pub struct Assignment {
    pub placement: Placement,
    /// Whether its monitor is only to be kept black.
    is_blank: bool,
    /// In the first process, if every monitor is to be covered.
    pub others: Option<OtherProcesses>,
}

/// The processes for the other monitors.
pub struct OtherProcesses {
    /// The monitors that have a process, this one's first.
    covered: Vec<String>,
}

/// This process's number. The first has 0.
pub fn index() -> usize {
    env::var(INDEX_VARIABLE).ok().and_then(|number| number.parse().ok()).unwrap_or(0)
}

/// Works out where this process's window goes.
pub fn assign(target: &Target) -> Result<Assignment> {
    let alone = |placement| Ok(Assignment { placement, is_blank: false, others: None });
    let (chosen, stacking) = match target {
        Target::Window => return alone(Placement::Window),
        Target::Fullscreen => return alone(Placement::Fullscreen),
        Target::Inside(id) => return alone(Placement::Inside(*id)),
        Target::Monitors { name, stacking } => (name.clone(), *stacking),
    };
    let is_first = index() == 0;
    let covers_all = chosen.is_none() || stacking == Stacking::Saver;
    let is_blank = !is_first && chosen.is_some();
    let name = if is_first { chosen } else { env::var(MONITOR_VARIABLE).ok() };
    let mut monitors = system::monitors()?.unwrap_or_default().into_iter();
    let monitor = monitors.find(|monitor| name.as_ref().is_none_or(|name| monitor.name == *name));
    let monitor = monitor.context("the monitor has gone")?;
    let others =
        (is_first && covers_all).then(|| OtherProcesses { covered: vec![monitor.name.clone()] });
    Ok(Assignment {
        placement: Placement::Monitor { monitor, stacking, hides: covers_all },
        is_blank,
        others,
    })
}

impl Assignment {
    /// The app for this process's window.
    pub fn app(&self, make_app: AppFactory) -> App {
        let app = make_app(index());
        if self.is_blank { app.blanked() } else { app }
    }
}

impl OtherProcesses {
    /// Starts a process for each monitor that has none. `stop` is called when any of them ends.
    pub fn cover(
        &mut self,
        monitors: &[Monitor],
        stop: impl Fn() + Clone + Send + 'static,
    ) -> Result<()> {
        for monitor in monitors {
            if self.covered.contains(&monitor.name) {
                continue;
            }
            let mut command = Command::new(env::current_exe()?);
            command.args(env::args_os().skip(1)).stdin(Stdio::piped()).stdout(Stdio::piped());
            command.env(INDEX_VARIABLE, self.covered.len().to_string());
            command.env(MONITOR_VARIABLE, &monitor.name);
            self.covered.push(monitor.name.clone());
            let mut child = command
                .spawn()
                .with_context(|| format!("cannot start a process for {}", monitor.name))?;
            watch(child.stdout.take().context("no pipe")?, child, stop.clone());
        }
        Ok(())
    }
}

/// In any process but the first, has `stop` called when the first ends.
pub fn end_with_first(stop: impl Fn() + Send + 'static) {
    if index() > 0 {
        watch(io::stdin(), (), stop);
    }
}

/// Calls `stop` once `pipe` closes, and keeps `held` alive until then.
fn watch(
    mut pipe: impl Read + Send + 'static,
    held: impl Send + 'static,
    stop: impl Fn() + Send + 'static,
) {
    std::thread::spawn(move || {
        let _held = held;
        let _ = io::copy(&mut pipe, &mut io::sink());
        stop();
    });
}
