//! Walking a document, and writing the text of the plain document.

use std::collections::BTreeSet;
use std::fmt::Write;

use anyhow::Result;
use color::Rgba8;
use kurbo::{Rect, Size};
use roxmltree::{Document, Node};
use svgtypes::ViewBox;

use super::attributes::{self, Attributes};
use super::elements::{self, Treatment};
use super::own_boxes::{OwnBoxes, wrapper_id};
use super::source::{Effects, Source};
use super::transform;
use crate::drawing::svg::check::{
    check_root_size, check_written_numbers, check_written_segments, limits,
};
use crate::drawing::svg::css::{Styles, colour, length};
use crate::drawing::svg::remarks::Omission;

const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";
/// The size that a browser gives to a picture that names no size.
const DEFAULT_PAGE: Size = Size::new(300.0, 150.0);
/// usvg copies a gradient for each shape, so one with many stops is thinned to about this many.
const MAX_STOPS: usize = 32;

/// A document, rewritten.
#[derive(Default)]
pub struct PlainDocument {
    pub text: String,
    pub omissions: BTreeSet<Omission>,
    /// The colour that CSS puts behind the root element.
    pub background: Option<Rgba8>,
    /// Whether some transforms are missing until the document is rewritten with its [`OwnBoxes`].
    pub needs_own_boxes: bool,
}

/// Rewrites a document as plain SVG.
pub fn rewrite<'a>(
    document: &'a Document<'a>,
    effects: Effects,
    own_boxes: Option<&OwnBoxes>,
) -> Result<PlainDocument> {
    let root = document.root_element();
    check_root_size(root)?;
    check_written_segments(root)?;
    let source = Source::new(document, effects)?;
    let mut plain =
        PlainDocument { background: background(&source.styles, root), ..Default::default() };
    if source.styles.is_incomplete {
        plain.omissions.insert(Omission::StyleRules);
    }
    let mut writer = Writer { source, own_boxes, plain };
    let page = page_size(root).unwrap_or(DEFAULT_PAGE);
    writer.visit(root, Scope { depth: 0, page, is_displayed: true })?;
    Ok(writer.plain)
}

struct Writer<'a, 'b> {
    source: Source<'a>,
    own_boxes: Option<&'b OwnBoxes>,
    plain: PlainDocument,
}

/// What an element inherits from the elements round it.
#[derive(Clone, Copy)]
struct Scope {
    depth: usize,
    /// The size of the nearest view box, which percentages count from.
    page: Size,
    /// This is false within an element that has `display: none`.
    is_displayed: bool,
}

impl<'a> Writer<'a, '_> {
    /// Writes whatever an element becomes in the plain document.
    fn visit(&mut self, node: Node<'a, 'a>, mut scope: Scope) -> Result<()> {
        limits::NESTING.check(scope.depth)?;
        limits::EXPANDED_BYTES.check(self.plain.text.len())?;
        self.source.styles.check_budget()?;
        if !matches!(node.tag_name().namespace(), None | Some(SVG_NAMESPACE)) {
            return Ok(());
        }
        if self.source.styles.get(node, "display").as_deref() == Some("none") {
            scope.is_displayed = false;
        }
        if let Some(omission) = elements::omission(node) {
            self.leave_out(omission, scope);
        }
        match elements::treatment(&self.source, node) {
            Treatment::WriteAs(tag) if self.needs_own_box(node) => {
                self.write_for_measuring(node, tag, scope)?;
            }
            Treatment::WriteAs(tag) => self.write_transformed(node, tag, scope)?,
            Treatment::Placeholder => self.plain.text.push_str("<g/>"),
            Treatment::Drop => {}
        }
        Ok(())
    }

    /// Whether the element's transform has to wait for a box that has not been measured yet.
    fn needs_own_box(&self, node: Node<'a, 'a>) -> bool {
        self.own_boxes.is_none() && transform::counts_from_own_box(&self.source.styles, node)
    }

    /// Writes an element without its transform, in a group that [`OwnBoxes`] can find.
    fn write_for_measuring(&mut self, node: Node<'a, 'a>, tag: &str, scope: Scope) -> Result<()> {
        self.plain.needs_own_boxes = true;
        let attributes = Attributes::of(&self.source, node, scope.page);
        write!(self.plain.text, "<g id='{}'>", wrapper_id(node))?;
        self.write_element(node, tag, attributes, scope)?;
        self.plain.text.push_str("</g>");
        Ok(())
    }

    fn write_transformed(&mut self, node: Node<'a, 'a>, tag: &str, scope: Scope) -> Result<()> {
        let mut attributes = Attributes::of(&self.source, node, scope.page);
        match transform::matrix(&self.source.styles, node, scope.page, self.own_boxes) {
            Ok(Some(matrix)) => attributes.values.push(("transform", matrix)),
            Ok(None) => {}
            Err(omission) => attributes.omissions.push(omission),
        }
        self.write_element(node, tag, attributes, scope)
    }

    fn write_element(
        &mut self,
        node: Node<'a, 'a>,
        tag: &str,
        attributes: Attributes,
        scope: Scope,
    ) -> Result<()> {
        for omission in attributes.omissions {
            self.leave_out(omission, scope);
        }
        write!(self.plain.text, "<{tag}")?;
        for (name, value) in attributes.values {
            if attributes::is_geometry(name) {
                check_written_numbers(&value)?;
            }
            write!(self.plain.text, " {name}='{}'", escaped(&value))?;
        }
        self.plain.text.push('>');
        self.write_children(node, tag, scope)?;
        write!(self.plain.text, "</{tag}>")?;
        Ok(())
    }

    fn write_children(&mut self, parent: Node<'a, 'a>, tag: &str, mut scope: Scope) -> Result<()> {
        scope.depth += 1;
        if matches!(tag, "svg" | "symbol")
            && let Some(page) = page_size(parent)
        {
            scope.page = page;
        }
        let children = parent.children().filter(Node::is_element);
        let mut stride = 1;
        if tag.ends_with("Gradient") {
            let stops = children.clone().count();
            stride = stops.div_ceil(MAX_STOPS).max(1);
        }
        for child in children.step_by(stride) {
            self.visit(child, scope)?;
        }
        Ok(())
    }

    /// Records an omission, unless it is in an element that would not have been displayed anyway.
    fn leave_out(&mut self, omission: Omission, scope: Scope) {
        if scope.is_displayed {
            self.plain.omissions.insert(omission);
        }
    }
}

fn background<'a>(styles: &Styles<'a>, root: Node<'a, 'a>) -> Option<Rgba8> {
    let value = styles.get(root, "background-color").or_else(|| styles.get(root, "background"))?;
    colour::parse(&value)
}

/// The size of the page that an `svg` or a `symbol` sets up, in the units of its children.
fn page_size(node: Node) -> Option<Size> {
    if let Some(text) = node.attribute("viewBox")
        && let Ok(ViewBox { x, y, w, h }) = text.parse()
    {
        return Some(Rect::new(x, y, x + w, y + h).size());
    }
    // A percentage comes out as zero here, and so gives no size.
    let width = length::pixels(node.attribute("width")?, 0.0)?;
    let height = length::pixels(node.attribute("height")?, 0.0)?;
    (width > 0.0 && height > 0.0).then_some(Size::new(width, height))
}

/// A value as it is written between single quotes.
fn escaped(value: &str) -> String {
    value.replace('&', "&amp;").replace('<', "&lt;").replace('\'', "&apos;")
}
