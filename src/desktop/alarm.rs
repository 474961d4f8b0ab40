//! An alarm clock for a game loop that is standing still.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

pub struct Alarm(Sender<Duration>);

impl Alarm {
    /// An alarm that calls `ring` from a thread of its own.
    pub fn new(ring: impl Fn() + Send + 'static) -> Self {
        let (sender, settings) = mpsc::channel();
        std::thread::spawn(move || {
            let mut wait = Duration::MAX;
            loop {
                wait = match settings.recv_timeout(wait) {
                    Ok(wait) => wait,
                    Err(RecvTimeoutError::Disconnected) => return,
                    Err(RecvTimeoutError::Timeout) => {
                        ring();
                        Duration::MAX
                    }
                };
            }
        });
        Self(sender)
    }

    /// Sets it to ring once after `wait`, in place of any earlier setting.
    pub fn set(&self, wait: Duration) {
        // The thread ends only when `self` is dropped, so this cannot fail.
        let _ = self.0.send(wait);
    }
}
