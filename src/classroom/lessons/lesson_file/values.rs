//! Checking the values in a lesson, with errors that name their lines.

use std::collections::BTreeSet;
use std::fmt::Display;

use anyhow::{Error, Result};
use toml::Spanned;

use super::entries::{NumbersEntry, PointsEntry, StepEntry};
use crate::classroom::model::view_state::ViewName;
use crate::classroom::views;
use crate::curve::{Bezier, Point, Weighted};
use crate::drawing::MAX_COORDINATE;
use crate::geometry::Knots;
use crate::show::NdCurve;
use crate::support::files::{self, TomlFile};
use crate::support::typed_number::TypedNumber;

/// Checks and converts the values that were parsed from one file.
#[derive(Clone, Copy)]
pub struct ValueReader<'a> {
    pub file: &'a TomlFile,
}

impl ValueReader<'_> {
    /// An error that names the line on which `entry` starts.
    pub fn error<T>(&self, entry: &Spanned<T>, cause: impl Display) -> Error {
        self.file.error_at(entry.span().start, cause)
    }

    /// Checks that `value`, which was read from `entry`, is from `min` to `max`.
    pub fn in_range<T>(
        &self,
        name: &str,
        entry: &Spanned<T>,
        value: f64,
        [min, max]: [f64; 2],
    ) -> Result<f64> {
        if (min..=max).contains(&value) {
            return Ok(value);
        }
        let allowed = if min == f64::MIN_POSITIVE {
            "above 0".to_owned()
        } else {
            format!("from {min} to {max}")
        };
        Err(self.error(entry, format!("{name} cannot be {value}: use a number {allowed}")))
    }

    /// The knots that a step gives for `count` points, if it gives any. `last` are those in force.
    pub fn knots(
        &self,
        step: &StepEntry,
        count: usize,
        last: Option<&Knots>,
    ) -> Result<Option<Knots>> {
        let (degree, vector) = match &step.hidden_knots {
            Some((degree, vector)) => (Some(degree), Some(vector)),
            None => (step.degree.as_ref(), step.knot_vector.as_ref()),
        };
        if let Some(degree) = degree {
            Knots::check_degree(*degree.get_ref(), count)
                .map_err(|cause| self.error(degree, cause))?;
        }
        let degree = degree.map(|degree| *degree.get_ref());
        Ok(match (vector, &step.knots) {
            (Some(_), Some(inner)) => {
                return Err(self.error(inner, "give knot-vector or knots, not both"));
            }
            (Some(entry), None) => {
                let vector = values(entry.get_ref());
                let repeats = vector.iter().take_while(|&&knot| knot == vector[0]).count();
                let implied =
                    if repeats > 1 { repeats - 1 } else { vector.len().saturating_sub(count + 1) };
                let degree = degree
                    .or(last.map(Knots::degree))
                    .unwrap_or(implied.clamp(1, count.max(2) - 1));
                Some(Knots::new(degree, vector, count).map_err(|cause| self.error(entry, cause))?)
            }
            (None, Some(inner)) => self.inner_knots(inner, degree, count)?,
            (None, None) => degree.map(|degree| Knots::even(degree, count, [0.0, 1.0])),
        })
    }

    fn inner_knots(
        &self,
        entry: &NumbersEntry,
        degree: Option<usize>,
        count: usize,
    ) -> Result<Option<Knots>> {
        let inner = values(entry.get_ref());
        let most = count.saturating_sub(2);
        let are_inside = inner.iter().all(|&knot| 0.0 < knot && knot < 1.0);
        if inner.len() > most || !inner.is_sorted() || !are_inside {
            let rule = "in rising order, each above 0 and below 1";
            return Err(self
                .error(entry, format!("these points can have up to {most} inner knots, {rule}")));
        }
        let implied = count - 1 - inner.len();
        if let Some(degree) = degree.filter(|&degree| degree != implied) {
            let needed = count - 1 - degree;
            return Err(self.error(
                entry,
                format!(
                    "{count} points of degree {degree} need {needed} inner knots, not {}",
                    inner.len()
                ),
            ));
        }
        Ok((count > 1).then(|| Knots::clamped(implied, &inner, [0.0, 1.0])))
    }

    pub fn plane_point(&self, point: &NumbersEntry) -> Result<Point> {
        Ok(self.plane_points(&Spanned::new(point.span(), vec![point.get_ref().clone()]))?[0])
    }

    pub fn plane_points(&self, points: &PointsEntry) -> Result<Vec<Point>> {
        let curve = self.plane_curve(points, None)?;
        Ok(curve.unweighted().points().to_vec())
    }

    pub fn plane_curve(
        &self,
        points: &PointsEntry,
        weights: Option<&NumbersEntry>,
    ) -> Result<Bezier<Weighted>> {
        let nd_curve = self.shape(points, weights)?;
        if nd_curve.dimensions > 2 {
            return Err(self.error(points, "these points are in the plane: write [x, y]"));
        }
        Ok(nd_curve.curve.map_positions(Point::resized))
    }

    pub fn views(&self, names: &[Spanned<String>]) -> Result<BTreeSet<ViewName>> {
        let mut views = BTreeSet::new();
        for name in names {
            let word = name.get_ref();
            let Some(view) = views::all().find(|view| view.name.0 == word) else {
                let known = views::all().map(|view| view.name.0);
                return Err(self.error(name, files::unknown_word("value", word, known)));
            };
            views.insert(view.name);
        }
        Ok(views)
    }

    pub fn shape(&self, points: &PointsEntry, weights: Option<&NumbersEntry>) -> Result<NdCurve> {
        let error = |cause: String| self.error(points, cause);
        let is_point = |numbers: &&Vec<f64>| {
            numbers.len() >= 2 && numbers.iter().all(|number| number.abs() <= MAX_COORDINATE)
        };
        let coordinates: Vec<Vec<f64>> =
            points.get_ref().iter().map(|point| values(point)).collect();
        if let Some(bad) = coordinates.iter().find(|numbers| !is_point(numbers)) {
            return Err(error(format!(
                "{bad:?} is not a point: write [x, y], each within ±{MAX_COORDINATE}"
            )));
        }
        self.weighted(NdCurve::from_coordinates(&coordinates).map_err(error)?, weights)
    }

    pub fn weighted(&self, curve: NdCurve, weights: Option<&NumbersEntry>) -> Result<NdCurve> {
        let Some(weights) = weights else { return Ok(curve) };
        curve.weighted(&values(weights.get_ref())).map_err(|cause| self.error(weights, cause))
    }
}

fn values(numbers: &[TypedNumber]) -> Vec<f64> {
    numbers.iter().map(|number| number.value).collect()
}
