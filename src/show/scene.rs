//! What every kind of scene has in common.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::{Listed, Moment, Timing};
use crate::curve::{Bezier, Point, Weighted};
use crate::drawing::Drawing;
use crate::picture::{Appearance, ConstructionPens, Palette, Picture, Rotation, Size, Style};

/// One item of the show, laid out for one size and look.
///
/// Whatever is slow belongs in making it: painting happens every frame.
pub trait Scene: Send + Sync {
    /// Adds the scene as it stands at `moment`. Only a scene in space heeds `turn`.
    fn paint(&self, picture: &mut Picture, moment: Moment, turn: Rotation);

    /// Adds what is left of it later. `age` is 0 as it ends, and grows by 1 with each entrance.
    fn linger(&self, picture: &mut Picture, age: f64, turn: Rotation);

    /// The curve under the pen at this progress, in pixels, and its t.
    fn in_hand(&self, progress: f64) -> (Bezier<Weighted>, f64);

    /// Every curve of the scene, in pixels.
    fn curves(&self) -> Vec<Listed>;

    /// What a `.bezier` file of it would hold, if it can have one.
    fn drawing(&self) -> Option<Drawing>;
}

/// Where, for how long and in which colours a scene plays.
#[derive(Clone, Debug)]
pub struct Stage {
    pub size: Size,
    pub appearance: Appearance,
    pub palette: Palette,
    pub timing: Timing,
}

impl Stage {
    /// The stage with the colours of curve number `index`.
    pub fn new(size: Size, appearance: Appearance, timing: Timing, seed: u64, index: u64) -> Self {
        // Steps of the golden ratio never repeat, and never give neighbours like colours.
        const GOLDEN: f64 = 0.618_033_988_749_895;
        let shift =
            (generator(seed, b"colours ", 0).random::<f64>() + GOLDEN * index as f64).fract();
        Self { size, palette: Palette::new(&appearance.theme, shift), appearance, timing }
    }

    pub fn recoloured(&self, seed: u64, index: u64) -> Self {
        Self::new(self.size, self.appearance.clone(), self.timing, seed, index)
    }

    /// The pens for polygons and layers. They draw nothing while the construction is hidden.
    pub fn scaffolding(&self, opacity: f64) -> ConstructionPens<'_> {
        self.pens(if self.appearance.construction { opacity } else { 0.0 })
    }

    /// Draws the drawing point.
    pub fn pen_tip(&self, picture: &mut Picture, place: Point, moment: Moment) {
        self.pens(moment.arrived() * moment.staying()).drawing_point(
            picture,
            place,
            self.appearance.style >= Style::Glow,
        );
    }

    fn pens(&self, opacity: f64) -> ConstructionPens<'_> {
        ConstructionPens {
            palette: &self.palette,
            scale: self.size.scale(),
            opacity,
            revealed: usize::MAX,
        }
    }
}

/// A generator that depends on nothing but the seed, what it is for, and an index.
pub fn generator(seed: u64, purpose: &[u8; 8], index: u64) -> StdRng {
    let mut key = [0; 32];
    key[..24].copy_from_slice([seed.to_le_bytes(), *purpose, index.to_le_bytes()].as_flattened());
    StdRng::from_seed(key)
}
