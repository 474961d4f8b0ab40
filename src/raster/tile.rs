//! A rectangle of pixels within one band, and the drawing of shapes on it.

use bytemuck::cast;
use image::RgbImage;
use wide::{f32x4, i32x4, u16x8};

use super::capsule::LANES;
use super::shapes::{BandEntry, Shape, Shapes};
use super::span::Span;
use crate::curve::{Point, xy};

/// The part of a picture that is being painted.
#[derive(Default)]
pub struct Tile {
    pub columns: Span,
    pub rows: Span,
    /// Row by row, each `0xAARRGGBB`, and then some to spare.
    pub pixels: Vec<u32>,
    /// The opacity of the polyline being drawn. Each pixel keeps its strongest touch, so that
    /// joins do not double up. It is all zero between marks.
    pending_alpha: Vec<f32>,
    /// Where it is not zero: the first of a few pixels, and their colour.
    pending_blends: Vec<(u32, u32)>,
}

impl Tile {
    /// Makes it stand for another part of the picture. Its pixels are then for the caller to set.
    pub(super) fn move_to(&mut self, columns: Span, rows: Span) {
        self.columns = columns;
        self.rows = rows;
        let count = self.pixels.len().max(columns.len() * rows.len() + LANES);
        self.pixels.resize(count, 0);
        self.pending_alpha.resize(count, 0.0);
    }

    /// Sets every pixel.
    pub(super) fn fill(&mut self, pixel: u32) {
        self.pixels[..self.columns.len() * self.rows.len()].fill(pixel);
    }

    /// Each row's pixels in some of its columns.
    pub(super) fn rows_within(&mut self, columns: Span) -> impl Iterator<Item = &mut [u32]> {
        let start = columns.start - self.columns.start;
        let rows = self.pixels.chunks_mut(self.columns.len()).take(self.rows.len());
        rows.map(move |row| &mut row[start..][..columns.len()])
    }

    /// Copies it to its place in an image of the whole picture.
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

    /// Draws every shape of its band that crosses it.
    pub(super) fn draw(&mut self, shapes: &Shapes, band: usize) {
        for mark in shapes.entries(band).chunk_by(|a, b| a.mark == b.mark) {
            for entry in mark {
                let columns = entry.columns.intersection(self.columns);
                if !columns.is_empty() {
                    self.draw_shape(shapes.get(entry), entry, columns, mark.len() > 1);
                }
            }
            for (first, colour) in self.pending_blends.drain(..) {
                let alphas = std::mem::take(lanes(&mut self.pending_alpha, first as usize));
                blend(lanes(&mut self.pixels, first as usize), [colour; LANES], alphas.into());
            }
        }
    }

    fn draw_shape(
        &mut self,
        (shape, colour): &(Shape, [u8; 4]),
        entry: &BandEntry,
        columns: Span,
        has_siblings: bool,
    ) {
        let Self { pixels, pending_alpha, pending_blends, .. } = self;
        let width = self.columns.len();
        let origin = self.rows.start * self.columns.len() + self.columns.start;
        let index = |column: usize, row: usize| row * width + column - origin;
        let opacity = f32::from(colour[3]);
        let colour = pack(*colour);
        let mut paint = |column, row, coverage: f32x4| {
            blend(lanes(pixels, index(column, row)), [colour; LANES], coverage * opacity);
        };
        match shape {
            Shape::Capsule(capsule) if has_siblings => {
                capsule.scan(entry.rows, columns, |column, row, coverage| {
                    let pending_alpha = lanes(pending_alpha, index(column, row));
                    *pending_alpha = (coverage * opacity).fast_max((*pending_alpha).into()).into();
                    pending_blends.push((index(column, row) as u32, colour));
                });
            }
            Shape::Capsule(capsule) => capsule.scan(entry.rows, columns, paint),
            Shape::Polygon(corners) => {
                for row in entry.rows.range() {
                    let span = inside(corners, row as f64 + 0.5).intersection(columns);
                    let whole = span.start..span.start + span.len() / LANES * LANES;
                    for column in whole.clone().step_by(LANES) {
                        paint(column, row, f32x4::ONE);
                    }
                    if whole.end < span.end {
                        paint(
                            whole.end,
                            row,
                            std::array::from_fn(|lane| f32::from(whole.end + lane < span.end))
                                .into(),
                        );
                    }
                }
            }
            Shape::Text(bitmap, bounds) => {
                for row in entry.rows.range() {
                    let Point([left, top]) = xy(columns.start as f64, row as f64) - bounds.min;
                    let line = &bitmap.coverage[(top * bounds.width() + left) as usize..];
                    for (group, column) in
                        line[..columns.len()].chunks(LANES).zip(columns.range().step_by(LANES))
                    {
                        paint(
                            column,
                            row,
                            f32x4::from_array(std::array::from_fn(|lane| {
                                group.get(lane).map_or(0.0, |&alpha| alpha.into())
                            })) / 255.0,
                        );
                    }
                }
            }
        }
    }
}

#[inline]
fn lanes<T>(values: &mut [T], first: usize) -> &mut [T; LANES] {
    (&mut values[first..first + LANES]).try_into().expect("the slice has that length")
}

/// The columns inside a convex polygon at height `y`.
fn inside(corners: &[Point], y: f64) -> Span {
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

/// The opaque pixel of this colour.
pub fn pack([red, green, blue, _]: [u8; 4]) -> u32 {
    u32::from_be_bytes([255, red, green, blue])
}

/// Paints `over` on `under` with opacities from 0 to 255, rounding to the nearest.
#[inline]
fn blend(under: &mut [u32; LANES], over: [u32; LANES], alphas: f32x4) {
    let alphas: i32x4 = alphas.fast_round_int();
    let alphas: u16x8 = cast(alphas | alphas << 16);
    let byte = u16x8::splat(255);
    // Each half of a pixel holds two channels, which are done in turn.
    let mix = |under: u16x8, over: u16x8| {
        let sum: u16x8 = under * (byte - alphas) + over * alphas + u16x8::splat(128);
        (sum + (sum >> 8)) >> 8
    };
    let [below, above]: [u16x8; 2] = [cast(*under), cast(over)];
    let low: u16x8 = mix(below & byte, above & byte);
    let high: u16x8 = mix(below >> 8, above >> 8);
    *under = cast::<u16x8, _>(low | high << 8);
}
