//! What the show plays.

use super::scene::{Scene, Stage};
use super::single::Single;
use super::{Degrees, Timing, figure};
use crate::curve::{Bezier, Fit, Rect};

/// Where the scenes come from.
#[derive(Clone, Debug)]
pub enum Programme {
    /// Random curves.
    Random(Degrees),
    /// One curve in the user's own coordinates, again and again.
    Given(Bezier),
}

impl Programme {
    /// The timings of one round of scenes, when a curve takes `duration` seconds.
    pub(super) fn round(&self, duration: f64) -> Vec<Timing> {
        vec![Timing::new(duration)]
    }

    pub(super) fn scene(&self, mut stage: Stage) -> Box<dyn Scene> {
        let curve = match self {
            Self::Random(degrees) => {
                let degree = degrees.random(&mut stage.rng);
                figure::random(&mut stage.rng, degree, stage.size)
            }
            Self::Given(curve) => {
                let fit = Fit::new(
                    Rect::around(curve.points().iter().copied()),
                    figure::frame(stage.size),
                );
                curve.map(|point| fit.apply(point))
            }
        };
        Box::new(Single::new(curve, stage))
    }
}
