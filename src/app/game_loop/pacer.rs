//! Frame pacing: choosing a frame rate that suits the monitor, and keeping to it.
//!
//! Every time here is in seconds.

use super::surface::{Refresh, SurfaceState, Vblank};
use crate::settings::{BATTERY_FPS, DEFAULT_FPS};

/// A rate is never lowered past this, which is 30 on a monitor that is a little slow.
const MIN_SLOWED_FPS: f64 = 29.5;
/// A frame this much later than planned follows a stall or a suspend, and is not caught up on.
const STALL: f64 = 0.5;
/// How early a frame may come when the host's turns fall only on the display's refreshes.
const TURN_SLACK: f64 = 0.005;
/// A frame is late if it follows the last by more than this many periods.
const LATE: f64 = 1.22;
/// A rate that the user chose is moved by at most this fraction, to suit the monitor.
const MAX_RATE_CHANGE: f64 = 0.1;
/// A frame begins this long after a refresh. It is then done well before the next refresh, so
/// that a little more or less work does not change which refresh shows it.
const START_AFTER_VBLANK: f64 = 0.0005;
/// The fraction of a refresh by which one frame may move towards its start. A display with a
/// variable rate refreshes when we draw, and following it at once would slow the show.
const MAX_CORRECTION: f64 = 0.05;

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
    /// The refresh rate over a whole number, so that every frame stays on screen equally long.
    /// If the user chose `fps` and no such rate is near it, the rate is `fps` itself.
    pub fn new(fps: Option<u32>, surface: SurfaceState) -> Self {
        let usual = if surface.on_battery { BATTERY_FPS } else { DEFAULT_FPS };
        let wanted = f64::from(fps.unwrap_or(usual));
        let is_chosen = fps.is_some();
        let Refresh::Hertz(hertz) = surface.refresh else {
            return Self { period: wanted.recip(), refresh: surface.refresh, is_chosen };
        };
        let period = (hertz / wanted).round().max(1.0) / hertz;
        let is_near = (period * wanted - 1.0).abs() <= MAX_RATE_CHANGE;
        // Virtual monitors report 0, 1 and other rates that nothing runs at.
        let is_real = (20.0..=1000.0).contains(&hertz);
        if is_real && (is_near || !is_chosen) {
            Self { period, refresh: surface.refresh, is_chosen }
        } else {
            Self { period: wanted.recip(), refresh: Refresh::Unknown, is_chosen }
        }
    }

    /// The time from one frame to the next.
    pub fn period(self) -> f64 {
        self.period
    }

    /// Whether a frame with this step came late. A browser's frames come when the browser likes.
    pub fn is_late(self, step: f64) -> bool {
        self.refresh != Refresh::OnEachTurn && step > LATE * self.period
    }

    /// The rate with each frame so many refreshes longer, unless that is too slow or the user chose it.
    pub fn slowed(self, extra_refreshes: u32) -> Option<Self> {
        let hertz =
            if let Refresh::Hertz(hertz) = self.refresh { hertz } else { DEFAULT_FPS.into() };
        let period = self.period + f64::from(extra_refreshes) / hertz;
        (!self.is_chosen && period.recip() >= MIN_SLOWED_FPS).then_some(Self { period, ..self })
    }
}

/// The game loop's timekeeper. It keeps time by itself, and in step with the display's refreshes
/// where their times are known.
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
    /// When to draw the next frame.
    pub fn next_frame_at(&self, rate: FrameRate, is_outdated: bool) -> f64 {
        match rate.refresh {
            // The host's turns already keep a flood of input to the refresh rate.
            Refresh::OnEachTurn if is_outdated => 0.0,
            Refresh::OnEachTurn => self.last_frame + rate.period - TURN_SLACK,
            Refresh::Hertz(_) | Refresh::Unknown => self.due,
        }
    }

    /// The time, for something that happens with no frame.
    pub fn between_frames(&self, now: f64) -> FrameTime {
        FrameTime { now, step: 0.0, frame_rate: self.mean_step.map_or(0.0, f64::recip) }
    }

    /// Begins a frame.
    pub fn tick(&mut self, now: f64, rate: FrameRate, vblank: Option<Vblank>) -> FrameTime {
        let period = rate.period;
        // A browser's time for a frame may be from just before its last event.
        let elapsed = (now - self.last_frame).max(0.0);
        self.last_frame = now;
        // Counting from the last deadline keeps oversleeping from adding up.
        self.due = match (rate.refresh, vblank) {
            (Refresh::Hertz(hertz), Some(vblank)) => {
                self.due_in_step(now, (period * hertz).round(), vblank)
            }
            _ => (self.due + period).max(now + period / 4.0),
        };
        let is_interrupted = self.was_resting || elapsed > period + STALL;
        // A frame that is on time is shown a whole period on, however our wake-up jittered.
        let is_on_time = matches!(rate.refresh, Refresh::Hertz(hertz) if (elapsed - period).abs() < 0.25 / hertz);
        let step = if is_interrupted || is_on_time { period } else { elapsed };
        let mean_step = self.mean_step.get_or_insert(step);
        *mean_step += (step - *mean_step) * (2.0 * step).min(1.0);
        let step = if std::mem::take(&mut self.was_resting) { 0.0 } else { step };
        FrameTime { step, ..self.between_frames(now) }
    }

    /// The deadline so many refreshes after the present frame's, moved towards a refresh.
    fn due_in_step(&self, now: f64, refreshes: f64, vblank: Vblank) -> f64 {
        let missed = ((now - self.due) / vblank.interval).floor().max(0.0);
        let planned = self.due + (missed + refreshes) * vblank.interval;
        let phase = (planned - vblank.time - START_AFTER_VBLANK) / vblank.interval;
        let correction = (phase.round() - phase).clamp(-MAX_CORRECTION, MAX_CORRECTION);
        planned + correction * vblank.interval
    }
}
