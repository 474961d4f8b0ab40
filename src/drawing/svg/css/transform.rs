//! CSS transforms, which unlike SVG's own have units, an origin and a reference box.
//!
//! Percentages count from the size of the reference box. Depth is ignored.

use std::str::FromStr;

use kurbo::{Affine, Size, Vec2};

use super::length::{factor, pixels, radians};
use super::syntax::{Call, words};

/// Parses a list of transform functions, in the syntax of SVG or of CSS.
pub fn list(value: &str, reference: Size) -> Option<Affine> {
    if let Ok(svgtypes::Transform { a, b, c, d, e, f }) = svgtypes::Transform::from_str(value) {
        return Some(Affine::new([a, b, c, d, e, f]));
    }
    let mut product = Affine::IDENTITY;
    let mut rest = value.trim_start_matches("none");
    while let Some(call) = Call::first_in(rest) {
        let name = call.name.trim_matches([' ', ',', '\n', '\t']);
        product *= function(name, call.arguments, reference)?;
        rest = call.rest;
    }
    rest.trim().is_empty().then_some(product)
}

/// Parses one transform function. The properties `translate`, `rotate` and `scale` are read as the
/// functions of those names.
pub fn function(name: &str, arguments: &str, reference: Size) -> Option<Affine> {
    let name = name.to_ascii_lowercase();
    let arguments = arguments.replace(',', " ").to_ascii_lowercase();
    let across = |text| pixels(text, reference.width);
    let down = |text| pixels(text, reference.height);
    let transform = match (name.as_str(), words(&arguments).as_slice()) {
        (_, ["none"]) | ("translatez" | "scalez" | "perspective", _) => Affine::IDENTITY,

        ("translate" | "translatex", [x]) => Affine::translate((across(x)?, 0.0)),
        ("translatey", [y]) => Affine::translate((0.0, down(y)?)),
        ("translate" | "translate3d", [x, y, ..]) => Affine::translate((across(x)?, down(y)?)),

        ("scale", [both]) => Affine::scale(factor(both)?),
        ("scalex", [x]) => Affine::scale_non_uniform(factor(x)?, 1.0),
        ("scaley", [y]) => Affine::scale_non_uniform(1.0, factor(y)?),
        ("scale" | "scale3d", [x, y, ..]) => Affine::scale_non_uniform(factor(x)?, factor(y)?),

        ("rotate" | "rotatez", [angle] | ["z", angle]) | ("rotate3d", ["0", "0", "1", angle]) => {
            Affine::rotate(radians(angle)?)
        }
        // Seen from the front, a turn about an axis in the page only foreshortens the element.
        ("rotatex", [angle]) | ("rotate", ["x", angle]) => {
            Affine::scale_non_uniform(1.0, radians(angle)?.cos())
        }
        ("rotatey", [angle]) | ("rotate", ["y", angle]) => {
            Affine::scale_non_uniform(radians(angle)?.cos(), 1.0)
        }

        ("skew" | "skewx", [x]) => Affine::skew(radians(x)?.tan(), 0.0),
        ("skewy", [y]) => Affine::skew(0.0, radians(y)?.tan()),
        ("skew", [x, y]) => Affine::skew(radians(x)?.tan(), radians(y)?.tan()),

        ("matrix", [a, b, c, d, e, f])
        | ("matrix3d", [a, b, _, _, c, d, _, _, _, _, _, _, e, f, _, _]) => {
            Affine::new([factor(a)?, factor(b)?, factor(c)?, factor(d)?, factor(e)?, factor(f)?])
        }
        _ => return None,
    };
    Some(transform)
}

/// Parses a `transform-origin`, as an offset from the top left corner of the reference box.
pub fn origin(value: &str, reference: Size) -> Option<Vec2> {
    let value = value.to_ascii_lowercase();
    let words = words(&value);
    let first = words.first().copied().unwrap_or("center");
    let second = words.get(1).copied().unwrap_or("center");
    let is_y_first = matches!(first, "top" | "bottom") || matches!(second, "left" | "right");
    let (x, y) = if is_y_first { (second, first) } else { (first, second) };
    Some(Vec2::new(position(x, reference.width)?, position(y, reference.height)?))
}

/// How far a keyword or a length is along a side of the reference box.
fn position(word: &str, side: f64) -> Option<f64> {
    match word {
        "left" | "top" => Some(0.0),
        "center" => Some(side / 2.0),
        "right" | "bottom" => Some(side),
        length => pixels(length, side),
    }
}
