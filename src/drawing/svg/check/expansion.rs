//! How large a document would be once usvg has copied out all that its elements link to.

use std::collections::HashMap;

use anyhow::{Result, bail};
use roxmltree::{Document, Node, NodeId};

use super::limits;
use super::segments::estimate_segments;
use crate::drawing::svg::css::Url;
use crate::drawing::svg::xml::Links;

/// Fails if the document would be too large once its `use` elements, clips and effects are copied.
pub fn check_expansion<'a>(document: &'a Document<'a>) -> Result<()> {
    let mut expander = Expander { links: Links::of(document), targets: HashMap::new() };
    let is_in_clip = false;
    expander.measure(document.root_element(), 1, is_in_clip)?;
    Ok(())
}

/// The size of an element, with its children and with a copy of all that it links to.
#[derive(Clone, Copy)]
struct Size {
    elements: usize,
    attributes: usize,
    /// The bytes in the values of the attributes.
    bytes: usize,
    segments: usize,
    /// The uses of gradients, masks and filters.
    effects: usize,
}

enum Progress {
    Measuring,
    Measured(Size),
}

struct Expander<'a> {
    links: Links<'a>,
    /// The elements met so far that have an id. Only those can be met a second time.
    targets: HashMap<NodeId, Progress>,
}

impl<'a> Expander<'a> {
    /// The size of an element. Fails as soon as the size is over a limit.
    fn measure(&mut self, node: Node<'a, 'a>, depth: usize, is_in_clip: bool) -> Result<Size> {
        match self.targets.get(&node.id()) {
            Some(Progress::Measured(size)) => return Ok(*size),
            Some(Progress::Measuring) => bail!("a <use> or a clip in it refers to itself"),
            None => limits::USE_NESTING.check(depth)?,
        }
        let is_target = node.has_attribute("id");
        if is_target {
            self.targets.insert(node.id(), Progress::Measuring);
        }
        let is_in_clip = is_in_clip || matches!(node.tag_name().name(), "clipPath" | "mask");
        let has_gradient =
            self.linked(node, "fill").is_some() || self.linked(node, "stroke").is_some();

        let mut size = Size::of_element_alone(node);
        if has_gradient {
            size.count_inherited_gradient();
        }
        size.check()?;
        let children = node.children().filter(Node::is_element);
        for part in children.chain(self.copied_by(node, is_in_clip)) {
            size.add(self.measure(part, depth + 1, is_in_clip)?);
            if has_gradient {
                size.count_inherited_gradient();
            }
            size.check()?;
        }
        if is_target {
            self.targets.insert(node.id(), Progress::Measured(size));
        }
        Ok(size)
    }

    /// The elements that usvg copies because this element links to them.
    fn copied_by(&self, node: Node<'a, 'a>, is_in_clip: bool) -> Vec<Node<'a, 'a>> {
        let mut copied = Vec::new();
        let tag = node.tag_name().name();
        if tag == "use" || tag == "filter" || tag.ends_with("Gradient") {
            copied.extend(self.links.used_by(node));
        }
        // usvg shares a clip, unless it is within another clip or is fitted to its element's box.
        if let Some(clip) = self.linked(node, "clip-path")
            && (is_in_clip || clip.attribute("clipPathUnits") == Some("objectBoundingBox"))
        {
            copied.push(clip);
        }
        copied.extend(self.linked(node, "mask"));
        copied.extend(self.linked(node, "filter"));
        copied
    }

    /// The element that a `url(...)` in an attribute names.
    fn linked(&self, node: Node<'a, 'a>, attribute: &str) -> Option<Node<'a, 'a>> {
        let url = Url::parse(node.attribute(attribute)?)?;
        self.links.target(url.address)
    }
}

impl Size {
    fn of_element_alone(node: Node) -> Self {
        // A filter may be a list of functions, each of which is an effect.
        let calls_in = |name| node.attribute(name).unwrap_or_default().matches('(').count();
        Self {
            elements: 1,
            attributes: node.attributes().len(),
            bytes: node.attributes().map(|attribute| attribute.value().len()).sum(),
            segments: estimate_segments(node),
            effects: calls_in("mask") + calls_in("filter"),
        }
    }

    /// Adds another size. Both have passed their check, so the sums cannot overflow.
    fn add(&mut self, other: Self) {
        self.elements += other.elements;
        self.attributes += other.attributes;
        self.bytes += other.bytes;
        self.segments += other.segments;
        self.effects += other.effects;
    }

    /// Allows for a copy of a gradient on every element, since any of them may inherit it.
    fn count_inherited_gradient(&mut self) {
        self.effects = self.effects.max(self.elements);
    }

    fn check(&self) -> Result<()> {
        limits::EXPANDED_ELEMENTS.check(self.elements)?;
        limits::EXPANDED_ATTRIBUTES.check(self.attributes)?;
        limits::EFFECTS.check(self.effects)?;
        limits::EXPANDED_BYTES.check(self.bytes)?;
        limits::SEGMENTS.check(self.segments)
    }
}
