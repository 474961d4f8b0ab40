//! Tessellation: from marks to triangles.
//!
//! The triangles only have to cover a mark. Each vertex holds its offset from the mark, from which
//! the shader computes a smooth edge, so multisampling is not needed.

use std::ops::Range;

use crate::curve::{Point, xy};
use crate::picture::{Colour, Edge, Mark, Pen, Vertex};

/// The cosine of the sharpest turn that is mitred. Sharper turns are rounded.
const MITRE_LIMIT: f64 = 0.85;

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct GpuVertex {
    /// In pixels.
    position: [f32; 2],
    /// The offset along and across the mark, from the mark's middle.
    offset: [f32; 2],
    /// The pen's outer radius, half the length of a line, the radius of a ring, and 1 for a soft edge.
    shape: [f32; 4],
    colour: [u8; 4],
}

/// The vertex attributes that come from a pen.
#[derive(Clone, Copy)]
struct PenAttributes {
    outer_radius: f64,
    shape: [f32; 4],
    colour: [u8; 4],
}

impl PenAttributes {
    fn new(pen: Pen, half_length: f64, radius: f64) -> Self {
        let pen = pen.at_least_a_pixel();
        let shape = [pen.outer_radius(), half_length, radius, f64::from(pen.edge == Edge::Soft)];
        Self {
            outer_radius: pen.outer_radius(),
            shape: shape.map(|value| value as f32),
            colour: pen.colour.bytes(),
        }
    }

    fn vertex(self, position: Point, offset: Point) -> GpuVertex {
        let single = |point: Point| point.0.map(|value| value as f32);
        GpuVertex {
            position: single(position),
            offset: single(offset),
            shape: self.shape,
            colour: self.colour,
        }
    }
}

/// Triangles. One mesh serves every frame, so that its memory is reused.
#[derive(Debug, Default)]
pub struct Mesh {
    pub vertices: Vec<GpuVertex>,
    pub indices: Vec<u32>,
}

impl Mesh {
    /// Removes every triangle.
    pub fn clear(&mut self) {
        self.vertices.clear();
        self.indices.clear();
    }

    /// Adds the triangles of these marks, and returns their indices. Labels have none.
    pub fn add(&mut self, marks: &[Mark]) -> Range<usize> {
        let first = self.indices.len();
        for mark in marks {
            self.add_mark(mark);
        }
        first..self.indices.len()
    }

    /// The size of the mesh's vertices and indices, in bytes.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.vertices[..]) + size_of_val(&self.indices[..])
    }

    fn add_mark(&mut self, mark: &Mark) {
        match *mark {
            Mark::Line { from, to, pen } => self.capsule(from, to, 0.0, pen),
            Mark::Dot { centre, pen } => self.capsule(centre, centre, 0.0, pen),
            Mark::Ring { centre, radius, pen } => self.capsule(centre, centre, radius, pen),
            Mark::Curves { ref parts, pen } => {
                for part in parts {
                    self.polyline(part.vertices(pen));
                }
            }
            Mark::Polyline(ref vertices) => self.polyline(vertices.iter().copied()),
            Mark::Fill { ref corners, colour } => self.fill(corners, colour),
            Mark::Label(_) => {}
        }
    }

    /// Adds one rectangle around a line, a dot or a ring.
    fn capsule(&mut self, from: Point, to: Point, radius: f64, pen: Pen) {
        let half_length = from.distance(to) / 2.0;
        let attributes = PenAttributes::new(pen, half_length, radius);
        let middle = from.lerp(to, 0.5);
        let along = (to - from).normalised().unwrap_or(xy(1.0, 0.0));
        let v = radius + attributes.outer_radius;
        let u = radius + attributes.outer_radius + half_length;
        self.fan([xy(-u, -v), xy(u, -v), xy(u, v), xy(-u, v)].map(|offset| {
            attributes
                .vertex(middle + along * offset.x() + along.perpendicular() * offset.y(), offset)
        }));
    }

    fn fill(&mut self, corners: &[Point], colour: Colour) {
        let attributes = PenAttributes::new(Pen::crisp(2.0, colour), 0.0, 0.0);
        self.fan(corners.iter().map(|&corner| attributes.vertex(corner, Point::ZERO)));
    }

    /// Adds a triangle strip that paints no pixel twice, except on the inside of sharp turns.
    fn polyline(&mut self, mut vertices: impl Iterator<Item = Vertex>) {
        let Some(mut here) = vertices.next() else { return };
        let mut arriving: Option<Point> = None;
        for next in vertices {
            let Some(leaving) = (next.point - here.point).normalised() else { continue };
            match arriving {
                Some(arriving) if arriving.dot(leaving) >= MITRE_LIMIT => {
                    let mitre = (arriving + leaving) / (1.0 + arriving.dot(leaving));
                    self.cross_section(here, mitre, true);
                }
                _ => {
                    if let Some(arriving) = arriving {
                        self.cross_section(here, arriving, true);
                    }
                    // The start cap is drawn as a half turn.
                    self.round_turn(here, arriving.unwrap_or(-leaving), leaving);
                    self.cross_section(here, leaving, false);
                }
            }
            here = next;
            arriving = Some(leaving);
        }
        match arriving {
            Some(arriving) => {
                self.cross_section(here, arriving, true);
                self.round_turn(here, arriving, -arriving);
            }
            None => {
                // A single point is a dot: two half turns.
                for x in [1.0, -1.0] {
                    self.round_turn(here, xy(x, 0.0), xy(-x, 0.0));
                }
            }
        }
    }

    /// Adds three vertices across the strip, connected to the previous three if `joined`.
    ///
    /// The middle vertex makes depth, the distance from the line, interpolate correctly.
    fn cross_section(&mut self, vertex: Vertex, along: Point, joined: bool) {
        let attributes = PenAttributes::new(vertex.pen, 0.0, 0.0);
        let next = self.vertices.len() as u32;
        if joined {
            for new in [next, next + 1] {
                self.indices.extend([new - 3, new - 2, new, new - 2, new + 1, new]);
            }
        }
        let at_side = |side: f64| {
            attributes.vertex(vertex.point + along.perpendicular() * side, xy(0.0, side))
        };
        self.vertices.extend([-attributes.outer_radius, 0.0, attributes.outer_radius].map(at_side));
    }

    /// Covers the wedge that opens on the outside of a turn.
    fn round_turn(&mut self, vertex: Vertex, arriving: Point, leaving: Point) {
        let attributes = PenAttributes::new(vertex.pen, 0.0, 0.0);
        let outward = if arriving.cross(leaving) > 0.0 { -1.0 } else { 1.0 };
        let angle = arriving.angle_to(leaving).abs();
        // Depth is exact only at the vertices, and narrow slices keep the error between them small.
        let slices = (angle / 0.55).ceil().max(1.0);
        let first = arriving.perpendicular()
            * (outward * attributes.outer_radius / (angle / slices / 2.0).cos());
        let rim = (0..=slices as u32)
            .map(|slice| first.rotated(-outward * angle * f64::from(slice) / slices));
        let offsets = std::iter::once(Point::ZERO).chain(rim);
        self.fan(offsets.map(|offset| attributes.vertex(vertex.point + offset, offset)));
    }

    fn fan(&mut self, corners: impl IntoIterator<Item = GpuVertex>) {
        let first = self.vertices.len() as u32;
        self.vertices.extend(corners);
        for corner in first + 2..self.vertices.len() as u32 {
            self.indices.extend([first, corner - 1, corner]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cusps_and_repeated_points_give_finite_triangles() {
        let pen = Pen::crisp(4.0, Colour::BLACK);
        let points =
            [xy(0.0, 0.0), xy(0.0, 0.0), xy(9.0, 0.0), xy(0.0, 0.0), xy(0.0, 5.0), xy(1.0, 19.0)];
        for count in 1..=points.len() {
            let mut mesh = Mesh::default();
            mesh.polyline(points[..count].iter().map(|&point| Vertex { point, pen }));
            assert!(!mesh.indices.is_empty());
            assert!(mesh.indices.iter().all(|&index| (index as usize) < mesh.vertices.len()));
            let mut coordinates = mesh.vertices.iter().flat_map(|vertex| vertex.position);
            assert!(coordinates.all(|value| value.abs() < 25.0));
        }
    }
}
