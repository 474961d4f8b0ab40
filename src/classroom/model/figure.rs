//! The curves being studied, and the edits that can be made to them.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use crate::curve::{Bezier, ControlPoint, MAX_DEGREE, Point, Weighted};
use crate::drawing::{Drawing, MAX_COORDINATE, Stroke};
use crate::geometry::{Knots, Rect};
use crate::show::{NdCurve, Scene};
use crate::support::typed_number::{Ratio, TypedNumber};

/// One curve or a whole drawing, in the user's own coordinates. There is at least one curve.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    pub curves: Curves,
    /// The degree and the knots with which the points make a B-spline, if any were chosen.
    pub knots: Option<Knots>,
    /// The canvas size of the drawing that the figure came from, if any.
    pub canvas: Option<Point>,
    /// All coordinates of a curve in space. `curves` then has the first two, and is not edited.
    pub space: Option<NdCurve>,
    /// Whether y counts upward on screen, as in a graph, and not downward as in a drawing.
    pub y_up: bool,
    /// The coordinates and weights that were given as fractions, and so are shown as fractions.
    pub ratios: Vec<Ratio>,
}

/// A figure's curves. The list and each curve are shared, so that a lesson step or an undo step
/// stores only the curves that changed.
#[derive(Clone, Debug)]
pub struct Curves(Arc<Vec<Arc<FigureCurve>>>);

impl Deref for Curves {
    type Target = Vec<Arc<FigureCurve>>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Curves {
    fn deref_mut(&mut self) -> &mut Self::Target {
        Arc::make_mut(&mut self.0)
    }
}

impl PartialEq for Curves {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

/// One curve of a figure.
#[derive(Clone, Debug, PartialEq)]
pub struct FigureCurve {
    pub width: f64,
    pub shape: Bezier<Weighted>,
}

/// Names a control point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PointId {
    pub curve: usize,
    pub index: usize,
}

impl From<Bezier<Weighted>> for Figure {
    fn from(shape: Bezier<Weighted>) -> Self {
        Self::new(vec![FigureCurve { width: Stroke::DEFAULT_WIDTH, shape }.into()])
    }
}

impl From<NdCurve> for Figure {
    fn from(nd_curve: NdCurve) -> Self {
        let mut figure = Self::from(nd_curve.curve.map_positions(Point::resized::<2>));
        if nd_curve.dimensions > 2 {
            figure.space = Some(nd_curve);
        }
        figure
    }
}

impl From<Drawing> for Figure {
    fn from(drawing: Drawing) -> Self {
        let curve =
            |stroke: Stroke| FigureCurve { width: stroke.width, shape: stroke.curve.into() }.into();
        Self {
            canvas: Some(drawing.canvas),
            ..Self::new(drawing.strokes.into_iter().map(curve).collect())
        }
    }
}

impl Figure {
    /// A plane figure with y downward. `curves` must not be empty.
    pub fn new(curves: Vec<Arc<FigureCurve>>) -> Self {
        let curves = Curves(curves.into());
        Self { curves, knots: None, canvas: None, space: None, y_up: false, ratios: Vec::new() }
    }

    /// The curve that a scene is drawing at this progress, with coordinates rounded, and its t.
    pub fn of_scene(scene: &dyn Scene, progress: f64) -> (Self, f64) {
        let (curve, t) = scene.current_curve(progress);
        let in_space = scene.curves().into_iter().find(|nd_curve| nd_curve.dimensions > 2);
        let figure = match in_space {
            Some(nd_curve) => {
                let curve = nd_curve.curve.map_positions(|point| (point * 100.0).rounded() / 100.0);
                NdCurve { curve, ..nd_curve }.into()
            }
            None => curve.map_positions(Point::rounded).into(),
        };
        (figure, (t * 100.0).round() / 100.0)
    }

    /// The curve at this index.
    pub fn shape(&self, curve: usize) -> &Bezier<Weighted> {
        &self.curves[curve].shape
    }

    /// One control point.
    pub fn control(&self, id: PointId) -> Weighted {
        self.shape(id.curve).points()[id.index]
    }

    /// A curve with all its coordinates.
    pub fn nd_curve(&self, curve: usize) -> NdCurve {
        self.space
            .clone()
            .unwrap_or_else(|| NdCurve::plane(self.curves[curve].width, self.shape(curve).clone()))
    }

    /// Every control point, in order.
    pub fn control_points(&self) -> impl Iterator<Item = (PointId, Point)> {
        self.curves.iter().enumerate().flat_map(|(curve, figure_curve)| {
            let controls = figure_curve.shape.points().iter().enumerate();
            controls.map(move |(index, control)| (PointId { curve, index }, control.point))
        })
    }

    /// The rectangle around every control point.
    pub fn bounds(&self) -> Rect {
        Rect::bounding(self.control_points().map(|(_, point)| point))
    }

    /// The figure as a drawing for a `.bezier` file, or `None` for a curve in space.
    pub fn drawing(&self) -> Option<Drawing> {
        let strokes = self
            .curves
            .iter()
            .flat_map(|curve| Stroke::approximating(&curve.shape, curve.width))
            .collect();
        let drawing = match self.canvas {
            Some(canvas) => Drawing { canvas, strokes },
            None => Drawing::with_canvas(strokes),
        };
        self.space.is_none().then(|| if self.y_up { drawing.flipped() } else { drawing })
    }

    /// This figure's weights and knots on the points of `edited`, if `original` had this figure's points.
    pub fn with_edits_of(&self, original: &Self, edited: &Self) -> Option<Self> {
        let [own, original, moved] = [self, original, edited].map(|figure| figure.shape(0));
        let are_single =
            [self, edited].iter().all(|figure| figure.curves.len() == 1 && figure.space.is_none());
        if !are_single
            || own.unweighted() != original.unweighted()
            || own.degree() != moved.degree()
        {
            return None;
        }
        let mut figure = Self { knots: self.knots.clone(), ..edited.clone() };
        figure.ratios.extend(&self.ratios);
        for (index, weight) in own.weights().enumerate() {
            figure.set_weight(PointId { curve: 0, index }, weight);
        }
        Some(figure)
    }

    /// This figure with the changes that made `edited` of `original`, if all three have as many points.
    pub fn merged_with(&self, original: &Self, edited: &Self) -> Option<(Self, Merge)> {
        let ids = |figure: &Self| Vec::from_iter(figure.control_points().map(|(id, _)| id));
        let own_ids = ids(self);
        if self.space.is_some() || own_ids != ids(original) || own_ids != ids(edited) {
            return None;
        }
        let versions = [self, original, edited];
        let mut merge = Merge::Whole;
        let mut figure = self.clone();
        figure.knots = merge.pick(versions.map(|figure| &figure.knots)).clone();
        figure.y_up = merge.pick(versions.map(|figure| figure.y_up));
        for id in own_ids {
            let controls = versions.map(|figure| figure.control(id));
            let point = merge.pick(controls.map(|control| control.point));
            let weight = merge.pick(controls.map(|control| control.weight));
            if point != controls[0].point {
                figure.move_to(&[id], point);
            }
            if weight != controls[0].weight {
                figure.set_weight(id, weight);
            }
        }
        figure.ratios.extend(edited.ratios.iter().filter(|ratio| !self.ratios.contains(ratio)));
        Some((figure, merge))
    }

    /// Inserts a curve at this index.
    pub fn insert_curve(&mut self, index: usize, shape: &Bezier<Weighted>) {
        let curve =
            FigureCurve { width: self.curves[0].width, shape: shape.map_positions(clamped) };
        self.curves.insert(index, curve.into());
    }

    /// The point `id`, followed, if it ends a curve, by the ends of other curves that touch it.
    pub fn joined_to(&self, id: PointId) -> Vec<PointId> {
        let is_end = |id: PointId| id.index == 0 || id.index == self.shape(id.curve).degree();
        // Thick strokes in small coordinates would otherwise all touch.
        let max_distance = self.curves[id.curve].width.min(0.008 * self.bounds().size().length());
        let is_joined = |&(other, point): &(PointId, Point)| {
            other.curve != id.curve
                && is_end(id)
                && is_end(other)
                && point.distance(self.control(id).point) <= max_distance
        };
        [id].into_iter()
            .chain(self.control_points().filter(is_joined).map(|(other, _)| other))
            .collect()
    }

    /// Moves the first of these points to `position`, and the rest by the same offset.
    pub fn move_to(&mut self, ids: &[PointId], position: Point) {
        let first = self.control(ids[0]).point;
        for &id in ids {
            let moved = clamped(position + (self.control(id).point - first));
            self.change(id.curve, |points| points[id.index].point = moved);
        }
    }

    /// Records which of these numbers were typed as fractions, so that they are shown as typed.
    pub fn note_given(&mut self, numbers: &[TypedNumber]) {
        for number in numbers {
            self.ratios.retain(|ratio| ratio.value() != number.value);
            self.ratios.extend(number.ratio);
        }
    }

    /// Changes one point's weight.
    pub fn set_weight(&mut self, id: PointId, weight: f64) {
        self.change(id.curve, |points| points[id.index].weight = weight);
    }

    /// Inserts a point at the index that `id` names.
    pub fn insert(&mut self, id: PointId, position: Point) -> Result<(), &'static str> {
        if self.shape(id.curve).degree() == MAX_DEGREE {
            return Err(TOO_MANY_POINTS);
        }
        self.change(id.curve, |points| points.insert(id.index, clamped(position).into()));
        Ok(())
    }

    /// Removes a point. In a drawing, a curve of one or two points is removed whole.
    pub fn remove(&mut self, id: PointId) -> Result<(), &'static str> {
        match self.shape(id.curve).degree() {
            2.. => self.change(id.curve, |points| _ = points.remove(id.index)),
            _ if self.curves.len() > 1 => _ = self.curves.remove(id.curve),
            _ => return Err("A curve needs at least two points"),
        }
        Ok(())
    }

    /// Raises a curve's degree by one, keeping its shape.
    pub fn elevate(&mut self, curve: usize) -> Result<(), &'static str> {
        let elevated = self.shape(curve).elevated().map_err(|_| TOO_MANY_POINTS)?;
        self.change(curve, |points| *points = elevated.points().to_vec());
        Ok(())
    }

    /// Adds a knot at `t` and a point to the B-spline of a curve's points, keeping its shape.
    pub fn insert_knot(&mut self, curve: usize, knots: &Knots, t: f64) -> Result<(), &'static str> {
        let equal = knots.vector().iter().filter(|&&knot| knot == t).count();
        match knots.degree() {
            _ if knots.point_count() > MAX_DEGREE => return Err(TOO_MANY_POINTS),
            degree if equal >= degree => {
                return Err("There are enough knots at this t. Move t first");
            }
            _ => {}
        }
        let (knots, inserted) = knots.inserted(self.shape(curve).points(), t);
        self.change(curve, |points| *points = inserted);
        self.knots = Some(knots);
        Ok(())
    }

    fn change(&mut self, curve: usize, change: impl FnOnce(&mut Vec<Weighted>)) {
        let mut points = self.shape(curve).points().to_vec();
        change(&mut points);
        debug_assert!(points.iter().all(|control| control.check().is_ok()));
        Arc::make_mut(&mut self.curves[curve]).shape = Bezier::from_points(points);
    }
}

const TOO_MANY_POINTS: &str = "A curve can have at most 65 points";

fn clamped(position: Point) -> Point {
    Point(position.0.map(|coordinate| coordinate.clamp(-MAX_COORDINATE, MAX_COORDINATE)))
}

/// How much of a user's edits has gone into a figure that has also been changed in its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Merge {
    Whole,
    /// Both changed some of the same things, and there the file's changes won.
    Partial,
}

impl Merge {
    /// The version of a value that differs from the original, or if both do, the file's version.
    fn pick<T: PartialEq>(&mut self, [in_file, original, edited]: [T; 3]) -> T {
        if in_file == original {
            return edited;
        }
        if edited != original && edited != in_file {
            *self = Self::Partial;
        }
        in_file
    }
}
