//! What the show plays.

use std::sync::Arc;

use rand::RngExt;
use rand::rngs::StdRng;

use super::drawn::{self, Drawn};
use super::mix::{Kind, Mix, deal};
use super::scene::{Listed, Scene, Stage, generator};
use super::single::Single;
use super::{Degrees, Timing, figure};
use crate::curve::{Fit, Point, Rect, xy};
use crate::drawing::{self, Drawing, gallery};

/// The seconds in which a curve's t runs from 0 to 1, if nobody says otherwise.
const USUAL_DURATION: f64 = 9.0;

/// Where the scenes come from.
#[derive(Clone, Debug)]
pub enum Programme {
    /// Scenes that the show makes up.
    Random {
        mix: Mix,
        degrees: Degrees,
        /// For every plain curve, which then has as many points.
        weights: Option<Vec<f64>>,
    },
    /// One curve in the user's own coordinates, again and again.
    Given(Listed),
    /// At least one drawing, each in turn.
    Drawings(Vec<Arc<Drawing>>),
}

impl Programme {
    pub fn curves(degrees: Degrees) -> Self {
        Self::Random { mix: Mix::new(&[Kind::Curve]), degrees, weights: None }
    }

    pub fn drawings(drawings: Vec<Drawing>) -> Self {
        Self::Drawings(drawings.into_iter().map(Arc::new).collect())
    }

    /// The timings of one round of scenes.
    pub(super) fn round(&self, duration: Option<f64>) -> Vec<Timing> {
        let usual = duration.unwrap_or(USUAL_DURATION);
        let seconds: Vec<f64> = match self {
            Self::Random { mix, .. } => {
                mix.round().iter().map(|&plain| if plain { usual } else { 2.0 * usual }).collect()
            }
            Self::Given(_) => vec![usual],
            Self::Drawings(all) => all
                .iter()
                .map(|drawing| duration.unwrap_or_else(|| drawn::seconds(drawing)))
                .collect(),
        };
        seconds.into_iter().map(Timing::new).collect()
    }

    pub(super) fn scene(&self, seed: u64, index: u64, stage: Stage) -> Arc<dyn Scene> {
        let rng = &mut generator(seed, b"scene   ", index);
        match self {
            Self::Random { mix, degrees, weights } => match mix.kind(seed, index) {
                (Kind::Curve, _) => {
                    let degree = weights
                        .as_ref()
                        .map_or_else(|| degrees.random(rng), |weights| weights.len() - 1);
                    let curve = figure::random(rng, degree, stage.size);
                    let weighted = weights
                        .as_ref()
                        .and_then(|weights| drawing::weighted(&curve, weights).ok());
                    Arc::new(Single::new(weighted.unwrap_or_else(|| curve.into()), stage))
                }
                (Kind::Gallery, turn) => somewhere(
                    gallery::drawing(deal(seed, b"gallery ", gallery::COUNT, turn)),
                    rng,
                    stage,
                ),
            },
            Self::Given(given) => {
                let curve = given.curve.moved(Point::resized);
                let fit = Fit::new(
                    Rect::around(curve.unweighted().points().iter().copied()),
                    figure::loose_frame(rng, stage.size),
                );
                Arc::new(Single::new(curve.moved(|point| fit.apply(point)), stage))
            }
            Self::Drawings(all) => {
                let drawing = Arc::clone(&all[(index % all.len() as u64) as usize]);
                Arc::new(Drawn::new(drawing, figure::loose_frame(rng, stage.size), stage))
            }
        }
    }
}

/// A drawing's scene, off centre by chance: drawings are dense, and would wear the middle of a screen.
fn somewhere(drawing: Drawing, rng: &mut StdRng, stage: Stage) -> Arc<dyn Scene> {
    let (frame, extent) = (figure::frame(stage.size), drawing.extent());
    let size = extent.size() * Fit::new(extent, frame).scale * rng.random_range(0.86..1.0);
    let corner = Rect::new(frame.min, frame.max - size).at(xy(rng.random(), rng.random()));
    Arc::new(Drawn::new(drawing.into(), Rect::new(corner, corner + size), stage))
}
