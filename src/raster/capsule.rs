//! Capsules, which nearly every mark is made of, and their coverage of each pixel.

use wide::f32x4;

use super::span::Span;
use crate::curve::{Point, xy};
use crate::picture::{Edge, Pen};

/// Pixels are worked on this many at a time.
pub const LANES: usize = 4;

/// Everything within a distance of a segment, or of a circle.
#[derive(PartialEq)]
pub struct Capsule {
    middle: [f32; 2],
    /// The segment's direction.
    along: [f32; 2],
    half_length: f32,
    /// 0 for all but a ring.
    radius: f32,
    pen_radius: f32,
    edge: Edge,
    /// Half the sides of the slanted rectangle outside which it has nothing to add.
    extent: [f32; 2],
}

impl Capsule {
    /// `overhang` is the fraction of each round cap that shows.
    pub fn new(from: Point, to: Point, radius: f64, pen: Pen, overhang: f64) -> Self {
        let single = |point: Point| point.0.map(|value| value as f32);
        let half_length = from.distance(to) / 2.0;
        let outer = radius + pen.outer_radius();
        // A hair off level and off upright, so that neither part is ever zero to divide by.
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

    /// Its columns and its rows.
    pub fn bounds(&self) -> [Span; 2] {
        [0, 1].map(|axis| {
            let half = self.along[axis].abs() * self.extent[0]
                + self.along[1 - axis].abs() * self.extent[1];
            Span::between(self.middle[axis] - half, self.middle[axis] + half)
        })
    }

    /// The columns between its two long sides, in any of these rows.
    pub fn columns_in(&self, rows: Span) -> Span {
        let [cos, sin] = self.along;
        let [top, bottom] = [rows.start, rows.end]
            .map(|row| self.middle[0] + (row as f32 - self.middle[1]) * cos / sin);
        let half = self.extent[1] / sin.abs();
        Span::between(top.min(bottom) - half, top.max(bottom) + half)
    }

    /// Calls `each` with the column, the row and the coverage of every few pixels that it may
    /// touch. Those past the last of `columns` have none.
    #[inline]
    pub fn scan(&self, rows: Span, columns: Span, mut each: impl FnMut(usize, usize, f32x4)) {
        let [cos, sin] = self.along;
        let [x, y] = self.middle;
        // Along each row: where its sides and its ends cross, with the right-hand ones negated so
        // that one maximum finds both limits.
        let side = self.extent[1] / sin.abs();
        let end = self.extent[0] / cos.abs();
        let slopes = f32x4::from_array([cos / sin, -cos / sin, -sin / cos, sin / cos]);
        let offsets = f32x4::from_array([x - side, -x - side, x - end, -x - end]);
        let limits = [columns.start as f32, -(columns.end as f32)];
        let greater = |a: f32, b: f32| if a > b { a } else { b };
        for row in rows.range() {
            let down = row as i32 as f32 + 0.5 - y;
            let crossings = (slopes * down + offsets).to_array();
            let [left, right] = [0, 1].map(|which| {
                greater(greater(crossings[which], crossings[which + 2]), limits[which])
            });
            if left > -right {
                continue;
            }
            let [first, last, ..] =
                f32x4::from_array([left, -right, 0.0, 0.0]).fast_round_int().to_array();
            let mut column = first;
            while column < last {
                let positions =
                    f32x4::splat(column as f32) + f32x4::from_array([0.5, 1.5, 2.5, 3.5]);
                each(
                    column as usize,
                    row,
                    self.coverage(positions - x, down)
                        & positions.simd_lt(f32x4::splat(last as f32)),
                );
                column += LANES as i32;
            }
        }
    }

    /// The window's shader has the same formulas.
    #[inline]
    fn coverage(&self, right: f32x4, down: f32) -> f32x4 {
        let [cos, sin] = self.along;
        let beyond = ((right * cos + down * sin).abs() - self.half_length).fast_max(f32x4::ZERO);
        let across = right * sin - down * cos;
        let inside = (self.pen_radius
            - ((beyond * beyond + across * across).sqrt() - self.radius).abs())
        .fast_max(f32x4::ZERO);
        match self.edge {
            Edge::Crisp => inside.fast_min(f32x4::ONE),
            Edge::Soft => inside * inside * inside * self.pen_radius.powi(-3),
        }
    }
}
