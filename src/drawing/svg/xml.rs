//! Looking up elements and attributes in an SVG document.

use std::collections::HashMap;

use roxmltree::{Document, Node};

const SHAPES: [&str; 7] = ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];

/// Whether the node is a path or a basic shape.
pub fn is_shape(node: Node) -> bool {
    SHAPES.contains(&node.tag_name().name())
}

/// The first element with each id.
pub fn elements_by_id<'a>(document: &'a Document<'a>) -> HashMap<&'a str, Node<'a, 'a>> {
    let mut by_id = HashMap::new();
    for node in document.descendants() {
        if let Some(id) = node.attribute("id") {
            by_id.entry(id).or_insert(node);
        }
    }
    by_id
}

/// An attribute, or for `href` the older `xlink:href` too.
pub fn attribute<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    let named = |is_plain: bool| {
        node.attributes()
            .find(|found| found.name() == name && found.namespace().is_none() == is_plain)
    };
    named(true).or_else(|| named(false).filter(|_| name == "href")).map(|found| found.value())
}
