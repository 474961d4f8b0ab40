//! Perspective projection from three or more dimensions onto the screen.

use super::{
    Colour, MAX_DIMENSIONS, Mark, NdBezier, NdPoint, Palette, Pen, Picture, Vertex, ViewAxes,
};
use crate::curve::{Bezier, Point, Sample, Weighted, lerp, xy};
use crate::geometry::{Rect, ScaleToFit};

/// The eye's distance along the third and fourth axes, in radii of the scene's bounding sphere.
/// These distances keep the perspective zoom between 0.65 and 2.2.
const EYE_DISTANCES: [f64; 2] = [3.0, 2.3];
/// A line changes its width and colour in steps of about this many full HD pixels.
const SHADING_STEP: f64 = 90.0;

/// How closely the soft maximum that fits the view follows the exact maximum.
const SOFT_MAX_SHARPNESS: f64 = 24.0;

/// A point on screen, with its depth.
#[derive(Clone, Copy, Debug)]
pub struct Projected {
    pub point: Point,
    /// The factor by which perspective enlarges things at this point.
    pub zoom: f64,
    /// From 0 at the back to 1 at the front.
    nearness: f64,
    /// From 0 to 1 along the fourth axis of the view.
    fourth: f64,
}

impl Projected {
    /// The pen adjusted for this point's depth: wider and brighter when near.
    pub fn pen(self, pen: Pen) -> Pen {
        Pen {
            width: pen.width * lerp(0.55, 1.5, self.nearness),
            ..pen.faded(self.brightness().sqrt())
        }
    }

    /// The pen adjusted for a `nearness` from 0 at the back to 1 at the front.
    pub fn pen_at(nearness: f64, pen: Pen) -> Pen {
        Self { point: Point::ZERO, zoom: 1.0, nearness, fourth: 0.0 }.pen(pen)
    }

    /// The factor on opacity at this point's depth.
    pub fn brightness(self) -> f64 {
        lerp(0.45, 1.5, self.nearness).min(1.0)
    }
}

/// The box that frames a curve, centred on the origin.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// Half the box's side along the first axis.
    pub length: f64,
    /// Half the box's side along each other axis.
    pub breadth: f64,
}

impl Frame {
    /// A cube that reaches this far from the origin.
    pub fn cube(half_side: f64) -> Self {
        Self { length: half_side, breadth: half_side }
    }
}

/// A camera that looks at a curve and its frame.
#[derive(Clone, Debug)]
pub struct Perspective {
    view: ViewAxes,
    radius: f64,
    frame: Frame,
    /// Pixels to a unit, and where the origin is on screen.
    scale: f64,
    centre: Point,
}

impl Perspective {
    /// The curve moved and scaled evenly to reach from -1 to 1.
    pub fn normalised(curve: &NdBezier) -> NdBezier {
        let mut least = curve.start().point;
        let mut most = least;
        for control in curve.points() {
            least = least.zip(control.point, f64::min);
            most = most.zip(control.point, f64::max);
        }
        let half_extent = (most - least).0.into_iter().fold(1e-100, f64::max) / 2.0;
        curve.map_positions(|point| (point - least.lerp(most, 0.5)) / half_extent)
    }

    /// The view of a curve that is about two units broad and lies round the origin, fitted to `area`.
    pub fn new(curve: &NdBezier, frame: Frame, view: ViewAxes, area: Rect) -> Self {
        let mut perspective = Self { view, radius: 1.0, frame, scale: 1.0, centre: Point::ZERO };
        let mut outermost: Vec<NdPoint> =
            curve.points().iter().map(|control| control.point).collect();
        outermost.extend(perspective.cube_corners());
        perspective.radius = outermost.iter().map(|position| position.length()).fold(0.0, f64::max);
        // A soft maximum bounds the exact maximum and has no kinks, so the zoom changes smoothly.
        let projected: Vec<Point> =
            outermost.iter().map(|&position| perspective.project_point(position).point).collect();
        let furthest = |sign: f64| {
            let soft_max = |axis: usize| {
                let terms =
                    projected.iter().map(|point| (SOFT_MAX_SHARPNESS * sign * point.0[axis]).exp());
                sign * terms.sum::<f64>().ln() / SOFT_MAX_SHARPNESS
            };
            xy(soft_max(0), soft_max(1))
        };
        let fit = ScaleToFit::new(Rect::new(furthest(-1.0), furthest(1.0)), area);
        Self { scale: fit.scale, centre: fit.apply(Point::ZERO), ..perspective }
    }

    /// Where a point is on screen.
    pub fn project_point(&self, position: NdPoint) -> Projected {
        let [x, y, z, w] = self.view.coordinates(position);
        let zoom = (1.0 - (z / EYE_DISTANCES[0] + w / EYE_DISTANCES[1]) / self.radius).recip();
        // The divisors are about as far as a curve gets along each axis.
        let fraction = |offset: f64| (0.5 + 0.5 * offset).clamp(0.0, 1.0);
        Projected {
            point: self.centre + xy(x, y) * (zoom * self.scale),
            zoom,
            nearness: fraction(z / 1.15),
            fourth: fraction(w / 0.75),
        }
    }

    /// The projected curve, which is a rational curve with the projected construction.
    pub fn project(&self, curve: &NdBezier) -> Bezier<Weighted> {
        curve.map(|control| {
            let projected = self.project_point(control.point);
            Weighted { point: projected.point, weight: control.weight / projected.zoom }
        })
    }

    /// The colour that stands for the fourth coordinate, or `otherwise` if there is none.
    pub fn colour(&self, projected: Projected, palette: &Palette, otherwise: Colour) -> Colour {
        if self.view.dimensions() > 3 { palette.along(projected.fourth) } else { otherwise }
    }

    /// Draws a line in short segments, each with the pen that `pen` gives for its position.
    pub fn line(
        &self,
        picture: &mut Picture,
        [from, to]: [NdPoint; 2],
        pen: impl Fn(Projected) -> Pen,
    ) {
        let length = self.project_point(from).point.distance(self.project_point(to).point);
        let steps = (length / (SHADING_STEP * picture.size.scale())).ceil().max(1.0) as u32;
        let positions = (0..=steps).map(|step| from.lerp(to, f64::from(step) / f64::from(steps)));
        self.polyline(picture, positions, pen);
    }

    /// Draws a curve as far as `tip`, through its earlier `samples`.
    pub fn trail<'a>(
        &self,
        picture: &mut Picture,
        samples: impl Iterator<Item = &'a Sample<Weighted<MAX_DIMENSIONS>>>,
        tip: Sample<NdPoint>,
        pen: impl Fn(Projected) -> Pen,
    ) {
        let passed = samples.take_while(|sample| sample.t < tip.t).map(|sample| sample.point.point);
        self.polyline(picture, passed.chain([tip.point]), pen);
    }

    fn polyline(
        &self,
        picture: &mut Picture,
        positions: impl Iterator<Item = NdPoint>,
        pen: impl Fn(Projected) -> Pen,
    ) {
        let vertex = |position| {
            let projected = self.project_point(position);
            Vertex { point: projected.point, pen: projected.pen(pen(projected)) }
        };
        picture.add(Mark::Polyline(positions.map(vertex).collect()));
    }

    /// Draws the frame: a box, or from four dimensions up a tesseract.
    pub fn cube(&self, picture: &mut Picture, palette: &Palette, width: f64, opacity: f64) {
        let corners = self.cube_corners();
        for (index, &corner) in corners.iter().enumerate() {
            for axis in (0..self.view.dimensions().min(4)).filter(|axis| index >> axis & 1 == 0) {
                let pen = |projected| {
                    Pen::crisp(width, self.colour(projected, palette, palette.ink).faded(opacity))
                };
                self.line(picture, [corner, corners[index | 1 << axis]], pen);
            }
        }
    }

    /// The frame's corners. Bit `axis` of a corner's index gives the corner's side of that axis.
    fn cube_corners(&self) -> Vec<NdPoint> {
        let axes = self.view.dimensions().min(4);
        let mut corners = vec![NdPoint::ZERO; 1 << axes];
        for (index, corner) in corners.iter_mut().enumerate() {
            for axis in 0..axes {
                let half_side = if axis == 0 { self.frame.length } else { self.frame.breadth };
                corner.0[axis] = if index >> axis & 1 == 1 { half_side } else { -half_side };
            }
        }
        corners
    }
}
