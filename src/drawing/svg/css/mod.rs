//! CSS as browsers read it. usvg's own reader stops at the first thing that it does not know.

mod cascade;
pub mod colour;
mod selector;
mod sheet;
pub mod transform;

pub use cascade::Styles;
pub use sheet::PROPERTIES;

/// The name of a function and its arguments, if the value is one call and no more.
fn function(value: &str) -> Option<(String, &str)> {
    let (name, arguments, rest) = first_call(value)?;
    rest.trim().is_empty().then(|| (name.trim().to_ascii_lowercase(), arguments))
}

/// Splits a value into the text before its first bracket, the text inside, and the text after.
fn first_call(value: &str) -> Option<(&str, &str, &str)> {
    let (name, rest) = value.split_once('(')?;
    let (arguments, after) = split_outside_brackets(rest, ')');
    Some((name, arguments, after.unwrap_or_default()))
}

/// Splits the text at the first `separator` that is outside all brackets.
fn split_outside_brackets(text: &str, separator: char) -> (&str, Option<&str>) {
    let mut depth = 0;
    for (index, letter) in text.char_indices() {
        match letter {
            _ if letter == separator && depth == 0 => {
                return (&text[..index], Some(&text[index + 1..]));
            }
            '(' => depth += 1,
            ')' => depth -= 1,
            _ => {}
        }
    }
    (text, None)
}

/// The address in `url(...)`, and the text after the closing bracket.
pub fn url(value: &str) -> Option<(&str, &str)> {
    let (name, address, rest) = first_call(value)?;
    name.trim()
        .eq_ignore_ascii_case("url")
        .then(|| (address.trim().trim_matches(['"', '\'']), rest.trim()))
}
