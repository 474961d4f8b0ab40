//! Regions of a picture. A mask's rim is always clear, so every set cell has eight neighbours.

use super::grid::Grid;

pub type Mask = Grid<bool>;

impl Mask {
    pub fn with_clear_rim(self) -> Self {
        let is_inside = |place: usize, size: usize| place > 0 && place + 1 < size;
        Self::from_fn(self.width, self.height, |x, y| {
            is_inside(x, self.width) && is_inside(y, self.height) && self.cells[y * self.width + x]
        })
    }

    /// Each connected set of cells with this value. Set cells touch at corners too, and clear ones do not.
    pub fn regions(&self, value: bool) -> impl Iterator<Item = Vec<usize>> {
        let mut waiting = self.map(|cell| cell == value).with_clear_rim().cells;
        (0..self.cells.len()).filter_map(move |first| {
            let mut region = std::mem::take(&mut waiting[first]).then(|| vec![first])?;
            let mut done = 0;
            while let Some(&cell) = region.get(done) {
                let neighbours =
                    self.neighbours(cell).into_iter().step_by(if value { 1 } else { 2 });
                region.extend(
                    neighbours.filter(|&neighbour| std::mem::take(&mut waiting[neighbour])),
                );
                done += 1;
            }
            Some(region)
        })
    }

    /// Turns over each region of this value for which `is_wrong` holds.
    pub fn flip_regions(&mut self, value: bool, is_wrong: impl Fn(&[usize]) -> bool) {
        let wrong: Vec<usize> =
            self.regions(value).filter(|region| is_wrong(region)).flatten().collect();
        for cell in wrong {
            self.cells[cell] = !value;
        }
    }

    /// For each cell, about how far it is from the region's edge: half the width of a stroke, at its middle.
    pub fn depths(&self) -> Grid<f32> {
        let mut depths = self.map(|is_set| if is_set { f32::MAX } else { 0.0 });
        let set: Vec<usize> = (0..self.cells.len()).filter(|&cell| self.cells[cell]).collect();
        // One sweep down and one back up carry the distance in from every side.
        for &cell in set.iter().chain(set.iter().rev()) {
            let steps = self.neighbours(cell).into_iter().zip([0.96, 1.37].into_iter().cycle());
            depths.cells[cell] = steps
                .map(|(neighbour, step)| depths.cells[neighbour] + step)
                .fold(depths.cells[cell], f32::min);
        }
        depths.map(|depth| (depth - 0.25).max(0.0))
    }
}
