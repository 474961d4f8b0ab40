//! The effect of filters, masks and gradients on a line drawing.

use std::collections::HashMap;

use roxmltree::Node;
use svgtypes::NumberListParser;

use super::css::colour::{self, Rgba, SEE_THROUGH};
use super::css::{Styles, transform};
use super::xml::is_shape;

/// The radius by which a `filter` element blurs its source, or 0 if a sharp copy also shows.
pub fn blur(filter: Node) -> f64 {
    // The blur of each result, which is `None` if the result lacks the source, as a flood does.
    let mut results: HashMap<&str, Option<f64>> = HashMap::new();
    let mut last = Some(0.0);
    for primitive in filter.children().filter(Node::is_element) {
        let input = |name: Option<&str>| match name {
            Some("SourceGraphic" | "SourceAlpha") => Some(0.0),
            name => name.and_then(|name| results.get(name).copied()).unwrap_or(last),
        };
        let first = input(primitive.attribute("in"));
        let sharpest = |inputs: Vec<Option<f64>>| inputs.into_iter().flatten().reduce(f64::min);
        last = match primitive.tag_name().name() {
            "feGaussianBlur" => {
                let text = primitive.attribute("stdDeviation").unwrap_or("0");
                let deviations = NumberListParser::from(text);
                first.map(|before| deviations.map_while(Result::ok).fold(before, f64::max))
            }
            // A threshold on the alpha makes a blurred edge sharp again.
            "feColorMatrix" if is_threshold(primitive) => first.map(|_| 0.0),
            "feFlood" | "feTurbulence" | "feImage" => None,
            "feBlend" | "feComposite" => sharpest(vec![first, input(primitive.attribute("in2"))]),
            "feMerge" => {
                let layers = primitive.children().filter(Node::is_element);
                sharpest(layers.map(|layer| input(layer.attribute("in"))).collect())
            }
            _ => first,
        };
        results.extend(primitive.attribute("result").map(|name| (name, last)));
    }
    last.unwrap_or(0.0)
}

fn is_threshold(matrix: Node) -> bool {
    let alpha_gain = NumberListParser::from(matrix.attribute("values").unwrap_or_default()).nth(18);
    alpha_gain.is_some_and(|gain| gain.is_ok_and(|gain| gain > 5.0))
}

/// Whether a `filter` element draws its unchanged source over its other results.
pub fn keeps_source(filter: Node) -> bool {
    filter.descendants().any(|part| match part.tag_name().name() {
        "feDropShadow" => true,
        "feMergeNode" | "feBlend" | "feComposite" => part.attribute("in") == Some("SourceGraphic"),
        _ => false,
    })
}

/// Whether a list of CSS filter functions leaves its source's sharpness and colours unchanged.
pub fn functions_keep_source(value: &str) -> bool {
    let tone = ["blur(", "opacity(", "brightness(", "contrast("];
    let hue = ["invert(", "hue-rotate(", "saturate(", "grayscale(", "sepia("];
    !tone.iter().chain(&hue).any(|name| value.contains(name))
}

/// The blur of a list of CSS filter functions.
pub fn blur_of_functions(value: &str) -> f64 {
    let radius = value.split_once("blur(").and_then(|(_, rest)| rest.split_once(')'));
    radius.and_then(|(radius, _)| transform::length(radius.trim(), 0.0)).unwrap_or(0.0)
}

/// Whether a mask only cuts, as a clip does: it is made of shapes that let everything through.
pub fn is_clip<'a>(mask: Node<'a, 'a>, styles: &Styles<'a>) -> bool {
    let is_alpha = styles.get(mask, "mask-type").is_some_and(|kind| kind == "alpha");
    let is_fully_opaque = |shape: Node<'a, 'a>| {
        let inherited = |name| styles.get(shape, name).or_else(|| styles.get(mask, name));
        let fill = Rgba::known(&inherited("fill").unwrap_or("black".into()));
        is_shape(shape)
            && fill.is_some_and(|fill| fill.alpha == 1.0 && (is_alpha || fill.rgb == [255; 3]))
            && inherited("stroke").is_none_or(|stroke| stroke == "none")
            && ["opacity", "fill-opacity"]
                .into_iter()
                .all(|name| inherited(name).is_none_or(|value| colour::opacity(&value) == 1.0))
    };
    mask.children().any(is_shape) && mask.children().filter(Node::is_element).all(is_fully_opaque)
}

/// The opacity that a gradient with these stops counts as, if it has any.
pub fn gradient_opacity<'a>(gradient: Node<'a, 'a>, styles: &Styles<'a>) -> Option<f32> {
    let opacity = |stop| {
        let alpha = styles.get(stop, "stop-color").map_or(1.0, |value| Rgba::parse(&value).alpha);
        alpha * styles.get(stop, "stop-opacity").map_or(1.0, |value| colour::opacity(&value))
    };
    let is_stop = |child: &Node| child.tag_name().name() == "stop";
    let stops: Vec<f32> = gradient.children().filter(is_stop).map(opacity).collect();
    let most = stops.iter().copied().reduce(f32::max)?;
    Some(if stops.iter().all(|&stop| stop == most) { most } else { most.min(SEE_THROUGH) })
}
