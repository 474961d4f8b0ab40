//! TOML files, with each mistake told by its line.

use std::fmt::Display;
use std::path::Path;

use anyhow::{Error, Result, anyhow};
use serde::de::DeserializeOwned;
use toml::de::{DeTable, DeValue};

use super::text;

/// Enough for a lesson that holds the largest drawing.
const MEGABYTES: u64 = 128;

pub struct TomlFile {
    name: String,
    text: String,
}

impl TomlFile {
    pub fn read(path: &Path) -> Result<Self> {
        Ok(Self::new(path.display().to_string(), text::decode(&super::read(path, MEGABYTES)?)))
    }

    pub fn new(name: String, text: String) -> Self {
        Self { name, text }
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        let tell = |error: toml::de::Error| {
            self.mistake(error.span().map_or(0, |span| span.start), plainer(error.message()))
        };
        let table = DeTable::parse(&self.text).map_err(tell)?;
        if let Some(offset) = table.get_ref().values().find_map(garbled) {
            return Err(self
                .mistake(offset, "these letters are in an old code page: save the file as UTF-8"));
        }
        T::deserialize(toml::Deserializer::from(table)).map_err(tell)
    }

    /// An error about what stands at this byte.
    pub fn mistake(&self, offset: usize, cause: impl Display) -> Error {
        let line = 1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        anyhow!("{}, line {line}: {cause}", self.name)
    }
}

/// The word among `choices` that `word` was most likely meant to be.
pub fn nearest<'a>(word: &str, choices: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let likeness = |choice: &&str| strsim::jaro_winkler(&word.to_lowercase(), choice);
    choices.into_iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
}

/// Where a string holds letters that could not be decoded.
fn garbled(value: &toml::Spanned<DeValue>) -> Option<usize> {
    match value.get_ref() {
        DeValue::String(text) => {
            text.contains(char::REPLACEMENT_CHARACTER).then(|| value.span().start)
        }
        DeValue::Array(values) => values.iter().find_map(garbled),
        DeValue::Table(table) => table.values().find_map(garbled),
        _ => None,
    }
}

/// Turns serde's list of every right name into the nearest one.
fn plainer(message: &str) -> String {
    let mut quoted = message.split('`').skip(1).step_by(2);
    let kind = [("unknown field", "key"), ("unknown variant", "value")]
        .into_iter()
        .find(|(start, _)| message.starts_with(start));
    match (kind, quoted.next()) {
        (Some((_, kind)), Some(word)) => match nearest(word, quoted) {
            Some(right) => format!("unknown {kind} '{word}': did you mean '{right}'?"),
            None => format!("unknown {kind} '{word}'"),
        },
        _ => message.replace("missing field", "missing key").replace('\n', ": "),
    }
}
