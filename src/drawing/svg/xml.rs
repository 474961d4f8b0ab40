//! Parsing an SVG document, and looking up its elements and attributes.

use std::collections::HashMap;

use anyhow::{Result, anyhow, bail};
use roxmltree::{Document, Node, ParsingOptions};

use super::check::limits;

const SHAPES: [&str; 7] = ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];

/// Parses a text as XML whose root is an `svg` element.
pub fn parse(text: &str) -> Result<Document<'_>> {
    let nodes_limit = limits::NODES.most as u32;
    let options = ParsingOptions { allow_dtd: true, nodes_limit, ..Default::default() };
    let document = Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::NodesLimitReached => limits::NODES.refusal(),
        error => anyhow!("not a well-formed SVG file: {error}"),
    })?;
    match document.root_element().tag_name().name() {
        "svg" => Ok(document),
        other => bail!("not an SVG file: it starts with <{other}>"),
    }
}

/// Whether the node is a path or a basic shape.
pub fn is_shape(node: Node) -> bool {
    SHAPES.contains(&node.tag_name().name())
}

/// The value of an attribute that has no namespace. For `href`, the older `xlink:href` serves too.
pub fn attribute<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    let named = node.attributes().filter(|attribute| attribute.name() == name);
    let mut found = named.clone().find(|attribute| attribute.namespace().is_none());
    if found.is_none() && name == "href" {
        found = named.clone().next();
    }
    found.map(|attribute| attribute.value())
}

/// The first element with each id, for following links.
pub struct Links<'a>(HashMap<&'a str, Node<'a, 'a>>);

impl<'a> Links<'a> {
    pub fn of(document: &'a Document<'a>) -> Self {
        let mut by_id = HashMap::new();
        for node in document.descendants() {
            if let Some(id) = node.attribute("id") {
                by_id.entry(id).or_insert(node);
            }
        }
        Self(by_id)
    }

    /// The element that a link such as `#id` names.
    pub fn target(&self, link: &str) -> Option<Node<'a, 'a>> {
        let id = link.trim().strip_prefix('#')?;
        self.0.get(id).copied()
    }

    /// The element that an element's `href` names.
    pub fn used_by(&self, node: Node<'a, 'a>) -> Option<Node<'a, 'a>> {
        self.target(attribute(node, "href")?)
    }
}
