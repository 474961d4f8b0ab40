//! Writing a lesson.

use super::{FORMAT, problems, quoted};
use crate::classroom::model::editor::Editor;
use crate::classroom::model::figure::Figure;
use crate::classroom::model::lesson::{Lesson, Step};
use crate::classroom::model::view_state::{DEFAULT_U, ViewName};
use crate::classroom::views;
use crate::drawing::Stroke;
use crate::geometry::Knots;
use crate::show::NdCurve;
use crate::support::typed_number::Ratio;

/// What a step takes over from the steps before it, unless it has those keys itself.
struct Inherited {
    y_up: bool,
    u: f64,
    has_probe: bool,
    has_tolerance: bool,
}

/// The lesson as TOML, formatted with one curve to a line so that people can edit it.
pub fn write(lesson: &Lesson) -> String {
    let title = quoted(&lesson.title);
    let nothing = Inherited { y_up: false, u: DEFAULT_U, has_probe: false, has_tolerance: false };
    format!("format = {FORMAT}\ntitle = {title}\n{}", write_steps(lesson, nothing))
}

/// The steps of `lesson` as TOML, to be added to the end of the file that holds `earlier`.
pub fn write_after(earlier: &Lesson, lesson: &Lesson) -> String {
    let Step { figure, view_state } = earlier.steps.last().expect("a lesson has a step");
    let inherited = Inherited {
        y_up: earlier.figures[*figure].y_up,
        u: view_state.u,
        has_probe: view_state.probe.is_some(),
        has_tolerance: view_state.tolerance.is_some(),
    };
    write_steps(lesson, inherited)
}

fn write_steps(lesson: &Lesson, inherited: Inherited) -> String {
    let Inherited { mut y_up, mut u, mut has_probe, mut has_tolerance } = inherited;
    let mut lines = Vec::new();
    let mut last_figure = None;
    for Step { figure, view_state } in &lesson.steps {
        let is_new = last_figure.replace(figure) != Some(figure);
        let figure = &lesson.figures[*figure];
        lines.push("\n[[step]]".to_owned());
        lines.push(format!("caption = {}", quoted(&view_state.caption)));
        lines.extend(
            view_state.text.as_ref().map(|text| format!("text = {}", quoted(text.source()))),
        );
        if view_state.is_fixed != view_state.problem.is_some() {
            lines.push(format!("fixed = {}", view_state.is_fixed));
        }
        if is_new {
            lines.extend(figure_keys(figure));
        }
        if figure.curves.len() > 1 {
            lines.push(format!("curve = {}", view_state.selected_curve + 1));
        }
        if std::mem::replace(&mut y_up, figure.y_up) != figure.y_up {
            lines.push(format!("y-up = {y_up}"));
        }
        let switched_on = views::all().filter(|view| view_state.views.contains(&view.name));
        let views = switched_on.map(|view| quoted(view.name.0));
        lines.push(format!("views = {}", list(views)));
        lines.push(format!("t = {}", number(view_state.t, view_state.t_ratio.as_slice())));
        if std::mem::replace(&mut u, view_state.u) != view_state.u
            || view_state.shows(views::surface::VIEW.name)
        {
            lines.push(format!("u = {u}"));
        }
        if is_new && let Some(knots) = &figure.knots {
            let count = figure.shape(view_state.selected_curve).points().len();
            lines.extend(knot_keys(
                &knots.fitted_to(count),
                figure,
                view_state.shows(ViewName::KNOTS),
            ));
        }
        // The format cannot unset an inherited key, so the step names the default that it shows.
        let alone = || {
            Editor::new(vec![figure.clone()], &Step { figure: 0, view_state: view_state.clone() })
        };
        has_probe |= view_state.probe.is_some();
        if has_probe {
            let probe = views::nearest::probe(&alone());
            lines.push(format!("probe = {}", list(probe.0)));
        }
        if let Some(ghost) = &view_state.ghost {
            lines.push(format!("ghost = {}", list(ghost.iter().map(|point| list(point.0)))));
        }
        has_tolerance |= view_state.tolerance.is_some();
        if has_tolerance {
            let tolerance =
                view_state.tolerance.unwrap_or_else(|| views::subdivision::tolerance(&alone()));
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
        if view_state.problem.is_some() || !view_state.answers.is_empty() {
            let answers = view_state.answers.iter();
            let answers = answers.map(|answer| {
                format!("{{ to = {}, given = {} }}", answer.to, quoted(&answer.given))
            });
            lines.push(format!("answers = {}", list(answers)));
        }
        lines.extend(view_state.problem.iter().flat_map(|problem| problems::write(problem)));
    }
    lines.join("\n") + "\n"
}

/// Writes a number, as a quoted fraction if it equals one of `ratios`.
fn number(value: f64, ratios: &[Ratio]) -> String {
    match ratios.iter().rfind(|ratio| ratio.value() == value) {
        Some(Ratio { numerator, denominator }) => format!("\"{numerator}/{denominator}\""),
        None => value.to_string(),
    }
}

fn knot_keys(knots: &Knots, figure: &Figure, is_shown: bool) -> Vec<String> {
    let vector = list(knots.vector().iter().map(|&knot| number(knot, &figure.ratios)));
    match knots.degree() {
        0 => Vec::new(),
        degree if is_shown => vec![format!("degree = {degree}"), format!("knot-vector = {vector}")],
        degree => vec![format!("hidden-knots = [{degree}, {vector}]")],
    }
}

fn figure_keys(figure: &Figure) -> Vec<String> {
    let mut keys = match &figure.curves[..] {
        [curve] if curve.width == Stroke::DEFAULT_WIDTH => curve_keys(figure, 0),
        curves => {
            let row = |curve| format!("    {{ {} }},\n", curve_keys(figure, curve).join(", "));
            vec![format!("curves = [\n{}]", String::from_iter((0..curves.len()).map(row)))]
        }
    };
    if let Some(canvas) = figure.canvas {
        keys.push(format!("canvas = {}", list(canvas.0)));
    }
    keys
}

fn curve_keys(figure: &Figure, index: usize) -> Vec<String> {
    let NdCurve { width, curve, dimensions } = &figure.nd_curve(index);
    let given = |value: f64| number(value, &figure.ratios);
    let points = curve.points().iter().map(|control| &control.point.0[..*dimensions]);
    let points = points.map(|point| list(point.iter().copied().map(given)));
    let mut keys = vec![format!("points = {}", list(points))];
    if curve.weights().any(|weight| weight != 1.0) {
        keys.push(format!("weights = {}", list(curve.weights().map(given))));
    }
    if *width != Stroke::DEFAULT_WIDTH {
        keys.push(format!("width = {width}"));
    }
    keys
}

fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}
