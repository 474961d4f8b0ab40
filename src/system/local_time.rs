//! The time on the user's own clock.

use std::sync::Mutex;

use jiff::Timestamp;
use jiff::tz::{self, TimeZone};

use crate::support::time_of_day::LocalTime;

/// The seconds after which the time zone is looked up again. jiff by itself would wait five minutes.
const ZONE_LIFETIME: f64 = 0.5;

/// The present time, which follows a suspend, a change of time zone and summer time.
pub fn now() -> LocalTime {
    static ZONE_READ_AT: Mutex<f64> = Mutex::new(0.0);
    let now = Timestamp::now();
    let seconds = now.as_duration().as_secs_f64();
    let mut read_at = ZONE_READ_AT.lock().unwrap();
    // The clock may have been set back.
    if (seconds - *read_at).abs() > ZONE_LIFETIME {
        *read_at = seconds;
        tz::reset_system_time_zone_cache();
    }
    LocalTime(seconds + f64::from(TimeZone::system().to_offset(now).seconds()))
}
