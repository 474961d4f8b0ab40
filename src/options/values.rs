//! Reading the values of options. Each error says what is allowed.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::time::Duration;

use crate::curve::MAX_DEGREE;
use crate::drawing::MAX_COORDINATE;
use crate::show::{MAX_WEIGHT, NdCurve};
use crate::typed_number::{Ratio, TypedNumber};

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
    timeout.ok_or_else(|| "use a time with its unit, such as 5m or 90s, from 1s to 24h".to_owned())
}

/// A curve, and those of its coordinates that were given as fractions.
#[derive(Clone, Debug)]
pub struct Points {
    pub curve: NdCurve,
    pub ratios: Vec<Ratio>,
}

/// Reads `x,y x,y ...`, or points of any other one dimension.
pub fn points(text: &str) -> Result<Points, String> {
    // Brackets and spaces after commas are how people write points elsewhere.
    let joined = text.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    let words = joined.split(|c: char| c.is_whitespace() || ";()[]".contains(c));
    let points = words
        .filter(|word| !matches!(*word, "" | ","))
        .map(point)
        .collect::<Result<Vec<_>, _>>()?;
    if !(2..=MAX_DEGREE + 1).contains(&points.len()) {
        return Err(format!(
            "give from 2 to {} points, such as \"0,0 50,100 100,0\"",
            MAX_DEGREE + 1
        ));
    }
    let coordinates: Vec<Vec<f64>> =
        points.iter().map(|point| point.iter().map(|number| number.value).collect()).collect();
    let ratios = points.iter().flatten().filter_map(|number| number.ratio).collect();
    Ok(Points { curve: NdCurve::from_coordinates(&coordinates)?, ratios })
}

fn point(word: &str) -> Result<Vec<TypedNumber>, String> {
    let coordinate = |text| {
        fractional(-MAX_COORDINATE..=MAX_COORDINATE)(text)
            .map_err(|advice| format!("in '{word}', {advice}"))
    };
    word.trim_end_matches(',').split(',').map(coordinate).collect()
}

/// A type of its own, or clap would take each weight for a separate value.
#[derive(Clone, Debug)]
pub struct Weights(pub Vec<TypedNumber>);

/// Reads `w w ...`, or `w,w,...`.
pub fn weights(text: &str) -> Result<Weights, String> {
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
    Ok(Weights(weights))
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
