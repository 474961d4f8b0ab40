//! Reading the settings file, and changing single keys in it.
//!
//! A change replaces only the bytes of one value, or adds one line, so that the user's comments,
//! order and layout stay. A key that is removed becomes a comment. A round trip through
//! toml_edit would change line endings, and drop the comments above a removed key.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use toml::{Spanned, Value};
use toml_parser::Source;
use toml_parser::lexer::TokenKind;

use super::key::Key;
use super::model::Settings;
use super::resolve::resolve;
use super::themes::Themes;
use crate::platform::Platform;
use crate::support::files::TomlFile;
use crate::support::time_of_day::Hours;

/// What a new settings file holds.
const TEMPLATE: &str = include_str!("../../assets/desktop/settings.toml");

/// The settings in a file, which may name any of these themes.
pub fn read(file: &TomlFile, themes: &Themes) -> Result<Settings> {
    let mut settings = Settings::default();
    for (name, value) in entries(file)? {
        // Resolving after each line finds the line at which the settings go wrong.
        let outcome = set(&mut settings, name.get_ref(), &value).and_then(|()| {
            match resolve(&settings, themes, Hours::default()) {
                Err(fault) if !fault.is_in_theme_file => Err(fault.cause),
                _ => Ok(()),
            }
        });
        outcome.map_err(|cause| file.error_at(name.span().start, cause))?;
    }
    Ok(settings)
}

/// The value that a key had before it was last removed, which left its line as a comment.
pub fn switched_off(file: &TomlFile, key: Key) -> Option<Settings> {
    let comment = commented_out(file.text(), key.name()).pop()?;
    let line: toml::Table = file.text()[comment.start + 1..comment.end].parse().ok()?;
    let mut settings = Settings::default();
    set(&mut settings, key.name(), line.get(key.name())?).ok()?;
    Some(settings)
}

/// Makes these keys of the file as they are in `settings`. A missing file is made first.
///
/// Fails, and changes nothing, unless the file would then be read without fault.
pub fn store(
    platform: &dyn Platform,
    path: &Path,
    settings: &Settings,
    keys: &[Key],
    themes: &Themes,
) -> Result<()> {
    if let Some(folder) = path.parent().filter(|folder| !folder.as_os_str().is_empty()) {
        platform.create_folder(folder)?;
    }
    let as_file = |text: String| TomlFile::new(path.display().to_string(), text);
    platform.edit_text(path, &|old| {
        let mut file = as_file(if old.is_empty() { TEMPLATE } else { old }.to_owned());
        // A line that is added after a section's heading would belong to that section.
        entries(&file)?;
        for &key in keys {
            file = as_file(with_value(&file, key.name(), value_of(settings, key)?)?);
        }
        read(&file, themes)?;
        Ok(file.text().to_owned())
    })
}

/// Where the drawings are: a path counts from the settings file, or after `~/` from the home folder.
pub fn locate(settings_file: &Path, files: &[PathBuf]) -> Vec<PathBuf> {
    let resolved = |name: &PathBuf| match name.strip_prefix("~").ok().zip(std::env::home_dir()) {
        Some((rest, home)) => home.join(rest),
        None => settings_file.with_file_name(name),
    };
    files.iter().map(resolved).collect()
}

/// The file's keys and values, in the order of their lines. A file that has tables is refused.
fn entries(file: &TomlFile) -> Result<Vec<(Spanned<String>, Value)>> {
    let mut entries = Vec::from_iter(file.parse::<BTreeMap<Spanned<String>, Value>>()?);
    entries.sort_by_key(|(name, _)| name.span().start);
    for (name, value) in &entries {
        let start = name.span().start;
        let name = name.get_ref();
        if file.text()[..start].trim_end_matches([' ', '\t']).ends_with('[') {
            let cause = format!("the settings have no sections: remove the line [{name}]");
            return Err(file.error_at(start, cause));
        }
        if value.is_table() {
            let cause = format!(
                "'{name}' has a dot after it or braces round its value. A setting is one name and \
                 one value, as in theme = \"ember\""
            );
            return Err(file.error_at(start, cause));
        }
    }
    Ok(entries)
}

fn set(settings: &mut Settings, name: &str, value: &Value) -> Result<(), String> {
    match Key::named(name, &[])? {
        Key::Files => {
            let paths = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
            settings.files = paths.iter().map(|path| as_typed(path).into()).collect();
            Ok(())
        }
        key => settings.set(key, &as_typed(value)),
    }
}

/// A value as it would stand on the command line.
fn as_typed(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => items
            .iter()
            .map(as_typed)
            .collect::<Vec<_>>()
            .join(if items.iter().any(Value::is_array) { " " } else { "," }),
        other => other.to_string(),
    }
}

/// A key's value as a user would write it in TOML, if the key is set.
fn value_of(settings: &Settings, key: Key) -> Result<Option<Value>> {
    if key == Key::Files {
        let mut names = Vec::new();
        for path in &settings.files {
            let not_unicode = || format!("the name {} is not Unicode", path.display());
            names.push(path.to_str().with_context(not_unicode)?);
        }
        return Ok((!names.is_empty()).then(|| names.into()));
    }
    let Some(text) = settings.text(key) else { return Ok(None) };
    if key == Key::Scenes {
        return Ok(Some(Vec::from_iter(text.split(',')).into()));
    }
    // A number or a switch needs no quotes, unless TOML would write it in another way.
    if let Ok(bare @ (Value::Integer(_) | Value::Float(_) | Value::Boolean(_))) = text.parse()
        && as_typed(&bare) == text
    {
        return Ok(Some(bare));
    }
    Ok(Some(text.into()))
}

/// The file's text with this key set, or with no value removed.
fn with_value(file: &TomlFile, key: &str, value: Option<Value>) -> Result<String> {
    let table = file.table()?;
    let found = table.get_ref().iter().find(|(own, _)| own.get_ref() == key);
    let mut text = file.text().to_owned();
    match (found.map(|(key, value)| (key.span().start, value.span())), value) {
        (Some((start, old)), Some(value)) => {
            // Comments inside a list move to above its key.
            let inner = comments(&text).into_iter().filter(|comment| old.contains(&comment.start));
            let moved: String = inner.map(|comment| format!("{}\n", &text[comment])).collect();
            text.replace_range(old, &value.to_string());
            text.insert_str(start, &moved);
        }
        (Some((start, old)), None) => {
            let entry = text[start..old.end].replace('\n', "\n#");
            text.replace_range(start..old.end, &format!("#{entry}"));
        }
        (None, Some(value)) => add_line(&mut text, key, &format!("{key} = {value}")),
        (None, None) => {}
    }
    Ok(text)
}

/// Adds a key's line beside any comment that shows the key, as the template's do, or else at the end.
fn add_line(text: &mut String, key: &str, line: &str) {
    let examples = commented_out(text, key);
    let is_same = |comment: &&Range<usize>| text[comment.start + 1..comment.end].trim() == line;
    if let Some(same) = examples.iter().find(is_same) {
        text.replace_range(same.clone(), line);
    } else if let Some(last) = examples.last() {
        text.insert_str(last.end, &format!("\n{line}"));
    } else {
        let gap = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
        *text += &format!("{gap}{line}\n");
    }
}

/// The byte range of each comment that is a whole line of the form `#key = value`.
fn commented_out(text: &str, key: &str) -> Vec<Range<usize>> {
    let mut lines = comments(text);
    lines.retain(|comment| {
        let words = text[comment.start + 1..comment.end].split_once('=');
        let starts_line = comment.start == 0 || text[..comment.start].ends_with('\n');
        starts_line && words.is_some_and(|(own, value)| own.trim() == key && value.trim() != "[")
    });
    lines
}

/// The byte range of each comment.
fn comments(text: &str) -> Vec<Range<usize>> {
    let comments = Source::new(text).lex().filter(|token| token.kind() == TokenKind::Comment);
    comments.map(|token| token.span().start()..token.span().end()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::Size;
    use crate::testing::MemoryPlatform;

    const SAMPLES: [&str; 3] = [
        "seed = 7\ndegree = \"3-8\"\nduration = 14\nbrightness = 0.5\ntime = 20\n",
        "points = [[0, 0], [1, 2], [3, 0]]\nweights = [1, 2, 1]\nt = 0.4\n",
        "symmetry = 3\ndimensions = 4\nfps = 30\nclock = true\nnow = 23:59:59\ndim = \"22-7\"\nfiles = [\"1.svg\"]\n",
    ];

    fn parsed(text: &str) -> Result<Settings> {
        read(&TomlFile::new("a.toml".to_owned(), text.to_owned()), &Themes::built_in())
    }

    /// The file `old` once these keys are as in the file `wanted`.
    fn stored(old: &str, wanted: &str, keys: &str) -> Result<String> {
        let (platform, path) = (MemoryPlatform::default(), Path::new("a.toml"));
        platform.replace(path, old.as_bytes())?;
        let keys = Vec::from_iter(keys.split(' ').map(|name| Key::named(name, &[]).unwrap()));
        store(&platform, path, &parsed(wanted)?, &keys, &Themes::built_in())?;
        Ok(platform.read_toml(path)?.text().to_owned())
    }

    proptest::proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn no_settings_make_the_show_panic_or_hang(text in crate::testing::damaged(SAMPLES.map(String::from).into())) {
            match parsed(&text) {
                Ok(settings) => {
                    let resolved = resolve(&settings, &Themes::built_in(), Hours::Twelve).unwrap();
                    let show = resolved.show(resolved.playlist(&[]), Size::new(160, 90), 0, Default::default());
                    crate::render::software::paint(&resolved.start.player(show).picture());
                }
                Err(error) => assert!(error.to_string().starts_with("a.toml, line ")),
            }
        }

        #[test]
        fn storing_changes_the_keys_asked_for_and_no_other(text in crate::testing::damaged(SAMPLES.map(String::from).into())) {
            if let Ok(before) = parsed(&text) {
                let after = parsed(&stored(&text, "duration = 2.5", "duration points files").unwrap()).unwrap();
                assert_eq!(after, Settings { points: None, files: Vec::new(), duration: Some(2.5), ..before });
            }
        }
    }

    #[test]
    fn a_change_keeps_comments_order_and_layout() {
        for (old, wanted, keys, new) in [
            (
                "# a\nseed=1  # b\n  fps = 9\n",
                "seed = 20",
                "seed",
                "# a\nseed=20  # b\n  fps = 9\n",
            ),
            ("fps = 9", "degree = '3-8'", "degree", "fps = 9\ndegree = \"3-8\"\n"),
            (
                "# Pace\n#fps = 60\n\nseed = 1\n",
                "fps = 9",
                "fps",
                "# Pace\n#fps = 60\nfps = 9\n\nseed = 1\n",
            ),
            ("#fps = 60\n", "fps = 60", "fps", "fps = 60\n"),
            ("# a\n'fps' = 9 # b\n", "", "fps", "# a\n#'fps' = 9 # b\n"),
            ("files = [\n 'a', # mine\n]\n", "", "files", "#files = [\n# 'a', # mine\n#]\n"),
            (
                "files = [\n 'a', # mine\n]\n",
                "files = ['a', 'C:\\b']",
                "files",
                "# mine\nfiles = [\"a\", 'C:\\b']\n",
            ),
            ("\n", "scenes = 'veil, curve'", "scenes", "\nscenes = [\"veil\", \"curve\"]\n"),
            ("style = 'neon'\n", "style = 'glow'", "style", "style = \"glow\"\n"),
        ] {
            assert_eq!(stored(old, wanted, keys).unwrap(), new);
        }
    }

    #[test]
    fn a_file_that_has_a_fault_or_would_get_one_is_refused() {
        for (old, cause) in [
            ("theme = night", "a.toml, line 1: write theme = \"night\""),
            ("sede = 1", "a.toml, line 1: unknown key 'sede'"),
            ("[show]\ndegree = 3", "a.toml, line 1: the settings have no sections"),
            ("seed = 1\ndegree.most = 3", "a.toml, line 2: 'degree' has a dot after it"),
            ("theme.name = 'ember'", "a.toml, line 1: 'theme' has a dot after it"),
            ("weights = [1, 2, 1]", "a.toml, line 2: 3 weights are for degree 2"),
        ] {
            let error = stored(old, "degree = 5", "degree").unwrap_err().to_string();
            assert!(error.starts_with(cause), "{error}");
        }
    }

    #[test]
    fn every_line_of_the_template_works_once_it_is_switched_on() {
        let lines = TEMPLATE.lines().filter_map(|line| line.strip_prefix('#'));
        let keys: Vec<&str> = lines.filter(|line| !line.starts_with(' ')).collect();
        assert!(keys.len() >= 5);
        assert_eq!(parsed(&keys.join("\n")).unwrap().keys().len(), keys.len());
    }
}
