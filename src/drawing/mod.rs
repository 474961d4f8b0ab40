//! Line drawings, and the files that hold them.

pub mod bezier;
pub mod gallery;
mod open;
mod svg;

use crate::curve::{Bezier, Point, Rect};
pub use open::{Opened, open, open_all};

/// The most strokes in one drawing.
pub const MAX_STROKES: usize = 200_000;
/// The largest coordinate either side of zero, and the largest canvas and stroke width.
pub const MAX_COORDINATE: f64 = 1e9;

/// Strokes on a canvas, in the order in which they are drawn. There is at least one.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    /// The width and the height. y grows downward.
    pub canvas: Point,
    pub strokes: Vec<Stroke>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stroke {
    pub width: f64,
    /// A curve of one point is a dot.
    pub curve: Bezier,
}

impl Stroke {
    pub const USUAL_WIDTH: f64 = 3.0;

    pub fn new(curve: Bezier) -> Self {
        Self { width: Self::USUAL_WIDTH, curve }
    }

    /// A few points along it: enough to tell its extent and its length.
    pub fn samples(&self) -> impl Iterator<Item = Point> {
        let steps = if self.curve.degree() < 2 { 1 } else { 16 };
        (0..=steps).map(move |step| self.curve.point_at(f64::from(step) / f64::from(steps)))
    }

    pub fn length(&self) -> f64 {
        self.samples()
            .scan(self.curve.start(), |last, point| {
                Some(point.distance(std::mem::replace(last, point)))
            })
            .sum()
    }
}

impl Drawing {
    /// One curve in its own coordinates, if they are fit for a canvas: positive, and not tiny.
    pub fn around(curve: &Bezier) -> Option<Self> {
        let bounds = Rect::around(curve.points().iter().copied());
        let canvas =
            Point((bounds.max + bounds.min).0.map(|side| side.ceil().clamp(1.0, MAX_COORDINATE)));
        let is_fit =
            bounds.min.0.iter().all(|&least| least >= 0.0) && bounds.size().length() >= 50.0;
        is_fit.then(|| Self { canvas, strokes: vec![Stroke::new(curve.clone())] })
    }

    pub fn canvas_rect(&self) -> Rect {
        Rect::new(Point::ZERO, self.canvas)
    }

    pub fn control_points(&self) -> impl Iterator<Item = Point> {
        self.strokes.iter().flat_map(|stroke| stroke.curve.points()).copied()
    }

    /// What to fit on a screen: the ink, and the control points as far as they are near it.
    pub fn extent(&self) -> Rect {
        let ink = Rect::around(self.strokes.iter().flat_map(Stroke::samples));
        let near = ink.inset(-0.1 * ink.size().length());
        Rect::around(self.control_points().map(|point| near.clamp(point)))
    }
}
