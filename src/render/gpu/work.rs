//! Counting what the GPU painter asks of a GPU, for the benchmark. It needs no GPU itself.

use std::ops::Range;

use super::draw_list::{Draw, DrawList};
use super::mesh::Mesh;
use crate::picture::{LayerCache, Picture};

/// The work of one frame with no text in it.
#[derive(Clone, Copy, Debug, Default)]
pub struct GpuWork {
    /// Over the pixels of the screen. A clear is not shading, and does not count.
    pub pixels_shaded: f64,
    /// Vertices and indices.
    pub bytes_uploaded: usize,
    /// Each pass of a draw counts.
    pub draw_calls: usize,
}

/// Goes through the painter's steps for one picture after another.
#[derive(Default)]
pub struct WorkCounter {
    cache: LayerCache,
    mesh: Mesh,
    draw_list: DrawList,
}

impl WorkCounter {
    /// The work that turns the last picture into this one.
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
