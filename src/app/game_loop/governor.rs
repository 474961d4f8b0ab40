//! Lowering the frame rate of a show that costs this machine too much, and raising it again.

use super::pacer::FrameRate;

/// The fraction of one processor core above which the rate is lowered.
const MAX_LOAD: f64 = 0.25;
/// The rate is raised only if the load would then be under this, so that it does not flap.
const CALM_LOAD: f64 = 0.17;
/// The seconds over which the load is measured.
const WINDOW: f64 = 1.0;
/// How many calm windows in a row it first takes to raise the rate.
const FIRST_PATIENCE: u32 = 4;
/// A raise that is undone within this many seconds doubles the patience.
const HASTY_RAISE: f64 = 20.0;

/// Chooses how many refreshes longer than usual each frame stays on screen.
pub struct Governor {
    extra_refreshes: u32,
    /// The time and the processor time at which the present window began.
    window_start: Option<[f64; 2]>,
    frames: u32,
    calm_windows: u32,
    patience: u32,
    /// When the rate was raised, if that was its last change.
    raised_at: Option<f64>,
}

impl Default for Governor {
    fn default() -> Self {
        Self {
            extra_refreshes: 0,
            window_start: None,
            frames: 0,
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

    /// Notes a frame, given the seconds for which the processor has worked so far.
    pub fn note_frame(&mut self, now: f64, cpu_time: f64, usual: FrameRate) {
        let [start, cpu_start] = *self.window_start.get_or_insert([now, cpu_time]);
        self.frames += 1;
        if now - start < WINDOW {
            return;
        }
        let cost = (cpu_time - cpu_start) / f64::from(std::mem::take(&mut self.frames));
        self.window_start = Some([now, cpu_time]);
        let load_at = |extra| usual.slowed(extra).map(|rate| cost / rate.period());
        let faster = self.extra_refreshes.checked_sub(1);
        let is_calm =
            faster.is_some_and(|extra| load_at(extra).is_none_or(|load| load < CALM_LOAD));
        self.calm_windows = if is_calm { self.calm_windows + 1 } else { 0 };
        if self.calm_windows >= self.patience {
            self.extra_refreshes -= 1;
            self.calm_windows = 0;
            self.raised_at = Some(now);
        } else if load_at(self.extra_refreshes).is_some_and(|load| load > MAX_LOAD)
            && load_at(self.extra_refreshes + 1).is_some()
        {
            self.extra_refreshes += 1;
            if let Some(raised_at) = self.raised_at.take() {
                let was_hasty = now - raised_at < HASTY_RAISE;
                self.patience = if was_hasty { 2 * self.patience } else { FIRST_PATIENCE };
            }
        }
    }
}
