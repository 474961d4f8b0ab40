//! The boxes of the elements whose transforms count from their own box, by `transform-box`.
//!
//! Only usvg can measure an element, so a document with such elements is rewritten twice. The first
//! time, each of them is written without its transform, in a group whose id comes from
//! [`wrapper_id`]. The boxes of those groups then go into the transforms the second time.

use std::collections::HashMap;

use kurbo::Rect;
use roxmltree::Node;
use usvg::{Group, Tree};

use crate::drawing::svg::to_kurbo;

const WRAPPER_PREFIX: &str = "casteljau-measured-";

/// The box of each wrapped element, before the element's own transform.
pub struct OwnBoxes {
    by_wrapper_id: HashMap<String, Rect>,
}

/// The id of the group that is put round an element so that usvg measures it.
pub fn wrapper_id(node: Node) -> String {
    format!("{WRAPPER_PREFIX}{}", node.id().get())
}

impl OwnBoxes {
    /// Reads the boxes from the tree of the first rewriting.
    pub fn measure(tree: &Tree) -> Self {
        let mut boxes = Self { by_wrapper_id: HashMap::new() };
        boxes.add_wrappers(tree.root());
        boxes
    }

    /// The element's box, unless usvg found nothing to measure.
    pub fn of(&self, node: Node) -> Option<Rect> {
        self.by_wrapper_id.get(&wrapper_id(node)).copied()
    }

    fn add_wrappers(&mut self, group: &Group) {
        if group.id().starts_with(WRAPPER_PREFIX)
            && let Some(bounds) = group.bounding_box()
        {
            self.by_wrapper_id.insert(group.id().to_owned(), to_kurbo::rect(bounds));
        }
        for child in group.children() {
            if let usvg::Node::Group(inner) = child {
                self.add_wrappers(inner);
            }
        }
    }
}
