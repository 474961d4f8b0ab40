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
    MAX_DIMENSIONS, Outline, Pen, Perspective, Picture, Place, SpaceCurve, Turn, fade,
};
use crate::slices::ArrayWindows;

/// The view comes square to its axes, where a tesseract is a cube within a cube, this many
/// seconds into the scene.
const HEAD_START: f64 = 5.0;

pub struct Space {
    /// In the coordinates that `info` gives.
    listed: Listed,
    /// From -1 to 1.
    curve: SpaceCurve,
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
        weighted: impl Fn(Bezier<Place>) -> SpaceCurve,
        stage: Stage,
    ) -> Self {
        let square = Rect::new(Point::ZERO, xy(1.0, 1.0));
        let merit = |curve: &SpaceCurve| {
            let curve = Perspective::normalised(curve);
            let look = |share: f64| {
                let view = Perspective::new(
                    &curve,
                    dimensions,
                    cage(dimensions),
                    share * stage.timing.length() - HEAD_START,
                    Turn::default(),
                    square,
                );
                figure::grace(&view.project(&curve).unweighted())
            };
            [0.3, 0.45, 0.6, 0.72, 0.85].map(look).into_iter().fold(f64::MAX, f64::min)
        };
        // A high degree is slow to judge, and looks well from most sides anyway.
        let candidates = (0..(400 / degree).min(48))
            .map(|_| weighted(winding(rng, degree, dimensions)))
            .map(|curve| (merit(&curve), curve));
        let (_, curve) =
            candidates.max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are at least six");
        Self::new(Listed { width: Stroke::USUAL_WIDTH, curve, dimensions }, rng, stage)
    }

    pub fn new(listed: Listed, rng: &mut StdRng, stage: Stage) -> Self {
        let curve = Perspective::normalised(&listed.curve);
        // A unit is never longer on screen than about the screen's shorter side.
        let samples = curve.flatten(Outline::TOLERANCE / 2.0 / stage.size.shorter_side());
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

    fn view(&self, moment: Moment, turn: Turn) -> Perspective {
        let seconds = self.stage.timing.coasting_seconds(moment) - HEAD_START;
        Perspective::new(
            &self.curve,
            self.listed.dimensions,
            cage(self.listed.dimensions),
            seconds,
            turn,
            self.frame,
        )
    }

    fn glow(&self, picture: &mut Picture, view: &Perspective, tip: Sample<Place>, opacity: f64) {
        let (palette, Some(glow)) = (&self.stage.palette, trail::glow_pen(&self.stage)) else {
            return;
        };
        let pen = |seen| Pen {
            colour: view
                .colour(seen, palette, palette.accent)
                .faded(f64::from(glow.colour.alpha) * opacity),
            ..glow
        };
        view.trail(picture, self.samples.iter().step_by(4), tip, pen);
    }

    fn trail(&self, picture: &mut Picture, view: &Perspective, tip: Sample<Place>, opacity: f64) {
        let palette = &self.stage.palette;
        let pen = |seen| {
            let colour = view
                .colour(seen, palette, palette.trail)
                .blended(palette.trail, if palette.is_light { 0.0 } else { 0.4 });
            Pen::crisp(1.15 * trail::WIDTH * self.stage.size.unit(), colour.faded(opacity))
        };
        view.trail(picture, self.samples.iter(), tip, pen);
    }
}

impl Scene for Space {
    fn paint(&self, picture: &mut Picture, moment: Moment, turn: Turn) {
        let view = self.view(moment, turn);
        let layers = self.curve.layer_positions(moment.progress);
        let palette = &self.stage.palette;
        let tip = Sample { t: moment.progress, point: layers.drawing_point() };
        let outer = self.stage.scaffolding(moment.staying());
        let inner = self.stage.scaffolding(moment.building());
        let presence = fade(moment.entrance, 0.0, 1.0) * (1.0 - fade(moment.exit, 0.4, 1.0));
        view.cage(
            picture,
            palette,
            outer.unit,
            if self.listed.dimensions > 3 { 0.42 } else { 0.3 } * presence,
        );
        self.glow(picture, &view, tip, moment.arrived());

        let polygon: Vec<Point> =
            layers.layer(0).iter().map(|&place| view.see(place).point).collect();
        outer.polygon(picture, &polygon, moment.polygon_drawn());
        let tinted = |pen: Pen, seen| Pen {
            colour: view.colour(seen, palette, pen.colour.opaque()).faded(pen.colour.alpha.into()),
            ..pen
        };
        let depths = || (1..layers.degree()).filter(|_| inner.opacity > 0.0);
        for depth in depths() {
            let pen = inner.line_pen(depth, layers.degree());
            for &edge in layers.layer(depth).windows_of() {
                view.line(picture, edge, |seen| tinted(pen, seen));
            }
        }
        outer.control_points(picture, &polygon, moment.polygon_drawn());
        self.trail(picture, &view, tip, moment.arrived());
        for depth in depths() {
            let pen = inner.point_pen(depth, layers.degree());
            for seen in layers.layer(depth).iter().map(|&place| view.see(place)) {
                picture.dot(seen.point, seen.pen(tinted(pen, seen)));
            }
        }
        self.stage.pen_tip(picture, view.see(tip.point).point, moment);
    }

    fn linger(&self, picture: &mut Picture, age: f64, turn: Turn) {
        let fresh = 1.0 - fade(age, 0.0, 1.0);
        if fresh > 0.0 {
            let view = self.view(Moment::OVER, turn);
            let tip = Sample { t: 1.0, point: self.curve.end().point };
            self.glow(picture, &view, tip, fresh * fresh);
            self.trail(picture, &view, tip, fresh);
        }
    }

    fn in_hand(&self, progress: f64) -> (Bezier<Weighted>, f64) {
        (
            self.view(Moment { progress, exit: 0.0, ..Moment::OVER }, Turn::default())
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
fn winding(rng: &mut StdRng, degree: usize, dimensions: usize) -> Bezier<Place> {
    let mut swing = || {
        (
            rng.random_range(1.5..2.9 + 0.28 * dimensions as f64) * (degree as f64).sqrt(),
            rng.random_range(0.0..TAU),
        )
    };
    let swings: Vec<(f64, f64)> = (0..dimensions).map(|_| swing()).collect();
    let place = |along: f64| {
        let place = Point(std::array::from_fn(|axis| {
            swings.get(axis).map_or(0.0, |(pace, phase)| (pace * along + phase).sin())
        }));
        // A point far out in a corner would make everything else small.
        place / (place.length() / (0.68 * (dimensions as f64).sqrt())).max(1.0)
    };
    Bezier::from_points((0..=degree).map(|index| place(index as f64 / degree as f64)))
}

/// A little smaller than the curve's own box, so that the curve and not its frame fills the screen.
fn cage(dimensions: usize) -> f64 {
    (0.36 * (dimensions as f64).sqrt()).clamp(0.72, 1.0)
}
