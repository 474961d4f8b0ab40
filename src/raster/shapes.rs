//! Marks broken into simple shapes, and sorted into the bands that they cross.

use std::rc::Rc;

use super::damage::Damage;
use super::span::Span;
use super::{BAND, band_count, rows_of};
use crate::curve::{Point, Rect, xy};
use crate::picture::{Colour, Edge, Knot, Mark, Pen, Size, font};

#[derive(PartialEq)]
pub enum Shape {
    Capsule(Capsule),
    Polygon(Vec<Point>),
    Text(Rc<font::Mask>, Rect),
}

/// Everything within reach of a segment, or of a circle.
#[derive(PartialEq)]
pub struct Capsule {
    middle: [f32; 2],
    /// The segment's direction.
    along: [f32; 2],
    half_length: f32,
    /// 0 for all but a ring.
    radius: f32,
    reach: f32,
    edge: Edge,
    /// Half the sides of the slanted rectangle outside which it has nothing to add.
    extent: [f32; 2],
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
        self.bands.iter_mut().for_each(Vec::clear);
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
                            capsule(from.point, to.point, 0.0, to.pen, overhang)
                        });
                    }
                }
                Mark::Ribbon(ref knots) => {
                    segments(knots.iter().copied(), |from, to, overhang| {
                        capsule(from.point, to.point, 0.0, to.pen, overhang)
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
            Shape::Polygon(corners) => sides(Rect::around(corners.iter().copied())),
            Shape::Text(_, bounds) => sides(*bounds),
        };
        let (columns, rows) =
            (columns.within(Span::first(size.width)), rows.within(Span::first(size.height)));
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
    let (mut to, mut heading, mut overhang) = (from, None::<Point>, 1.0_f64);
    for next in knots {
        let Some(leaving) = (next.point - to.point).unit() else { continue };
        if let Some(arriving) = heading {
            let turn =
                if arriving.dot(leaving) > 0.0 { arriving.cross(leaving).abs() } else { 1.0 };
            each(from, to, overhang.max(turn));
            overhang = turn;
        }
        (from, to, heading) = (to, next, Some(leaving));
    }
    each(from, to, 1.0);
}

impl Capsule {
    fn new(from: Point, to: Point, radius: f64, pen: Pen, overhang: f64) -> Self {
        let single = |point: Point| point.0.map(|value| value as f32);
        let (half_length, outer) = (from.distance(to) / 2.0, radius + pen.reach());
        // A hair off level and off upright, so that neither part is ever zero to divide by.
        let along = (to - from)
            .unit()
            .unwrap_or(xy(1.0, 0.0))
            .0
            .map(|part| part.abs().max(1e-7).copysign(part));
        Self {
            middle: single(from.lerp(to, 0.5)),
            along: single(Point(along)),
            half_length: half_length as f32,
            radius: radius as f32,
            reach: pen.reach() as f32,
            edge: pen.edge,
            extent: single(xy(half_length + overhang * outer + 0.01, outer)),
        }
    }

    fn bounds(&self) -> [Span; 2] {
        [0, 1].map(|axis| {
            let half = self.along[axis].abs() * self.extent[0]
                + self.along[1 - axis].abs() * self.extent[1];
            Span::between(self.middle[axis] - half, self.middle[axis] + half)
        })
    }

    /// The columns between its two long sides, in any of these rows.
    fn columns_in(&self, rows: Span) -> Span {
        let [cos, sin] = self.along;
        let [top, bottom] = [rows.start, rows.end]
            .map(|row| self.middle[0] + (row as f32 - self.middle[1]) * cos / sin);
        let half = self.extent[1] / sin.abs();
        Span::between(top.min(bottom) - half, top.max(bottom) + half)
    }

    /// Calls `each` for every row with the columns that it may touch there.
    pub fn scan(&self, rows: Span, columns: Span, mut each: impl FnMut(usize, Span)) {
        let [cos, sin] = self.along;
        let (side_slope, end_slope) = (cos / sin, -sin / cos);
        let (side_half, end_half) = (self.extent[1] / sin.abs(), self.extent[0] / cos.abs());
        for row in rows.range() {
            let down = row as i32 as f32 + 0.5 - self.middle[1];
            let (side, end) = (down * side_slope, down * end_slope);
            let (left, right) =
                ((side - side_half).max(end - end_half), (side + side_half).min(end + end_half));
            let span = Span::between(self.middle[0] + left, self.middle[0] + right).within(columns);
            if !span.is_empty() {
                each(row, span);
            }
        }
    }

    /// How much of a pixel it covers.
    #[inline]
    pub fn coverage(&self, column: usize, row: usize) -> f32 {
        let (x, y) =
            (column as i32 as f32 + 0.5 - self.middle[0], row as i32 as f32 + 0.5 - self.middle[1]);
        let [cos, sin] = self.along;
        let (beyond, across) =
            (((x * cos + y * sin).abs() - self.half_length).max(0.0), y * cos - x * sin);
        self.edge
            .coverage(((beyond * beyond + across * across).sqrt() - self.radius).abs(), self.reach)
    }
}
