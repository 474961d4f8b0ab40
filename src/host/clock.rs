//! The time as the game loop counts it: seconds since the window opened.

use std::time::{Duration, Instant};

/// No sleep is longer than this, so that a slow show still sees soon that it is to end.
const MAX_SLEEP: Duration = Duration::from_millis(50);

/// A clock that starts at 0.
#[derive(Clone, Copy)]
pub struct Clock(Instant);

impl Clock {
    /// Starts a clock now.
    pub fn start() -> Self {
        Self(Instant::now())
    }

    /// The seconds since the start.
    pub fn now(self) -> f64 {
        self.0.elapsed().as_secs_f64()
    }

    /// How long it is until the clock reads `time`. A time that has passed gives zero.
    pub fn until(self, time: f64) -> Duration {
        Duration::from_secs_f64((time - self.now()).max(0.0))
    }

    /// Sleeps until a frame is due at `time`, or for part of that wait if the wait is long.
    ///
    /// Windows rounds its timed waits to 15.6 ms, but Rust's sleep has a finer timer there.
    pub fn sleep_towards(self, time: f64) {
        std::thread::sleep(self.until(time).min(MAX_SLEEP));
    }
}
