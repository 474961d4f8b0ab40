//! The `gallery` scene: a drawing that comes with the program.

use std::sync::Arc;

use super::drawing::DrawingScene;
use crate::drawing::gallery;
use crate::show::rng::shuffle_bag;
use crate::show::scene::{Scene, SceneContext, SceneKind, SceneRequest};

pub const KIND: SceneKind = SceneKind {
    name: "gallery",
    description: "A drawing that comes with the program",
    is_seamless_alone: false,
    create,
};

fn create(request: SceneRequest, context: SceneContext) -> Arc<dyn Scene> {
    let index = shuffle_bag(request.seed, b"gallery ", gallery::COUNT, request.occurrence);
    Arc::new(DrawingScene::centred(gallery::drawing(index), request.rng, context))
}
