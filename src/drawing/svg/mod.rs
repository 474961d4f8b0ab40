//! Reading SVG.
//!
//! The styles are worked out and the document is rewritten plainly, usvg turns that into paths, and
//! the paths are cut down to what shows when resvg renders them.

mod check;
mod convert;
mod css;
mod cut;
mod judge;
mod remarks;
mod rewrite;
mod shapes;
#[cfg(test)]
mod tests;
mod to_kurbo;
mod xml;

use anyhow::{Result, anyhow, ensure};

use super::{Drawing, Outlines, Stroke};
use crate::curve::xy;
use crate::support::panics;
use check::{check_canvas, check_markup, limits};
use convert::convert;
use cut::Stack;
use cut::strokes::{self, Canvas};
use judge::Rendering;
use remarks::{Fallback, Omission, Remarks};
use shapes::{Effort, Shape};

/// Both parsers recurse, and the main thread's stack is as little as 1 MB on Windows.
const STACK_BYTES: usize = 64 << 20;

/// The drawing, and remarks on what was left out of it.
pub fn read(text: &str, outlines: Outlines) -> Result<(Drawing, Remarks)> {
    let reader = || read_on_this_thread(text.trim_start(), outlines);
    if cfg!(target_family = "wasm") {
        // A web page has no threads, and its one stack is made large enough.
        return reader();
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        let outcome = thread.spawn_scoped(scope, || panics::catch(reader))?.join();
        let outcome = outcome.expect("the thread catches its own panics");
        outcome.map_err(|message| anyhow!("the SVG library could not cope with it ({message})"))?
    })
}

fn read_on_this_thread(text: &str, outlines: Outlines) -> Result<(Drawing, Remarks)> {
    check_markup(text)?;
    let mut converted = convert(text, outlines)?;
    let tree = &converted.tree;
    let size = xy(tree.size().width().into(), tree.size().height().into());
    check_canvas(kurbo::Size::new(size.x(), size.y()))?;
    let canvas = Canvas::new(size);

    let mut shapes = shapes::collect(tree)?;
    let mut remarks = Remarks::default();
    remarks.omissions.append(&mut converted.plain.omissions);
    let mut rendering = None;
    if outlines == Outlines::Visible {
        remarks.omissions.extend(cut::clip_to_page(&mut shapes, canvas.rect()));
        rendering = judge::render(converted, &shapes, canvas.rect(), &mut remarks)?;
    }
    let (strokes, has_blur) = cut(&shapes, canvas, outlines, rendering.as_ref(), &mut remarks)?;
    if has_blur {
        remarks.omissions.insert(Omission::FilteredShapes);
    }
    if strokes.is_empty() && outlines == Outlines::Visible {
        // A background alone, or a blur alone, is the drawing after all.
        let (drawing, mut remarks) = read_on_this_thread(text, Outlines::Every)?;
        remarks.fallbacks.push(Fallback::EveryOutline);
        return Ok((drawing, remarks));
    }
    ensure!(!strokes.is_empty(), remarks.nothing_to_draw());
    Ok((Drawing { canvas: canvas.size, strokes }, remarks))
}

/// The strokes, cut as thoroughly as the budget allows, and whether a filtered shape gave none.
fn cut(
    shapes: &[Shape],
    canvas: Canvas,
    outlines: Outlines,
    rendering: Option<&Rendering>,
    remarks: &mut Remarks,
) -> Result<(Vec<Stroke>, bool)> {
    if outlines == Outlines::Visible {
        for covers in [true, false] {
            let effort = Effort::new(canvas.side());
            let stack = Stack::new(shapes, covers, rendering, &effort);
            if let Some(strokes) = strokes::strokes(shapes, canvas, Some(&stack), &effort) {
                if !covers {
                    remarks.fallbacks.push(Fallback::NoCovering);
                }
                return Ok(strokes);
            }
        }
        remarks.fallbacks.push(Fallback::NoCutting);
    }
    strokes::strokes(shapes, canvas, None, &Effort::new(canvas.side()))
        .ok_or_else(|| limits::STROKES.refusal())
}
