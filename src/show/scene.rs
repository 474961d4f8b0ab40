//! The interface between the show and its scenes.

use std::sync::Arc;

use rand::RngExt;
use rand::rngs::StdRng;

use super::degrees::Degrees;
use super::glide::{Rider, Wireframe};
use super::nd_curve::{self, NdCurve};
use super::playback::timeline::{SceneTime, Timing};
use super::random_curve::Family;
use super::rng::seeded_rng;
use crate::curve::{Bezier, Point, Weighted};
use crate::drawing::{Drawing, Stroke};
use crate::picture::{Appearance, ConstructionPens, Palette, Picture, Rotation, Size, Style};
use crate::support::time_of_day::{Hours, LocalTime};

/// A kind of scene that the show can generate at random.
#[derive(Clone, Copy, Debug)]
pub struct SceneKind {
    /// The kind's name for `--scenes`.
    pub name: &'static str,
    /// The kind's line in `--help`.
    pub description: &'static str,
    /// Whether scenes run straight on into one another when the show plays only this kind.
    pub is_seamless_alone: bool,
    pub create: fn(SceneRequest, SceneContext) -> Arc<dyn Scene>,
}

impl PartialEq for SceneKind {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// The inputs from which a random scene is made.
pub struct SceneRequest<'a> {
    pub seed: u64,
    /// The scene's index in the show.
    pub index: u64,
    /// How many scenes of the same kind came earlier.
    pub occurrence: u64,
    /// Whether the scene runs straight on from the previous scene and into the next.
    pub is_seamless: bool,
    pub options: &'a SceneOptions,
    /// This scene's own random numbers.
    pub rng: &'a mut StdRng,
}

/// The user's options for random scenes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SceneOptions {
    /// The degrees for every kind of scene, or `None` for each kind's own range.
    pub degrees: Option<Degrees>,
    /// The family of every plane curve, or `None` for families to take turns.
    pub family: Option<Family>,
    /// The weights of every single curve, which then has one point for each weight.
    pub weights: Option<Vec<f64>>,
    /// The dimensions of scenes in space, or `None` for a random choice.
    pub dimensions: Option<usize>,
    /// The number of copies in a kaleidoscope, or `None` for the numbers to take turns.
    pub symmetry: Option<usize>,
}

impl SceneOptions {
    /// The degree that the weights call for, or else `degrees`.
    pub fn allowed_degrees(&self, degrees: Degrees) -> Degrees {
        self.weights.as_ref().map_or(degrees, |weights| Degrees::only(weights.len() - 1))
    }

    /// The family of curve number `index`, and a degree from `degrees` that suits the family.
    pub fn family_and_degree(
        &self,
        seed: u64,
        index: u64,
        degrees: Degrees,
        rng: &mut StdRng,
    ) -> (Family, usize) {
        let degrees = self.allowed_degrees(degrees);
        let family = self.family.unwrap_or_else(|| Family::in_turn(seed, index, degrees));
        (family, family.degrees(degrees).random(rng))
    }

    /// The curve with the weights, if there are any.
    pub fn weighted<const D: usize>(&self, curve: Bezier<Point<D>>) -> Bezier<Weighted<D>> {
        let weighted =
            self.weights.as_ref().and_then(|weights| nd_curve::weighted(&curve, weights).ok());
        weighted.unwrap_or_else(|| curve.into())
    }
}

/// One item of the show, laid out for one size and appearance.
///
/// Do slow work when the scene is made, since painting happens every frame.
pub trait Scene: Send + Sync {
    /// Adds the scene as it stands at `scene_time`. Only a scene in space uses `rotation`.
    ///
    /// The scene starts from an empty screen, and by the end of its departure has left one.
    fn paint(&self, picture: &mut Picture, scene_time: SceneTime, rotation: Rotation);

    /// All that the scene shows at [`SceneTime::ARRIVAL`], if the last figure may glide to that.
    fn opening(&self, _rotation: Rotation) -> Option<Wireframe<'_>> {
        None
    }

    /// The finished figure, if it can glide into the next scene in place of leaving by itself.
    fn rider(&self) -> Option<&dyn Rider> {
        None
    }

    /// The scene as it stands at this time of day, if that makes any difference to the scene.
    fn at_time(&self, _now: LocalTime, _hours: Hours) -> Option<Arc<dyn Scene>> {
        None
    }

    /// The curve under the pen at this progress, in pixels, and its t.
    fn current_curve(&self, progress: f64) -> (Bezier<Weighted>, f64);

    /// Every curve of the scene, in pixels.
    fn curves(&self) -> Vec<NdCurve>;

    /// The scene as a drawing for a `.bezier` file, if the scene can be saved as a drawing.
    fn drawing(&self) -> Option<Drawing>;
}

/// Where, for how long and in which colours a scene plays.
#[derive(Clone, Debug)]
pub struct SceneContext {
    pub size: Size,
    /// The factor by which every pen's width is multiplied.
    pub scale: f64,
    pub appearance: Appearance,
    pub palette: Palette,
    pub timing: Timing,
}

impl SceneContext {
    /// The context with the colours of curve number `index`.
    pub fn new(size: Size, appearance: Appearance, timing: Timing, seed: u64, index: u64) -> Self {
        let start = seeded_rng(seed, b"colours ", 0).random();
        let palette = Palette::of_scene(&appearance.theme, start, index);
        Self { size, scale: size.scale(), appearance, palette, timing }
    }

    /// The same context with the colours of curve number `index`.
    pub fn with_palette_of(&self, seed: u64, index: u64) -> Self {
        Self::new(self.size, self.appearance.clone(), self.timing, seed, index)
    }

    /// The drawing of curves that are given in pixels.
    pub fn drawing_of(&self, curves: impl Iterator<Item = Bezier<Weighted>>) -> Drawing {
        let strokes = curves.flat_map(|curve| Stroke::approximating(&curve, Stroke::DEFAULT_WIDTH));
        Drawing { canvas: self.size.rect().max, strokes: strokes.collect() }
    }

    /// The pens for polygons and layers. They draw nothing while the construction is hidden.
    pub fn construction_pens(&self, opacity: f64) -> ConstructionPens<'_> {
        self.pens(if self.appearance.construction { opacity } else { 0.0 })
    }

    /// The wireframe of one polygon, in the usual pens.
    pub fn wireframe(&self, polygon: Vec<Point>) -> Wireframe<'_> {
        Wireframe {
            polygon,
            copies: Vec::new(),
            pens: self.construction_pens(1.0),
            has_rings: true,
        }
    }

    /// Draws the drawing point.
    pub fn drawing_point(&self, picture: &mut Picture, position: Point, scene_time: SceneTime) {
        self.faded_drawing_point(
            picture,
            position,
            scene_time.trail_opacity() * scene_time.polygon_opacity(),
        );
    }

    /// Draws the drawing point at this opacity.
    pub fn faded_drawing_point(&self, picture: &mut Picture, position: Point, opacity: f64) {
        self.pens(opacity).drawing_point(picture, position, self.appearance.style >= Style::Glow);
    }

    fn pens(&self, opacity: f64) -> ConstructionPens<'_> {
        ConstructionPens {
            palette: &self.palette,
            scale: self.scale,
            opacity,
            revealed: usize::MAX,
            is_over_strings: self.appearance.shows_strings(),
        }
    }
}
