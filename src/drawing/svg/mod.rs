//! Reading SVG.
//!
//! The styles are worked out and the document is rewritten plainly, usvg turns that into paths, and
//! the paths are cut down to what shows.

mod area;
mod budget;
mod bvh;
mod css;
mod effects;
mod limits;
mod shapes;
mod simplify;
mod strokes;
#[cfg(test)]
mod tests;
mod visibility;
mod xml;

use std::collections::HashMap;

use anyhow::{Result, anyhow, bail, ensure};
use roxmltree::{Document, ParsingOptions};
use usvg::{Group, Tree};

use super::{Drawing, MAX_COORDINATE, Outlines, Stroke};
use crate::curve::xy;
use crate::geometry::Rect;
use crate::support::panics;
use area::Effort;
use budget::Budget;
use limits::MAX_NODES;
use simplify::{LeftOut, Simplified};
use strokes::{Canvas, Cutting};

/// Both parsers recurse, and the main thread's stack is as little as 1 MB on Windows.
const STACK_BYTES: usize = 64 << 20;
/// How far a cut may be from its true place, as a fraction of the canvas's longer side.
const TOLERANCE: f64 = 5e-5;
/// The steps that cutting may take: a base amount, and more for each shape.
const BASE_STEPS: u64 = 100_000_000;
const STEPS_PER_SHAPE: u64 = 10_000;
const MAX_STEPS: u64 = 1_000_000_000;
const MAX_EDGES: u64 = 5_000_000;

/// The drawing, and a remark on what was left out of it, if anything was.
pub fn read(text: &str, outlines: Outlines) -> Result<(Drawing, Option<String>)> {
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

fn read_on_this_thread(text: &str, outlines: Outlines) -> Result<(Drawing, Option<String>)> {
    limits::check_text(text)?;
    let (mut tree, mut simplified) = convert(text, outlines, None)?;
    if simplified.needs_boxes {
        let mut boxes = HashMap::new();
        measure(tree.root(), &mut boxes);
        (tree, simplified) = convert(text, outlines, Some(&boxes))?;
    }
    let size = xy(tree.size().width().into(), tree.size().height().into());
    let side = size.x().max(size.y());
    ensure!(side <= MAX_COORDINATE, "its canvas is too large: the limit is {MAX_COORDINATE}");
    ensure!(
        size.x().min(size.y()) >= side * 1e-5 && side >= 1e-3,
        "its canvas is too small or too thin to draw on"
    );
    let canvas = Canvas::new(size);

    let (strokes, cutting) = cut(&tree, canvas, outlines, &mut simplified)?;
    let mut left_out = simplified.left_out;
    if strokes.is_empty() {
        // A background alone, or a blur alone, is the drawing after all.
        return match outlines {
            Outlines::Visible if simplified.had_shapes => {
                read_on_this_thread(text, Outlines::Every).map(|(drawing, remark)| {
                    let own = "no edge in it shows, so every outline is drawn".to_owned();
                    (drawing, Some(Vec::from_iter(remark.into_iter().chain([own])).join("; ")))
                })
            }
            _ => Err(nothing_to_draw(&left_out)),
        };
    }
    let mut drawing = Drawing { canvas: canvas.size, strokes };
    if drop_off_page_strokes(&mut drawing) {
        left_out.insert("what is off the page");
    }
    let mut remarks = Vec::from_iter(left_out_remark(&left_out));
    match cutting {
        Cutting::Clips => {
            remarks.push("covering was skipped, as there is too much to cut".to_owned())
        }
        Cutting::Nothing if outlines == Outlines::Visible => remarks
            .push("clipping and covering were skipped, as there is too much to cut".to_owned()),
        _ => {}
    }
    Ok((drawing, (!remarks.is_empty()).then(|| remarks.join("; "))))
}

/// Converts the text to usvg's tree, dropping each intermediate form before making the next.
fn convert(
    text: &str,
    outlines: Outlines,
    boxes: Option<&HashMap<String, kurbo::Rect>>,
) -> Result<(Tree, Simplified)> {
    let mut simplified = {
        let document = parse(text)?;
        limits::check_size(document.root_element())?;
        limits::check_expansion(&document)?;
        simplify::simplify(&document, outlines, boxes)?
    };
    let plain = std::mem::take(&mut simplified.text);
    let document = parse(&plain)?;
    // Styles may have added paths and clips.
    limits::check_expansion(&document)?;
    // Images have been removed, and these resolvers make sure that nothing is loaded.
    let image_href = usvg::ImageHrefResolver {
        resolve_data: Box::new(|_, _, _, _| None),
        resolve_string: Box::new(|_, _, _| None),
    };
    let options = usvg::Options { font_size: 16.0, ..usvg::Options::default() };
    let tree = Tree::from_xmltree(&document, &options, &usvg::Resolvers { image_href });
    Ok((tree.map_err(|error| anyhow!("not a usable SVG file: {error}"))?, simplified))
}

fn parse(text: &str) -> Result<Document<'_>> {
    let options = ParsingOptions { allow_dtd: true, nodes_limit: MAX_NODES, ..Default::default() };
    let document = Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::NodesLimitReached => {
            anyhow!("it has too many elements, texts and comments: the limit is {MAX_NODES}")
        }
        error => anyhow!("not a well-formed SVG file: {error}"),
    })?;
    match document.root_element().tag_name().name() {
        "svg" => Ok(document),
        other => bail!("not an SVG file: it starts with <{other}>"),
    }
}

/// Adds the box of each group that is there to be measured.
fn measure(group: &Group, boxes: &mut HashMap<String, kurbo::Rect>) {
    if group.id().starts_with(simplify::MEASURED)
        && let Some(bounds) = group.bounding_box()
    {
        let [x0, y0, x1, y1] =
            [bounds.left(), bounds.top(), bounds.right(), bounds.bottom()].map(f64::from);
        boxes.insert(group.id().to_owned(), kurbo::Rect::new(x0, y0, x1, y1));
    }
    for child in group.children() {
        if let usvg::Node::Group(inner) = child {
            measure(inner, boxes);
        }
    }
}

/// The strokes, cut as thoroughly as the budget allows, and the level of cutting that was used.
fn cut(
    tree: &Tree,
    canvas: Canvas,
    outlines: Outlines,
    simplified: &mut Simplified,
) -> Result<(Vec<Stroke>, Cutting)> {
    let mut cutting =
        if outlines == Outlines::Visible { Cutting::ClipsAndCovers } else { Cutting::Nothing };
    loop {
        let covers = cutting == Cutting::ClipsAndCovers;
        let mut shapes = shapes::collect(tree.root())?;
        if outlines == Outlines::Visible && strokes::drop_shadows(&mut shapes) {
            simplified.left_out.insert("shadows and blurs");
        }
        if let Some(colour) = simplified.background.filter(|_| covers) {
            shapes.insert(0, canvas.background(colour));
        }
        let more = if covers { STEPS_PER_SHAPE * shapes.len() as u64 } else { 0 };
        let steps = Budget::new((BASE_STEPS + more).min(MAX_STEPS));
        let effort =
            Effort { tolerance: TOLERANCE * canvas.side(), steps, edges: Budget::new(MAX_EDGES) };
        if let Some(strokes) = strokes::strokes(&shapes, canvas, cutting, &effort)? {
            return Ok((strokes, cutting));
        }
        cutting = if covers { Cutting::Clips } else { Cutting::Nothing };
    }
}

/// Drops the strokes far off the page, unless all are, and returns whether any was dropped.
fn drop_off_page_strokes(drawing: &mut Drawing) -> bool {
    let page = drawing.canvas_rect().inset(-0.25 * drawing.canvas.x().max(drawing.canvas.y()));
    let count = drawing.strokes.len();
    let is_near =
        |stroke: &Stroke| Rect::bounding(stroke.curve.points().iter().copied()).overlaps(page);
    if drawing.strokes.iter().any(is_near) {
        drawing.strokes.retain(is_near);
    }
    drawing.strokes.len() < count
}

fn left_out_remark(left_out: &LeftOut) -> Option<String> {
    (!left_out.is_empty())
        .then(|| format!("left out: {}", Vec::from_iter(left_out.iter().copied()).join(", ")))
}

fn nothing_to_draw(left_out: &LeftOut) -> anyhow::Error {
    match left_out_remark(left_out) {
        Some(named) if left_out.contains("text") => anyhow!(
            "there is nothing to draw in it ({named}). Convert text to paths in your editor"
        ),
        Some(_) if left_out.contains("images") => {
            anyhow!("it holds only a picture, and no path or shape. Trace the picture itself")
        }
        Some(named) => anyhow!("there is nothing to draw in it ({named})"),
        None => anyhow!("there is nothing to draw in it: no visible path or shape"),
    }
}
