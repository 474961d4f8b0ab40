//! Numbers as people type them: decimals, and fractions such as 1/3.

use std::fmt;
use std::str::FromStr;

use serde::de::{self, Deserialize, Deserializer};

/// The largest denominator with which a number is recognised as a fraction.
const MAX_DENOMINATOR: f64 = 20_000.0;

/// A fraction of whole numbers, not reduced. The denominator is above 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ratio {
    pub numerator: i64,
    pub denominator: i64,
}

/// A number, and the fraction that it was given as, if it was.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TypedNumber {
    pub value: f64,
    pub ratio: Option<Ratio>,
}

impl Ratio {
    /// The nearest `f64`.
    pub fn value(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }

    /// The fraction with a small denominator that equals `value` but for rounding, if there is one.
    pub fn recognise(value: f64) -> Option<Self> {
        // The convergents of the continued fraction, each as a numerator and a denominator.
        let mut earlier = [1.0, 0.0];
        let mut latest = [value.floor(), 1.0];
        let mut rest = value - value.floor();
        while latest[1] <= MAX_DENOMINATOR && latest[0].abs() < 1e7 {
            if (latest[0] / latest[1] - value).abs() <= 1e-13 * value.abs().max(10.0) {
                return Some(Self { numerator: latest[0] as i64, denominator: latest[1] as i64 });
            }
            let term = rest.recip().floor();
            rest = rest.recip() - term;
            let next = [0, 1].map(|part| term * latest[part] + earlier[part]);
            earlier = std::mem::replace(&mut latest, next);
        }
        None
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.denominator {
            1 => write!(f, "{}", self.numerator),
            denominator => write!(f, "{}/{denominator}", self.numerator),
        }
    }
}

/// Writes the number as it was given: as a fraction or as a decimal.
impl fmt::Display for TypedNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.ratio {
            Some(Ratio { numerator, denominator }) => write!(f, "{numerator}/{denominator}"),
            None => write!(f, "{}", self.value),
        }
    }
}

impl From<f64> for TypedNumber {
    fn from(value: f64) -> Self {
        Self { value, ratio: None }
    }
}

impl FromStr for TypedNumber {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let plain = text.trim().replace('−', "-");
        let number = match plain.split_once(['/', '⁄']) {
            None => plain.parse::<f64>().ok().map(Self::from),
            Some((over, under)) => match (over.trim().parse(), under.trim().parse()) {
                (Ok(numerator), Ok(denominator @ 1..)) => {
                    let ratio = Ratio { numerator, denominator };
                    Some(Self { value: ratio.value(), ratio: Some(ratio) })
                }
                _ => None,
            },
        };
        number.ok_or_else(|| format!("'{text}' is not a number: write one such as 0.25 or 1/3"))
    }
}

impl<'de> Deserialize<'de> for TypedNumber {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(serde::Deserialize)]
        #[serde(untagged, expecting = "this is not a number: write one such as 0.25 or \"1/3\"")]
        enum Entry {
            Number(f64),
            Text(String),
        }
        match Entry::deserialize(deserializer)? {
            Entry::Number(value) => Ok(value.into()),
            Entry::Text(text) => text.parse().map_err(de::Error::custom),
        }
    }
}

/// The text with no space beside a slash, so that each fraction in a list is one word.
pub fn joined_fractions(text: &str) -> String {
    text.split('/').map(str::trim).collect::<Vec<_>>().join("/")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fraction_is_kept_as_it_was_given() {
        let number: TypedNumber = " −2 / 6".parse().unwrap();
        assert_eq!(
            (number.value, number.ratio.unwrap().to_string()),
            (-1.0 / 3.0, "-2/6".to_owned())
        );
        for text in ["1/0", "1/-3", "1/2/3", "0.5/2", "", "third"] {
            assert!(text.parse::<TypedNumber>().is_err());
        }
    }

    #[test]
    fn only_true_fractions_are_recognised() {
        let text = |value| Ratio::recognise(value).map(|ratio| ratio.to_string());
        assert_eq!(
            [-56.0 / 27.0, 0.1 + 0.2, 6.0 - 1e-15, 0.0].map(text).map(Option::unwrap),
            ["-56/27", "3/10", "6", "0"]
        );
        assert_eq!(
            [std::f64::consts::PI, 0.5_f64.sqrt(), f64::NAN, 1e300].map(text),
            [const { None }; 4]
        );
    }
}
