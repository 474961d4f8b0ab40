//! The bright line that a pen leaves, its glow, and the ghost that lingers after it.

use std::sync::Arc;

use super::Moment;
use super::scene::Stage;
use crate::curve::{Bezier, Point, Weighted};
use crate::picture::{
    ConstructionPens, FlattenedCurve, Mark, Palette, PartialCurve, Pen, Picture, Style, smoothstep,
};

/// In multiples of the picture's unit.
pub const WIDTH: f64 = 3.8;
const GLOW_WIDTH: f64 = 52.0;

/// How far the pen has got: a stroke, and its t.
pub type Reach = (usize, f64);

pub struct Trail {
    widths: Vec<f64>,
    fine: Vec<Arc<FlattenedCurve>>,
    /// For the glow and the ghost, which need no fine edge.
    rough: Vec<Arc<FlattenedCurve>>,
    glow: Option<Pen>,
    palette: Palette,
    scale: f64,
}

impl Trail {
    /// The trail of these strokes, each a width and a curve in pixels.
    pub fn new(strokes: &[(f64, Bezier<Weighted>)], stage: &Stage) -> Self {
        let curves = || strokes.iter().map(|(_, curve)| curve.clone());
        Self {
            widths: strokes.iter().map(|(width, _)| *width).collect(),
            fine: curves().map(|curve| FlattenedCurve::new(curve).into()).collect(),
            rough: curves().map(|curve| FlattenedCurve::within(curve, 0.3).into()).collect(),
            // The lines of a drawing lie close together, and a full glow would run them into one.
            glow: glow_pen(stage).map(|pen| {
                if strokes.len() > 1 {
                    Pen { width: 0.8 * pen.width, ..pen.faded(0.7) }
                } else {
                    pen
                }
            }),
            palette: stage.palette.clone(),
            scale: stage.size.scale(),
        }
    }

    pub fn glow(&self, picture: &mut Picture, reach: Reach, opacity: f64) {
        if let Some(pen) = self.glow {
            picture.add(Mark::Curves {
                parts: parts(&self.rough, reach).collect(),
                pen: pen.faded(opacity),
            });
        }
    }

    pub fn line(&self, picture: &mut Picture, reach: Reach, opacity: f64) {
        let mut parts = parts(&self.fine, reach);
        for widths in self.widths[..=reach.0].chunk_by(|a, b| a == b) {
            let pen = Pen::crisp(widths[0], self.palette.trail.faded(opacity));
            picture.add(Mark::Curves { parts: parts.by_ref().take(widths.len()).collect(), pen });
        }
    }

    /// See [`Scene::linger`](super::Scene::linger).
    pub fn linger(&self, picture: &mut Picture, age: f64) {
        let whole = (self.fine.len() - 1, 1.0);
        let fresh = 1.0 - smoothstep(age, 0.0, 1.0);
        // A whole drawing would crowd the next scenes, so its ghost is fainter.
        let strength = if self.fine.len() > 1 { 0.13 } else { 0.26 };
        let ghost = strength
            * 0.62_f64.powf(age - 1.0).min(1.0)
            * (1.0 - fresh)
            * (1.0 - smoothstep(age, 3.0, 4.0));
        let pen = Pen::crisp(2.0 * self.scale, self.palette.accent.faded(ghost));
        picture.add(Mark::Curves { parts: parts(&self.rough, whole).collect(), pen });
        self.glow(picture, whole, fresh * fresh);
        self.line(picture, whole, fresh);
    }
}

/// The pen for a trail's glow, if the style has one.
pub fn glow_pen(stage: &Stage) -> Option<Pen> {
    let colour = stage.palette.accent.faded(if stage.palette.is_light { 0.16 } else { 0.62 });
    (stage.appearance.style >= Style::Glow)
        .then(|| Pen::soft(GLOW_WIDTH * stage.size.scale(), colour))
}

/// Draws the polygons of the last curve, this one and the next, as they go and come.
pub fn relay(
    picture: &mut Picture,
    polygons: [Option<(&[Point], ConstructionPens)>; 3],
    t: f64,
    moment: Moment,
) {
    let states = [
        (1.0 - smoothstep(t, 0.0, 0.35), 1.0),
        (moment.staying(), moment.polygon_drawn()),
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

/// The opacity of the layers of a curve among others, which come and go with it.
pub fn midway(t: f64) -> f64 {
    smoothstep(t, 0.0, 0.06) * smoothstep(t, 1.0, 0.94)
}

fn parts(outlines: &[Arc<FlattenedCurve>], (last, t): Reach) -> impl Iterator<Item = PartialCurve> {
    let part = move |(index, flattened)| PartialCurve {
        flattened: Arc::clone(flattened),
        until: if index == last { t } else { 1.0 },
    };
    outlines[..=last].iter().enumerate().map(part)
}
