//! A clock's face: where its digits are in each minute, and how they change to the next minute's.
//!
//! A face moves only during that glide, so that for the rest of the minute painters can keep its pixels.

use std::f64::consts::PI;
use std::sync::LazyLock;

use crate::curve::{Bezier, Point, xy};
use crate::drawing::{Stroke, bezier};
use crate::geometry::{Rect, ScaleToFit};
use crate::picture::smoothstep;
use crate::support::time_of_day::{Hours, LocalTime};

/// The second at which the glide begins. It ends exactly as the minute does.
pub const GLIDE_START: f64 = 58.2;

// In the units of the digits' file, in which a digit is 200 high.
const CELL: Point = xy(300.0, 400.0);
const ADVANCE: f64 = 150.0;
const COLON_WIDTH: f64 = 56.0;
const COLON_DOTS: [f64; 2] = [-34.0, 46.0];
const LINE_SPACING: f64 = 280.0;
/// How far control points lie from the middle of their digit, at most.
pub const REACH: Point = xy(150.0, 184.0);
/// How far a digit's own line does.
pub const BODY: Point = xy(66.0, 104.0);
/// The minutes in which a face drifts there and back, along each axis. Neither divides an hour, so
/// no digit keeps coming back to one place.
const DRIFT_MINUTES: [f64; 2] = [47.3, 71.9];

/// The ten digits, each about its own middle.
pub static DIGITS: LazyLock<Vec<Bezier>> = LazyLock::new(|| {
    let sheet = bezier::read(include_str!("../../../assets/clock/digits.bezier"));
    let strokes = sheet.expect("the tests read the digits").strokes.into_iter();
    let centred = |(stroke, index): (Stroke, u8)| {
        stroke.curve.map(|point| point - CELL / 2.0 - xy(f64::from(index) * CELL.x(), 0.0))
    };
    strokes.zip(0..).map(centred).collect()
});

/// Where on the screen a clock's faces go.
#[derive(Clone, Copy)]
pub struct Dial {
    hours: Hours,
    /// Whether the hours stand over the minutes.
    is_stacked: bool,
    /// The pixels to one of the digits' units.
    pub scale: f64,
    /// The area within which the middle of the face drifts.
    drift: Rect,
}

/// The time, as curves in pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct Face {
    pub digits: [Digit; 4],
    /// The dots between the hours and the minutes. A stacked face has none.
    pub colon: Vec<Point>,
}

/// One of a face's digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Digit {
    /// The digit's index in [`DIGITS`].
    pub value: usize,
    centre: Point,
    /// The pixels to one of the digits' units.
    scale: f64,
    /// The fraction of its height that the digit has. It is less than 1 only as the digit changes.
    pub openness: f64,
    /// 0 for the tens of an hour that has none.
    pub opacity: f64,
}

impl Dial {
    /// A dial whose faces take the fraction `fill` of the area's width or height, and drift in the rest.
    ///
    /// `margin` is the room to leave round the middle of a digit, and `max_drift` the furthest that a face
    /// strays from the middle, both in the digits' units. A face is stacked if that makes it larger.
    pub fn new(area: Rect, fill: f64, margin: Point, max_drift: f64, hours: Hours) -> Self {
        let halves = [xy(3.0 * ADVANCE + COLON_WIDTH, 0.0), xy(ADVANCE, LINE_SPACING)]
            .map(|middles| middles / 2.0 + margin);
        let [in_line, stacked] =
            halves.map(|half| fill * ScaleToFit::new(Rect::new(-half, half), area).scale);
        let is_stacked = stacked > in_line;
        let scale = in_line.max(stacked);
        let spare = area.size() / 2.0 - halves[usize::from(is_stacked)] * scale;
        let half_drift = spare.zip(xy(max_drift, max_drift) * scale, f64::min);
        Self {
            hours,
            is_stacked,
            scale,
            drift: Rect::new(area.centre() - half_drift, area.centre() + half_drift),
        }
    }

    /// The face throughout this minute, until its glide.
    pub fn face(self, minute: i64) -> Face {
        let there_and_back =
            |period: f64| (2.0 * (minute as f64 / period).rem_euclid(1.0) - 1.0).abs();
        let middle = self.drift.at(Point(DRIFT_MINUTES.map(there_and_back)));
        let values = self.hours.digits(minute);
        // Without the tens of the hour, the other digits move over to stay in the middle.
        let shift = if values[0].is_some() { 0.0 } else { -ADVANCE / 2.0 };
        let digits = std::array::from_fn(|place| {
            let side = if place < 2 { -0.5 } else { 0.5 };
            let in_pair = (place % 2) as f64 - 0.5;
            let offset = match self.is_stacked {
                true => {
                    xy(in_pair * ADVANCE + if place < 2 { shift } else { 0.0 }, side * LINE_SPACING)
                }
                false => xy(in_pair * ADVANCE + side * (2.0 * ADVANCE + COLON_WIDTH) + shift, 0.0),
            };
            Digit {
                value: values[place].unwrap_or(0),
                centre: middle + offset * self.scale,
                scale: self.scale,
                openness: 1.0,
                opacity: f64::from(values[place].is_some()),
            }
        });
        let dots: &[f64] = if self.is_stacked { &[] } else { &COLON_DOTS };
        Face { digits, colon: dots.iter().map(|&y| middle + xy(shift, y) * self.scale).collect() }
    }

    /// The face at this time, which may be on its way to the next minute's.
    ///
    /// A digit that changes folds flat, and the next unfolds from that line. On a straight way from
    /// one digit to another, it would pass through a third.
    pub fn face_at(self, now: LocalTime) -> Face {
        let face = self.face(now.minute());
        let Some(fraction) = glide(now) else { return face };
        let next = self.face(now.minute() + 1);
        let eased = smoothstep(fraction, 0.0, 1.0);
        let digits = std::array::from_fn(|place| {
            let (from, to) = (face.digits[place], next.digits[place]);
            let centre = from.centre.lerp(to.centre, eased);
            if !self.changes(now.minute(), place) {
                return Digit { centre, ..from };
            }
            let digit = if fraction < 0.5 { from } else { to };
            let openness = (PI * eased).cos().abs();
            // A digit that comes or goes does so as a line that fades.
            let is_lasting = from.opacity == to.opacity;
            let fade = if is_lasting { 1.0 } else { smoothstep(openness, 0.0, 0.6) };
            Digit { centre, openness, opacity: digit.opacity * fade, ..digit }
        });
        let colon = face.colon.iter().zip(next.colon).map(|(from, to)| from.lerp(to, eased));
        Face { digits, colon: colon.collect() }
    }

    /// Whether the digit in this place is another in the next minute.
    pub fn changes(self, minute: i64, place: usize) -> bool {
        self.hours.digits(minute)[place] != self.hours.digits(minute + 1)[place]
    }
}

impl Face {
    /// The digits that can be seen, in reading order.
    pub fn shown(&self) -> impl Iterator<Item = &Digit> {
        self.digits.iter().filter(|digit| digit.opacity > 0.0)
    }
}

impl Digit {
    /// Where a point in the digits' units is, in pixels.
    pub fn place(&self, Point([x, y]): Point) -> Point {
        self.centre + xy(x, y * self.openness) * self.scale
    }

    /// The digit's curve, in pixels.
    pub fn curve(&self) -> Bezier {
        DIGITS[self.value].map(|point| self.place(point))
    }
}

/// How far through the glide this time is, from 0 to 1, if it is in the glide.
pub fn glide(now: LocalTime) -> Option<f64> {
    (now.second() > GLIDE_START).then(|| (now.second() - GLIDE_START) / (60.0 - GLIDE_START))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::Size;

    #[test]
    fn the_ten_digits_have_one_degree_and_keep_within_their_room() {
        assert_eq!(DIGITS.len(), 10);
        for digit in &*DIGITS {
            assert_eq!(digit.degree(), 10);
            assert!(digit.points().iter().all(|&point| Rect::new(-REACH, REACH).contains(point)));
            let line = Rect::bounding(digit.flatten(0.1).iter().map(|sample| sample.point));
            assert_eq!(line.intersection(Rect::new(-BODY, BODY)), line);
            assert!(line.height() > 190.0);
        }
    }

    #[test]
    fn in_every_glide_a_face_reads_the_old_time_and_then_the_new() {
        for hours in [Hours::Twelve, Hours::TwentyFour] {
            let dial = Dial::new(Size::FULL_HD.rect(), 0.9, REACH, 0.0, hours);
            for minute in 0..24 * 60 {
                let mut readings = Vec::new();
                for step in 0..20 {
                    let second =
                        GLIDE_START + (60.0 - GLIDE_START) * (f64::from(step) + 0.5) / 20.0;
                    let face = dial.face_at(LocalTime(60.0 * minute as f64 + second));
                    readings.push(
                        face.digits.map(|digit| (digit.opacity > 0.0).then_some(digit.value)),
                    );
                }
                readings.dedup();
                assert_eq!(readings, [hours.digits(minute), hours.digits(minute + 1)]);
            }
        }
    }

    #[test]
    fn all_day_a_face_stays_on_any_screen_and_each_glide_joins_one_minute_to_the_next() {
        for (width, height, is_stacked) in [
            (1920, 1080, false),
            (5120, 1440, false),
            (640, 480, false),
            (900, 900, true),
            (1080, 2400, true),
        ] {
            let screen = Size::new(width, height).rect();
            let dial = Dial::new(screen, 0.9, REACH, 500.0, Hours::TwentyFour);
            assert_eq!(dial.is_stacked, is_stacked);
            let points = |face: Face| {
                Vec::from_iter(face.shown().flat_map(|digit| digit.curve().points().to_vec()))
            };
            for minute in 0..24 * 60 {
                let at =
                    |second| points(dial.face_at(LocalTime(60.0 * f64::from(minute) + second)));
                assert!(at(0.0).into_iter().all(|point| screen.contains(point)));
                for [a, b] in [[0.0, GLIDE_START + 1e-3], [59.999, 60.0]] {
                    let later = at(b);
                    assert!(at(a).into_iter().all(|a| later.iter().any(|b| a.distance(*b) < 0.1)));
                }
            }
        }
    }
}
