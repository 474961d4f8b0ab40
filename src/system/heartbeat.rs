//! A saver's way of telling `saver --after` that it is up and listening: a byte on standard output.

use std::io::{self, Write};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

/// The environment variable by which `saver --after` asks for heartbeats.
pub const VARIABLE: &str = "CASTELJAU_HEARTBEAT";
const INTERVAL: Duration = Duration::from_millis(500);

/// Whether `saver --after` started this process.
pub fn is_wanted() -> bool {
    static IS_WANTED: LazyLock<bool> = LazyLock::new(|| std::env::var_os(VARIABLE).is_some());
    *IS_WANTED
}

/// Sends a heartbeat, if they are wanted and one is due. A host calls it as it looks for input.
pub fn send() {
    static LAST: Mutex<Option<Instant>> = Mutex::new(None);
    let mut last = LAST.lock().unwrap();
    if is_wanted() && last.is_none_or(|last| last.elapsed() >= INTERVAL) {
        *last = Some(Instant::now());
        // If nobody is reading, the waiting process has gone and this one is about to end.
        let _ = writeln!(io::stdout());
    }
}
