//! Binary images: connected regions and the distance field.
//!
//! A mask's border is always clear, so every set cell has eight neighbours.

use super::grid::Grid;

pub type Mask = Grid<bool>;

impl Mask {
    fn with_clear_border(self) -> Self {
        let is_inside = |position: usize, size: usize| position > 0 && position + 1 < size;
        Self::from_fn(self.width, self.height, |x, y| {
            is_inside(x, self.width) && is_inside(y, self.height) && self.cells[y * self.width + x]
        })
    }

    /// The indices of the set cells, in order.
    pub fn set_cells(&self) -> Vec<usize> {
        (0..self.cells.len()).filter(|&cell| self.cells[cell]).collect()
    }

    /// Each connected region of this value. Set cells are 8-connected, and clear cells 4-connected.
    pub fn regions(&self, value: bool) -> impl Iterator<Item = Vec<usize>> {
        let mut waiting = self.map(|cell| cell == value).with_clear_border().cells;
        (0..self.cells.len()).filter_map(move |first| {
            if !waiting[first] {
                return None;
            }
            waiting[first] = false;
            let mut region = vec![first];
            let mut done = 0;
            while let Some(&cell) = region.get(done) {
                let neighbours =
                    self.neighbours(cell).into_iter().step_by(if value { 1 } else { 2 });
                for neighbour in neighbours {
                    if waiting[neighbour] {
                        waiting[neighbour] = false;
                        region.push(neighbour);
                    }
                }
                done += 1;
            }
            Some(region)
        })
    }

    /// Inverts each region of this value for which `is_wrong` holds.
    pub fn flip_regions(&mut self, value: bool, is_wrong: impl Fn(&[usize]) -> bool) {
        let wrong: Vec<usize> =
            self.regions(value).filter(|region| is_wrong(region)).flatten().collect();
        for cell in wrong {
            self.cells[cell] = !value;
        }
    }

    /// Each cell's rough distance from its region's edge: half the width, at a stroke's middle.
    pub fn distance_field(&self) -> Grid<f32> {
        let mut distance_field = self.map(|is_set| if is_set { f32::MAX } else { 0.0 });
        let set = self.set_cells();
        // Chamfer distances, with the weights for straight and diagonal steps that err least.
        // One sweep down and one back up carry the distance in from every side.
        for &cell in set.iter().chain(set.iter().rev()) {
            let steps = self.neighbours(cell).into_iter().zip([0.96, 1.37].into_iter().cycle());
            distance_field.cells[cell] = steps
                .map(|(neighbour, step)| distance_field.cells[neighbour] + step)
                .fold(distance_field.cells[cell], f32::min);
        }
        distance_field.map(|depth| (depth - 0.25).max(0.0))
    }
}
