//! Line drawings, and the files that hold them.

#![cfg(feature = "program")]

pub mod bezier;
pub mod gallery;
mod open;
mod svg;
pub mod trace;

use crate::curve::{Bezier, Point, Weighted};
use crate::geometry::{Rect, ScaleToFit, approximate_with_cubics, polyline_length};
pub use open::{Opened, from_bytes, gather, max_megabytes, open, open_all};

/// The most strokes in one drawing.
pub const MAX_STROKES: usize = 400_000;
/// The largest coordinate either side of zero, and the largest canvas and stroke width.
pub const MAX_COORDINATE: f64 = 1e9;

/// Which lines of an SVG file are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Outlines {
    /// Only the lines that are visible.
    #[default]
    Visible,
    /// Also clipped and covered lines, and the outlines of shadows and backgrounds.
    Every,
}

/// Strokes on a canvas, in the order in which they are drawn. There is at least one.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    /// The width and the height. y grows downward.
    pub canvas: Point,
    pub strokes: Vec<Stroke>,
}

/// A curve, drawn at one width.
#[derive(Clone, Debug, PartialEq)]
pub struct Stroke {
    pub width: f64,
    /// A curve of one point is a dot.
    pub curve: Bezier,
}

impl Stroke {
    pub const DEFAULT_WIDTH: f64 = 3.0;

    /// The curve as one stroke, or as a few cubics if it is rational, which no stroke can be.
    pub fn approximating(curve: &Bezier<Weighted>, width: f64) -> Vec<Self> {
        let plain = curve.unweighted();
        let tolerance = 1e-4 * Rect::bounding(plain.points().iter().copied()).size().length();
        let curves = if curve.is_rational() && tolerance > 0.0 {
            approximate_with_cubics(|t| curve.point_at(t).point, tolerance)
        } else {
            vec![plain]
        };
        curves.into_iter().map(|curve| Self { width, curve }).collect()
    }

    /// A few points along the stroke: enough to estimate its extent and its length.
    pub fn samples(&self) -> impl Iterator<Item = Point> {
        let steps = if self.curve.degree() < 2 { 1 } else { 16 };
        (0..=steps).map(move |step| self.curve.point_at(f64::from(step) / f64::from(steps)))
    }

    /// The approximate length of the stroke.
    pub fn length(&self) -> f64 {
        polyline_length(&self.samples().collect::<Vec<_>>())
    }
}

impl Drawing {
    /// The drawing upside down on its canvas.
    pub fn flipped(&self) -> Self {
        let flip = |Point([x, y]): Point| Point([x, self.canvas.y() - y]);
        let strokes =
            self.strokes.iter().map(|stroke| Stroke { curve: stroke.curve.map(flip), ..*stroke });
        Self { canvas: self.canvas, strokes: strokes.collect() }
    }

    /// A drawing of the strokes, scaled on to a new canvas if they are negative or very small.
    pub fn with_canvas(mut strokes: Vec<Stroke>) -> Self {
        let bounds =
            Rect::bounding(strokes.iter().flat_map(|stroke| stroke.curve.points()).copied());
        if bounds.min.0.iter().all(|&least| least >= 0.0) && bounds.size().length() >= 50.0 {
            let sides =
                (bounds.max + bounds.min).0.map(|side| side.ceil().clamp(1.0, MAX_COORDINATE));
            return Self { canvas: Point(sides), strokes };
        }
        let canvas = Point([1000.0; 2]);
        let fit = ScaleToFit::new(bounds, Rect::new(Point::ZERO, canvas).inset(50.0));
        for stroke in &mut strokes {
            stroke.curve = stroke.curve.map(|point| fit.apply(point));
        }
        Self { canvas, strokes }
    }

    /// The canvas, from the origin.
    pub fn canvas_rect(&self) -> Rect {
        Rect::new(Point::ZERO, self.canvas)
    }

    /// Every stroke's control points, in order.
    pub fn control_points(&self) -> impl Iterator<Item = Point> {
        self.strokes.iter().flat_map(|stroke| stroke.curve.points()).copied()
    }

    /// The box to fit on a screen: the ink, and the control points clamped to near the ink.
    pub fn extent(&self) -> Rect {
        let ink = Rect::bounding(self.strokes.iter().flat_map(Stroke::samples));
        let near = ink.inset(-0.1 * ink.size().length());
        Rect::bounding(self.control_points().map(|point| near.clamp(point)))
    }
}
