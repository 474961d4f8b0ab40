//! From an element's styles and attributes to the attributes that it has in the plain document.

use kurbo::Size;
use roxmltree::Node;

use super::source::{Effects, Source};
use super::{non_scaling, paint};
use crate::drawing::svg::css::{PROPERTIES, colour, length};
use crate::drawing::svg::remarks::Omission;
use crate::drawing::svg::xml;

/// The properties and attributes whose value is one length.
#[rustfmt::skip]
const LENGTHS: [&str; 14] = [
    "x", "y", "x1", "y1", "x2", "y2", "cx", "cy", "r", "rx", "ry", "width", "height",
    "stroke-width",
];

/// An element's attributes in the plain document, apart from its transform.
pub struct Attributes<'a> {
    pub values: Vec<(&'a str, String)>,
    pub omissions: Vec<Omission>,
}

/// Whether the value of an attribute is made of coordinates or lengths.
pub fn is_geometry(name: &str) -> bool {
    matches!(name, "d" | "points" | "transform") || LENGTHS.contains(&name)
}

impl<'a> Attributes<'a> {
    /// Works out the attributes of an element. Percentages count from a page of this size.
    pub fn of(source: &Source<'a>, node: Node<'a, 'a>, page: Size) -> Self {
        let attributes = Self { values: Vec::new(), omissions: Vec::new() };
        let mut builder =
            Builder { source, node, page, attributes, opacity: 1.0, style: String::new() };
        for name in source.styles.names(node) {
            if PROPERTIES.contains(&name) {
                if let Some(value) = source.styles.get(node, name) {
                    builder.add_property(name, &value);
                }
            } else if let Some(value) = xml::attribute(node, name) {
                builder.add_attribute(name, value);
            }
        }
        builder.finish()
    }
}

struct Builder<'a, 's> {
    source: &'s Source<'a>,
    node: Node<'a, 'a>,
    page: Size,
    attributes: Attributes<'a>,
    /// The element's opacity, which more than one property may lower.
    opacity: f32,
    /// The declarations that go in the element's `style` attribute.
    style: String,
}

impl<'a> Builder<'a, '_> {
    /// Adds one of the [`PROPERTIES`], which may have come from a style or from an attribute.
    fn add_property(&mut self, name: &'a str, value: &str) {
        let is_none = value.eq_ignore_ascii_case("none");
        match name {
            "fill" | "stroke" | "color" | "stop-color" | "flood-color" => {
                let paint = paint::paint(self.source, name, value);
                self.set(name, paint.value);
                self.attributes.omissions.extend(paint.omission);
            }
            "clip-path" | "mask" | "filter" if !is_none => self.add_effect(name, value),

            "opacity" => self.opacity *= colour::opacity(value),
            "fill-opacity" | "stroke-opacity" | "stop-opacity" | "flood-opacity"
                if value != "inherit" =>
            {
                self.set(name, colour::opacity(value).to_string());
            }

            // usvg reads these two only from a style, in which a semicolon would end the value.
            "mix-blend-mode" | "isolation" if !value.contains(';') => {
                self.style += &format!("{name}:{};", value.to_ascii_lowercase());
            }
            "vector-effect" if value == "non-scaling-stroke" && xml::is_shape(self.node) => {
                self.style += non_scaling::STYLE;
            }

            "stroke-dasharray" if has_nonzero_digit(value) => self.leave_out(Omission::Dashes),
            "offset-path" if !is_none => self.leave_out(Omission::Transforms),
            "animation" | "animation-name" if !is_none => self.leave_out(Omission::Animation),
            "marker" | "marker-start" | "marker-mid" | "marker-end" if !is_none => {
                self.leave_out(Omission::Markers);
            }

            // In a style, the path's data is written as `path("...")`.
            "d" => self.set(name, value.trim_start_matches("path(").trim_matches(['"', '\'', ')'])),
            _ if LENGTHS.contains(&name) => self.add_length(name, value),

            // CSS allows keywords in any case, and usvg only in lower case.
            "display" | "visibility" | "overflow" | "fill-rule" | "clip-rule" | "mask-type"
            | "stroke-linecap" | "stroke-linejoin" | "paint-order" => {
                self.set(name, value.to_ascii_lowercase());
            }
            "font-size" | "color-interpolation-filters" => self.set(name, value),

            // Any other property has no effect here, or is read for the transform or background.
            _ => {}
        }
    }

    /// Adds an attribute that is not one of the [`PROPERTIES`].
    fn add_attribute(&mut self, name: &'a str, value: &str) {
        match name {
            // The styles have been worked out already.
            "style" | "class" => {}
            // Browsers ignore this attribute, and usvg would hide elements by it.
            "requiredFeatures" => {}
            // A name with a hyphen is private data, or a property that does not matter to lines.
            _ if name.contains('-') => {}
            "href" if self.node.has_tag_name("use") && !value.trim().starts_with('#') => {
                self.leave_out(Omission::OtherFiles);
            }
            _ if LENGTHS.contains(&name) => self.add_length(name, value),
            _ => self.set(name, value),
        }
    }

    fn add_effect(&mut self, name: &'a str, value: &str) {
        if self.source.effects == Effects::None {
            return;
        }
        match paint::effect(self.source, name, value) {
            Ok(effect) => self.set(name, effect),
            Err(omission) => {
                self.leave_out(omission);
                // With its effect, the element might not have hidden what is under it.
                self.opacity *= colour::SEE_THROUGH;
            }
        }
    }

    fn add_length(&mut self, name: &'a str, value: &str) {
        let usvg_reads_it = value.parse::<svgtypes::Length>().is_ok();
        if usvg_reads_it {
            self.set(name, value);
        } else if let Some(pixels) = length::pixels_on_page(value, name, self.page) {
            self.set(name, pixels.to_string());
        } else if !is_keyword(value) {
            self.leave_out(Omission::Sizes);
        }
    }

    fn set(&mut self, name: &'a str, value: impl Into<String>) {
        self.attributes.values.push((name, value.into()));
    }

    fn leave_out(&mut self, omission: Omission) {
        self.attributes.omissions.push(omission);
    }

    fn finish(self) -> Attributes<'a> {
        let mut attributes = self.attributes;
        if self.opacity < 1.0 {
            attributes.values.push(("opacity", self.opacity.to_string()));
        }
        if !self.style.is_empty() {
            attributes.values.push(("style", self.style));
        }
        attributes
    }
}

fn has_nonzero_digit(value: &str) -> bool {
    value.contains(|letter| matches!(letter, '1'..='9'))
}

/// Whether a length is only a word, such as `auto`, which asks for the default.
fn is_keyword(value: &str) -> bool {
    !value.contains(|letter: char| letter.is_ascii_digit() || letter == '(')
}
