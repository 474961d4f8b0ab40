//! The small picture on which a card must agree with the software painter before it is trusted.

use std::sync::Arc;

use image::RgbImage;

use crate::curve::{Bezier, Point, xy};
use crate::picture::{Align, Colour, Mark, Pen, Picture, Size, StaticLayer, Vertex};

/// Each kind of mark has a square cell to itself, so that no mark can hide a fault in another.
const CELL: u32 = 32;
pub const SIZE: Size = Size::new(4 * CELL, 3 * CELL);
/// Pictures are compared in squares this wide, so that a small fault is not lost in a mean.
const BLOCK: u32 = 8;
/// The most by which a channel may differ within a block, on average. Sound drivers differ from
/// the software painter by under a third of this.
const TOLERANCE: u32 = 6;

const BACKGROUND: Colour = Colour::from_rgb([0.1, 0.15, 0.3]);
const ORANGE: Colour = Colour::from_rgb([1.0, 0.6, 0.1]);
const GREEN: Colour = Colour::from_rgb([0.2, 0.9, 0.5]);

/// Two frames. The first only begins the static layers, which the card must then keep. The second
/// is the one to compare.
pub fn frames() -> [Picture; 2] {
    let layers = [(2, ORANGE, 1.0), (3, GREEN, 0.7)].map(|(column, colour, opacity)| {
        let pen = Pen::crisp(3.0, colour.linear());
        let line =
            |y| Mark::Line { from: at(column, 2, 4.0, y), to: at(column, 2, 28.0, y + 5.0), pen };
        (Arc::from([line(5.0), line(20.0)]), opacity)
    });
    let [first, mut second] = [1, 2].map(|shown| {
        let mut picture = Picture::new(SIZE, BACKGROUND);
        for (marks, opacity) in &layers {
            picture.add_static_layer(StaticLayer::new(marks, shown, BACKGROUND, *opacity));
        }
        picture
    });
    add_marks(&mut second);
    [first, second]
}

/// Whether two paintings of the picture differ by no more than the smoothing of their edges.
pub fn agree(first: &RgbImage, second: &RgbImage) -> bool {
    let blocks_across = SIZE.width / BLOCK;
    let mut differences = vec![[0_u32; 3]; (blocks_across * SIZE.height / BLOCK) as usize];
    for ((x, y, a), b) in first.enumerate_pixels().zip(second.pixels()) {
        let sums = &mut differences[(y / BLOCK * blocks_across + x / BLOCK) as usize];
        for (channel, sum) in sums.iter_mut().enumerate() {
            *sum += u32::from(a[channel].abs_diff(b[channel]));
        }
    }
    differences.as_flattened().iter().all(|&sum| sum <= TOLERANCE * BLOCK * BLOCK)
}

fn add_marks(picture: &mut Picture) {
    picture.line(at(0, 0, 5.0, 7.0), at(0, 0, 27.0, 24.0), Pen::crisp(3.0, ORANGE));
    picture.dot(at(1, 0, 16.0, 16.0), Pen::crisp(11.0, GREEN.faded(0.6)));
    picture.dot(at(2, 0, 16.0, 16.0), Pen::soft(28.0, ORANGE));
    picture.ring(at(3, 0, 16.0, 16.0), 10.0, Pen::crisp(2.5, GREEN));

    // A curve that crosses itself is painted twice there, unless the card's depth test works.
    let looped = |column| {
        let corners = [(6.2, 25.3), (47.0, 1.1), (-14.0, -1.7), (25.6, 24.4)];
        Bezier::from_points(corners.map(|(x, y)| at(column, 1, x, y)))
    };
    picture.curve(looped(0), Pen::crisp(2.5, ORANGE));
    picture.curve(looped(1), Pen::crisp(7.0, Colour::WHITE.faded(0.4)));
    picture.curve(looped(2), Pen::soft(12.0, GREEN));
    // Like a trail's, the pen changes little from one vertex to the next.
    let tapering = (0..=24).map(|step| {
        let along = f64::from(step) / 24.0;
        let pen = Pen::crisp(3.0 + along, ORANGE.lerp_srgb(GREEN, along as f32 / 2.0));
        Vertex { point: at(3, 1, 5.0 + 22.0 * along, 8.0 + 16.0 * along * along), pen }
    });
    picture.add(Mark::Polyline(tapering.collect()));

    let corners = [(4.0, 4.0), (28.0, 4.0), (28.0, 20.0), (4.0, 20.0)];
    picture.fill(corners.map(|(x, y)| at(0, 2, x, y)), ORANGE.faded(0.5));
    picture.text("F", at(1, 2, 16.0, 16.0), Align::Centre, 26.0, GREEN);
}

/// A position within a cell.
fn at(column: u32, row: u32, x: f64, y: f64) -> Point {
    xy(f64::from(column * CELL) + x, f64::from(row * CELL) + y)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::software::paint;

    #[test]
    fn it_has_every_kind_of_mark() {
        let mut is_there = [false; 7];
        for mark in &frames()[1].marks {
            let kind = match mark {
                Mark::Line { .. } => 0,
                Mark::Curves { .. } => 1,
                Mark::Polyline(_) => 2,
                Mark::Dot { .. } => 3,
                Mark::Ring { .. } => 4,
                Mark::Fill { .. } => 5,
                Mark::Label(_) => 6,
            };
            is_there[kind] = true;
        }
        assert_eq!(is_there, [true; 7]);
    }

    #[test]
    fn any_mark_that_is_missing_or_faint_is_noticed() {
        let [mut first, second] = frames();
        let right = paint(&second);
        assert!(agree(&right, &right));
        first.marks.clone_from(&second.marks);
        assert!(!agree(&paint(&first), &right), "half of each static layer");
        for index in 0..second.marks.len() {
            for opacity in [0.0, 0.6] {
                let mut wrong = second.clone();
                wrong.marks[index].recolour(|colour| colour.faded(opacity));
                assert!(!agree(&paint(&wrong), &right), "mark {index} at {opacity}");
            }
        }
    }
}
