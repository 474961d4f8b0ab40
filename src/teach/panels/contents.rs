//! What each panel holds.

use super::{Row, easing, plots};
use crate::teach::board::View;
use crate::teach::command::Command;
use crate::teach::stage::{Comparison, subdivision};
use crate::teach::ui::{Slider, Ui};
use crate::teach::{Classroom, notation};

/// The rows of each panel that is on.
pub fn panels(room: &Classroom, ui: &Ui) -> Vec<Vec<Row>> {
    let panel = |view: &View| match view {
        View::Pyramid => Some(vec![
            Row::Title("Who comes from whom"),
            Row::Plot(plots::pyramid, 6.0),
            Row::Text(parentage(room), 1),
        ]),
        View::Bernstein => {
            Some(vec![Row::Title("Pull of each point"), Row::Plot(plots::basis, 4.6)])
        }
        View::Elevation => Some(vec![
            Row::Title("One point more"),
            Row::Buttons(vec![("Raise the degree", Command::Elevate)]),
        ]),
        View::Subdivision => Some(subdivision(room, ui)),
        View::Weights => Some(weights(room)),
        View::Circle => Some(circle(room, ui)),
        View::Spline => Some(splines(room, ui)),
        View::BSpline if !room.board.shows(View::Spline) => Some(splines(room, ui)),
        View::Easing => Some(easing::panel(room)),
        _ => None,
    };
    let mut panels: Vec<Vec<Row>> = room.board.views.iter().filter_map(panel).collect();
    if !room.has_controls {
        for rows in &mut panels {
            rows.retain(|row| !matches!(row, Row::Buttons(_)));
        }
        panels.retain(|rows| rows.len() > 1);
    }
    panels
}

/// The lerp that makes the node pointed at.
fn parentage(room: &Classroom) -> String {
    let Some(parents) = room.node.and_then(|node| node.parents()) else { return String::new() };
    let layers = room.curve().layers(room.board.t);
    let pair = crate::curve::Bezier::from_points(
        parents.map(|parent| layers.layer(parent.depth)[parent.index]),
    );
    let terms = pair
        .basis(room.board.t)
        .into_iter()
        .zip(parents)
        .map(|(pull, parent)| format!("{pull:.2} {}", notation::node(parent)));
    format!("= {}", terms.collect::<Vec<_>>().join(" + "))
}

fn subdivision(room: &Classroom, ui: &Ui) -> Vec<Row> {
    let curve = room.curve();
    let tolerance = room.tolerance();
    let pieces = subdivision::pieces(curve, tolerance, room.board.level);
    let flat = pieces.iter().filter(|piece| piece.is_flat).count();
    let depth = subdivision::depth(curve, tolerance);
    // The formula holds only for polynomial curves.
    let wang = (!curve.is_rational()).then(|| curve.unweighted().wang_segments(tolerance));
    let count = |count: Option<u64>| count.map_or("–".to_owned(), |count| count.to_string());
    vec![
        Row::Title("Halve until flat"),
        Row::Text(
            format!(
                "Tolerance {}, level {} of {depth}",
                notation::brief(tolerance),
                room.board.level.map_or(depth, |level| level.min(depth))
            ),
            1,
        ),
        Row::Slider(Slider::Tolerance),
        Row::Buttons(vec![("− Level", Command::Halve(-1)), ("+ Level", Command::Halve(1))]),
        Row::Key(ui.pair()[0], "Flat segments", flat.to_string()),
        Row::Key(ui.palette.trail, "Not yet flat", (pieces.len() - flat).to_string()),
        Row::Key(ui.grey(0.4), "Wang, even steps", count(wang)),
        Row::Key(ui.grey(0.4), "Wang, by halving", count(wang.map(u64::next_power_of_two))),
    ]
}

fn weights(room: &Classroom) -> Vec<Row> {
    let handle = room.weighed();
    let weight = notation::brief(room.figure().control(handle).weight);
    vec![
        Row::Title("Weight"),
        Row::Text(format!("{} pulls ×{weight}", notation::control(handle.index)), 1),
        Row::Slider(Slider::Weight),
    ]
}

fn circle(room: &Classroom, ui: &Ui) -> Vec<Row> {
    let comparison = Comparison::of(room.curve());
    let percent = |error: f64| {
        if error < 5e-12 {
            "exact".to_owned()
        } else {
            format!("{}%", notation::brief(100.0 * error))
        }
    };
    let errors = comparison.map(|Comparison { arc, cubic }| {
        [
            arc.worst_error(|t| room.curve().point_at(t).point),
            arc.worst_error(|t| cubic.point_at(t)),
        ]
    });
    let [own, cubic] =
        errors.map_or(["–".to_owned(), "–".to_owned()], |errors| errors.map(percent));
    vec![
        Row::Title("Error in the radius"),
        Row::Key(ui.grey(0.4), "True circle", String::new()),
        Row::Key(ui.palette.trail, "This curve", own),
        Row::Key(ui.pair()[0], "Best cubic", cubic),
        Row::Plot(plots::circle_errors, 3.0),
    ]
}

fn splines(room: &Classroom, ui: &Ui) -> Vec<Row> {
    let pieces = room.curve().degree().to_string();
    let mut rows = vec![
        Row::Title("Pieces in each curve"),
        Row::Key(ui.palette.trail, "Bézier", "1".to_owned()),
    ];
    for ((view, name), colour) in
        [(View::Spline, "Natural spline"), (View::BSpline, "B-spline")].into_iter().zip(ui.pair())
    {
        rows.extend(room.board.shows(view).then(|| Row::Key(colour, name, pieces.clone())));
    }
    rows
}
