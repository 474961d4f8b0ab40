//! How a drawing's time is shared among its strokes.
//!
//! With a few strokes, time follows length. With many, there is time to watch only some, so the
//! pen hurries over grids and small marks, and lingers where the construction is large.

use crate::curve::lerp;
use crate::drawing::Stroke;
use crate::geometry::{Rect, polyline_length};
use crate::picture::smoothstep;

/// The counts of strokes between which the pen goes from an even pace to a choosy one.
const FEW: f64 = 16.0;
const MANY: f64 = 48.0;
/// The time for a stroke with nothing to see, against one of the same length that is the subject.
const HURRIED: f64 = 0.03;
/// How many of the largest curves are lingered over, and the time for each against all the rest.
const FEATURED: usize = 24;
const FEATURE_TIME: f64 = 0.08;

/// The progress at which each stroke ends. `diagonal` is that of the whole drawing.
pub fn ends(strokes: &[Stroke], diagonal: f64) -> Vec<f64> {
    let count = strokes.len() as f64;
    let choosiness = smoothstep(count, FEW, MANY);
    let mut times = Vec::with_capacity(strokes.len());
    // Each stroke's index, and how large its construction is against the drawing.
    let mut sizes = Vec::with_capacity(strokes.len());
    for line in strokes.chunk_by(|a, b| a.curve.end() == b.curve.start()) {
        let points = line.iter().flat_map(|stroke| stroke.curve.points()).copied();
        let size = smoothstep(Rect::bounding(points).size().length(), 0.0, 0.1 * diagonal);
        for stroke in line {
            // A plotted curve is a chain of slanting lines, where a grid's are level or alone.
            let [across, down] = (stroke.curve.end() - stroke.curve.start()).0.map(f64::abs);
            let is_plotted = line.len() > 1 && across.min(down) > 1e-3 * across.max(down);
            let length = stroke.length();
            let bend = bend(stroke, length);
            let interest = size * if is_plotted { 1.0 } else { bend };
            let span = Rect::bounding(stroke.curve.points().iter().copied()).size().length();
            sizes.push((times.len(), bend * span / diagonal.max(1e-9)));
            times.push(length * lerp(1.0, interest.max(HURRIED), choosiness));
        }
    }
    let total = times.iter().sum::<f64>().max(1e-3);

    sizes.sort_by(|a, b| b.1.total_cmp(&a.1));
    for &(index, size) in sizes.iter().take(FEATURED) {
        times[index] += choosiness * FEATURE_TIME * total * smoothstep(size, 0.01, 0.1);
    }

    // The pause lets a dot show.
    let pause = lerp(0.2, 0.1, choosiness) * total / count;
    let mut ends = Vec::with_capacity(times.len());
    for time in times {
        ends.push(ends.last().unwrap_or(&0.0) + time + pause);
    }
    ends.iter().map(|end| end / ends[ends.len() - 1]).collect()
}

/// From 0 for a stroke whose control points are in line, to 1 where the construction opens out.
fn bend(stroke: &Stroke, length: f64) -> f64 {
    let (start, end) = (stroke.curve.start(), stroke.curve.end());
    let detour = polyline_length(stroke.curve.points()) - start.distance(end);
    smoothstep(detour / length.max(1e-9), 0.0, 0.04)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curve::{Bezier, Point, xy};

    fn stroke<const N: usize>(points: [Point; N]) -> Stroke {
        Stroke { width: 1.0, curve: Bezier::from_points(points) }
    }

    fn arch(corner: Point, size: f64) -> Stroke {
        stroke([corner, corner + xy(size / 2.0, size), corner + xy(size, 0.0)])
    }

    /// The share of the time that the subject takes when it is drawn after the rest.
    fn share(rest: impl Iterator<Item = Stroke>, subject: Vec<Stroke>) -> f64 {
        let mut strokes = Vec::from_iter(rest);
        let last = strokes.len() - 1;
        strokes.extend(subject);
        1.0 - ends(&strokes, 1400.0)[last]
    }

    #[test]
    fn a_plot_spends_its_time_on_the_graph_and_not_the_grid() {
        let grid = (0..40).map(|row| 25.0 * f64::from(row));
        let grid = grid.map(|y| stroke([xy(0.0, y), xy(1000.0, y)]));
        let at = |step: i32| xy(5.0 * f64::from(step), 300.0 * (f64::from(step) / 15.0).sin());
        let graph = (0..200).map(|step| stroke([at(step), at(step + 1)])).collect();
        assert!(share(grid, graph) > 0.65);
    }

    #[test]
    fn long_curves_among_thousands_of_marks_are_drawn_slowly() {
        let marks = (0..3000).map(|index| arch(xy(f64::from(index) / 3.0, 0.0), 8.0));
        let curves = (0..10).map(|index| arch(xy(0.0, f64::from(index)), 300.0)).collect();
        assert!(share(marks, curves) > 0.7);
    }

    #[test]
    fn a_few_strokes_keep_an_even_pace() {
        let line = stroke([xy(0.0, 0.0), xy(arch(Point::ZERO, 300.0).length(), 0.0)]);
        assert!((share([line].into_iter(), vec![arch(Point::ZERO, 300.0)]) - 0.5).abs() < 1e-9);
    }
}
