//! A grid of values, and the image filters that tracing needs.

use crate::curve::{Point, lerp, xy};

/// One value for each pixel.
#[derive(Clone, Debug)]
pub struct Grid<T> {
    pub width: usize,
    pub height: usize,
    /// The values, row by row.
    pub cells: Vec<T>,
}

impl<T: Copy> Grid<T> {
    /// The grid whose cell at each column and row has this value.
    pub fn from_fn(width: usize, height: usize, mut value: impl FnMut(usize, usize) -> T) -> Self {
        let mut cells = Vec::with_capacity(width * height);
        for y in 0..height {
            cells.extend((0..width).map(|x| value(x, y)));
        }
        Self { width, height, cells }
    }

    /// The grid with every cell converted.
    pub fn map<U>(&self, convert: impl Fn(T) -> U) -> Grid<U> {
        let cells = self.cells.iter().copied().map(convert).collect();
        Grid { width: self.width, height: self.height, cells }
    }

    /// Combines two grids of one size, cell by cell.
    pub fn zip<U: Copy, V>(&self, other: &Grid<U>, combine: impl Fn(T, U) -> V) -> Grid<V> {
        let cells = self.cells.iter().zip(&other.cells).map(|(&a, &b)| combine(a, b)).collect();
        Grid { width: self.width, height: self.height, cells }
    }

    /// The value at a column and a row, both clamped to the grid.
    pub fn clamped(&self, x: isize, y: isize) -> T {
        self.cells[y.clamp(0, self.height as isize - 1) as usize * self.width
            + x.clamp(0, self.width as isize - 1) as usize]
    }

    /// The value of the cell that holds a point.
    pub fn containing(&self, point: Point) -> T {
        self.clamped(point.x().floor() as isize, point.y().floor() as isize)
    }

    /// The middle of a cell.
    pub fn centre(&self, index: usize) -> Point {
        xy((index % self.width) as f64 + 0.5, (index / self.width) as f64 + 0.5)
    }

    /// The greater of the width and the height.
    pub fn longer_side(&self) -> f64 {
        self.width.max(self.height) as f64
    }

    /// The indices of a cell's eight neighbours, clockwise from above. The cell must be interior.
    pub fn neighbours(&self, index: usize) -> [usize; 8] {
        let above = index - self.width;
        let below = index + self.width;
        [above, above + 1, index + 1, below + 1, below, below - 1, index - 1, above - 1]
    }

    /// The grid with `margin` more cells on every side. `value` gets coordinates in `self`.
    pub fn padded_by(&self, margin: isize, value: impl Fn(&Self, isize, isize) -> T) -> Self {
        let [width, height] =
            [self.width, self.height].map(|side| side.saturating_add_signed(2 * margin));
        Self::from_fn(width, height, |x, y| value(self, x as isize - margin, y as isize - margin))
    }

    /// The grid with its rows as columns.
    pub fn transposed(&self) -> Self {
        Self::from_fn(self.height, self.width, |x, y| self.cells[x * self.width + y])
    }

    /// Applies `filter` to every row, and then to every column.
    pub fn separably(&self, filter: impl Fn(&[T]) -> Vec<T>) -> Self {
        let across_and_turn = |grid: &Self| {
            Self { cells: grid.cells.chunks(grid.width).flat_map(&filter).collect(), ..*grid }
                .transposed()
        };
        across_and_turn(&across_and_turn(self))
    }
}

impl Grid<f32> {
    /// The means of squares of `factor` values on a side.
    pub fn downsampled(
        width: usize,
        height: usize,
        factor: usize,
        value: impl Fn(usize, usize) -> f32,
    ) -> Self {
        Self::from_fn(width.div_ceil(factor), height.div_ceil(factor), |x, y| {
            let columns = x * factor..width.min((x + 1) * factor);
            let rows = y * factor..height.min((y + 1) * factor);
            let count = (columns.len() * rows.len()) as f32;
            rows.map(|y| columns.clone().map(|x| value(x, y)).sum::<f32>()).sum::<f32>() / count
        })
    }

    /// The value at a point, by bilinear interpolation.
    pub fn interpolated(&self, point: Point) -> f64 {
        let Point([x, y]) = point - xy(0.5, 0.5);
        let cell = |right, down| {
            f64::from(self.clamped(x.floor() as isize + right, y.floor() as isize + down))
        };
        let row = |down| lerp(cell(0, down), cell(1, down), x - x.floor());
        lerp(row(0), row(1), y - y.floor())
    }

    /// A Gaussian blur of this standard deviation.
    pub fn blurred(&self, sigma: f32) -> Self {
        let radius = (2.5 * sigma).ceil() as usize;
        let weights: Vec<f32> = (0..=2 * radius)
            .map(|index| (-0.5 * (index.abs_diff(radius) as f32 / sigma).powi(2)).exp())
            .collect();
        let total: f32 = weights.iter().sum();
        self.separably(|line| {
            let padded = padded(line, radius);
            let mut sums = vec![0.0; line.len()];
            for (offset, weight) in weights.iter().enumerate() {
                for (sum, value) in sums.iter_mut().zip(&padded[offset..]) {
                    *sum += value * weight / total;
                }
            }
            sums
        })
    }

    /// The greatest value within `radius` cells, in a square.
    pub fn dilated(&self, radius: usize) -> Self {
        self.separably(|line| {
            // Each pass doubles the run that a value stands for, until it is the window.
            let mut values = padded(line, radius);
            let mut run = 1;
            while run < 2 * radius + 1 {
                let step = run.min(2 * radius + 1 - run);
                let pairs = values.iter().zip(&values[step..]);
                values = pairs.map(|(&a, &b)| if a > b { a } else { b }).collect();
                run += step;
            }
            values
        })
    }

    /// The value that this fraction of the cells are below, judged from a sample.
    pub fn quantile(&self, fraction: f64) -> f32 {
        const SAMPLES: u64 = 60_000;
        // Steps of a large prime do not line up with the rows, or with the squares of graph paper.
        const STEP: u64 = 2_654_435_761;
        let count = self.cells.len() as u64;
        let sample = |index: u64| self.cells[(index * STEP % count) as usize];
        quantile((0..count.min(SAMPLES)).map(sample).collect(), fraction)
    }

    /// The greatest value of the cells at these indices, or 0 if that is more.
    pub fn max_over(&self, region: &[usize]) -> f32 {
        region.iter().map(|&cell| self.cells[cell]).fold(0.0, f32::max)
    }
}

/// The value that this fraction of `values` are below, or 0 if there are none.
pub fn quantile(mut values: Vec<f32>, fraction: f64) -> f32 {
    let Some(last) = values.len().checked_sub(1) else { return 0.0 };
    *values.select_nth_unstable_by((fraction * last as f64) as usize, f32::total_cmp).1
}

fn padded(line: &[f32], radius: usize) -> Vec<f32> {
    [&vec![line[0]; radius], line, &vec![line[line.len() - 1]; radius]].concat()
}
