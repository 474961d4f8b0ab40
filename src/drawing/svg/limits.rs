//! Limits that refuse a small SVG file before it expands to an enormous one.

use std::collections::HashMap;

use anyhow::{Result, bail, ensure};
use roxmltree::{Document, Node};

const MAX_NESTING: usize = 256;
/// Elements, once every `use` is replaced by what it names.
const MAX_ELEMENTS: u64 = 500_000;
/// The bytes that entities may add, and the bytes of attributes once every `use` is replaced.
const MAX_EXPANSION: u64 = 64 << 20;
/// Style rules times elements, since each rule is tried on each element.
const MAX_STYLE_MATCHES: u64 = 200_000_000;

/// Checks what the XML parser cannot be trusted with.
pub fn check_text(text: &str) -> Result<()> {
    ensure!(
        nesting(text) <= MAX_NESTING,
        "its elements are nested too deeply: the limit is {MAX_NESTING}"
    );
    ensure!(
        entity_growth(text) <= MAX_EXPANSION,
        "its entities expand too far: the limit is {} MB",
        MAX_EXPANSION >> 20
    );
    Ok(())
}

fn nesting(text: &str) -> usize {
    let mut depth = 0_usize;
    let mut deepest = 0;
    let mut rest = text;
    while let Some((_, tag)) = rest.split_once('<') {
        let past = |end: &str| tag.split_once(end).map_or("", |(_, after)| after);
        rest = match tag.as_bytes() {
            [b'!', b'-', b'-', ..] => past("-->"),
            [b'!', b'[', ..] => past("]]>"),
            [b'?', ..] => past("?>"),
            // Read on into a declaration, since an entity may hold elements too.
            [b'!', ..] => tag,
            [b'/', ..] => {
                depth = depth.saturating_sub(1);
                tag
            }
            _ => {
                let (inside, after) = tag.split_at(tag_length(tag));
                deepest = deepest.max(depth + 1);
                if !inside.ends_with('/') {
                    depth += 1;
                }
                after
            }
        };
    }
    deepest
}

/// Up to the first `>` that is not in quotes.
fn tag_length(tag: &str) -> usize {
    let mut quote = None;
    let is_end = |byte: u8| {
        match quote {
            None if byte == b'"' || byte == b'\'' => quote = Some(byte),
            Some(open) if open == byte => quote = None,
            _ => {}
        }
        quote.is_none() && byte == b'>'
    };
    tag.bytes().position(is_end).unwrap_or(tag.len())
}

/// An upper bound. The parser itself allows one reference to lead to 255 more.
fn entity_growth(text: &str) -> u64 {
    let declarations = || text.split("<!ENTITY").skip(1).map(|after| &after[..tag_length(after)]);
    let references = |text: &str| {
        let is_built_in = |name: &str| {
            ["#", "amp;", "lt;", "gt;", "quot;", "apos;"]
                .iter()
                .any(|start| name.starts_with(start))
        };
        text.split('&').skip(1).filter(|name| !is_built_in(name)).count() as u64
    };
    let longest = declarations().map(str::len).max().unwrap_or(0) as u64;
    let nested =
        if declarations().any(|declaration| references(declaration) > 0) { 256 } else { 1 };
    (longest * nested).saturating_mul(references(text))
}

/// Checks what usvg would make of the document.
pub fn check_expansion(document: &Document) -> Result<()> {
    let mut by_id = HashMap::new();
    for node in document.descendants() {
        if let Some(id) = node.attribute("id") {
            by_id.entry(id).or_insert(node);
        }
    }
    let [elements, bytes] =
        Expander { by_id, known: HashMap::new() }.size(document.root_element(), 1)?;
    ensure!(
        elements <= MAX_ELEMENTS,
        "it expands to too many elements: the limit is {MAX_ELEMENTS}"
    );
    ensure!(bytes <= MAX_EXPANSION, "it expands too far: the limit is {} MB", MAX_EXPANSION >> 20);
    let sheets = document
        .descendants()
        .filter(|node| node.tag_name().name() == "style")
        .filter_map(|node| node.text());
    let rules: usize = sheets.map(|sheet| sheet.matches(['{', ',']).count()).sum();
    ensure!(
        elements * rules as u64 <= MAX_STYLE_MATCHES,
        "it has too many style rules for its size: the limit on rules times elements is {MAX_STYLE_MATCHES}"
    );
    Ok(())
}

struct Expander<'a, 'text> {
    by_id: HashMap<&'a str, Node<'a, 'text>>,
    /// By node: its size, or nothing while it is being measured.
    known: HashMap<u32, Option<[u64; 2]>>,
}

impl Expander<'_, '_> {
    /// The elements and the attribute bytes under a node that is this deep.
    fn size(&mut self, node: Node, depth: usize) -> Result<[u64; 2]> {
        match self.known.get(&node.id().get()) {
            Some(Some(size)) => return Ok(*size),
            Some(None) => bail!("a <use> in it refers to itself"),
            None => ensure!(
                depth <= 2 * MAX_NESTING,
                "its <use> elements are nested too deeply: the limit is {MAX_NESTING}"
            ),
        }
        self.known.insert(node.id().get(), None);
        let link = node
            .attributes()
            .find(|attribute| attribute.name() == "href")
            .filter(|_| node.tag_name().name() == "use");
        let target =
            link.and_then(|link| self.by_id.get(link.value().trim().strip_prefix('#')?)).copied();
        let mut size = [1, node.attributes().map(|attribute| attribute.value().len() as u64).sum()];
        for part in node.children().filter(Node::is_element).chain(target) {
            let [elements, bytes] = self.size(part, depth + 1)?;
            size = [size[0].saturating_add(elements), size[1].saturating_add(bytes)];
        }
        self.known.insert(node.id().get(), Some(size));
        Ok(size)
    }
}
