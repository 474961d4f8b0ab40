//! What the show plays.

use std::sync::Arc;

use super::order::SceneOrder;
use super::timeline::Timing;
use crate::curve::Point;
use crate::drawing::Drawing;
use crate::geometry::{Rect, ScaleToFit};
use crate::picture::Perspective;
use crate::show::nd_curve::NdCurve;
use crate::show::random_curve;
use crate::show::rng::seeded_rng;
use crate::show::scene::{Scene, SceneContext, SceneKind, SceneOptions, SceneRequest};
use crate::show::scenes::curve::scene::CurveScene;
use crate::show::scenes::drawing::{DrawingScene, default_duration};
use crate::show::scenes::space::camera::SpaceCamera;
use crate::show::scenes::space::scene::SpaceScene;

/// The seconds in which a plain curve's t runs from 0 to 1, unless the user chooses.
pub const DEFAULT_DURATION: f64 = 9.0;
/// The duration of the other kinds of random scene, as a multiple of a single curve's duration.
const LONG_SCENE: f64 = 2.0;

/// Where the scenes come from.
#[derive(Clone, Debug, PartialEq)]
pub enum Playlist {
    /// Randomly generated scenes.
    Random(SceneOrder, SceneOptions),
    /// One curve in the user's own coordinates, again and again.
    Given(NdCurve),
    /// At least one drawing, each in turn.
    Drawings(Vec<Arc<Drawing>>),
}

impl Playlist {
    /// Random scenes of at least one kind.
    pub fn random(kinds: &[SceneKind], options: SceneOptions) -> Self {
        Self::Random(SceneOrder::new(kinds), options)
    }

    /// At least one drawing, each in turn.
    pub fn drawings(drawings: Vec<Drawing>) -> Self {
        Self::Drawings(drawings.into_iter().map(Arc::new).collect())
    }

    /// The playlist with the y axis of the user's own coordinates pointing upward.
    pub fn flipped(self) -> Self {
        match self {
            Self::Random(..) => self,
            Self::Given(given) => Self::Given(given.flipped()),
            Self::Drawings(drawings) => {
                Self::drawings(drawings.iter().map(|drawing| drawing.flipped()).collect())
            }
        }
    }

    /// The timings of one cycle of scenes.
    pub fn cycle(&self, duration: Option<f64>) -> Vec<Timing> {
        let short = duration.unwrap_or(DEFAULT_DURATION);
        let long = LONG_SCENE * short;
        match self {
            Self::Random(order, _) if order.is_seamless() => vec![Timing::seamless(long)],
            Self::Random(order, _) => {
                let timing = |is_plain: bool| Timing::new(if is_plain { short } else { long });
                order.single_curves().map(timing).collect()
            }
            Self::Given(_) => vec![Timing::new(short)],
            Self::Drawings(drawings) => {
                let seconds = |drawing| duration.unwrap_or_else(|| default_duration(drawing));
                drawings.iter().map(|drawing| Timing::new(seconds(drawing))).collect()
            }
        }
    }

    /// Makes scene `index`.
    pub fn scene(&self, seed: u64, index: u64, context: SceneContext) -> Arc<dyn Scene> {
        let rng = &mut seeded_rng(seed, b"scene   ", index);
        match self {
            Self::Random(order, options) => {
                let (kind, occurrence) = order.kind(seed, index);
                let is_seamless = order.is_seamless();
                let request = SceneRequest { seed, index, occurrence, is_seamless, options, rng };
                (kind.create)(request, context)
            }
            Self::Given(given) if given.dimensions > 2 => {
                let curve = Perspective::normalised(&given.curve);
                let area = random_curve::jittered_area(rng, context.size);
                let camera = SpaceCamera::turntable(given.dimensions, area);
                Arc::new(SpaceScene::new(given.clone(), curve, camera, context))
            }
            Self::Given(given) => {
                let curve = given.curve.map_positions(Point::resized);
                let bounds = Rect::bounding(curve.unweighted().points().iter().copied());
                let fit = ScaleToFit::new(bounds, random_curve::jittered_area(rng, context.size));
                let on_screen = curve.map_positions(|point| fit.apply(point));
                Arc::new(CurveScene::new(vec![on_screen], context))
            }
            Self::Drawings(drawings) => {
                let drawing = Arc::clone(&drawings[(index % drawings.len() as u64) as usize]);
                let area = random_curve::jittered_area(rng, context.size);
                Arc::new(DrawingScene::new(drawing, area, context))
            }
        }
    }
}
