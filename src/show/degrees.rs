//! The range of degrees that random curves take.

use std::fmt;
use std::str::FromStr;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;

use crate::curve::MAX_DEGREE;

/// A range of degrees, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Degrees {
    lowest: usize,
    highest: usize,
}

impl Degrees {
    /// Whether the degree is in the range.
    pub fn contains(self, degree: usize) -> bool {
        (self.lowest..=self.highest).contains(&degree)
    }

    /// Four degrees in a row, from `lowest` up.
    pub fn few_from(lowest: usize) -> Self {
        Self { lowest, highest: lowest + 3 }
    }

    /// The range from the lower of these degrees to the higher.
    pub fn between(a: usize, b: usize) -> Self {
        Self { lowest: a.min(b), highest: a.max(b) }
    }

    /// The range that holds only this degree.
    pub fn only(degree: usize) -> Self {
        Self { lowest: degree, highest: degree }
    }

    /// The part of the range from `lowest` to `highest`, if there is any.
    pub fn within(self, lowest: usize, highest: usize) -> Option<Self> {
        let part = Self { lowest: self.lowest.max(lowest), highest: self.highest.min(highest) };
        (part.lowest <= part.highest).then_some(part)
    }

    /// The lowest degree in the range.
    pub fn lowest(self) -> usize {
        self.lowest
    }

    /// The highest degree in the range.
    pub fn highest(self) -> usize {
        self.highest
    }

    /// A random degree in the range, most often near 6, which is rich but still easy to follow.
    pub fn random(self, rng: &mut StdRng) -> usize {
        let degrees: Vec<usize> = (self.lowest..=self.highest).collect();
        // A log-normal bell, with a floor so that every degree occurs.
        let weight = |&degree: &usize| 0.06 + (-3.2 * (degree as f64 / 5.7).ln().powi(2)).exp();
        degrees.choose_weighted(rng, weight).copied().unwrap_or(self.lowest)
    }
}

impl Default for Degrees {
    fn default() -> Self {
        Self { lowest: 2, highest: 12 }
    }
}

impl fmt::Display for Degrees {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.lowest == self.highest {
            write!(f, "{}", self.lowest)
        } else {
            write!(f, "{}-{}", self.lowest, self.highest)
        }
    }
}

impl FromStr for Degrees {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let signs = ["..=", "...", "..", "…", "-", "–", "—", "to", ":"];
        let (lowest, highest) =
            signs.into_iter().find_map(|sign| text.split_once(sign)).unwrap_or((text, text));
        match (lowest.trim().parse(), highest.trim().parse()) {
            (Ok(lowest @ 1..), Ok(highest @ ..=MAX_DEGREE)) if lowest <= highest => {
                Ok(Self { lowest, highest })
            }
            _ => Err(format!("use a degree from 1 to {MAX_DEGREE}, or a rising range such as 3-8")),
        }
    }
}
