//! Reading numbers and punctuation from one line of a `.bezier` file.

use crate::drawing::MAX_COORDINATE;

/// A parse error and its position. Lines and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {cause}")]
pub struct ParseError {
    pub line: usize,
    pub column: usize,
    pub cause: String,
}

/// A line without its comment, and a place in it.
#[derive(Clone, Copy)]
pub struct LineReader<'a> {
    number: usize,
    whole: &'a str,
    /// What is still to be read. It never starts with a blank.
    rest: &'a str,
}

impl<'a> LineReader<'a> {
    /// Starts on the line of this number.
    pub fn new(number: usize, text: &'a str) -> Self {
        let end = [text.find("//"), text.find('#')].into_iter().flatten().min();
        let whole = text[..end.unwrap_or(text.len())].trim_end();
        Self { number, whole, rest: whole.trim_start() }
    }

    /// What is still to be read.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// Whether nothing is left.
    pub fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    /// Skips the next character if it is one of `punctuation`, and returns whether it did.
    pub fn skip(&mut self, punctuation: &[char]) -> bool {
        let Some(rest) = self.rest.strip_prefix(punctuation) else { return false };
        self.rest = rest.trim_start();
        true
    }

    /// Whether a comma comes next, with a digit straight after it.
    pub fn has_tight_comma(&self) -> bool {
        matches!(self.rest.as_bytes(), [b',', b'0'..=b'9', ..])
    }

    /// Reads a number. `role` names the number in an error message.
    pub fn number(&mut self, role: &str) -> Result<f64, ParseError> {
        let is_separator = |c: char| c.is_whitespace() || ",;[]()×".contains(c);
        let end = self.rest.find(is_separator).unwrap_or(self.rest.len());
        // In 500x300 the x separates two numbers.
        let end = self.rest[..end]
            .find(['x', 'X'])
            .filter(|&x| x > 0 && self.rest.starts_with(|c: char| c.is_ascii_digit()))
            .unwrap_or(end);
        let word = &self.rest[..end];
        // Word processors turn a hyphen into a minus sign.
        let parsed = match word.strip_prefix('−') {
            Some(digits) => format!("-{digits}").parse::<f64>(),
            None => word.parse(),
        };
        match parsed {
            Ok(number) if number.abs() <= MAX_COORDINATE => {
                self.rest = self.rest[end..].trim_start();
                Ok(number)
            }
            Ok(number) if number.is_finite() => Err(self.error(format!(
                "{} is too large: the limit is {MAX_COORDINATE}",
                self.next_word()
            ))),
            Ok(_) => Err(self.error(format!("{} is not a finite number", self.next_word()))),
            Err(_) => Err(self.expected(role)),
        }
    }

    /// An error that says what was expected at this place, and what was found.
    pub fn expected(&self, what: &str) -> ParseError {
        self.error(format!("expected {what}, but found {}", self.next_word()))
    }

    /// An error at this place in the line.
    pub fn error(&self, cause: impl Into<String>) -> ParseError {
        let column = 1 + self.whole[..self.whole.len() - self.rest.len()].chars().count();
        ParseError { line: self.number, column, cause: cause.into() }
    }

    fn next_word(&self) -> String {
        let Some(first) = self.rest.chars().next() else { return "the end of the line".to_owned() };
        let is_in_word = |&c: &char| !c.is_whitespace() && !",[]".contains(c);
        let more = self.rest.chars().skip(1).take_while(is_in_word).take(23);
        let word: String = [first].into_iter().chain(more).flat_map(char::escape_debug).collect();
        format!("'{word}'")
    }
}
