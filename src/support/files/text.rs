//! Decoding text, in whatever encoding an editor saved it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// The text, with `\n` for every kind of line ending.
///
/// A legacy code page cannot be told from the bytes, so its letters become U+FFFD. That does no
/// harm in a comment, and anywhere else the reader should say so.
pub fn decode(bytes: &[u8]) -> String {
    let mut text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf_32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf_32(rest, u32::from_be_bytes),
        // A byte-order mark, if there is one, overrules the guess.
        _ => unmarked_encoding(bytes).decode(bytes).0.into_owned(),
    };
    // Files joined end to end keep their byte-order marks, and DOS ended a file with Ctrl+Z.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    for (found, wanted) in [("\r\r\n", "\n"), ("\r\n", "\n"), ("\r", "\n"), ("\u{feff}", "")] {
        if text.contains(found) {
            text = text.replace(found, wanted);
        }
    }
    text
}

/// In UTF-16 every other byte of plain text is zero, and no other encoding has zeros at all.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let pairs = bytes[..bytes.len().min(1024)].as_chunks::<2>().0;
    let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    match (zeros(0), zeros(1)) {
        (first, second) if second > 4 * first && 4 * second > pairs.len() => UTF_16LE,
        (first, second) if first > 4 * second && 4 * first > pairs.len() => UTF_16BE,
        _ => UTF_8,
    }
}

fn utf_32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> String {
    let letter = |&unit| char::from_u32(number(unit)).unwrap_or(char::REPLACEMENT_CHARACTER);
    bytes.as_chunks().0.iter().map(letter).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        for saved in ["é = 1\nb\n", "\u{feff}é = 1\r\nb\r\n", "é = 1\rb\r"] {
            let units = || saved.encode_utf16();
            let little: Vec<u8> = units().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = units().flat_map(u16::to_be_bytes).collect();
            for bytes in [saved.as_bytes(), &little, &big] {
                assert_eq!(decode(bytes), "é = 1\nb\n", "{bytes:?}");
            }
        }
    }
}
