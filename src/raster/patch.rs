//! A rectangle of pixels within one band, and the drawing of shapes on it.

use image::RgbImage;

use super::shapes::{Entry, Shape, Shapes};
use super::span::Span;
use crate::curve::{Point, xy};

#[derive(Default)]
pub struct Patch {
    pub columns: Span,
    pub rows: Span,
    /// Row by row, each `0xAARRGGBB`.
    pub pixels: Vec<u32>,
    /// The opacity of the polyline being drawn. Each pixel keeps its strongest touch, so that
    /// joins do not double up. It is all zero between marks.
    wet: Vec<u8>,
    /// Where it is not zero: the first pixel, how many, and their colour.
    wet_runs: Vec<(usize, usize, u32)>,
}

impl Patch {
    /// Makes it stand for another part of the picture. Its pixels are then for the caller to set.
    pub(super) fn move_to(&mut self, columns: Span, rows: Span) {
        (self.columns, self.rows) = (columns, rows);
        let count = self.pixels.len().max(columns.len() * rows.len());
        self.pixels.resize(count, 0);
        self.wet.resize(count, 0);
    }

    /// Each row's number and pixels.
    pub(super) fn rows_mut(&mut self) -> impl Iterator<Item = (usize, &mut [u32])> {
        self.rows.range().zip(self.pixels.chunks_mut(self.columns.len()))
    }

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

    pub(super) fn draw(&mut self, shapes: &Shapes, band: usize) {
        for mark in shapes.entries(band).chunk_by(|a, b| a.mark == b.mark) {
            for entry in mark {
                let (shape, colour) = shapes.get(entry);
                self.draw_shape(shape, *colour, entry, mark.len() > 1);
            }
            for (first, count, colour) in self.wet_runs.drain(..) {
                for (pixel, alpha) in
                    self.pixels[first..][..count].iter_mut().zip(&mut self.wet[first..][..count])
                {
                    *pixel = blend(*pixel, colour, std::mem::take(alpha));
                }
            }
        }
    }

    fn draw_shape(&mut self, shape: &Shape, colour: [u8; 4], entry: &Entry, is_part: bool) {
        let columns = entry.columns.within(self.columns);
        if columns.is_empty() {
            return;
        }
        match shape {
            Shape::Capsule(capsule) if is_part => capsule.scan(entry.rows, columns, |row, span| {
                let first = self.index(span.start, row);
                for (wet, column) in self.wet[first..][..span.len()].iter_mut().zip(span.start..) {
                    *wet = alpha(colour, capsule.coverage(column, row)).max(*wet);
                }
                self.wet_runs.push((first, span.len(), pack(colour)));
            }),
            Shape::Capsule(capsule) => capsule.scan(entry.rows, columns, |row, span| {
                self.shade(row, span, colour, |column| capsule.coverage(column, row));
            }),
            Shape::Polygon(corners) => {
                for row in entry.rows.range() {
                    self.shade(
                        row,
                        inside(corners, row as f64 + 0.5).within(columns),
                        colour,
                        |_| 1.0,
                    );
                }
            }
            Shape::Text(mask, bounds) => {
                for row in entry.rows.range() {
                    let Point([left, top]) = xy(columns.start as f64, row as f64) - bounds.min;
                    let line = &mask.coverage[(top * bounds.width() + left) as usize..];
                    self.shade(row, columns, colour, |column| {
                        f32::from(line[column - columns.start]) / 255.0
                    });
                }
            }
        }
    }

    #[inline]
    fn shade(&mut self, row: usize, span: Span, colour: [u8; 4], coverage: impl Fn(usize) -> f32) {
        if !span.is_empty() {
            let first = self.index(span.start, row);
            for (pixel, column) in self.pixels[first..][..span.len()].iter_mut().zip(span.start..) {
                *pixel = blend(*pixel, pack(colour), alpha(colour, coverage(column)));
            }
        }
    }

    fn index(&self, column: usize, row: usize) -> usize {
        (row - self.rows.start) * self.columns.len() + column - self.columns.start
    }
}

/// The columns inside a convex polygon at height `y`.
fn inside(corners: &[Point], y: f64) -> Span {
    let edges = corners.iter().zip(corners.iter().cycle().skip(1));
    let crossing = edges.filter(|(a, b)| (a.y() <= y) != (b.y() <= y));
    let places = crossing.map(|(a, b)| a.lerp(*b, (y - a.y()) / (b.y() - a.y())).x() as f32);
    let (left, right) =
        places.fold((f32::MAX, 0.0_f32), |(left, right), x| (left.min(x), right.max(x)));
    Span::between(left, right)
}

#[inline]
fn alpha(colour: [u8; 4], coverage: f32) -> u8 {
    (f32::from(colour[3]) * coverage + 0.5) as u8
}

/// The opaque pixel of this colour.
pub fn pack([red, green, blue, _]: [u8; 4]) -> u32 {
    u32::from_be_bytes([255, red, green, blue])
}

/// Paints `over` on `under`, two channels at a time, rounding to the nearest.
#[inline]
pub fn blend(under: u32, over: u32, alpha: u8) -> u32 {
    const LANES: u32 = 0x00ff_00ff;
    let alpha = u32::from(alpha);
    let pair = |shift: u32| {
        let sum = (under >> shift & LANES) * (255 - alpha)
            + (over >> shift & LANES) * alpha
            + 0x0080_0080;
        ((sum + (sum >> 8 & LANES)) >> 8 & LANES) << shift
    };
    pair(0) | pair(8)
}
