//! Counting the GPU painter's work for the benchmark, without using a GPU.

use std::ops::Range;

use super::draw_list::{Draw, DrawList};
use super::mesh::Mesh;
use crate::picture::{LayerCache, Picture};

/// The GPU's work for one frame, not counting text.
#[derive(Clone, Copy, Debug, Default)]
pub struct GpuWork {
    /// The pixels shaded, as a multiple of the screen's area. Clears do not count.
    pub pixels_shaded: f64,
    /// The size of the vertices and indices uploaded.
    pub bytes_uploaded: usize,
    /// The number of draw calls. An overlapping draw has two passes, and counts twice.
    pub draw_calls: usize,
}

/// Simulates the GPU painter on a sequence of pictures.
#[derive(Default)]
pub struct WorkCounter {
    cache: LayerCache,
    mesh: Mesh,
    draw_list: DrawList,
}

impl WorkCounter {
    /// Counts the work of painting this picture after the previous picture.
    pub fn count(&mut self, picture: &Picture) -> GpuWork {
        let screen = picture.size.rect().area();
        let mut work = GpuWork::default();
        for update in self.cache.update(picture).into_iter().flatten() {
            for batch in update.batches() {
                self.mesh.clear();
                let indices = self.mesh.add(batch);
                work.bytes_uploaded += self.mesh.bytes();
                work.add_draw(&self.mesh, &indices, screen);
            }
        }
        if picture.static_layers()[0].is_some() {
            work.pixels_shaded += 1.0;
            work.draw_calls += 1;
        }
        self.draw_list.rebuild(&picture.marks);
        let DrawList { mesh, draws } = &self.draw_list;
        work.bytes_uploaded += mesh.bytes();
        for draw in draws {
            match draw {
                Draw::Triangles(indices) => work.add_draw(mesh, indices, screen),
                Draw::Overlapping(indices) => {
                    work.add_draw(mesh, indices, screen);
                    work.add_draw(mesh, indices, screen);
                }
                Draw::Label(_) => {}
            }
        }
        work
    }
}

impl GpuWork {
    fn add_draw(&mut self, mesh: &Mesh, indices: &Range<usize>, screen: f64) {
        self.pixels_shaded += mesh.area(indices.clone()) / screen;
        self.draw_calls += 1;
    }
}
