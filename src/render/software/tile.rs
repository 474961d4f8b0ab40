//! Tiles: rectangles of pixels within one band, on which shapes are drawn.

use fearless_simd::dispatch;
use fearless_simd::prelude::*;
use image::RgbImage;

use super::capsule::Capsule;
use super::damage::CELL_WIDTH;
use super::shapes::{Shape, Shapes};
use super::simd::{MAX_LANES, blend, level_for_lines, load, store, to_bytes};
use super::span::Span;
use crate::curve::{Point, xy};
use crate::geometry::Rect;
use crate::picture::font;

/// The alpha of an opaque pixel.
pub const OPAQUE: u32 = 255 << 24;

/// The part of a picture that is being painted.
#[derive(Default)]
pub struct Tile {
    pub columns: Span,
    pub rows: Span,
    /// The pixels row by row, each `0xAARRGGBB`, followed by padding for SIMD.
    pub pixels: Vec<u32>,
    /// The pixels of the polyline being drawn, or all zero between marks. Each pixel keeps its
    /// highest opacity, so that joins are not painted twice.
    pending: Vec<u32>,
    /// The start of each SIMD vector of `pending` that has been written.
    pending_starts: Vec<u32>,
}

impl Tile {
    /// Moves the tile to another part of the picture. The caller must then set its pixels.
    pub(super) fn move_to(&mut self, columns: Span, rows: Span) {
        self.columns = columns;
        self.rows = rows;
        let count = self.pixels.len().max(columns.len() * rows.len() + MAX_LANES);
        self.pixels.resize(count, 0);
        self.pending.resize(count, 0);
    }

    /// Sets every pixel.
    #[inline(always)]
    pub(super) fn fill(&mut self, pixel: u32) {
        self.pixels[..self.columns.len() * self.rows.len()].fill(pixel);
    }

    /// Sets the pixels of the cell with these columns.
    #[inline(always)]
    pub(super) fn fill_cell(&mut self, columns: Span, pixel: u32) {
        for pixels in self.rows_within(columns) {
            copy_cell_row(&[pixel; CELL_WIDTH], pixels);
        }
    }

    /// Each row's pixels in these columns.
    #[inline(always)]
    pub(super) fn rows_within(&mut self, columns: Span) -> impl Iterator<Item = &mut [u32]> {
        let start = columns.start - self.columns.start;
        let rows = self.pixels.chunks_mut(self.columns.len()).take(self.rows.len());
        rows.map(move |row| &mut row[start..][..columns.len()])
    }

    /// Copies the tile to its place in an image of the whole picture.
    pub fn copy_into(&self, image: &mut RgbImage) {
        let stride = image.width() as usize;
        let (image, _) = image.as_chunks_mut::<3>();
        for (row, pixels) in self.rows.range().zip(self.pixels.chunks(self.columns.len())) {
            for (rgb, pixel) in image[row * stride + self.columns.start..].iter_mut().zip(pixels) {
                let [_, red, green, blue] = pixel.to_be_bytes();
                *rgb = [red, green, blue];
            }
        }
    }

    /// Copies the tile to its place in a screen of four-byte pixels that is `width` pixels wide.
    #[cfg(target_os = "linux")]
    pub fn copy_into_screen(&self, screen: &mut [u8], width: u32) {
        for (row, pixels) in self.rows.range().zip(self.pixels.chunks(self.columns.len())) {
            let start = (row * width as usize + self.columns.start) * size_of::<u32>();
            screen[start..][..size_of_val(pixels)].copy_from_slice(bytemuck::cast_slice(pixels));
        }
    }

    /// Draws every shape of this band that crosses the tile.
    pub(super) fn draw(&mut self, shapes: &Shapes, band: usize) {
        dispatch!(level_for_lines(), simd => self.draw_with(simd, shapes, band));
    }

    #[inline(always)]
    fn draw_with<S: Simd>(&mut self, simd: S, shapes: &Shapes, band: usize) {
        for mark in shapes.entries(band).chunk_by(|a, b| a.mark == b.mark) {
            for entry in mark {
                let columns = entry.columns.intersection(self.columns);
                if columns.is_empty() {
                    continue;
                }
                let (shape, colour) = shapes.get(entry);
                let area = [columns, entry.rows];
                match shape {
                    Shape::Capsule(capsule) if mark.len() > 1 => {
                        self.draw_capsule::<S, true>(simd, *capsule, *colour, area);
                    }
                    Shape::Capsule(capsule) => {
                        self.draw_capsule::<S, false>(simd, *capsule, *colour, area)
                    }
                    Shape::Polygon(corners) => self.draw_polygon(simd, corners, *colour, area),
                    Shape::Text(bitmap, bounds) => {
                        self.draw_text(simd, bitmap, *bounds, *colour, area)
                    }
                }
            }
            for first in self.pending_starts.drain(..) {
                let first = first as usize;
                let pending = load(simd, &self.pending, first);
                let blended =
                    blend::<S>(load(simd, &self.pixels, first), pending | OPAQUE, pending >> 24);
                store::<S>(blended, &mut self.pixels, first);
                store::<S>(S::u32s::splat(simd, 0), &mut self.pending, first);
            }
        }
    }

    /// Draws a capsule, or adds the capsule to `pending` if it `IS_PART` of a polyline.
    #[inline(always)]
    fn draw_capsule<S: Simd, const IS_PART: bool>(
        &mut self,
        simd: S,
        capsule: Capsule,
        colour: [u8; 4],
        [columns, rows]: [Span; 2],
    ) {
        let straight = capsule.straight_rows().intersection(rows);
        if straight.is_empty() {
            let spans = capsule.row_spans(rows, columns);
            return self.draw_rows::<S, IS_PART, false>(simd, capsule, colour, spans);
        }
        let spans = capsule.straight_row_spans(simd, straight, columns);
        self.draw_rows::<S, IS_PART, true>(simd, capsule, colour, spans);
        for cap in [Span { end: straight.start, ..rows }, Span { start: straight.end, ..rows }] {
            if !cap.is_empty() {
                let spans = capsule.row_spans(cap, columns);
                self.draw_rows::<S, IS_PART, false>(simd, capsule, colour, spans);
            }
        }
    }

    #[inline(always)]
    fn draw_rows<S: Simd, const IS_PART: bool, const IS_STRAIGHT: bool>(
        &mut self,
        simd: S,
        capsule: Capsule,
        colour: [u8; 4],
        spans: impl Iterator<Item = (usize, Span)>,
    ) {
        let centres = S::f32s::from_fn(simd, |lane| lane as f32 + 0.5);
        let over = S::u32s::splat(simd, pack(colour));
        let opacity = S::f32s::splat(simd, colour[3].into());
        let clear = S::f32s::splat(simd, 0.0);
        let edge = self.columns.end as i32 as f32;
        let index = self.indexer();
        let Self { pixels, pending, pending_starts, .. } = self;
        let pixels = if IS_PART { &mut pending[..] } else { &mut pixels[..] };
        for (row, span) in spans {
            let mut column = span.start;
            while column < span.end {
                let xs = centres + column as i32 as f32;
                let coverage = if IS_STRAIGHT {
                    capsule.straight_coverage::<S>(xs, row)
                } else {
                    capsule.coverage::<S>(xs, row)
                };
                // Beside a straight row the coverage is zero, so only the tile's edge need cut it.
                let is_inside = xs.simd_lt(if IS_STRAIGHT { edge } else { span.end as i32 as f32 });
                let alphas = to_bytes::<S>(coverage * is_inside.select(opacity, clear));
                let first = index(column, row);
                let under = load(simd, pixels, first);
                if IS_PART {
                    store::<S>(under.max(alphas << 24 | over & !OPAQUE), pixels, first);
                    pending_starts.push(first as u32);
                } else {
                    store::<S>(blend::<S>(under, over, alphas), pixels, first);
                }
                column += S::u32s::LEN;
            }
        }
    }

    #[inline(always)]
    fn draw_polygon<S: Simd>(
        &mut self,
        simd: S,
        corners: &[Point],
        colour: [u8; 4],
        [columns, rows]: [Span; 2],
    ) {
        let whole = S::u32s::splat(simd, colour[3].into());
        for row in rows.range() {
            let span = columns_inside(corners, row as f64 + 0.5).intersection(columns);
            for column in span.range().step_by(S::u32s::LEN) {
                let alphas = if column + S::u32s::LEN <= span.end {
                    whole
                } else {
                    whole * S::u32s::from_fn(simd, |lane| u32::from(column + lane < span.end))
                };
                self.blend_at(simd, column, row, colour, alphas);
            }
        }
    }

    #[inline(always)]
    fn draw_text<S: Simd>(
        &mut self,
        simd: S,
        bitmap: &font::Bitmap,
        bounds: Rect,
        colour: [u8; 4],
        [columns, rows]: [Span; 2],
    ) {
        for row in rows.range() {
            let Point([left, top]) = xy(columns.start as f64, row as f64) - bounds.min;
            let line = &bitmap.coverage[(top * bounds.width() + left) as usize..][..columns.len()];
            for (index, group) in line.chunks(S::u32s::LEN).enumerate() {
                let coverage =
                    S::f32s::from_fn(simd, |lane| group.get(lane).map_or(0.0, |&byte| byte.into()));
                let alphas = to_bytes::<S>(coverage / 255.0 * f32::from(colour[3]));
                self.blend_at(simd, columns.start + index * S::u32s::LEN, row, colour, alphas);
            }
        }
    }

    #[inline(always)]
    fn blend_at<S: Simd>(
        &mut self,
        simd: S,
        column: usize,
        row: usize,
        colour: [u8; 4],
        alphas: S::u32s,
    ) {
        let first = self.indexer()(column, row);
        let blended =
            blend::<S>(load(simd, &self.pixels, first), S::u32s::splat(simd, pack(colour)), alphas);
        store::<S>(blended, &mut self.pixels, first);
    }

    /// The function from a column and a row of the picture to an index into the pixels.
    fn indexer(&self) -> impl Fn(usize, usize) -> usize + use<> {
        let width = self.columns.len();
        let origin = self.rows.start * width + self.columns.start;
        move |column, row| row * width + column - origin
    }
}

/// The columns inside a convex polygon at height `y`.
fn columns_inside(corners: &[Point], y: f64) -> Span {
    let mut left = f32::MAX;
    let mut right = 0.0_f32;
    for (index, &a) in corners.iter().enumerate() {
        let b = corners[(index + 1) % corners.len()];
        if (a.y() <= y) != (b.y() <= y) {
            let x = a.lerp(b, (y - a.y()) / (b.y() - a.y())).x() as f32;
            left = left.min(x);
            right = right.max(x);
        }
    }
    Span::between(left, right)
}

/// Copies as much of one row of a cell as both slices hold. That is all of it except at the picture's
/// right edge, and a constant length needs no call to `memcpy`.
#[inline(always)]
pub fn copy_cell_row(from: &[u32], to: &mut [u32]) {
    if let (Some(from), Some(to)) = (from.first_chunk::<CELL_WIDTH>(), to.first_chunk_mut()) {
        *to = *from;
    } else {
        let count = from.len().min(to.len());
        to[..count].copy_from_slice(&from[..count]);
    }
}

/// The opaque pixel of this colour.
pub fn pack([red, green, blue, _]: [u8; 4]) -> u32 {
    u32::from_be_bytes([255, red, green, blue])
}
