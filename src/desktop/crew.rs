//! One process for each monitor, since miniquad has one window a process.
//!
//! The first starts the others, and holds both ends of a pair of pipes to each. However a process
//! ends, even killed, its pipes close, and whoever is at the other end takes that as the signal.

use std::env;
use std::io::{self, Read};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};

/// Holds the number of a process's monitor, counted from 0.
const VARIABLE: &str = "CASTELJAU_CREW";

/// Which monitor this process looks after. The first process has 0.
pub fn position() -> usize {
    env::var(VARIABLE).ok().and_then(|number| number.parse().ok()).unwrap_or(0)
}

/// Takes this process's part in a crew of `size`. `stop` is called when any other member ends.
pub fn muster(size: usize, stop: impl Fn() + Clone + Send + 'static) -> Result<()> {
    if position() > 0 {
        watch(io::stdin(), (), stop);
        return Ok(());
    }
    for position in 1..size {
        let mut command = Command::new(env::current_exe()?);
        command.args(env::args_os().skip(1)).env(VARIABLE, position.to_string());
        let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut member = spawned.context("cannot start a process for another monitor")?;
        watch(member.stdout.take().context("no pipe")?, member, stop.clone());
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
