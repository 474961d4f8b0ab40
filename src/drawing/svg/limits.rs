//! Limits that refuse an SVG file before it expands to something enormous.

use std::collections::HashMap;
use std::fmt::Display;

use anyhow::{Result, bail, ensure};
use roxmltree::{Document, Node};
use svgtypes::{PathParser, PathSegment};

use super::css::{self, transform};
use super::xml::{attribute, elements_by_id};
use crate::drawing::MAX_STROKES;

pub const MAX_NESTING: usize = 256;
/// The most elements, once every `use` is replaced by what it names.
const MAX_ELEMENTS: u64 = 500_000;
/// The most XML nodes: elements, texts and comments.
pub const MAX_NODES: u32 = 1_200_000;
/// The most attributes in all, and on one element, where the parser compares every pair.
const MAX_ATTRIBUTES: usize = 1_500_000;
const MAX_OWN_ATTRIBUTES: usize = 256;
/// The most segments, counted before anything is cut away.
const MAX_SEGMENTS: u64 = MAX_STROKES as u64;
/// The bytes that entities may add, and the bytes of attributes once every `use` is replaced.
const MAX_EXPANSION: u64 = MAX_MEGABYTES << 20;
const MAX_MEGABYTES: u64 = 64;
/// The most entities times references, since the parser searches every entity for each reference.
const MAX_ENTITY_LOOKUPS: u64 = 100_000_000;
/// The parser's own limit on entities within entities.
const MAX_ENTITY_DEPTH: usize = 10;

/// The message for elements that are nested too deeply.
pub fn too_deep() -> String {
    format!("its elements are nested too deeply: the limit is {MAX_NESTING}")
}

/// Fails with `complaint` and the limit if `count` is over the limit.
fn check_count<T: PartialOrd + Display>(count: T, limit: T, complaint: &str) -> Result<()> {
    ensure!(count <= limit, "{complaint}: the limit is {limit}");
    Ok(())
}

/// Fails if `count` is over the limit on segments.
pub fn check_segments(count: u64) -> Result<()> {
    ensure!(
        count <= MAX_SEGMENTS,
        "it has too many segments: the limit is {MAX_SEGMENTS}, those that are hidden included"
    );
    Ok(())
}

/// Fails if `bytes` of attributes is over the limit on expansion.
pub fn check_length(bytes: usize) -> Result<()> {
    ensure!(bytes as u64 <= MAX_EXPANSION, "it expands too far: the limit is {MAX_MEGABYTES} MB");
    Ok(())
}

/// Refuses a root that has no width or no height.
pub fn check_size(root: Node) -> Result<()> {
    for name in ["width", "height"] {
        let side = root.attribute(name).and_then(|text| transform::length(text.trim(), 1.0));
        if let Some(side) = side {
            ensure!(side > 0.0, "its {name} is {side}, so nothing in it shows");
        }
    }
    Ok(())
}

/// Checks the limits that the XML parser does not enforce: entities, nesting and attributes.
pub fn check_text(text: &str) -> Result<()> {
    let mut attributes = check_entities(text)?;
    let mut depth = 0_usize;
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
                let (length, count) = measure_tag(tag);
                ensure!(depth < MAX_NESTING, too_deep());
                check_count(count, MAX_OWN_ATTRIBUTES, "an element in it has too many attributes")?;
                attributes += count;
                depth += usize::from(!tag[..length].ends_with('/'));
                &tag[length..]
            }
        };
    }
    check_count(attributes, MAX_ATTRIBUTES, "it has too many attributes")
}

/// A tag's length up to the first unquoted `>`, and the number of quoted values in it.
fn measure_tag(tag: &str) -> (usize, usize) {
    let mut quote = None;
    let mut count = 0;
    for (index, byte) in tag.bytes().enumerate() {
        match quote {
            None if byte == b'>' => return (index, count),
            None if byte == b'"' || byte == b'\'' => {
                quote = Some(byte);
                count += 1;
            }
            Some(open) if open == byte => quote = None,
            _ => {}
        }
    }
    (tag.len(), count)
}

/// Checks the limits on entities, and returns about how many attributes the entities add.
fn check_entities(text: &str) -> Result<usize> {
    let mut entities = Vec::new();
    for after in text.split("<!ENTITY").skip(1) {
        let declaration = after[..measure_tag(after).0].trim_start_matches([' ', '\t', '\n', '%']);
        entities.push(declaration.split_once(char::is_whitespace).unwrap_or((declaration, "")));
    }
    if entities.is_empty() {
        return Ok(0);
    }
    let too_many = "it uses too many entities: the limit on their number times their uses is";
    let lookups = |uses: u64| uses.saturating_mul(entities.len() as u64);
    ensure!(
        lookups(text.matches('&').count().max(entities.len()) as u64) <= MAX_ENTITY_LOOKUPS,
        "{too_many} {MAX_ENTITY_LOOKUPS}"
    );
    // Each entity's bytes, equals signs and references followed. A round resolves one more level.
    let mut sizes: HashMap<&str, [u64; 3]> = HashMap::new();
    let growth = |text: &str, sizes: &HashMap<&str, [u64; 3]>| {
        let names = text.split('&').skip(1).filter_map(|after| after.split_once(';'));
        names.filter_map(|(name, _)| sizes.get(name)).fold([0; 3], |sum, size| add(sum, *size))
    };
    for _ in 0..MAX_ENTITY_DEPTH {
        let mut next = HashMap::new();
        for &(name, value) in &entities {
            let own = [value.len() as u64, value.matches('=').count() as u64, 1];
            let size = add(own, growth(value, &sizes));
            // An entity declared in a comment must not hide the real entity of that name.
            let known: &mut [u64; 3] = next.entry(name).or_default();
            *known = [0, 1, 2].map(|part| known[part].max(size[part]));
        }
        if std::mem::replace(&mut sizes, next) == sizes {
            break;
        }
    }
    let [bytes, attributes, uses] = growth(text, &sizes);
    ensure!(bytes <= MAX_EXPANSION, "its entities expand too far: the limit is {MAX_MEGABYTES} MB");
    ensure!(lookups(uses) <= MAX_ENTITY_LOOKUPS, "{too_many} {MAX_ENTITY_LOOKUPS}");
    Ok(attributes as usize)
}

fn add<const N: usize>(a: [u64; N], b: [u64; N]) -> [u64; N] {
    std::array::from_fn(|part| a[part].saturating_add(b[part]))
}

/// Checks the size of the document once usvg has expanded its `use` elements and clips.
pub fn check_expansion<'a>(document: &'a Document<'a>) -> Result<()> {
    let mut expander = Expander { by_id: elements_by_id(document), known: HashMap::new() };
    expander.size(document.root_element(), 1, false).map(drop)
}

struct Expander<'a> {
    by_id: HashMap<&'a str, Node<'a, 'a>>,
    /// The size of each node that has an id, or `None` while the node is being measured.
    known: HashMap<u32, Option<[u64; 4]>>,
}

impl<'a> Expander<'a> {
    /// The elements, the attributes, their bytes and the segments under a node that is this deep.
    fn size(&mut self, node: Node<'a, 'a>, depth: usize, is_in_clip: bool) -> Result<[u64; 4]> {
        match self.known.get(&node.id().get()) {
            Some(Some(size)) => return Ok(*size),
            Some(None) => bail!("a <use> or a clip in it refers to itself"),
            None => ensure!(
                depth <= 2 * MAX_NESTING,
                "its <use> elements are nested too deeply: the limit is {MAX_NESTING}"
            ),
        }
        let is_named = node.has_attribute("id");
        if is_named {
            self.known.insert(node.id().get(), None);
        }
        let is_in_clip = is_in_clip || node.tag_name().name() == "clipPath";
        let named = |link: &str| self.by_id.get(link.trim().strip_prefix('#')?).copied();
        let used =
            attribute(node, "href").filter(|_| node.tag_name().name() == "use").and_then(named);
        // usvg copies only nested clips and clips in bounding box units, so only those count.
        let clip = node.attribute("clip-path").and_then(css::url).and_then(|(link, _)| named(link));
        let clip = clip.filter(|clip| {
            is_in_clip || clip.attribute("clipPathUnits") == Some("objectBoundingBox")
        });
        let bytes = node.attributes().map(|attribute| attribute.value().len() as u64).sum();
        let mut size = [1, node.attributes().len() as u64, bytes, segments(node)];
        let mut parts = node.children().filter(Node::is_element).chain(used).chain(clip);
        loop {
            let [elements, attributes, bytes, segments] = size;
            check_count(elements, MAX_ELEMENTS, "it expands to too many elements")?;
            check_count(attributes, MAX_ATTRIBUTES as u64, "it expands to too many attributes")?;
            check_length(bytes as usize)?;
            check_segments(segments)?;
            let Some(part) = parts.next() else { break };
            size = add(size, self.size(part, depth + 1, is_in_clip)?);
        }
        if is_named {
            self.known.insert(node.id().get(), Some(size));
        }
        Ok(size)
    }
}

/// About how many segments an element has, or any number over the limit.
fn segments(node: Node) -> u64 {
    // usvg makes an arc of so many cubics that each keeps within 0.1 of it.
    let full_turn = |radius: f64| (11.7 * radius.abs()).powf(1.0 / 6.0).clamp(4.0, 1e9) as u64;
    let radius =
        |name| node.attribute(name).and_then(|text| transform::length(text, 100.0)).unwrap_or(0.0);
    match node.tag_name().name() {
        "path" => {
            let mut count = 0;
            let mut reach = 0.0_f64;
            let mut closes = 0;
            let path = PathParser::from(node.attribute("d").unwrap_or_default());
            for (index, segment) in path.map_while(Result::ok).enumerate() {
                // usvg's parser goes one call deeper for each `z` in a row.
                closes =
                    if matches!(segment, PathSegment::ClosePath { .. }) { closes + 1 } else { 0 };
                count += match segment {
                    _ if closes > 1000 => MAX_SEGMENTS,
                    PathSegment::MoveTo { .. } if index == 0 => 0,
                    PathSegment::EllipticalArc { rx, ry, x, y, .. } => {
                        full_turn(rx.abs().max(ry.abs()).max(x.hypot(y)).max(reach)) / 2
                    }
                    PathSegment::MoveTo { x, y, .. } | PathSegment::LineTo { x, y, .. } => {
                        reach = reach.max(x.abs()).max(y.abs());
                        1
                    }
                    _ => 1,
                };
                if count > MAX_SEGMENTS {
                    break;
                }
            }
            count
        }
        "polyline" | "polygon" => {
            svgtypes::PointsParser::from(node.attribute("points").unwrap_or_default())
                .take(MAX_SEGMENTS as usize + 1)
                .count() as u64
        }
        "circle" | "ellipse" | "rect" => full_turn(radius("r").max(radius("rx")).max(radius("ry"))),
        "line" => 1,
        _ => 0,
    }
}
