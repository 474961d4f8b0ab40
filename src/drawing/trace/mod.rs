//! Tracing a picture into a line drawing of few curves.
//!
//! The picture becomes a map of ink, the ink is thinned to a skeleton, the skeleton is read as pen
//! strokes, and each stroke is fitted with cubics. For a photograph the "ink" is its edges.

mod centre;
mod corners;
mod cubic_fit;
mod decode;
mod fitting;
mod graph;
mod grid;
mod ink;
mod mask;
mod measure;
mod order;
mod skeleton;
mod strokes;
#[cfg(test)]
mod tests;

use anyhow::{Result, ensure};

use super::Drawing;
use crate::curve::Point;
use crate::geometry::polyline_length;
pub use decode::{MEGABYTES, is_image};
pub use measure::Error;

/// What the lines follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Mode {
    /// Whichever suits the picture
    #[default]
    Auto,
    /// The middle of each pen stroke
    Lines,
    /// The edges of shapes, for photographs and filled figures
    Edges,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub mode: Mode,
    /// In the picture's pixels.
    pub tolerance: Option<f64>,
    pub max_curves: Option<usize>,
}

pub struct Traced {
    pub drawing: Drawing,
    /// Never [`Mode::Auto`].
    pub mode: Mode,
    pub error: Error,
}

/// One stroke of the pen, as points about a pixel apart. A single point is a dot.
#[derive(Clone, Debug)]
struct Path {
    points: Vec<Point>,
    width: f64,
    /// The indices of the points at which it turns sharply.
    corners: Vec<usize>,
}

impl Path {
    fn length(&self) -> f64 {
        polyline_length(&self.points)
    }

    /// The point at an index. A ring goes round, and any other path stops at its ends.
    fn at(&self, index: isize) -> Point {
        let last = self.points.len() as isize - 1;
        self.points
            [if self.is_closed() { index.rem_euclid(last) } else { index.clamp(0, last) } as usize]
    }

    fn is_closed(&self) -> bool {
        self.points.len() > 3 && self.points.first() == self.points.last()
    }
}

/// Traces the bytes of a PNG or a JPEG.
pub fn trace(bytes: &[u8], options: Options) -> Result<Traced> {
    let picture = decode::decode(bytes)?;
    let ink = ink::Ink::of(&picture, options.mode);
    let mut paths = strokes::find(&ink);
    ensure!(!paths.is_empty(), "it is blank: there are no lines or edges to follow");
    for path in &mut paths {
        for point in &mut path.points {
            *point = *point * ink.scale;
        }
        path.width *= ink.scale;
    }
    order::as_a_hand_would(&mut paths);
    let drawing = Drawing {
        canvas: picture.canvas,
        strokes: fitting::fit(&paths, ink.usual_tolerance(), options),
    };
    Ok(Traced { error: measure::error(&paths, &drawing), mode: ink.mode, drawing })
}
