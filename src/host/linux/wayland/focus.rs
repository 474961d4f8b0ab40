//! Telling from the keyboard's focus that a screensaver must go.

use std::time::{Duration, Instant};

/// How long the focus may be nowhere as it passes from one of our surfaces to another.
const HANDOVER: Duration = Duration::from_millis(400);

/// Which of our surfaces has the keyboard, and whether another program wants it.
pub struct Focus<Surface> {
    current: Option<Surface>,
    /// The surface that the keyboard has just left, and when.
    left: Option<(Surface, Instant)>,
    /// When the keyboard left a surface and came straight back.
    bounced_at: Option<Instant>,
    outputs_changed_at: Option<Instant>,
}

impl<Surface> Default for Focus<Surface> {
    fn default() -> Self {
        Self { current: None, left: None, bounced_at: None, outputs_changed_at: None }
    }
}

impl<Surface: PartialEq> Focus<Surface> {
    /// The surface that has the keyboard.
    pub fn surface(&self) -> Option<&Surface> {
        self.current.as_ref()
    }

    /// Notes that the keyboard has come to a surface.
    pub fn enter(&mut self, surface: Surface, now: Instant) {
        let follows_outputs =
            self.outputs_changed_at.is_some_and(|changed| now - changed < HANDOVER);
        if self.left.take().is_some_and(|(left, _)| left == surface) && !follows_outputs {
            self.bounced_at = Some(now);
        }
        self.current = Some(surface);
    }

    /// Notes that the keyboard has left our surface.
    pub fn leave(&mut self, now: Instant) {
        self.left = self.current.take().map(|surface| (surface, now));
    }

    /// A change of outputs makes the focus bounce too, just before or just after.
    pub fn outputs_changed(&mut self, now: Instant) {
        self.outputs_changed_at = Some(now);
        self.bounced_at = None;
    }

    /// When the keyboard will count as another program's.
    ///
    /// A locker that is a layer surface may only make it bounce: sway 1.7 takes the focus for the
    /// locker, and hands it straight back to the older layer.
    pub fn lost_at(&self, lockers_are_layers: bool) -> Option<Instant> {
        let bounced_at = self.bounced_at.filter(|_| lockers_are_layers);
        let left_at = self.left.as_ref().map(|(_, when)| *when);
        Some(bounced_at.or(left_at)? + HANDOVER)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_lost_when_it_stays_away_or_bounces_for_no_reason() {
        let now = Instant::now();
        let mut focus = Focus::default();
        focus.enter(1, now);
        focus.leave(now);
        assert_eq!(focus.lost_at(false), Some(now + HANDOVER));
        focus.enter(2, now);
        assert_eq!(focus.lost_at(true), None);
        focus.leave(now);
        focus.enter(2, now);
        assert_eq!([focus.lost_at(false), focus.lost_at(true)], [None, Some(now + HANDOVER)]);
        focus.outputs_changed(now);
        assert_eq!(focus.lost_at(true), None);
    }
}
