//! When the bar is in sight: soon after the pointer moves, and not for long once it stops.

use crate::picture::smoothstep;

/// The seconds for which the bar and the pointer stay after the last movement.
pub const STAY: f64 = 3.0;
const FADE_IN: f64 = 0.15;
const FADE_OUT: f64 = 0.4;
/// On a monitor of its own, the show waits this long to see whether the pointer is only crossing.
const CROSSING: f64 = 0.8;

/// The times between which the bar is in sight.
#[derive(Clone, Copy)]
pub struct Reveal {
    /// Whether the pointer has to stay a while before the bar comes.
    is_shy: bool,
    appears_at: f64,
    fades_at: f64,
}

impl Reveal {
    /// Out of sight.
    pub fn new(is_shy: bool) -> Self {
        Self { is_shy, appears_at: -STAY, fades_at: -STAY }
    }

    /// Brings the bar up or keeps it up, since the pointer has moved.
    pub fn note_move(&mut self, now: f64) {
        if now >= self.fades_at + FADE_OUT {
            self.appears_at = now + if self.is_shy { CROSSING } else { 0.0 };
        }
        self.fades_at = now + STAY;
    }

    /// Brings the bar up at once, for what is no accident: a click, or a move to the bar's own place.
    pub fn summon(&mut self, now: f64) {
        self.note_move(now);
        self.appears_at = self.appears_at.min(now);
    }

    /// Lets the bar go, or never come, since the pointer has left.
    pub fn note_leave(&mut self, now: f64) {
        if now < self.appears_at {
            *self = Self::new(self.is_shy);
        }
        self.fades_at = self.fades_at.min(now);
    }

    /// Whether the bar is there to be clicked.
    pub fn is_shown(self, now: f64) -> bool {
        (self.appears_at..self.fades_at + FADE_OUT).contains(&now)
    }

    /// The bar's opacity, from 0 to 1.
    pub fn opacity(self, now: f64) -> f64 {
        smoothstep(now, self.appears_at, self.appears_at + FADE_IN)
            * smoothstep(now, self.fades_at + FADE_OUT, self.fades_at)
    }

    /// Whether the bar is fading in or out, which takes frames even while the show is paused.
    pub fn is_fading(self, now: f64) -> bool {
        self.is_shown(now) && !(self.appears_at + FADE_IN..self.fades_at).contains(&now)
    }

    /// The times at which a fade begins.
    pub fn deadlines(self) -> [f64; 2] {
        [self.appears_at, self.fades_at]
    }
}
