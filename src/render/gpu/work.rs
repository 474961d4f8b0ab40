//! Doing our own share of the GPU painter's work for the benchmark, with no driver.

use super::draw_list::{Draw, DrawList};
use super::mesh::Mesh;
use crate::picture::{LayerCache, Mark, Picture, font};

/// What the driver is given for one frame.
#[derive(Clone, Copy, Debug, Default)]
pub struct GpuWork {
    /// The size of the vertices, the indices and the textures of new labels.
    pub bytes_uploaded: usize,
    /// The number of draw calls. An overlapping draw has two passes, and counts twice.
    pub draw_calls: usize,
}

/// Makes the GPU painter's triangles for a sequence of pictures, and counts what it would send.
#[derive(Default)]
pub struct WorkCounter {
    cache: LayerCache,
    mesh: Mesh,
    draw_list: DrawList,
    labels: font::Cache<()>,
}

impl WorkCounter {
    /// Counts the work of painting this picture after the previous picture.
    pub fn count(&mut self, picture: &Picture) -> GpuWork {
        let mut work = GpuWork::default();
        for update in self.cache.update(picture).into_iter().flatten() {
            for batch in update.batches() {
                self.mesh.clear();
                self.mesh.add(batch);
                work.bytes_uploaded += self.mesh.bytes();
                work.draw_calls += 1;
            }
        }
        if picture.static_layers()[0].is_some() {
            work.draw_calls += 1;
        }
        self.draw_list.rebuild(&picture.marks);
        work.bytes_uploaded += self.draw_list.mesh.bytes();
        for draw in &self.draw_list.draws {
            work.draw_calls += if matches!(draw, Draw::Overlapping(_)) { 2 } else { 1 };
        }
        for mark in &picture.marks {
            if let Mark::Label(label) = mark {
                self.labels.get(label, |mask| work.bytes_uploaded += 4 * mask.coverage.len());
            }
        }
        self.labels.sweep();
        work
    }
}
