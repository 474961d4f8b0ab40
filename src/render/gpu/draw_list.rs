//! A frame's marks as one mesh, and the draw calls that paint it.

use std::ops::Range;

use super::mesh::Mesh;
use crate::picture::{Edge, Mark};

/// A frame's mesh and draw calls. One list serves every frame, so that its memory is reused.
#[derive(Default)]
pub struct DrawList {
    pub mesh: Mesh,
    /// The draw calls, from back to front.
    pub draws: Vec<Draw>,
}

/// One step in painting a frame. Each range is a range of the mesh's indices.
pub enum Draw {
    /// Triangles whose overlaps do not matter.
    Triangles(Range<usize>),
    /// Triangles that may fold over one another, as in a wide glow on the inside of a bend.
    Overlapping(Range<usize>),
    /// The label at this index of the picture's marks.
    Label(usize),
}

impl DrawList {
    /// Replaces the list's contents with the mesh and draw calls for these marks.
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

/// Whether a mark needs its own draw call: text does, and so do lines whose overlaps would show.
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
