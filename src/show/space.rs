//! A curve in three or more dimensions. The whole construction is made there, and then projected.

use std::f64::consts::TAU;

use rand::RngExt;
use rand::rngs::StdRng;

use super::listed::Listed;
use super::scene::{Scene, Stage};
use super::{Moment, figure, trail};
use crate::curve::{Bezier, Point, Sample, Weighted, xy};
use crate::drawing::{Drawing, Stroke};
use crate::geometry::Rect;
use crate::picture::{
    FlattenedCurve, MAX_DIMENSIONS, NdBezier, NdPoint, Pen, Perspective, Picture, Rotation,
    smoothstep,
};
use crate::slices::ArrayWindows;

/// The view comes square to its axes, where a tesseract is a cube within a cube, this many
/// seconds into the scene.
const HEAD_START: f64 = 5.0;

pub struct Space {
    /// In the coordinates that `info` gives.
    listed: Listed,
    /// From -1 to 1.
    curve: NdBezier,
    samples: Vec<Sample<Weighted<MAX_DIMENSIONS>>>,
    frame: Rect,
    stage: Stage,
}

impl Space {
    /// The best of some random curves, judged by how it looks from the worst side that will be seen.
    pub fn random(
        rng: &mut StdRng,
        degree: usize,
        dimensions: usize,
        weighted: impl Fn(Bezier<NdPoint>) -> NdBezier,
        stage: Stage,
    ) -> Self {
        let square = Rect::new(Point::ZERO, xy(1.0, 1.0));
        let merit = |curve: &NdBezier| {
            let curve = Perspective::normalised(curve);
            let appearance = |share: f64| {
                let view = Perspective::new(
                    &curve,
                    dimensions,
                    cube(dimensions),
                    share * stage.timing.length() - HEAD_START,
                    Rotation::default(),
                    square,
                );
                figure::grace(&view.project(&curve).unweighted())
            };
            [0.3, 0.45, 0.6, 0.72, 0.85].map(appearance).into_iter().fold(f64::MAX, f64::min)
        };
        // A high degree is slow to judge, and looks well from most sides anyway.
        let candidates = (0..(400 / degree).min(48))
            .map(|_| weighted(winding(rng, degree, dimensions)))
            .map(|curve| (merit(&curve), curve));
        let (_, curve) =
            candidates.max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are at least six");
        Self::new(Listed { width: Stroke::DEFAULT_WIDTH, curve, dimensions }, rng, stage)
    }

    pub fn new(listed: Listed, rng: &mut StdRng, stage: Stage) -> Self {
        let curve = Perspective::normalised(&listed.curve);
        // A unit is never longer on screen than about the screen's shorter side.
        let samples = curve.flatten(FlattenedCurve::TOLERANCE / 2.0 / stage.size.shorter_side());
        let frame = stage.size.rect().inset(0.05 * stage.size.shorter_side());
        let sideways =
            xy((frame.width() - frame.height()).max(0.0) * rng.random_range(0.0..0.4), 0.0);
        let frame = if rng.random() {
            Rect::new(frame.min + sideways, frame.max)
        } else {
            Rect::new(frame.min, frame.max - sideways)
        };
        Self { listed, curve, samples, frame, stage }
    }

    fn view(&self, moment: Moment, turn: Rotation) -> Perspective {
        let seconds = self.stage.timing.coasting_seconds(moment) - HEAD_START;
        Perspective::new(
            &self.curve,
            self.listed.dimensions,
            cube(self.listed.dimensions),
            seconds,
            turn,
            self.frame,
        )
    }

    fn glow(&self, picture: &mut Picture, view: &Perspective, tip: Sample<NdPoint>, opacity: f64) {
        let (palette, Some(glow)) = (&self.stage.palette, trail::glow_pen(&self.stage)) else {
            return;
        };
        let pen = |projected| Pen {
            colour: view
                .colour(projected, palette, palette.accent)
                .faded(f64::from(glow.colour.alpha) * opacity),
            ..glow
        };
        view.trail(picture, self.samples.iter().step_by(4), tip, pen);
    }

    fn trail(&self, picture: &mut Picture, view: &Perspective, tip: Sample<NdPoint>, opacity: f64) {
        let palette = &self.stage.palette;
        let pen = |projected| {
            let colour = view
                .colour(projected, palette, palette.trail)
                .lerp_srgb(palette.trail, if palette.is_light { 0.0 } else { 0.4 });
            Pen::crisp(1.15 * trail::WIDTH * self.stage.size.scale(), colour.faded(opacity))
        };
        view.trail(picture, self.samples.iter(), tip, pen);
    }
}

impl Scene for Space {
    fn paint(&self, picture: &mut Picture, moment: Moment, turn: Rotation) {
        let view = self.view(moment, turn);
        let layers = self.curve.layer_positions(moment.progress);
        let palette = &self.stage.palette;
        let tip = Sample { t: moment.progress, point: layers.drawing_point() };
        let outer = self.stage.scaffolding(moment.staying());
        let inner = self.stage.scaffolding(moment.building());
        let presence =
            smoothstep(moment.entrance, 0.0, 1.0) * (1.0 - smoothstep(moment.exit, 0.4, 1.0));
        view.cube(
            picture,
            palette,
            outer.scale,
            if self.listed.dimensions > 3 { 0.42 } else { 0.3 } * presence,
        );
        self.glow(picture, &view, tip, moment.arrived());

        let polygon: Vec<Point> =
            layers.layer(0).iter().map(|&position| view.project_point(position).point).collect();
        outer.polygon(picture, &polygon, moment.polygon_drawn());
        let tinted = |pen: Pen, projected| Pen {
            colour: view
                .colour(projected, palette, pen.colour.opaque())
                .faded(pen.colour.alpha.into()),
            ..pen
        };
        let depths = || (1..layers.degree()).filter(|_| inner.opacity > 0.0);
        for depth in depths() {
            let pen = inner.line_pen(depth, layers.degree());
            for &edge in layers.layer(depth).windows_of() {
                view.line(picture, edge, |projected| tinted(pen, projected));
            }
        }
        outer.control_points(picture, &polygon, moment.polygon_drawn());
        self.trail(picture, &view, tip, moment.arrived());
        for depth in depths() {
            let pen = inner.point_pen(depth, layers.degree());
            for projected in
                layers.layer(depth).iter().map(|&position| view.project_point(position))
            {
                picture.dot(projected.point, projected.pen(tinted(pen, projected)));
            }
        }
        self.stage.pen_tip(picture, view.project_point(tip.point).point, moment);
    }

    fn linger(&self, picture: &mut Picture, age: f64, turn: Rotation) {
        let fresh = 1.0 - smoothstep(age, 0.0, 1.0);
        if fresh > 0.0 {
            let view = self.view(Moment::OVER, turn);
            let tip = Sample { t: 1.0, point: self.curve.end().point };
            self.glow(picture, &view, tip, fresh * fresh);
            self.trail(picture, &view, tip, fresh);
        }
    }

    fn in_hand(&self, progress: f64) -> (Bezier<Weighted>, f64) {
        (
            self.view(Moment { progress, exit: 0.0, ..Moment::OVER }, Rotation::default())
                .project(&self.curve),
            progress,
        )
    }

    fn curves(&self) -> Vec<Listed> {
        vec![self.listed.clone()]
    }

    fn drawing(&self) -> Option<Drawing> {
        None
    }
}

/// A polygon that swings along each axis at a pace of its own, so that no side of it is flat.
fn winding(rng: &mut StdRng, degree: usize, dimensions: usize) -> Bezier<NdPoint> {
    let mut swing = || {
        (
            rng.random_range(1.5..2.9 + 0.28 * dimensions as f64) * (degree as f64).sqrt(),
            rng.random_range(0.0..TAU),
        )
    };
    let swings: Vec<(f64, f64)> = (0..dimensions).map(|_| swing()).collect();
    let position = |along: f64| {
        let position = Point(std::array::from_fn(|axis| {
            swings.get(axis).map_or(0.0, |(pace, phase)| (pace * along + phase).sin())
        }));
        // A point far out in a corner would make everything else small.
        position / (position.length() / (0.68 * (dimensions as f64).sqrt())).max(1.0)
    };
    Bezier::from_points((0..=degree).map(|index| position(index as f64 / degree as f64)))
}

/// A little smaller than the curve's own box, so that the curve and not its frame fills the screen.
fn cube(dimensions: usize) -> f64 {
    (0.36 * (dimensions as f64).sqrt()).clamp(0.72, 1.0)
}
