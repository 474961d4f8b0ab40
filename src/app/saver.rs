//! The manners of a screensaver.

use crate::curve::Point;
use crate::input::Input;
use crate::picture::{Colour, Picture, smoothstep};

/// The seconds in which the picture rises out of black.
pub const FADE_IN: f64 = 1.2;
/// The seconds for which the hand that started it may still be on the keys or the mouse.
const GRACE: f64 = 0.5;
/// A pointer that moves no more pixels than this has only been jogged.
const JITTER: f64 = 10.0;
/// A pointer that has been still for this many seconds is at rest, so that jogs do not add up.
const SETTLING: f64 = 2.0;

#[derive(Default)]
pub struct Saver {
    pointer: Option<Pointer>,
}

struct Pointer {
    rested_at: Point,
    place: Point,
    since: f64,
}

impl Saver {
    /// Whether this input, so many seconds in, means that the user is back.
    pub fn is_woken_by(&mut self, input: &Input, now: f64) -> bool {
        let is_deliberate = match *input {
            Input::Key(press) => !press.repeat,
            Input::Press(..) | Input::Wheel => true,
            Input::Move(place) => self.has_travelled(place, now),
            _ => false,
        };
        is_deliberate && now >= GRACE
    }

    fn has_travelled(&mut self, place: Point, now: f64) -> bool {
        let pointer = self.pointer.get_or_insert(Pointer { rested_at: place, place, since: now });
        if now - pointer.since > SETTLING {
            pointer.rested_at = pointer.place;
        }
        if place != pointer.place {
            pointer.place = place;
            pointer.since = now;
        }
        if now < GRACE {
            pointer.rested_at = place;
        }
        place.distance(pointer.rested_at) > JITTER
    }
}

pub fn fade_in(picture: &mut Picture, now: f64) {
    picture.fill(
        picture.size.rect().corners(),
        Colour::BLACK.faded(1.0 - smoothstep(now, 0.0, FADE_IN)),
    );
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curve::xy;
    use crate::input::{Button, Key};

    /// The time of the move that wakes it, of moves given as a time and an x.
    fn woken_at(moves: impl IntoIterator<Item = (f64, f64)>) -> Option<f64> {
        let mut saver = Saver::default();
        moves
            .into_iter()
            .find(|&(now, x)| saver.is_woken_by(&Input::Move(xy(x, 0.0)), now))
            .map(|(now, _)| now)
    }

    #[test]
    fn nothing_wakes_it_in_the_first_half_second() {
        for input in [Key::Other.into(), Input::Press(Button::Left, Point::ZERO), Input::Wheel] {
            assert!(!Saver::default().is_woken_by(&input, 0.49));
            assert!(Saver::default().is_woken_by(&input, 0.5));
        }
        assert_eq!(woken_at([(0.1, 0.0), (0.4, 900.0), (0.6, 903.0)]), None);
    }

    #[test]
    fn jogs_do_not_add_up_over_a_night_but_a_slow_slide_does() {
        assert_eq!(
            woken_at((0..500).map(|jog| (f64::from(jog) * 60.0, f64::from(jog) * 4.0))),
            None
        );
        assert_eq!(
            woken_at((0..500).map(|step| (1.0 + f64::from(step) / 4.0, f64::from(step)))),
            Some(3.75)
        );
    }
}
