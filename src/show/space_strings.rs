//! The strings of a curve in space, which turn with it and so are projected for each frame.

use super::exposure::exposure;
use super::scene::SceneContext;
use super::strings;
use crate::curve::Point;
use crate::picture::{Mark, NdBezier, NdPoint, Perspective, Picture, StaticLayer, major_layers};
use crate::support::slices::ArrayWindows;

/// All are painted anew for each frame, so there are fewer than in the plane: see
/// [`strings::STEPS`]. At each step there are at most about this many.
const STEPS: f64 = 72.0;
const MAX_LINES: usize = 10;

/// Every string of the scene, in the order in which they appear.
pub struct SpaceStrings {
    layers: Vec<LeftLayer>,
    opacity: f64,
}

/// One layer, as it was at one t.
struct LeftLayer {
    t: f64,
    /// Where on the palette its colour is.
    inwardness: f64,
    points: Vec<NdPoint>,
}

impl SpaceStrings {
    /// The strings, as strong as suits them in this perspective.
    pub fn new(curve: &NdBezier, perspective: &Perspective, context: &SceneContext) -> Self {
        let depths = depths(curve.degree());
        let mut layers = Vec::new();
        for t in strings::steps(STEPS, context.size) {
            let positions = curve.layer_positions(t);
            for (rank, &depth) in depths.iter().enumerate() {
                let inwardness = (rank as f64 + t) / depths.len() as f64;
                layers.push(LeftLayer { t, inwardness, points: positions.layer(depth).to_vec() });
            }
        }
        let mut strings = Self { layers, opacity: 1.0 };
        strings.opacity =
            exposure(&strings.marks(perspective, 1.0, context), context, strings::COVER);
        strings
    }

    /// Adds the strings that are there once t has got this far.
    pub fn paint(
        &self,
        picture: &mut Picture,
        perspective: &Perspective,
        t: f64,
        opacity: f64,
        context: &SceneContext,
    ) {
        let marks = self.marks(perspective, t, context).into();
        picture.add_static_layer(StaticLayer::new(
            &marks,
            marks.len(),
            context.palette.background,
            opacity,
        ));
    }

    fn marks(&self, perspective: &Perspective, t: f64, context: &SceneContext) -> Vec<Mark> {
        let SceneContext { palette, size, .. } = context;
        let mut marks = Vec::new();
        for layer in self.layers.iter().take_while(|layer| layer.t <= t) {
            let points: Vec<Point> =
                layer.points.iter().map(|&point| perspective.project_point(point).point).collect();
            for (&[start, end], &[from, to]) in layer.points.windows_of().zip(points.windows_of()) {
                let middle = perspective.project_point(start.lerp(end, 0.5));
                let colour = perspective.colour(middle, palette, palette.along(layer.inwardness));
                let pen =
                    strings::pen(colour, palette, *size).faded(self.opacity * middle.brightness());
                marks.push(Mark::Line { from, to, pen });
            }
        }
        marks
    }
}

/// The layers that leave strings, from the outside in: all, or else every other one of the inner.
fn depths(degree: usize) -> Vec<usize> {
    let lines = |depths: &[usize]| depths.iter().map(|depth| degree - depth).sum::<usize>();
    let mut depths: Vec<usize> = major_layers(degree).collect();
    if lines(&depths) > MAX_LINES {
        depths.retain(|depth| (degree - 1 - depth).is_multiple_of(2));
    }
    while depths.len() > 2 && lines(&depths) > MAX_LINES {
        depths.remove(0);
    }
    depths
}
