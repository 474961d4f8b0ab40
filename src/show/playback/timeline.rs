//! When each scene plays, and how far a scene has progressed.

use crate::curve::lerp;
use crate::picture::smoothstep;

/// The durations of the four parts of a scene, in seconds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timing {
    entrance: f64,
    drawing: f64,
    rest: f64,
    departure: f64,
}

/// A time within a scene. Each fraction runs from 0 to exactly 1 in turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SceneTime {
    /// The fraction of the entrance, in which the control polygon comes.
    pub entrance: f64,
    /// The fraction of the drawing, in which the pen moves. For a single curve this is t.
    pub progress: f64,
    /// The fraction of the rest, in which a light passes through the finished figure.
    pub rest: f64,
    /// The fraction of the departure, in which the figure leaves.
    pub departure: f64,
}

impl SceneTime {
    /// The progress at which a still picture shows the most.
    pub const POSTER_T: f64 = 0.7;
    /// The moment at which a scene shows its whole control polygon, and nothing else yet.
    pub const ARRIVAL: Self = Self { entrance: 0.78, progress: 0.0, rest: 0.0, departure: 0.0 };

    /// The moment at which the pen has made this much progress.
    pub fn drawing(progress: f64) -> Self {
        Self { entrance: 1.0, progress, rest: 0.0, departure: 0.0 }
    }

    /// The fraction of the control polygon that is drawn.
    pub fn polygon_drawn(self) -> f64 {
        let arrived = (self.entrance / Self::ARRIVAL.entrance).min(1.0);
        lerp(arrived, smoothstep(arrived, 0.0, 1.0), 0.5)
    }

    /// The opacity of the trail and the drawing point, which come once the polygon has arrived.
    pub fn trail_opacity(self) -> f64 {
        smoothstep(self.entrance, Self::ARRIVAL.entrance, 1.0)
    }

    /// The opacity of the control polygon, which fades soon after the curve is finished.
    pub fn polygon_opacity(self) -> f64 {
        1.0 - smoothstep(self.rest, 0.05, 0.3)
    }

    /// The opacity of the layers, which fade at t = 0 and t = 1, where they only smear the polygon.
    pub fn layers_opacity(self) -> f64 {
        self.trail_opacity() * (1.0 - smoothstep(self.rest, 0.0, 0.18))
    }

    /// The opacity of the strings, which are the first to go when a figure leaves by itself.
    pub fn strings_opacity(self) -> f64 {
        1.0 - smoothstep(self.departure, 0.0, 0.7)
    }
}

impl Timing {
    /// The timing of a scene whose pen moves for this many seconds.
    ///
    /// The other parts are proportional to `drawing`, up to a cap for slow shows.
    pub fn new(drawing: f64) -> Self {
        let change = (0.16 * drawing).min(1.5);
        Self { entrance: change, drawing, rest: (0.45 * drawing).min(4.2), departure: change }
    }

    /// The timing of a scene that is all drawing.
    pub fn seamless(drawing: f64) -> Self {
        Self { entrance: 0.0, drawing, rest: 0.0, departure: 0.0 }
    }

    /// The seconds that the whole scene takes.
    pub fn length(self) -> f64 {
        self.entrance + self.drawing + self.rest + self.departure
    }

    /// The seconds into the scene at which the pen has made this much progress.
    pub fn seconds_at(self, progress: f64) -> f64 {
        self.seconds_to(SceneTime::drawing(progress))
    }

    /// The seconds into the scene at which it has this scene time.
    pub fn seconds_to(self, scene_time: SceneTime) -> f64 {
        let seconds = self.entrance * scene_time.entrance
            + self.drawing * scene_time.progress
            + self.rest * scene_time.rest
            + self.departure * scene_time.departure;
        // The very end would be the next scene's start.
        seconds.min(self.length() * (1.0 - 1e-6))
    }

    /// The fraction of a glide that has gone by, so many seconds after this scene's end, or before it.
    ///
    /// A glide takes this scene's departure, and the next scene's entrance up to its arrival.
    pub fn glide_fraction(self, next: Self, seconds: f64) -> f64 {
        (self.departure + seconds) / (self.departure + next.seconds_to(SceneTime::ARRIVAL))
    }

    fn scene_time(self, seconds: f64) -> SceneTime {
        let fraction = |start: f64, length: f64| {
            if length > 0.0 { ((seconds - start) / length).clamp(0.0, 1.0) } else { 0.0 }
        };
        let finish = self.entrance + self.drawing;
        SceneTime {
            entrance: if self.entrance > 0.0 { fraction(0.0, self.entrance) } else { 1.0 },
            progress: fraction(self.entrance, self.drawing),
            rest: fraction(finish, self.rest),
            departure: fraction(finish + self.rest, self.departure),
        }
    }
}

/// A cycle of timings that repeats for ever, so that any time is found by one division.
#[derive(Clone, Debug)]
pub struct Timeline {
    /// Each scene of the cycle, with the second at which it starts.
    cycle: Vec<(f64, Timing)>,
    period: f64,
}

impl Timeline {
    /// The timeline of this cycle, which must have at least one timing.
    pub fn new(cycle: impl IntoIterator<Item = Timing>) -> Self {
        let mut period = 0.0;
        let mut starts = Vec::new();
        for timing in cycle {
            starts.push((period, timing));
            period += timing.length();
        }
        Self { cycle: starts, period }
    }

    /// The second at which scene `index` starts, and its timing.
    pub fn scene(&self, index: u64) -> (f64, Timing) {
        let count = self.cycle.len() as u64;
        let (start, timing) = self.cycle[(index % count) as usize];
        ((index / count) as f64 * self.period + start, timing)
    }

    /// The index of the scene that plays at `time`, and the time within that scene.
    pub fn locate(&self, time: f64) -> (u64, SceneTime) {
        let cycles = (time / self.period).floor();
        let within = self.cycle.partition_point(|(start, _)| *start <= time - cycles * self.period);
        let guess = (cycles as u64 * self.cycle.len() as u64 + within as u64).saturating_sub(1);
        // Rounding may miss by one, and a scene's own start must lie in that scene.
        let index = (guess.saturating_sub(1)..=guess + 1)
            .rfind(|&index| self.scene(index).0 <= time)
            .unwrap_or(0);
        let (start, timing) = self.scene(index);
        (index, timing.scene_time(time - start))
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
            let beginning = SceneTime { entrance: 0.0, ..SceneTime::ARRIVAL };
            assert_eq!(timeline.locate(start), (index, beginning));
            let (found, resting) = timeline.locate(start + timing.length() * 0.99);
            assert_eq!((found, resting.progress), (index, 1.0));
        }
    }
}
