//! The saver's process, as the waiting process holds it.

use std::io::Read;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

use crate::system::heartbeat;

/// How long the processes for other monitors may outlive the first.
const OTHERS_TIMEOUT: Duration = Duration::from_secs(1);

/// A running saver. It ends by itself if this process does, since its standard input then closes.
pub struct SaverProcess {
    child: Child,
    heartbeat: Arc<Mutex<Instant>>,
    /// Nothing is ever sent. The channel closes when the saver's standard output does.
    closed: Receiver<()>,
}

impl SaverProcess {
    /// Runs the command in a process group of its own, which its other monitors' processes share.
    pub fn start(mut command: Command) -> Result<Self> {
        command.env(heartbeat::VARIABLE, "1").stdin(Stdio::piped()).stdout(Stdio::piped());
        let child = command.process_group(0).spawn();
        let mut child =
            child.with_context(|| format!("cannot run {}", command.get_program().display()))?;
        let mut pipe = child.stdout.take().context("no pipe")?;
        let heartbeat = Arc::new(Mutex::new(Instant::now()));
        let (sender, closed) = mpsc::channel();
        let latest = Arc::clone(&heartbeat);
        std::thread::spawn(move || {
            while let Ok(1..) = pipe.read(&mut [0; 64]) {
                *latest.lock().unwrap() = Instant::now();
            }
            drop(sender);
        });
        Ok(Self { child, heartbeat, closed })
    }

    /// The time of the saver's last heartbeat, or else of its start.
    pub fn heartbeat(&self) -> Instant {
        *self.heartbeat.lock().unwrap()
    }

    /// Sends a signal to all the saver's processes, and returns whether there are any.
    pub fn signal(&self, signal: i32) -> bool {
        // SAFETY: the call takes no pointer.
        unsafe { libc::killpg(self.child.id() as i32, signal) == 0 }
    }

    /// Waits for the saver to end, but for no longer than `limit`. Returns its status if it has.
    pub fn wait(&mut self, limit: Duration) -> Result<Option<ExitStatus>> {
        if self.closed.recv_timeout(limit) == Err(mpsc::RecvTimeoutError::Timeout) {
            return Ok(None);
        }
        let status = self.child.wait()?;
        // The other monitors' processes end by themselves and give the focus back, unless frozen.
        let start = Instant::now();
        while self.signal(0) && start.elapsed() < OTHERS_TIMEOUT {
            std::thread::sleep(Duration::from_millis(50));
        }
        self.signal(libc::SIGKILL);
        Ok(Some(status))
    }
}
