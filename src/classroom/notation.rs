//! Writing points and numbers as a textbook does.

use super::node::PyramidNode;

fn in_digits(number: usize, digits: [char; 10]) -> String {
    number.to_string().bytes().map(|digit| digits[usize::from(digit - b'0')]).collect()
}

/// P₂ for a control point.
pub fn control(index: usize) -> String {
    format!("P{}", in_digits(index, ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉']))
}

/// P₂¹ for a point of the first layer.
pub fn node(PyramidNode { depth, index }: PyramidNode) -> String {
    if depth == 0 {
        return control(index);
    }
    control(index) + &in_digits(depth, ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'])
}

/// A number to at most this many decimals, with a true minus sign.
pub fn number(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    let text =
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    if text == "-0" { "0".to_owned() } else { text.replace('-', "−") }
}

/// A number to three significant digits.
pub fn brief(value: f64) -> String {
    let decimals = if value == 0.0 { 0.0 } else { 2.0 - value.abs().log10().floor() };
    number(value, decimals.clamp(0.0, 9.0) as usize)
}

/// A point in brackets. Its spaces do not break, so that it stays on one line.
pub fn coordinates(point: &[f64], decimals: usize) -> String {
    format!(
        "({})",
        point.iter().map(|&value| number(value, decimals)).collect::<Vec<_>>().join(",\u{a0}")
    )
}
