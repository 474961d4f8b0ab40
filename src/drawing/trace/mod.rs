//! Tracing an image into a line drawing of few curves.
//!
//! The image becomes a map of ink, the ink is thinned to a skeleton, the skeleton is read as pen
//! strokes, and each stroke is fitted with cubics. For a photograph the "ink" is its edges.
//!
//! Ink is the distance from the paper's colour, where lit paper is what is left once everything
//! narrow is filled in. At a junction, branches are paired by how straight they run on. Between
//! corners, each curve is the longest that keeps the tolerance.

mod centreline;
mod centring;
mod corners;
mod cubic_fit;
mod decode;
mod fitting;
mod graph;
mod grid;
mod ink;
mod mask;
mod measure;
mod options;
mod order;
mod refusals;
mod rules;
mod skeleton;
mod strokes;
#[cfg(test)]
mod tests;
mod tiff;

use anyhow::{Result, ensure};

use super::Drawing;

pub use decode::{MAX_MEGABYTES, is_image};
pub use ink::DEFAULT_TOLERANCE;
pub use measure::Deviation;
pub use options::{TraceMode, TraceOptions};

/// A drawing, and how it was traced.
pub struct Traced {
    pub drawing: Drawing,
    /// The mode that was used, which is never [`TraceMode::Auto`].
    pub mode: TraceMode,
    pub error: Deviation,
    /// Whether the picture was of ruled paper, whose rules are left out.
    pub had_rules: bool,
}

/// Traces the bytes of a picture.
pub fn trace(bytes: &[u8], options: TraceOptions) -> Result<Traced> {
    let image = decode::decode(bytes)?;
    let ink = ink::Ink::new(&image, options.mode);
    let mut lines = strokes::find(&ink);
    ensure!(!lines.is_empty(), "it is blank: there are no lines or edges to follow");
    for line in &mut lines {
        for point in &mut line.points {
            *point = *point * ink.scale;
        }
        line.width *= ink.scale;
    }
    let lines = order::drawing_order(lines);
    let strokes = fitting::fit(&lines, ink.default_tolerance(), options);
    let drawing = Drawing { canvas: image.canvas, strokes };
    let error = measure::deviation(&lines, &drawing);
    Ok(Traced { drawing, mode: ink.mode, error, had_rules: ink.had_rules })
}
