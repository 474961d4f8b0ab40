//! One process for each monitor, since miniquad has one window a process.
//!
//! The first starts the others, and holds both ends of a pair of pipes to each. However a process
//! ends, even killed, its pipes close, and whoever is at the other end takes that as the signal.

use std::env;
use std::io;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, anyhow};

use crate::host::target::{Placement, Stacking, Target};
use crate::support::ending::Ending;
use crate::system::{Monitor, heartbeat};

/// These variables tell every process but the first its number and the name of its monitor.
const INDEX_VARIABLE: &str = "CASTELJAU_CREW";
const MONITOR_VARIABLE: &str = "CASTELJAU_MONITOR";

/// Lists the monitors, or gives `None` where a window cannot choose among them.
pub type ListMonitors = fn() -> Result<Option<Vec<Monitor>>>;

/// This process's part of the target.
pub struct Assignment {
    pub placement: Placement,
    /// Whether this process's monitor is only to be kept black.
    pub is_blank: bool,
    /// The other processes, if this is the first and every monitor is to be covered.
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

/// Whether the user started this process, rather than another of ours.
pub fn is_first_process() -> bool {
    index() == 0
}

/// Works out where this process's window goes.
pub fn assign(target: &Target, monitors: ListMonitors) -> Result<Assignment> {
    let alone = |placement| Ok(Assignment { placement, is_blank: false, others: None });
    let (chosen, stacking) = match target {
        Target::Window => return alone(Placement::Window),
        Target::Fullscreen => return alone(Placement::Fullscreen),
        Target::Inside(id) => return alone(Placement::Inside(*id)),
        Target::Monitors { name, stacking } => (name.clone(), *stacking),
    };
    let is_first = is_first_process();
    let covers_all = chosen.is_none() || stacking == Stacking::Saver;
    let is_blank = !is_first && chosen.is_some();
    let name = if is_first { chosen } else { env::var(MONITOR_VARIABLE).ok() };
    let monitors = monitors()?.unwrap_or_default();
    let monitor = match name {
        Some(name) => monitors.into_iter().find(|monitor| monitor.name == name),
        None => monitors.into_iter().next(),
    };
    let monitor = monitor.context("the monitor has gone")?;
    let mut others = None;
    if is_first && covers_all {
        others = Some(OtherProcesses { covered: vec![monitor.name.clone()] });
    }
    let placement = Placement::Monitor { monitor, stacking, hides: covers_all };
    Ok(Assignment { placement, is_blank, others })
}

impl OtherProcesses {
    /// Starts a process for each monitor that has none. This process ends when any of them does.
    pub fn cover(&mut self, monitors: &[Monitor], ending: &Ending) -> Result<()> {
        for monitor in monitors {
            if self.covered.contains(&monitor.name) {
                continue;
            }
            let mut command = own_command()?;
            command.args(env::args_os().skip(1)).stdin(Stdio::piped()).stdout(Stdio::piped());
            command.env(INDEX_VARIABLE, self.covered.len().to_string());
            command.env(MONITOR_VARIABLE, &monitor.name);
            self.covered.push(monitor.name.clone());
            let mut child = command
                .spawn()
                .with_context(|| format!("cannot start a process for {}", monitor.name))?;
            let mut pipe = child.stdout.take().context("no pipe")?;
            let name = monitor.name.clone();
            let ending = ending.clone();
            std::thread::spawn(move || {
                let _ = io::copy(&mut pipe, &mut io::sink());
                match child.wait() {
                    Ok(status) if !status.success() => {
                        ending.fail(anyhow!("the process for monitor {name} failed ({status})"))
                    }
                    _ => ending.request(),
                }
            });
        }
        Ok(())
    }
}

/// If another process of ours started this one, requests the end when that process ends.
pub fn end_with_parent(ending: &Ending) {
    if !is_first_process() || heartbeat::is_wanted() {
        let ending = ending.clone();
        std::thread::spawn(move || {
            let _ = io::copy(&mut io::stdin(), &mut io::sink());
            ending.request();
        });
    }
}

/// A command for a first process of this very program, even if an upgrade has since replaced its file.
pub fn own_command() -> io::Result<Command> {
    let path = env::current_exe()?;
    let is_replaced = cfg!(target_os = "linux") && !path.exists();
    let mut command = Command::new(if is_replaced { "/proc/self/exe".into() } else { path });
    command.env_remove(INDEX_VARIABLE).env_remove(MONITOR_VARIABLE).stdin(Stdio::null());
    Ok(command)
}
