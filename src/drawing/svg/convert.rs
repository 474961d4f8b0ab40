//! From a file's text to usvg's tree, by way of the plain document.

use anyhow::{Result, anyhow};
use roxmltree::Document;
use usvg::{ImageHrefResolver, Options, Resolvers, Tree};

use super::check::{check_expansion, limits};
use super::rewrite::{Effects, OwnBoxes, PlainDocument, rewrite};
use super::xml;
use crate::drawing::Outlines;

/// The size of the font in a browser, which lengths in `em` count from.
const FONT_SIZE: f32 = 16.0;

/// usvg's tree, and the plain document that it was made from.
pub struct Converted {
    pub tree: Tree,
    pub plain: PlainDocument,
}

pub fn convert(text: &str, outlines: Outlines) -> Result<Converted> {
    let converted = convert_with_boxes(text, outlines, None)?;
    if !converted.plain.needs_own_boxes {
        return Ok(converted);
    }
    // Some transforms count from their element's own box, which only usvg can measure.
    let own_boxes = OwnBoxes::measure(&converted.tree);
    drop(converted);
    convert_with_boxes(text, outlines, Some(&own_boxes))
}

/// The tree of a plain document, with every stroke taken away.
pub fn without_strokes(plain: &PlainDocument) -> Result<Tree> {
    let style_sheet = "* { stroke: none }".to_owned();
    build_tree(&xml::parse(&plain.text)?, Some(style_sheet))
}

fn convert_with_boxes(
    text: &str,
    outlines: Outlines,
    own_boxes: Option<&OwnBoxes>,
) -> Result<Converted> {
    let mut effects = match outlines {
        Outlines::Visible => Effects::All,
        Outlines::Every => Effects::None,
    };
    loop {
        // The text is parsed afresh for each attempt, so that only one document is in memory.
        let plain = rewrite(&xml::parse(text)?, effects, own_boxes)?;
        let document = xml::parse(&plain.text)?;
        match check_expansion(&document) {
            Ok(()) => return Ok(Converted { tree: build_tree(&document, None)?, plain }),
            // Without its gradients, masks and filters, the document may be within the limits.
            Err(_) if effects == Effects::All => effects = Effects::OnlyClips,
            Err(error) => return Err(error),
        }
    }
}

fn build_tree(document: &Document, style_sheet: Option<String>) -> Result<Tree> {
    // The plain document has no images, and these resolvers make sure that nothing is loaded.
    let image_href = ImageHrefResolver {
        resolve_data: Box::new(|_, _, _, _| None),
        resolve_string: Box::new(|_, _, _| None),
    };
    // usvg counts a `use` as two levels.
    let max_depth = 2 * limits::USE_NESTING.most as u32;
    let options = Options { font_size: FONT_SIZE, style_sheet, max_depth, ..Default::default() };
    Tree::from_xmltree(document, &options, &Resolvers { image_href }).map_err(|error| match error {
        // This is how usvg reports that it has reached `max_depth`.
        usvg::Error::ParsingFailed(roxmltree::Error::NodesLimitReached) => {
            limits::USE_NESTING.refusal()
        }
        error => anyhow!("not a usable SVG file: {error}"),
    })
}
