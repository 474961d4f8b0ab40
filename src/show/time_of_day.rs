//! The time on the user's own clock, and the hours of the night in which the show dims.

use std::fmt;
use std::str::FromStr;

use crate::curve::lerp;
use crate::picture::smoothstep;

const DAY: f64 = 24.0 * 3600.0;
/// The night's brightness, as a fraction of the day's.
const NIGHT_BRIGHTNESS: f64 = 1.0 / 3.0;
/// The seconds that dimming takes before the night, and brightening after it.
const TWILIGHT: f64 = 60.0;
/// Twilight goes in this many steps, since each step makes the software painter repaint the screen.
const TWILIGHT_STEPS: f64 = 120.0;

/// A moment as the user's own clock has it: seconds since a midnight, in the local time zone.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LocalTime(pub f64);

/// How a clock counts the hours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Hours {
    #[value(name = "12")]
    Twelve,
    #[default]
    #[value(name = "24")]
    TwentyFour,
}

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

impl LocalTime {
    /// The count of whole minutes, which goes on from day to day.
    pub fn minute(self) -> i64 {
        (self.0 / 60.0).floor() as i64
    }

    /// The seconds into the minute.
    pub fn second(self) -> f64 {
        self.0.rem_euclid(60.0)
    }

    /// This second of the same minute.
    pub fn with_second(self, second: f64) -> Self {
        Self(60.0 * self.minute() as f64 + second)
    }

    /// The time so many seconds later.
    pub fn after(self, seconds: f64) -> Self {
        Self(self.0 + seconds)
    }
}

impl Hours {
    /// The name for `--hours`.
    pub fn name(self) -> &'static str {
        if self == Self::Twelve { "12" } else { "24" }
    }

    /// The four digits that a clock shows in this minute. An hour has no leading zero.
    pub fn digits(self, minute: i64) -> [Option<usize>; 4] {
        let of_day = minute.rem_euclid(24 * 60) as usize;
        let hour = if self == Self::Twelve { (of_day / 60 + 11) % 12 + 1 } else { of_day / 60 };
        [
            (hour >= 10).then_some(hour / 10),
            Some(hour % 10),
            Some(of_day % 60 / 10),
            Some(of_day % 10),
        ]
    }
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

impl FromStr for LocalTime {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let time = time_of_day(text).filter(|time| time.0 < DAY && text.contains(':'));
        time.ok_or_else(|| {
            "use a time of day from 0:00 to 23:59:59, such as 20:36 or 20:36:15".to_owned()
        })
    }
}

impl FromStr for Night {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let ends = ["-", "–", "—", "to"].into_iter().find_map(|sign| text.split_once(sign));
        match ends.map(|(from, until)| [from, until].map(time_of_day)) {
            Some([Some(from), Some(until)]) if (from.0 - until.0) % DAY != 0.0 => {
                Ok(Self { from, until })
            }
            _ => Err("use two different times of day, such as 22:00-07:00".to_owned()),
        }
    }
}

impl fmt::Display for LocalTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}", (self.minute() / 60).rem_euclid(24), self.minute().rem_euclid(60))
    }
}

impl fmt::Display for Night {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", self.from, self.until)
    }
}

/// Reads `H`, `H:MM` or `H:MM:SS`, up to 24:00. The seconds may have decimals.
fn time_of_day(text: &str) -> Option<LocalTime> {
    let mut parts = text.trim().split(':');
    let hour: u8 = parts.next()?.parse().ok()?;
    let minute: u8 =
        parts.next().map_or(Some(0), |part| part.parse().ok().filter(|_| part.len() == 2))?;
    let second: f64 = parts.next().map_or(Some(0.0), |part| part.parse().ok())?;
    let seconds = 3600.0 * f64::from(hour) + 60.0 * f64::from(minute) + second;
    let is_valid = minute < 60 && (0.0..60.0).contains(&second) && seconds <= DAY;
    (is_valid && parts.next().is_none()).then_some(LocalTime(seconds))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(text: &str) -> LocalTime {
        text.parse().unwrap()
    }

    #[test]
    fn a_time_is_read_or_refused() {
        assert_eq!(
            ["0:00", " 09:05", "20:36:15.5"].map(|text| at(text).0),
            [0.0, 32_700.0, 74_175.5]
        );
        for text in [
            "",
            "20",
            "24:00",
            "20:60",
            "20:6",
            "20:36:60",
            "-1:00",
            "8:36pm",
            "1:02:03:04",
            "1:00:nan",
        ] {
            assert!(text.parse::<LocalTime>().is_err(), "{text}");
        }
        for text in ["22:00", "22:00-22:00", "0-24", "25:00-07:00", "22:00-"] {
            assert!(text.parse::<Night>().is_err(), "{text}");
        }
    }

    #[test]
    fn the_hours_have_no_leading_zero_and_noon_and_midnight_are_twelve() {
        let shown = |hours: Hours, time| {
            String::from_iter(
                hours.digits(at(time).minute()).iter().flatten().map(usize::to_string),
            )
        };
        let times = ["0:00", "9:05", "12:30", "13:07", "23:59:59.9"];
        assert_eq!(
            times.map(|time| shown(Hours::TwentyFour, time)),
            ["000", "905", "1230", "1307", "2359"]
        );
        assert_eq!(
            times.map(|time| shown(Hours::Twelve, time)),
            ["1200", "905", "1230", "107", "1159"]
        );
    }

    #[test]
    fn the_night_is_a_third_as_bright_and_is_eased_into_from_outside() {
        let thirds = |night: &str, time| {
            (3.0 * night.parse::<Night>().unwrap().brightness(at(time).after(9.0 * DAY)) * 100.0)
                .round()
                / 100.0
        };
        let times = ["21:59", "21:59:30", "22:00", "3:00", "7:00", "7:00:30", "7:01", "12:00"];
        assert_eq!(
            times.map(|time| thirds("22:00-07:00", time)),
            [3.0, 2.0, 1.0, 1.0, 1.0, 2.0, 3.0, 3.0]
        );
        assert_eq!(["0:30", "3:00", "23:00"].map(|time| thirds("1 to 6", time)), [3.0, 1.0, 3.0]);
    }
}
