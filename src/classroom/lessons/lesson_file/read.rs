//! Reading a lesson.

use std::path::Path;
use std::sync::Arc;

use anyhow::Result;
use toml::Spanned;

use super::entries::{LessonEntry, StepEntry};
use super::figures::FigureReader;
use super::values::ValueReader;
use super::{FORMAT, MAX_CURVES, MAX_STEPS, problems};
use crate::classroom::model::editor::{Editor, MAX_T_MARGIN};
use crate::classroom::model::figure::Figure;
use crate::classroom::model::lesson::{Lesson, Step};
use crate::classroom::model::problem::MAX_ANSWERS;
use crate::classroom::model::view_state::{ViewName, ViewState};
use crate::classroom::views;
use crate::platform::Platform;
use crate::support::files::{Rows, TomlFile};

/// Reads a lesson. The paths of its drawings are relative to `folder`.
pub fn read(file: &TomlFile, folder: &Path, platform: &dyn Platform) -> Result<Lesson> {
    let rows = Rows::take(file, "curves", MAX_CURVES)?;
    let file = &rows.rest;
    let table = file.table()?;
    // Check the format first, since a later format may have keys that this version rejects.
    let Some(format) = table.get_ref().get("format") else {
        return Err(file.error_at(0, format!("a lesson starts with the line: format = {FORMAT}")));
    };
    if let Some(number) = format.get_ref().as_integer()
        && i64::from_str_radix(number.as_str(), number.radix()) != Ok(FORMAT)
    {
        let cause = format!("this casteljau reads format {FORMAT}, not {number}. A later one may");
        return Err(file.error_at(format.span().start, cause));
    }
    let LessonEntry { title, step: entries, mut y_up, .. } = file.read_as(table.into())?;
    if !(1..=MAX_STEPS).contains(&entries.len()) {
        let cause =
            format!("a lesson needs from 1 to {MAX_STEPS} steps, each under a line [[step]]");
        return Err(file.error_at(0, cause));
    }
    let reader = ValueReader { file };
    let mut figures = FigureReader::new(&rows, folder, platform);
    let mut lesson = Lesson::new(one_line(&title), Vec::new(), Vec::new());
    let mut view_state = ViewState::new(views::defaults());
    for entry in entries {
        let start = entry.span().start;
        let entry = entry.into_inner();
        y_up = entry.y_up.unwrap_or(y_up);
        let own = figures.figure(&entry, start, lesson.figures.last())?;
        if own.is_some() {
            view_state.selected_curve = 0;
        }
        let follows_fixed = view_state.is_fixed;
        view_state.is_fixed = entry.fixed.unwrap_or(entry.ask.is_some());
        let is_own = own.is_some() || view_state.is_fixed || follows_fixed;
        let mut figure =
            own.or_else(|| lesson.figures.last().cloned()).expect("a first step has its own");
        figure.y_up = y_up;
        if let Some(name) = &entry.drawing {
            lesson.sources.push(folder.join(name.get_ref()));
        }
        if let Some(names) = &entry.views {
            view_state.views = reader.views(names)?;
        }
        if let Some(curve) = &entry.curve {
            let count = figure.curves.len() as f64;
            reader.in_range("curve", curve, *curve.get_ref() as f64, [1.0, count])?;
            view_state.selected_curve = curve.get_ref() - 1;
        }
        read_knots(&entry, reader, &mut figure, &mut view_state)?;
        let margin = if view_state.views.contains(&ViewName::BEYOND) { MAX_T_MARGIN } else { 0.0 };
        let range = match &figure.knots {
            Some(knots) if view_state.shows(ViewName::KNOTS) => knots.domain(),
            _ => [0.0 - margin, 1.0 + margin],
        };
        if let Some(t) = &entry.t {
            reader.in_range("t", t, t.get_ref().value, range)?;
            view_state.set_t(*t.get_ref());
        }
        if is_own || lesson.figures.last() != Some(&figure) {
            lesson.figures.push(figure);
        }
        if let Some(u) = &entry.u {
            view_state.u = reader.in_range("u", u, u.get_ref().value, [0.0, 1.0])?;
        }
        if let Some(probe) = &entry.probe {
            view_state.probe = Some(reader.plane_point(probe)?);
        }
        view_state.ghost = entry.ghost.map(|ghost| reader.plane_points(&ghost)).transpose()?;
        if let Some(tolerance) = &entry.tolerance {
            let range = [f64::MIN_POSITIVE, f64::MAX];
            view_state.tolerance =
                Some(reader.in_range("tolerance", tolerance, *tolerance.get_ref(), range)?);
        }
        view_state.caption = one_line(&entry.caption);
        view_state.playing = entry.play;
        view_state.layers = entry.layers;
        view_state.level = entry.level;
        let text = entry.text.as_ref().map(|text| reader.prose(text)).transpose()?;
        view_state.text = text.filter(|text| !text.source().is_empty()).map(Arc::new);
        view_state.problem =
            entry.ask.as_ref().map(|ask| reader.problem(ask).map(Arc::new)).transpose()?;
        let answers = entry.answers.as_deref().unwrap_or_default();
        view_state.answers = answers[answers.len().saturating_sub(MAX_ANSWERS)..].to_vec();
        let figure = lesson.figures.len() - 1;
        // A saved step always has `answers`. Its figure may have been edited in any way, and must still open.
        if let Some(ask) = entry.ask
            && entry.answers.is_none()
        {
            let alone = Step { figure: 0, view_state: view_state.clone() };
            problems::check(&Editor::new(vec![lesson.figures[figure].clone()], &alone))
                .map_err(|cause| reader.error(&ask, cause))?;
        }
        lesson.steps.push(Step { figure, view_state: view_state.clone() });
    }
    Ok(Lesson { remarks: [file.warnings(), figures.remarks].concat(), ..lesson })
}

/// Gives the figure the step's knots, if the step has any. A degree or a whole vector is also shown.
fn read_knots(
    entry: &StepEntry,
    reader: ValueReader,
    figure: &mut Figure,
    view_state: &mut ViewState,
) -> Result<()> {
    let counts = figure.curves.iter().map(|curve| curve.shape.points().len());
    let selected = figure.shape(view_state.selected_curve).points().len();
    // Inner knots may be for the longest curve, whichever is selected.
    let fits_selected =
        entry.knots.as_ref().is_none_or(|inner| inner.get_ref().len() + 2 <= selected);
    let count = if fits_selected { selected } else { counts.max().unwrap_or(selected) };
    if let Some(knots) = reader.knots(entry, count, figure.knots.as_ref())? {
        figure.knots = Some(knots);
        for knot in entry.knot_vector.iter().flat_map(Spanned::get_ref) {
            figure.ratios.extend(knot.ratio.filter(|ratio| !figure.ratios.contains(ratio)));
        }
    }
    if entry.degree.is_some() || entry.knot_vector.is_some() {
        view_state.views.insert(ViewName::KNOTS);
    }
    Ok(())
}

/// A lesson's title, if it has one. The steps, which may be large, are not parsed.
pub fn title(file: &TomlFile) -> Option<String> {
    let head = file.text().split("\n[[step]]").next()?;
    let table: toml::Table = TomlFile::new(String::new(), head.to_owned()).parse().ok()?;
    Some(one_line(table.get("title")?.as_str()?)).filter(|title| !title.is_empty())
}

fn one_line(text: &str) -> String {
    let parts = text.split(char::is_control).map(str::trim).filter(|part| !part.is_empty());
    parts.collect::<Vec<_>>().join(" ")
}
