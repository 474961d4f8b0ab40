//! The themes that settings can name: the built-in ones, and the user's own.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::classroom;
use crate::picture::Theme;
use crate::platform::Platform;
use crate::support::files;

/// Every theme, with the default first.
#[derive(Clone, Debug)]
pub struct Themes {
    pub all: Vec<Arc<Theme>>,
    pub broken: Vec<BrokenTheme>,
}

/// A theme of the user's whose file cannot be read.
#[derive(Clone, Debug)]
pub struct BrokenTheme {
    pub name: String,
    pub cause: String,
}

impl Themes {
    /// The built-in themes alone.
    pub fn built_in() -> Self {
        Self { all: Theme::built_in().into_iter().map(Arc::new).collect(), broken: Vec::new() }
    }

    /// The built-in themes, and those in the folder beside this settings file.
    pub fn beside(settings_file: &Path, platform: &dyn Platform) -> Self {
        let mut themes = Self::built_in();
        for path in Self::files_beside(settings_file, platform) {
            let name = files::stem(&path);
            match platform.read_toml(&path).and_then(|file| Theme::parse(name.clone(), &file)) {
                Ok(theme) => themes.add(theme),
                Err(error) => themes.broken.push(BrokenTheme { name, cause: format!("{error:#}") }),
            }
        }
        themes
    }

    /// The files of the user's own themes, in the order of their names.
    pub fn files_beside(settings_file: &Path, platform: &dyn Platform) -> Vec<PathBuf> {
        let mut paths = platform.list(&settings_file.with_file_name("themes"));
        paths.retain(|path| files::extension(path) == "toml");
        paths.sort();
        paths
    }

    /// The theme with this name, in any case and either spelling.
    pub fn named(&self, name: &str) -> Option<&Arc<Theme>> {
        // A user's theme may have exactly the name that was typed.
        let exact = self.all.iter().find(|theme| theme.name.eq_ignore_ascii_case(name));
        exact.or_else(|| self.all.iter().find(|theme| respelt(&theme.name) == respelt(name)))
    }

    /// The theme with this name, or else the classroom's usual theme.
    pub fn for_classroom(&self, name: Option<&str>) -> Arc<Theme> {
        let theme = name.and_then(|name| self.named(name));
        Arc::clone(theme.or_else(|| self.named(classroom::DEFAULT_THEME)).unwrap_or(&self.all[0]))
    }

    /// The broken theme with this name, if there is one.
    pub fn broken_named(&self, name: &str) -> Option<&BrokenTheme> {
        self.broken.iter().find(|theme| respelt(&theme.name) == respelt(name))
    }

    /// The theme that comes after this one, or after the last the first.
    pub fn after(&self, theme: &Theme) -> &Arc<Theme> {
        let index = self.all.iter().position(|other| other.name == theme.name);
        &self.all[index.map_or(0, |index| index + 1) % self.all.len()]
    }

    /// Adds a theme, in place of any that has its name.
    fn add(&mut self, theme: Theme) {
        match self.all.iter_mut().find(|other| other.name.eq_ignore_ascii_case(&theme.name)) {
            Some(replaced) => *replaced = theme.into(),
            None => self.all.push(theme.into()),
        }
    }
}

/// A theme's name as the built-in ones are spelt.
fn respelt(name: &str) -> String {
    let name = name.trim().to_lowercase().replace([' ', '_'], "-").replace("color", "colour");
    name.replace("colourblind", "colour-blind")
}
