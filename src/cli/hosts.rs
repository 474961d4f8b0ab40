//! Translating the arguments that screensaver hosts pass into our own.

use std::ffi::OsString;
use std::path::Path;

/// The command line, with XScreenSaver's and Windows's spellings replaced.
pub fn translate(arguments: Vec<OsString>) -> Vec<OsString> {
    let Some((program, rest)) = arguments.split_first() else { return arguments };
    let is_scr = crate::support::files::extension(Path::new(program)) == "scr";
    let words: Vec<_> = rest.iter().map(|word| word.to_string_lossy()).collect();
    let rest: Vec<OsString> = if is_scr && let Some(words) = windows_words(&words.join(" ")) {
        words.into_iter().map(OsString::from).collect()
    } else {
        rest.iter().map(with_two_dashes).collect()
    };
    [program.clone()].into_iter().chain(rest).collect()
}

/// Older versions of XScreenSaver use one dash.
fn with_two_dashes(word: &OsString) -> OsString {
    if word == "-root" || word == "-window-id" {
        format!("-{}", word.display()).into()
    } else {
        word.clone()
    }
}

/// What Windows means by a screensaver's arguments, if they are its kind.
fn windows_words(line: &str) -> Option<Vec<String>> {
    let line = if line.is_empty() { "/c" } else { line };
    let (letter, rest) = line.strip_prefix(['/', '-'])?.split_at_checked(1)?;
    let window = rest.trim_start_matches([':', ' ']);
    let words = match letter {
        _ if !window.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit()) => {
            return None;
        }
        "s" | "S" => vec!["saver"],
        "p" | "P" => vec!["--window-id", window],
        "c" | "C" => vec!["settings", "--panel"],
        _ => return None,
    };
    let mut words = Vec::from_iter(words.into_iter().map(String::from));
    if words[0] != "settings" {
        words.extend(crate::system::installed_saver_options());
    }
    Some(words)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_hosts_spelling_is_understood() {
        for (given, meant) in [
            ("a.scr /s", "saver"),
            ("A.SCR /S", "saver"),
            ("a.scr -s", "saver"),
            ("a.scr /p 1234", "--window-id 1234"),
            ("a.scr /P:1234", "--window-id 1234"),
            ("a.scr /c", "settings --panel"),
            ("a.scr /C:77", "settings --panel"),
            ("a.scr", "settings --panel"),
            ("a.scr info --json", "info --json"),
            ("a.scr /some/drawing", "/some/drawing"),
            ("a", ""),
            ("a /s", "/s"),
            ("a -root -window-id 0x2a", "--root --window-id 0x2a"),
        ] {
            let translated = translate(given.split(' ').map(OsString::from).collect());
            assert_eq!(translated[1..].join(" ".as_ref()), meant, "{given}");
        }
    }
}
