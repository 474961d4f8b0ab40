//! The `curve` scene: one curve, built layer by layer.

pub mod scene;

use std::sync::Arc;

use crate::curve::{Bezier, Point};
use crate::geometry::{Rect, ScaleToFit};
use crate::show::random_curve::{self, Family};
use crate::show::rng::shuffle_bag;
use crate::show::scene::{Scene, SceneContext, SceneKind, SceneRequest};
use scene::CurveScene;

pub const KIND: SceneKind =
    SceneKind { name: "curve", description: "One random curve", is_seamless_alone: false, create };

/// One curve in so many is large.
const ONE_LARGE_IN: usize = 4;
/// The most by which a large curve is enlarged. Beyond that, its strings lie too far apart.
const MAX_ENLARGEMENT: f64 = 1.9;

fn create(request: SceneRequest, context: SceneContext) -> Arc<dyn Scene> {
    let SceneRequest { seed, occurrence, options, rng, .. } = request;
    let (family, degree) =
        options.family_and_degree(seed, occurrence, options.degrees.unwrap_or_default(), rng);
    let area = random_curve::area(context.size);
    let mut curve = random_curve::within(rng, family, degree, area);
    // The first curve is always whole, so that a newcomer sees where the construction comes from.
    let is_large = occurrence > 0 && shuffle_bag(seed, b"large   ", ONE_LARGE_IN, occurrence) == 0;
    if is_large && family != Family::UNIFORM {
        curve = enlarged(&curve, random_curve::jittered_area(rng, context.size));
    }
    Arc::new(CurveScene::new(vec![options.weighted(curve)], context))
}

/// The curve grown until it fills the area by itself, while its polygon runs off the screen.
fn enlarged(curve: &Bezier, area: Rect) -> Bezier {
    let [min, max] = curve.bounds(1.0);
    let bounds = Rect::new(min, max);
    let scale = ScaleToFit::new(bounds, area).scale.min(MAX_ENLARGEMENT);
    curve.map(|point: Point| area.centre() + (point - bounds.centre()) * scale)
}
