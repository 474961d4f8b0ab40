//! The curves on the stage, and the changes that can be made to them.

use std::sync::Arc;

use crate::curve::{Bezier, ControlPoint, MAX_DEGREE, Point, Weighted};
use crate::drawing::{Drawing, MAX_COORDINATE, Stroke};
use crate::geometry::Rect;
use crate::show::{NdCurve, Scene};

/// One curve or a whole drawing, in the user's own coordinates. There is at least one curve.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// Shared, so that the history of a large drawing keeps only what changed.
    pub curves: Vec<Arc<Curve>>,
    /// That of the drawing that it came from.
    pub canvas: Option<Point>,
    /// For a curve in space, all of it. `curves` then holds its first two coordinates, and is not edited.
    pub space: Option<NdCurve>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    pub width: f64,
    pub shape: Bezier<Weighted>,
}

/// Names a control point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Handle {
    pub curve: usize,
    pub index: usize,
}

impl From<Bezier<Weighted>> for Figure {
    fn from(shape: Bezier<Weighted>) -> Self {
        Self {
            curves: vec![Curve { width: Stroke::DEFAULT_WIDTH, shape }.into()],
            canvas: None,
            space: None,
        }
    }
}

impl From<NdCurve> for Figure {
    fn from(nd_curve: NdCurve) -> Self {
        let flat = Self::from(nd_curve.curve.map_positions(Point::resized::<2>));
        Self { space: Some(nd_curve).filter(|nd_curve| nd_curve.dimensions > 2), ..flat }
    }
}

impl From<Drawing> for Figure {
    fn from(drawing: Drawing) -> Self {
        let curve =
            |stroke: Stroke| Curve { width: stroke.width, shape: stroke.curve.into() }.into();
        Self {
            curves: drawing.strokes.into_iter().map(curve).collect(),
            canvas: Some(drawing.canvas),
            space: None,
        }
    }
}

impl Figure {
    /// The curve that a scene of the show is drawing at this progress, in tidy numbers, and its t.
    pub fn of_scene(scene: &dyn Scene, progress: f64) -> (Self, f64) {
        let (curve, t) = scene.current_curve(progress);
        let in_space = scene.curves().into_iter().find(|nd_curve| nd_curve.dimensions > 2);
        let tidy = |nd_curve: NdCurve| {
            NdCurve {
                curve: nd_curve.curve.map_positions(|point| (point * 100.0).rounded() / 100.0),
                ..nd_curve
            }
            .into()
        };
        (
            in_space.map_or_else(|| curve.map_positions(Point::rounded).into(), tidy),
            (t * 100.0).round() / 100.0,
        )
    }

    pub fn shape(&self, curve: usize) -> &Bezier<Weighted> {
        &self.curves[curve].shape
    }

    pub fn control(&self, handle: Handle) -> Weighted {
        self.shape(handle.curve).points()[handle.index]
    }

    /// A curve with all its coordinates.
    pub fn nd_curve(&self, curve: usize) -> NdCurve {
        self.space
            .clone()
            .unwrap_or_else(|| NdCurve::plane(self.curves[curve].width, self.shape(curve).clone()))
    }

    /// Every control point, in order.
    pub fn handles(&self) -> impl Iterator<Item = (Handle, Point)> {
        self.curves.iter().enumerate().flat_map(|(curve, line)| {
            line.shape
                .points()
                .iter()
                .enumerate()
                .map(move |(index, control)| (Handle { curve, index }, control.point))
        })
    }

    pub fn bounds(&self) -> Rect {
        Rect::bounding(self.handles().map(|(_, point)| point))
    }

    /// What a `.bezier` file of it would hold, if it is in the plane.
    pub fn drawing(&self) -> Option<Drawing> {
        let strokes = self
            .curves
            .iter()
            .flat_map(|curve| Stroke::approximating(&curve.shape, curve.width))
            .collect();
        self.space.is_none().then(|| match self.canvas {
            Some(canvas) => Drawing { canvas, strokes },
            None => Drawing::with_canvas(strokes),
        })
    }

    /// The point, and then if it ends a curve, the ends of other curves whose ink touches it.
    pub fn joined_to(&self, handle: Handle) -> Vec<Handle> {
        let is_end =
            |handle: Handle| handle.index == 0 || handle.index == self.shape(handle.curve).degree();
        // Thick strokes in small coordinates would otherwise all touch.
        let reach = self.curves[handle.curve].width.min(0.008 * self.bounds().size().length());
        let is_joined = |&(other, point): &(Handle, Point)| {
            other.curve != handle.curve
                && is_end(handle)
                && is_end(other)
                && point.distance(self.control(handle).point) <= reach
        };
        [handle]
            .into_iter()
            .chain(self.handles().filter(is_joined).map(|(other, _)| other))
            .collect()
    }

    /// Moves the first of these points to `place`, and the rest along with it.
    pub fn move_to(&mut self, handles: &[Handle], place: Point) {
        let leader = self.control(handles[0]).point;
        for &handle in handles {
            let offset = self.control(handle).point - leader;
            self.change(handle.curve, |points| {
                points[handle.index].point = within_limits(place + offset);
            });
        }
    }

    pub fn set_weight(&mut self, handle: Handle, weight: f64) {
        self.change(handle.curve, |points| points[handle.index].weight = weight);
    }

    /// Adds a point, which becomes `handle`.
    pub fn insert(&mut self, handle: Handle, place: Point) -> Result<(), &'static str> {
        self.check_room(handle.curve)?;
        self.change(handle.curve, |points| {
            points.insert(handle.index, within_limits(place).into());
        });
        Ok(())
    }

    pub fn remove(&mut self, handle: Handle) -> Result<(), &'static str> {
        match self.shape(handle.curve).degree() {
            2.. => self.change(handle.curve, |points| _ = points.remove(handle.index)),
            _ if self.curves.len() > 1 => drop(self.curves.remove(handle.curve)),
            _ => return Err("A curve needs at least two points"),
        }
        Ok(())
    }

    pub fn elevate(&mut self, curve: usize) -> Result<(), &'static str> {
        let elevated = self.shape(curve).elevated().map_err(|_| FULL)?;
        self.change(curve, |points| *points = elevated.points().to_vec());
        Ok(())
    }

    fn check_room(&self, curve: usize) -> Result<(), &'static str> {
        if self.shape(curve).degree() < MAX_DEGREE { Ok(()) } else { Err(FULL) }
    }

    fn change(&mut self, curve: usize, change: impl FnOnce(&mut Vec<Weighted>)) {
        let mut points = self.shape(curve).points().to_vec();
        change(&mut points);
        debug_assert!(points.iter().all(|control| control.check().is_ok()));
        Arc::make_mut(&mut self.curves[curve]).shape = Bezier::from_points(points);
    }
}

const FULL: &str = "A curve can have at most 65 points";

fn within_limits(place: Point) -> Point {
    Point(place.0.map(|coordinate| coordinate.clamp(-MAX_COORDINATE, MAX_COORDINATE)))
}
