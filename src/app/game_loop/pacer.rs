//! Frame pacing: choosing a frame rate that suits the monitor, and keeping to it.
//!
//! Every time here is in seconds.

use super::surface::{Refresh, SurfaceState};
use crate::settings::{BATTERY_FPS, DEFAULT_FPS};

/// A rate is never lowered past this, which is 30 on a monitor that is a little slow.
const MIN_SLOWED_FPS: f64 = 29.5;
/// A frame this much later than planned follows a stall or a suspend, and is not caught up on.
const STALL: f64 = 0.5;
/// How early a frame may come when the host's turns fall only on the display's refreshes.
const TURN_SLACK: f64 = 0.005;

/// The passing of time between two frames.
#[derive(Clone, Copy, Debug, Default)]
pub struct FrameTime {
    /// The time since the window opened.
    pub now: f64,
    /// How far to move things on. It leaves out rests and stalls.
    pub step: f64,
    /// The recent number of frames a second.
    pub frame_rate: f64,
}

/// How often to draw.
#[derive(Clone, Copy, Debug)]
pub struct FrameRate {
    period: f64,
    /// `Hertz` only if a frame lasts a whole number of refreshes.
    refresh: Refresh,
    /// Whether the user chose the rate.
    is_chosen: bool,
}

impl FrameRate {
    /// `fps` if the user chose it, and else the refresh rate over a whole number, so that every
    /// frame stays on screen equally long.
    pub fn new(fps: Option<u32>, surface: SurfaceState) -> Self {
        let usual = if surface.on_battery { BATTERY_FPS } else { DEFAULT_FPS };
        let wanted = f64::from(fps.unwrap_or(usual));
        let (period, refresh) = match surface.refresh {
            // Virtual monitors report 0, 1 and other rates that nothing runs at.
            refresh @ Refresh::Hertz(hertz @ 20.0..=1000.0) if fps.is_none() => {
                ((hertz / wanted).round().max(1.0) / hertz, refresh)
            }
            Refresh::Hertz(_) => (wanted.recip(), Refresh::Unknown),
            refresh => (wanted.recip(), refresh),
        };
        Self { period, refresh, is_chosen: fps.is_some() }
    }

    /// The time from one frame to the next.
    pub fn period(self) -> f64 {
        self.period
    }

    /// The rate with each frame so many refreshes longer, unless that is too slow or the user chose it.
    pub fn slowed(self, extra_refreshes: u32) -> Option<Self> {
        let hertz =
            if let Refresh::Hertz(hertz) = self.refresh { hertz } else { DEFAULT_FPS.into() };
        let period = self.period + f64::from(extra_refreshes) / hertz;
        (!self.is_chosen && period.recip() >= MIN_SLOWED_FPS).then_some(Self { period, ..self })
    }
}

/// The game loop's timekeeper. It works with vsync, with frame callbacks, and with neither.
pub struct FramePacer {
    last_frame: f64,
    due: f64,
    /// Whether the loop has been resting since the last frame.
    pub was_resting: bool,
    /// A running mean of the steps.
    mean_step: Option<f64>,
}

impl Default for FramePacer {
    fn default() -> Self {
        Self { last_frame: 0.0, due: 0.0, was_resting: true, mean_step: None }
    }
}

impl FramePacer {
    /// When to draw the next frame, given when the last frame was shown.
    pub fn next_frame_at(&self, rate: FrameRate, shown_at: f64, is_outdated: bool) -> f64 {
        match rate.refresh {
            // Drawn any sooner, the frame would be shown a refresh early.
            Refresh::Hertz(hertz) if !self.was_resting => {
                self.due.max(shown_at + rate.period - hertz.recip())
            }
            // The host's turns already keep a flood of input to the refresh rate.
            Refresh::OnEachTurn if is_outdated => 0.0,
            Refresh::OnEachTurn => self.last_frame + rate.period - TURN_SLACK,
            _ => self.due,
        }
    }

    /// The time, for something that happens with no frame.
    pub fn between_frames(&self, now: f64) -> FrameTime {
        FrameTime { now, step: 0.0, frame_rate: self.mean_step.map_or(0.0, f64::recip) }
    }

    /// Begins a frame.
    pub fn tick(&mut self, now: f64, rate: FrameRate) -> FrameTime {
        let period = rate.period;
        // A browser's time for a frame may be from just before its last event.
        let elapsed = (now - self.last_frame).max(0.0);
        self.last_frame = now;
        // Counting from the last deadline keeps oversleeping from adding up.
        self.due = (self.due + period).max(now + period / 4.0);
        let is_interrupted = self.was_resting || elapsed > period + STALL;
        // A frame that is on time is shown a whole period on, however our wake-up jittered.
        let is_on_time = matches!(rate.refresh, Refresh::Hertz(hertz) if (elapsed - period).abs() < 0.25 / hertz);
        let step = if is_interrupted || is_on_time { period } else { elapsed };
        let mean_step = self.mean_step.get_or_insert(step);
        *mean_step += (step - *mean_step) * (2.0 * step).min(1.0);
        let step = if std::mem::take(&mut self.was_resting) { 0.0 } else { step };
        FrameTime { step, ..self.between_frames(now) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::Size;

    fn rate(fps: Option<u32>, on_battery: bool, refresh: Refresh) -> FrameRate {
        FrameRate::new(
            fps,
            SurfaceState { on_battery, refresh, ..SurfaceState::new(Size::FULL_HD) },
        )
    }

    #[test]
    fn the_rate_is_the_refresh_rate_over_a_whole_number() {
        let fps = |on_battery, refresh| rate(None, on_battery, refresh).period.recip().round();
        let monitors = [0.0, 30.0, 59.94, 75.0, 120.0, 144.0, 165.0, 240.0].map(Refresh::Hertz);
        assert_eq!(
            monitors.map(|refresh| fps(false, refresh)),
            [60.0, 30.0, 60.0, 75.0, 60.0, 72.0, 55.0, 60.0]
        );
        assert_eq!([fps(true, Refresh::Hertz(144.0)), fps(true, Refresh::Unknown)], [29.0, 30.0]);
    }

    /// A swap waits for the next refresh, of a monitor whose clock is not quite what it says.
    #[test]
    fn under_vsync_every_frame_stays_equally_long() {
        for (hertz, expected) in [(60.0, 1), (75.0, 1), (120.0, 2), (144.0, 2), (165.0, 3)] {
            for phase in [0.0, 0.3, 0.6, 0.9] {
                let rate = rate(None, false, Refresh::Hertz(hertz));
                let mut pacer = FramePacer::default();
                let true_hertz = hertz * 0.9999;
                let mut shown_at = 0.0;
                let mut refreshes = Vec::new();
                for frame in 0..2000 {
                    let now = pacer.next_frame_at(rate, shown_at, false).max(shown_at);
                    pacer.tick(now, rate);
                    let work = 0.001 + 0.0005 * f64::from(frame % 5);
                    let refresh = ((now + work) * true_hertz + phase).ceil();
                    shown_at = (refresh - phase) / true_hertz;
                    refreshes.push(refresh as u32);
                }
                let uneven = refreshes.windows(2).filter(|pair| pair[1] - pair[0] != expected);
                // One slip moves the drawing to just after a refresh, where it then stays.
                assert!(uneven.count() <= 1, "{hertz} Hz, phase {phase}");
            }
        }
    }
}
