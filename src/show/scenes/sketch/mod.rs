//! The `sketch` scene: a line drawing made up from the seed.
//!
//! Each family is a fixed plan with random proportions and parts. Structure makes the result look
//! deliberate: symmetry, repetition that tapers, and lines that grow out of one another.

mod creatures;
mod ornaments;
mod plants;
mod sketcher;

use std::sync::Arc;

use rand::RngExt;
use rand::rngs::StdRng;

use super::drawing::DrawingScene;
use crate::drawing::Drawing;
use crate::show::rng::shuffle_bag;
use crate::show::scene::{Scene, SceneContext, SceneKind, SceneRequest};
use sketcher::Sketcher;

pub const KIND: SceneKind = SceneKind {
    name: "sketch",
    description: "A line drawing made up from the seed",
    is_seamless_alone: false,
    create,
};

const FAMILIES: [fn(&mut Sketcher); 11] = [
    ornaments::rosette,
    ornaments::garland,
    ornaments::flourish,
    plants::sprig,
    plants::flowers,
    plants::lotus,
    creatures::fish,
    creatures::bird,
    creatures::moth,
    creatures::jellyfish,
    creatures::snail,
];

fn create(request: SceneRequest, context: SceneContext) -> Arc<dyn Scene> {
    let drawing = sketch(request.seed, request.occurrence, request.rng);
    Arc::new(DrawingScene::centred(drawing, request.rng, context))
}

/// Sketch number `occurrence` of a seed.
fn sketch(seed: u64, occurrence: u64, rng: &mut StdRng) -> Drawing {
    // The seed is added to the count, so that neighbouring seeds open with different families.
    let occurrence = seed % (1 << 32) + occurrence;
    let family = FAMILIES[shuffle_bag(0, b"sketches", FAMILIES.len(), occurrence)];
    let is_mirrored = rng.random();
    let mut sketcher = Sketcher::new(rng, occurrence / FAMILIES.len() as u64);
    family(&mut sketcher);
    sketcher.finish(is_mirrored)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::show::rng::seeded_rng;

    #[test]
    fn every_sketch_is_five_to_twenty_curves_on_its_canvas_and_unlike_the_rest() {
        let sketches: Vec<Drawing> =
            (0..1500).map(|seed| sketch(seed, 0, &mut seeded_rng(seed, b"scene   ", 0))).collect();
        for (seed, drawing) in sketches.iter().enumerate() {
            let count = drawing.strokes.len();
            assert!((5..=20).contains(&count), "seed {seed}: {count} curves");
            let mut points = drawing.strokes.iter().flat_map(|stroke| stroke.samples());
            assert!(points.all(|point| drawing.canvas_rect().contains(point)));
            assert!(!sketches[..seed].contains(drawing));
        }
    }
}
