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
use usvg::Tree;

use super::{Drawing, Outlines, Stroke};
use crate::curve::xy;
use crate::support::panics;
use check::{affordable_scale, check_canvas, check_markup, limits};
use convert::{Converted, convert};
use cut::Stack;
use cut::strokes::{self, Canvas};
use judge::{Rendering, rendering};
use remarks::{Fallback, Omission, Remarks};
use rewrite::PlainDocument;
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
    let Converted { tree, mut plain } = convert(text, outlines)?;
    let size = xy(tree.size().width().into(), tree.size().height().into());
    check_canvas(kurbo::Size::new(size.x(), size.y()))?;
    let canvas = Canvas::new(size);

    let mut shapes = shapes::collect(&tree)?;
    let mut remarks = Remarks::default();
    remarks.omissions.append(&mut plain.omissions);
    let mut rendering = None;
    if outlines == Outlines::Visible {
        remarks.omissions.extend(cut::clip_to_page(&mut shapes, canvas.rect()));
        rendering = render(tree, &plain, &shapes, canvas, &mut remarks)?;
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

/// Renders the document, unless that would cost too much or could hide nothing.
fn render(
    tree: Tree,
    plain: &PlainDocument,
    shapes: &[Shape],
    canvas: Canvas,
    remarks: &mut Remarks,
) -> Result<Option<Rendering>> {
    let has_fills = plain.background.is_some() || shapes.iter().any(|it| it.fill.is_some());
    if !has_fills && !tree.has_defs_nodes() {
        return Ok(None);
    }
    let segments = shapes.iter().map(|shape| shape.area.segment_count()).sum();
    let Some(scale) = affordable_scale(&tree, canvas.rect(), segments) else {
        remarks.fallbacks.push(Fallback::NoRendering);
        return Ok(None);
    };
    let background = plain.background.map_or([0; 4], color::Rgba8::to_u8_array);
    let paint = |tree| rendering::paint(&tree, scale, background);
    let whole = paint(tree);
    let fills = if shapes.iter().any(|shape| shape.pen.is_some()) {
        paint(convert::without_strokes(plain)?)
    } else {
        whole.clone()
    };
    Ok(Some(Rendering::new(whole, fills, scale)))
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
