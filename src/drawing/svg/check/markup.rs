//! Checking the raw text for what the XML parser does not limit: entities, nesting and attributes.

use anyhow::Result;

use super::entities::{Entity, check_entities};
use super::limits;

/// A start tag or a declaration, up to the first `>` that is outside quotes.
struct Tag<'a> {
    text: &'a str,
    quoted_values: usize,
}

/// Fails if parsing the text would take too much time, memory or stack.
pub fn check_markup(text: &str) -> Result<()> {
    let mut attributes = check_entities(text, &declared_entities(text))?.attributes;
    let mut depth = 0_usize;
    let mut rest = text;
    while let Some((_, markup)) = rest.split_once('<') {
        if markup.starts_with("!--") {
            rest = after(markup, "-->");
        } else if markup.starts_with("![") {
            rest = after(markup, "]]>");
        } else if markup.starts_with('?') {
            rest = after(markup, "?>");
        } else if markup.starts_with('!') {
            // A declaration is not skipped, since an entity in it may hold elements too.
            rest = markup;
        } else if markup.starts_with('/') {
            depth = depth.saturating_sub(1);
            rest = markup;
        } else {
            let tag = Tag::at_start_of(markup);
            limits::NESTING.check(depth + 1)?;
            limits::OWN_ATTRIBUTES.check(tag.quoted_values)?;
            attributes += tag.quoted_values;
            let is_self_closing = tag.text.ends_with('/');
            if !is_self_closing {
                depth += 1;
            }
            rest = &markup[tag.text.len()..];
        }
    }
    limits::ATTRIBUTES.check(attributes)
}

/// Everything that looks like the declaration of an entity, even in a comment.
fn declared_entities(text: &str) -> Vec<Entity<'_>> {
    let mut entities = Vec::new();
    for markup in text.split("<!ENTITY").skip(1) {
        let declaration = Tag::at_start_of(markup).text.trim_start_matches([' ', '\t', '\n', '%']);
        let (name, value) =
            declaration.split_once(char::is_whitespace).unwrap_or((declaration, ""));
        entities.push(Entity { name, value });
    }
    entities
}

/// The text after the first `end`, or none of it if there is no such end.
fn after<'a>(text: &'a str, end: &str) -> &'a str {
    text.split_once(end).map_or("", |(_, rest)| rest)
}

impl<'a> Tag<'a> {
    fn at_start_of(markup: &'a str) -> Self {
        let mut open_quote = None;
        let mut quoted_values = 0;
        for (index, byte) in markup.bytes().enumerate() {
            match (open_quote, byte) {
                (None, b'>') => return Self { text: &markup[..index], quoted_values },
                (None, b'"' | b'\'') => {
                    open_quote = Some(byte);
                    quoted_values += 1;
                }
                (Some(quote), _) if byte == quote => open_quote = None,
                _ => {}
            }
        }
        Self { text: markup, quoted_values }
    }
}
