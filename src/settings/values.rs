//! Reading the values of options. Each error says what is allowed.

use std::ffi::OsStr;
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Arg, Command};

use crate::curve::MAX_DEGREE;
use crate::show::MAX_WEIGHT;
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

/// A parser that takes no notice of spaces round a value, as there are in `"curve, chain"`.
#[derive(Clone)]
pub struct Trimmed<P>(pub P);

impl<P: TypedValueParser> TypedValueParser for Trimmed<P> {
    type Value = P::Value;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        value: &OsStr,
    ) -> Result<P::Value, clap::Error> {
        self.0.parse_ref(command, arg, value.to_str().map_or(value, |text| text.trim().as_ref()))
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        self.0.possible_values()
    }
}

/// The list of weights. Were it a bare `Vec`, clap would take each weight for a separate value.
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
