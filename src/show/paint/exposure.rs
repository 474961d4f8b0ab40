//! Exposure: the opacity of strings that makes every scene about equally bright.

use crate::curve::Point;
use crate::picture::{Mark, Size};
use crate::show::scene::SceneContext;
use crate::support::slices::ArrayWindows;

/// Crowding is measured on a grid with this many cells along the screen's shorter side.
const CELLS: f64 = 20.0;
/// The percentile, among the cells that have any string, that counts as fairly crowded.
const PERCENTILE: f64 = 0.8;
/// A fainter string is lost in rounding, and a stronger string competes with the construction.
const MIN_OPACITY: f64 = 0.025;
const MAX_OPACITY: f64 = 0.6;
/// The extra opacity on light themes: ink on white shows far less than as much light on black.
const INK_GAIN: f64 = 2.3;

/// The opacity at which these marks hide the fraction `cover` of a fairly crowded cell.
pub fn exposure(marks: &[Mark], context: &SceneContext, cover: f64) -> f64 {
    let mut grid = CoverGrid::new(context.size);
    for mark in marks {
        let Some(pen) = mark.pen() else { continue };
        for_each_segment(mark, |from, to| {
            grid.add_line(from, to, pen.width * f64::from(pen.colour.alpha));
        });
    }
    let gain = if context.palette.is_light { INK_GAIN } else { 1.0 };
    (gain * cover / grid.crowding()).clamp(MIN_OPACITY, (gain * MAX_OPACITY).min(1.0))
}

/// Calls `visit` with the ends of each straight part of a string, which is a line or a curve.
pub fn for_each_segment(string: &Mark, mut visit: impl FnMut(Point, Point)) {
    match string {
        Mark::Line { from, to, .. } => visit(*from, *to),
        Mark::Curves { parts, .. } => {
            for part in parts {
                let corners: Vec<Point> = part.flattened.until(part.until).collect();
                for &[from, to] in corners.windows_of() {
                    visit(from, to);
                }
            }
        }
        _ => {}
    }
}

/// For each cell of the screen, how many times over lines cover it.
struct CoverGrid {
    cells: Vec<f64>,
    columns: usize,
    cell_size: f64,
}

impl CoverGrid {
    fn new(size: Size) -> Self {
        let cell_size = (size.shorter_side() / CELLS).max(1.0);
        let [columns, rows] = size.rect().size().0.map(|side| (side / cell_size).ceil() as usize);
        Self { cells: vec![0.0; columns * rows], columns, cell_size }
    }

    fn add_line(&mut self, from: Point, to: Point, width: f64) {
        let length = from.distance(to);
        // A weighted curve's lines can be far longer than the screen.
        let samples = (length / self.cell_size).ceil().min(256.0);
        let cover = length * width / (samples * self.cell_size.powi(2));
        let rows = self.cells.len() / self.columns;
        for sample in 0..samples as u32 {
            let point = from.lerp(to, (f64::from(sample) + 0.5) / samples) / self.cell_size;
            let [column, row] = point.0.map(|at| at as usize);
            if point.x() >= 0.0 && point.y() >= 0.0 && column < self.columns && row < rows {
                self.cells[row * self.columns + column] += cover;
            }
        }
    }

    fn crowding(mut self) -> f64 {
        self.cells.retain(|&cover| cover > 0.0);
        self.cells.sort_by(f64::total_cmp);
        let rank = (PERCENTILE * self.cells.len() as f64) as usize;
        self.cells.get(rank).copied().unwrap_or(1.0)
    }
}
