//! Lighting strings by their stroke: a string fades with its distance from the stroke.
//!
//! Whole strings fill the control polygon, whose shape says nothing about a digit or a drawing.

use crate::curve::{Bezier, Point, lerp, xy};
use crate::geometry::Rect;
use crate::support::slices::ArrayWindows;

/// The distance from a stroke is known on a grid, with this many cells to the light's reach.
const CELLS: f64 = 6.0;
/// A string is cut into pieces of one strength, with this many to the light's reach.
const PIECES: f64 = 4.0;
/// A piece that is fainter than this is left out.
const MIN_STRENGTH: f64 = 0.02;

/// The light around one stroke.
pub struct Halo {
    reach: f64,
    /// The area outside which there is no light.
    bounds: Rect,
    columns: usize,
    /// The distance from the stroke at each corner of a cell, row by row, up to the reach.
    distances: Vec<f64>,
}

/// Part of a string, and the strength of the light on it, from 0 to 1.
#[derive(Clone, Copy)]
pub struct Piece {
    pub ends: [Point; 2],
    pub strength: f64,
}

impl Halo {
    /// The light that reaches this far from the stroke.
    pub fn new(stroke: &Bezier, reach: f64) -> Self {
        let cell = reach / CELLS;
        let corners: Vec<Point> =
            stroke.flatten(cell / 8.0).into_iter().map(|sample| sample.point).collect();
        let bounds = Rect::bounding(corners.iter().copied()).inset(-reach);
        let [columns, rows] = (bounds.size() / cell).0.map(|cells| cells as usize + 2);
        let mut distances = vec![reach; columns * rows];
        for &[from, to] in corners.windows_of() {
            let near = Rect::bounding([from, to]).inset(-reach);
            let [left, top] = ((near.min - bounds.min) / cell).0.map(|cells| cells as usize);
            let [right, bottom] = ((near.max - bounds.min) / cell).0.map(|cells| cells as usize);
            for row in top..=bottom {
                for column in left..=right {
                    let point = bounds.min + xy(column as f64, row as f64) * cell;
                    let least = &mut distances[row * columns + column];
                    *least = least.min(point.distance_to_segment(from, to));
                }
            }
        }
        Self { reach, bounds, columns, distances }
    }

    /// The lit pieces of the string between these points.
    pub fn pieces(&self, from: Point, to: Point) -> impl Iterator<Item = Piece> {
        // A control point may be very far off, and then a few pieces are as good as any number.
        let count = (from.distance(to) * PIECES / self.reach).ceil().min(200.0);
        (0..count as u32).filter_map(move |index| {
            let [start, middle, end] =
                [0.0, 0.5, 1.0].map(|part| from.lerp(to, (f64::from(index) + part) / count));
            let strength = self.strength_at(middle);
            (strength >= MIN_STRENGTH).then_some(Piece { ends: [start, end], strength })
        })
    }

    fn strength_at(&self, point: Point) -> f64 {
        if !self.bounds.contains(point) {
            return 0.0;
        }
        let Point([x, y]) = (point - self.bounds.min) * (CELLS / self.reach);
        let [column, row] = [x as u32, y as u32];
        let along_row = |row: u32| {
            let first = row as usize * self.columns + column as usize;
            lerp(self.distances[first], self.distances[first + 1], x - f64::from(column))
        };
        let distance = lerp(along_row(row), along_row(row + 1), y - f64::from(row));
        // The screen shows the square root of the light, so a steep fall looks like a gentle one.
        (1.0 - distance / self.reach).powi(3)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_string_fades_as_it_leaves_the_stroke_and_ends_within_reach() {
        let stroke = Bezier::from_points([xy(0.0, 0.0), xy(100.0, 0.0)]);
        let halo = Halo::new(&stroke, 30.0);
        let pieces: Vec<Piece> = halo.pieces(xy(50.0, 0.0), xy(50.0, 300.0)).collect();
        assert!(pieces[0].strength > 0.6 && pieces.len() > 2);
        assert!(pieces.windows_of().all(|[near, far]| near.strength > far.strength));
        assert!(pieces.iter().all(|piece| piece.ends[1].y() <= 30.0));
        assert_eq!(halo.pieces(xy(0.0, 31.0), xy(100.0, 31.0)).count(), 0);
    }
}
