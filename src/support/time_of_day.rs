//! The time on the user's own clock, and how a clock counts the hours.

use std::fmt;
use std::str::FromStr;

/// The seconds in a day.
pub const DAY: f64 = 24.0 * 3600.0;

/// A moment as the user's own clock has it: seconds since a midnight, in the local time zone.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LocalTime(pub f64);

/// How a clock counts the hours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Hours {
    Twelve,
    #[default]
    TwentyFour,
}

impl LocalTime {
    /// Reads `H`, `H:MM` or `H:MM:SS`, up to 24:00. The seconds may have decimals.
    pub fn read(text: &str) -> Option<Self> {
        let (hour, minute, second) = match Vec::from_iter(text.trim().split(':'))[..] {
            [hour] => (hour, "00", "0"),
            [hour, minute] => (hour, minute, "0"),
            [hour, minute, second] => (hour, minute, second),
            _ => return None,
        };
        if minute.len() != 2 {
            return None;
        }
        let hour: u8 = hour.parse().ok()?;
        let minute: u8 = minute.parse().ok()?;
        let second: f64 = second.parse().ok()?;
        let seconds = 3600.0 * f64::from(hour) + 60.0 * f64::from(minute) + second;
        let is_valid = minute < 60 && (0.0..60.0).contains(&second) && seconds <= DAY;
        is_valid.then_some(Self(seconds))
    }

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
    pub const ALL: [Self; 2] = [Self::Twelve, Self::TwentyFour];

    /// The name for `--hours`.
    pub fn name(self) -> &'static str {
        if self == Self::Twelve { "12" } else { "24" }
    }

    /// What the choice means, for the help and the panel.
    pub fn description(self) -> &'static str {
        match self {
            Self::Twelve => "Both clocks show the evening as 8:36",
            Self::TwentyFour => "Both clocks show the evening as 20:36",
        }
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

impl FromStr for LocalTime {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const ADVICE: &str = "use a time of day from 0:00 to 23:59:59, such as 20:36 or 20:36:15";
        match Self::read(text) {
            Some(time) if time.0 < DAY && text.contains(':') => Ok(time),
            _ => Err(ADVICE.to_owned()),
        }
    }
}

/// Writes `HH:MM`, and the seconds too if there are any.
impl fmt::Display for LocalTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let minute_of_day = self.minute().rem_euclid(24 * 60);
        write!(f, "{:02}:{:02}", minute_of_day / 60, minute_of_day % 60)?;
        // Adding the hours to the seconds has left rounding errors in their last digits.
        let second = (self.second() * 1e9).round() / 1e9;
        if second > 0.0 {
            let padding = if second < 10.0 { "0" } else { "" };
            write!(f, ":{padding}{second}")?;
        }
        Ok(())
    }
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
}
