//! The trail that the drawing point leaves, and its glow.

use std::sync::Arc;

use crate::curve::{Bezier, Point, Weighted};
use crate::picture::{
    Colour, ConstructionPens, FlattenedCurve, Mark, PartialCurve, Pen, Picture, Style, smoothstep,
};
use crate::show::playback::timeline::SceneTime;
use crate::show::scene::SceneContext;

/// The width of a trail, in full HD pixels.
pub const WIDTH: f64 = 3.8;
const GLOW_WIDTH: f64 = 52.0;

/// The flattening tolerance, in pixels, for blurred or faint lines, which need no fine edge.
pub const COARSE_TOLERANCE: f64 = 0.3;

/// How far the pen has got. Positions compare in the order in which they are drawn.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct StrokePosition {
    pub stroke: usize,
    pub t: f64,
}

impl StrokePosition {
    /// The end of a scene that has one stroke.
    pub const WHOLE_CURVE: Self = Self { stroke: 0, t: 1.0 };
}

/// The flattened strokes of one scene.
pub struct Trail {
    widths: Vec<f64>,
    fine: Vec<Arc<FlattenedCurve>>,
    /// The coarsely flattened strokes, for blurred or faint lines.
    coarse: Vec<Arc<FlattenedCurve>>,
    glow: Option<Pen>,
    colour: Colour,
}

impl Trail {
    /// The trail of these strokes, each a width and a curve in pixels.
    pub fn new(strokes: &[(f64, Bezier<Weighted>)], context: &SceneContext) -> Self {
        let curves = || strokes.iter().map(|(_, curve)| curve.clone());
        let coarse = curves().map(|curve| FlattenedCurve::within(curve, COARSE_TOLERANCE).into());
        // The lines of a drawing lie close together, and a full glow would merge them.
        let weakened = |pen: Pen| Pen { width: 0.8 * pen.width, ..pen.faded(0.7) };
        Self {
            widths: strokes.iter().map(|(width, _)| *width).collect(),
            fine: curves().map(|curve| FlattenedCurve::new(curve).into()).collect(),
            coarse: coarse.collect(),
            glow: glow_pen(context).map(|pen| if strokes.len() > 1 { weakened(pen) } else { pen }),
            colour: context.palette.trail,
        }
    }

    /// The trail of one curve in pixels, at the default width.
    pub fn of_curve(curve: Bezier<Weighted>, context: &SceneContext) -> Self {
        Self::new(&[(WIDTH * context.scale, curve)], context)
    }

    /// Draws the glow as far as the pen has got, if the style has one.
    pub fn glow(&self, picture: &mut Picture, stroke_position: StrokePosition, opacity: f64) {
        if let Some(pen) = self.glow {
            self.trace(picture, stroke_position, pen.faded(opacity));
        }
    }

    /// Draws the strokes with this pen, as far as this position.
    pub fn trace(&self, picture: &mut Picture, stroke_position: StrokePosition, pen: Pen) {
        picture.add(Mark::Curves { parts: parts(&self.coarse, stroke_position), pen });
    }

    /// Draws the line as far as the pen has got.
    pub fn line(&self, picture: &mut Picture, stroke_position: StrokePosition, opacity: f64) {
        let mut parts = parts(&self.fine, stroke_position).into_iter();
        for widths in self.widths[..=stroke_position.stroke].chunk_by(|a, b| a == b) {
            let pen = Pen::crisp(widths[0], self.colour.faded(opacity));
            picture.add(Mark::Curves { parts: parts.by_ref().take(widths.len()).collect(), pen });
        }
    }
}

/// How much of a trail there is at some time of its scene.
#[derive(Clone, Copy)]
pub struct Extent {
    /// The progress up to which the trail is drawn.
    pub progress: f64,
    pub opacity: f64,
}

impl Extent {
    /// The trail grows with the pen, and unwinds as its scene departs. A plotter's only fades.
    pub fn at(scene_time: SceneTime, context: &SceneContext) -> Self {
        let SceneTime { progress, departure, .. } = scene_time;
        let (progress, fades_from) = match context.appearance.style {
            Style::Plain => (progress, 0.0),
            Style::Glow | Style::Strings => (progress * (1.0 - departure * departure), 0.88),
        };
        let opacity = scene_time.trail_opacity() * smoothstep(departure, 1.0, fades_from);
        Self { progress, opacity }
    }
}

/// The opacities of a trail's glow and of its line, at this fraction of a glide.
pub fn riding_opacities(fraction: f64) -> [f64; 2] {
    [smoothstep(fraction, 0.95, 0.5), smoothstep(fraction, 1.0, 0.7)]
}

/// The pen for a trail's glow, if the style has one.
pub fn glow_pen(context: &SceneContext) -> Option<Pen> {
    let colour = context.palette.accent.faded(if context.palette.is_light { 0.16 } else { 0.62 });
    (context.appearance.style >= Style::Glow).then(|| Pen::soft(GLOW_WIDTH * context.scale, colour))
}

/// Draws the polygons of the previous, current and next curves, as they fade out and come in.
pub fn paint_polygons(
    picture: &mut Picture,
    polygons: [Option<(&[Point], ConstructionPens)>; 3],
    t: f64,
    scene_time: SceneTime,
) {
    // Each polygon's opacity, and the fraction of the polygon that is drawn.
    let states = [
        (1.0 - smoothstep(t, 0.0, 0.35), 1.0),
        (scene_time.polygon_opacity(), scene_time.polygon_drawn()),
        (1.0, smoothstep(t, 0.45, 1.0)),
    ];
    for (polygon, (opacity, drawn)) in polygons.into_iter().zip(states) {
        if let Some((points, pens)) = polygon {
            let pens = ConstructionPens { opacity: pens.opacity * opacity, ..pens };
            pens.polygon(picture, points, drawn);
            pens.control_points(picture, points, drawn);
        }
    }
}

/// The opacity of one stroke's layers, which fade in at its start and out at its end.
pub fn stroke_layers_opacity(t: f64) -> f64 {
    smoothstep(t, 0.0, 0.06) * smoothstep(t, 1.0, 0.94)
}

fn parts(strokes: &[Arc<FlattenedCurve>], end: StrokePosition) -> Vec<PartialCurve> {
    let mut parts = Vec::new();
    for (index, stroke) in strokes[..=end.stroke].iter().enumerate() {
        let until = if index == end.stroke { end.t } else { 1.0 };
        parts.push(PartialCurve { flattened: Arc::clone(stroke), until });
    }
    parts
}
