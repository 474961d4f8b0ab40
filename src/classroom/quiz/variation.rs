//! Another problem of the same kind, with numbers that come out neatly.

use rand::RngExt;
use rand::rngs::StdRng;

use crate::classroom::model::editor::Editor;
use crate::classroom::model::figure::Figure;
use crate::classroom::model::problem::{Quantity, Task};
use crate::curve::{Bezier, Point, Weighted};
use crate::geometry::Knots;
use crate::show::{NdCurve, seeded_rng};
use crate::support::typed_number::{Ratio, TypedNumber};

/// A half is not among them, since there t and 1 − t cannot be told apart.
const FRACTIONS: [[i64; 2]; 6] = [[1, 3], [2, 3], [1, 4], [3, 4], [1, 5], [2, 5]];
const MAX_COORDINATE: i32 = 24;
/// How many sets of coordinates are tried for each axis.
const TRIES: usize = 1500;

/// Gives the step's problem new numbers. Returns false if the problem is not one of numbers.
pub fn vary(editor: &mut Editor, seed: u64) -> bool {
    let Some(&Task::Find(quantity)) = editor.view_state.task() else { return false };
    let mut rng = seeded_rng(seed, b"problem ", 0);
    let old = editor.nd_curve();
    let mut weights = Vec::from_iter(old.curve.weights());
    if quantity == Quantity::Lerps && !editor.is_spline() {
        let counts = Vec::from_iter((4..=11).filter(|&count| count != weights.len()));
        weights = vec![1.0; counts[rng.random_range(0..counts.len())]];
    } else if !editor.is_spline() && editor.view_state.t != 0.0 && editor.view_state.t != 1.0 {
        // Quarters and fifths of a cubic are seldom whole.
        let choices = if weights.len() > 3 && !matches!(quantity, Quantity::Share(_)) {
            2
        } else {
            FRACTIONS.len()
        };
        let mut ratios = Vec::from_iter(
            FRACTIONS[..choices]
                .iter()
                .map(|&[numerator, denominator]| Ratio { numerator, denominator }),
        );
        ratios.retain(|ratio| ratio.value() != editor.view_state.t);
        let ratio = ratios[rng.random_range(0..ratios.len())];
        editor.set_t(TypedNumber { value: ratio.value(), ratio: Some(ratio) });
    }
    let knots = if editor.is_spline() {
        editor.knots()
    } else {
        Knots::even(weights.len() - 1, weights.len(), [0.0, 1.0])
    };
    let mut axes: Vec<Vec<f64>> = Vec::new();
    for _ in 0..old.dimensions {
        axes.push(neat_coordinates(&weights, &knots, editor.view_state.t, &axes, &mut rng));
    }
    let control = |(index, &weight): (usize, &f64)| {
        let point =
            Point(std::array::from_fn(|axis| axes.get(axis).map_or(0.0, |values| values[index])));
        Weighted { point, weight }
    };
    let curve = Bezier::from_points(weights.iter().enumerate().map(control));
    let Figure { knots, y_up, ratios, .. } = editor.figure().clone();
    editor.history_mut().commit();
    *editor.figure_mut() = Figure { knots, y_up, ratios, ..NdCurve { curve, ..old }.into() };
    // The numbers are the program's, so there is nothing of the user's to save.
    editor.history_mut().mark_saved();
    editor.view_state.selected_curve = 0;
    true
}

/// One coordinate for each point, such that the construction has as few fractions as can be found.
///
/// The `earlier` axes are needed so that the points do not fall in one line.
fn neat_coordinates(
    weights: &[f64],
    knots: &Knots,
    t: f64,
    earlier: &[Vec<f64>],
    rng: &mut StdRng,
) -> Vec<f64> {
    let step = Ratio::recognise(t).map_or(1, |ratio| ratio.denominator.clamp(1, 5) as i32);
    let mut best = (usize::MAX, Vec::new());
    for _ in 0..TRIES {
        let values = Vec::from_iter(
            weights.iter().map(|_| f64::from(step * rng.random_range(0..=MAX_COORDINATE / step))),
        );
        let controls = Vec::from_iter(
            values
                .iter()
                .zip(weights)
                .map(|(&value, &weight)| Weighted { point: Point([value]), weight }),
        );
        let layers = knots.layers(&controls, t);
        let is_whole =
            |control: &&Weighted<1>| (control.point.0[0] - control.point.0[0].round()).abs() < 1e-9;
        let fractions = layers.iter().flatten().filter(|control| !is_whole(control)).count();
        let faults = fractions + 100 * dullness(&values, earlier.last());
        if faults < best.0 {
            best = (faults, values);
        }
        if best.0 == 0 {
            break;
        }
    }
    best.1
}

/// How many ways these coordinates would make a poor picture: too close together, or in line.
fn dullness(values: &[f64], other_axis: Option<&Vec<f64>>) -> usize {
    let spread = values.iter().copied().fold(0.0, f64::max)
        - values.iter().copied().fold(f64::MAX, f64::min);
    let Some(others) = other_axis else { return usize::from(spread < 9.0) };
    let points = Vec::from_iter(others.iter().zip(values).map(|(&x, &y)| Point([x, y])));
    // Two points in one place are in line with any third.
    let mut in_line = 0;
    for (index, &first) in points.iter().enumerate() {
        for pair in points[index + 1..].windows(2) {
            in_line += usize::from((pair[0] - first).cross(pair[1] - first) == 0.0);
        }
    }
    usize::from(spread < 9.0 || values == others) + in_line
}
