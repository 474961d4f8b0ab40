//! Frame pacing: choosing a frame rate that suits the monitor, and keeping to it.

use std::time::{Duration, Instant};

use crate::app::{BATTERY_FPS, DEFAULT_FPS, FrameTime};

/// A frame this much later than planned follows a stall or a suspend, and is not caught up on.
const STALL: Duration = Duration::from_millis(500);

/// How often to draw.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FrameRate {
    period: Duration,
    /// The monitor's refresh period, if a frame lasts a whole number of them.
    refresh: Option<Duration>,
}

impl FrameRate {
    /// `fps` if the user chose it, and else the refresh rate over a whole number, so that every
    /// frame stays on screen equally long.
    pub fn new(fps: Option<u32>, on_battery: bool, refresh_hertz: Option<f64>) -> Self {
        let wanted = fps.unwrap_or(if on_battery { BATTERY_FPS } else { DEFAULT_FPS });
        // Virtual monitors report 0, 1 and other rates that nothing runs at.
        match refresh_hertz.filter(|hertz| fps.is_none() && (20.0..=1000.0).contains(hertz)) {
            Some(hertz) => {
                let refresh = Duration::from_secs_f64(hertz.recip());
                let refreshes = (hertz / f64::from(wanted)).round().max(1.0) as u32;
                Self { period: refresh * refreshes, refresh: Some(refresh) }
            }
            None => Self { period: Duration::from_secs(1) / wanted, refresh: None },
        }
    }
}

/// A game loop's clock. It works with vsync, with frame callbacks, and with neither.
pub struct FramePacer {
    opened: Instant,
    last_frame: Instant,
    due: Instant,
    /// Whether the loop has been idle since the last frame.
    pub was_idle: bool,
    /// A running mean, in seconds.
    mean_step: Option<f64>,
}

impl FramePacer {
    /// Starts the clock.
    pub fn new() -> Self {
        let now = Instant::now();
        Self { opened: now, last_frame: now, due: now, was_idle: true, mean_step: None }
    }

    /// When to draw the next frame, given when the last one was handed over or shown.
    pub fn next_frame_at(&self, rate: FrameRate, presented: Instant) -> Instant {
        match rate.refresh {
            // Drawn any sooner, it would be shown a refresh early.
            Some(refresh) if !self.was_idle => self.due.max(presented + rate.period - refresh),
            _ => self.due,
        }
    }

    /// The time, for something that happens with no frame.
    #[cfg(target_os = "linux")]
    pub fn between_frames(&self, now: Instant) -> FrameTime {
        let frame_rate = self.mean_step.map_or(0.0, f64::recip);
        FrameTime { now: (now - self.opened).as_secs_f64(), step: 0.0, frame_rate }
    }

    /// Begins a frame.
    pub fn tick(&mut self, now: Instant, rate: FrameRate) -> FrameTime {
        let period = rate.period;
        let elapsed = now - self.last_frame;
        self.last_frame = now;
        // Counting from the last deadline keeps oversleeping from adding up.
        self.due = (self.due + period).max(now + period / 4);
        let is_interrupted = self.was_idle || elapsed > period + STALL;
        // A frame that is on time is shown a whole period on, however our wake-up jittered.
        let is_on_time = rate.refresh.is_some_and(|refresh| elapsed.abs_diff(period) < refresh / 4);
        let step = if is_interrupted || is_on_time { period } else { elapsed }.as_secs_f64();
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
        let rate = FrameRate::new(Some(50), false, Some(144.0));
        let mut pacer = FramePacer::new();
        let start = pacer.opened;
        assert_eq!(pacer.tick(start, rate).step, 0.02);
        pacer.was_idle = false;
        let mut step_at = |millis| pacer.tick(start + Duration::from_millis(millis), rate).step;
        assert_eq!([20, 220, 3_600_220, 3_600_240].map(&mut step_at), [0.02, 0.2, 0.02, 0.02]);
    }

    #[test]
    fn the_rate_is_the_refresh_rate_over_a_whole_number() {
        let fps = |on_battery, hertz| {
            FrameRate::new(None, on_battery, hertz).period.as_secs_f64().recip().round()
        };
        let monitors = [0.0, 30.0, 59.94, 75.0, 120.0, 144.0, 165.0, 240.0].map(Some);
        assert_eq!(
            monitors.map(|hertz| fps(false, hertz)),
            [60.0, 30.0, 60.0, 75.0, 60.0, 72.0, 55.0, 60.0]
        );
        assert_eq!([fps(true, Some(144.0)), fps(true, None)], [29.0, 30.0]);
    }

    /// A swap waits for the next refresh, of a monitor whose clock is not quite what it says.
    #[test]
    fn under_vsync_every_frame_stays_equally_long() {
        for (hertz, expected) in [(60.0, 1), (75.0, 1), (120.0, 2), (144.0, 2), (165.0, 3)] {
            for phase in [0.0, 0.3, 0.6, 0.9] {
                let rate = FrameRate::new(None, false, Some(hertz));
                let mut pacer = FramePacer::new();
                let start = pacer.opened;
                let true_hertz = hertz * 0.9999;
                let mut presented = start;
                let mut shown_at = Vec::new();
                for frame in 0..2000 {
                    let now = pacer.next_frame_at(rate, presented).max(presented);
                    pacer.tick(now, rate);
                    pacer.was_idle = false;
                    let work = 0.001 + 0.0005 * f64::from(frame % 5);
                    let refresh =
                        (((now - start).as_secs_f64() + work) * true_hertz + phase).ceil();
                    presented = start + Duration::from_secs_f64((refresh - phase) / true_hertz);
                    shown_at.push(refresh as u32);
                }
                let uneven = shown_at.windows(2).filter(|pair| pair[1] - pair[0] != expected);
                // One slip moves the drawing to just after a refresh, where it then stays.
                assert!(uneven.count() <= 1, "{hertz} Hz, phase {phase}");
            }
        }
    }
}
