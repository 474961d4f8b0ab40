//! Lessons as TOML. docs/classroom.md describes the format.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;
use serde::Deserialize;
use toml::{Spanned, Value};

use super::figure::{Figure, FigureCurve};
use super::lesson::{Lesson, Step};
use super::view_state::{ViewName, ViewState};
use super::views;
use crate::curve::Point;
use crate::drawing::{MAX_COORDINATE, MAX_STROKES, Stroke, gallery};
use crate::files::{self, TomlFile};
use crate::platform::Platform;
use crate::show::NdCurve;

/// Goes up when a file written now would be misread by an earlier version.
const FORMAT: i64 = 1;
/// The most steps in one lesson.
pub const MAX_STEPS: usize = 1000;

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
    #[serde(default)]
    step: Vec<Spanned<StepEntry>>,
}

type PointsEntry = Spanned<Vec<Vec<f64>>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StepEntry {
    #[serde(default)]
    caption: String,
    points: Option<PointsEntry>,
    weights: Option<Spanned<Vec<f64>>>,
    drawing: Option<Spanned<String>>,
    curves: Option<Spanned<Vec<CurveEntry>>>,
    canvas: Option<Spanned<[f64; 2]>>,
    curve: Option<Spanned<usize>>,
    views: Option<Vec<Spanned<String>>>,
    t: Option<Spanned<f64>>,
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
    weights: Option<Spanned<Vec<f64>>>,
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
    let LessonEntry { title, step: entries, .. } = file.parse()?;
    if !(1..=MAX_STEPS).contains(&entries.len()) {
        return Err(file.error_at(
            0,
            format!("a lesson needs from 1 to {MAX_STEPS} steps, each under a line [[step]]"),
        ));
    }
    let reader = StepReader { file, folder, platform };
    let mut lesson = Lesson {
        sources: Vec::new(),
        title: one_line(&title),
        figures: Vec::new(),
        steps: Vec::new(),
    };
    let mut view_state = ViewState::new(views::defaults());
    for entry in entries {
        let start = entry.span().start;
        let entry = entry.into_inner();
        if let Some(figure) = reader.figure(&entry, start, lesson.figures.last())? {
            lesson.figures.push(figure);
            view_state.selected_curve = 0;
        }
        if let Some(name) = &entry.drawing {
            lesson.sources.push(folder.join(name.get_ref()));
        }
        let figure = lesson.figures.len() - 1;
        let count = lesson.figures[figure].curves.len() as f64;
        let curve = entry.curve.map(|number| Spanned::new(number.span(), *number.get_ref() as f64));
        view_state = ViewState {
            caption: one_line(&entry.caption),
            t: reader.number("t", entry.t.as_ref(), 0.0, 1.0)?.unwrap_or(view_state.t),
            playing: entry.play,
            views: match &entry.views {
                Some(names) => reader.views(names)?,
                None => view_state.views,
            },
            layers: entry.layers,
            tolerance: reader
                .number("tolerance", entry.tolerance.as_ref(), f64::MIN_POSITIVE, f64::MAX)?
                .or(view_state.tolerance),
            level: entry.level,
            selected_curve: reader
                .number("curve", curve.as_ref(), 1.0, count)?
                .map_or(view_state.selected_curve, |number| number as usize - 1),
        };
        lesson.steps.push(Step { figure, view_state: view_state.clone() });
    }
    Ok(lesson)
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

    fn views(&self, names: &[Spanned<String>]) -> Result<BTreeSet<ViewName>> {
        let mut views = BTreeSet::new();
        for name in names {
            let word = name.get_ref();
            let Some(view) = views::ALL.iter().find(|view| view.name.0 == word) else {
                let known = views::ALL.iter().map(|view| view.name.0);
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
            (None, None, None, Some(last)) if last.curves.len() == 1 => {
                self.weighted(last.nd_curve(0), entry.weights.as_ref())?.into()
            }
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
            let nd_curve = self.shape(&entry.points, entry.weights.as_ref())?;
            if nd_curve.dimensions > 2 {
                return Err(self.file.error_at(
                    entry.points.span().start,
                    "the points of curves are in the plane: write [x, y]",
                ));
            }
            Ok(FigureCurve { width, shape: nd_curve.curve.map_positions(Point::resized) }.into())
        };
        Ok(Figure {
            curves: entries.get_ref().iter().map(curve).collect::<Result<_>>()?,
            canvas: None,
            space: None,
        })
    }

    fn shape(&self, points: &PointsEntry, weights: Option<&Spanned<Vec<f64>>>) -> Result<NdCurve> {
        let error = |cause: String| self.file.error_at(points.span().start, cause);
        let is_point = |numbers: &&Vec<f64>| {
            numbers.len() >= 2 && numbers.iter().all(|number| number.abs() <= MAX_COORDINATE)
        };
        if let Some(bad) = points.get_ref().iter().find(|numbers| !is_point(numbers)) {
            return Err(error(format!(
                "{bad:?} is not a point: write [x, y], each within ±{MAX_COORDINATE}"
            )));
        }
        self.weighted(NdCurve::from_coordinates(points.get_ref()).map_err(error)?, weights)
    }

    fn weighted(&self, curve: NdCurve, weights: Option<&Spanned<Vec<f64>>>) -> Result<NdCurve> {
        let Some(weights) = weights else { return Ok(curve) };
        curve
            .weighted(weights.get_ref())
            .map_err(|cause| self.file.error_at(weights.span().start, cause))
    }
}

/// The lesson's text. It is laid out here, a curve to a line, for people to edit.
pub fn write(lesson: &Lesson) -> String {
    let mut lines = vec![
        format!("format = {FORMAT}"),
        format!("title = {}", Value::from(lesson.title.as_str())),
    ];
    for Step { figure, view_state } in &lesson.steps {
        let figure = &lesson.figures[*figure];
        lines.extend([
            "\n[[step]]".to_owned(),
            format!("caption = {}", Value::from(view_state.caption.as_str())),
        ]);
        match &figure.curves[..] {
            [curve] if curve.width == Stroke::DEFAULT_WIDTH => {
                lines.extend(curve_keys(&figure.nd_curve(0)));
            }
            curves => {
                let rows: String = (0..curves.len())
                    .map(|curve| {
                        format!("    {{ {} }},\n", curve_keys(&figure.nd_curve(curve)).join(", "))
                    })
                    .collect();
                lines.extend([
                    format!("curves = [\n{rows}]"),
                    format!("curve = {}", view_state.selected_curve + 1),
                ]);
            }
        }
        if let Some(canvas) = figure.canvas {
            lines.push(format!("canvas = {}", list(canvas.0)));
        }
        let views = views::shown(view_state).map(|view| Value::from(view.name.0));
        lines.push(format!("views = {}", list(views)));
        lines.push(format!("t = {}", view_state.t));
        if let Some(tolerance) = view_state.tolerance {
            lines.push(format!("tolerance = {tolerance}"));
        }
        if let Some(layers) = view_state.layers {
            lines.push(format!("layers = {layers}"));
        }
        if let Some(level) = view_state.level {
            lines.push(format!("level = {level}"));
        }
        if view_state.playing {
            lines.push("play = true".to_owned());
        }
    }
    lines.join("\n") + "\n"
}

fn curve_keys(NdCurve { width, curve, dimensions }: &NdCurve) -> Vec<String> {
    let mut keys = vec![format!(
        "points = {}",
        list(curve.points().iter().map(|control| list(&control.point.0[..*dimensions])))
    )];
    if curve.weights().any(|weight| weight != 1.0) {
        keys.push(format!("weights = {}", list(curve.weights())));
    }
    if *width != Stroke::DEFAULT_WIDTH {
        keys.push(format!("width = {width}"));
    }
    keys
}

fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}
