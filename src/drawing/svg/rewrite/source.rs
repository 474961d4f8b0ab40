//! The document that is being rewritten, with all that has to be known of it beforehand.

use std::collections::HashSet;

use anyhow::Result;
use roxmltree::{Document, Node, NodeId};

use crate::drawing::svg::css::Styles;
use crate::drawing::svg::xml::Links;

/// Which of the things that change a shape's look the plain document keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effects {
    /// Clips, gradients, masks and filters are all kept.
    All,
    /// Gradients, masks and filters are left out, because there are too many of them.
    OnlyClips,
    /// Every outline is to be drawn, so no effect matters and none is missed.
    None,
}

pub struct Source<'a> {
    pub styles: Styles<'a>,
    pub links: Links<'a>,
    pub effects: Effects,
    holders_of_text_or_images: HashSet<NodeId>,
}

impl<'a> Source<'a> {
    pub fn new(document: &'a Document<'a>, effects: Effects) -> Result<Self> {
        let links = Links::of(document);
        let holders_of_text_or_images = find_holders_of_text_or_images(document, &links);
        Ok(Self { styles: Styles::of(document)?, links, effects, holders_of_text_or_images })
    }

    /// Whether there is text or an image anywhere within the element.
    pub fn holds_text_or_image(&self, node: Node) -> bool {
        self.holders_of_text_or_images.contains(&node.id())
    }
}

fn find_holders_of_text_or_images<'a>(
    document: &'a Document<'a>,
    links: &Links<'a>,
) -> HashSet<NodeId> {
    let mut holders = HashSet::new();
    // In reverse order, every child comes before its parent.
    for node in document.descendants().rev() {
        let shown =
            if node.has_tag_name("use") { links.used_by(node).unwrap_or(node) } else { node };
        let is_text_or_image = matches!(shown.tag_name().name(), "text" | "image");
        if (is_text_or_image || holders.contains(&node.id()))
            && let Some(parent) = node.parent()
        {
            holders.insert(parent.id());
        }
    }
    holders
}
