//! Rewriting a document as the plain SVG that usvg reads rightly, with every style worked out.
//! What has no place in a line drawing is taken out here, and named.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::fmt::Write;

use anyhow::Result;
use color::Rgba8;
use kurbo::{Affine, Rect};
use roxmltree::{Document, Node, NodeId};
use svgtypes::NumberListParser;

use super::check::{check_root_size, check_written_numbers, check_written_segments, limits};
use super::css::{PROPERTIES, Styles, Url, colour, length, transform};
use super::remarks::Omission;
use super::xml::{self, Links, is_shape};
use crate::drawing::Outlines;

const CONTAINERS: [&str; 8] = ["svg", "g", "a", "defs", "symbol", "use", "switch", "clipPath"];
const EFFECTS: [&str; 5] = ["mask", "filter", "linearGradient", "radialGradient", "stop"];
/// Attributes are passed on as they are, but for these, properties and any with a hyphen.
const UNWANTED: [&str; 3] = ["style", "class", "requiredFeatures"];
#[rustfmt::skip]
const LENGTHS: [&str; 14] = [
    "x", "y", "x1", "y1", "x2", "y2", "cx", "cy", "r", "rx", "ry", "width", "height", "stroke-width",
];
/// usvg copies a gradient for each shape, so one with many stops is thinned to about this many.
const MAX_STOPS: usize = 32;
/// The prefix of the id of a group that is added to measure an element's box for its transform.
pub const MEASURED: &str = "casteljau-measured-";

/// A document, rewritten.
#[derive(Default)]
pub struct Simplified {
    pub text: String,
    pub omissions: BTreeSet<Omission>,
    pub background: Option<[u8; 4]>,
}

/// Rewrites a document as plain SVG, with or without its gradients, masks and filters. `boxes`
/// holds the group bounds measured after a first pass.
pub fn simplify<'a>(
    document: &'a Document<'a>,
    outlines: Outlines,
    keeps_effects: bool,
    boxes: Option<&HashMap<String, Rect>>,
) -> Result<Simplified> {
    let root = document.root_element();
    check_root_size(root)?;
    check_written_segments(root)?;
    let links = Links::of(document);
    let mut incomplete = HashSet::new();
    // Children come before their parents this way round.
    for node in document.descendants().rev() {
        let shown = links.used_by(node).filter(|_| node.has_tag_name("use")).unwrap_or(node);
        if ["text", "image"].contains(&shown.tag_name().name()) || incomplete.contains(&node.id()) {
            incomplete.extend(node.parent().map(|parent| parent.id()));
        }
    }
    let mut writer = Writer {
        styles: Styles::of(document)?,
        links,
        incomplete,
        outlines,
        keeps_effects,
        boxes,
        page: view_box(root).unwrap_or(Rect::new(0.0, 0.0, 300.0, 150.0)),
        is_hidden: false,
        out: Simplified::default(),
    };
    if writer.styles.is_incomplete {
        writer.leave_out(Omission::StyleRules);
    }
    let background = ["background-color", "background"]
        .into_iter()
        .find_map(|name| writer.styles.get(root, name));
    writer.out.background =
        background.and_then(|value| colour::parse(&value)).map(Rgba8::to_u8_array);
    writer.element(root, 0)?;
    Ok(writer.out)
}

struct Writer<'a, 'b> {
    styles: Styles<'a>,
    links: Links<'a>,
    /// The elements that hold text or an image, and so cannot serve as a clip or a mask.
    incomplete: HashSet<NodeId>,
    outlines: Outlines,
    keeps_effects: bool,
    boxes: Option<&'b HashMap<String, Rect>>,
    /// The view box that percentages count from.
    page: Rect,
    /// Whether an element above this one is not displayed.
    is_hidden: bool,
    out: Simplified,
}

impl<'a> Writer<'a, '_> {
    fn leave_out(&mut self, omission: Omission) {
        if !self.is_hidden {
            self.out.omissions.insert(omission);
        }
    }

    fn element(&mut self, node: Node<'a, 'a>, depth: usize) -> Result<()> {
        limits::NESTING.check(depth)?;
        limits::EXPANDED_BYTES.check(self.out.text.len())?;
        self.styles.check_budget()?;
        if !matches!(node.tag_name().namespace(), None | Some("http://www.w3.org/2000/svg")) {
            return Ok(());
        }
        let was_hidden = self.is_hidden;
        let outer_page = self.page;
        self.is_hidden |= self.styles.get(node, "display").is_some_and(|kind| kind == "none");
        if let Some(omission) = omission_of(node) {
            self.leave_out(omission);
        }
        let tag = node.tag_name().name();
        let is_effect = EFFECTS.contains(&tag) || tag.starts_with("fe");
        let is_in_clip = node.parent().is_some_and(|parent| parent.has_tag_name("clipPath"));
        if is_in_clip && self.links.used_by(node).is_some_and(|used| !is_shape(used)) {
            // In a clip, a browser follows a `use` only if it leads straight to a shape.
        } else if ["marker", "pattern"].contains(&tag) || (is_effect && !self.keeps_effects) {
            // The contents are kept, since a `use` may refer to them.
            self.write(node, "defs", depth)?;
        } else if moves_edges(node) || tag == "feImage" {
            // With no offset, this primitive does nothing.
            self.write(node, "feOffset", depth)?;
        } else if is_shape(node) || is_effect || CONTAINERS.contains(&tag) {
            self.write(node, tag, depth)?;
        } else if ["text", "image"].contains(&tag) && node.attribute("systemLanguage").is_none() {
            // An empty group takes the element's place, so that a `switch` still chooses it.
            self.out.text.push_str("<g/>");
        }
        self.is_hidden = was_hidden;
        self.page = outer_page;
        Ok(())
    }

    fn write(&mut self, node: Node<'a, 'a>, tag: &str, depth: usize) -> Result<()> {
        let is_measured = self.boxes.is_none() && self.has_own_box(node);
        if is_measured {
            write!(self.out.text, "<g id='{MEASURED}{}'>", node.id().get())?;
        }
        write!(self.out.text, "<{tag}")?;
        let mut attributes = self.attributes(node);
        if !is_measured {
            attributes.extend(self.transform(node).map(|matrix| ("transform", matrix)));
        }
        for (name, value) in attributes {
            if ["d", "points", "transform"].contains(&name) || LENGTHS.contains(&name) {
                check_written_numbers(&value)?;
            }
            let escaped = value.replace('&', "&amp;").replace('<', "&lt;").replace('\'', "&apos;");
            write!(self.out.text, " {name}='{escaped}'")?;
        }
        self.out.text.push('>');
        if ["svg", "symbol"].contains(&tag) {
            self.page = view_box(node).unwrap_or(self.page);
        }
        let children = node.children().filter(Node::is_element);
        let stops = if tag.ends_with("Gradient") { children.clone().count() } else { 0 };
        for child in children.step_by(stops.div_ceil(MAX_STOPS).max(1)) {
            self.element(child, depth + 1)?;
        }
        write!(self.out.text, "</{tag}>{}", if is_measured { "</g>" } else { "" })?;
        Ok(())
    }

    /// The attributes to write for an element, except its transform.
    fn attributes(&mut self, node: Node<'a, 'a>) -> Vec<(&'a str, String)> {
        let mut attributes = Vec::new();
        let mut style = String::new();
        let mut opacity = 1.0;
        for name in self.styles.names(node) {
            let is_property = PROPERTIES.contains(&name);
            let value = if is_property {
                self.styles.get(node, name)
            } else {
                xml::attribute(node, name).map(Cow::from)
            };
            let Some(value) = value else { continue };
            let is_none = value.eq_ignore_ascii_case("none");
            match name {
                "fill" | "stroke" | "color" | "stop-color" | "flood-color" => {
                    attributes.push((name, self.paint(name, &value)))
                }
                "clip-path" | "mask" | "filter" if is_none || self.outlines == Outlines::Every => {}
                "clip-path" | "mask" | "filter" => match self.effect(name, &value) {
                    Some(effect) => attributes.push((name, effect)),
                    None => opacity *= colour::SEE_THROUGH,
                },
                // usvg takes these two only from a style.
                "mix-blend-mode" | "isolation" if !value.contains(';') => {
                    style += &format!("{name}:{};", value.to_ascii_lowercase())
                }
                "stroke-dasharray" if value.contains(|digit| ('1'..='9').contains(&digit)) => {
                    self.leave_out(Omission::Dashes)
                }
                "offset-path" if !is_none => self.leave_out(Omission::Transforms),
                "marker" | "marker-start" | "marker-mid" | "marker-end" if !is_none => {
                    self.leave_out(Omission::Markers)
                }
                "animation" | "animation-name" if !is_none => self.leave_out(Omission::Animation),
                // usvg lacks `vector-effect`, and would render the stroke at the wrong width. One
                // endless gap keeps the stroke out of the rendering, and marks it for `shapes`.
                "vector-effect" if value == "non-scaling-stroke" && is_shape(node) => {
                    style += "stroke-dasharray:1 1e12;stroke-dashoffset:2;"
                }
                "href" if node.has_tag_name("use") && !value.trim().starts_with('#') => {
                    self.leave_out(Omission::OtherFiles)
                }
                "d" => attributes.push((
                    name,
                    value.trim_start_matches("path(").trim_matches(['"', '\'', ')']).to_owned(),
                )),
                "opacity" => opacity *= colour::opacity(&value),
                _ if is_property && name.ends_with("-opacity") && value != "inherit" => {
                    attributes.push((name, colour::opacity(&value).to_string()))
                }
                _ if LENGTHS.contains(&name) => {
                    attributes.extend(self.length(name, &value).map(|length| (name, length)))
                }
                "display" | "visibility" | "overflow" | "fill-rule" | "clip-rule" | "mask-type"
                | "stroke-linecap" | "stroke-linejoin" | "paint-order" => {
                    attributes.push((name, value.to_ascii_lowercase()))
                }
                "font-size" | "color-interpolation-filters" => {
                    attributes.push((name, value.into()))
                }
                _ if is_property || name.contains('-') || UNWANTED.contains(&name) => {}
                _ => attributes.push((name, value.into())),
            }
        }
        attributes.extend((opacity < 1.0).then(|| ("opacity", opacity.to_string())));
        attributes.extend((!style.is_empty()).then_some(("style", style)));
        attributes
    }

    /// A length as usvg can read it.
    fn length(&mut self, name: &str, value: &str) -> Option<String> {
        if value.parse::<svgtypes::Length>().is_ok() {
            return Some(value.to_owned());
        }
        let length = length::pixels_on_page(value, name, self.page.size());
        // A word, such as `auto`, asks for the default.
        if length.is_none()
            && value.contains(|letter: char| letter.is_ascii_digit() || letter == '(')
        {
            self.leave_out(Omission::Sizes);
        }
        length.map(|length| length.to_string())
    }

    fn paint(&mut self, name: &str, value: &str) -> String {
        let keyword = value.to_ascii_lowercase();
        match keyword.as_str() {
            "none" | "context-fill" | "context-stroke" => return keyword,
            "currentcolor" if name != "color" => return "currentColor".to_owned(),
            "inherit" | "unset" | "revert" | "revert-layer" | "currentcolor" => {
                return "inherit".to_owned();
            }
            "initial" => return if name == "stroke" { "none" } else { "black" }.to_owned(),
            // A page may set what the file does not, so a lone such line is still worth drawing.
            _ if self.outlines == Outlines::Every => return colour::hexadecimal(value),
            _ if keyword.starts_with("var(") => return "inherit".to_owned(),
            _ => {}
        }
        let Some(Url { address: link, fallback }) = Url::parse(value) else {
            return colour::hexadecimal(value);
        };
        match self.links.target(link).map(|target| target.tag_name().name()) {
            Some("linearGradient" | "radialGradient") if self.keeps_effects => {
                return format!("url(\"{link}\")");
            }
            Some("linearGradient" | "radialGradient") => self.leave_out(Omission::Gradients),
            Some("pattern") => self.leave_out(Omission::Patterns),
            _ if ["", "none"].contains(&fallback) => return "none".to_owned(),
            _ => return colour::hexadecimal(fallback),
        }
        colour::hexadecimal(value)
    }

    /// The value to write for a `clip-path`, a `mask` or a `filter`, if it can be applied.
    fn effect(&mut self, name: &str, value: &str) -> Option<String> {
        let (tag, lacking) = match name {
            "clip-path" => ("clipPath", Omission::Clips),
            "mask" => ("mask", Omission::Masks),
            _ => ("filter", Omission::Filters),
        };
        let is_wanted = self.keeps_effects || tag == "clipPath";
        let effect = match Url::parse(value) {
            Some(Url { address: link, .. }) => match self.links.target(link) {
                Some(target) if target.tag_name().name() == tag => {
                    (!self.incomplete.contains(&target.id())).then(|| format!("url({link})"))
                }
                // A browser ignores a link that leads nowhere.
                _ if link.starts_with('#') => return Some("none".to_owned()),
                _ => None,
            },
            None => (tag == "filter" && !value.contains("url(")).then(|| value.to_owned()),
        };
        if effect.is_none() || !is_wanted {
            self.leave_out(lacking);
        }
        effect.filter(|_| is_wanted)
    }

    fn has_own_box(&self, node: Node<'a, 'a>) -> bool {
        let is_own = |kind: Cow<str>| kind.ends_with("-box") && kind != "view-box";
        node.parent_element().is_some()
            && self.styles.get(node, "transform-box").is_some_and(is_own)
    }

    /// The element's whole transform as a matrix, if it has a transform.
    fn transform(&mut self, node: Node<'a, 'a>) -> Option<String> {
        let names = ["translate", "rotate", "scale", "transform"];
        let values = names.map(|name| self.styles.get(node, name));
        values.iter().flatten().next()?;
        let matrix = || {
            let reference = match self.boxes.filter(|_| self.has_own_box(node)) {
                Some(boxes) => *boxes.get(&format!("{MEASURED}{}", node.id().get()))?,
                None => self.page.with_origin((0.0, 0.0)),
            };
            let mut product = Affine::IDENTITY;
            for (name, value) in names.into_iter().zip(&values) {
                product *= match value {
                    Some(value) if name == "transform" => transform::list(value, reference.size())?,
                    Some(value) => transform::function(name, value, reference.size())?,
                    None => Affine::IDENTITY,
                };
            }
            let named = self.styles.get(node, "transform-origin");
            let offset = named.and_then(|value| transform::origin(&value, reference.size()));
            let origin = reference.origin().to_vec2() + offset.unwrap_or_default();
            Some((Affine::translate(origin) * product * Affine::translate(-origin)).as_coeffs())
        };
        let finite = matrix().filter(|numbers| numbers.iter().all(|number| number.is_finite()));
        let Some([a, b, c, d, e, f]) = finite else {
            self.leave_out(Omission::Transforms);
            return None;
        };
        Some(format!("matrix({a:e} {b:e} {c:e} {d:e} {e:e} {f:e})"))
    }
}

/// Whether a filter's primitive would move edges from their lines, as a sharpened blur does.
fn moves_edges(node: Node) -> bool {
    let matrix = node.next_sibling_element().and_then(|next| next.attribute("values"));
    let alpha_gain = matrix.and_then(|values| NumberListParser::from(values).nth(18)?.ok());
    node.has_tag_name("feDisplacementMap")
        || (node.has_tag_name("feGaussianBlur") && alpha_gain > Some(5.0))
}

/// What to call an element that has no place in a line drawing.
fn omission_of(node: Node) -> Option<Omission> {
    let has_words = || {
        node.descendants()
            .any(|part| part.is_text() && part.text().is_some_and(|text| !text.trim().is_empty()))
    };
    match node.tag_name().name() {
        "text" | "flowRoot" if has_words() => Some(Omission::Text),
        // Illustrator keeps private data in a `foreignObject` that no other program shows.
        "foreignObject" if node.has_attribute("requiredExtensions") => None,
        "foreignObject" if has_words() => Some(Omission::Text),
        "foreignObject" => Some(Omission::EmbeddedHtml),
        "image" | "video" | "canvas" | "iframe" => Some(Omission::Images),
        "animate" | "animateTransform" | "animateMotion" | "set" => Some(Omission::Animation),
        "script" => Some(Omission::Scripts),
        _ => None,
    }
}

fn view_box(svg: Node) -> Option<Rect> {
    if let Some(Ok(svgtypes::ViewBox { x, y, w, h })) = svg.attribute("viewBox").map(str::parse) {
        return Some(Rect::new(x, y, x + w, y + h));
    }
    let side = |name| length::pixels(svg.attribute(name)?, 0.0).filter(|&side| side > 0.0);
    Some(Rect::new(0.0, 0.0, side("width")?, side("height")?))
}
