//! When each scene plays, and how far along it is.

use crate::curve::lerp;
use crate::picture::smoothstep;

/// The three parts of a scene, in seconds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timing {
    entrance: f64,
    drawing: f64,
    exit: f64,
}

/// A moment of a scene. Each share runs from 0 to exactly 1 in turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    /// The polygon draws itself in.
    pub entrance: f64,
    /// The pen moves. For a single curve this is t.
    pub progress: f64,
    /// The finished work rests, and the scaffolding fades.
    pub exit: f64,
}

impl Moment {
    /// The progress at which a still picture shows the most.
    pub const TELLING: f64 = 0.7;
    pub const OVER: Self = Self { entrance: 1.0, progress: 1.0, exit: 1.0 };

    /// How much of the polygon has drawn itself in.
    pub fn polygon_drawn(self) -> f64 {
        lerp(self.entrance, smoothstep(self.entrance, 0.0, 1.0), 0.5)
    }

    /// The opacity of what comes with the pen.
    pub fn arrived(self) -> f64 {
        smoothstep(self.entrance, 0.7, 1.0)
    }

    /// The opacity of what goes once the curve has rested.
    pub fn staying(self) -> f64 {
        1.0 - smoothstep(self.exit, 0.2, 0.7)
    }

    /// The opacity of the strings, which are the last to go.
    pub fn strung(self) -> f64 {
        1.0 - smoothstep(self.exit, 0.55, 1.0)
    }

    /// The opacity of the layers. At either end they lie on the polygon, and only smear its colour.
    pub fn building(self) -> f64 {
        self.arrived() * (1.0 - smoothstep(self.exit, 0.0, 0.45))
    }
}

impl Timing {
    /// The timing of a scene whose pen moves for this many seconds.
    pub fn new(drawing: f64) -> Self {
        Self { entrance: (0.16 * drawing).min(1.5), drawing, exit: (0.3 * drawing).min(2.7) }
    }

    /// The timing of a scene that runs straight on from the last and into the next.
    pub fn seamless(drawing: f64) -> Self {
        Self { entrance: 0.0, drawing, exit: 0.0 }
    }

    /// The seconds into the scene, on a clock that slows to a stop during the exit.
    pub fn coasting_seconds(self, moment: Moment) -> f64 {
        self.entrance * moment.entrance
            + self.drawing * moment.progress
            + self.exit * moment.exit * (1.0 - moment.exit / 2.0)
    }

    pub fn length(self) -> f64 {
        self.entrance + self.drawing + self.exit
    }

    /// The seconds into the scene at which the pen has made this much progress.
    pub fn seconds_at(self, progress: f64) -> f64 {
        // With no exit, the very end would be the next scene's start.
        (self.entrance + progress * self.drawing).min(self.length() * (1.0 - 1e-6))
    }

    fn moment(self, seconds: f64) -> Moment {
        let share = |start: f64, length: f64| ((seconds - start) / length).clamp(0.0, 1.0);
        Moment {
            entrance: if self.entrance > 0.0 { share(0.0, self.entrance) } else { 1.0 },
            progress: share(self.entrance, self.drawing),
            exit: if self.exit > 0.0 {
                share(self.entrance + self.drawing, self.exit)
            } else {
                0.0
            },
        }
    }
}

/// A round of timings that repeats for ever, so that any time is found by one division.
#[derive(Clone, Debug)]
pub struct Timeline {
    /// Each scene of the round, with the second at which it starts.
    round: Vec<(f64, Timing)>,
    period: f64,
}

impl Timeline {
    /// Takes at least one timing.
    pub fn new(round: impl IntoIterator<Item = Timing>) -> Self {
        let mut period = 0.0;
        let place = |timing: Timing| {
            let start = period;
            period += timing.length();
            (start, timing)
        };
        Self { round: round.into_iter().map(place).collect(), period }
    }

    /// The second at which scene `index` starts, and its timing.
    pub fn scene(&self, index: u64) -> (f64, Timing) {
        let count = self.round.len() as u64;
        let (start, timing) = self.round[(index % count) as usize];
        ((index / count) as f64 * self.period + start, timing)
    }

    /// The scene that plays at `time`, and the moment in it.
    pub fn locate(&self, time: f64) -> (u64, Moment) {
        let rounds = (time / self.period).floor();
        let within = self.round.partition_point(|(start, _)| *start <= time - rounds * self.period);
        let guess = (rounds as u64 * self.round.len() as u64 + within as u64).saturating_sub(1);
        // Rounding may miss by one, and a scene's own start must lie in that scene.
        let index = (guess.saturating_sub(1)..=guess + 1)
            .rfind(|&index| self.scene(index).0 <= time)
            .unwrap_or(0);
        let (start, timing) = self.scene(index);
        (index, timing.moment(time - start))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_scene_is_found_at_its_own_start_even_years_on() {
        let timeline = Timeline::new([0.7, 9.0, 23.3].map(Timing::new));
        for index in (0..3000).chain(9_000_000..9_003_000) {
            let (start, timing) = timeline.scene(index);
            assert_eq!(
                timeline.locate(start),
                (index, Moment { entrance: 0.0, progress: 0.0, exit: 0.0 })
            );
            let (found, resting) = timeline.locate(start + timing.length() * 0.99);
            assert_eq!((found, resting.progress), (index, 1.0));
        }
    }
}
