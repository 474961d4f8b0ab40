//! Reading a step's figure from its `points`, its `curves` or its `drawing`.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};

use anyhow::Result;
use toml::Spanned;

use super::MAX_CURVES;
use super::entries::{CurveEntry, NumbersEntry, PointsEntry, StepEntry};
use super::values::ValueReader;
use crate::classroom::model::figure::{Figure, FigureCurve};
use crate::curve::Point;
use crate::drawing::{MAX_COORDINATE, MAX_STROKES, Stroke, gallery};
use crate::platform::Platform;
use crate::support::files::{Rows, TomlFile};
use crate::support::typed_number::Ratio;

/// The most distinct fractions that a figure remembers. Any more are shown as decimals.
const MAX_RATIOS: usize = 1024;

/// Reads the figures of one lesson.
pub struct FigureReader<'a> {
    /// Warnings for the user from reading the drawings.
    pub remarks: Vec<String>,
    rows: &'a Rows<'a>,
    folder: &'a Path,
    platform: &'a dyn Platform,
    /// The drawings read so far, cached because many steps may name the same file.
    drawings: HashMap<PathBuf, Figure>,
    /// The total number of curves in the drawings read so far.
    curve_count: usize,
}

impl<'a> FigureReader<'a> {
    /// Makes a reader that looks for the lesson's drawings in `folder`.
    pub fn new(rows: &'a Rows<'a>, folder: &'a Path, platform: &'a dyn Platform) -> Self {
        let drawings = HashMap::new();
        Self { remarks: Vec::new(), rows, folder, platform, drawings, curve_count: 0 }
    }

    /// The step's own figure, or `None` if the step keeps the `last` figure.
    pub fn figure(
        &mut self,
        entry: &StepEntry,
        start: usize,
        last: Option<&Figure>,
    ) -> Result<Option<Figure>> {
        let reader = ValueReader { file: &self.rows.rest };
        let mut figure = match (&entry.points, &entry.drawing, &entry.curves, last) {
            (Some(points), None, None, _) => reader.shape(points, entry.weights.as_ref())?.into(),
            (None, Some(name), None, _) if entry.weights.is_none() => self.drawing(name)?,
            (None, None, Some(curves), _) if entry.weights.is_none() => self.curves(curves)?,
            (None, None, None, Some(_)) if entry.weights.is_none() => return Ok(None),
            (None, None, None, Some(last)) if last.curves.len() == 1 => Figure {
                ratios: last.ratios.clone(),
                knots: last.knots.clone(),
                ..reader.weighted(last.nd_curve(0), entry.weights.as_ref())?.into()
            },
            _ => return Err(self.rows.rest.error_at(
                start,
                "this step needs just one of points, drawing and curves; weights go with points",
            )),
        };
        if let Some(canvas) = &entry.canvas {
            for &side in canvas.get_ref() {
                reader.in_range("canvas", canvas, side, [1e-6, MAX_COORDINATE])?;
            }
            figure.canvas = Some(Point(*canvas.get_ref()));
        }
        add_ratios(entry.points.as_ref(), entry.weights.as_ref(), &mut figure.ratios);
        Ok(Some(figure))
    }

    fn drawing(&mut self, name: &Spanned<String>) -> Result<Figure> {
        if let Some(drawing) = gallery::named(name.get_ref()) {
            return Ok(drawing.into());
        }
        let path = self.folder.join(name.get_ref());
        let key = lexically_normalised(&path);
        if let Some(known) = self.drawings.get(&key) {
            return Ok(known.clone());
        }
        let file = &self.rows.rest;
        let located = |cause: String| file.error_at(name.span().start, cause);
        let drawing = self.platform.open_drawing(&path, &mut self.remarks).map_err(|error| {
            let hint =
                file.warning_at(name.span()).map(|warning| format!(". Perhaps because {warning}"));
            located(format!("{error:#}{}", hint.unwrap_or_default()))
        })?;
        self.curve_count += drawing.strokes.len();
        if self.curve_count > MAX_CURVES {
            return Err(located(format!(
                "its drawings have too many curves: the limit is {MAX_CURVES} in all"
            )));
        }
        Ok(self.drawings.entry(key).or_insert(drawing.into()).clone())
    }

    /// Reads a `curves` list, whose rows are in `entries` or were taken out to be parsed singly.
    fn curves(&self, entries: &Spanned<Vec<CurveEntry>>) -> Result<Figure> {
        let file = &self.rows.rest;
        let start = entries.span().start;
        let rows = self.rows.at(start);
        if !(1..=MAX_STROKES).contains(&(entries.get_ref().len() + rows.len())) {
            return Err(file.error_at(start, format!("give from 1 to {MAX_STROKES} curves")));
        }
        let mut curves = Vec::new();
        let mut ratios = Vec::new();
        let mut add = |entry: &CurveEntry, file: &TomlFile| -> Result<()> {
            let reader = ValueReader { file };
            let range = [f64::MIN_POSITIVE, MAX_COORDINATE];
            let width = match &entry.width {
                Some(width) => reader.in_range("width", width, *width.get_ref(), range)?,
                None => Stroke::DEFAULT_WIDTH,
            };
            let shape = reader.plane_curve(&entry.points, entry.weights.as_ref())?;
            curves.push(FigureCurve { width, shape }.into());
            add_ratios(Some(&entry.points), entry.weights.as_ref(), &mut ratios);
            Ok(())
        };
        for entry in entries.get_ref() {
            add(entry, file)?;
        }
        for row in rows {
            add(&row.parse_value()?, &row)?;
        }
        Ok(Figure { ratios, ..Figure::new(curves) })
    }
}

fn add_ratios(
    points: Option<&PointsEntry>,
    weights: Option<&NumbersEntry>,
    ratios: &mut Vec<Ratio>,
) {
    let lists = points.into_iter().flat_map(Spanned::get_ref).chain(weights.map(Spanned::get_ref));
    for ratio in lists.flatten().filter_map(|number| number.ratio) {
        if ratios.len() < MAX_RATIOS && !ratios.contains(&ratio) {
            ratios.push(ratio);
        }
    }
}

/// The path with `.` and `..` resolved lexically, without looking at the file system.
fn lexically_normalised(path: &Path) -> PathBuf {
    let mut direct = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if direct.file_name().is_some() => _ = direct.pop(),
            part => direct.push(part),
        }
    }
    direct
}
