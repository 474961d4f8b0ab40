//! TOML files, with errors that name their line.

use std::fmt::Display;
use std::ops::Range;
use std::path::Path;

use anyhow::{Error, Result, anyhow, ensure};
use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeTable, DeValue, ValueDeserializer};
use toml_parser::Source;
use toml_parser::lexer::{Token, TokenKind};

use super::{text, toml_slips};

/// The largest text that is parsed at once, since the parser takes some 150 bytes for each token.
pub(super) const MAX_PARSED_MEGABYTES: usize = 8;
const MAX_TOKENS: usize = 1_500_000;
/// The most warnings that are given for one file.
const MAX_WARNINGS: usize = 3;

/// The text of a TOML file, and the name to give it in errors.
pub struct TomlFile {
    pub(super) name: String,
    text: String,
    /// The number of the text's first line in the file.
    pub(super) first_line: usize,
}

impl TomlFile {
    /// The file size limit, which allows a lesson to hold the largest drawing, parsed row by row.
    pub const MAX_MEGABYTES: u64 = 64;

    /// Reads the file, in any encoding.
    pub fn read(path: &Path) -> Result<Self> {
        Ok(Self::from_bytes(path, &super::read(path, Self::MAX_MEGABYTES)?))
    }

    /// Decodes bytes that were read from the file at `path`.
    pub fn from_bytes(path: &Path, bytes: &[u8]) -> Self {
        Self::new(path.display().to_string(), text::decode(bytes))
    }

    /// Wraps text that is already decoded.
    pub fn new(name: String, text: String) -> Self {
        Self { name, text, first_line: 1 }
    }

    /// The text, decoded.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Parses the whole text.
    pub fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        self.read_as(self.table()?.into())
    }

    /// Parses the whole text, and leaves it as a table.
    pub fn table(&self) -> Result<Spanned<DeTable<'_>>> {
        self.check_size()?;
        let table = DeTable::parse(&self.text).map_err(|error| self.error_with_line(error))?;
        if let Some(offset) = table.get_ref().values().find_map(find_undecoded) {
            return Err(self.error_at(offset, toml_slips::OLD_CODE_PAGE));
        }
        Ok(table)
    }

    /// Deserialises a value from the file's [`table`](Self::table).
    pub fn read_as<T: DeserializeOwned>(&self, table: toml::Deserializer) -> Result<T> {
        T::deserialize(table).map_err(|error| self.error_with_line(error))
    }

    /// Parses a text that is one value, and no table.
    pub fn parse_value<T: DeserializeOwned>(&self) -> Result<T> {
        self.check_size()?;
        ValueDeserializer::parse(&self.text)
            .and_then(T::deserialize)
            .map_err(|error| self.error_with_line(error))
    }

    /// Warnings of strings that parse but probably hold an unintended escape.
    pub fn warnings(&self) -> Vec<String> {
        let strings = Source::new(&self.text).lex().filter(|token| {
            matches!(token.kind(), TokenKind::BasicString | TokenKind::MlBasicString)
        });
        let warning = |token: Token| {
            let start = token.span().start();
            Some(self.error_at(start, self.warning_at(start..token.span().end())?).to_string())
        };
        strings.filter_map(warning).take(MAX_WARNINGS).collect()
    }

    /// Warns of an unintended escape in the string at this byte range.
    pub fn warning_at(&self, string: Range<usize>) -> Option<String> {
        toml_slips::unintended_escape(self.text.get(string)?)
    }

    /// An error that names the file and the line of this byte offset.
    pub fn error_at(&self, offset: usize, cause: impl Display) -> Error {
        let line = self.first_line + self.lines_before(offset);
        anyhow!("{}, line {line}: {cause}", self.name)
    }

    /// How many lines of the text end before this byte offset.
    fn lines_before(&self, offset: usize) -> usize {
        self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
    }

    fn check_size(&self) -> Result<()> {
        let Self { name, text, .. } = self;
        ensure!(
            text.len() <= MAX_PARSED_MEGABYTES << 20,
            "{name} is too large: the limit is {MAX_PARSED_MEGABYTES} MB"
        );
        // No token is shorter than a byte.
        let is_short =
            text.len() <= MAX_TOKENS || Source::new(text).lex().nth(MAX_TOKENS).is_none();
        ensure!(
            is_short,
            "{name} has too many words, numbers and signs: the limit is {MAX_TOKENS}"
        );
        Ok(())
    }

    fn error_with_line(&self, error: toml::de::Error) -> Error {
        let offset = error.span().map_or(0, |span| span.start);
        let line = self.text.lines().nth(self.lines_before(offset)).unwrap_or_default();
        let fix = toml_slips::suggest_fix(line);
        self.error_at(offset, fix.unwrap_or_else(|| with_suggestion(error.message())))
    }
}

/// Says that a key or a value is none of `choices`, and which it was most likely meant to be.
pub fn unknown_word<'a>(kind: &str, word: &str, choices: impl Iterator<Item = &'a str>) -> String {
    let word: String = word.chars().take(60).collect();
    let similarity = |choice: &str| strsim::jaro_winkler(&word.to_lowercase(), choice);
    let closest = choices.max_by(|a, b| similarity(a).total_cmp(&similarity(b)));
    match closest.filter(|closest| similarity(closest) > 0.66) {
        Some(closest) => format!("unknown {kind} '{word}': did you mean '{closest}'?"),
        None => format!("unknown {kind} '{word}'"),
    }
}

/// The offset of the first string that holds letters that could not be decoded.
fn find_undecoded(value: &Spanned<DeValue>) -> Option<usize> {
    match value.get_ref() {
        DeValue::String(text) => text.contains(text::is_undecoded).then(|| value.span().start),
        DeValue::Array(values) => values.iter().find_map(find_undecoded),
        DeValue::Table(table) => table.values().find_map(find_undecoded),
        _ => None,
    }
}

/// Replaces the list of valid names in serde's message with the closest name.
fn with_suggestion(message: &str) -> String {
    let mut quoted = message.split('`').skip(1).step_by(2);
    for (start, kind) in [("unknown field", "key"), ("unknown variant", "value")] {
        if message.starts_with(start)
            && let Some(word) = quoted.next()
        {
            return unknown_word(kind, word, quoted);
        }
    }
    message.replace("missing field", "missing key").replace('\n', ": ")
}
