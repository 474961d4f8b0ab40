//! CSS transforms, which unlike SVG's own have units, an origin and a box.

use std::f64::consts::PI;
use std::str::FromStr;

use kurbo::{Affine, Rect, Size, Vec2};

use super::{first_call, function, split_outside_brackets};

const LENGTHS: &[(&str, f64)] = &[
    ("px", 1.0),
    ("pt", 96.0 / 72.0),
    ("pc", 16.0),
    ("in", 96.0),
    ("cm", 96.0 / 2.54),
    ("mm", 96.0 / 25.4),
    ("rem", 16.0),
    ("em", 16.0),
    ("", 1.0),
];
const ANGLES: &[(&str, f64)] = &[
    ("deg", PI / 180.0),
    ("grad", PI / 200.0),
    ("rad", 1.0),
    ("turn", 2.0 * PI),
    ("", PI / 180.0),
];

/// Parses a list of transform functions, ignoring depth. Percentages are of `reference`.
pub fn list(value: &str, reference: Rect) -> Option<Affine> {
    if let Ok(svgtypes::Transform { a, b, c, d, e, f }) = svgtypes::Transform::from_str(value) {
        return Some(Affine::new([a, b, c, d, e, f]));
    }
    let mut product = Affine::IDENTITY;
    let mut rest = value.trim_start_matches("none");
    while let Some((name, arguments, after)) = first_call(rest) {
        product *=
            single_function(name.trim_matches([' ', ',', '\n', '\t']), arguments, reference)?;
        rest = after;
    }
    rest.trim().is_empty().then_some(product)
}

/// One transform function, or the property of that name.
pub fn single_function(name: &str, arguments: &str, reference: Rect) -> Option<Affine> {
    let arguments = arguments.replace(',', " ").to_ascii_lowercase();
    let across = |text| length(text, reference.width());
    let down = |text| length(text, reference.height());
    let factor = |text| length(text, 1.0);
    let angle = |text| quantity(text, ANGLES);
    Some(match (name.to_ascii_lowercase().as_str(), &words(&arguments)[..]) {
        (_, ["none"]) | ("translatez" | "scalez" | "perspective", _) => Affine::IDENTITY,
        ("translate" | "translatex", [x]) => Affine::translate((across(x)?, 0.0)),
        ("translatey", [y]) => Affine::translate((0.0, down(y)?)),
        ("translate" | "translate3d", [x, y, ..]) => Affine::translate((across(x)?, down(y)?)),
        ("scale", [both]) => Affine::scale(factor(both)?),
        ("scalex", [x]) => Affine::scale_non_uniform(factor(x)?, 1.0),
        ("scaley", [y]) => Affine::scale_non_uniform(1.0, factor(y)?),
        ("scale" | "scale3d", [x, y, ..]) => Affine::scale_non_uniform(factor(x)?, factor(y)?),
        ("rotate" | "rotatez", [by] | ["z", by]) | ("rotate3d", ["0", "0", "1", by]) => {
            Affine::rotate(angle(by)?)
        }
        ("rotatex", [by]) | ("rotate", ["x", by]) => {
            Affine::scale_non_uniform(1.0, angle(by)?.cos())
        }
        ("rotatey", [by]) | ("rotate", ["y", by]) => {
            Affine::scale_non_uniform(angle(by)?.cos(), 1.0)
        }
        ("skew" | "skewx", [x]) => Affine::skew(angle(x)?.tan(), 0.0),
        ("skewy", [y]) => Affine::skew(0.0, angle(y)?.tan()),
        ("skew", [x, y]) => Affine::skew(angle(x)?.tan(), angle(y)?.tan()),
        ("matrix", [a, b, c, d, e, f])
        | ("matrix3d", [a, b, _, _, c, d, _, _, _, _, _, _, e, f, _, _]) => {
            Affine::new([factor(a)?, factor(b)?, factor(c)?, factor(d)?, factor(e)?, factor(f)?])
        }
        _ => return None,
    })
}

/// The point that a `transform-origin` names.
pub fn origin(value: &str, reference: Rect) -> Option<Vec2> {
    let value = value.to_ascii_lowercase();
    let mut parts = words(&value);
    parts.resize(2, "center");
    if ["top", "bottom"].contains(&parts[0]) || ["left", "right"].contains(&parts[1]) {
        parts.swap(0, 1);
    }
    let along = |word, side| match word {
        "left" | "top" => Some(0.0),
        "center" => Some(side / 2.0),
        "right" | "bottom" => Some(side),
        other => length(other, side),
    };
    Some(Vec2::new(along(parts[0], reference.width())?, along(parts[1], reference.height())?))
}

/// A length in pixels, where 100% is `whole`. It may be a `calc()` with no brackets within.
pub fn length(text: &str, whole: f64) -> Option<f64> {
    length_with(text, &[("%", whole / 100.0)])
}

/// The length in pixels of the attribute `name` on a page of this size. Viewport units are allowed.
pub fn size(text: &str, name: &str, page: Size) -> Option<f64> {
    let whole = match name {
        "r" | "stroke-width" => page.to_vec2().length() / 2_f64.sqrt(),
        _ if name.contains('y') || name == "height" => page.height,
        _ => page.width,
    };
    let units = [
        ("%", whole),
        ("vw", page.width),
        ("vh", page.height),
        ("vmin", page.min_side()),
        ("vmax", page.max_side()),
    ];
    length_with(&text.to_ascii_lowercase(), &units.map(|(unit, size)| (unit, size / 100.0)))
}

fn length_with(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let plain = |word: &str| quantity(word, units).or_else(|| quantity(word, LENGTHS));
    let Some((_, sum)) = function(text).filter(|(name, _)| name == "calc") else {
        return plain(text);
    };
    let sum = sum.replace('*', " * ").replace('/', " / ");
    let mut parts = sum.split_whitespace();
    let mut total = 0.0;
    let mut term = plain(parts.next()?)?;
    while let Some(operator) = parts.next() {
        let operand = plain(parts.next()?)?;
        match operator {
            "*" => term *= operand,
            "/" => term /= operand,
            "+" => total += std::mem::replace(&mut term, operand),
            "-" => total += std::mem::replace(&mut term, -operand),
            _ => return None,
        }
    }
    Some(total + term)
}

fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    units.iter().find_map(|(unit, size)| Some(text.strip_suffix(unit)?.parse::<f64>().ok()? * size))
}

/// The words of a value, each with all that is in its brackets.
fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = Some(text);
    while let Some(text) = rest {
        let (word, after) = split_outside_brackets(text.trim(), ' ');
        words.extend(Some(word.trim()).filter(|word| !word.is_empty()));
        rest = after;
    }
    words
}
