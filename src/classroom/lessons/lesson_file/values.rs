//! Checking the values in a lesson, with errors that name their lines.

use std::collections::BTreeSet;

use anyhow::Result;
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

/// Reads the values that were parsed from this file.
#[derive(Clone, Copy)]
pub struct ValueReader<'a> {
    pub file: &'a TomlFile,
}

impl ValueReader<'_> {
    pub fn number(
        &self,
        name: &str,
        value: Option<&Spanned<f64>>,
        min: f64,
        max: f64,
    ) -> Result<Option<f64>> {
        let Some(value) = value else { return Ok(None) };
        if (min..=max).contains(value.get_ref()) {
            return Ok(Some(*value.get_ref()));
        }
        let allowed = if min == f64::MIN_POSITIVE {
            "above 0".to_owned()
        } else {
            format!("from {min} to {max}")
        };
        Err(self.file.error_at(
            value.span().start,
            format!("{name} cannot be {}: use a number {allowed}", value.get_ref()),
        ))
    }

    pub fn typed(
        &self,
        name: &str,
        number: &Spanned<TypedNumber>,
        min: f64,
        max: f64,
    ) -> Result<TypedNumber> {
        self.number(name, Some(&Spanned::new(number.span(), number.get_ref().value)), min, max)?;
        Ok(*number.get_ref())
    }

    pub fn knots(&self, entry: &NumbersEntry, figure: &Figure) -> Result<Vec<f64>> {
        let knots = values(entry.get_ref());
        let most = figure
            .curves
            .iter()
            .map(|curve| curve.shape.degree().saturating_sub(1))
            .max()
            .unwrap_or(0);
        if knots.len() <= most
            && knots.is_sorted()
            && knots.iter().all(|&knot| 0.0 < knot && knot < 1.0)
        {
            return Ok(knots);
        }
        Err(self.file.error_at(entry.span().start, format!("these points can have up to {most} inner knots, in rising order, each above 0 and below 1")))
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
            return Err(self
                .file
                .error_at(points.span().start, "these points are in the plane: write [x, y]"));
        }
        Ok(nd_curve.curve.map_positions(Point::resized))
    }

    pub fn views(&self, names: &[Spanned<String>]) -> Result<BTreeSet<ViewName>> {
        let mut views = BTreeSet::new();
        for name in names {
            let word = name.get_ref();
            let Some(view) = views::all().find(|view| view.name.0 == word) else {
                let known = views::all().map(|view| view.name.0);
                return Err(self
                    .file
                    .error_at(name.span().start, files::unknown_word("value", word, known)));
            };
            views.insert(view.name);
        }
        Ok(views)
    }

    pub fn shape(&self, points: &PointsEntry, weights: Option<&NumbersEntry>) -> Result<NdCurve> {
        let error = |cause: String| self.file.error_at(points.span().start, cause);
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
        curve
            .weighted(&values(weights.get_ref()))
            .map_err(|cause| self.file.error_at(weights.span().start, cause))
    }
}

fn values(numbers: &[TypedNumber]) -> Vec<f64> {
    numbers.iter().map(|number| number.value).collect()
}
