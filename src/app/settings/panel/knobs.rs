//! The panel's sliders. Each stops only at round values, one for each press of an arrow key.

use crate::settings::Settings;
use crate::show::{DEFAULT_DURATION, Night};
use crate::support::time_of_day::LocalTime;
use crate::ui::{NOTCHES, Slider};

type Stops = [f64; NOTCHES + 1];

/// From slow to quick, with the default in the middle.
const DURATIONS: Stops = [
    90.0, 75.0, 60.0, 50.0, 40.0, 32.0, 26.0, 21.0, 17.0, 14.0, 12.0, 10.0, 9.0, 8.0, 7.0, 6.0,
    5.0, 4.5, 4.0, 3.5, 3.0, 2.5, 2.0, 1.5, 1.0,
];
const BRIGHTNESSES: Stops = [
    0.1, 0.12, 0.14, 0.16, 0.18, 0.2, 0.22, 0.25, 0.28, 0.31, 0.34, 0.37, 0.4, 0.45, 0.5, 0.55,
    0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1.0,
];
const DEGREES: Stops = [
    1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0, 13.0, 14.0, 16.0, 18.0, 20.0,
    24.0, 28.0, 32.0, 36.0, 40.0, 48.0, 56.0, 64.0,
];
/// The night that the panel offers first.
pub const USUAL_NIGHT: Night =
    Night { from: LocalTime(22.0 * 3600.0), until: LocalTime(7.0 * 3600.0) };
const KNOB_SIZE: f64 = 1.0;

/// One of the panel's sliders.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Knob {
    Speed,
    Brightness,
    LowestDegree,
    HighestDegree,
    NightFrom,
    NightUntil,
}

impl Knob {
    /// The slider, which reads and changes settings.
    pub fn slider(self) -> Slider<Settings> {
        match self {
            Self::Speed => Slider {
                name: "Speed",
                knob_size: KNOB_SIZE,
                get: |settings| position(&DURATIONS, duration(settings)),
                set: |settings, position| set(settings, "duration", stop(&DURATIONS, position)),
            },
            Self::Brightness => Slider {
                name: "Brightness",
                knob_size: KNOB_SIZE,
                get: |settings| position(&BRIGHTNESSES, brightness(settings)),
                set: |settings, position| {
                    set(settings, "brightness", stop(&BRIGHTNESSES, position))
                },
            },
            Self::LowestDegree => Slider {
                name: "Lowest degree",
                knob_size: KNOB_SIZE,
                get: |settings| position(&DEGREES, degrees(settings)[0]),
                set: |settings, position| {
                    let lowest = stop(&DEGREES, position);
                    set_degrees(settings, [lowest, degrees(settings)[1].max(lowest)]);
                },
            },
            Self::HighestDegree => Slider {
                name: "Highest degree",
                knob_size: KNOB_SIZE,
                get: |settings| position(&DEGREES, degrees(settings)[1]),
                set: |settings, position| {
                    let highest = stop(&DEGREES, position);
                    set_degrees(settings, [degrees(settings)[0].min(highest), highest]);
                },
            },
            Self::NightFrom => Slider {
                name: "Dim from",
                knob_size: KNOB_SIZE,
                get: |settings| night(settings)[0] / 24.0,
                set: |settings, position| {
                    let from = (24.0 * position).round().min(23.0);
                    set_night(
                        settings,
                        [from, night(settings)[1].round().clamp(from + 1.0, from + 23.0).min(24.0)],
                    );
                },
            },
            Self::NightUntil => Slider {
                name: "Dim until",
                knob_size: KNOB_SIZE,
                get: |settings| night(settings)[1] / 24.0,
                set: |settings, position| {
                    let until = (24.0 * position).round().max(1.0);
                    set_night(
                        settings,
                        [
                            night(settings)[0].round().clamp(until - 23.0, until - 1.0).max(0.0),
                            until,
                        ],
                    );
                },
            },
        }
    }

    /// The value beside the slider.
    pub fn value_text(self, settings: &Settings) -> String {
        match self {
            Self::Speed => {
                let speed = DEFAULT_DURATION / duration(settings);
                let unit = if speed < 1.0 { 100.0 } else { 10.0 };
                format!("{}×", (speed * unit).round() / unit)
            }
            Self::Brightness => format!("{:.0}%", 100.0 * brightness(settings)),
            Self::NightFrom | Self::NightUntil => match settings.options().dim {
                Some(Night { from, until }) => {
                    format!("{}–{} h", from.minute() / 60, until.minute() / 60)
                }
                None => "off".to_owned(),
            },
            Self::LowestDegree | Self::HighestDegree => {
                settings.options().degree.unwrap_or_default().to_string().replace('-', "–")
            }
        }
    }

    /// The keys that the knob sets once `slide` has moved it, unless that changes nothing.
    pub fn choice(
        self,
        settings: &Settings,
        slide: impl FnOnce(Slider<Settings>, &mut Settings),
    ) -> Option<Settings> {
        let keys: &[&str] = match self {
            Self::Speed => &["duration"],
            Self::Brightness => &["brightness"],
            Self::LowestDegree | Self::HighestDegree => &["degree", "scenes"],
            Self::NightFrom | Self::NightUntil => &["dim"],
        };
        let mut slid = settings.clone();
        slide(self.slider(), &mut slid);
        let mut choice = Settings::default();
        for key in keys {
            choice.copy(key, &slid);
        }
        (self.value_text(&slid) != self.value_text(settings)).then_some(choice)
    }
}

/// The seconds that one curve takes.
pub fn duration(settings: &Settings) -> f64 {
    settings.options().duration.unwrap_or(DEFAULT_DURATION)
}

fn brightness(settings: &Settings) -> f64 {
    settings.options().brightness.unwrap_or(1.0).into()
}

fn degrees(settings: &Settings) -> [f64; 2] {
    let degrees = settings.options().degree.unwrap_or_default();
    [degrees.lowest() as f64, degrees.highest() as f64]
}

/// The two ends of the night in hours after noon, where the slider begins.
fn night(settings: &Settings) -> [f64; 2] {
    let night = settings.options().dim.unwrap_or(USUAL_NIGHT);
    let [from, until] = [night.from, night.until].map(|time| (time.0 / 3600.0 + 12.0) % 24.0);
    [from, if until > from { until } else { 24.0 }]
}

fn set_night(settings: &mut Settings, hours_after_noon: [f64; 2]) {
    let [from, until] = hours_after_noon.map(|hours| LocalTime(3600.0 * (hours + 12.0)));
    set(settings, "dim", Night { from, until });
}

/// Names the scenes too, since a degree alone would mean plain curves alone.
fn set_degrees(settings: &mut Settings, [lowest, highest]: [f64; 2]) {
    let kinds = Vec::from_iter(settings.options().kinds().iter().map(|kind| kind.name));
    set(settings, "scenes", kinds.join(","));
    set(settings, "degree", format!("{lowest}-{highest}"));
}

fn set(settings: &mut Settings, key: &str, value: impl ToString) {
    settings.set(key, &value.to_string()).expect("the tests try every stop");
}

/// The position of the stop that is nearest to this value.
fn position(stops: &Stops, value: f64) -> f64 {
    let distance = |&index: &usize| (stops[index] - value).abs();
    let nearest = (0..=NOTCHES).min_by(|a, b| distance(a).total_cmp(&distance(b)));
    nearest.unwrap_or(0) as f64 / NOTCHES as f64
}

fn stop(stops: &Stops, position: f64) -> f64 {
    stops[(position * NOTCHES as f64).round() as usize]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_stop_is_a_value_that_brings_the_knob_back_to_that_stop() {
        for knob in [Knob::Speed, Knob::Brightness, Knob::LowestDegree, Knob::HighestDegree] {
            let mut settings = Settings::default();
            for notch in 0..=NOTCHES {
                let position = notch as f64 / NOTCHES as f64;
                knob.slider().slide(&mut settings, position);
                assert_eq!(knob.slider().position(&settings), position, "{knob:?}");
            }
        }
    }

    #[test]
    fn the_nights_knobs_push_one_another_and_never_meet() {
        let mut settings = Settings::default();
        for (knob, position, night) in [
            (Knob::NightFrom, 0.0, "12:00-07:00"),
            (Knob::NightUntil, 1.0, "13:00-12:00"),
            (Knob::NightUntil, 0.0, "12:00-13:00"),
            (Knob::NightFrom, 1.0, "11:00-12:00"),
        ] {
            knob.slider().slide(&mut settings, position);
            assert_eq!(settings.get("dim"), Some(night));
        }
    }
}
