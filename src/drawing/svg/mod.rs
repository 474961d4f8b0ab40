//! Reading SVG.
//!
//! A file goes through these stages, while [`check`] keeps each of them within its limits.
//!
//! 1. [`css`] works out the styles, and [`rewrite`] makes a plain document with them filled in.
//! 2. [`convert`] has usvg turn that document into a tree, which [`shapes`] flattens to a list.
//! 3. [`cut`] cuts each segment exactly against the clips and the opaque fills that hide it.
//! 4. [`judge`] drops whatever is left that cannot be seen in resvg's rendering.
//!
//! What is lost on the way is returned in [`Remarks`].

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

use anyhow::{Result, anyhow};
use kurbo::Size;

use super::{Drawing, Outlines};
use crate::support::panics;
use cut::Canvas;
use remarks::{Fallback, Remarks};

/// The stack for reading. The parsers of XML and of SVG both recurse, and the main thread's stack
/// is as little as 1 MB on Windows.
const STACK_BYTES: usize = 64 << 20;

/// The drawing in an SVG file, and remarks on how it differs from the file.
pub fn read(text: &str, outlines: Outlines) -> Result<(Drawing, Remarks)> {
    let reader = || read_on_this_thread(text.trim_start(), outlines);
    if cfg!(target_family = "wasm") {
        // A web page has no threads, and its one stack is made large enough.
        return reader();
    }
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        let thread = builder.spawn_scoped(scope, || panics::catch(reader))?;
        match thread.join().expect("the thread catches its own panics") {
            Ok(outcome) => outcome,
            Err(message) => Err(anyhow!("the SVG library could not cope with it ({message})")),
        }
    })
}

fn read_on_this_thread(text: &str, outlines: Outlines) -> Result<(Drawing, Remarks)> {
    check::check_markup(text)?;
    let (mut drawing, mut remarks) = draw(text, outlines)?;
    if drawing.strokes.is_empty() && outlines == Outlines::Visible {
        // The file may hold only a background or only a blur, which is then the drawing after all.
        (drawing, remarks) = draw(text, Outlines::Every)?;
        remarks.fallbacks.push(Fallback::EveryOutline);
    }
    if drawing.strokes.is_empty() {
        return Err(remarks.nothing_to_draw());
    }
    Ok((drawing, remarks))
}

/// Takes the text through every stage. The drawing that comes out may have no strokes.
fn draw(text: &str, outlines: Outlines) -> Result<(Drawing, Remarks)> {
    let converted = convert::convert(text, outlines)?;
    let mut remarks =
        Remarks { omissions: converted.plain.omissions.clone(), fallbacks: Vec::new() };

    let size = converted.tree.size();
    let size = Size::new(size.width().into(), size.height().into());
    check::check_canvas(size)?;
    let canvas = Canvas::new(size);

    let mut shapes = shapes::collect(&converted.tree)?;
    let strokes = match outlines {
        Outlines::Every => cut::uncut_strokes(&shapes, canvas)?,
        Outlines::Visible => {
            remarks.omissions.extend(cut::clip_to_page(&mut shapes, canvas.rect()));
            let rendering = judge::render(converted, &shapes, canvas.rect(), &mut remarks)?;
            cut::visible_strokes(&shapes, canvas, rendering.as_ref(), &mut remarks)?
        }
    };
    Ok((Drawing { canvas: canvas.size(), strokes }, remarks))
}
