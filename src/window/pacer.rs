//! Keeping to the frame rate, with or without vsync.

use std::time::{Duration, Instant};

use crate::app::{FrameTime, NextChange};
use crate::desktop::WindowHandle;

/// A frame this much later than planned follows a stall or a suspend, and is not caught up on.
const STALL: Duration = Duration::from_millis(500);
/// At a very low frame rate, the loop still notices in good time that it is to end.
const MAX_SLEEP: Duration = Duration::from_millis(100);

/// The game loop's clock.
pub struct FramePacer {
    opened: Instant,
    last_frame: Instant,
    due: Instant,
    /// Whether the loop has been idle since the last frame.
    was_idle: bool,
    /// A running mean, in seconds.
    mean_step: Option<f64>,
}

impl FramePacer {
    /// Starts the clock.
    pub fn new() -> Self {
        let now = Instant::now();
        Self { opened: now, last_frame: now, due: now, was_idle: true, mean_step: None }
    }

    /// Sleeps until the next frame is due.
    pub fn wait(&mut self, fps: u32, handle: &WindowHandle) -> FrameTime {
        while let Some(left) =
            self.due.checked_duration_since(Instant::now()).filter(|_| !handle.has_ended())
        {
            std::thread::sleep(left.min(MAX_SLEEP));
        }
        self.tick(Instant::now(), Duration::from_secs(1) / fps)
    }

    /// Asks for the next frame, or lets the loop idle at no cost until input arrives.
    pub fn plan(&mut self, change: NextChange, handle: &WindowHandle) {
        let goes_idle = change != NextChange::AtOnce;
        match change {
            NextChange::AtOnce if self.was_idle => handle.resume(),
            NextChange::AtOnce => {}
            NextChange::InSeconds(wait) => handle.idle(Some(Duration::from_secs_f64(wait))),
            NextChange::Never => handle.idle(None),
        }
        // Where nothing could wake the loop at a deadline, it runs until then.
        if !goes_idle || (change != NextChange::Never && !handle.manages_window()) {
            macroquad::miniquad::window::schedule_update();
        }
        self.was_idle = goes_idle;
    }

    fn tick(&mut self, now: Instant, period: Duration) -> FrameTime {
        let elapsed = now - std::mem::replace(&mut self.last_frame, now);
        let interrupted = self.was_idle || elapsed > period + STALL;
        // Counting from the last deadline keeps oversleeping from adding up.
        self.due = (self.due + period).max(now + period / 4);
        let step = if interrupted { period } else { elapsed }.as_secs_f64();
        let mean_step = self.mean_step.get_or_insert(step);
        *mean_step += (step - *mean_step) * (2.0 * step).min(1.0);
        FrameTime { now: (now - self.opened).as_secs_f64(), step, frame_rate: mean_step.recip() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slow_frame_is_caught_up_on_and_a_suspend_is_not() {
        let period = Duration::from_millis(20);
        let mut pacer = FramePacer::new();
        let start = pacer.opened;
        assert_eq!(pacer.tick(start, period).step, 0.02);
        // As planning a moving frame would leave it, which takes a window.
        pacer.was_idle = false;
        let mut step_at = |millis| pacer.tick(start + Duration::from_millis(millis), period).step;
        assert_eq!([20, 220, 3_600_220, 3_600_240].map(&mut step_at), [0.02, 0.2, 0.02, 0.02]);
    }
}
