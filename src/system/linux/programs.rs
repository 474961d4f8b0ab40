//! The list of programs in a `.xscreensaver` file.
//!
//! The list is the value of `programs:`. Its entries end in the two characters `\n`, and a line
//! that ends in a backslash goes on to the next. Everything but our entry keeps its very bytes.

use std::ops::Range;

const KEY: &str = "programs:";

/// The file with `program` in its list. An entry for the same program keeps its options.
pub fn with_entry(file: &str, program: &str) -> String {
    if entries(file).any(|entry| program_of(&file[entry]) == Some(program)) {
        return file.to_owned();
    }
    let mut file = without_entry(file);
    let newline = if file.contains("\r\n") { "\r\n" } else { "\n" };
    let entry = format!("  GL:\t\t\t\t{program} --root\t\\n\\{newline}");
    let Some(list) = list(&file) else {
        let gap = if file.is_empty() || file.ends_with('\n') { "" } else { newline };
        return format!("{file}{gap}{KEY} \\{newline}{entry}{newline}");
    };
    // The entry goes last among whole lines, so that the index in `selected:` stays right.
    let position =
        entries(&file).map(|entry| entry.end).filter(|&end| file[..end].ends_with('\n')).last();
    file.insert_str(position.unwrap_or(list.start), &entry);
    file
}

/// The file with no entry of ours, and without a list that [`with_entry`] added only for it.
pub fn without_entry(file: &str) -> String {
    let is_ours = |entry: &Range<usize>| {
        program_of(&file[entry.clone()])
            .is_some_and(|program| program.rsplit('/').next() == Some("casteljau"))
    };
    let ours: Vec<_> = entries(file).filter(is_ours).collect();
    let mut rest = file.to_owned();
    for entry in ours.iter().rev() {
        rest.replace_range(entry.clone(), "");
    }
    let empty_lists = ["\n", "\r\n"].map(|newline| format!("{KEY} \\{newline}{newline}"));
    let shorter =
        empty_lists.iter().find_map(|empty| rest.strip_suffix(empty)).filter(|_| !ours.is_empty());
    shorter.unwrap_or(&rest).to_owned()
}

/// From the first entry to the end of the last line of the list, less its line break.
fn list(file: &str) -> Option<Range<usize>> {
    let mut start = None;
    let mut offset = 0;
    let mut continues = false;
    for line in file.split_inclusive('\n') {
        let text = line.trim_end_matches(['\r', '\n']);
        if let Some(value) = text.trim_start().strip_prefix(KEY).filter(|_| !continues) {
            start = Some(
                offset + if value.trim() == "\\" { line.len() } else { text.len() - value.len() },
            );
        }
        continues = text.ends_with('\\');
        if let Some(start) = start.filter(|_| !continues) {
            return Some(start..offset + text.len());
        }
        offset += line.len();
    }
    Some(start?..file.len())
}

/// Each entry, with the backslash and the line break that follow it.
fn entries(file: &str) -> impl Iterator<Item = Range<usize>> {
    let Range { mut start, end } = list(file).unwrap_or(0..0);
    std::iter::from_fn(move || {
        let rest = &file[start..end];
        let length = rest.find("\\n").map_or(rest.len(), |found| {
            let after = &rest[found + 2..];
            let line_end = ["\\\n", "\\\r\n"]
                .iter()
                .find_map(|ending| after.trim_start_matches([' ', '\t']).strip_prefix(ending));
            rest.len() - line_end.unwrap_or(after).len()
        });
        start += length;
        (length > 0).then_some(start - length..start)
    })
}

/// An entry is an optional `-` for off, `visual:` and `"name"`, and then the command.
fn program_of(entry: &str) -> Option<&str> {
    let blank = |c: char| c.is_whitespace() || c == '\\';
    let mut rest = entry.trim_start_matches(|c| blank(c) || c == '-');
    if let Some((_, after)) =
        rest.split_once(':').filter(|(visual, _)| !visual.contains(|c| blank(c) || c == '"'))
    {
        rest = after.trim_start_matches(blank);
    }
    if let Some(named) = rest.strip_prefix('"') {
        rest = named.split_once('"')?.1;
    }
    rest.split(blank).find(|word| !word.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    const PROGRAM: &str = "/opt/bin/casteljau";
    const USUAL: &str = "# mine\ntimeout:\t0:10:00\nprograms:\t\t\\\n\t\tmaze --root\t\\n\\\n- GL: \"Knots\" glknots --root \\\n\t--speed 2\t\\n\\\n\n\nselected:\t1\n";

    fn programs(file: &str) -> Vec<&str> {
        entries(file).filter_map(|entry| program_of(&file[entry])).collect()
    }

    #[test]
    fn our_entry_goes_last() {
        assert_eq!(programs(&with_entry(USUAL, PROGRAM)), ["maze", "glknots", PROGRAM]);
    }

    #[test]
    fn installing_twice_is_once_and_uninstalling_restores_every_byte() {
        let crlf = USUAL.replace('\n', "\r\n");
        for file in [
            USUAL,
            &crlf,
            "",
            "timeout: 5\n",
            "programs: qix -root\nmode: one\n",
            "programs: \\\n qix \\n\\\n maze",
            "#programs: x\n",
        ] {
            let installed = with_entry(file, PROGRAM);
            assert!(programs(&installed).contains(&PROGRAM), "{installed}");
            assert_eq!(programs(&installed).len(), programs(file).len() + 1, "{installed}");
            assert_eq!(with_entry(&installed, PROGRAM), installed);
            assert_eq!(without_entry(&installed), file);
            assert_eq!(without_entry(file), file);
        }
    }

    #[test]
    fn an_entry_that_the_settings_dialog_rewrote_is_still_ours() {
        let rewritten = USUAL.replace(
            "\t\tmaze",
            "- GL: \"Curves\" \\\n /opt/bin/casteljau --root \\\n --theme ember \\n\\\n\t\tmaze",
        );
        assert_eq!(with_entry(&rewritten, PROGRAM), rewritten);
        assert_eq!(without_entry(&rewritten), USUAL);
        assert_eq!(
            programs(&with_entry(&rewritten, "/new/casteljau")),
            ["maze", "glknots", "/new/casteljau"]
        );
    }

    #[test]
    fn an_entry_that_only_mentions_us_is_left() {
        let file = "programs: \\\n glslideshow --dir /pictures/casteljau \\n\\\n\n";
        assert_eq!(without_entry(file), file);
    }
}
