//! The input that ends a screensaver.

use crate::curve::Point;
use crate::ui::input::Input;

/// The seconds for which the hand that started the saver may still be on the keys or the mouse.
const GRACE_PERIOD: f64 = 0.5;
/// A pointer that moves no more pixels than this has only been bumped.
const JITTER: f64 = 10.0;
/// A pointer that has been still for this many seconds is at rest, so that bumps do not add up.
const REST_SECONDS: f64 = 2.0;
/// The seconds for which a key that is held down may keep the saver up.
const MAX_HOLD: f64 = 3.0;

/// Tells the user coming back from a desk being bumped.
#[derive(Default)]
pub struct WakeDetector {
    pointer: Option<PointerTrack>,
    /// When the saver is to end, once the user is back.
    pub ends_at: Option<f64>,
}

struct PointerTrack {
    rested_at: Point,
    position: Point,
    since: f64,
}

impl WakeDetector {
    /// Takes input that came so many seconds in.
    ///
    /// A key ends the saver only once every key is up, or the F4 of Alt+F4 would reach the user's work.
    pub fn note(&mut self, input: &Input, now: f64) {
        let delay = match *input {
            Input::Key(press) if !press.repeat => MAX_HOLD,
            Input::KeysUp if self.ends_at.is_some() => 0.0,
            Input::Press(..) | Input::Wheel(_) => 0.0,
            Input::Move(position) if self.has_travelled(position, now) => 0.0,
            _ => return,
        };
        if now >= GRACE_PERIOD {
            self.ends_at = Some(self.ends_at.unwrap_or(f64::MAX).min(now + delay));
        }
    }

    fn has_travelled(&mut self, position: Point, now: f64) -> bool {
        let pointer =
            self.pointer.get_or_insert(PointerTrack { rested_at: position, position, since: now });
        if now - pointer.since > REST_SECONDS {
            pointer.rested_at = pointer.position;
        }
        if position != pointer.position {
            pointer.position = position;
            pointer.since = now;
        }
        if now < GRACE_PERIOD {
            pointer.rested_at = position;
        }
        position.distance(pointer.rested_at) > JITTER
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curve::xy;
    use crate::ui::input::{Button, Key};

    /// The time of the move that wakes the saver, of moves given as a time and an x.
    fn woken_at(moves: impl IntoIterator<Item = (f64, f64)>) -> Option<f64> {
        let mut detector = WakeDetector::default();
        for (now, x) in moves {
            detector.note(&Input::Move(xy(x, 0.0)), now);
        }
        detector.ends_at
    }

    fn ends_at(inputs: &[(f64, Input)]) -> Option<f64> {
        let mut detector = WakeDetector::default();
        for (now, input) in inputs {
            detector.note(input, *now);
        }
        detector.ends_at
    }

    #[test]
    fn nothing_wakes_it_in_the_first_half_second() {
        for input in [Key::Other.into(), Input::Press(Button::Left, Point::ZERO), Input::Wheel(1.0)]
        {
            assert_eq!(ends_at(&[(0.49, input.clone()), (0.6, Input::KeysUp)]), None);
            assert_eq!(ends_at(&[(0.5, input), (0.5, Input::KeysUp)]), Some(0.5));
        }
        assert_eq!(woken_at([(0.1, 0.0), (0.4, 900.0), (0.6, 903.0)]), None);
    }

    #[test]
    fn a_chord_ends_it_when_the_last_key_comes_up_or_has_been_held_for_long() {
        let chord = [(1.0, Key::Other.into()), (1.5, Key::Other.into()), (2.0, Input::KeysUp)];
        assert_eq!([ends_at(&chord), ends_at(&chord[..2])], [Some(2.0), Some(4.0)]);
    }

    #[test]
    fn bumps_do_not_add_up_over_a_night_but_a_slow_slide_does() {
        assert_eq!(
            woken_at((0..500).map(|bump| (f64::from(bump) * 60.0, f64::from(bump) * 4.0))),
            None
        );
        assert_eq!(
            woken_at((0..500).map(|step| (1.0 + f64::from(step) / 4.0, f64::from(step)))),
            Some(3.75)
        );
    }
}
