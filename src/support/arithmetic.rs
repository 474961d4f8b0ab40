//! Plain arithmetic as people type it, such as `sqrt(3)/2`, and lists of it.

use super::typed_number::{TypedNumber, joined_fractions};

/// Deeper brackets than this are refused, so that reading cannot overflow the stack.
const MAX_DEPTH: usize = 32;

/// Reads a list of values, in brackets or not. Commas or semicolons part them, or else spaces.
///
/// `count` is how many are wanted, if that is known. It tells the point `2 -1` from the number `2 -1`.
pub fn values(text: &str, count: Option<usize>) -> Option<Vec<TypedNumber>> {
    let text = joined_fractions(text);
    let text = text.trim();
    let bare = text.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']']));
    let mut readings = Vec::new();
    for text in [Some(text), bare].into_iter().flatten() {
        if count.is_some() || text.contains([',', ';']) {
            readings.push(Vec::from_iter(text.split([',', ';'])));
        }
        readings.push(text.split_whitespace().collect());
    }
    readings.retain(|words| count.is_none_or(|count| words.len() == count));
    readings.into_iter().find_map(|words| words.into_iter().map(value).collect())
}

/// Reads one finite value. A plain fraction is kept as a fraction.
pub fn value(text: &str) -> Option<TypedNumber> {
    let number = text.parse().ok().or_else(|| {
        let plain =
            text.to_lowercase().replace('−', "-").replace(['×', '·'], "*").replace('÷', "/");
        let mut reader = Reader { rest: &plain, depth: 0 };
        reader.sum().filter(|_| reader.rest.trim().is_empty()).map(TypedNumber::from)
    });
    number.filter(|number: &TypedNumber| number.value.is_finite())
}

struct Reader<'a> {
    rest: &'a str,
    depth: usize,
}

impl Reader<'_> {
    /// Passes over `word`, if that comes next.
    fn take(&mut self, word: &str) -> bool {
        let after = self.rest.trim_start().strip_prefix(word);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn sum(&mut self) -> Option<f64> {
        let mut total = self.product()?;
        loop {
            if self.take("+") {
                total += self.product()?;
            } else if self.take("-") {
                total -= self.product()?;
            } else {
                return Some(total);
            }
        }
    }

    fn product(&mut self) -> Option<f64> {
        let mut total = self.power()?;
        loop {
            // As on paper, 2pi and 3sqrt(2) need no sign between.
            if self.take("*") || self.rest.starts_with(['(', 'p', 'π', 's', '√']) {
                total *= self.power()?;
            } else if self.take("/") {
                total /= self.power()?;
            } else {
                return Some(total);
            }
        }
    }

    fn power(&mut self) -> Option<f64> {
        self.depth += 1;
        let value = if self.depth > MAX_DEPTH {
            return None;
        } else if self.take("-") {
            -self.power()?
        } else if self.take("+") {
            self.power()?
        } else if self.take("sqrt") || self.take("√") {
            self.operand()?.sqrt().powf(self.exponent()?)
        } else {
            self.operand()?.powf(self.exponent()?)
        };
        self.depth -= 1;
        Some(value)
    }

    fn exponent(&mut self) -> Option<f64> {
        if self.take("^") { self.power() } else { Some(1.0) }
    }

    fn operand(&mut self) -> Option<f64> {
        if self.take("pi") || self.take("π") {
            return Some(std::f64::consts::PI);
        }
        if self.take("(") {
            return self.sum().filter(|_| self.take(")"));
        }
        let text = self.rest.trim_start();
        let length = text.find(|letter: char| !letter.is_ascii_digit() && letter != '.');
        let (digits, rest) = text.split_at(length.unwrap_or(text.len()));
        self.rest = rest;
        digits.parse().ok()
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    fn read(text: &str, count: Option<usize>) -> Option<Vec<f64>> {
        Some(values(text, count)?.iter().map(|number| number.value).collect())
    }

    #[test]
    fn arithmetic_has_its_usual_meaning() {
        for (text, expected) in [
            ("sqrt(3)/2", 3_f64.sqrt() / 2.0),
            ("1 + 2*3 - 4/8", 6.5),
            ("-2^2", -4.0),
            ("2^-1", 0.5),
            ("2PI", 2.0 * PI),
            ("(1+√9)(2 − 1)", 4.0),
            ("2 -1", 1.0),
            ("1e3", 1000.0),
        ] {
            assert_eq!(read(text, Some(1)), Some(vec![expected]), "{text}");
        }
        for text in [
            "",
            "1/0",
            "sqrt(-1)",
            "2 3",
            "(1",
            "1+",
            "nan",
            "x",
            &"(".repeat(9999),
            &"-".repeat(9999),
        ] {
            assert_eq!(read(text, Some(1)), None, "{text}");
        }
    }

    #[test]
    fn a_point_may_be_written_in_any_usual_way() {
        for text in
            ["2, -1/2", "(2; -0.5)", "2 -1 / 2", "[1 + 1, -1/2]", "(1+1), -(1/2)", "sqrt(4) -.5"]
        {
            assert_eq!(read(text, Some(2)), Some(vec![2.0, -0.5]), "{text}");
        }
        assert_eq!(read("[-1 -1/2 0]", None), Some(vec![-1.0, -0.5, 0.0]));
    }
}
