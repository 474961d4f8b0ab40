//! Telling from the keyboard's focus that a screensaver must go.

use std::time::{Duration, Instant};

/// How long the focus may be nowhere as it passes from one of our surfaces to another.
const HANDOVER: Duration = Duration::from_millis(400);

/// Which of our surfaces has the keyboard, and whether another program wants it.
pub struct Focus<Surface> {
    current: Option<Surface>,
    /// The surfaces that the keyboard has left lately, and when, with the latest last.
    left: Vec<(Surface, Instant)>,
    /// When the keyboard left a surface and came straight back, perhaps by way of our others.
    bounced_at: Option<Instant>,
    outputs_changed_at: Option<Instant>,
}

impl<Surface> Default for Focus<Surface> {
    fn default() -> Self {
        Self { current: None, left: Vec::new(), bounced_at: None, outputs_changed_at: None }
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
        let has_come_back = self.left.iter().any(|(left, _)| *left == surface);
        if has_come_back && !follows_outputs {
            self.bounced_at = Some(now);
        }
        self.current = Some(surface);
    }

    /// Notes that the keyboard has left our surface.
    pub fn leave(&mut self, now: Instant) {
        self.left.retain(|(_, left_at)| now - *left_at < HANDOVER);
        self.left.extend(self.current.take().map(|surface| (surface, now)));
    }

    /// A change of outputs makes the focus bounce too, just before or just after.
    pub fn outputs_changed(&mut self, now: Instant) {
        self.outputs_changed_at = Some(now);
        self.bounced_at = None;
    }

    /// When the keyboard will count as another program's.
    ///
    /// A locker that is a layer surface may only make it bounce: sway 1.7 takes the focus for the
    /// locker on each output in turn, and hands it straight back to the older layer on that output.
    pub fn lost_at(&self, lockers_are_layers: bool) -> Option<Instant> {
        if lockers_are_layers && let Some(bounced_at) = self.bounced_at {
            return Some(bounced_at + HANDOVER);
        }
        match (&self.current, self.left.last()) {
            (None, Some((_, left_at))) => Some(*left_at + HANDOVER),
            _ => None,
        }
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

    #[test]
    fn a_return_by_way_of_another_output_is_a_bounce_only_if_it_is_quick() {
        for (pause, is_bounce) in [(Duration::ZERO, true), (2 * HANDOVER, false)] {
            let start = Instant::now();
            let mut focus = Focus::default();
            focus.enter(1, start);
            for (surface, now) in [(2, start), (1, start + pause)] {
                focus.leave(now);
                focus.enter(surface, now);
            }
            assert_eq!(focus.lost_at(true).is_some(), is_bounce);
        }
    }
}
