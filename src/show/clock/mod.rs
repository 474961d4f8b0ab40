//! The show's clocks, and the hours of the night in which the show dims.

pub mod face;
pub mod small;
#[cfg(test)]
mod tests;

use std::fmt;
use std::str::FromStr;

use crate::curve::lerp;
use crate::picture::smoothstep;
use crate::support::time_of_day::{DAY, Hours, LocalTime};

/// The night's brightness, as a fraction of the day's.
const NIGHT_BRIGHTNESS: f64 = 1.0 / 3.0;
/// The seconds that dimming takes before the night, and brightening after it.
const TWILIGHT: f64 = 60.0;
/// Twilight goes in this many steps, since each step makes the software painter repaint the screen.
const TWILIGHT_STEPS: f64 = 120.0;

/// The part of each day in which the show is dimmed. It may run through midnight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Night {
    pub from: LocalTime,
    pub until: LocalTime,
}

/// All that the show needs to tell the time.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ClockSettings {
    /// The local time at second 0 of the show.
    pub origin: LocalTime,
    pub hours: Hours,
    /// Whether a small clock is shown over every scene.
    pub has_small_clock: bool,
    pub night: Option<Night>,
}

impl Night {
    /// The factor on the show's brightness at this time.
    pub fn brightness(self, now: LocalTime) -> f32 {
        let since_end = (now.0 - self.until.0).rem_euclid(DAY);
        let day_length = (self.from.0 - self.until.0).rem_euclid(DAY);
        let daylight = smoothstep(since_end.min(day_length - since_end), 0.0, TWILIGHT);
        lerp(NIGHT_BRIGHTNESS, 1.0, (daylight * TWILIGHT_STEPS).round() / TWILIGHT_STEPS) as f32
    }
}

impl FromStr for Night {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let ends = ["-", "–", "—", "to"].into_iter().find_map(|sign| text.split_once(sign));
        match ends.map(|(from, until)| [from, until].map(LocalTime::read)) {
            Some([Some(from), Some(until)]) if (from.0 - until.0) % DAY != 0.0 => {
                // 24:00 is the same time of day as 0:00.
                Ok(Self { from: LocalTime(from.0 % DAY), until: LocalTime(until.0 % DAY) })
            }
            _ => Err("use two different times of day, such as 22:00-07:00".to_owned()),
        }
    }
}

impl fmt::Display for Night {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", self.from, self.until)
    }
}
