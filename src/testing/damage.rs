//! Damaged TOML, for property tests of its readers.

use proptest::prelude::*;
use proptest::sample::Index;

/// One of the texts, with a few of its words replaced by others that readers find hard.
pub fn damaged(texts: Vec<String>) -> impl Strategy<Value = String> {
    let number =
        "0|-1|1|2|64|65|1e9|1e308|1e-308|nan|inf|9223372036854775807|0\\.5|\"1/0\"|\"1/3\"";
    let noise =
        "\\[|\\]|\\[\\]|\\{|\\}|\\(|\"|'|\\\\|=|,|#|\n|é|\u{a0}|\"\"|true|curves = \\[|\\[step\\]|";
    let edits = prop::collection::vec((any::<Index>(), prop_oneof![3 => number, 1 => noise]), 1..4);
    (prop::sample::select(texts), edits).prop_map(|(mut text, edits)| {
        for (place, word) in edits {
            // Mostly numbers, so that the file often still parses.
            let starts: Vec<usize> = text
                .match_indices(|letter: char| letter.is_ascii_digit() || letter == '=')
                .map(|(index, _)| index)
                .collect();
            let Some(&start) = starts.get(place.index(starts.len().max(1))) else { continue };
            let length = text[start..]
                .find(|letter: char| !letter.is_ascii_digit() && letter != '.')
                .unwrap_or(0);
            text.replace_range(start..start + length, &word);
        }
        text
    })
}
