//! Starting and stopping the process that waits for idleness on this display.

use std::fs::{self, File};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};

use crate::system::folders::state_folder;
use crate::system::single_instance::{self, Job};

/// How long the process may take to start waiting, or to end.
const TIMEOUT: Duration = Duration::from_secs(10);

/// Starts this command line apart from the terminal, and returns its log's path once it is waiting.
pub fn start(words: &[&str]) -> Result<PathBuf> {
    let folder = state_folder().context("there is no home folder: set HOME")?;
    let path = folder.join("saver.log");
    let log = fs::create_dir_all(&folder).and_then(|()| File::create(&path));
    let log = log.with_context(|| format!("cannot write {}", path.display()))?;
    let mut command = Command::new(words[0]);
    command
        .args(&words[1..])
        .current_dir("/")
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(log);
    // SAFETY: `setsid` is safe to call between fork and exec. Closing the terminal then ends nothing.
    unsafe { command.pre_exec(|| Ok(_ = libc::setsid())) };
    let mut child = command.spawn().with_context(|| format!("cannot run {}", words[0]))?;
    let id = child.id();
    wait_until(|| holder() == Some(id) || !matches!(child.try_wait(), Ok(None)));
    if child.try_wait()?.is_some() {
        let said = fs::read_to_string(&path)?;
        bail!("{}", said.lines().last().unwrap_or_default().trim_start_matches("casteljau: "));
    }
    Ok(path)
}

/// Ends the waiting process, and with it any saver. Returns whether there was one.
pub fn stop() -> bool {
    let Some(id) = holder().and_then(|id| i32::try_from(id).ok()) else { return false };
    // SAFETY: the call takes no pointer, and a positive id names one process.
    unsafe { libc::kill(id, libc::SIGTERM) };
    wait_until(|| holder().is_none());
    true
}

/// The arguments after `saver` of the waiting process, if there is one.
pub fn arguments() -> Option<Vec<String>> {
    let line = fs::read(format!("/proc/{}/cmdline", holder()?)).ok()?;
    Some(String::from_utf8_lossy(&line).split_terminator('\0').skip(2).map(String::from).collect())
}

fn holder() -> Option<u32> {
    single_instance::holder(Job::WaitForIdle).map(u32::from)
}

fn wait_until(mut is_so: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_so() && start.elapsed() < TIMEOUT {
        std::thread::sleep(Duration::from_millis(20));
    }
}
