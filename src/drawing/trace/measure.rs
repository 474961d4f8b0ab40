//! How far a traced drawing is from the lines that were found.

use super::centreline::Centreline;
use crate::curve::Point;
use crate::drawing::{Drawing, Stroke};
use crate::geometry::{Rect, polyline_length};
use crate::support::slices::ArrayWindows;

/// The distance, in pixels, from the lines in the image to the drawing. Lines left out count too.
#[derive(Clone, Copy, Debug)]
pub struct Deviation {
    pub mean: f64,
    pub worst: f64,
}

/// Measures the drawing against the lines that it was fitted to.
pub fn deviation(lines: &[Centreline], drawing: &Drawing) -> Deviation {
    let polylines: Vec<BoundedPolyline> =
        drawing.strokes.iter().map(BoundedPolyline::new).collect();
    let mut count = 0.0;
    let mut sum = 0.0;
    let mut worst = 0.0_f64;
    // Points near one another have the same few curves to choose from.
    for run in lines.iter().flat_map(|line| line.points.chunks(32)) {
        let limit = distance(run[0], &polylines, f64::MAX) + polyline_length(run) + 1.0;
        let nearby: Vec<&BoundedPolyline> = polylines
            .iter()
            .filter(|polyline| polyline.distance_to_bounds(run[0]) <= 2.0 * limit)
            .collect();
        for &point in run {
            let distance = distance(point, nearby.iter().copied(), limit);
            count += 1.0;
            sum += distance;
            worst = worst.max(distance);
        }
    }
    Deviation { mean: sum / count, worst }
}

struct BoundedPolyline {
    points: Vec<Point>,
    bounds: Rect,
}

impl BoundedPolyline {
    fn new(stroke: &Stroke) -> Self {
        let points = stroke.curve.polyline(0.05);
        Self { bounds: Rect::bounding(points.iter().copied()), points }
    }

    fn distance_to_bounds(&self, point: Point) -> f64 {
        self.bounds.clamp(point).distance(point)
    }
}

/// The distance to the nearest of the polylines, but at most `limit`.
fn distance<'a>(
    point: Point,
    polylines: impl IntoIterator<Item = &'a BoundedPolyline>,
    limit: f64,
) -> f64 {
    let mut nearest = limit;
    for polyline in polylines {
        if polyline.distance_to_bounds(point) < nearest {
            for &[from, to] in polyline.points.windows_of() {
                nearest = nearest.min(point.distance_to_segment(from, to));
            }
        }
    }
    nearest
}
