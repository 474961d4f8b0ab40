//! What every kind of scene has in common.

use rand::SeedableRng;
use rand::rngs::StdRng;

use super::Moment;
use crate::curve::Bezier;
use crate::picture::{Look, Palette, Picture, Size};

/// One item of the show, laid out for one size and look.
///
/// Whatever is slow belongs in making it: painting happens every frame.
pub trait Scene: Send + Sync {
    /// Adds the scene as it stands at `moment`.
    fn paint(&self, picture: &mut Picture, moment: Moment);

    /// Adds what is left of it later. `age` is 0 as it ends, and grows by 1 with each entrance.
    fn linger(&self, _picture: &mut Picture, _age: f64) {}

    /// The curve under the pen at this progress, in pixels, and its t.
    fn in_hand(&self, progress: f64) -> (Bezier, f64);

    /// The width of the pen that draws it, in pixels, with every curve of the scene.
    fn curves(&self) -> Vec<(f64, Bezier)>;
}

/// What a scene is made from.
#[derive(Debug)]
pub struct Stage<'a> {
    pub size: Size,
    pub look: &'a Look,
    pub palette: Palette,
    /// The scene's own generator.
    pub rng: StdRng,
}

/// A generator that depends on nothing but the seed, what it is for, and an index.
pub fn generator(seed: u64, purpose: &[u8; 8], index: u64) -> StdRng {
    let mut key = [0; 32];
    key[..24].copy_from_slice([seed.to_le_bytes(), *purpose, index.to_le_bytes()].as_flattened());
    StdRng::from_seed(key)
}
