//! Lowering the frame rate of a show that costs the processor too much, or that the card cannot
//! keep up with, and raising it again.

use super::pacer::FrameRate;

/// The fraction of one processor core above which the rate is lowered.
const MAX_LOAD: f64 = 0.25;
/// The rate is raised only if the load would then be under this, so that it does not flap.
const CALM_LOAD: f64 = 0.17;
/// The fraction of late frames above which the rate is lowered. An even, slower show looks better.
const MAX_LATE: f64 = 0.2;
/// The seconds over which the load is measured.
const WINDOW: f64 = 1.0;
/// How many calm windows in a row it first takes to raise the rate.
const FIRST_PATIENCE: u32 = 4;
/// A raise that is undone within this many seconds doubles the patience.
const HASTY_RAISE: f64 = 20.0;

/// Chooses how many refreshes longer than usual each frame stays on screen.
pub struct Governor {
    extra_refreshes: u32,
    window: Option<Window>,
    calm_windows: u32,
    patience: u32,
    /// When the rate was raised, if that was its last change.
    raised_at: Option<f64>,
}

/// The frames that are being measured.
struct Window {
    start: f64,
    cpu_time_at_start: Option<f64>,
    frames: u32,
    late_frames: u32,
}

impl Default for Governor {
    fn default() -> Self {
        Self {
            extra_refreshes: 0,
            window: None,
            calm_windows: 0,
            patience: FIRST_PATIENCE,
            raised_at: None,
        }
    }
}

impl Governor {
    /// The rate to run at, in place of the usual one.
    pub fn rate(&self, usual: FrameRate) -> FrameRate {
        (0..=self.extra_refreshes).rev().find_map(|extra| usual.slowed(extra)).unwrap_or(usual)
    }

    /// Notes a frame, given the seconds for which the processor has worked so far, if it paints.
    pub fn note_frame(&mut self, now: f64, cpu_time: Option<f64>, is_late: bool, usual: FrameRate) {
        let fresh =
            || Window { start: now, cpu_time_at_start: cpu_time, frames: 0, late_frames: 0 };
        let window = self.window.get_or_insert_with(fresh);
        window.frames += 1;
        window.late_frames += u32::from(is_late);
        if now - window.start < WINDOW {
            return;
        }
        let Window { cpu_time_at_start, frames, late_frames, .. } =
            std::mem::replace(window, fresh());
        // A card's own load cannot be asked for, and shows only in frames that come late.
        let is_behind = f64::from(late_frames) > MAX_LATE * f64::from(frames);
        let cost = match (cpu_time_at_start, cpu_time) {
            (Some(start), Some(end)) => (end - start) / f64::from(frames),
            _ => 0.0,
        };
        self.adjust(now, cost, is_behind, usual);
    }

    /// Changes the rate if need be, given the processor's seconds for each frame of the last window.
    fn adjust(&mut self, now: f64, cost: f64, is_behind: bool, usual: FrameRate) {
        let load_at = |extra| usual.slowed(extra).map(|rate| cost / rate.period());
        let faster = self.extra_refreshes.checked_sub(1);
        let is_calm = !is_behind
            && faster.is_some_and(|extra| load_at(extra).is_none_or(|load| load < CALM_LOAD));
        let is_too_dear = load_at(self.extra_refreshes).is_some_and(|load| load > MAX_LOAD);
        self.calm_windows = if is_calm { self.calm_windows + 1 } else { 0 };
        if self.calm_windows >= self.patience {
            self.extra_refreshes -= 1;
            self.calm_windows = 0;
            self.raised_at = Some(now);
        } else if (is_behind || is_too_dear) && load_at(self.extra_refreshes + 1).is_some() {
            self.extra_refreshes += 1;
            if let Some(raised_at) = self.raised_at.take() {
                let was_hasty = now - raised_at < HASTY_RAISE;
                self.patience = if was_hasty { 2 * self.patience } else { FIRST_PATIENCE };
            }
        }
    }
}
