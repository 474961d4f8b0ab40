//! The `graphs`, `polynomial` and `matrix` views: each coordinate as a polynomial in t.

use crate::classroom::view::{
    Editor, FooterSize, Graph, PanelRow, Part, Ui, View, ViewName, Viewport, notation,
};
use crate::curve::{binomials, xy};
use crate::geometry::Rect;
use crate::picture::{Align, font};

pub const GRAPHS_VIEW: View =
    View::new(ViewName("graphs"), "Graphs of x(t) and y(t)").parts(&[Part::Panel(graphs)]);

pub const VIEW: View = View::new(ViewName("polynomial"), "In powers of t").parts(&[Part::Footer {
    measure: |_, _| FooterSize { font_size: 1.25, lines: 2 },
    lines: powers,
}]);

pub const MATRIX_VIEW: View =
    View::new(ViewName("matrix"), "Matrix form").also_in_space().parts(&[Part::Panel(matrix)]);

/// The highest degree whose matrix fits in a panel.
const MAX_MATRIX_DEGREE: usize = 5;
/// The height of a row of the matrix, in ems.
const MATRIX_ROW_HEIGHT: f64 = 1.7;

/// The basis matrix: row k has each control point's factor in the coefficient of t to the power k.
fn basis_matrix(degree: usize) -> Vec<Vec<f64>> {
    let mut rows = Vec::new();
    for (power, factor) in binomials(degree).into_iter().enumerate() {
        let mut row = vec![0.0; degree + 1];
        for (index, binomial) in binomials(power).into_iter().enumerate() {
            row[index] = factor * binomial * if (power - index) % 2 == 0 { 1.0 } else { -1.0 };
        }
        rows.push(row);
    }
    rows
}

fn power_of_t(power: usize) -> String {
    match power {
        0 => String::new(),
        1 => "t".to_owned(),
        _ => format!("t{}", notation::superscript(power)),
    }
}

fn powers(viewport: &Viewport, width: f64) -> Vec<String> {
    let curve = viewport.editor.curve();
    if curve.is_rational() {
        return vec!["With weights, each coordinate is one polynomial over another".to_owned()];
    }
    let numbers = viewport.editor.notation();
    let line = |(axis, name): (usize, &str)| {
        let mut terms = Vec::new();
        for (power, row) in basis_matrix(curve.degree()).iter().enumerate() {
            let coefficient: f64 = row
                .iter()
                .zip(curve.points())
                .map(|(factor, control)| factor * control.point.0[axis])
                .sum();
            let t_power = power_of_t(power);
            match numbers.computed(coefficient).as_str() {
                "0" => {}
                unit @ ("1" | "−1") if power > 0 => terms.push(unit.replace('1', &t_power)),
                fraction if fraction.contains('/') => terms.push(format!("{fraction} {t_power}")),
                number => terms.push(format!("{number}{t_power}")),
            }
        }
        let sum = if terms.is_empty() {
            "0".to_owned()
        } else {
            terms.join(" + ").replace("+ −", "− ")
        };
        font::shortened(&format!("{name}(t) = {sum}"), 1.0, width)
    };
    ["x", "y"].into_iter().enumerate().map(line).collect()
}

fn graphs(_: &Editor, _: &Ui) -> Vec<PanelRow> {
    vec![
        PanelRow::Title("x(t)"),
        PanelRow::Plot(|editor, ui, bounds| plot_coordinate(0, editor, ui, bounds), 6.0),
        PanelRow::Title("y(t)"),
        PanelRow::Plot(|editor, ui, bounds| plot_coordinate(1, editor, ui, bounds), 6.0),
    ]
}

/// Plots one coordinate against t: a Bézier curve whose control points are evenly spaced in t.
fn plot_coordinate(axis: usize, editor: &Editor, ui: &mut Ui, bounds: Rect) {
    let curve = editor.curve();
    let value = |t: f64| curve.point_at(t).point.0[axis];
    let controls: Vec<f64> = curve.points().iter().map(|control| control.point.0[axis]).collect();
    let graph = Graph::against_t(ui, bounds, editor.t_range(), value, &controls);
    if !curve.is_rational() {
        let step = 1.0 / curve.degree().max(1) as f64;
        let polygon = controls
            .iter()
            .enumerate()
            .map(|(index, &value)| graph.position(xy(index as f64 * step, value)));
        ui.dashed_polygon(&Vec::from_iter(polygon), ui.grey(0.55));
    }
    graph.plot(ui, value, 0.18, ui.accents()[axis]);
    let t = editor.view_state.t;
    graph.cursor(ui, t);
    if editor.is_complete() {
        ui.dot(graph.position(xy(t, value(t))), 0.7, ui.palette.trail);
    }
}

fn matrix(editor: &Editor, _: &Ui) -> Vec<PanelRow> {
    let degree = editor.curve().degree();
    let title = PanelRow::Title("B(t) = T M P");
    if degree > MAX_MATRIX_DEGREE || editor.curve().is_rational() {
        let text = format!("M is shown up to degree {MAX_MATRIX_DEGREE}, with no weights.");
        return vec![title, PanelRow::Text(text, 2)];
    }
    let text = "T is the row of powers, and P the column of points. This is M:";
    let height = (degree + 2) as f64 * MATRIX_ROW_HEIGHT + 0.4;
    vec![title, PanelRow::Text(text.to_owned(), 3), PanelRow::Plot(plot_matrix, height)]
}

fn plot_matrix(editor: &Editor, ui: &mut Ui, bounds: Rect) {
    let degree = editor.curve().degree();
    let count = (degree + 2) as f64;
    let cell = xy(
        ((bounds.width() - 0.4 * ui.em) / count).min(4.0 * ui.em),
        (bounds.height() / count).min(2.6 * ui.em),
    );
    let at = |column: f64, row: f64| bounds.min + xy(column * cell.x(), row * cell.y());
    let grey = ui.grey(0.65);
    let ink = ui.palette.ink;
    for (power, row) in basis_matrix(degree).into_iter().enumerate() {
        let place = power as f64 + 1.5;
        ui.picture.text(notation::control(power), at(place, 0.5), Align::Centre, ui.em, grey);
        let name = if power == 0 { "1".to_owned() } else { power_of_t(power) };
        ui.picture.text(name, at(0.4, place), Align::Centre, ui.em, grey);
        for (index, factor) in row.into_iter().enumerate() {
            let centre = at(index as f64 + 1.5, place);
            ui.picture.text(notation::number(factor, 0), centre, Align::Centre, ui.em, ink);
        }
    }
    for (column, serif) in [(0.95, 0.3), (count + 0.05, -0.3)] {
        let [top, bottom] = [1.05, count].map(|row| at(column, row));
        let serif = xy(serif * ui.em, 0.0);
        ui.picture.polyline(&[top + serif, top, bottom, bottom + serif], ui.pen(0.09, ink));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cubic_has_the_textbook_matrix() {
        let expected = [[1, 0, 0, 0], [-3, 3, 0, 0], [3, -6, 3, 0], [-1, 3, -3, 1]];
        assert_eq!(basis_matrix(3), expected.map(|row| row.map(f64::from)));
    }
}
