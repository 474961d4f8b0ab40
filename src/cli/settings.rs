//! The settings file, whose keys are the show's options.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::Args;
use toml::{Spanned, Value};

use super::output::print_line;
use crate::options::{ShowOptions, UsageError};
use crate::support::files::{self, TomlFile};
use crate::support::report::report;
use crate::system;

/// The one key that is not an option.
const FILES: &str = "files";
const TEMPLATE: &str = include_str!("../../assets/desktop/settings.toml");

/// `casteljau settings`.
#[derive(Args, Debug)]
pub struct SettingsCommand {
    /// Opens the settings file in a text editor
    #[arg(long)]
    open: bool,
}

impl SettingsCommand {
    /// Prints the file's path, first making the file if there is none.
    pub fn run(&self) -> Result<()> {
        let path =
            system::settings_file().context("there is no home folder to keep settings in")?;
        if !path.exists() {
            fs::create_dir_all(path.parent().unwrap_or(&path))
                .with_context(|| format!("cannot make a folder for {}", path.display()))?;
            files::replace_with(&path, TEMPLATE)?;
        }
        if self.open {
            system::edit(&path)
                .with_context(|| format!("cannot start an editor for {}", path.display()))?;
        }
        print_line(path.display())
    }
}

/// The options in a settings file, and the drawings that it names.
///
/// `check` may find fault with the options as each is added.
pub fn read(
    path: &Path,
    check: impl Fn(&ShowOptions) -> Result<(), UsageError>,
) -> Result<(ShowOptions, Vec<PathBuf>)> {
    parse(&TomlFile::read(path)?, path, check)
}

fn parse(
    file: &TomlFile,
    path: &Path,
    check: impl Fn(&ShowOptions) -> Result<(), UsageError>,
) -> Result<(ShowOptions, Vec<PathBuf>)> {
    let mut entries: Vec<_> =
        file.parse::<BTreeMap<Spanned<String>, Value>>()?.into_iter().collect();
    for warning in file.warnings() {
        report(warning);
    }
    entries.sort_by_key(|(key, _)| key.span().start);
    let mut options = ShowOptions::default();
    let mut drawings = Vec::new();
    for (key, value) in entries {
        if key.get_ref() == FILES {
            let names = value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice);
            drawings.extend(names.iter().map(|name| beside(path, &as_typed(name))));
            continue;
        }
        let outcome = set(&mut options, key.get_ref(), &value)
            .and_then(|()| check(&options).map_err(|usage| usage.0));
        outcome.map_err(|cause| file.error_at(key.span().start, cause))?;
    }
    Ok((options, drawings))
}

/// A path in the settings file counts from that file's folder, or after `~/` from the home folder.
fn beside(settings: &Path, name: &str) -> PathBuf {
    match name.strip_prefix("~/").zip(std::env::home_dir()) {
        Some((rest, home)) => home.join(rest),
        None => settings.with_file_name(name),
    }
}

fn set(options: &mut ShowOptions, key: &str, value: &Value) -> Result<(), String> {
    let mut keys = ShowOptions::names();
    keys.retain(|key| key != "config");
    keys.push(FILES.to_owned());
    if value.is_table() {
        return Err(format!("the settings have no sections: remove the line [{key}]"));
    }
    if !keys.iter().any(|known| known == key) {
        return Err(files::unknown_word("key", key, keys.iter().map(String::as_str)));
    }
    options.set(key, &as_typed(value))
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::{Size, Theme};

    const SAMPLES: [&str; 3] = [
        "seed = 7\ndegree = \"3-8\"\nduration = 14\nbrightness = 0.5\ntime = 20\n",
        "points = [[0, 0], [1, 2], [3, 0]]\nweights = [1, 2, 1]\nt = 0.4\n",
        "symmetry = 3\ndimensions = 4\nfps = 30\nfiles = [\"1.svg\"]\n",
    ];

    proptest::proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn no_settings_make_the_show_panic_or_hang(text in crate::testing::damaged(SAMPLES.map(String::from).into())) {
            let file = TomlFile::new("a.toml".to_owned(), text);
            match parse(&file, Path::new("a.toml"), |options| options.playlist().map(drop)) {
                Ok((options, _)) => {
                    let theme = Theme::built_in().swap_remove(0).into();
                    let show = options.show(options.playlist().unwrap(), theme, Size::new(160, 90), 1);
                    crate::render::software::paint(&options.player(show).picture());
                }
                Err(error) => assert!(error.to_string().starts_with("a.toml, line ")),
            }
        }
    }

    #[test]
    fn every_line_of_the_template_works_once_it_is_switched_on() {
        let lines = TEMPLATE
            .lines()
            .filter_map(|line| line.strip_prefix('#'))
            .filter(|line| !line.starts_with(' '));
        let table: toml::Table = lines.collect::<Vec<_>>().join("\n").parse().unwrap();
        assert!(table.len() >= 5);
        for (key, value) in &table {
            assert_eq!(set(&mut ShowOptions::default(), key, value), Ok(()));
        }
    }
}
