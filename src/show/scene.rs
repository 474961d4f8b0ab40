//! What every kind of scene has in common.

use rand::SeedableRng;
use rand::rngs::StdRng;

use super::Moment;
use crate::curve::{Bezier, Point, Weighted};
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
    fn in_hand(&self, progress: f64) -> (Bezier<Weighted>, f64);

    /// Every curve of the scene, in pixels.
    fn curves(&self) -> Vec<Listed>;

    /// What a `.bezier` file of it would hold, if it can have one.
    fn drawing(&self) -> Option<Drawing>;
}

/// The most coordinates that a point may have.
pub const MAX_DIMENSIONS: usize = 16;

/// A curve in any number of dimensions, as `info` lists it.
#[derive(Clone, Debug)]
pub struct Listed {
    pub width: f64,
    /// Coordinates past `dimensions` are zero.
    pub curve: Bezier<Weighted<MAX_DIMENSIONS>>,
    pub dimensions: usize,
}

impl Listed {
    pub fn plane(width: f64, curve: impl Into<Bezier<Weighted>>) -> Self {
        Self { width, curve: curve.into().moved(Point::resized), dimensions: 2 }
    }

    pub fn strokes(strokes: &[Stroke]) -> Vec<Self> {
        strokes.iter().map(|stroke| Self::plane(stroke.width, stroke.curve.clone())).collect()
    }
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
        Construction {
            palette: &self.palette,
            unit: self.size.unit(),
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
