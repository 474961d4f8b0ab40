//! The `curve` scene: one curve, built layer by layer.

pub mod scene;

use std::sync::Arc;

use crate::show::random_curve;
use crate::show::scene::{Scene, SceneContext, SceneKind, SceneRequest};
use scene::CurveScene;

pub const KIND: SceneKind =
    SceneKind { name: "curve", description: "One random curve", is_seamless_alone: false, create };

fn create(request: SceneRequest, context: SceneContext) -> Arc<dyn Scene> {
    let SceneRequest { seed, occurrence, options, rng, .. } = request;
    let (family, degree) =
        options.family_and_degree(seed, occurrence, options.degrees.unwrap_or_default(), rng);
    let curve = random_curve::within(rng, family, degree, random_curve::area(context.size));
    Arc::new(CurveScene::new(vec![options.weighted(curve)], context))
}
