//! Checking the values in a lesson, with errors that name their lines.

use std::collections::BTreeSet;
use std::fmt::Display;

use anyhow::{Error, Result};
use toml::Spanned;

use super::entries::{NumbersEntry, PointsEntry};
use crate::classroom::model::figure::Figure;
use crate::classroom::model::view_state::ViewName;
use crate::classroom::views;
use crate::curve::{Bezier, Point, Weighted};
use crate::drawing::MAX_COORDINATE;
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

    pub fn knots(&self, entry: &NumbersEntry, figure: &Figure) -> Result<Vec<f64>> {
        let knots = values(entry.get_ref());
        let highest_degree = figure.curves.iter().map(|curve| curve.shape.degree()).max();
        let most = highest_degree.unwrap_or(0).saturating_sub(1);
        let are_inside = knots.iter().all(|&knot| 0.0 < knot && knot < 1.0);
        if knots.len() <= most && knots.is_sorted() && are_inside {
            return Ok(knots);
        }
        let rule = "in rising order, each above 0 and below 1";
        Err(self.error(entry, format!("these points can have up to {most} inner knots, {rule}")))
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
