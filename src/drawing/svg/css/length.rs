//! CSS lengths and angles: their units, and simple sums in `calc()`.

use std::f64::consts::PI;

use kurbo::Size;

use super::syntax::arguments_of;

/// Units by their suffix, each with its size.
type Units<'a> = &'a [(&'a str, f64)];

/// The units of length whose size in pixels does not depend on the page.
const FIXED_UNITS: Units = &[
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
/// The units of angle, with their size in radians.
const ANGLE_UNITS: Units = &[
    ("deg", PI / 180.0),
    ("grad", PI / 200.0),
    ("rad", 1.0),
    ("turn", 2.0 * PI),
    ("", PI / 180.0),
];

/// A length in pixels, where 100% is `whole`.
pub fn pixels(text: &str, whole: f64) -> Option<f64> {
    evaluate(text, &[("%", whole / 100.0)])
}

/// The value of an attribute in pixels, where percentages and viewport units count from the page.
pub fn pixels_on_page(text: &str, attribute: &str, page: Size) -> Option<f64> {
    let whole = match attribute {
        // SVG measures a length that has no direction against the page's normalised diagonal.
        "r" | "stroke-width" => page.to_vec2().length() / 2_f64.sqrt(),
        "y" | "y1" | "y2" | "cy" | "ry" | "height" => page.height,
        _ => page.width,
    };
    let relative_units = [
        ("%", whole / 100.0),
        ("vw", page.width / 100.0),
        ("vh", page.height / 100.0),
        ("vmin", page.min_side() / 100.0),
        ("vmax", page.max_side() / 100.0),
    ];
    evaluate(&text.to_ascii_lowercase(), &relative_units)
}

/// A plain number, or a percentage of one.
pub fn factor(text: &str) -> Option<f64> {
    pixels(text, 1.0)
}

/// An angle in radians.
pub fn radians(text: &str) -> Option<f64> {
    quantity(text, ANGLE_UNITS)
}

/// The pixels in one length, or in a `calc()` that has no brackets within it.
fn evaluate(text: &str, relative_units: Units) -> Option<f64> {
    let length =
        |word: &str| quantity(word, relative_units).or_else(|| quantity(word, FIXED_UNITS));
    let Some(expression) = arguments_of("calc", text) else {
        return length(text);
    };
    // CSS asks for spaces round + and -, but not round * and /.
    let expression = expression.replace('*', " * ").replace('/', " / ");
    let mut words = expression.split_whitespace();
    let mut sum = 0.0;
    let mut term = length(words.next()?)?;
    while let Some(operator) = words.next() {
        let operand = length(words.next()?)?;
        match operator {
            "*" => term *= operand,
            "/" => term /= operand,
            "+" => {
                sum += term;
                term = operand;
            }
            "-" => {
                sum += term;
                term = -operand;
            }
            _ => return None,
        }
    }
    Some(sum + term)
}

/// A number with one of the units after it, times the size of that unit.
fn quantity(text: &str, units: Units) -> Option<f64> {
    for (suffix, size) in units {
        if let Some(digits) = text.strip_suffix(suffix)
            && let Ok(number) = digits.parse::<f64>()
        {
            return Some(number * size);
        }
    }
    None
}
