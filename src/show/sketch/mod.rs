//! Line drawings from a seed.
//!
//! Each family is a plan with chance in its proportions and its parts. What makes the result look
//! meant is structure: symmetry, repetition that tapers, and lines that grow out of one another.

mod creatures;
mod faces;
mod hand;
mod ornaments;
mod plants;

use rand::RngExt;
use rand::rngs::StdRng;

use crate::drawing::Drawing;
use hand::Hand;

const FAMILIES: [fn(&mut Hand); 12] = [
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
    faces::face,
];

/// Sketch number `turn` of a seed.
pub fn sketch(seed: u64, turn: u64, rng: &mut StdRng) -> Drawing {
    // The seed counts as a turn too, so that neighbouring seeds open with different families.
    let turn = seed % (1 << 32) + turn;
    let family = FAMILIES[super::mix::deal(0, b"sketches", FAMILIES.len(), turn)];
    let is_mirrored = rng.random();
    let mut hand = Hand::new(rng, turn / FAMILIES.len() as u64);
    family(&mut hand);
    hand.finish(is_mirrored)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::show::scene::generator;

    #[test]
    fn every_sketch_is_five_to_twenty_curves_on_its_canvas_and_unlike_the_rest() {
        let sketches: Vec<Drawing> =
            (0..1500).map(|seed| sketch(seed, 0, &mut generator(seed, b"scene   ", 0))).collect();
        for (seed, drawing) in sketches.iter().enumerate() {
            assert!(
                (5..=20).contains(&drawing.strokes.len()),
                "seed {seed}: {} curves",
                drawing.strokes.len()
            );
            assert!(
                drawing
                    .strokes
                    .iter()
                    .flat_map(|stroke| stroke.samples())
                    .all(|point| drawing.canvas_rect().contains(point))
            );
            assert!(!sketches[..seed].contains(drawing));
        }
    }
}
