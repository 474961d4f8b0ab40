//! Rewriting a document as the plain SVG that usvg reads rightly: shapes, groups and clips, with
//! every style worked out. What has no place in a line drawing is taken out here, and named.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;

use anyhow::{Result, ensure};
use kurbo::{Affine, Rect};
use roxmltree::{Document, Node};

use super::css::colour::{self, Rgba, SEE_THROUGH};
use super::css::{self, PROPERTIES, Styles, transform};
use super::xml::{self, is_shape};
use super::{effects, limits};
use crate::drawing::Outlines;

const CONTAINERS: [&str; 8] = ["svg", "g", "a", "defs", "symbol", "use", "switch", "clipPath"];
/// The attributes that are not CSS properties, and so cannot be set by a style.
const ATTRIBUTES: [&str; 12] = [
    "id",
    "href",
    "x1",
    "y1",
    "x2",
    "y2",
    "points",
    "viewBox",
    "preserveAspectRatio",
    "clipPathUnits",
    "systemLanguage",
    "requiredExtensions",
];
const LENGTHS: [&str; 14] = [
    "stroke-width",
    "x",
    "y",
    "x1",
    "y1",
    "x2",
    "y2",
    "cx",
    "cy",
    "r",
    "rx",
    "ry",
    "width",
    "height",
];
/// A blur of more than this fraction of the page leaves no edge to draw.
const SOFT_BLUR: f64 = 1.0 / 400.0;
/// The prefix of the id of a group that is added only to be measured.
pub const MEASURED: &str = "casteljau-measured-";

/// The names of the things that a drawing lacks.
pub type LeftOut = BTreeSet<&'static str>;

/// A document, rewritten.
#[derive(Default)]
pub struct Simplified {
    pub text: String,
    pub left_out: LeftOut,
    pub background: Option<Rgba>,
    /// Whether a transform needs an element's own box, which only a second pass can be given.
    pub needs_boxes: bool,
    /// Whether the original has any path or basic shape, seen or not.
    pub had_shapes: bool,
}

/// Rewrites a document as plain SVG. `boxes` holds the group bounds measured after a first pass.
pub fn simplify<'a>(
    document: &'a Document<'a>,
    outlines: Outlines,
    boxes: Option<&HashMap<String, Rect>>,
) -> Result<Simplified> {
    let root = document.root_element();
    let mut writer = Writer {
        styles: Styles::of(document)?,
        by_id: xml::elements_by_id(document),
        summaries: HashMap::new(),
        keeps_source: HashMap::new(),
        outlines,
        boxes,
        page: view_box(root).unwrap_or(Rect::new(0.0, 0.0, 300.0, 150.0)),
        is_hidden: false,
        out: Simplified {
            had_shapes: document.descendants().any(is_shape),
            ..Simplified::default()
        },
    };
    if writer.styles.is_incomplete {
        writer.leave_out("some style rules");
    }
    let background = ["background-color", "background"]
        .into_iter()
        .find_map(|name| writer.styles.get(root, name));
    writer.out.background = background.and_then(|value| Rgba::known(&value));
    writer.element(root, 0)?;
    Ok(writer.out)
}

struct Writer<'a, 'b> {
    styles: Styles<'a>,
    by_id: HashMap<&'a str, Node<'a, 'a>>,
    /// The cached summary of each filter, mask, clip and gradient, by node id.
    summaries: HashMap<u32, f64>,
    keeps_source: HashMap<u32, bool>,
    outlines: Outlines,
    boxes: Option<&'b HashMap<String, Rect>>,
    /// The view box that percentages count from.
    page: Rect,
    /// Whether an element above this one is not displayed.
    is_hidden: bool,
    out: Simplified,
}

impl<'a> Writer<'a, '_> {
    fn leave_out(&mut self, name: &'static str) {
        if !self.is_hidden {
            self.out.left_out.insert(name);
        }
    }

    fn element(&mut self, node: Node<'a, 'a>, depth: usize) -> Result<()> {
        ensure!(depth <= limits::MAX_NESTING, limits::too_deep());
        limits::check_length(self.out.text.len())?;
        self.styles.check_budget()?;
        if !matches!(node.tag_name().namespace(), None | Some("http://www.w3.org/2000/svg")) {
            return Ok(());
        }
        let was_hidden = self.is_hidden;
        let outer_page = self.page;
        self.is_hidden |= self.has(node, "display", "none");
        if let Some(name) = left_out_name(node) {
            self.leave_out(name);
        }
        let tag = node.tag_name().name();
        if tag == "mask" && self.is_clip(node) {
            self.write(node, "clipPath", depth)?;
        } else if ["mask", "marker", "pattern"].contains(&tag) {
            // The contents are kept, since a `use` may refer to them.
            self.write(node, "defs", depth)?;
        } else if self.is_shadow(node) {
            self.leave_out("shadows and blurs");
        } else if is_shape(node) || CONTAINERS.contains(&tag) {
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
            self.out.needs_boxes = true;
            write!(self.out.text, "<g id='{MEASURED}{}'>", node.id().get())?;
        }
        write!(self.out.text, "<{tag}")?;
        let mut attributes = self.attributes(node);
        if !is_measured {
            attributes.extend(self.transform(node).map(|matrix| ("transform", matrix)));
        }
        for (name, value) in attributes {
            let escaped = value.replace('&', "&amp;").replace('<', "&lt;").replace('\'', "&apos;");
            write!(self.out.text, " {name}='{escaped}'")?;
        }
        self.out.text.push('>');
        if ["svg", "symbol"].contains(&tag) {
            self.page = view_box(node).unwrap_or(self.page);
        }
        for child in node.children().filter(Node::is_element) {
            self.element(child, depth + 1)?;
        }
        write!(self.out.text, "</{tag}>{}", if is_measured { "</g>" } else { "" })?;
        Ok(())
    }

    /// The attributes to write for an element, except its transform.
    fn attributes(&mut self, node: Node<'a, 'a>) -> Vec<(&'static str, String)> {
        let mut attributes = Vec::new();
        let mut hides = true;
        let known =
            |name| PROPERTIES.iter().chain(&ATTRIBUTES).copied().find(|&known| known == name);
        let names: BTreeSet<&'static str> = self.styles.names(node).filter_map(known).collect();
        for name in names {
            let value = if ATTRIBUTES.contains(&name) {
                xml::attribute(node, name).map(Into::into)
            } else {
                self.styles.get(node, name)
            };
            let Some(value) = value else { continue };
            let is_none = value.eq_ignore_ascii_case("none");
            match name {
                "fill" | "stroke" | "color" => attributes.push((name, self.paint(name, &value))),
                "href" if node.tag_name().name() == "use" && !value.trim().starts_with('#') => {
                    self.leave_out("other files")
                }
                "clip-path" | "mask" if is_none || self.outlines == Outlines::Every => {}
                "clip-path" | "mask" => {
                    let is_first = attributes.iter().all(|(other, _)| *other != "clip-path");
                    match self.clip(name, &value) {
                        Some(clip) if is_first => attributes.push(("clip-path", clip)),
                        _ => hides = false,
                    }
                }
                "filter" if !is_none => hides &= self.keeps_source(&value),
                "offset-path" if !is_none => self.leave_out("some transforms"),
                "mix-blend-mode" => hides &= value == "normal",
                "marker" | "marker-start" | "marker-mid" | "marker-end" if !is_none => {
                    self.leave_out("markers")
                }
                "animation" | "animation-name" if !is_none => self.leave_out("animation"),
                // usvg lacks `vector-effect`, so the unused `shape-rendering` carries the flag.
                "vector-effect" if value == "non-scaling-stroke" && is_shape(node) => {
                    attributes.push(("shape-rendering", "optimizeSpeed".to_owned()))
                }
                "d" => attributes.push((
                    name,
                    value.trim_start_matches("path(").trim_matches(['"', '\'', ')']).to_owned(),
                )),
                "fill-rule"
                    if node.ancestors().take(2).any(|above| above.tag_name().name() == "mask") =>
                {
                    attributes.retain(|(other, _)| *other != "clip-rule");
                    attributes.push(("clip-rule", value.into_owned()));
                }
                "fill-opacity" | "stroke-opacity" if value != "inherit" => {
                    attributes.push((name, colour::opacity(&value).to_string()))
                }
                _ if LENGTHS.contains(&name) => {
                    attributes.extend(self.length(name, &value).map(|length| (name, length)))
                }
                "display" | "visibility" | "overflow" | "fill-rule" | "clip-rule"
                | "stroke-linecap" => attributes.push((name, value.to_ascii_lowercase())),
                _ if name == "font-size" || ATTRIBUTES.contains(&name) => {
                    attributes.push((name, value.into_owned()))
                }
                _ => {}
            }
        }
        if node.tag_name().name() == "mask" {
            attributes.retain(|(name, _)| *name != "clipPathUnits");
            let units = node.attribute("maskContentUnits");
            attributes.extend(units.map(|units| ("clipPathUnits", units.to_owned())));
        }
        let opacity = self.opacity(node).min(if hides { 1.0 } else { SEE_THROUGH });
        if opacity < 1.0 {
            attributes.push(("opacity", opacity.to_string()));
        }
        attributes
    }

    fn has(&self, node: Node<'a, 'a>, name: &str, wanted: &str) -> bool {
        self.styles.get(node, name).is_some_and(|value| value.eq_ignore_ascii_case(wanted))
    }

    /// A length as usvg can read it.
    fn length(&mut self, name: &str, value: &str) -> Option<String> {
        if value.parse::<svgtypes::Length>().is_ok() {
            return Some(value.to_owned());
        }
        let length = transform::size(value, name, self.page.size());
        // A word, such as `auto`, asks for the default.
        if length.is_none()
            && value.contains(|letter: char| letter.is_ascii_digit() || letter == '(')
        {
            self.leave_out("some sizes");
        }
        length.map(|length| length.to_string())
    }

    fn opacity(&self, node: Node<'a, 'a>) -> f32 {
        self.styles.get(node, "opacity").map_or(1.0, |value| colour::opacity(&value))
    }

    /// The element that a `url(#id)` names.
    fn target(&self, value: &str) -> Option<Node<'a, 'a>> {
        self.by_id.get(css::url(value)?.0.strip_prefix('#')?).copied()
    }

    /// Summarises a filter, a mask, a clip or a gradient with `find`, once for each node.
    fn summary(&mut self, node: Node<'a, 'a>, find: impl FnOnce(&Self) -> f64) -> f64 {
        let known = self.summaries.get(&node.id().get()).copied().unwrap_or_else(|| find(self));
        self.summaries.insert(node.id().get(), known);
        known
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
            _ => {}
        }
        let Some((_, fallback)) = css::url(value) else { return Rgba::parse(value).to_string() };
        let alpha = match self.target(value) {
            Some(gradient) if gradient.tag_name().name().ends_with("Gradient") => {
                self.summary(gradient, |writer| writer.gradient_opacity(gradient).into()) as f32
            }
            Some(_) => {
                self.leave_out("patterns");
                SEE_THROUGH
            }
            None if fallback == "none" => return fallback.to_owned(),
            None if !fallback.is_empty() => return Rgba::parse(fallback).to_string(),
            None => SEE_THROUGH,
        };
        Rgba::unknown(alpha).to_string()
    }

    fn gradient_opacity(&self, gradient: Node<'a, 'a>) -> f32 {
        // A gradient with no stops takes the stops of the gradient that its `href` names.
        let template = |node: &Node<'a, 'a>| {
            self.by_id.get(xml::attribute(*node, "href")?.strip_prefix('#')?).copied()
        };
        let mut chain = std::iter::successors(Some(gradient), template).take(8);
        chain.find_map(|node| effects::gradient_opacity(node, &self.styles)).unwrap_or(SEE_THROUGH)
    }

    fn is_clip(&mut self, mask: Node<'a, 'a>) -> bool {
        self.summary(mask, |writer| effects::is_clip(mask, &writer.styles).into()) == 1.0
    }

    /// The `clip-path` value that is equivalent to a `clip-path` or a `mask`, if there is one.
    fn clip(&mut self, name: &str, value: &str) -> Option<String> {
        let is_not_text = |child: Node| child.tag_name().name() != "text";
        let target = self.target(value).filter(|&target| match target.tag_name().name() {
            "mask" => self.is_clip(target),
            "clipPath" => {
                self.summary(target, |_| target.children().all(is_not_text).into()) == 1.0
            }
            _ => false,
        });
        if target.is_none() {
            self.leave_out(if name == "mask" { "masks" } else { "some clips" });
        }
        Some(format!("url(#{})", target?.attribute("id")?))
    }

    /// Whether a filter only adds to its source, as a drop shadow does.
    fn keeps_source(&mut self, filter: &str) -> bool {
        let Some(target) = self.target(filter) else {
            return effects::functions_keep_source(filter);
        };
        *self.keeps_source.entry(target.id().get()).or_insert_with(|| effects::keeps_source(target))
    }

    fn blur(&mut self, filter: &str) -> f64 {
        match self.target(filter).filter(|target| target.tag_name().name() == "filter") {
            Some(target) => self.summary(target, |_| effects::blur(target)),
            None => effects::blur_of_functions(filter),
        }
    }

    /// Whether an element is heavily blurred, or is faint and blurred at all.
    fn is_shadow(&mut self, node: Node<'a, 'a>) -> bool {
        let filter = self.styles.get(node, "filter");
        let Some(filter) = filter.filter(|_| self.outlines == Outlines::Visible) else {
            return false;
        };
        let blur = self.blur(&filter);
        let is_faint = self.opacity(node) < 0.7;
        node.parent_element().is_some()
            && blur > if is_faint { 0.0 } else { SOFT_BLUR * self.page.size().max_side() }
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
                    Some(value) if name == "transform" => transform::list(value, reference)?,
                    Some(value) => transform::single_function(name, value, reference)?,
                    None => Affine::IDENTITY,
                };
            }
            let named = self.styles.get(node, "transform-origin");
            let offset = named.and_then(|value| transform::origin(&value, reference));
            let origin = reference.origin().to_vec2() + offset.unwrap_or_default();
            Some((Affine::translate(origin) * product * Affine::translate(-origin)).as_coeffs())
        };
        let finite = matrix().filter(|numbers| numbers.iter().all(|number| number.is_finite()));
        let Some([a, b, c, d, e, f]) = finite else {
            self.leave_out("some transforms");
            return None;
        };
        Some(format!("matrix({a:e} {b:e} {c:e} {d:e} {e:e} {f:e})"))
    }
}

/// What to call an element that has no place in a line drawing.
fn left_out_name(node: Node) -> Option<&'static str> {
    let has_words = || {
        node.descendants()
            .any(|part| part.is_text() && part.text().is_some_and(|text| !text.trim().is_empty()))
    };
    match node.tag_name().name() {
        "text" | "flowRoot" if has_words() => Some("text"),
        // Illustrator keeps private data in a `foreignObject` that no other program shows.
        "foreignObject" if node.has_attribute("requiredExtensions") => None,
        "foreignObject" if has_words() => Some("text"),
        "foreignObject" => Some("embedded HTML"),
        "image" | "video" | "canvas" | "iframe" => Some("images"),
        "animate" | "animateTransform" | "animateMotion" | "set" => Some("animation"),
        "script" => Some("scripts"),
        _ => None,
    }
}

fn view_box(svg: Node) -> Option<Rect> {
    if let Some(Ok(svgtypes::ViewBox { x, y, w, h })) = svg.attribute("viewBox").map(str::parse) {
        return Some(Rect::new(x, y, x + w, y + h));
    }
    let side = |name| transform::length(svg.attribute(name)?, 0.0).filter(|&side| side > 0.0);
    Some(Rect::new(0.0, 0.0, side("width")?, side("height")?))
}
