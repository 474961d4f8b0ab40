//! Reading SVG.
//!
//! The styles are worked out and the document is rewritten plainly, usvg turns that into paths, and
//! the paths are cut down to what shows when resvg renders them.

mod check;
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

use std::collections::HashMap;

use anyhow::{Result, anyhow, bail, ensure};
use roxmltree::{Document, ParsingOptions};
use usvg::{Group, Tree};

use super::{Drawing, Outlines, Stroke};
use crate::curve::xy;
use crate::support::panics;
use check::{Budget, affordable_scale, check_canvas, check_expansion, check_markup, limits};
use cut::Stack;
use cut::strokes::{self, Canvas};
use judge::{Rendering, rendering};
use remarks::{Fallback, Omission, Remarks};
use rewrite::Simplified;
use shapes::{Effort, Shape};

/// Both parsers recurse, and the main thread's stack is as little as 1 MB on Windows.
const STACK_BYTES: usize = 64 << 20;
/// How far a cut may be from its true place, as a fraction of the canvas's longer side.
const TOLERANCE: f64 = 5e-5;
/// The steps that cutting starts with.
const BASE_STEPS: u64 = 100_000_000;
const MAX_EDGES: u64 = 5_000_000;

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
    let (mut tree, mut simplified) = convert(text, outlines, None)?;
    if simplified.text.contains(rewrite::MEASURED) {
        let mut boxes = HashMap::new();
        measure(tree.root(), &mut boxes);
        (tree, simplified) = convert(text, outlines, Some(&boxes))?;
    }
    let size = xy(tree.size().width().into(), tree.size().height().into());
    check_canvas(kurbo::Size::new(size.x(), size.y()))?;
    let canvas = Canvas::new(size);

    let mut shapes = shapes::collect(tree.root())?;
    let mut remarks = Remarks::default();
    remarks.omissions.append(&mut simplified.omissions);
    let mut rendering = None;
    if outlines == Outlines::Visible {
        if shapes::clip_to_page(&mut shapes, canvas.rect()) {
            remarks.omissions.insert(Omission::OffThePage);
        }
        rendering = render(tree, &simplified, &shapes, canvas, &mut remarks)?;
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

/// Converts the text to usvg's tree, dropping each intermediate form before making the next.
fn convert(
    text: &str,
    outlines: Outlines,
    boxes: Option<&HashMap<String, kurbo::Rect>>,
) -> Result<(Tree, Simplified)> {
    let mut keeps_effects = outlines == Outlines::Visible;
    loop {
        let simplified = rewrite::simplify(&parse(text)?, outlines, keeps_effects, boxes)?;
        let document = parse(&simplified.text)?;
        // A document whose effects go past a limit is read without them.
        match check_expansion(&document) {
            Ok(()) => return Ok((to_tree(&document, None)?, simplified)),
            Err(_) if keeps_effects => keeps_effects = false,
            Err(error) => return Err(error),
        }
    }
}

fn to_tree(document: &Document, style_sheet: Option<String>) -> Result<Tree> {
    // Images have been removed, and these resolvers make sure that nothing is loaded.
    let image_href = usvg::ImageHrefResolver {
        resolve_data: Box::new(|_, _, _, _| None),
        resolve_string: Box::new(|_, _, _| None),
    };
    // usvg counts a `use` as two levels.
    let max_depth = 2 * limits::USE_NESTING.most as u32;
    let options = usvg::Options { font_size: 16.0, style_sheet, max_depth, ..Default::default() };
    let tree = Tree::from_xmltree(document, &options, &usvg::Resolvers { image_href });
    tree.map_err(|error| match error {
        usvg::Error::ParsingFailed(roxmltree::Error::NodesLimitReached) => {
            limits::USE_NESTING.refusal()
        }
        error => anyhow!("not a usable SVG file: {error}"),
    })
}

fn parse(text: &str) -> Result<Document<'_>> {
    let options = ParsingOptions {
        allow_dtd: true,
        nodes_limit: limits::NODES.most as u32,
        ..Default::default()
    };
    let document = Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::NodesLimitReached => limits::NODES.refusal(),
        error => anyhow!("not a well-formed SVG file: {error}"),
    })?;
    match document.root_element().tag_name().name() {
        "svg" => Ok(document),
        other => bail!("not an SVG file: it starts with <{other}>"),
    }
}

/// Adds the box of each group that is there to be measured.
fn measure(group: &Group, boxes: &mut HashMap<String, kurbo::Rect>) {
    if group.id().starts_with(rewrite::MEASURED)
        && let Some(bounds) = group.bounding_box()
    {
        boxes.insert(group.id().to_owned(), to_kurbo::rect(bounds));
    }
    for child in group.children() {
        if let usvg::Node::Group(inner) = child {
            measure(inner, boxes);
        }
    }
}

/// Renders the document, unless that would cost too much or could hide nothing.
fn render(
    tree: Tree,
    simplified: &Simplified,
    shapes: &[Shape],
    canvas: Canvas,
    remarks: &mut Remarks,
) -> Result<Option<Rendering>> {
    let has_fills = simplified.background.is_some() || shapes.iter().any(|it| it.fill.is_some());
    if !has_fills && !tree.has_defs_nodes() {
        return Ok(None);
    }
    let segments = shapes.iter().flat_map(|shape| &shape.area.subpaths).map(Vec::len).sum();
    let Some(scale) = affordable_scale(&tree, canvas.rect(), segments) else {
        remarks.fallbacks.push(Fallback::NoRendering);
        return Ok(None);
    };
    let paint = |tree| rendering::paint(&tree, scale, simplified.background.unwrap_or_default());
    let whole = paint(tree);
    let fills = if shapes.iter().any(|shape| shape.pen.is_some()) {
        paint(to_tree(&parse(&simplified.text)?, Some("* { stroke: none }".to_owned()))?)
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
    let tolerance = TOLERANCE * canvas.side();
    let effort =
        || Effort { tolerance, steps: Budget::new(BASE_STEPS), edges: Budget::new(MAX_EDGES) };
    if outlines == Outlines::Visible {
        for covers in [true, false] {
            let effort = effort();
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
    strokes::strokes(shapes, canvas, None, &effort()).ok_or_else(|| limits::STROKES.refusal())
}
