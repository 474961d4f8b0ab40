//! Writing points and numbers as a textbook does.

use super::node::PyramidNode;
use crate::picture::{SUBSCRIPTS, SUPERSCRIPTS};
use crate::support::typed_number::Ratio;

/// Writes the numbers of one figure.
pub struct Notation<'a> {
    /// The numbers that were given as fractions.
    pub ratios: &'a [Ratio],
    /// Whether a computed number is written as a fraction, if it equals a simple fraction.
    pub prefers_fractions: bool,
    /// The decimal places of a number that is not written as a fraction.
    pub decimals: usize,
}

impl Notation<'_> {
    /// Writes a number that the user gave, in the form in which it was given.
    pub fn given(&self, value: f64) -> String {
        if let Some(&given) = self.ratios.iter().rfind(|ratio| ratio.value() == value) {
            return ratio(given);
        }
        let longer = number(value, self.decimals + 3);
        if longer.replace('−', "-").parse() == Ok(value) {
            longer
        } else {
            number(value, self.decimals)
        }
    }

    /// Writes a computed number.
    pub fn computed(&self, value: f64) -> String {
        let fraction = Ratio::recognise(value).filter(|_| self.prefers_fractions);
        fraction.map_or_else(|| number(value, self.decimals), ratio)
    }

    /// Writes a point that the user gave.
    pub fn given_point(&self, point: &[f64]) -> String {
        in_brackets(point.iter().map(|&value| self.given(value)))
    }

    /// Writes a computed point.
    pub fn computed_point(&self, point: &[f64]) -> String {
        in_brackets(point.iter().map(|&value| self.computed(value)))
    }
}

/// A fraction, with a true minus sign.
pub fn ratio(ratio: Ratio) -> String {
    ratio.to_string().replace('-', "−")
}

/// Writes a number with all its decimals up to nine, padded with zeros to at least `least`.
pub fn padded(value: f64, least: usize) -> String {
    let decimals =
        number(value, 9).split_once('.').map_or(0, |(_, decimals)| decimals.len()).max(least);
    format!("{:.decimals$}", value + 0.0).replace('-', "−")
}

/// Writes an exponent in superscript digits.
pub fn superscript(power: usize) -> String {
    in_digits(power, SUPERSCRIPTS)
}

fn in_digits(number: usize, digits: [char; 10]) -> String {
    number.to_string().bytes().map(|digit| digits[usize::from(digit - b'0')]).collect()
}

/// The name of a control point, such as P₂.
pub fn control(index: usize) -> String {
    format!("P{}", in_digits(index, SUBSCRIPTS))
}

/// The name of a point of the construction, such as P₂¹ in the first layer.
pub fn node(PyramidNode { depth, index }: PyramidNode) -> String {
    if depth == 0 {
        return control(index);
    }
    control(index) + &superscript(depth)
}

/// A number to at most this many decimals, with a true minus sign.
pub fn number(value: f64, decimals: usize) -> String {
    if !value.is_finite() {
        return "–".to_owned();
    }
    // A half rounds away from zero, as at school, and not to an even digit.
    let text = format!("{:.decimals$}", value * (1.0 + 4.0 * f64::EPSILON));
    let text =
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    if text == "-0" { "0".to_owned() } else { text.replace('-', "−") }
}

/// A number to three significant digits.
pub fn brief(value: f64) -> String {
    let decimals = if value == 0.0 { 0.0 } else { 2.0 - value.abs().log10().floor() };
    number(value, decimals.clamp(0.0, 9.0) as usize)
}

/// A point, to at most this many decimals.
pub fn coordinates(point: &[f64], decimals: usize) -> String {
    in_brackets(point.iter().map(|&value| number(value, decimals)))
}

/// Writes numbers in brackets, with no-break spaces so that they stay on one line.
fn in_brackets(numbers: impl Iterator<Item = String>) -> String {
    format!("({})", numbers.collect::<Vec<_>>().join(",\u{a0}"))
}

/// The number rounded to two significant digits, which is as finely as a slider can be set.
pub fn two_digits(number: f64) -> f64 {
    format!("{number:.1e}").parse().unwrap_or(number)
}
