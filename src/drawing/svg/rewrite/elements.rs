//! What becomes of each kind of element in the plain document.

use roxmltree::Node;
use svgtypes::NumberListParser;

use super::source::{Effects, Source};
use crate::drawing::svg::remarks::Omission;
use crate::drawing::svg::xml::is_shape;

const CONTAINERS: [&str; 8] = ["svg", "g", "a", "defs", "symbol", "use", "switch", "clipPath"];
/// The elements that make up effects, besides the filter primitives, whose names start with `fe`.
const EFFECTS: [&str; 5] = ["mask", "filter", "linearGradient", "radialGradient", "stop"];
/// The place, among the 20 values of an `feColorMatrix`, of the factor from alpha to alpha.
const ALPHA_GAIN_INDEX: usize = 18;
/// A blur whose alpha is then multiplied by more than this has a sharp edge again.
const SHARPENING_GAIN: f64 = 5.0;

pub enum Treatment<'a> {
    /// The element is written with this tag, and with its attributes and its children.
    WriteAs(&'a str),
    /// An empty group takes the element's place, so that a `switch` round it still chooses it.
    Placeholder,
    Drop,
}

pub fn treatment<'a>(source: &Source<'a>, node: Node<'a, 'a>) -> Treatment<'a> {
    let tag = node.tag_name().name();
    let is_effect = EFFECTS.contains(&tag) || tag.starts_with("fe");
    let is_unwanted_effect = is_effect && source.effects != Effects::All;
    if is_indirect_use_in_clip(source, node) {
        Treatment::Drop
    } else if matches!(tag, "marker" | "pattern") || is_unwanted_effect {
        // The children are kept as definitions, since a `use` may refer to them.
        Treatment::WriteAs("defs")
    } else if tag == "feImage" || moves_edges(node) {
        // An `feOffset` with no offset passes its input on, which keeps the filter's chain whole.
        Treatment::WriteAs("feOffset")
    } else if is_shape(node) || is_effect || CONTAINERS.contains(&tag) {
        Treatment::WriteAs(tag)
    } else if matches!(tag, "text" | "image") && !node.has_attribute("systemLanguage") {
        Treatment::Placeholder
    } else {
        Treatment::Drop
    }
}

/// What the drawing lacks because it cannot show this element, if the user would miss anything.
pub fn omission(node: Node) -> Option<Omission> {
    match node.tag_name().name() {
        "text" | "flowRoot" if has_words(node) => Some(Omission::Text),
        // Illustrator keeps private data in a `foreignObject` that no other program shows.
        "foreignObject" if node.has_attribute("requiredExtensions") => None,
        "foreignObject" if has_words(node) => Some(Omission::Text),
        "foreignObject" => Some(Omission::EmbeddedHtml),
        "image" | "video" | "canvas" | "iframe" => Some(Omission::Images),
        "animate" | "animateTransform" | "animateMotion" | "set" => Some(Omission::Animation),
        "script" => Some(Omission::Scripts),
        _ => None,
    }
}

fn has_words(node: Node) -> bool {
    let mut texts = node.descendants().filter(Node::is_text).filter_map(|part| part.text());
    texts.any(|text| !text.trim().is_empty())
}

/// Whether the element is in a clip, and links to something other than a shape. Browsers ignore it.
fn is_indirect_use_in_clip<'a>(source: &Source<'a>, node: Node<'a, 'a>) -> bool {
    let is_in_clip = node.parent().is_some_and(|parent| parent.has_tag_name("clipPath"));
    is_in_clip && source.links.used_by(node).is_some_and(|used| !is_shape(used))
}

/// Whether the element is a filter primitive that would move edges away from their outlines, so
/// that the outlines would not be found in the rendering.
fn moves_edges(node: Node) -> bool {
    if node.has_tag_name("feGaussianBlur") {
        let next_gain = node.next_sibling_element().and_then(alpha_gain);
        return next_gain.is_some_and(|gain| gain > SHARPENING_GAIN);
    }
    node.has_tag_name("feDisplacementMap")
}

/// What an `feColorMatrix` multiplies alpha by.
fn alpha_gain(primitive: Node) -> Option<f64> {
    let mut values = NumberListParser::from(primitive.attribute("values")?);
    values.nth(ALPHA_GAIN_INDEX)?.ok()
}
