//! The panel's sliders. Each stops only at round values, one for each press of an arrow key.

use crate::settings::{Resolved, Settings};
use crate::show::{DEFAULT_DURATION, Degrees, Night};
use crate::support::time_of_day::{DAY, LocalTime};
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

/// The values that the sliders show and change.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dials {
    /// The seconds that one curve takes, at the speed that the keys have set.
    pub duration: f64,
    brightness: f32,
    degrees: Degrees,
    night: Night,
    is_dimming: bool,
}

impl Dials {
    /// The values in a show. Its sliders for the night show `night`, even if it is not dimmed.
    pub fn of(resolved: &Resolved, night: Night) -> Self {
        Self {
            duration: resolved.duration.unwrap_or(DEFAULT_DURATION) / resolved.speed,
            brightness: resolved.appearance.brightness,
            degrees: resolved.degrees,
            night,
            is_dimming: resolved.night.is_some(),
        }
    }

    /// The two ends of the night in hours after noon, where the slider begins.
    fn night_after_noon(&self) -> [f64; 2] {
        let Night { from, until } = self.night;
        let [from, until] = [from, until].map(|time| (time.0 / 3600.0 + 12.0) % 24.0);
        [from, if until > from { until } else { 24.0 }]
    }

    /// Moves the night's start, and pushes its end so that the two stay an hour apart.
    fn slide_night_from(&mut self, position: f64) {
        let from = (24.0 * position).round().min(23.0);
        let until = self.night_after_noon()[1].clamp(from + 1.0, from + 23.0).min(24.0);
        self.set_night([from, until]);
    }

    /// Moves the night's end, and pushes its start so that the two stay an hour apart.
    fn slide_night_until(&mut self, position: f64) {
        let until = (24.0 * position).round().max(1.0);
        let from = self.night_after_noon()[0].clamp(until - 23.0, until - 1.0).max(0.0);
        self.set_night([from, until]);
    }

    fn set_night(&mut self, hours_after_noon: [f64; 2]) {
        let time = |hours: f64| LocalTime((3600.0 * (hours + 12.0)).round() % DAY);
        let [from, until] = hours_after_noon.map(time);
        self.night = Night { from, until };
        self.is_dimming = true;
    }
}

impl Knob {
    /// The slider, which reads and changes the dials.
    pub fn slider(self) -> Slider<Dials> {
        match self {
            Self::Speed => Slider {
                name: "Speed",
                knob_size: KNOB_SIZE,
                get: |dials| position(&DURATIONS, dials.duration),
                set: |dials, position| dials.duration = stop(&DURATIONS, position),
            },
            Self::Brightness => Slider {
                name: "Brightness",
                knob_size: KNOB_SIZE,
                get: |dials| position(&BRIGHTNESSES, dials.brightness.into()),
                set: |dials, position| dials.brightness = stop(&BRIGHTNESSES, position) as f32,
            },
            Self::LowestDegree => Slider {
                name: "Lowest degree",
                knob_size: KNOB_SIZE,
                get: |dials| position(&DEGREES, dials.degrees.lowest() as f64),
                set: |dials, position| {
                    let lowest = stop(&DEGREES, position) as usize;
                    dials.degrees = Degrees::between(lowest, dials.degrees.highest().max(lowest));
                },
            },
            Self::HighestDegree => Slider {
                name: "Highest degree",
                knob_size: KNOB_SIZE,
                get: |dials| position(&DEGREES, dials.degrees.highest() as f64),
                set: |dials, position| {
                    let highest = stop(&DEGREES, position) as usize;
                    dials.degrees = Degrees::between(dials.degrees.lowest().min(highest), highest);
                },
            },
            Self::NightFrom => Slider {
                name: "Dim from",
                knob_size: KNOB_SIZE,
                get: |dials| dials.night_after_noon()[0] / 24.0,
                set: Dials::slide_night_from,
            },
            Self::NightUntil => Slider {
                name: "Dim until",
                knob_size: KNOB_SIZE,
                get: |dials| dials.night_after_noon()[1] / 24.0,
                set: Dials::slide_night_until,
            },
        }
    }

    /// The value beside the slider.
    pub fn value_text(self, dials: &Dials) -> String {
        match self {
            Self::Speed => {
                let speed = DEFAULT_DURATION / dials.duration;
                let unit = if speed < 1.0 { 100.0 } else { 10.0 };
                format!("{}×", (speed * unit).round() / unit)
            }
            Self::Brightness => format!("{:.0}%", 100.0 * dials.brightness),
            Self::NightFrom | Self::NightUntil if !dials.is_dimming => "off".to_owned(),
            Self::NightFrom | Self::NightUntil => {
                let Night { from, until } = dials.night;
                format!("{}–{} h", from.minute() / 60, until.minute() / 60)
            }
            Self::LowestDegree | Self::HighestDegree => dials.degrees.to_string().replace('-', "–"),
        }
    }

    /// The settings that keep this knob's value, in a show that has been `resolved` so.
    pub fn choice(self, dials: &Dials, resolved: &Resolved) -> Settings {
        let mut choice = Settings::default();
        match self {
            Self::Speed => choice.duration = Some(dials.duration),
            Self::Brightness => choice.brightness = Some(dials.brightness),
            Self::NightFrom | Self::NightUntil => choice.dim = Some(dials.night),
            Self::LowestDegree | Self::HighestDegree => {
                choice.degree = Some(dials.degrees);
                // A degree alone would mean plain curves alone.
                choice.scenes = Some(resolved.kinds.clone());
            }
        }
        choice
    }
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
    use crate::settings::{Themes, resolve};

    fn usual_dials() -> Dials {
        let resolved = resolve(&Settings::default(), &Themes::built_in(), Default::default());
        Dials::of(&resolved.unwrap(), "22-7".parse().unwrap())
    }

    #[test]
    fn every_stop_is_a_value_that_brings_the_knob_back_to_that_stop() {
        for knob in [Knob::Speed, Knob::Brightness, Knob::LowestDegree, Knob::HighestDegree] {
            let mut dials = usual_dials();
            for notch in 0..=NOTCHES {
                let position = notch as f64 / NOTCHES as f64;
                knob.slider().slide(&mut dials, position);
                assert_eq!(knob.slider().position(&dials), position, "{knob:?}");
            }
        }
    }

    #[test]
    fn the_nights_knobs_push_one_another_and_never_meet() {
        let mut dials = usual_dials();
        for (knob, position, night) in [
            (Knob::NightFrom, 0.0, "12:00-07:00"),
            (Knob::NightUntil, 1.0, "13:00-12:00"),
            (Knob::NightUntil, 0.0, "12:00-13:00"),
            (Knob::NightFrom, 1.0, "11:00-12:00"),
        ] {
            knob.slider().slide(&mut dials, position);
            assert_eq!(dials.night.to_string(), night);
        }
    }
}
