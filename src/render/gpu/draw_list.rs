//! A frame's marks as one mesh, and the draw calls that paint it.

use std::ops::Range;

use super::mesh::Mesh;
use crate::picture::{Edge, Mark};

/// What to send to the GPU. One list serves every frame, so that its memory is reused.
#[derive(Default)]
pub struct DrawList {
    pub mesh: Mesh,
    /// From back to front.
    pub draws: Vec<Draw>,
}

/// One step in painting a frame. A range is of the mesh's indices.
pub enum Draw {
    /// Triangles whose overlaps do not matter.
    Triangles(Range<usize>),
    /// Triangles that may fold over one another, as a wide glow's do inside a bend.
    Overlapping(Range<usize>),
    /// The label that is the mark of this index.
    Label(usize),
}

impl DrawList {
    /// Makes it the list for these marks.
    pub fn rebuild(&mut self, marks: &[Mark]) {
        self.mesh.clear();
        self.draws.clear();
        let mut first = 0;
        for run in marks.chunk_by(|a, b| !needs_own_draw(a) && !needs_own_draw(b)) {
            let indices = self.mesh.add(run);
            self.draws.push(match run {
                [Mark::Label(_)] => Draw::Label(first),
                [mark] if needs_own_draw(mark) => Draw::Overlapping(indices),
                _ => Draw::Triangles(indices),
            });
            first += run.len();
        }
    }
}

/// Text, and lines whose overlaps would show, each need a draw of their own.
fn needs_own_draw(mark: &Mark) -> bool {
    match mark {
        Mark::Label(_) => true,
        Mark::Curves { pen, .. } => pen.edge == Edge::Soft || pen.colour.alpha < 1.0,
        Mark::Polyline(vertices) => {
            vertices.first().is_some_and(|vertex| vertex.pen.edge == Edge::Soft)
        }
        _ => false,
    }
}
