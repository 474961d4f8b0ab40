//! The cascade: which value each element has for each property, with variables filled in.

use std::borrow::Cow;
use std::collections::HashMap;

use anyhow::{Result, ensure};
use roxmltree::{Document, Node};
use selectors::context::{
    MatchingContext, MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode,
    SelectorCaches,
};
use selectors::matching::matches_selector;
use selectors::parser::{Component, Selector};

use super::selector::{Element, Svg};
use super::sheet::{self, Declaration, Sheet};
use super::{first_call, split_outside_brackets};
use crate::drawing::svg::check::Budget;

const MAX_STEPS: u64 = 50_000_000;
/// The budget steps for trying one selector, and for keeping one declaration for one element.
const MATCH_STEPS: usize = 2;
const KEEP_STEPS: usize = 10;
/// How many variables one value may take, those within others included, and how long it may grow.
const MAX_SUBSTITUTIONS: usize = 64;
const MAX_VALUE_LENGTH: usize = 4096;

/// The styles of a document's elements.
pub struct Styles<'a> {
    /// Each node's declarations, from the weakest to the strongest.
    declared: Vec<Vec<Declaration<'a>>>,
    /// The last value of each variable anywhere. A `use` may pass a variable to its target.
    anywhere: HashMap<&'a str, &'a str>,
    budget: Budget,
    /// Whether some rules were unreadable or in another file.
    pub is_incomplete: bool,
}

/// A selector, by the index of its rule.
type Candidate<'s> = (usize, &'s Selector<Svg>);

impl<'a> Styles<'a> {
    /// Matches every rule against every element that it could apply to.
    pub fn of(document: &'a Document<'a>) -> Result<Self> {
        let budget = Budget::new(MAX_STEPS);
        let mut sheet = Sheet::default();
        for style in document.descendants().filter(|node| node.tag_name().name() == "style") {
            for text in style.children().filter(Node::is_text).filter_map(|child| child.text()) {
                sheet.add(text, &budget);
            }
        }
        let mut by_key: HashMap<&str, Vec<Candidate>> = HashMap::new();
        for (index, (selectors, _)) in sheet.rules.iter().enumerate() {
            for selector in selectors.list.slice().iter().take_while(|_| budget.spend(KEEP_STEPS)) {
                by_key.entry(key(selector)).or_default().push((index, selector));
            }
        }
        let is_linked = |node: Node| {
            node.pi().is_some_and(|instruction| instruction.target == "xml-stylesheet")
        };
        let mut styles = Self {
            declared: Vec::new(),
            anywhere: HashMap::new(),
            budget,
            is_incomplete: sheet.is_incomplete || document.root().children().any(is_linked),
        };
        let mut caches = SelectorCaches::default();
        for node in document.descendants().filter(Node::is_element) {
            let own = styles.cascade(node, &sheet, &by_key, &mut caches);
            styles.check_budget()?;
            for variable in own.iter().filter(|declaration| declaration.name.starts_with("--")) {
                styles.anywhere.insert(variable.name, variable.value);
            }
            styles.declared.resize(node.id().get_usize(), Vec::new());
            styles.declared.push(own);
        }
        Ok(styles)
    }

    /// Fails once the styles have taken too much work.
    pub fn check_budget(&self) -> Result<()> {
        ensure!(
            !self.budget.is_spent(),
            "it has too many style rules for its size: the limit is {MAX_STEPS} steps of matching"
        );
        Ok(())
    }

    /// The element's own value, from a style or else an attribute. Unset variables are left in.
    pub fn get(&self, node: Node<'a, 'a>, name: &str) -> Option<Cow<'a, str>> {
        let value = self.declared(node, name).or_else(|| node.attribute(name))?.trim();
        self.budget.spend(value.len() / 16);
        if value.contains("/*") || (value.contains("--") && value.len() <= MAX_VALUE_LENGTH) {
            return Some(self.substituted(node, value).into());
        }
        (!value.is_empty()).then_some(value.into())
    }

    /// The names of the element's properties and attributes, some of them more than once.
    pub fn names(&self, node: Node<'a, 'a>) -> impl Iterator<Item = &'a str> {
        let declared =
            self.declared[node.id().get_usize()].iter().map(|declaration| declaration.name);
        declared.chain(node.attributes().map(|attribute| attribute.name()))
    }

    fn declared(&self, node: Node, name: &str) -> Option<&'a str> {
        let own = self.declared.get(node.id().get_usize())?;
        self.budget.spend(own.len() / 8);
        Some(own.iter().rfind(|declaration| declaration.name == name)?.value)
    }

    fn cascade(
        &self,
        node: Node<'a, 'a>,
        sheet: &Sheet<'a>,
        by_key: &HashMap<&str, Vec<Candidate>>,
        caches: &mut SelectorCaches,
    ) -> Vec<Declaration<'a>> {
        let mut context = MatchingContext::new(
            MatchingMode::Normal,
            None,
            caches,
            QuirksMode::NoQuirks,
            NeedsSelectorFlags::No,
            MatchingForInvalidation::No,
        );
        let element = Element { node, budget: &self.budget };
        let classes = node.attribute("class").unwrap_or_default().split_whitespace();
        let keys =
            ["", node.tag_name().name()].into_iter().chain(node.attribute("id")).chain(classes);
        let mut matched = Vec::new();
        for &(index, selector) in keys.filter_map(|key| by_key.get(key)).flatten() {
            let (selectors, declarations) = &sheet.rules[index];
            if !self.budget.spend(MATCH_STEPS + selectors.length / selectors.list.len() / 8) {
                break;
            }
            if matches_selector(selector, 0, None, element, &mut context)
                && self.budget.spend(KEEP_STEPS * declarations.len())
            {
                matched.push((selector.specificity(), index));
            }
        }
        matched.sort_unstable();
        let mut own: Vec<Declaration> =
            matched.iter().flat_map(|&(_, index)| &sheet.rules[index].1).copied().collect();
        if let Some(style) = node.attribute("style") {
            own.extend(sheet::declarations(style, &self.budget));
        }
        own.sort_by_key(|declaration| declaration.is_important);
        own
    }

    fn substituted(&self, node: Node, value: &str) -> String {
        let mut text = without_comments(value);
        for _ in 0..MAX_SUBSTITUTIONS {
            let Some(start) = text.to_ascii_lowercase().find("var(") else { break };
            let Some((_, arguments, rest)) = first_call(&text[start..]) else { break };
            let (name, fallback) = split_outside_brackets(arguments, ',');
            let name = name.trim();
            let inherited = node
                .ancestors()
                .take_while(|_| self.budget.spend(1))
                .find_map(|above| self.declared(above, name));
            // A fallback that hides the line is tried last, since an extra line is the lesser harm.
            let shown_fallback = fallback
                .map(str::trim)
                .filter(|&fallback| !["none", "transparent"].contains(&fallback));
            let found =
                inherited.or(shown_fallback).or(self.anywhere.get(name).copied()).or(fallback);
            let Some(found) = found.filter(|found| text.len() + found.len() <= MAX_VALUE_LENGTH)
            else {
                break;
            };
            self.budget.spend(KEEP_STEPS + (text.len() + found.len()) / 4);
            text = format!("{}{}{rest}", &text[..start], without_comments(found));
        }
        text.trim().to_owned()
    }
}

/// An id, a class or a tag that an element must have to match, or else an empty string.
fn key(selector: &Selector<Svg>) -> &str {
    let mut key = "";
    for component in selector.iter() {
        match component {
            Component::ID(name) | Component::Class(name) => return &name.0,
            Component::LocalName(tag) => key = &tag.name.0,
            _ => {}
        }
    }
    key
}

fn without_comments(value: &str) -> String {
    let mut parts = value.split("/*");
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        text.push_str(part.split_once("*/").map_or("", |(_, after)| after));
    }
    text
}
