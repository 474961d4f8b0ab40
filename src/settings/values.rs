//! Reading the values of options. Each error says what is allowed.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::time::Duration;

use crate::curve::MAX_DEGREE;
use crate::picture::Style;
use crate::show::{Family, MAX_WEIGHT, SceneKind, scenes};
use crate::support::time_of_day::Hours;
use crate::support::typed_number::TypedNumber;

/// A parser of numbers in a range, which NaN never is.
pub fn within<T>(range: RangeInclusive<T>) -> impl Fn(&str) -> Result<T, String> + Clone
where
    T: FromStr + PartialOrd + Display + Clone,
{
    move |text| {
        let kind = if "0.5".parse::<T>().is_ok() { "number" } else { "whole number" };
        let value = text.trim().parse().ok().filter(|value| range.contains(value));
        value.ok_or_else(|| format!("use a {kind} from {} to {}", range.start(), range.end()))
    }
}

/// Like [`within`], but it takes a fraction too.
pub fn fractional(
    range: RangeInclusive<f64>,
) -> impl Fn(&str) -> Result<TypedNumber, String> + Clone {
    move |text| {
        let number = text.parse().ok().filter(|number: &TypedNumber| range.contains(&number.value));
        number.ok_or_else(|| {
            format!(
                "use a number from {} to {}, as a decimal or a fraction",
                range.start(),
                range.end()
            )
        })
    }
}

/// Reads a time such as `5m` or `1h30m`. A bare number is refused: idle daemons differ on its unit.
pub fn idle_timeout(text: &str) -> Result<Duration, String> {
    let allowed = Duration::from_secs(1)..=Duration::from_secs(24 * 3600);
    let timeout = humantime::parse_duration(text).ok().filter(|time| allowed.contains(time));
    timeout.ok_or_else(|| "use a time with its unit, such as 4m or 90s, from 1s to 24h".to_owned())
}

/// Reads seconds, as a bare number or with a unit: `10s`, `2m`, `500ms`.
pub fn seconds(range: RangeInclusive<f64>) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        let with_unit =
            || humantime::parse_duration(text.trim()).ok().map(|time| time.as_secs_f64());
        let value =
            text.trim().parse().ok().or_else(with_unit).filter(|value| range.contains(value));
        value.ok_or_else(|| {
            format!(
                "use a number from {} to {}, or a time such as 10s or 2m",
                range.start(),
                range.end()
            )
        })
    }
}

/// What is said of a t that is no number, or is out of the show's range.
pub const T_ADVICE: &str = "use a number from 0 to 1, as a decimal or a fraction";

/// Reads a curve's parameter. Its range depends on the curve, since knots have units of their own.
pub fn parameter(text: &str) -> Result<TypedNumber, String> {
    match text.parse::<TypedNumber>() {
        Ok(t) if t.value.is_finite() => Ok(t),
        _ => Err(T_ADVICE.to_owned()),
    }
}

/// Takes any text, as the name of something that is looked up later.
pub fn word(text: &str) -> Result<String, String> {
    Ok(text.to_owned())
}

/// Reads `true` or `false`.
pub fn switch(text: &str) -> Result<bool, String> {
    one_of(&[true, false], |is_on| if is_on { "true" } else { "false" }, text)
}

/// Reads the name of a style.
pub fn style(text: &str) -> Result<Style, String> {
    one_of(&Style::ALL, Style::name, text)
}

/// Reads `12` or `24`.
pub fn hours(text: &str) -> Result<Hours, String> {
    one_of(&Hours::ALL, Hours::name, text)
}

/// Reads the name of a family of curves.
pub fn family(text: &str) -> Result<Family, String> {
    one_of(Family::ALL, |family| family.name, text)
}

/// Reads the names of kinds of scene, with commas between them.
pub fn kinds(text: &str) -> Result<Vec<SceneKind>, String> {
    text.split(',').map(|name| one_of(scenes::ALL, |kind| kind.name, name)).collect()
}

/// The text that [`kinds`] reads.
pub fn kinds_text(kinds: &[SceneKind]) -> String {
    Vec::from_iter(kinds.iter().map(|kind| kind.name)).join(",")
}

/// Numbers as they were given, with this separator between them.
pub fn joined(numbers: &[TypedNumber], separator: &str) -> String {
    Vec::from_iter(numbers.iter().map(TypedNumber::to_string)).join(separator)
}

/// The choice that has this name, in any case and with any spaces round it.
fn one_of<T: Copy>(choices: &[T], name: fn(T) -> &'static str, text: &str) -> Result<T, String> {
    let names = Vec::from_iter(choices.iter().copied().map(name));
    match names.iter().position(|name| name.eq_ignore_ascii_case(text.trim())) {
        Some(index) => Ok(choices[index]),
        None => Err(format!("use {}", names.join(", "))),
    }
}

/// Reads `w w ...`, or `w,w,...`.
pub fn weights(text: &str) -> Result<Vec<TypedNumber>, String> {
    // Among spaces, a comma inside a number can only be a decimal comma, which is refused.
    let words: Vec<&str> = match text.split_whitespace().collect::<Vec<_>>()[..] {
        [list] => list.split(',').collect(),
        ref words => words.iter().map(|word| word.trim_end_matches(',')).collect(),
    };
    let weight = |word: &&str| {
        fractional(0.0..=MAX_WEIGHT)(word).map_err(|advice| format!("for '{word}', {advice}"))
    };
    let weights = words.iter().map(weight).collect::<Result<Vec<_>, _>>()?;
    if !(2..=MAX_DEGREE + 1).contains(&weights.len())
        || weights.iter().all(|weight| weight.value == 0.0)
    {
        return Err(format!(
            "give from 2 to {} weights, not all 0, such as \"1 0.5 1\"",
            MAX_DEGREE + 1
        ));
    }
    Ok(weights)
}

/// Reads a window's id, in decimal or after `0x`.
pub fn window_id(text: &str) -> Result<u64, String> {
    let word = text.trim().to_lowercase();
    let id = match word.strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits, 16),
        None => word.parse(),
    };
    id.map_err(|_| "use a window's number, such as 0x2a00007".to_owned())
}
