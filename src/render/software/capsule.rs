//! Capsules, which nearly every mark is made of, and their coverage of each pixel.

use fearless_simd::prelude::*;

use super::band::BAND_HEIGHT;
use super::simd::{store, to_whole};
use super::span::Span;
use crate::curve::{Point, xy};
use crate::picture::{Edge, Pen};

/// Everything within a distance of a segment, or of a circle.
#[derive(Clone, Copy, PartialEq)]
pub struct Capsule {
    middle: [f32; 2],
    /// The segment's direction.
    along: [f32; 2],
    half_length: f32,
    /// A ring's radius, or 0 for any other mark.
    radius: f32,
    pen_radius: f32,
    edge: Edge,
    /// Half the sides of the slanted rectangle outside which the capsule changes no pixel.
    extent: [f32; 2],
}

impl Capsule {
    /// Makes a capsule. `overhang` is the fraction of each round cap that shows.
    pub fn new(from: Point, to: Point, radius: f64, pen: Pen, overhang: f64) -> Self {
        let single = |point: Point| point.0.map(|value| value as f32);
        let half_length = from.distance(to) / 2.0;
        let outer = radius + pen.outer_radius();
        // Nudge the direction off the axes, since both components are used as divisors.
        let along = (to - from)
            .normalised()
            .unwrap_or(xy(1.0, 0.0))
            .0
            .map(|part| part.abs().max(1e-7).copysign(part));
        // The rim of a glow is too faint to change a pixel.
        let faint = if pen.edge == Edge::Soft {
            f64::from(0.5 / 255.0 / pen.colour.alpha).cbrt().min(1.0)
        } else {
            0.0
        };
        let visible = outer - faint * pen.outer_radius();
        Self {
            middle: single(from.lerp(to, 0.5)),
            along: single(Point(along)),
            half_length: half_length as f32,
            radius: radius as f32,
            pen_radius: pen.outer_radius() as f32,
            edge: pen.edge,
            extent: single(xy(half_length + overhang * visible + 0.01, visible)),
        }
    }

    /// The columns and the rows of the capsule's bounding box.
    pub fn bounds(&self) -> [Span; 2] {
        [0, 1].map(|axis| {
            let half = self.along[axis].abs() * self.extent[0]
                + self.along[1 - axis].abs() * self.extent[1];
            Span::between(self.middle[axis] - half, self.middle[axis] + half)
        })
    }

    /// The columns between the capsule's two long sides, in any of these rows.
    pub fn columns_in(&self, rows: Span) -> Span {
        let [cos, sin] = self.along;
        let [top, bottom] = [rows.start, rows.end]
            .map(|row| self.middle[0] + (row as f32 - self.middle[1]) * cos / sin);
        let half = self.extent[1] / sin.abs();
        Span::between(top.min(bottom) - half, top.max(bottom) + half)
    }

    /// The rows that cross only the capsule's two long sides, and neither cap.
    pub fn straight_rows(&self) -> Span {
        let half = self.along[1].abs() * self.half_length - self.pen_radius;
        if self.radius > 0.0 || self.edge == Edge::Soft || half < 1.0 {
            return Span::default();
        }
        Span::between(self.middle[1] - half, self.middle[1] + half)
    }

    /// Like [`row_spans`](Self::row_spans), but quicker, for [straight rows](Self::straight_rows).
    #[inline(always)]
    pub fn straight_row_spans<S: Simd>(
        &self,
        simd: S,
        rows: Span,
        columns: Span,
    ) -> impl Iterator<Item = (usize, Span)> {
        let [cos, sin] = self.along;
        let [x, y] = self.middle;
        let side = self.pen_radius / sin.abs();
        // Every row has the same width, so that the inner loop's branch is predictable.
        let width = (2.0 * side).trunc() + 1.0;
        let [first, last] = [columns.start, columns.end].map(|column| column as i32 as f32);
        let centres = S::f32s::from_fn(simd, |lane| lane as f32 + 0.5) + rows.start as i32 as f32;
        let [mut starts, mut ends] = [[0; BAND_HEIGHT]; 2];
        for index in (0..rows.len()).step_by(S::f32s::LEN) {
            let down = centres + index as i32 as f32 - y;
            let left = (down * (cos / sin) + (x - side + 0.5)).trunc();
            store::<S>(to_whole::<S>(left.max(first).min(last)), &mut starts, index);
            store::<S>(to_whole::<S>((left + width).max(first).min(last)), &mut ends, index);
        }
        rows.range().enumerate().map(move |(index, row)| {
            (row, Span { start: starts[index] as usize, end: ends[index] as usize })
        })
    }

    /// Like [`coverage`](Self::coverage), but quicker, in a [straight row](Self::straight_rows).
    #[inline(always)]
    pub fn straight_coverage<S: Simd>(&self, xs: S::f32s, row: usize) -> S::f32s {
        let [cos, sin] = self.along;
        let down = row as i32 as f32 + 0.5 - self.middle[1];
        let across = (xs - self.middle[0]) * sin - down * cos;
        (-across.abs() + self.pen_radius).max(0.0).min(1.0)
    }

    /// For each of these rows, the part of `columns` that the capsule may touch.
    #[inline(always)]
    pub fn row_spans(&self, rows: Span, columns: Span) -> impl Iterator<Item = (usize, Span)> {
        let [cos, sin] = self.along;
        let [x, y] = self.middle;
        // In each row the capsule lies between its two sides, and between its two ends.
        let side_slope = cos / sin;
        let end_slope = -sin / cos;
        let side = self.extent[1] / sin.abs();
        let end = self.extent[0] / cos.abs();
        let [first, last] = [columns.start, columns.end].map(|column| column as f32 - x);
        // Unlike `f32::max` and `f32::min`, these closures compile to one instruction.
        let greater = |a: f32, b: f32| if a > b { a } else { b };
        let lesser = |a: f32, b: f32| if a < b { a } else { b };
        rows.range().map(move |row| {
            let down = row as i32 as f32 + 0.5 - y;
            let left = greater(greater(side_slope * down - side, end_slope * down - end), first);
            let right = lesser(lesser(side_slope * down + side, end_slope * down + end), last);
            (row, Span::between(x + left, x + right))
        })
    }

    /// The capsule's coverage of the pixels whose centres are at `xs` in this row.
    ///
    /// The window's shader has the same formulas.
    #[inline(always)]
    pub fn coverage<S: Simd>(&self, xs: S::f32s, row: usize) -> S::f32s {
        let [cos, sin] = self.along;
        let right = xs - self.middle[0];
        let down = row as i32 as f32 + 0.5 - self.middle[1];
        let beyond = ((right * cos + down * sin).abs() - self.half_length).max(0.0);
        let across = right * sin - down * cos;
        let distance = ((beyond * beyond + across * across).sqrt() - self.radius).abs();
        let inside = (-distance + self.pen_radius).max(0.0);
        match self.edge {
            Edge::Crisp => inside.min(1.0),
            Edge::Soft => inside * inside * inside * self.pen_radius.powi(-3),
        }
    }
}
