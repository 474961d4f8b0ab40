//! What every kind of scene has in common.

use rand::SeedableRng;
use rand::rngs::StdRng;

use super::Moment;
use crate::curve::{Bezier, Point};
use crate::drawing::{Drawing, Stroke};
use crate::picture::{Construction, Look, Palette, Picture, Size, Style};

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

    /// Every curve of the scene, in pixels.
    fn strokes(&self) -> Vec<Stroke>;

    /// What a `.bezier` file of it would hold, if it can have one.
    fn drawing(&self) -> Option<Drawing>;
}

/// Where, and in which colours, a scene plays.
#[derive(Clone, Debug)]
pub struct Stage {
    pub size: Size,
    pub look: Look,
    pub palette: Palette,
}

impl Stage {
    /// The pens for polygons and layers. They draw nothing while the construction is hidden.
    pub fn scaffolding(&self, opacity: f64) -> Construction<'_> {
        self.pens(if self.look.construction { opacity } else { 0.0 })
    }

    /// Draws the drawing point.
    pub fn pen_tip(&self, picture: &mut Picture, place: Point, moment: Moment) {
        self.pens(moment.arrived() * moment.staying()).drawing_point(
            picture,
            place,
            self.look.style >= Style::Glow,
        );
    }

    fn pens(&self, opacity: f64) -> Construction<'_> {
        Construction { palette: &self.palette, unit: self.size.unit(), opacity }
    }
}

/// A generator that depends on nothing but the seed, what it is for, and an index.
pub fn generator(seed: u64, purpose: &[u8; 8], index: u64) -> StdRng {
    let mut key = [0; 32];
    key[..24].copy_from_slice([seed.to_le_bytes(), *purpose, index.to_le_bytes()].as_flattened());
    StdRng::from_seed(key)
}
