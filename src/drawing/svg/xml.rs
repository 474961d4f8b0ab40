//! Looking up elements and attributes in an SVG document.

use std::collections::HashMap;

use roxmltree::{Document, Node};

/// Whether the node is a path or a basic shape.
pub fn is_shape(node: Node) -> bool {
    ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"]
        .contains(&node.tag_name().name())
}

/// The first element with each id, for following links.
pub struct Links<'a>(HashMap<&'a str, Node<'a, 'a>>);

impl<'a> Links<'a> {
    pub fn of(document: &'a Document<'a>) -> Self {
        let named = document.descendants().filter_map(|node| Some((node.attribute("id")?, node)));
        Self(named.rev().collect())
    }

    /// The element that a link such as `#id` names.
    pub fn target(&self, link: &str) -> Option<Node<'a, 'a>> {
        self.0.get(link.trim().strip_prefix('#')?).copied()
    }

    /// The element that an element's `href` names.
    pub fn used_by(&self, node: Node<'a, 'a>) -> Option<Node<'a, 'a>> {
        self.target(attribute(node, "href")?)
    }
}

/// An attribute, or for `href` the older `xlink:href` too.
pub fn attribute<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    let named = |is_plain: bool| {
        node.attributes()
            .find(|found| found.name() == name && found.namespace().is_none() == is_plain)
    };
    named(true).or_else(|| named(false).filter(|_| name == "href")).map(|found| found.value())
}
