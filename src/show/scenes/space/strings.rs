//! The strings of a curve in space, which turn with the curve and so are projected every frame.

use crate::curve::Point;
use crate::picture::{Mark, NdBezier, NdPoint, Perspective, Picture, StaticLayer, major_layers};
use crate::show::paint::exposure::exposure;
use crate::show::paint::light::Light;
use crate::show::paint::strings;
use crate::show::scene::SceneContext;
use crate::support::slices::ArrayWindows;

/// The number of steps: fewer than [`strings::STEPS`], since every frame repaints all the strings.
const STEPS: f64 = 72.0;
/// Roughly the most strings that one step leaves.
const MAX_LINES: usize = 10;

/// Every string of the scene, in the order in which they appear.
pub struct SpaceStrings {
    layers: Vec<StringLayer>,
    opacity: f64,
}

/// One layer, as it was at one t.
struct StringLayer {
    t: f64,
    /// The position of the layer's colour along the palette.
    inwardness: f64,
    points: Vec<NdPoint>,
}

impl SpaceStrings {
    /// The curve's strings, with their exposure measured in this perspective.
    pub fn new(curve: &NdBezier, perspective: &Perspective, context: &SceneContext) -> Self {
        let depths = depths(curve.degree());
        let mut layers = Vec::new();
        for t in strings::steps(STEPS, context.size) {
            let positions = curve.layer_positions(t);
            for (rank, &depth) in depths.iter().enumerate() {
                let inwardness = (rank as f64 + t) / depths.len() as f64;
                layers.push(StringLayer { t, inwardness, points: positions.layer(depth).to_vec() });
            }
        }
        let mut strings = Self { layers, opacity: 1.0 };
        strings.opacity =
            exposure(&strings.marks(perspective, 1.0, None, context), context, strings::COVER);
        strings
    }

    /// Adds the strings that have appeared by this `t`, brighter where the light is.
    pub fn paint(
        &self,
        picture: &mut Picture,
        perspective: &Perspective,
        t: f64,
        light: Option<Light>,
        context: &SceneContext,
    ) {
        let marks = self.marks(perspective, t, light, context).into();
        let background = context.palette.background;
        picture.add_static_layer(StaticLayer::new(&marks, marks.len(), background, 1.0));
    }

    fn marks(
        &self,
        perspective: &Perspective,
        t: f64,
        light: Option<Light>,
        context: &SceneContext,
    ) -> Vec<Mark> {
        let SceneContext { palette, size, .. } = context;
        let mut marks = Vec::new();
        for layer in self.layers.iter().take_while(|layer| layer.t <= t) {
            let shine = light.map_or(0.0, |light| light.gain_at(layer.t, palette.is_light));
            let opacity = (self.opacity * (1.0 + shine)).min(1.0);
            let points: Vec<Point> =
                layer.points.iter().map(|&point| perspective.project_point(point).point).collect();
            for (&[start, end], &[from, to]) in layer.points.windows_of().zip(points.windows_of()) {
                let middle = perspective.project_point(start.lerp(end, 0.5));
                let colour = perspective.colour(middle, palette, palette.along(layer.inwardness));
                let pen = strings::pen(colour, palette, *size).faded(opacity * middle.brightness());
                marks.push(Mark::Line { from, to, pen });
            }
        }
        marks
    }
}

/// The depths that leave strings, outermost first: all major layers, or alternate inner layers.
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
