//! Reading style sheets and `style` attributes, for the properties that matter to a line drawing.

use cssparser::{ParseError, Parser, Token};
use selectors::SelectorList;
use selectors::parser::ParseRelative;

use super::selector::Svg;
use crate::drawing::svg::check::Budget;

/// Every property that is read, and each may be an attribute too.
#[rustfmt::skip]
pub const PROPERTIES: &[&str] = &[
    "fill", "stroke", "color", "stop-color", "flood-color", "background", "background-color",
    "opacity", "fill-opacity", "stroke-opacity", "stop-opacity", "flood-opacity",
    "stroke-width", "stroke-linecap", "stroke-linejoin", "stroke-dasharray", "vector-effect",
    "fill-rule", "clip-rule", "clip-path", "mask", "mask-type", "overflow", "display", "visibility",
    "paint-order", "filter", "color-interpolation-filters", "mix-blend-mode", "isolation",
    "marker", "marker-start", "marker-mid", "marker-end", "animation", "animation-name",
    "transform", "transform-origin", "transform-box", "offset-path", "translate", "rotate", "scale",
    "d", "x", "y", "cx", "cy", "r", "rx", "ry", "width", "height", "font-size",
];

/// The budget steps for reading a rule, one letter of its selector, and one declaration.
const RULE_STEPS: usize = 200;
const LETTER_STEPS: usize = 10;
const DECLARATION_STEPS: usize = 20;

/// One property, or one variable, and its value.
#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    pub name: &'a str,
    pub value: &'a str,
    pub is_important: bool,
}

/// What a rule applies to.
#[derive(Clone)]
pub struct Selectors {
    pub list: SelectorList<Svg>,
    /// The length of the selectors' text, with each `&` written out.
    pub length: usize,
}

/// The rules of all of a document's sheets, in order.
#[derive(Default)]
pub struct Sheet<'a> {
    pub rules: Vec<(Selectors, Vec<Declaration<'a>>)>,
    /// Whether a sheet in another file was asked for, or a rule that matters could not be read.
    pub is_incomplete: bool,
}

/// The declarations of a `style` attribute.
pub fn declarations<'a>(text: &'a str, budget: &Budget) -> Vec<Declaration<'a>> {
    Sheet::default().read_block(&mut Parser::new(text), None, budget)
}

impl<'a> Sheet<'a> {
    /// Adds the rules of a `style` element.
    pub fn add(&mut self, text: &'a str, budget: &Budget) {
        self.read_block(&mut Parser::new(text), None, budget);
    }

    /// Reads declarations and nested rules. With no `parent`, the declarations are returned.
    fn read_block(
        &mut self,
        input: &mut Parser<'a>,
        parent: Option<&Selectors>,
        budget: &Budget,
    ) -> Vec<Declaration<'a>> {
        let mut found = Vec::new();
        while !input.is_exhausted() && budget.spend(1) {
            let (text, has_block) = statement(input);
            if has_block {
                self.keep(parent, &mut found);
                self.read_rule(text, input, parent, budget);
            } else if let Some(declaration) = declaration(text) {
                budget.spend(DECLARATION_STEPS);
                found.push(declaration);
            } else if text.starts_with("@import") && !text.contains("font") {
                self.is_incomplete = true;
            }
        }
        self.keep(parent, &mut found);
        found
    }

    fn keep(&mut self, selectors: Option<&Selectors>, found: &mut Vec<Declaration<'a>>) {
        if let Some(selectors) = selectors.filter(|_| !found.is_empty()) {
            self.rules.push((selectors.clone(), std::mem::take(found)));
        }
    }

    fn read_rule(
        &mut self,
        prelude: &str,
        input: &mut Parser<'a>,
        parent: Option<&Selectors>,
        budget: &Budget,
    ) {
        let mut own = None;
        budget.spend(RULE_STEPS);
        if prelude.starts_with('@') {
            if !applies(&prelude.to_ascii_lowercase()) {
                return;
            }
        } else if budget.spend(LETTER_STEPS * prelude.len()) {
            own = selectors(prelude, parent);
        }
        let scope = if prelude.starts_with('@') { parent } else { own.as_ref() };
        let strays = input.parse_nested_block(|block| {
            Ok::<_, ParseError<()>>(self.read_block(block, scope, budget))
        });
        self.is_incomplete |= !strays.is_ok_and(|strays| strays.is_empty());
    }
}

/// The text up to the next semicolon or block, and whether a block is next.
fn statement<'a>(input: &mut Parser<'a>) -> (&'a str, bool) {
    input.skip_whitespace();
    let start = input.position();
    loop {
        let end = input.position();
        match input.next() {
            Ok(Token::Semicolon) | Err(_) => return (input.slice(start..end), false),
            Ok(Token::CurlyBracketBlock) => return (input.slice(start..end), true),
            // The tokens `<!--` and `-->` wrap a style sheet in old web pages.
            Ok(Token::CDO | Token::CDC) if start == end => return ("", false),
            // This moves the position past any bracket that has just opened.
            Ok(_) => input.skip_whitespace(),
        }
    }
}

fn declaration(text: &str) -> Option<Declaration<'_>> {
    let (name, value) = text.split_once(':')?;
    let name = name.trim();
    let known = PROPERTIES.iter().copied().find(|known| known.eq_ignore_ascii_case(name));
    let important =
        value.rsplit_once('!').filter(|(_, word)| word.trim().eq_ignore_ascii_case("important"));
    Some(Declaration {
        name: known.or(name.starts_with("--").then_some(name))?,
        value: important.map_or(value, |(before, _)| before).trim(),
        is_important: important.is_some(),
    })
}

fn selectors(text: &str, parent: Option<&Selectors>) -> Option<Selectors> {
    let relation = if parent.is_some() { ParseRelative::ForNesting } else { ParseRelative::No };
    let list = SelectorList::parse(&Svg, &mut Parser::new(text), relation).ok()?;
    let Some(parent) = parent else { return Some(Selectors { list, length: text.len() }) };
    let copies = text.matches('&').count() + list.len();
    let length = parent.length.saturating_mul(copies).saturating_add(text.len());
    Some(Selectors { list: list.replace_parent_selector(&parent.list), length })
}

/// Whether the rules in an at-rule hold for a still picture on a large, light screen.
fn applies(prelude: &str) -> bool {
    let holds = |query: &str| {
        let unmet =
            ["print", "dark", "max-width", "max-height", "forced-colors", "prefers-contrast"];
        let is_negated = query.trim_start().starts_with("not");
        unmet.iter().any(|word| query.contains(word)) == is_negated
    };
    match prelude.strip_prefix("@media").or(prelude.strip_prefix("@supports")) {
        Some(queries) => queries.split(',').any(holds),
        None => ["@layer", "@scope", "@container"].iter().any(|name| prelude.starts_with(name)),
    }
}
