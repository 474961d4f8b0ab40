//! An idle time that must be asked for. It is asked no more often than it could have run out.

use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::Result;

use super::source::IdleSource;

/// A source made of a function that gives the time since the last input.
pub struct Polled<F> {
    timeout: Duration,
    idle_time: F,
    /// When the user was last found to be idle.
    found_idle: Instant,
}

impl<F: Fn() -> Result<Duration>> Polled<F> {
    /// The user counts as idle after `timeout`.
    pub fn new(timeout: Duration, idle_time: F) -> Self {
        Self { timeout, idle_time, found_idle: Instant::now() }
    }
}

impl<F: Fn() -> Result<Duration>> IdleSource for Polled<F> {
    fn wait_until_idle(&mut self) -> Result<()> {
        loop {
            let idle = (self.idle_time)()?;
            if idle >= self.timeout {
                self.found_idle = Instant::now();
                return Ok(());
            }
            sleep(self.timeout - idle);
        }
    }

    fn wait_until_active(&mut self) -> Result<()> {
        while (self.idle_time)()? > self.found_idle.elapsed() {
            sleep(self.timeout);
        }
        Ok(())
    }
}
