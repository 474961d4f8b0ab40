//! What the show plays.

use std::sync::Arc;

use rand::RngExt;
use rand::rngs::StdRng;

use super::chain::Chain;
use super::drawn::{self, Drawn};
use super::listed::{self, Listed};
use super::mix::{Kind, Mix, deal};
use super::scene::{Scene, Stage, generator};
use super::single::Single;
use super::sketch::sketch;
use super::space::Space;
use super::{Degrees, Timing, figure};
use crate::curve::{Bezier, Point, Weighted, xy};
use crate::drawing::{Drawing, gallery};
use crate::geometry::{Rect, ScaleToFit};

/// The seconds in which a curve's t runs from 0 to 1, if nobody says otherwise.
const USUAL_DURATION: f64 = 9.0;

/// Where the scenes come from.
#[derive(Clone, Debug)]
pub enum Programme {
    /// Scenes that the show makes up.
    Random(Recipe),
    /// One curve in the user's own coordinates, again and again.
    Given(Listed),
    /// At least one drawing, each in turn.
    Drawings(Vec<Arc<Drawing>>),
}

/// What scenes the show makes up.
#[derive(Clone, Debug)]
pub struct Recipe {
    pub mix: Mix,
    pub degrees: Degrees,
    /// For every single curve, which then has as many points.
    pub weights: Option<Vec<f64>>,
    /// For scenes in space, if not by chance.
    pub dimensions: Option<usize>,
}

impl Recipe {
    pub fn new(kinds: &[Kind], degrees: Degrees) -> Self {
        Self { mix: Mix::new(kinds), degrees, weights: None, dimensions: None }
    }

    fn scene(&self, seed: u64, index: u64, rng: &mut StdRng, stage: Stage) -> Arc<dyn Scene> {
        let weighted_degree = self.weights.as_ref().map(|weights| weights.len() - 1);
        match self.mix.kind(seed, index) {
            (Kind::Curve, _) => {
                let degree = weighted_degree.unwrap_or_else(|| self.degrees.random(rng));
                Arc::new(Single::new(self.weighted(figure::random(rng, degree, stage.size)), stage))
            }
            (Kind::Space, turn) => {
                let dimensions =
                    self.dimensions.unwrap_or([3, 4, 4, 5][deal(seed, b"spaces  ", 4, turn)]);
                // A curve of a lower degree would lie flat in fewer dimensions.
                let degree = weighted_degree
                    .unwrap_or_else(|| self.degrees.or_from(dimensions.max(6)).random(rng));
                Arc::new(Space::random(
                    rng,
                    degree,
                    dimensions,
                    |curve| self.weighted(curve),
                    stage,
                ))
            }
            (Kind::Chain, turn) => {
                Arc::new(Chain::new(seed, turn, self.degrees, self.mix.is_one_chain(), &stage))
            }
            (Kind::Sketch, turn) => somewhere(sketch(seed, turn, rng), rng, stage),
            (Kind::Gallery, turn) => somewhere(
                gallery::drawing(deal(seed, b"gallery ", gallery::COUNT, turn)),
                rng,
                stage,
            ),
        }
    }

    fn weighted<const D: usize>(&self, curve: Bezier<Point<D>>) -> Bezier<Weighted<D>> {
        self.weights
            .as_ref()
            .and_then(|weights| listed::weighted(&curve, weights).ok())
            .unwrap_or_else(|| curve.into())
    }
}

impl Programme {
    pub fn curves(degrees: Degrees) -> Self {
        Self::Random(Recipe::new(&[Kind::Curve], degrees))
    }

    pub fn drawings(drawings: Vec<Drawing>) -> Self {
        Self::Drawings(drawings.into_iter().map(Arc::new).collect())
    }

    /// The timings of one round of scenes.
    pub(super) fn round(&self, duration: Option<f64>) -> Vec<Timing> {
        let usual = duration.unwrap_or(USUAL_DURATION);
        let seconds: Vec<f64> = match self {
            Self::Random(recipe) if recipe.mix.is_one_chain() => {
                return vec![Timing::seamless(2.0 * usual)];
            }
            Self::Random(Recipe { mix, .. }) => {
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
            Self::Random(recipe) => recipe.scene(seed, index, rng, stage),
            Self::Given(given) if given.dimensions > 2 => {
                Arc::new(Space::new(given.clone(), rng, stage))
            }
            Self::Given(given) => {
                let curve = given.curve.map_positions(Point::resized);
                let fit = ScaleToFit::new(
                    Rect::bounding(curve.unweighted().points().iter().copied()),
                    figure::loose_frame(rng, stage.size),
                );
                Arc::new(Single::new(curve.map_positions(|point| fit.apply(point)), stage))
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
    let frame = figure::frame(stage.size);
    let extent = drawing.extent();
    let size = extent.size() * ScaleToFit::new(extent, frame).scale * rng.random_range(0.86..1.0);
    let corner = Rect::new(frame.min, frame.max - size).at(xy(rng.random(), rng.random()));
    Arc::new(Drawn::new(drawing.into(), Rect::new(corner, corner + size), stage))
}
