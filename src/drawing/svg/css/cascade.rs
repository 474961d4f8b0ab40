//! The cascade: which declarations apply to an element, and which of them is the strongest.

use std::collections::HashMap;

use roxmltree::Node;
use selectors::context::{
    MatchingContext, MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode,
    SelectorCaches,
};
use selectors::matching::matches_selector;
use selectors::parser::{Component, Selector};

use super::selector::{Element, Svg};
use super::sheet::{self, Declaration, Rule};
use crate::drawing::svg::check::Budget;

/// The budget steps for putting one selector in the index.
const INDEX_STEPS: usize = 10;
/// The budget steps for trying a short selector on one element.
const MATCH_STEPS: usize = 2;
/// A selector costs one more step to try for each so many of its letters.
const LETTERS_PER_STEP: usize = 8;
/// The budget steps for keeping one declaration for one element.
const KEEP_STEPS: usize = 10;
/// The key of the selectors that name no id, class or tag, and so are tried on every element.
const ANY_ELEMENT: &str = "";

/// A document's rules, indexed so that an element is tried only against those that may match it.
pub struct Cascade<'a, 's> {
    rules: &'s [Rule<'a>],
    by_key: HashMap<&'s str, Vec<Candidate<'s>>>,
    caches: SelectorCaches,
    budget: &'s Budget,
}

/// One of a rule's selectors.
struct Candidate<'s> {
    rule_index: usize,
    selector: &'s Selector<Svg>,
}

/// A rule that applies to an element. A stronger match sorts after a weaker one.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Match {
    specificity: u32,
    rule_index: usize,
}

impl<'a, 's> Cascade<'a, 's> {
    pub fn new(rules: &'s [Rule<'a>], budget: &'s Budget) -> Self {
        let mut by_key: HashMap<&str, Vec<Candidate>> = HashMap::new();
        for (rule_index, rule) in rules.iter().enumerate() {
            for selector in rule.selectors.list.slice() {
                if !budget.spend(INDEX_STEPS) {
                    break;
                }
                by_key.entry(key(selector)).or_default().push(Candidate { rule_index, selector });
            }
        }
        Self { rules, by_key, caches: SelectorCaches::default(), budget }
    }

    /// The element's declarations, from the weakest to the strongest.
    pub fn declarations(&mut self, node: Node<'a, 'a>) -> Vec<Declaration<'a>> {
        let mut matches = self.matches(node);
        matches.sort_unstable();
        let mut declarations = Vec::new();
        for Match { rule_index, .. } in matches {
            declarations.extend_from_slice(&self.rules[rule_index].declarations);
        }
        if let Some(style) = node.attribute("style") {
            declarations.extend(sheet::style_attribute(style, self.budget));
        }
        // The sort is stable, so it only moves the important declarations to the end.
        declarations.sort_by_key(|declaration| declaration.is_important);
        declarations
    }

    fn matches(&mut self, node: Node<'a, 'a>) -> Vec<Match> {
        let mut context = MatchingContext::new(
            MatchingMode::Normal,
            None,
            &mut self.caches,
            QuirksMode::NoQuirks,
            NeedsSelectorFlags::No,
            MatchingForInvalidation::No,
        );
        let element = Element { node, budget: self.budget };
        let candidates = keys(node).filter_map(|key| self.by_key.get(key)).flatten();
        let mut matches = Vec::new();
        for &Candidate { rule_index, selector } in candidates {
            let rule = &self.rules[rule_index];
            let mean_length = rule.selectors.text_length / rule.selectors.list.len();
            if !self.budget.spend(MATCH_STEPS + mean_length / LETTERS_PER_STEP) {
                break;
            }
            if matches_selector(selector, 0, None, element, &mut context)
                && self.budget.spend(KEEP_STEPS * rule.declarations.len())
            {
                matches.push(Match { specificity: selector.specificity(), rule_index });
            }
        }
        matches
    }
}

/// A selector's key in the index: an id, a class or a tag that a matching element must have.
fn key(selector: &Selector<Svg>) -> &str {
    let mut key = ANY_ELEMENT;
    for component in selector.iter() {
        match component {
            Component::ID(name) | Component::Class(name) => return &name.0,
            Component::LocalName(tag) => key = &tag.name.0,
            _ => {}
        }
    }
    key
}

/// The keys of all the selectors that may match an element.
fn keys<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = &'a str> {
    let tag = node.tag_name().name();
    let id = node.attribute("id");
    let classes = node.attribute("class").unwrap_or_default().split_whitespace();
    [ANY_ELEMENT, tag].into_iter().chain(id).chain(classes)
}
