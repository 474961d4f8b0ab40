//! One process for each monitor, since miniquad has one window a process.
//!
//! The first starts the others, and holds both ends of a pair of pipes to each. However a process
//! ends, even killed, its pipes close, and whoever is at the other end takes that as the signal.

use std::env;
use std::io::{self, Read};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};

/// Holds the number of a process's monitor, counted from 0.
const INDEX_VARIABLE: &str = "CASTELJAU_CREW";

/// Which monitor this process looks after. The first process has 0.
pub fn monitor_index() -> usize {
    env::var(INDEX_VARIABLE).ok().and_then(|number| number.parse().ok()).unwrap_or(0)
}

/// In the first process, starts the others up to `count`. `stop` is called when any other ends.
pub fn spawn_per_monitor(count: usize, stop: impl Fn() + Clone + Send + 'static) -> Result<()> {
    if monitor_index() > 0 {
        watch(io::stdin(), (), stop);
        return Ok(());
    }
    for monitor_index in 1..count {
        let mut command = Command::new(env::current_exe()?);
        command.args(env::args_os().skip(1)).env(INDEX_VARIABLE, monitor_index.to_string());
        let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = spawned.context("cannot start a process for another monitor")?;
        watch(child.stdout.take().context("no pipe")?, child, stop.clone());
    }
    Ok(())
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
