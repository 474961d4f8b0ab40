//! Moving a stroke from the skeleton's whole pixels to the true middle of its ink.

use super::Path;
use super::grid::{Grid, quantile};
use crate::curve::{Point, xy};
use crate::geometry::polyline_length;
use crate::slices::ArrayWindows;

/// The steps, in pixels, in which the ink is sounded.
const SOUNDING: f64 = 0.25;

/// Points about a pixel apart along a polyline, with both its ends.
pub fn evenly(points: &[Point]) -> Vec<Point> {
    let length = polyline_length(points);
    let step = length / length.round().max(1.0);
    let mut even = vec![points[0]];
    let mut owed = 0.0;
    for &[from, to] in points.windows_of() {
        owed += from.distance(to);
        while step > 0.0 && owed > step * (1.0 + 1e-6) {
            owed -= step;
            even.push(to.lerp(from, owed / from.distance(to).max(1e-9)));
        }
    }
    even.extend(points.last().filter(|_| length > 0.0));
    even
}

/// Centres the path, measures its width, and puts its free ends where the pen came down.
pub fn settle(path: &mut Path, strength: &Grid<f32>, depths: &Grid<f32>) {
    let depth =
        f64::from(quantile(path.points.iter().map(|&point| depths.under(point)).collect(), 0.5));
    // How far the ink goes from a point, if it ends within a stroke's breadth.
    let edge = |from: Point, way: Point, limit: f64| {
        let mut distances =
            (0..).map(|step| f64::from(step) * SOUNDING).take_while(|&distance| distance <= limit);
        let outside = distances
            .find(|&distance| strength.at(from + way * distance) < 0.5)
            .filter(|&distance| distance > 0.0)?;
        let [inner, outer] =
            [outside - SOUNDING, outside].map(|distance| strength.at(from + way * distance));
        Some(outside - SOUNDING * (0.5 - outer) / (inner - outer))
    };
    let across = |point: Point, way: Point| {
        let [left, right] =
            [edge(point, -way, 1.6 * depth + 1.5)?, edge(point, way, 1.6 * depth + 1.5)?];
        Some((way * ((right - left) / 2.0), left + right))
    };

    if path.length() < 0.8 * depth + 1.0 {
        let middle = path.points[path.points.len() / 2];
        let soundings = [xy(1.0, 0.0), xy(0.0, 1.0)]
            .map(|way| across(middle, way).unwrap_or((Point::ZERO, 2.0 * depth)));
        path.points = vec![middle + soundings[0].0 + soundings[1].0];
        path.width = (soundings[0].1 + soundings[1].1) / 2.0;
        return;
    }

    let reach = (depth as isize).max(3);
    let way = |path: &Path, index: isize| {
        (path.at(index + reach) - path.at(index - reach)).normalised().unwrap_or(xy(1.0, 0.0))
    };
    let indices = 0..path.points.len() as isize;
    let is_closed = path.is_closed();
    let soundings: Vec<_> = indices
        .clone()
        .map(|index| across(path.at(index), way(path, index).perpendicular()))
        .collect();
    let widths: Vec<f32> = soundings.iter().flatten().map(|&(_, width)| width as f32).collect();
    path.width = if widths.is_empty() { 2.0 * depth } else { quantile(widths, 0.5).into() };
    // Where the ink is much wider, another line has a share in it, and the middle is not this one's.
    for (point, sounding) in path.points.iter_mut().zip(soundings) {
        *point = *point
            + sounding
                .filter(|&(_, width)| width < 1.3 * path.width + 0.5)
                .map_or(Point::ZERO, |(shift, _)| shift);
    }
    let is_end = |index: isize| !is_closed && (index == 0 || index + 1 == indices.end);
    let smooth = |index| {
        if is_end(index) {
            path.at(index)
        } else {
            (path.at(index - 1) + path.at(index) + path.at(index + 1)) / 3.0
        }
    };
    path.points = indices.clone().map(smooth).collect();

    for _ in 0..if is_closed { 0 } else { 2 } {
        // Thinning hooks the last bit of a line toward one side of its cap, so that is done afresh.
        let hook = (depth.round() as usize).min(path.points.len() / 4);
        let last = path.points.len() - 1 - hook;
        let outward = way(path, (path.points.len() - 1 - hook) as isize - reach);
        if let Some(ink_left) = edge(path.points[last], outward, hook as f64 + 3.0 * depth + 2.0) {
            path.points.truncate(last + 1);
            path.points.push(path.points[last] + outward * (ink_left - path.width / 2.0).max(0.1));
        }
        path.points.reverse();
    }
    path.points = evenly(&path.points);
}
