//! What the `selectors` crate needs to know to match selectors against an SVG document.

use std::fmt;
use std::num::NonZero;
use std::ptr::NonNull;

use cssparser::ToCss;
use roxmltree::Node;
use selectors::attr::{AttrSelectorOperation, CaseSensitivity, NamespaceConstraint};
use selectors::bloom::BloomFilter;
use selectors::matching::{ElementSelectorFlags, MatchingContext};
use selectors::parser::{NonTSPseudoClass, PseudoElement, SelectorParseErrorKind};
use selectors::{OpaqueElement, SelectorImpl};

use crate::drawing::svg::check::Budget;

/// How many attributes can be searched, and how many bytes of a value read, in one budget step.
const ATTRIBUTES_PER_STEP: usize = 4;
const BYTES_PER_STEP: usize = 16;

/// The kind of document, and the parser of its selectors.
#[derive(Clone, Debug)]
pub struct Svg;

/// A name or a value in a selector.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Word(pub String);

/// A pseudo-class or pseudo-element, such as `:hover`, which never matches in a still picture.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State;

/// An element. Once the budget is spent it has no relatives, so that any search ends.
#[derive(Clone, Copy, Debug)]
pub struct Element<'a> {
    pub node: Node<'a, 'a>,
    pub budget: &'a Budget,
}

impl SelectorImpl for Svg {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Word;
    type Identifier = Word;
    type LocalName = Word;
    type NamespaceUrl = Word;
    type NamespacePrefix = Word;
    type BorrowedNamespaceUrl = Word;
    type BorrowedLocalName = Word;
    type NonTSPseudoClass = State;
    type PseudoElement = State;
}

type Parsed<T> = Result<T, cssparser::ParseError<SelectorParseErrorKind>>;

#[rustfmt::skip]
impl selectors::Parser<'_> for Svg {
    type Impl = Self;
    type Error = SelectorParseErrorKind;

    fn parse_is_and_where(&self) -> bool { true }
    fn parse_has(&self) -> bool { true }
    fn parse_parent_selector(&self) -> bool { true }
    fn parse_non_ts_pseudo_class(&self, _: &str) -> Parsed<State> { Ok(State) }
    fn parse_pseudo_element(&self, _: &str) -> Parsed<State> { Ok(State) }
    fn namespace_for_prefix(&self, prefix: &Word) -> Option<Word> { Some(prefix.clone()) }
}

impl From<&str> for Word {
    fn from(text: &str) -> Self {
        Self(text.to_owned())
    }
}

impl AsRef<str> for Word {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl ToCss for Word {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        out.write_str(&self.0)
    }
}

/// The hashes serve only a Bloom filter, and matching is done without one.
impl precomputed_hash::PrecomputedHash for Word {
    fn precomputed_hash(&self) -> u32 {
        0
    }
}

impl ToCss for State {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        out.write_str(":hover")
    }
}

impl PseudoElement for State {}

#[rustfmt::skip]
impl NonTSPseudoClass for State {
    fn is_active_or_hover(&self) -> bool { false }
    fn is_user_action_state(&self) -> bool { false }
}

impl<'a> Element<'a> {
    /// The first of the nodes that is an element, if the budget lasts until it is found.
    fn first_of(&self, nodes: impl Iterator<Item = Node<'a, 'a>>) -> Option<Self> {
        for node in nodes {
            if !self.budget.spend(1) {
                break;
            }
            if node.is_element() {
                return Some(Self { node, budget: self.budget });
            }
        }
        None
    }

    fn attribute(&self, name: &str) -> Option<&'a str> {
        let value = self.node.attributes().find(|attribute| attribute.name() == name)?.value();
        let search_steps = self.node.attributes().len() / ATTRIBUTES_PER_STEP;
        let read_steps = value.len() / BYTES_PER_STEP;
        self.budget.spend(search_steps + read_steps).then_some(value)
    }
}

#[rustfmt::skip]
impl selectors::Element for Element<'_> {
    type Impl = Svg;

    fn opaque(&self) -> OpaqueElement {
        // The pointer is only ever compared, so the node's id plus one serves as its address.
        let address = NonZero::<usize>::MIN.saturating_add(self.node.id().get_usize());
        OpaqueElement::from_ptr(NonNull::without_provenance(address))
    }

    fn parent_element(&self) -> Option<Self> {
        self.first_of(self.node.ancestors().skip(1))
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.first_of(self.node.prev_siblings().skip(1))
    }

    fn next_sibling_element(&self) -> Option<Self> {
        self.first_of(self.node.next_siblings().skip(1))
    }

    fn first_element_child(&self) -> Option<Self> {
        self.first_of(self.node.children())
    }

    fn has_local_name(&self, name: &Word) -> bool {
        self.node.tag_name().name() == name.0
    }

    fn has_namespace(&self, _: &Word) -> bool {
        true
    }

    fn is_same_type(&self, other: &Self) -> bool {
        self.node.tag_name() == other.node.tag_name()
    }

    fn attr_matches(
        &self,
        _: &NamespaceConstraint<&Word>,
        name: &Word,
        test: &AttrSelectorOperation<&Word>,
    ) -> bool {
        self.attribute(&name.0).is_some_and(|value| test.eval_str(value))
    }

    fn has_id(&self, id: &Word, _: CaseSensitivity) -> bool {
        self.attribute("id") == Some(&id.0)
    }

    fn has_class(&self, name: &Word, _: CaseSensitivity) -> bool {
        self.attribute("class")
            .is_some_and(|classes| classes.split_whitespace().any(|class| class == name.0))
    }

    fn is_empty(&self) -> bool {
        !self.node.has_children()
    }

    fn is_root(&self) -> bool {
        self.node.parent_element().is_none()
    }

    // The remaining methods are for HTML, for shadow trees and for pages that change.
    fn parent_node_is_shadow_root(&self) -> bool { false }
    fn containing_shadow_host(&self) -> Option<Self> { None }
    fn is_pseudo_element(&self) -> bool { false }
    fn is_html_element_in_html_document(&self) -> bool { false }
    fn match_non_ts_pseudo_class(&self, _: &State, _: &mut MatchingContext<Svg>) -> bool { false }
    fn match_pseudo_element(&self, _: &State, _: &mut MatchingContext<Svg>) -> bool { false }
    fn apply_selector_flags(&self, _: ElementSelectorFlags) {}
    fn is_link(&self) -> bool { false }
    fn is_html_slot_element(&self) -> bool { false }
    fn has_custom_state(&self, _: &Word) -> bool { false }
    fn imported_part(&self, _: &Word) -> Option<Word> { None }
    fn is_part(&self, _: &Word) -> bool { false }
    fn add_element_unique_hashes(&self, _: &mut BloomFilter) -> bool { false }
}
