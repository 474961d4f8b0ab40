//! Reading SVG.

mod limits;
mod strokes;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use anyhow::{Result, anyhow, bail};
use roxmltree::{Document, ParsingOptions};

use super::Drawing;
use crate::report::panic_text;

/// Elements that have no place in a line drawing, and what to call each when it is left out.
const LEFT_OUT: [(&str, &str); 7] = [
    ("text", "text"),
    ("foreignObject", "embedded HTML"),
    ("image", "images"),
    ("feImage", "images"),
    ("clipPath", "clipping"),
    ("mask", "masks"),
    ("marker", "markers"),
];
/// Both parsers recurse, and the main thread's stack is as little as 1 MB on Windows.
const STACK_BYTES: usize = 64 << 20;

/// The drawing, and a remark on what was left out of it, if anything was.
pub fn read(text: &str) -> Result<(Drawing, Option<String>)> {
    if cfg!(target_family = "wasm") {
        // A page has no threads, and its one stack is made large enough.
        return read_on_this_thread(text.trim_start());
    }
    std::thread::scope(|scope| {
        let reader = std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn_scoped(scope, || read_on_this_thread(text.trim_start()))?;
        reader.join().map_err(|cause| {
            anyhow!("the SVG library could not cope with it ({})", panic_text(&*cause))
        })?
    })
}

fn read_on_this_thread(text: &str) -> Result<(Drawing, Option<String>)> {
    limits::check_text(text)?;
    let (text, mut left_out) = without_unsupported(&without_variables(text))?;
    let document = parse(&text)?;
    limits::check_expansion(&document)?;
    // With the images gone there is nothing to load, and these make sure of it.
    let image_href = usvg::ImageHrefResolver {
        resolve_data: Box::new(|_, _, _, _| None),
        resolve_string: Box::new(|_, _, _| None),
    };
    let tree = usvg::Tree::from_xmltree(
        &document,
        &usvg::Options::default(),
        &usvg::Resolvers { image_href },
    )
    .map_err(|error| anyhow!("not a usable SVG file: {error}"))?;
    let mut drawing = strokes::from_tree(&tree)?;
    if let Some(drawing) = &mut drawing
        && strokes::drop_off_page_strokes(drawing)
    {
        left_out.insert("what is off the page");
    }
    let remark = (!left_out.is_empty())
        .then(|| format!("left out: {}", Vec::from_iter(left_out).join(", ")));
    match (drawing, remark) {
        (Some(drawing), remark) => Ok((drawing, remark)),
        (None, None) => bail!("there is nothing to draw in it: no visible path or shape"),
        (None, Some(remark)) => {
            bail!("there is nothing to draw in it ({remark}). Convert text to paths in your editor")
        }
    }
}

fn parse(text: &str) -> Result<Document<'_>> {
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options)
        .map_err(|error| anyhow!("not a well-formed SVG file: {error}"))?;
    match document.root_element().tag_name().name() {
        "svg" => Ok(document),
        other => bail!("not an SVG file: it starts with <{other}>"),
    }
}

/// usvg has no CSS variables, and would drop a line whose colour is one. Any colour will do here.
fn without_variables(text: &str) -> String {
    let mut parts = text.split("var(--");
    let mut result = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        result.push_str("black");
        match part.split_once(')') {
            Some((_, rest)) => result.push_str(rest.trim_start_matches(')')),
            None => result.push_str(part),
        }
    }
    result
}

/// Blanks out the elements in [`LEFT_OUT`] before usvg can spend anything on them, and names them.
fn without_unsupported(text: &str) -> Result<(String, BTreeSet<&'static str>)> {
    let mut bytes = text.as_bytes().to_vec();
    let mut left_out = BTreeSet::new();
    let mut blanked = 0..0;
    for node in parse(text)?.descendants() {
        let kind = LEFT_OUT.iter().find(|(tag, _)| node.tag_name().name() == *tag);
        if let Some((_, name)) = kind.filter(|_| !blanked.contains(&node.range().start)) {
            // In a switch it is one of several choices, and another is drawn.
            if node.parent_element().is_none_or(|parent| parent.tag_name().name() != "switch") {
                left_out.insert(*name);
            }
            blanked = node.range();
            bytes[node.range()].fill(b' ');
        }
    }
    Ok((String::from_utf8(bytes)?, left_out))
}
