//! TOML files, with errors that name their line.

use std::fmt::Display;
use std::path::Path;

use anyhow::{Error, Result, anyhow};
use serde::de::DeserializeOwned;
use toml::de::{DeTable, DeValue};

use super::text;

/// The text of a TOML file, and the name to give it in errors.
pub struct TomlFile {
    name: String,
    text: String,
}

impl TomlFile {
    /// Enough for a lesson that holds the largest drawing.
    pub const MAX_MEGABYTES: u64 = 128;

    /// Reads the file, in any encoding.
    pub fn read(path: &Path) -> Result<Self> {
        Ok(Self::new(
            path.display().to_string(),
            text::decode(&super::read(path, Self::MAX_MEGABYTES)?),
        ))
    }

    /// Takes text that is already at hand.
    pub fn new(name: String, text: String) -> Self {
        Self { name, text }
    }

    /// The text, decoded.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Parses the whole text.
    pub fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        let located = |error: toml::de::Error| {
            self.error_at(
                error.span().map_or(0, |span| span.start),
                with_suggestion(error.message()),
            )
        };
        let table = DeTable::parse(&self.text).map_err(located)?;
        if let Some(offset) = table.get_ref().values().find_map(find_undecoded) {
            return Err(self.error_at(
                offset,
                "these letters are in an old code page: save the file as UTF-8",
            ));
        }
        T::deserialize(toml::Deserializer::from(table)).map_err(located)
    }

    /// An error about what stands at this byte.
    pub fn error_at(&self, offset: usize, cause: impl Display) -> Error {
        let line = 1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        anyhow!("{}, line {line}: {cause}", self.name)
    }
}

/// Says that a key or a value is none of `choices`, and which it was most likely meant to be.
pub fn unknown_word<'a>(kind: &str, word: &str, choices: impl Iterator<Item = &'a str>) -> String {
    let similarity = |choice: &str| strsim::jaro_winkler(&word.to_lowercase(), choice);
    match choices.max_by(|a, b| similarity(a).total_cmp(&similarity(b))) {
        Some(closest) => format!("unknown {kind} '{word}': did you mean '{closest}'?"),
        None => format!("unknown {kind} '{word}'"),
    }
}

/// Where a string holds letters that could not be decoded.
fn find_undecoded(value: &toml::Spanned<DeValue>) -> Option<usize> {
    match value.get_ref() {
        DeValue::String(text) => {
            text.contains(char::REPLACEMENT_CHARACTER).then(|| value.span().start)
        }
        DeValue::Array(values) => values.iter().find_map(find_undecoded),
        DeValue::Table(table) => table.values().find_map(find_undecoded),
        _ => None,
    }
}

/// Turns serde's list of every right name into the nearest one.
fn with_suggestion(message: &str) -> String {
    let mut quoted = message.split('`').skip(1).step_by(2);
    let kind = [("unknown field", "key"), ("unknown variant", "value")]
        .into_iter()
        .find(|(start, _)| message.starts_with(start));
    match (kind, quoted.next()) {
        (Some((_, kind)), Some(word)) => unknown_word(kind, word, quoted),
        _ => message.replace("missing field", "missing key").replace('\n', ": "),
    }
}
