//! Finding a stroke's real corners, and sharpening what thinning rounded off.

use super::centreline::{Centreline, resampled};
use super::grid::Grid;
use crate::curve::Point;

/// The slightest turn that is a corner, in radians: on a clean image, and on a grainy one.
const MIN_TURN: [f64; 2] = [0.42, 0.75];
/// The least ratio of a corner's turn to its turn over twice the span. An arc's ratio is a half.
const SUDDENNESS: f64 = 0.7;
/// A turn of this many radians is a corner however gradual it looks.
const CERTAIN_TURN: f64 = 1.5;

/// Moves each corner to its true tip, and lists it in `line.corners`.
pub fn mark(line: &mut Centreline, distance_field: &Grid<f32>, is_grainy: bool) {
    // Turns are measured over more than the pen's width, and more than the grain.
    let span = (2.0 + line.width).max(if is_grainy { 8.0 } else { 5.0 }) as isize;
    let mut corners = find(line, span, MIN_TURN[usize::from(is_grainy)]);
    if let Some(&first) = corners.first().filter(|_| line.is_closed()) {
        // A closed line with corners starts at a corner.
        let count = line.points.len() as isize - 1;
        line.points = (first..=first + count).map(|index| line.at(index)).collect();
        corners = corners.iter().map(|corner| corner - first).chain([count]).collect();
    }
    let tips: Vec<Point> =
        corners.iter().map(|&corner| tip(line, corner, span, distance_field)).collect();

    let mut points = Vec::new();
    let mut marked = Vec::new();
    let mut from = 0;
    let mut run = Vec::new();
    for (&corner, &tip) in corners.iter().zip(&tips) {
        let skipped = if tip == line.at(corner) { 0 } else { span / 2 };
        run.extend((from..corner - skipped).map(|index| line.at(index)).chain([tip]));
        points.extend(resampled(&run));
        run = vec![tip];
        points.pop();
        marked.push(points.len());
        from = corner + skipped + 1;
    }
    run.extend((from..line.points.len() as isize).map(|index| line.at(index)));
    points.extend(resampled(&run));
    line.points = points;
    line.corners = marked;
}

/// The indices, in order, at which the line turns suddenly and more than anywhere near.
fn find(line: &Centreline, span: isize, min_turn: f64) -> Vec<isize> {
    let count = line.points.len() as isize;
    let angle = |index: isize, span: isize| {
        (line.at(index) - line.at(index - span))
            .angle_to(line.at(index + span) - line.at(index))
            .abs()
    };
    let candidates = if line.is_closed() { 0..count - 1 } else { span..count - span };
    let is_corner = |&index: &isize| {
        let here = angle(index, span);
        here > min_turn
            && (here > SUDDENNESS * angle(index, 2 * span) || here > CERTAIN_TURN)
            && (1..span).all(|offset| {
                angle(index - offset, span) < here && angle(index + offset, span) <= here
            })
    };
    if count < 2 * span + 2 { Vec::new() } else { candidates.filter(is_corner).collect() }
}

/// Where the lines on both sides of a corner meet, if there is ink there.
fn tip(line: &Centreline, corner: isize, span: isize, distance_field: &Grid<f32>) -> Point {
    let [(before, arriving), (after, leaving)] = [-1, 1].map(|side| {
        let near = line.at(corner + side * (span / 2 + 1));
        (near, line.at(corner + side * 2 * span) - near)
    });
    let meeting = before + arriving * ((after - before).cross(leaving) / arriving.cross(leaving));
    // Parallel lines give NaN, which fails the first test.
    let is_plausible = meeting.distance(line.at(corner)) < span as f64
        && f64::from(distance_field.containing(meeting)) > 0.15 * line.width;
    if is_plausible { meeting } else { line.at(corner) }
}
