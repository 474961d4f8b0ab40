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

use super::layers::{FILES, Settings};
use super::{ShowOptions, UsageError};
use crate::platform::Platform;
use crate::support::files::TomlFile;

/// What a new settings file holds.
const TEMPLATE: &str = include_str!("../../assets/desktop/settings.toml");

/// The settings in a file, which may name any of these themes.
pub fn read(file: &TomlFile, theme_names: &[String]) -> Result<Settings> {
    let mut entries: Vec<_> =
        file.parse::<BTreeMap<Spanned<String>, Value>>()?.into_iter().collect();
    entries.sort_by_key(|(key, _)| key.span().start);
    let check = |options: &ShowOptions| {
        options.check_theme(theme_names).and(options.playlist()).map_err(|UsageError(cause)| cause)
    };
    let mut settings = Settings::default();
    for (key, value) in entries {
        let outcome =
            set(&mut settings, key.get_ref(), &value).and_then(|()| check(settings.options()));
        outcome.map_err(|cause| file.error_at(key.span().start, cause))?;
    }
    Ok(settings)
}

/// Makes these keys of the file as they are in `settings`. A missing file is made first.
///
/// Fails, and changes nothing, unless the file would then be read without fault.
pub fn store(
    platform: &dyn Platform,
    path: &Path,
    settings: &Settings,
    keys: &[String],
    theme_names: &[String],
) -> Result<()> {
    if let Some(folder) = path.parent().filter(|folder| !folder.as_os_str().is_empty()) {
        platform.create_folder(folder)?;
    }
    let as_file = |text: String| TomlFile::new(path.display().to_string(), text);
    platform.edit_text(path, &|old| {
        let mut file = as_file(if old.is_empty() { TEMPLATE } else { old }.to_owned());
        for key in keys {
            file = as_file(with_value(&file, key, value_of(settings, key)?)?);
        }
        read(&file, theme_names)?;
        Ok(file.text().to_owned())
    })
}

/// Where the drawings are: a path counts from the settings file, or after `~/` from the home folder.
pub fn resolve(settings_file: &Path, files: &[PathBuf]) -> Vec<PathBuf> {
    let resolved = |name: &PathBuf| match name.strip_prefix("~").ok().zip(std::env::home_dir()) {
        Some((rest, home)) => home.join(rest),
        None => settings_file.with_file_name(name),
    };
    files.iter().map(resolved).collect()
}

fn set(settings: &mut Settings, key: &str, value: &Value) -> Result<(), String> {
    if value.is_table() {
        return Err(format!("the settings have no sections: remove the line [{key}]"));
    }
    Settings::check_key(key, &Settings::keys())?;
    if key != FILES {
        return settings.set(key, &as_typed(value));
    }
    let names = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    settings.files = names.iter().map(|name| as_typed(name).into()).collect();
    Ok(())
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
fn value_of(settings: &Settings, key: &str) -> Result<Option<Value>> {
    if key == FILES {
        let mut names = Vec::new();
        for path in &settings.files {
            let name = path.to_str();
            names
                .push(name.with_context(|| format!("the name {} is not Unicode", path.display()))?);
        }
        return Ok((!names.is_empty()).then(|| names.into()));
    }
    Ok(settings.get(key).map(|text| match text.parse() {
        _ if key == "scenes" => Vec::from_iter(text.split(',').map(str::trim)).into(),
        Ok(bare @ (Value::Integer(_) | Value::Float(_) | Value::Boolean(_)))
            if as_typed(&bare) == text =>
        {
            bare
        }
        _ => text.into(),
    }))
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
    let mut examples = comments(text);
    examples.retain(|comment| {
        let words = text[comment.start + 1..comment.end].split_once('=');
        let starts_line = comment.start == 0 || text[..comment.start].ends_with('\n');
        starts_line && words.is_some_and(|(own, value)| own.trim() == key && value.trim() != "[")
    });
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

/// The byte range of each comment.
fn comments(text: &str) -> Vec<Range<usize>> {
    let comments = Source::new(text).lex().filter(|token| token.kind() == TokenKind::Comment);
    comments.map(|token| token.span().start()..token.span().end()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::{Size, Theme};
    use crate::testing::MemoryPlatform;

    const SAMPLES: [&str; 3] = [
        "seed = 7\ndegree = \"3-8\"\nduration = 14\nbrightness = 0.5\ntime = 20\n",
        "points = [[0, 0], [1, 2], [3, 0]]\nweights = [1, 2, 1]\nt = 0.4\n",
        "symmetry = 3\ndimensions = 4\nfps = 30\nclock = true\nnow = 23:59:59\ndim = \"22-7\"\nfiles = [\"1.svg\"]\n",
    ];

    fn parsed(text: &str) -> Result<Settings> {
        read(&TomlFile::new("a.toml".to_owned(), text.to_owned()), &["night".to_owned()])
    }

    /// The file `old` once these keys are as in the file `wanted`.
    fn stored(old: &str, wanted: &str, keys: &str) -> Result<String> {
        let (platform, path) = (MemoryPlatform::default(), Path::new("a.toml"));
        platform.replace(path, old.as_bytes())?;
        let keys: Vec<String> = keys.split(' ').map(String::from).collect();
        store(&platform, path, &parsed(wanted)?, &keys, &["night".to_owned()])?;
        Ok(platform.read_toml(path)?.text().to_owned())
    }

    proptest::proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn no_settings_make_the_show_panic_or_hang(text in crate::testing::damaged(SAMPLES.map(String::from).into())) {
            match parsed(&text) {
                Ok(settings) => {
                    let (options, theme) = (settings.options(), Theme::built_in().swap_remove(0).into());
                    let show = options.show(options.playlist().unwrap(), theme, Size::new(160, 90), Default::default());
                    crate::render::software::paint(&options.player(show).picture());
                }
                Err(error) => assert!(error.to_string().starts_with("a.toml, line ")),
            }
        }

        #[test]
        fn storing_changes_the_keys_asked_for_and_no_other(text in crate::testing::damaged(SAMPLES.map(String::from).into())) {
            if let Ok(before) = parsed(&text) {
                let after = parsed(&stored(&text, "duration = 2.5", "duration points files").unwrap()).unwrap();
                let mut expected = before;
                expected.remove(&["points", FILES]);
                expected.set("duration", "2.5").unwrap();
                assert_eq!(after.differences(&expected), [""; 0]);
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
        assert_eq!(parsed(&keys.join("\n")).unwrap().typed().count(), keys.len());
    }
}
