//! Marks broken into simple shapes, and sorted into the bands that they cross.

use std::rc::Rc;

use super::band::{BAND_HEIGHT, band_count, rows_of};
use super::capsule::Capsule;
use super::damage::Damage;
use super::span::Span;
use crate::curve::Point;
use crate::geometry::Rect;
use crate::picture::{Colour, Mark, Pen, Size, Vertex, font};

/// A shape that the rasteriser can draw.
#[derive(PartialEq)]
pub enum Shape {
    Capsule(Capsule),
    Polygon(Vec<Point>),
    Text(Rc<font::Bitmap>, Rect),
}

/// A shape in one band.
pub struct BandEntry {
    shape: usize,
    /// The index of the mark that the shape is part of.
    pub mark: usize,
    pub rows: Span,
    pub columns: Span,
}

/// The shapes of one picture's marks.
#[derive(Default)]
pub struct Shapes {
    shapes: Vec<(Shape, [u8; 4])>,
    /// For each mark, the index of its first shape.
    first_shapes: Vec<usize>,
    bands: Vec<Vec<BandEntry>>,
}

impl Shapes {
    /// Replaces the shapes with the shapes of these marks, reusing the memory.
    pub fn rebuild(
        &mut self,
        marks: &[Mark],
        size: Size,
        bitmaps: &mut font::Cache<Rc<font::Bitmap>>,
    ) {
        self.shapes.clear();
        self.first_shapes.clear();
        self.bands.resize_with(band_count(size), Vec::new);
        for band in &mut self.bands {
            band.clear();
        }
        for (index, mark) in marks.iter().enumerate() {
            self.first_shapes.push(self.shapes.len());
            let mut add = |shape, colour: Colour| self.add(shape, colour, index, size);
            let mut capsule = |from, to, radius, pen: Pen, overhang| {
                let pen = pen.at_least_a_pixel();
                add(Shape::Capsule(Capsule::new(from, to, radius, pen, overhang)), pen.colour);
            };
            match *mark {
                Mark::Line { from, to, pen } => capsule(from, to, 0.0, pen, 1.0),
                Mark::Dot { centre, pen } => capsule(centre, centre, 0.0, pen, 1.0),
                Mark::Ring { centre, radius, pen } => capsule(centre, centre, radius, pen, 1.0),
                Mark::Curves { ref parts, pen } => {
                    for part in parts {
                        segments(part.vertices(pen), &mut capsule);
                    }
                }
                Mark::Polyline(ref vertices) => segments(vertices.iter().copied(), capsule),
                Mark::Fill { ref corners, colour } => add(Shape::Polygon(corners.clone()), colour),
                Mark::Label(ref label) => {
                    let bitmap = bitmaps.get(label, Rc::new);
                    let bounds = bitmap.bounds.shifted(label.origin());
                    add(Shape::Text(Rc::clone(bitmap), bounds), label.colour);
                }
            }
        }
    }

    /// The shapes that cross a band, from back to front.
    pub fn entries(&self, band: usize) -> &[BandEntry] {
        &self.bands[band]
    }

    /// The entry's shape and colour.
    pub fn get(&self, entry: &BandEntry) -> &(Shape, [u8; 4]) {
        &self.shapes[entry.shape]
    }

    /// The area that the shapes cover in a picture of this size.
    pub fn extent(&self, size: Size) -> Damage {
        let mut extent = Damage::none(size);
        for (band, entries) in self.bands.iter().enumerate() {
            for entry in entries {
                extent.add(band, entry.columns);
            }
        }
        extent
    }

    /// Adds to `damage` every shape that differs from `other`'s shape at the same mark and index.
    pub fn damage_changes(&self, other: &Self, damage: &mut Damage) {
        for (band, entries) in self.bands.iter().enumerate() {
            for entry in entries {
                let counterpart =
                    other.of_mark(entry.mark).get(entry.shape - self.first_shapes[entry.mark]);
                if counterpart != Some(self.get(entry)) {
                    damage.add(band, entry.columns);
                }
            }
        }
    }

    fn of_mark(&self, mark: usize) -> &[(Shape, [u8; 4])] {
        let first = |mark: usize| self.first_shapes.get(mark).copied().unwrap_or(self.shapes.len());
        &self.shapes[first(mark)..first(mark + 1)]
    }

    fn add(&mut self, shape: Shape, colour: Colour, mark: usize, size: Size) {
        let sides = |bounds: Rect| {
            [0, 1].map(|axis| Span::between(bounds.min.0[axis] as f32, bounds.max.0[axis] as f32))
        };
        let [columns, rows] = match &shape {
            Shape::Capsule(capsule) => capsule.bounds(),
            Shape::Polygon(corners) => sides(Rect::bounding(corners.iter().copied())),
            Shape::Text(_, bounds) => sides(*bounds),
        };
        let columns = columns.intersection(Span::first(size.width));
        let rows = rows.intersection(Span::first(size.height));
        for band in rows.start / BAND_HEIGHT..rows.end.div_ceil(BAND_HEIGHT) {
            let rows = rows.intersection(rows_of(band, size));
            let columns = match &shape {
                Shape::Capsule(capsule) => columns.intersection(capsule.columns_in(rows)),
                _ => columns,
            };
            if !columns.is_empty() && !rows.is_empty() {
                self.bands[band].push(BandEntry { shape: self.shapes.len(), mark, rows, columns });
            }
        }
        self.shapes.push((shape, colour.bytes()));
    }
}

/// Calls `capsule` with the arguments of [`Capsule::new`] for every segment of a polyline.
///
/// Where a polyline hardly turns, adjacent segments cover nearly all of each round cap.
fn segments(
    mut vertices: impl Iterator<Item = Vertex>,
    mut capsule: impl FnMut(Point, Point, f64, Pen, f64),
) {
    let Some(mut from) = vertices.next() else { return };
    let mut to = from;
    let mut heading = None::<Point>;
    let mut overhang = 1.0_f64;
    for next in vertices {
        let Some(leaving) = (next.point - to.point).normalised() else { continue };
        if let Some(arriving) = heading {
            let turn =
                if arriving.dot(leaving) > 0.0 { arriving.cross(leaving).abs() } else { 1.0 };
            capsule(from.point, to.point, 0.0, to.pen, overhang.max(turn));
            overhang = turn;
        }
        from = to;
        to = next;
        heading = Some(leaving);
    }
    capsule(from.point, to.point, 0.0, to.pen, 1.0);
}
