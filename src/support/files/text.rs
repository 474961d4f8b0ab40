//! Decoding text in whatever encoding an editor saved it, and writing it back in the same.

use anyhow::Result;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

const BYTE_ORDER_MARK: char = '\u{feff}';
const LINE_ENDINGS: [&str; 4] = ["\r\r\n", "\r\n", "\r", "\n"];
/// In [`rewrite`], a byte that is not UTF-8 is added to this code point, which is for private use.
const STRAY_BYTES: u32 = 0x10_ff00;

/// How a file's letters are stored as bytes.
#[derive(Clone, Copy)]
enum Charset {
    /// UTF-8, or a legacy code page.
    Bytes,
    Utf16 {
        is_big_endian: bool,
    },
    Utf32 {
        is_big_endian: bool,
    },
}

/// The text, with `\n` for every kind of line ending.
///
/// A legacy code page cannot be told from the bytes, so its letters become U+FFFD. That does no
/// harm in a comment, and anywhere else the reader should say so.
pub fn decode(bytes: &[u8]) -> String {
    tidied(Charset::of(bytes).decode(bytes))
}

/// The file with its text changed, in the encoding and with the line ending that the file had.
///
/// The letters of a legacy code page keep their bytes, and any new letters among them are UTF-8.
pub fn rewrite(bytes: &[u8], change: impl FnOnce(&str) -> Result<String>) -> Result<Vec<u8>> {
    let charset = Charset::of(bytes);
    let old = match charset {
        Charset::Bytes => with_stray_bytes(bytes),
        wide => wide.decode(bytes),
    };
    let first_break = &old[old.find(['\r', '\n']).unwrap_or(old.len())..];
    let ending = LINE_ENDINGS.into_iter().find(|ending| first_break.starts_with(ending));
    let has_mark = old.starts_with(BYTE_ORDER_MARK);
    let mut new = change(&tidied(old))?.replace('\n', ending.unwrap_or("\n"));
    if has_mark {
        new.insert(0, BYTE_ORDER_MARK);
    }
    Ok(charset.encode(&new))
}

/// Whether this letter stands for bytes that could not be decoded.
pub fn is_undecoded(letter: char) -> bool {
    letter == char::REPLACEMENT_CHARACTER || u32::from(letter) >= STRAY_BYTES
}

impl Charset {
    fn of(bytes: &[u8]) -> Self {
        let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
        match (bytes, marked.unwrap_or_else(|| unmarked_encoding(bytes))) {
            ([0xff, 0xfe, 0, 0, ..], _) => Self::Utf32 { is_big_endian: false },
            ([0, 0, 0xfe, 0xff, ..], _) => Self::Utf32 { is_big_endian: true },
            (_, encoding) if encoding == UTF_8 => Self::Bytes,
            (_, encoding) => Self::Utf16 { is_big_endian: encoding == UTF_16BE },
        }
    }

    fn decode(self, bytes: &[u8]) -> String {
        let encoding = match self {
            Self::Bytes => UTF_8,
            Self::Utf16 { is_big_endian: true } => UTF_16BE,
            Self::Utf16 { is_big_endian: false } => UTF_16LE,
            Self::Utf32 { is_big_endian: true } => return utf_32(bytes, u32::from_be_bytes),
            Self::Utf32 { is_big_endian: false } => return utf_32(bytes, u32::from_le_bytes),
        };
        encoding.decode_without_bom_handling(bytes).0.into_owned()
    }

    fn encode(self, text: &str) -> Vec<u8> {
        let (units, points) = (text.encode_utf16(), text.chars().map(u32::from));
        match self {
            Self::Bytes => without_stray_bytes(text),
            Self::Utf16 { is_big_endian: true } => units.flat_map(u16::to_be_bytes).collect(),
            Self::Utf16 { is_big_endian: false } => units.flat_map(u16::to_le_bytes).collect(),
            Self::Utf32 { is_big_endian: true } => points.flat_map(u32::to_be_bytes).collect(),
            Self::Utf32 { is_big_endian: false } => points.flat_map(u32::to_le_bytes).collect(),
        }
    }
}

fn tidied(mut text: String) -> String {
    // Files joined end to end keep their byte-order marks, and DOS ended a file with Ctrl+Z.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    for (found, wanted) in [("\r\r\n", "\n"), ("\r\n", "\n"), ("\r", "\n"), ("\u{feff}", "")] {
        if text.contains(found) {
            text = text.replace(found, wanted);
        }
    }
    text
}

fn with_stray_bytes(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        let stand_in = |&byte: &u8| char::from_u32(STRAY_BYTES + u32::from(byte));
        text.extend(chunk.invalid().iter().filter_map(stand_in));
    }
    text
}

fn without_stray_bytes(text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for letter in text.chars() {
        match u32::from(letter).checked_sub(STRAY_BYTES) {
            Some(byte) => bytes.push(byte as u8),
            None => bytes.extend(letter.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    bytes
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

    #[test]
    fn a_rewritten_file_keeps_its_encoding_and_its_line_endings() {
        let encodings: [fn(&str) -> Vec<u8>; 5] = [
            |text| text.into(),
            |text| text.chars().filter_map(|letter| u8::try_from(letter).ok()).collect(),
            |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            |text| {
                format!("\u{feff}{}", text.trim_start_matches('\u{feff}'))
                    .chars()
                    .flat_map(|letter| u32::from(letter).to_le_bytes())
                    .collect()
            },
        ];
        for encode in encodings {
            for (old, new) in [
                ("# é\na\n", "# é\nb\nc\n"),
                ("\u{feff}# é\r\na\r\n", "\u{feff}# é\r\nb\r\nc\r\n"),
                ("# é\ra", "# é\rb\rc"),
            ] {
                let rewritten = rewrite(&encode(old), |text| Ok(text.replace('a', "b\nc")));
                assert_eq!(rewritten.unwrap(), encode(new));
            }
        }
    }
}
