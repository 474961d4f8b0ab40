//! From shapes to strokes: one stroke for each visible part of each of the author's segments.

use anyhow::Result;
use kurbo::ParamCurve;

use super::candidates::{self, Candidate};
use super::canvas::Canvas;
use super::stack::{Covering, Part, Stack};
use super::width::Widths;
use crate::drawing::Stroke;
use crate::drawing::svg::check::limits;
use crate::drawing::svg::judge::Rendering;
use crate::drawing::svg::remarks::{Fallback, Omission, Remarks};
use crate::drawing::svg::shapes::{Effort, Role, Shape};

/// The budget steps that each segment earns as its turn comes. Since they are not granted all at
/// the start, a tangle is given up early.
const STEPS_PER_SEGMENT: u64 = 3000;

/// The strokes for what shows of the shapes, cut as thoroughly as the budget allows.
pub fn visible_strokes(
    shapes: &[Shape],
    canvas: Canvas,
    rendering: Option<&Rendering>,
    remarks: &mut Remarks,
) -> Result<Vec<Stroke>> {
    if let Some(attempt) = try_to_cut(shapes, canvas, Covering::Exact, rendering) {
        return Ok(attempt.finish(remarks));
    }
    if let Some(attempt) = try_to_cut(shapes, canvas, Covering::ByRendering, rendering) {
        remarks.fallbacks.push(Fallback::NoCovering);
        return Ok(attempt.finish(remarks));
    }
    remarks.fallbacks.push(Fallback::NoCutting);
    uncut_strokes(shapes, canvas)
}

/// The strokes for every outline of the shapes, whether or not it shows.
pub fn uncut_strokes(shapes: &[Shape], canvas: Canvas) -> Result<Vec<Stroke>> {
    // Nothing is cut, but measuring the thickness of fills takes effort too.
    let effort = Effort::new(canvas.longer_side());
    let mut strokes = Vec::new();
    for shape in shapes {
        let widths = Widths::new(shape, canvas.longer_side(), &effort);
        for Candidate { segment, role, extent } in candidates::uncut(shape) {
            effort.steps.earn(STEPS_PER_SEGMENT);
            limits::STROKES.check(strokes.len() + 1)?;
            strokes.push(canvas.stroke(segment, widths.of(role, extent)));
        }
    }
    Ok(strokes)
}

/// What an attempt at cutting gives, if it succeeds.
struct Attempt {
    strokes: Vec<Stroke>,
    omission: Option<Omission>,
}

impl Attempt {
    fn finish(self, remarks: &mut Remarks) -> Vec<Stroke> {
        remarks.omissions.extend(self.omission);
        self.strokes
    }
}

/// Cuts every shape, or returns `None` if that takes too much effort or makes too many strokes.
fn try_to_cut(
    shapes: &[Shape],
    canvas: Canvas,
    covering: Covering,
    rendering: Option<&Rendering>,
) -> Option<Attempt> {
    let effort = Effort::new(canvas.longer_side());
    let stack = Stack::new(shapes, covering, rendering, &effort);
    let mut strokes = Vec::new();
    let mut omission = None;
    for (level, shape) in shapes.iter().enumerate() {
        let widths = Widths::new(shape, canvas.longer_side(), &effort);
        let count_before = strokes.len();
        for Candidate { segment, role, extent } in candidates::for_cutting(shape, &effort) {
            // A clip's edges earn nothing, since they come up again for every shape that it clips.
            if role != Role::ClipEdge {
                effort.steps.earn(STEPS_PER_SEGMENT);
            }
            let parts = stack.visible_parts(level, segment, role);
            if effort.is_spent() || strokes.len() + parts.len() > limits::STROKES.most {
                return None;
            }
            for Part { range, role } in parts {
                // A whole segment keeps its points exactly, which `subsegment` does not promise.
                let piece = if range == (0.0..1.0) { segment } else { segment.subsegment(range) };
                strokes.push(canvas.stroke(piece, widths.of(role, extent)));
            }
        }
        if shape.is_filtered && strokes.len() == count_before {
            omission = Some(Omission::FilteredShapes);
        }
    }
    Some(Attempt { strokes, omission })
}
