//! The trail that the drawing point leaves, its glow, and its afterimage.

use std::sync::Arc;

use crate::curve::{Bezier, Point, Weighted};
use crate::picture::{
    ConstructionPens, FlattenedCurve, Mark, Palette, PartialCurve, Pen, Picture, Style, smoothstep,
};
use crate::show::playback::timeline::{Fade, SceneTime};
use crate::show::scene::SceneContext;

/// The width of a trail, in full HD pixels.
pub const WIDTH: f64 = 3.8;
const GLOW_WIDTH: f64 = 52.0;
/// The opacity of a finished line, relative to the opacity of its scene's finished picture.
const FINISHED_OPACITY: f64 = 0.7;

/// The flattening tolerance, in pixels, for blurred or faint lines, which need no fine edge.
pub const COARSE_TOLERANCE: f64 = 0.3;

/// How far the pen has got. Positions compare in the order in which they are drawn.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct StrokePosition {
    pub stroke: usize,
    pub t: f64,
}

/// The flattened strokes of one scene.
pub struct Trail {
    widths: Vec<f64>,
    fine: Vec<Arc<FlattenedCurve>>,
    /// The coarsely flattened strokes, for the glow and the afterimage.
    coarse: Vec<Arc<FlattenedCurve>>,
    glow: Option<Pen>,
    /// The line's opacity after the rest of the scene's picture has faded.
    afterimage_opacity: f64,
    palette: Palette,
    scale: f64,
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
            // Stray lines would spoil the next scenes' strings, and a whole drawing would crowd them.
            afterimage_opacity: match strokes.len() {
                _ if context.appearance.shows_strings() => 0.0,
                1 => 0.26,
                _ => 0.13,
            },
            palette: context.palette.clone(),
            scale: context.scale,
        }
    }

    /// The trail of one curve in pixels, at the default width.
    pub fn of_curve(curve: Bezier<Weighted>, context: &SceneContext) -> Self {
        Self::new(&[(WIDTH * context.scale, curve)], context)
    }

    /// Draws the glow as far as the pen has got, if the style has one.
    pub fn glow(&self, picture: &mut Picture, stroke_position: StrokePosition, opacity: f64) {
        if let Some(pen) = self.glow {
            let parts = parts(&self.coarse, stroke_position);
            picture.add(Mark::Curves { parts, pen: pen.faded(opacity) });
        }
    }

    /// Draws the line as far as the pen has got.
    pub fn line(&self, picture: &mut Picture, stroke_position: StrokePosition, opacity: f64) {
        let mut parts = parts(&self.fine, stroke_position).into_iter();
        for widths in self.widths[..=stroke_position.stroke].chunk_by(|a, b| a == b) {
            let pen = Pen::crisp(widths[0], self.palette.trail.faded(opacity));
            picture.add(Mark::Curves { parts: parts.by_ref().take(widths.len()).collect(), pen });
        }
    }

    fn end(&self) -> StrokePosition {
        StrokePosition { stroke: self.fine.len() - 1, t: 1.0 }
    }
}

/// Draws what is left of a scene's trails: see [`Scene::paint_afterimage`](super::Scene::paint_afterimage).
pub fn paint_afterimages(picture: &mut Picture, trails: &[Trail], fade: Fade) {
    let fresh = 1.0 - smoothstep(fade.age, 0.0, 1.0);
    let ageing = 0.62_f64.powf(fade.age - 1.0).min(1.0) * (1.0 - smoothstep(fade.age, 3.0, 4.0));
    for trail in trails {
        let opacity = f64::max(FINISHED_OPACITY * fade.opacity, trail.afterimage_opacity * ageing);
        let pen =
            Pen::crisp(2.0 * trail.scale, trail.palette.accent.faded(opacity * (1.0 - fresh)));
        picture.add(Mark::Curves { parts: parts(&trail.coarse, trail.end()), pen });
    }
    for trail in trails {
        trail.glow(picture, trail.end(), fresh * fresh);
    }
    for trail in trails {
        trail.line(picture, trail.end(), fresh);
    }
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
