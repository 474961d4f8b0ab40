//! The primitives that sketches are drawn with, and their random numbers.

use std::f64::consts::FRAC_PI_2;
use std::ops::RangeInclusive;

use rand::RngExt;
use rand::rngs::StdRng;

use crate::curve::{Bezier, Point, xy};
use crate::drawing::{Drawing, Stroke};
use crate::geometry::{Rect, ScaleToFit};

const CANVAS: f64 = 1000.0;
const LINE: f64 = 5.0;

/// A part's position, direction and size. In its own coordinates a part runs from (0, 0) to (1, 0).
#[derive(Clone, Copy, Debug)]
pub struct Pose {
    origin: Point,
    along: Point,
    across: Point,
}

impl Pose {
    /// The sketch's own coordinates: about -1 to 1, with y downward.
    pub const PAGE: Self = Self { origin: Point::ZERO, along: xy(1.0, 0.0), across: xy(0.0, 1.0) };

    /// A pose that starts at `origin`, and runs this far at this angle.
    pub fn new(origin: Point, angle: f64, length: f64) -> Self {
        let along = Point::at_angle(angle) * length;
        Self { origin, along, across: along.perpendicular() }
    }

    /// A pose that leaves `stem` at `t`, at `angle` to the stem, mirrored if `angle` is negative.
    pub fn branching(stem: &Bezier, t: f64, angle: f64, length: f64) -> Self {
        let heading = xy(1.0, 0.0).angle_to(stem.derivative().point_at(t));
        Self::new(stem.point_at(t), heading + angle, length).widened(angle.signum())
    }

    /// The pose with its width multiplied by `factor`. A negative factor mirrors the pose.
    pub fn widened(self, factor: f64) -> Self {
        Self { across: self.across * factor, ..self }
    }

    /// Converts a point from the part's coordinates to the sketch's coordinates.
    pub fn at(self, [x, y]: [f64; 2]) -> Point {
        self.origin + self.along * x + self.across * y
    }
}

/// A sketch in progress.
pub struct Sketcher<'a> {
    rng: &'a mut StdRng,
    /// How many times this family has come before.
    occurrence: u64,
    strokes: Vec<Stroke>,
}

impl<'a> Sketcher<'a> {
    pub fn new(rng: &'a mut StdRng, occurrence: u64) -> Self {
        Self { rng, occurrence, strokes: Vec::new() }
    }

    /// A random number.
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        self.rng.random_range(low..high)
    }

    /// A random whole number.
    pub fn count(&mut self, range: RangeInclusive<u32>) -> u32 {
        self.rng.random_range(range)
    }

    /// A style number below `count`. Styles take turns, so that a family does not repeat soon.
    pub fn style(&self, count: u32) -> u32 {
        (self.occurrence % u64::from(count)) as u32
    }

    /// True with this probability.
    pub fn chance(&mut self, probability: f64) -> bool {
        self.rng.random_bool(probability)
    }

    /// How many strokes there are so far.
    pub fn stroke_count(&self) -> usize {
        self.strokes.len()
    }

    /// How many more strokes a sketch may have.
    pub fn strokes_left(&self) -> u32 {
        20_u32.saturating_sub(self.stroke_count() as u32)
    }

    /// Draws the curve with these control points.
    pub fn line(&mut self, pose: Pose, points: &[[f64; 2]]) -> Bezier {
        let curve = Bezier::from_points(points.iter().map(|&point| pose.at(point)));
        self.strokes.push(Stroke { width: LINE, curve: curve.clone() });
        curve
    }

    /// Draws a dot whose diameter is `size` line widths.
    pub fn dot(&mut self, position: Point, size: f64) {
        self.strokes
            .push(Stroke { width: (size * LINE).round(), curve: Bezier::from_points([position]) });
    }

    /// Draws an approximate circle in one stroke, with the pose as its diameter.
    pub fn ring(&mut self, pose: Pose) {
        self.line(pose, &mirrored_in_y(&[[0.0, 0.0], [0.0, -0.43], [0.58, -0.99], [1.5, -0.53]]));
    }

    /// Draws an approximate circle with this centre and radius.
    pub fn ring_around(&mut self, centre: Point, radius: f64) {
        self.ring(Pose::new(centre - xy(0.0, radius), FRAC_PI_2, 2.0 * radius));
    }

    /// Draws a teardrop, pointed at its root and round at its tip, which may lean to one side.
    pub fn petal(&mut self, pose: Pose, width: f64, lean: f64) {
        let half = |sign: f64| {
            [[0.45, 0.55 * sign * width - 0.3 * lean], [1.375, 1.15 * sign * width + lean]]
        };
        let [a, b] = half(-1.0);
        let [d, c] = half(1.0);
        self.line(pose, &[[0.0, 0.0], a, b, c, d, [0.0, 0.0]]);
    }

    /// Draws a leaf in two strokes, out to the tip and back.
    pub fn leaf(&mut self, pose: Pose, width: f64, lean: f64) {
        let half = |sign: f64| {
            [[0.0, 0.0], [0.2, sign * width], [0.68, 0.7 * sign * width - 0.6 * lean], [1.0, lean]]
        };
        let mut back = half(1.0);
        back.reverse();
        self.line(pose, &half(-1.0));
        self.line(pose, &back);
    }

    /// Draws a stem that starts straight and curls toward positive y, in a spiral of size `coil`.
    pub fn scroll(&mut self, pose: Pose, coil: f64) -> Bezier {
        let spiral = [
            [1.0, -1.3],
            [2.5, 0.0],
            [1.8, 2.6],
            [-1.6, 3.1],
            [-2.1, 0.3],
            [-0.2, -0.1],
            [0.35, 0.7],
            [-0.05, 0.95],
        ];
        let head = spiral.map(|[x, y]| [1.0 + (x - 1.0) * coil, (y + 0.6) * coil]);
        self.line(pose, &[&[[0.0, 0.0], [0.5 * (1.0 - coil), 0.0]], &head[..]].concat())
    }

    /// Draws a line that swings from side to side, wider toward its end.
    pub fn wave(&mut self, pose: Pose, swings: u32, width: f64) {
        let last = 2 * swings + 1;
        let point = |index: u32| {
            let along = f64::from(index) / f64::from(last);
            let swing = (FRAC_PI_2 * (f64::from(index) - 1.0)).sin();
            let damping = if index == last { 0.35 } else { 1.0 };
            [along, width * along.sqrt() * swing * damping]
        };
        self.line(pose, &(0..=last).map(point).collect::<Vec<_>>());
    }

    /// Follows each stroke after the first `kept` with its mirror image across the page's middle.
    pub fn mirror(&mut self, kept: usize) {
        for stroke in self.strokes.split_off(kept) {
            let image =
                Stroke { curve: stroke.curve.map(|point| xy(-point.x(), point.y())), ..stroke };
            self.strokes.extend([stroke, image]);
        }
    }

    /// Rotates every stroke so far by one random angle in this range.
    pub fn tilt_between(&mut self, low: f64, high: f64) {
        let angle = self.between(low, high);
        for stroke in &mut self.strokes {
            stroke.curve = stroke.curve.map(|point| point.rotated(angle));
        }
    }

    /// The drawing, fitted to a canvas in whole numbers.
    pub fn finish(mut self, is_mirrored: bool) -> Drawing {
        let page = Rect::new(Point::ZERO, xy(CANVAS, CANVAS));
        let bounds = Rect::bounding(self.strokes.iter().flat_map(Stroke::samples));
        let fit = ScaleToFit::new(bounds, page.inset(0.08 * CANVAS));
        let position = |point| {
            let Point([x, y]) = fit.apply(point).rounded();
            xy(if is_mirrored { CANVAS - x } else { x }, y)
        };
        for stroke in &mut self.strokes {
            stroke.curve = stroke.curve.map(position);
        }
        Drawing { canvas: page.max, strokes: self.strokes }
    }
}

/// The control points of a symmetric curve: `half`, and then `half` backward with x negated.
pub fn mirrored_in_x(half: &[[f64; 2]]) -> Vec<[f64; 2]> {
    half.iter().copied().chain(half.iter().rev().map(|&[x, y]| [-x, y])).collect()
}

/// The control points of a symmetric curve: `half`, and then `half` backward with y negated.
pub fn mirrored_in_y(half: &[[f64; 2]]) -> Vec<[f64; 2]> {
    half.iter().copied().chain(half.iter().rev().map(|&[x, y]| [x, -y])).collect()
}
