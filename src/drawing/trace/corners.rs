//! Finding a stroke's real corners, and sharpening what thinning rounded off.

use super::Path;
use super::centre::evenly;
use super::grid::Grid;
use crate::curve::Point;

/// The slightest turn that is a corner, in radians: on a clean picture, and on a grainy one.
const SLIGHTEST: [f64; 2] = [0.42, 0.75];
/// Seen from twice as far, an arc turns twice as much, and a corner hardly more.
const SUDDENNESS: f64 = 0.7;

pub fn mark(path: &mut Path, depths: &Grid<f32>, is_grainy: bool) {
    let reach = (2.0 + path.width).max(if is_grainy { 8.0 } else { 5.0 }) as isize;
    let mut corners = find(path, reach, SLIGHTEST[usize::from(is_grainy)]);
    if let Some(&first) = corners.first().filter(|_| path.is_closed()) {
        // A ring with corners starts at one of them.
        let count = path.points.len() as isize - 1;
        path.points = (first..=first + count).map(|index| path.at(index)).collect();
        corners = corners.iter().map(|corner| corner - first).chain([count]).collect();
    }
    let tips: Vec<Point> = corners.iter().map(|&corner| tip(path, corner, reach, depths)).collect();

    let mut points = Vec::new();
    let mut marked = Vec::new();
    let mut from = 0;
    let mut run = Vec::new();
    for (&corner, &tip) in corners.iter().zip(&tips) {
        let rounded = if tip == path.at(corner) { 0 } else { reach / 2 };
        run.extend((from..corner - rounded).map(|index| path.at(index)).chain([tip]));
        points.extend(evenly(&std::mem::replace(&mut run, vec![tip])));
        points.pop();
        marked.push(points.len());
        from = corner + rounded + 1;
    }
    run.extend((from..path.points.len() as isize).map(|index| path.at(index)));
    points.extend(evenly(&run));
    path.points = points;
    path.corners = marked;
}

/// The indices, in order, at which the path turns suddenly and more than anywhere near.
fn find(path: &Path, reach: isize, slightest: f64) -> Vec<isize> {
    let count = path.points.len() as isize;
    let turn = |index: isize, reach: isize| {
        (path.at(index) - path.at(index - reach))
            .angle_to(path.at(index + reach) - path.at(index))
            .abs()
    };
    let candidates = if path.is_closed() { 0..count - 1 } else { reach..count - reach };
    let is_corner = |&index: &isize| {
        let here = turn(index, reach);
        here > slightest
            && (here > SUDDENNESS * turn(index, 2 * reach) || here > 1.5)
            && (1..reach).all(|offset| {
                turn(index - offset, reach) < here && turn(index + offset, reach) <= here
            })
    };
    if count < 2 * reach + 2 { Vec::new() } else { candidates.filter(is_corner).collect() }
}

/// Where the lines on both sides of a corner meet, if there is ink there.
fn tip(path: &Path, corner: isize, reach: isize, depths: &Grid<f32>) -> Point {
    let [(before, arriving), (after, leaving)] = [-1, 1].map(|side| {
        let near = path.at(corner + side * (reach / 2 + 1));
        (near, path.at(corner + side * 2 * reach) - near)
    });
    let meeting = before + arriving * ((after - before).cross(leaving) / arriving.cross(leaving));
    // Parallel lines give NaN, which fails the first test.
    let is_sound = meeting.distance(path.at(corner)) < reach as f64
        && f64::from(depths.under(meeting)) > 0.15 * path.width;
    if is_sound { meeting } else { path.at(corner) }
}
