//! Reading style sheets and `style` attributes, for the properties that matter to a line drawing.

use cssparser::{ParseError, Parser, Token};
use roxmltree::{Document, Node};
use selectors::SelectorList;
use selectors::parser::ParseRelative;

use super::selector::Svg;
use crate::drawing::svg::check::Budget;

/// The properties that are read. Each may also be written as an attribute.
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

/// The budget steps for reading a rule, one letter of its selectors, and one declaration.
const RULE_STEPS: usize = 200;
const LETTER_STEPS: usize = 10;
const DECLARATION_STEPS: usize = 20;

/// A query that holds one of these words asks for something other than a large, light screen.
const UNMET_CONDITIONS: [&str; 6] =
    ["print", "dark", "max-width", "max-height", "forced-colors", "prefers-contrast"];
/// The at-rules whose contents are always applied.
const GROUPING_RULES: [&str; 3] = ["@layer", "@scope", "@container"];

/// The rules of all of a document's style sheets, in order. Nested rules are flattened.
#[derive(Default)]
pub struct Sheet<'a> {
    pub rules: Vec<Rule<'a>>,
    /// Whether a sheet in another file was asked for, or a rule that matters could not be read.
    pub is_incomplete: bool,
}

pub struct Rule<'a> {
    pub selectors: Selectors,
    pub declarations: Vec<Declaration<'a>>,
}

/// What a rule applies to.
#[derive(Clone)]
pub struct Selectors {
    pub list: SelectorList<Svg>,
    /// The length of the selectors' text, with each `&` written out.
    pub text_length: usize,
}

/// One property, or one variable, and its value.
#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    pub name: &'a str,
    pub value: &'a str,
    pub is_important: bool,
}

/// The text up to the next semicolon or block.
enum Statement<'a> {
    /// A declaration, or an at-rule that has no block.
    Simple(&'a str),
    /// The selectors or the at-rule before a block. The parser is left at that block.
    Prelude(&'a str),
}

/// The declarations of a `style` attribute.
pub fn style_attribute<'a>(text: &'a str, budget: &Budget) -> Vec<Declaration<'a>> {
    Sheet::default().read_block(&mut Parser::new(text), None, budget)
}

impl<'a> Sheet<'a> {
    /// Reads every `style` element of a document.
    pub fn of(document: &'a Document<'a>, budget: &Budget) -> Self {
        let is_incomplete = document.root().children().any(links_to_a_sheet);
        let mut sheet = Self { rules: Vec::new(), is_incomplete };
        for style in document.descendants().filter(|node| node.tag_name().name() == "style") {
            for text in style.children().filter(Node::is_text).filter_map(|child| child.text()) {
                sheet.read_block(&mut Parser::new(text), None, budget);
            }
        }
        sheet
    }

    /// Reads declarations and nested rules. The declarations become rules with these `selectors`,
    /// or are returned if there are no selectors.
    fn read_block(
        &mut self,
        input: &mut Parser<'a>,
        selectors: Option<&Selectors>,
        budget: &Budget,
    ) -> Vec<Declaration<'a>> {
        let mut pending = Vec::new();
        while !input.is_exhausted() && budget.spend(1) {
            match Statement::read(input) {
                Statement::Prelude(prelude) => {
                    // The declarations so far are weaker than the nested rule, so they go first.
                    self.move_into_rule(&mut pending, selectors);
                    self.read_rule(prelude, input, selectors, budget);
                }
                Statement::Simple(text) => {
                    if let Some(declaration) = Declaration::parse(text) {
                        budget.spend(DECLARATION_STEPS);
                        pending.push(declaration);
                    } else if text.starts_with("@import") && !text.contains("font") {
                        self.is_incomplete = true;
                    }
                }
            }
        }
        self.move_into_rule(&mut pending, selectors);
        pending
    }

    /// Makes a rule of the pending declarations, if there are any and they have selectors.
    fn move_into_rule(
        &mut self,
        pending: &mut Vec<Declaration<'a>>,
        selectors: Option<&Selectors>,
    ) {
        if let Some(selectors) = selectors
            && !pending.is_empty()
        {
            let declarations = std::mem::take(pending);
            self.rules.push(Rule { selectors: selectors.clone(), declarations });
        }
    }

    /// Reads the block that follows a prelude, within a rule that has the selectors `parent`.
    fn read_rule(
        &mut self,
        prelude: &str,
        input: &mut Parser<'a>,
        parent: Option<&Selectors>,
        budget: &Budget,
    ) {
        budget.spend(RULE_STEPS);
        if prelude.starts_with('@') {
            if at_rule_applies(prelude) {
                self.read_nested_block(input, parent, budget);
            }
        } else if budget.spend(LETTER_STEPS * prelude.len()) {
            let selectors = Selectors::parse(prelude, parent);
            self.read_nested_block(input, selectors.as_ref(), budget);
        }
    }

    fn read_nested_block(
        &mut self,
        input: &mut Parser<'a>,
        selectors: Option<&Selectors>,
        budget: &Budget,
    ) {
        let left_over = input.parse_nested_block(|block| {
            Ok::<_, ParseError<()>>(self.read_block(block, selectors, budget))
        });
        // Declarations are left over if the selectors that they belong to could not be read.
        let is_all_kept = left_over.is_ok_and(|declarations| declarations.is_empty());
        if !is_all_kept {
            self.is_incomplete = true;
        }
    }
}

impl<'a> Statement<'a> {
    fn read(input: &mut Parser<'a>) -> Self {
        input.skip_whitespace();
        let start = input.position();
        loop {
            let end = input.position();
            match input.next() {
                Ok(Token::Semicolon) | Err(_) => return Self::Simple(input.slice(start..end)),
                Ok(Token::CurlyBracketBlock) => return Self::Prelude(input.slice(start..end)),
                // The tokens `<!--` and `-->` wrap a style sheet in old web pages.
                Ok(Token::CDO | Token::CDC) if start == end => return Self::Simple(""),
                // If the token opened a bracket, this also moves past the closing bracket.
                Ok(_) => input.skip_whitespace(),
            }
        }
    }
}

impl<'a> Declaration<'a> {
    /// Parses `name: value`, if the name is that of a variable or of a property that is read.
    fn parse(text: &'a str) -> Option<Self> {
        let (name, value) = text.split_once(':')?;
        let name = name.trim();
        let name = if name.starts_with("--") {
            name
        } else {
            PROPERTIES.iter().copied().find(|property| property.eq_ignore_ascii_case(name))?
        };
        if let Some((value, flag)) = value.rsplit_once('!')
            && flag.trim().eq_ignore_ascii_case("important")
        {
            return Some(Self { name, value: value.trim(), is_important: true });
        }
        Some(Self { name, value: value.trim(), is_important: false })
    }
}

impl Selectors {
    /// Parses the selectors of a rule, which may be nested in a rule with the selectors `parent`.
    fn parse(text: &str, parent: Option<&Self>) -> Option<Self> {
        let relation = if parent.is_some() { ParseRelative::ForNesting } else { ParseRelative::No };
        let list = SelectorList::parse(&Svg, &mut Parser::new(text), relation).ok()?;
        let Some(parent) = parent else {
            return Some(Self { list, text_length: text.len() });
        };
        // Each `&` stands for the parent, and each selector may start with an `&` that is implied.
        let copies_of_parent = text.matches('&').count() + list.len();
        let copied_length = parent.text_length.saturating_mul(copies_of_parent);
        Some(Self {
            list: list.replace_parent_selector(&parent.list),
            text_length: copied_length.saturating_add(text.len()),
        })
    }
}

fn links_to_a_sheet(node: Node) -> bool {
    node.pi().is_some_and(|instruction| instruction.target == "xml-stylesheet")
}

/// Whether the contents of an at-rule apply to a still picture on a large, light screen.
fn at_rule_applies(prelude: &str) -> bool {
    let prelude = prelude.to_ascii_lowercase();
    match prelude.strip_prefix("@media").or(prelude.strip_prefix("@supports")) {
        Some(queries) => queries.split(',').any(query_holds),
        None => GROUPING_RULES.iter().any(|name| prelude.starts_with(name)),
    }
}

fn query_holds(query: &str) -> bool {
    let is_met = !UNMET_CONDITIONS.iter().any(|word| query.contains(word));
    let is_negated = query.trim_start().starts_with("not");
    if is_negated { !is_met } else { is_met }
}
