//! How far XML entities would expand, found without expanding them.

use std::collections::HashMap;

use anyhow::Result;

use super::limits;

/// The XML parser's own limit on entities within entities.
const MAX_DEPTH: usize = 10;

pub struct Entity<'a> {
    pub name: &'a str,
    pub value: &'a str,
}

/// What is added to a text when references in it are replaced by their entities.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Growth {
    bytes: usize,
    /// An estimate, which takes every equals sign for an attribute.
    pub attributes: usize,
    /// How many references the parser follows.
    references: usize,
}

/// The growth that one reference causes, by the name of its entity.
type GrowthByName<'a> = HashMap<&'a str, Growth>;

/// Checks the limits on entities, and returns what the entities add to the text.
pub fn check_entities(text: &str, entities: &[Entity]) -> Result<Growth> {
    if entities.is_empty() {
        return Ok(Growth::default());
    }
    let check_lookups =
        |references: usize| limits::ENTITY_LOOKUPS.check(references.saturating_mul(entities.len()));
    // The written references are checked first, since measuring the growth takes time too.
    let written_references = text.matches('&').count();
    check_lookups(written_references.max(entities.len()))?;
    let growth = growth_of(text, &measure(entities));
    limits::ENTITY_BYTES.check(growth.bytes)?;
    check_lookups(growth.references)?;
    Ok(growth)
}

/// Measures every entity. Each round takes one more level of entities within entities into account.
fn measure<'a>(entities: &[Entity<'a>]) -> GrowthByName<'a> {
    let mut known = GrowthByName::new();
    for _ in 0..MAX_DEPTH {
        let mut deeper = GrowthByName::new();
        for &Entity { name, value } in entities {
            let attributes = value.matches('=').count();
            let own = Growth { bytes: value.len(), attributes, references: 1 };
            let growth = own.plus(growth_of(value, &known));
            // A name may be declared twice, once in a comment, so the larger growth is kept.
            let largest = deeper.entry(name).or_default();
            *largest = largest.max(growth);
        }
        if deeper == known {
            break;
        }
        known = deeper;
    }
    known
}

/// The growth that all the references in a text cause.
fn growth_of(text: &str, known: &GrowthByName) -> Growth {
    let mut total = Growth::default();
    for reference in text.split('&').skip(1) {
        if let Some((name, _)) = reference.split_once(';')
            && let Some(&growth) = known.get(name)
        {
            total = total.plus(growth);
        }
    }
    total
}

impl Growth {
    fn plus(self, other: Self) -> Self {
        Self {
            bytes: self.bytes.saturating_add(other.bytes),
            attributes: self.attributes.saturating_add(other.attributes),
            references: self.references.saturating_add(other.references),
        }
    }

    fn max(self, other: Self) -> Self {
        Self {
            bytes: self.bytes.max(other.bytes),
            attributes: self.attributes.max(other.attributes),
            references: self.references.max(other.references),
        }
    }
}
