//! How far a traced drawing is from the lines that were found.

use super::Path;
use crate::curve::Point;
use crate::drawing::Drawing;
use crate::geometry::{Rect, polyline_length};
use crate::slices::ArrayWindows;

/// The distance, in pixels, from the lines in the picture to the drawing. Lines left out count too.
#[derive(Clone, Copy, Debug)]
pub struct Error {
    pub mean: f64,
    pub worst: f64,
}

pub fn error(paths: &[Path], drawing: &Drawing) -> Error {
    let polylines: Vec<Vec<Point>> = drawing
        .strokes
        .iter()
        .map(|stroke| stroke.curve.flatten(0.05).iter().map(|sample| sample.point).collect())
        .collect();
    let boxed: Vec<(Rect, &Vec<Point>)> = polylines
        .iter()
        .map(|polyline| (Rect::bounding(polyline.iter().copied()), polyline))
        .collect();
    let nearest = |point: Point, among: &[(Rect, &Vec<Point>)], limit: f64| {
        among.iter().fold(limit, |nearest, (bounds, polyline)| {
            let gaps = polyline.windows_of().map(|&[from, to]| point.distance_to_segment(from, to));
            if bounds.clamp(point).distance(point) < nearest {
                gaps.fold(nearest, f64::min)
            } else {
                nearest
            }
        })
    };
    // Points near one another have the same few curves to choose from.
    let gaps = paths.iter().flat_map(|path| path.points.chunks(32)).flat_map(|run| {
        let limit = nearest(run[0], &boxed, f64::MAX) + polyline_length(run) + 1.0;
        let near: Vec<_> = boxed
            .iter()
            .copied()
            .filter(|(bounds, _)| bounds.clamp(run[0]).distance(run[0]) <= 2.0 * limit)
            .collect();
        run.iter().map(move |&point| nearest(point, &near, limit))
    });
    let (count, sum, worst) = gaps
        .fold((0.0, 0.0, 0.0), |(count, sum, worst), gap| (count + 1.0, sum + gap, gap.max(worst)));
    Error { mean: sum / count, worst }
}
