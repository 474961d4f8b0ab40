//! Reading a lesson.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;
use serde::Deserialize;
use toml::Spanned;

use super::{FORMAT, MAX_STEPS};
use crate::classroom::figure::{Figure, FigureCurve};
use crate::classroom::lesson::{Lesson, Step};
use crate::classroom::view_state::{ViewName, ViewState};
use crate::classroom::views;
use crate::curve::{Bezier, Point, Weighted};
use crate::drawing::{MAX_COORDINATE, MAX_STROKES, Stroke, gallery};
use crate::files::{self, TomlFile};
use crate::platform::Platform;
use crate::show::NdCurve;
use crate::typed_number::TypedNumber;

/// A figure keeps this many different fractions as they were given. Any more are shown as decimals.
const MAX_RATIOS: usize = 1024;

/// Read by itself first, since a later format may have keys that this one does not know.
#[derive(Deserialize)]
struct Version {
    format: Option<Spanned<i64>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LessonEntry {
    #[serde(rename = "format")]
    _format: i64,
    #[serde(default)]
    title: String,
    #[serde(default, rename = "y-up", alias = "y_up")]
    y_up: bool,
    #[serde(default)]
    step: Vec<Spanned<StepEntry>>,
}

type PointsEntry = Spanned<Vec<Vec<TypedNumber>>>;
type NumbersEntry = Spanned<Vec<TypedNumber>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StepEntry {
    #[serde(default)]
    caption: String,
    points: Option<PointsEntry>,
    weights: Option<NumbersEntry>,
    drawing: Option<Spanned<String>>,
    curves: Option<Spanned<Vec<CurveEntry>>>,
    canvas: Option<Spanned<[f64; 2]>>,
    curve: Option<Spanned<usize>>,
    views: Option<Vec<Spanned<String>>>,
    t: Option<Spanned<TypedNumber>>,
    #[serde(rename = "y-up", alias = "y_up")]
    y_up: Option<bool>,
    knots: Option<NumbersEntry>,
    u: Option<Spanned<TypedNumber>>,
    probe: Option<NumbersEntry>,
    ghost: Option<PointsEntry>,
    tolerance: Option<Spanned<f64>>,
    layers: Option<usize>,
    level: Option<usize>,
    #[serde(default)]
    play: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct CurveEntry {
    points: PointsEntry,
    weights: Option<NumbersEntry>,
    width: Option<Spanned<f64>>,
}

/// Reads a lesson. The drawings that it names are looked for in `folder`.
pub fn read(file: &TomlFile, folder: &Path, platform: &dyn Platform) -> Result<Lesson> {
    match file.parse::<Version>()?.format {
        None => {
            return Err(
                file.error_at(0, format!("a lesson starts with the line: format = {FORMAT}"))
            );
        }
        Some(format) if *format.get_ref() != FORMAT => {
            return Err(file.error_at(
                format.span().start,
                format!("this casteljau reads format {FORMAT}, not {format}. A later one may"),
            ));
        }
        Some(_) => {}
    }
    let LessonEntry { title, step: entries, mut y_up, .. } = file.parse()?;
    if !(1..=MAX_STEPS).contains(&entries.len()) {
        return Err(file.error_at(
            0,
            format!("a lesson needs from 1 to {MAX_STEPS} steps, each under a line [[step]]"),
        ));
    }
    let reader = StepReader { file, folder, platform };
    let mut lesson = Lesson::new(one_line(&title), Vec::new(), Vec::new());
    let mut view_state = ViewState::new(views::defaults());
    for entry in entries {
        let start = entry.span().start;
        let entry = entry.into_inner();
        y_up = entry.y_up.unwrap_or(y_up);
        if let Some(figure) = reader.figure(&entry, start, lesson.figures.last())? {
            lesson.figures.push(Figure { y_up, ..figure });
            view_state = ViewState { selected_curve: 0, knots: None, ..view_state };
        } else if let Some(last) = lesson.figures.last().filter(|last| last.y_up != y_up) {
            lesson.figures.push(Figure { y_up, ..last.clone() });
        }
        if let Some(name) = &entry.drawing {
            lesson.sources.push(folder.join(name.get_ref()));
        }
        let figure = lesson.figures.len() - 1;
        let count = lesson.figures[figure].curves.len() as f64;
        let curve = entry.curve.map(|number| Spanned::new(number.span(), *number.get_ref() as f64));
        let views = match &entry.views {
            Some(names) => reader.views(names)?,
            None => view_state.views.clone(),
        };
        let margin =
            if views.contains(&views::beyond::VIEW.name) { views::beyond::MAX_MARGIN } else { 0.0 };
        if let Some(t) = &entry.t {
            view_state.set_t(reader.typed("t", t, 0.0 - margin, 1.0 + margin)?);
        }
        if let Some(u) = &entry.u {
            view_state.u = reader.typed("u", u, 0.0, 1.0)?.value;
        }
        if let Some(knots) = &entry.knots {
            view_state.knots = Some(reader.knots(knots, &lesson.figures[figure])?);
        }
        if let Some(probe) = &entry.probe {
            let alone = Spanned::new(probe.span(), vec![probe.get_ref().clone()]);
            view_state.probe = reader.plane_points(&alone)?.pop();
        }
        view_state = ViewState {
            caption: one_line(&entry.caption),
            playing: entry.play,
            views,
            ghost: entry.ghost.as_ref().map(|ghost| reader.plane_points(ghost)).transpose()?,
            layers: entry.layers,
            tolerance: reader
                .number("tolerance", entry.tolerance.as_ref(), f64::MIN_POSITIVE, f64::MAX)?
                .or(view_state.tolerance),
            level: entry.level,
            selected_curve: reader
                .number("curve", curve.as_ref(), 1.0, count)?
                .map_or(view_state.selected_curve, |number| number as usize - 1),
            ..view_state
        };
        lesson.steps.push(Step { figure, view_state: view_state.clone() });
    }
    Ok(lesson)
}

/// A lesson's title, if it has one. The steps, which may be large, are not parsed.
pub fn title(file: &TomlFile) -> Option<String> {
    let head = file.text().split("\n[[step]]").next()?;
    let table: toml::Table = head.parse().ok()?;
    Some(one_line(table.get("title")?.as_str()?)).filter(|title| !title.is_empty())
}

fn one_line(text: &str) -> String {
    text.split(|c: char| c.is_control())
        .map(str::trim)
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

struct StepReader<'a> {
    file: &'a TomlFile,
    folder: &'a Path,
    platform: &'a dyn Platform,
}

impl StepReader<'_> {
    fn number(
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

    fn typed(
        &self,
        name: &str,
        number: &Spanned<TypedNumber>,
        min: f64,
        max: f64,
    ) -> Result<TypedNumber> {
        self.number(name, Some(&Spanned::new(number.span(), number.get_ref().value)), min, max)?;
        Ok(*number.get_ref())
    }

    fn knots(&self, entry: &NumbersEntry, figure: &Figure) -> Result<Vec<f64>> {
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

    fn plane_points(&self, points: &PointsEntry) -> Result<Vec<Point>> {
        let curve = self.plane_curve(points, None)?;
        Ok(curve.unweighted().points().to_vec())
    }

    fn plane_curve(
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

    fn views(&self, names: &[Spanned<String>]) -> Result<BTreeSet<ViewName>> {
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

    /// The step's own figure, unless it carries on with the `last`.
    fn figure(
        &self,
        entry: &StepEntry,
        start: usize,
        last: Option<&Figure>,
    ) -> Result<Option<Figure>> {
        let mut figure = match (&entry.points, &entry.drawing, &entry.curves, last) {
            (Some(points), None, None, _) => self.shape(points, entry.weights.as_ref())?.into(),
            (None, Some(name), None, _) if entry.weights.is_none() => self.drawing(name)?,
            (None, None, Some(curves), _) if entry.weights.is_none() => self.curves(curves)?,
            (None, None, None, Some(_)) if entry.weights.is_none() => return Ok(None),
            (None, None, None, Some(last)) if last.curves.len() == 1 => Figure {
                ratios: last.ratios.clone(),
                ..self.weighted(last.nd_curve(0), entry.weights.as_ref())?.into()
            },
            _ => return Err(self.file.error_at(
                start,
                "this step needs just one of points, drawing and curves; weights go with points",
            )),
        };
        if let Some(canvas) = &entry.canvas {
            for &side in canvas.get_ref() {
                self.number(
                    "canvas",
                    Some(&Spanned::new(canvas.span(), side)),
                    1e-6,
                    MAX_COORDINATE,
                )?;
            }
            figure.canvas = Some(Point(*canvas.get_ref()));
        }
        let curves = entry.curves.iter().flat_map(Spanned::get_ref);
        let points = entry.points.iter().chain(curves.clone().map(|curve| &curve.points));
        let weights = entry.weights.iter().chain(curves.filter_map(|curve| curve.weights.as_ref()));
        for numbers in points.flat_map(Spanned::get_ref).chain(weights.map(Spanned::get_ref)) {
            for ratio in numbers.iter().filter_map(|number| number.ratio) {
                if figure.ratios.len() < MAX_RATIOS && !figure.ratios.contains(&ratio) {
                    figure.ratios.push(ratio);
                }
            }
        }
        Ok(Some(figure))
    }

    fn drawing(&self, name: &Spanned<String>) -> Result<Figure> {
        let opened = match gallery::named(name.get_ref()) {
            Some(drawing) => Ok(drawing),
            None => self.platform.open_drawing(&self.folder.join(name.get_ref())),
        };
        opened
            .map(Figure::from)
            .map_err(|error| self.file.error_at(name.span().start, format!("{error:#}")))
    }

    fn curves(&self, entries: &Spanned<Vec<CurveEntry>>) -> Result<Figure> {
        if !(1..=MAX_STROKES).contains(&entries.get_ref().len()) {
            return Err(self
                .file
                .error_at(entries.span().start, format!("give from 1 to {MAX_STROKES} curves")));
        }
        let curve = |entry: &CurveEntry| {
            let width = self
                .number("width", entry.width.as_ref(), f64::MIN_POSITIVE, MAX_COORDINATE)?
                .unwrap_or(Stroke::DEFAULT_WIDTH);
            Ok(FigureCurve {
                width,
                shape: self.plane_curve(&entry.points, entry.weights.as_ref())?,
            }
            .into())
        };
        Ok(Figure::new(entries.get_ref().iter().map(curve).collect::<Result<_>>()?))
    }

    fn shape(&self, points: &PointsEntry, weights: Option<&NumbersEntry>) -> Result<NdCurve> {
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

    fn weighted(&self, curve: NdCurve, weights: Option<&NumbersEntry>) -> Result<NdCurve> {
        let Some(weights) = weights else { return Ok(curve) };
        curve
            .weighted(&values(weights.get_ref()))
            .map_err(|cause| self.file.error_at(weights.span().start, cause))
    }
}

fn values(numbers: &[TypedNumber]) -> Vec<f64> {
    numbers.iter().map(|number| number.value).collect()
}
