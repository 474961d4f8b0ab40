//! Limits that refuse an SVG file before it expands to something enormous.

use std::collections::HashMap;
use std::fmt::Display;

use anyhow::{Result, bail, ensure};
use roxmltree::{Document, Node};
use svgtypes::{NumberListParser, PathParser, PathSegment, PointsParser};

use crate::drawing::svg::css::{Url, length};
use crate::drawing::svg::xml::Links;
use crate::drawing::{MAX_COORDINATE, MAX_STROKES};

const MAX_NESTING: usize = 256;
/// The most levels once every `use` is replaced by what it names.
pub const MAX_USE_NESTING: usize = 512;
/// The most elements with a gradient, a mask or a filter, since usvg compares every pair.
const MAX_EFFECTS: u64 = 30_000;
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

/// Fails if an element is nested too deeply.
pub fn check_depth(depth: usize) -> Result<()> {
    check_count(depth, MAX_NESTING, "its elements are nested too deeply")
}

/// The message for `use` elements that are nested too deeply.
pub fn used_too_deep() -> String {
    format!("its <use> elements are nested too deeply: the limit is {MAX_USE_NESTING}")
}

/// Fails if any number is past the limit on coordinates.
pub fn check_numbers(numbers: impl Iterator<Item = f64>) -> Result<()> {
    let largest = numbers.map(f64::abs).max_by(f64::total_cmp).unwrap_or(0.0);
    check_count(largest, MAX_COORDINATE, "a number in it is too large")
}

/// Checks the numbers in an attribute, since usvg drops a shape with any that it cannot hold.
pub fn check_written_numbers(value: &str) -> Result<()> {
    let is_separator = |letter: char| letter > '9' && !"eE".contains(letter) || letter == '(';
    let commands = [" "].into_iter().chain(value.matches(is_separator));
    check_numbers(commands.zip(value.split(is_separator)).flat_map(|(command, numbers)| {
        // An arc that is nearly straight has a huge radius, and its flags may run into a number.
        let slack = if command.eq_ignore_ascii_case("a") { MAX_COORDINATE } else { 1.0 };
        let numbers = NumberListParser::from(numbers.trim()).map_while(Result::ok);
        numbers.map(move |number| number / slack)
    }))
}

/// Fails with `complaint` and the limit if `count` is over the limit.
fn check_count<T: PartialOrd + Display>(count: T, limit: T, complaint: &str) -> Result<()> {
    ensure!(count <= limit, "{complaint}: the limit is {limit}");
    Ok(())
}

/// Fails if `count` is over the limit on segments.
pub fn check_segments(count: u64) -> Result<()> {
    check_count(count, MAX_SEGMENTS, "it has too many segments, those that are hidden included")
}

/// Fails if `bytes` of attributes is over the limit on expansion.
pub fn check_length(bytes: usize) -> Result<()> {
    ensure!(bytes as u64 <= MAX_EXPANSION, "it expands too far: the limit is {MAX_MEGABYTES} MB");
    Ok(())
}

/// Refuses a root with no width or no height, or too many segments even before any are copied.
pub fn check_size(root: Node) -> Result<()> {
    for name in ["width", "height"] {
        let side = root.attribute(name).and_then(|text| length::pixels(text.trim(), 1.0));
        let side = side.unwrap_or(1.0);
        ensure!(side > 0.0, "its {name} is {side}, so nothing in it shows");
    }
    let mut count = 0;
    for node in root.descendants() {
        count += segments(node);
        check_segments(count)?;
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
                check_depth(depth + 1)?;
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
    let too_many = "its entities, times their uses, are too many";
    let lookups = |uses: u64| uses.saturating_mul(entities.len() as u64);
    let references = text.matches('&').count().max(entities.len()) as u64;
    check_count(lookups(references), MAX_ENTITY_LOOKUPS, too_many)?;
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
    check_count(lookups(uses), MAX_ENTITY_LOOKUPS, too_many)?;
    Ok(attributes as usize)
}

fn add<const N: usize>(a: [u64; N], b: [u64; N]) -> [u64; N] {
    std::array::from_fn(|part| a[part].saturating_add(b[part]))
}

/// Checks the size of the document once usvg has expanded its `use` elements, clips and effects.
pub fn check_expansion<'a>(document: &'a Document<'a>) -> Result<()> {
    let mut expander = Expander { links: Links::of(document), known: HashMap::new() };
    expander.size(document.root_element(), 1, false).map(drop)
}

struct Expander<'a> {
    links: Links<'a>,
    /// The size of each node that has an id, or `None` while the node is being measured.
    known: HashMap<u32, Option<[u64; 5]>>,
}

impl<'a> Expander<'a> {
    /// The elements, the attributes, their bytes, the segments and the elements with effects under
    /// a node that is this deep.
    fn size(&mut self, node: Node<'a, 'a>, depth: usize, is_in_clip: bool) -> Result<[u64; 5]> {
        match self.known.get(&node.id().get()) {
            Some(Some(size)) => return Ok(*size),
            Some(None) => bail!("a <use> or a clip in it refers to itself"),
            None => ensure!(depth <= MAX_USE_NESTING, used_too_deep()),
        }
        let is_named = node.has_attribute("id");
        if is_named {
            self.known.insert(node.id().get(), None);
        }
        let tag = node.tag_name().name();
        let is_in_clip = is_in_clip || ["clipPath", "mask"].contains(&tag);
        let linked = |name| self.links.target(Url::parse(node.attribute(name)?)?.address);
        let takes_href = ["use", "filter"].contains(&tag) || tag.ends_with("Gradient");
        let used = self.links.used_by(node).filter(|_| takes_href);
        // usvg copies only nested clips and clips in bounding box units, so only those count.
        let clip = linked("clip-path").filter(|clip| {
            is_in_clip || clip.attribute("clipPathUnits") == Some("objectBoundingBox")
        });
        let copies = [used, clip, linked("mask"), linked("filter")].into_iter().flatten();
        let has_gradient = linked("fill").or(linked("stroke")).is_some();
        let lists = ["mask", "filter"].into_iter().filter_map(|name| node.attribute(name));
        let effects = lists.map(|list| list.matches('(').count() as u64).sum();
        let bytes = node.attributes().map(|attribute| attribute.value().len() as u64).sum();
        let mut size = [1, node.attributes().len() as u64, bytes, segments(node), effects];
        let mut parts = node.children().filter(Node::is_element).chain(copies);
        loop {
            // A gradient is inherited, so every element under this one may have a copy of it.
            size[4] = size[4].max(if has_gradient { size[0] } else { 0 });
            let [elements, attributes, bytes, segments, effects] = size;
            check_count(elements, MAX_ELEMENTS, "it expands to too many elements")?;
            check_count(attributes, MAX_ATTRIBUTES as u64, "it expands to too many attributes")?;
            check_count(effects, MAX_EFFECTS, "it has too many gradients, masks and filters")?;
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
        |name| node.attribute(name).and_then(|text| length::pixels(text, 100.0)).unwrap_or(0.0);
    match node.tag_name().name() {
        "path" => {
            let mut count = 0;
            let mut reach = 0.0_f64;
            let mut closes = 0;
            let path = PathParser::from(node.attribute("d").unwrap_or_default());
            for (index, segment) in path.map_while(Result::ok).enumerate() {
                // usvg's parser goes one call deeper for each `z` in a row.
                closes = if let PathSegment::ClosePath { .. } = segment { closes + 1 } else { 0 };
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
            let points = PointsParser::from(node.attribute("points").unwrap_or_default());
            points.take(MAX_SEGMENTS as usize + 1).count() as u64
        }
        "circle" | "ellipse" | "rect" => full_turn(radius("r").max(radius("rx")).max(radius("ry"))),
        "line" => 1,
        _ => 0,
    }
}
