//! What every kind of scene has in common.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::{Moment, Timing};
use crate::curve::{Bezier, MAX_DIMENSIONS, Point, Weighted};
use crate::drawing::{Drawing, Stroke};
use crate::picture::{Construction, Look, Palette, Picture, Size, SpaceCurve, Style, Turn};

/// One item of the show, laid out for one size and look.
///
/// Whatever is slow belongs in making it: painting happens every frame.
pub trait Scene: Send + Sync {
    /// Adds the scene as it stands at `moment`. Only a scene in space heeds `turn`.
    fn paint(&self, picture: &mut Picture, moment: Moment, turn: Turn);

    /// Adds what is left of it later. `age` is 0 as it ends, and grows by 1 with each entrance.
    fn linger(&self, picture: &mut Picture, age: f64, turn: Turn);

    /// The curve under the pen at this progress, in pixels, and its t.
    fn in_hand(&self, progress: f64) -> (Bezier<Weighted>, f64);

    /// Every curve of the scene, in pixels.
    fn curves(&self) -> Vec<Listed>;

    /// What a `.bezier` file of it would hold, if it can have one.
    fn drawing(&self) -> Option<Drawing>;
}

/// A curve in any number of dimensions, as `info` lists it.
#[derive(Clone, Debug, PartialEq)]
pub struct Listed {
    pub width: f64,
    /// Coordinates past `dimensions` are zero.
    pub curve: SpaceCurve,
    pub dimensions: usize,
}

impl Listed {
    /// The curve with these control points, each a list of coordinates.
    pub fn of(points: &[Vec<f64>]) -> Result<Self, String> {
        let dimensions = points.first().map_or(2, Vec::len);
        if let Some((other, number)) =
            points.iter().zip(1..).find(|(point, _)| point.len() != dimensions)
        {
            return Err(format!(
                "point {number} has {} coordinates and the first has {dimensions}: give each the same number",
                other.len()
            ));
        }
        if !(1..=MAX_DIMENSIONS).contains(&dimensions) {
            return Err(format!(
                "a point has from 1 to {MAX_DIMENSIONS} coordinates, not {dimensions}"
            ));
        }
        let place = |point: &Vec<f64>| {
            Point(std::array::from_fn(|axis| point.get(axis).copied().unwrap_or(0.0)))
        };
        let curve = Bezier::new(points.iter().map(place)).map_err(|error| error.to_string())?;
        Ok(Self { width: Stroke::USUAL_WIDTH, curve: curve.into(), dimensions })
    }

    pub fn weighted(&self, weights: &[f64]) -> Result<Self, String> {
        Ok(Self { curve: crate::drawing::weighted(&self.curve.unweighted(), weights)?, ..*self })
    }

    pub fn plane(width: f64, curve: impl Into<Bezier<Weighted>>) -> Self {
        Self { width, curve: curve.into().moved(Point::resized), dimensions: 2 }
    }

    pub fn strokes(strokes: &[Stroke]) -> Vec<Self> {
        strokes.iter().map(|stroke| Self::plane(stroke.width, stroke.curve.clone())).collect()
    }
}

/// Where, for how long and in which colours a scene plays.
#[derive(Clone, Debug)]
pub struct Stage {
    pub size: Size,
    pub look: Look,
    pub palette: Palette,
    pub timing: Timing,
}

impl Stage {
    /// The stage with the colours of curve number `index`.
    pub fn new(size: Size, look: Look, timing: Timing, seed: u64, index: u64) -> Self {
        // Steps of the golden ratio never repeat, and never give neighbours like colours.
        const GOLDEN: f64 = 0.618_033_988_749_895;
        let shift =
            (generator(seed, b"colours ", 0).random::<f64>() + GOLDEN * index as f64).fract();
        Self { size, palette: Palette::new(&look.theme, shift), look, timing }
    }

    pub fn recoloured(&self, seed: u64, index: u64) -> Self {
        Self::new(self.size, self.look.clone(), self.timing, seed, index)
    }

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
