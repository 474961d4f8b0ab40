//! Shortcuts under keyboard layouts that have no Latin letters, such as Russian and Greek.

/// What a US keyboard types on its three rows of letters, by the scan code of each row's first key.
/// Linux's key codes and the PC's scan codes agree on these.
const US_ROWS: [(u32, &str); 3] = [(16, "qwertyuiop[]"), (30, "asdfghjkl;'"), (44, "zxcvbnm,./")];

/// The scan code of the key that types A on a US keyboard. It has a Latin letter in any Latin layout.
pub const KEY_A: u32 = 30;

/// The character that a key stands for as a shortcut, if any.
///
/// In a Latin layout that is what it types. In any other, the letters count by their positions.
pub fn shortcut(typed: Option<char>, scan_code: u32, is_latin_layout: bool) -> Option<char> {
    let typed = typed.filter(|typed| typed.is_ascii_graphic() || *typed == ' ');
    let by_position = us_character(scan_code).filter(|_| !is_latin_layout);
    match by_position {
        // Greek has its semicolon where Q is.
        Some(letter @ 'a'..='z') => Some(letter),
        _ => typed.or(by_position).map(|character| character.to_ascii_lowercase()),
    }
}

fn us_character(scan_code: u32) -> Option<char> {
    US_ROWS.iter().find_map(|(first, row)| row.chars().nth(scan_code.checked_sub(*first)? as usize))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_count_by_position_only_where_there_are_no_latin_ones() {
        for (layout, typed, scan_code, is_latin, expected) in [
            ("French", 'A', 16, true, Some('a')),
            ("French", ',', 50, true, Some(',')),
            ("German", 'ü', 26, true, None),
            ("German, with AltGr", '@', 16, true, Some('@')),
            ("Russian", 'й', 16, false, Some('q')),
            ("Russian", 'х', 26, false, Some('[')),
            ("Russian", '.', 53, false, Some('.')),
            ("Russian", '?', 8, false, Some('?')),
            ("Greek", ';', 16, false, Some('q')),
        ] {
            assert_eq!(shortcut(Some(typed), scan_code, is_latin), expected, "{layout}: {typed}");
        }
    }
}
