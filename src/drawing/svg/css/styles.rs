//! The value that each element has for each property, with variables filled in.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};

use anyhow::{Result, ensure};
use roxmltree::{Document, Node};

use super::cascade::Cascade;
use super::sheet::{Declaration, Sheet};
use super::syntax::{Call, split_outside_brackets, without_comments};
use crate::drawing::svg::check::Budget;

/// The budget for all the work on one document's styles.
const MAX_STEPS: u64 = 50_000_000;
/// The budget steps for filling in one variable, besides those for copying the text.
const SUBSTITUTION_STEPS: usize = 10;
/// How many bytes can be read, how many copied, and how many declarations searched, in one step.
const BYTES_READ_PER_STEP: usize = 16;
const BYTES_COPIED_PER_STEP: usize = 4;
const DECLARATIONS_PER_STEP: usize = 8;
/// The most variables that are filled in for one value, those within other variables included.
const MAX_SUBSTITUTIONS: usize = 64;
/// The most bytes that a value may grow to as its variables are filled in.
const MAX_VALUE_LENGTH: usize = 4096;

/// The styles of a document's elements.
pub struct Styles<'a> {
    /// Each node's declarations from the weakest to the strongest, indexed by the node's id.
    declarations: Vec<Vec<Declaration<'a>>>,
    /// The last value that each variable is given anywhere in the document. An element may inherit
    /// a variable from a `use`, which is not among its ancestors.
    last_values: HashMap<&'a str, &'a str>,
    budget: Budget,
    /// Whether some rules could not be read, or are in another file.
    pub is_incomplete: bool,
}

impl<'a> Styles<'a> {
    /// Reads the document's style sheets, and applies them to every element.
    pub fn of(document: &'a Document<'a>) -> Result<Self> {
        let budget = Budget::new(MAX_STEPS);
        let sheet = Sheet::of(document, &budget);
        let mut cascade = Cascade::new(&sheet.rules, &budget);
        let mut declarations = Vec::new();
        let mut last_values = HashMap::new();
        for node in document.descendants().filter(Node::is_element) {
            let own = cascade.declarations(node);
            check_budget(&budget)?;
            for declaration in &own {
                if declaration.name.starts_with("--") {
                    last_values.insert(declaration.name, declaration.value);
                }
            }
            // Texts and comments have ids too, and their places are left empty.
            declarations.resize(node.id().get_usize(), Vec::new());
            declarations.push(own);
        }
        Ok(Self { declarations, last_values, budget, is_incomplete: sheet.is_incomplete })
    }

    /// Fails once the styles have taken too much work. Looking up values is part of that work.
    pub fn check_budget(&self) -> Result<()> {
        check_budget(&self.budget)
    }

    /// The element's own value, from a style or else an attribute. Unset variables are left in.
    pub fn get(&self, node: Node<'a, 'a>, name: &str) -> Option<Cow<'a, str>> {
        let value = self.declared(node, name).or_else(|| node.attribute(name))?.trim();
        self.budget.spend(value.len() / BYTES_READ_PER_STEP);
        let has_comments = value.contains("/*");
        let may_have_variables = value.contains("--") && value.len() <= MAX_VALUE_LENGTH;
        if has_comments || may_have_variables {
            Some(Cow::Owned(self.substituted(node, value)))
        } else if value.is_empty() {
            None
        } else {
            Some(Cow::Borrowed(value))
        }
    }

    /// The names of the element's properties and attributes.
    pub fn names(&self, node: Node<'a, 'a>) -> BTreeSet<&'a str> {
        let own = &self.declarations[node.id().get_usize()];
        let properties = own.iter().map(|declaration| declaration.name);
        let attributes = node.attributes().map(|attribute| attribute.name());
        properties.chain(attributes).collect()
    }

    /// The value of the node's strongest declaration of this name.
    fn declared(&self, node: Node, name: &str) -> Option<&'a str> {
        let own = self.declarations.get(node.id().get_usize())?;
        self.budget.spend(own.len() / DECLARATIONS_PER_STEP);
        let strongest = own.iter().rfind(|declaration| declaration.name == name)?;
        Some(strongest.value)
    }

    /// The value without its comments, and with its variables filled in up to the first unset one.
    fn substituted(&self, node: Node, value: &str) -> String {
        let mut text = without_comments(value);
        for _ in 0..MAX_SUBSTITUTIONS {
            let Some(start) = text.to_ascii_lowercase().find("var(") else { break };
            let Some(call) = Call::first_in(&text[start..]) else { break };
            let (name, fallback) = split_outside_brackets(call.arguments, ',');
            let Some(replacement) = self.variable(node, name.trim(), fallback) else { break };
            let length = text.len() + replacement.len();
            if length > MAX_VALUE_LENGTH {
                break;
            }
            self.budget.spend(SUBSTITUTION_STEPS + length / BYTES_COPIED_PER_STEP);
            text = format!("{}{}{}", &text[..start], without_comments(replacement), call.rest);
        }
        text.trim().to_owned()
    }

    /// What `var(name, fallback)` stands for on an element.
    fn variable<'t>(&self, node: Node, name: &str, fallback: Option<&'t str>) -> Option<&'t str>
    where
        'a: 't,
    {
        if let Some(value) = self.inherited(node, name) {
            return Some(value);
        }
        match fallback.map(str::trim) {
            // A fallback that hides the line is the last resort, since a missing line does more
            // harm than an extra one.
            None | Some("none" | "transparent") => self.last_values.get(name).copied().or(fallback),
            visible => visible,
        }
    }

    /// The value of a variable on the element, or on the nearest ancestor that sets it.
    fn inherited(&self, node: Node, name: &str) -> Option<&'a str> {
        for ancestor in node.ancestors() {
            if !self.budget.spend(1) {
                break;
            }
            if let Some(value) = self.declared(ancestor, name) {
                return Some(value);
            }
        }
        None
    }
}

fn check_budget(budget: &Budget) -> Result<()> {
    ensure!(
        !budget.is_spent(),
        "it has too many style rules for its size: the limit is {MAX_STEPS} steps of matching"
    );
    Ok(())
}
