//! Looking at a space of three or more dimensions.

use super::{Colour, Knot, Mark, Palette, Pen, Picture};
use crate::curve::{Bezier, Point, Sample, Weighted, lerp, xy};
use crate::geometry::{Rect, ScaleToFit};

/// The most coordinates that the program gives a point.
pub const MAX_DIMENSIONS: usize = 16;

pub type Place = Point<MAX_DIMENSIONS>;
pub type SpaceCurve = Bezier<Weighted<MAX_DIMENSIONS>>;

/// The eye's distance along the third axis and the fourth, in radii of all there is to see.
/// Together they keep every point between 0.65 and 2.2 times its true size.
const EYE: [f64; 2] = [3.0, 2.3];
/// A line changes its weight and colour in steps of about this many units.
const STEP: f64 = 36.0;

/// How far the user has turned the view: radians about the screen's two axes through the third
/// dimension, and the same through the fourth.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Turn([Point; 2]);

impl Turn {
    /// Follows a drag of this many screen heights.
    pub fn drag(&mut self, by: Point, through_the_fourth: bool) {
        let angles = &mut self.0[usize::from(through_the_fourth)];
        *angles = *angles + by * 3.0;
    }
}

/// A point as the eye has it.
#[derive(Clone, Copy, Debug)]
pub struct Seen {
    pub point: Point,
    /// By how much perspective enlarges things there.
    pub zoom: f64,
    /// From 0 at the back to 1 at the front.
    nearness: f64,
    /// From 0 to 1 along the fourth axis of the view.
    fourth: f64,
}

impl Seen {
    /// The pen as it looks here: heavier and brighter when near.
    pub fn pen(self, pen: Pen) -> Pen {
        Pen {
            width: pen.width * lerp(0.55, 1.5, self.nearness),
            ..pen.faded(lerp(0.38, 1.4, self.nearness).min(1.0))
        }
    }
}

#[derive(Clone, Debug)]
pub struct Perspective {
    dimensions: usize,
    /// The view's first four axes.
    axes: [Place; 4],
    radius: f64,
    /// Half the side of the cube that frames the curve.
    cage: f64,
    /// Pixels to a unit, and where the origin is on screen.
    scale: f64,
    centre: Point,
}

impl Perspective {
    /// The curve moved and scaled evenly to reach from -1 to 1.
    pub fn normalised(curve: &SpaceCurve) -> SpaceCurve {
        let extreme = |pick: fn(f64, f64) -> f64| {
            curve
                .unweighted()
                .points()
                .iter()
                .fold(curve.start().point, |all, &point| all.zip(point, pick))
        };
        let least = extreme(f64::min);
        let most = extreme(f64::max);
        let reach = (most - least).0.into_iter().fold(1e-100, f64::max) / 2.0;
        curve.map_positions(|point| (point - least.lerp(most, 0.5)) / reach)
    }

    /// The view of a [normalised](Self::normalised) curve after it has turned for so many seconds,
    /// fitted to `frame`.
    pub fn new(
        curve: &SpaceCurve,
        dimensions: usize,
        cage: f64,
        seconds: f64,
        turn: Turn,
        frame: Rect,
    ) -> Self {
        let mut axes: [Place; MAX_DIMENSIONS] = std::array::from_fn(|axis| {
            Point(std::array::from_fn(|other| f64::from(axis == other)))
        });
        let mut rotate = |a: usize, b: usize, angle: f64| {
            if a.max(b) < dimensions {
                let (sin, cos) = angle.sin_cos();
                let old_a = axes[a];
                axes[a] = old_a * cos + axes[b] * sin;
                axes[b] = axes[b] * cos - old_a * sin;
            }
        };
        // Every further axis turns against one of the first three, each at a pace of its own.
        for axis in 3..dimensions {
            rotate(axis % 3, axis, seconds * 0.2 / (axis as f64).sqrt());
        }
        rotate(0, 2, 0.45 + 0.1 * seconds);
        rotate(1, 2, 0.33 + 0.14 * (0.17 * seconds).sin());
        for (hidden, angles) in (2..).zip(turn.0) {
            rotate(0, hidden, angles.x());
            rotate(1, hidden, angles.y());
        }
        let mut view = Self {
            dimensions,
            axes: [0, 1, 2, 3].map(|axis| axes[axis]),
            radius: 1.0,
            cage,
            scale: 1.0,
            centre: Point::ZERO,
        };
        let outermost: Vec<Place> =
            curve.points().iter().map(|control| control.point).chain(view.corners()).collect();
        view.radius = outermost.iter().map(|place| place.length()).fold(0.0, f64::max);
        // A soft maximum is never less than the true one, and unlike it has no kinks to jolt the zoom.
        let seen: Vec<Point> = outermost.iter().map(|&place| view.see(place).point).collect();
        let furthest = |way: f64| {
            Point([0, 1].map(|axis| {
                way * seen.iter().map(|point| (24.0 * way * point.0[axis]).exp()).sum::<f64>().ln()
                    / 24.0
            }))
        };
        let fit = ScaleToFit::new(Rect::new(furthest(-1.0), furthest(1.0)), frame);
        Self { scale: fit.scale, centre: fit.apply(Point::ZERO), ..view }
    }

    pub fn see(&self, place: Place) -> Seen {
        let [x, y, z, w] = self.axes.map(|axis| axis.dot(place));
        let zoom = (1.0 - (z / EYE[0] + w / EYE[1]) / self.radius).recip();
        let share = |way: f64| (0.5 + 0.5 * way).clamp(0.0, 1.0);
        Seen {
            point: self.centre + xy(x, y) * (zoom * self.scale),
            zoom,
            nearness: share(z / 1.15),
            fourth: share(w / 0.75),
        }
    }

    /// The curve on screen. In perspective it is a rational one, with the same construction.
    pub fn project(&self, curve: &SpaceCurve) -> Bezier<Weighted> {
        curve.map(|control| {
            let seen = self.see(control.point);
            Weighted { point: seen.point, weight: control.weight / seen.zoom }
        })
    }

    /// The colour that stands for the fourth coordinate, or `otherwise` if there is none.
    pub fn colour(&self, seen: Seen, palette: &Palette, otherwise: Colour) -> Colour {
        if self.dimensions > 3 { palette.along(seen.fourth) } else { otherwise }
    }

    /// Draws a line with the pen that `pen` gives for each part of it.
    pub fn line(&self, picture: &mut Picture, [from, to]: [Place; 2], pen: impl Fn(Seen) -> Pen) {
        let steps = (self.see(from).point.distance(self.see(to).point)
            / (STEP * picture.size.unit()))
        .ceil()
        .max(1.0) as u32;
        self.path(
            picture,
            (0..=steps).map(|step| from.lerp(to, f64::from(step) / f64::from(steps))),
            pen,
        );
    }

    /// Draws a curve as far as `tip`, through its earlier `samples`.
    pub fn trail<'a>(
        &self,
        picture: &mut Picture,
        samples: impl Iterator<Item = &'a Sample<Weighted<MAX_DIMENSIONS>>>,
        tip: Sample<Place>,
        pen: impl Fn(Seen) -> Pen,
    ) {
        self.path(
            picture,
            samples
                .take_while(|sample| sample.t < tip.t)
                .map(|sample| sample.point.point)
                .chain([tip.point]),
            pen,
        );
    }

    fn path(
        &self,
        picture: &mut Picture,
        places: impl Iterator<Item = Place>,
        pen: impl Fn(Seen) -> Pen,
    ) {
        let knot = |place| {
            let seen = self.see(place);
            Knot { point: seen.point, pen: seen.pen(pen(seen)) }
        };
        picture.add(Mark::Ribbon(places.map(knot).collect()));
    }

    /// Draws a cube, or from four dimensions up a tesseract.
    pub fn cage(&self, picture: &mut Picture, palette: &Palette, width: f64, opacity: f64) {
        let corners: Vec<Place> = self.corners().collect();
        for (index, &corner) in corners.iter().enumerate() {
            for axis in (0..self.dimensions.min(4)).filter(|axis| index >> axis & 1 == 0) {
                let pen = |seen| {
                    Pen::crisp(width, self.colour(seen, palette, palette.ink).faded(opacity))
                };
                self.line(picture, [corner, corners[index | 1 << axis]], pen);
            }
        }
    }

    fn corners(&self) -> impl Iterator<Item = Place> + use<> {
        let axes = self.dimensions.min(4);
        let cage = self.cage;
        let side = move |corner: usize, axis: usize| {
            if axis >= axes {
                0.0
            } else if corner >> axis & 1 == 1 {
                cage
            } else {
                -cage
            }
        };
        (0..1 << axes).map(move |corner| Point(std::array::from_fn(|axis| side(corner, axis))))
    }
}
