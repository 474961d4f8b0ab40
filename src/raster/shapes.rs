//! Marks broken into simple shapes, and sorted into the bands that they cross.

use std::rc::Rc;

use super::capsule::Capsule;
use super::damage::Damage;
use super::span::Span;
use super::{BAND, band_count, rows_of};
use crate::curve::Point;
use crate::geometry::Rect;
use crate::picture::{Colour, Knot, Mark, Pen, Size, font};

#[derive(PartialEq)]
pub enum Shape {
    Capsule(Capsule),
    Polygon(Vec<Point>),
    Text(Rc<font::Mask>, Rect),
}

/// A shape in one band.
pub struct Entry {
    shape: usize,
    /// The index of the mark that it is part of.
    pub mark: usize,
    pub rows: Span,
    pub columns: Span,
}

#[derive(Default)]
pub struct Shapes {
    shapes: Vec<(Shape, [u8; 4])>,
    /// For each mark, the index of its first shape.
    firsts: Vec<usize>,
    bands: Vec<Vec<Entry>>,
}

impl Shapes {
    pub fn rebuild(&mut self, marks: &[Mark], size: Size, masks: &mut font::Cache<Rc<font::Mask>>) {
        self.shapes.clear();
        self.firsts.clear();
        self.bands.resize_with(band_count(size), Vec::new);
        for band in &mut self.bands {
            band.clear();
        }
        for (index, mark) in marks.iter().enumerate() {
            self.firsts.push(self.shapes.len());
            let mut add = |shape, colour: Colour| self.add(shape, colour, index, size);
            let mut capsule = |from, to, radius, pen: Pen, overhang| {
                let pen = pen.on_pixels();
                add(Shape::Capsule(Capsule::new(from, to, radius, pen, overhang)), pen.colour);
            };
            match *mark {
                Mark::Line { from, to, pen } => capsule(from, to, 0.0, pen, 1.0),
                Mark::Dot { centre, pen } => capsule(centre, centre, 0.0, pen, 1.0),
                Mark::Ring { centre, radius, pen } => capsule(centre, centre, radius, pen, 1.0),
                Mark::Curves { ref parts, pen } => {
                    for part in parts {
                        segments(part.knots(pen), |from, to, overhang| {
                            capsule(from.point, to.point, 0.0, to.pen, overhang);
                        });
                    }
                }
                Mark::Ribbon(ref knots) => {
                    segments(knots.iter().copied(), |from, to, overhang| {
                        capsule(from.point, to.point, 0.0, to.pen, overhang);
                    });
                }
                Mark::Fill { ref corners, colour } => add(Shape::Polygon(corners.clone()), colour),
                Mark::Label(ref label) => {
                    let mask = masks.get(label, Rc::new);
                    add(
                        Shape::Text(Rc::clone(mask), mask.bounds.shifted(label.origin())),
                        label.colour,
                    );
                }
            }
        }
    }

    pub fn entries(&self, band: usize) -> &[Entry] {
        &self.bands[band]
    }

    /// The entry's shape and colour.
    pub fn get(&self, entry: &Entry) -> &(Shape, [u8; 4]) {
        &self.shapes[entry.shape]
    }

    /// Adds to `damage` every shape that `other` does not have in the same place of the same mark.
    pub fn mark_missing_from(&self, other: &Self, damage: &mut Damage) {
        for (band, entries) in self.bands.iter().enumerate() {
            for entry in entries {
                let twin = other.of_mark(entry.mark).get(entry.shape - self.firsts[entry.mark]);
                if twin != Some(self.get(entry)) {
                    damage.add(band, entry.columns);
                }
            }
        }
    }

    fn of_mark(&self, mark: usize) -> &[(Shape, [u8; 4])] {
        let first = |mark: usize| self.firsts.get(mark).copied().unwrap_or(self.shapes.len());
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
        let columns = columns.within(Span::first(size.width));
        let rows = rows.within(Span::first(size.height));
        for band in rows.start / BAND..rows.end.div_ceil(BAND) {
            let rows = rows.within(rows_of(band, size));
            let columns = match &shape {
                Shape::Capsule(capsule) => columns.within(capsule.columns_in(rows)),
                _ => columns,
            };
            if !columns.is_empty() && !rows.is_empty() {
                self.bands[band].push(Entry { shape: self.shapes.len(), mark, rows, columns });
            }
        }
        self.shapes.push((shape, colour.bytes()));
    }
}

/// Calls `each` with the ends of every segment, and how much of its round caps shows.
///
/// Where a line hardly turns, its neighbours cover all but a sliver of each cap.
fn segments(mut knots: impl Iterator<Item = Knot>, mut each: impl FnMut(Knot, Knot, f64)) {
    let Some(mut from) = knots.next() else { return };
    let mut to = from;
    let mut heading = None::<Point>;
    let mut overhang = 1.0_f64;
    for next in knots {
        let Some(leaving) = (next.point - to.point).normalised() else { continue };
        if let Some(arriving) = heading {
            let turn =
                if arriving.dot(leaving) > 0.0 { arriving.cross(leaving).abs() } else { 1.0 };
            each(from, to, overhang.max(turn));
            overhang = turn;
        }
        from = to;
        to = next;
        heading = Some(leaving);
    }
    each(from, to, 1.0);
}
