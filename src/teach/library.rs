//! The lessons that can be opened by name: the program's, and the user's.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::{Lesson, lesson_file};
use crate::files::{self, TomlFile};

macro_rules! lessons {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../assets/lessons/", $name, ".toml")))),*]
    };
}

/// In the order in which to teach them.
const BUILT_IN: &[(&str, &str)] = lessons!(
    "lerp",
    "quadratic",
    "cubic",
    "degree",
    "weights",
    "tangents",
    "splitting",
    "flatness",
    "circles",
    "splines",
    "easing",
    "dimensions",
    "dog"
);

#[derive(Clone, Debug, Default)]
pub struct Library {
    /// Where the user's own lessons are, and where new ones are saved.
    pub folder: PathBuf,
}

impl Library {
    pub fn names(&self) -> Vec<String> {
        let own = self.own().into_iter().map(|path| files::stem(&path));
        let own = own.filter(|name| BUILT_IN.iter().all(|(built_in, _)| built_in != name));
        BUILT_IN.iter().map(|(name, _)| (*name).to_owned()).chain(own).collect()
    }

    /// Each name, with what a menu calls it. The user's go by their names, which takes no reading.
    pub fn menu(&self) -> Vec<(String, String)> {
        let title = |name: &str| {
            BUILT_IN
                .iter()
                .any(|(known, _)| *known == name)
                .then(|| self.open(name)?.ok())
                .flatten()
                .map(|lesson| lesson.title)
        };
        self.names().into_iter().map(|name| (name.clone(), title(&name).unwrap_or(name))).collect()
    }

    /// The lesson of this name, if there is one. The user's comes before the program's.
    pub fn open(&self, name: &str) -> Option<Result<Lesson>> {
        if let Some(path) =
            self.own().into_iter().find(|path| files::stem(path).eq_ignore_ascii_case(name))
        {
            return Some(Lesson::read(&path));
        }
        let (name, text) = BUILT_IN.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
        Some(lesson_file::read(
            &TomlFile::new((*name).to_owned(), (*text).to_owned()),
            Path::new(""),
        ))
    }

    /// The newest first.
    fn own(&self) -> Vec<PathBuf> {
        let mut own: Vec<PathBuf> = files::list(&self.folder)
            .into_iter()
            .flatten()
            .filter(|path| files::extension(path) == "toml")
            .collect();
        own.sort_by_cached_key(|path| {
            std::cmp::Reverse(path.metadata().and_then(|file| file.modified()).ok())
        });
        own
    }
}

impl Lesson {
    pub fn read(path: &Path) -> Result<Self> {
        lesson_file::read(&TomlFile::read(path)?, path.parent().unwrap_or(path))
    }

    pub fn text(&self) -> String {
        lesson_file::write(self)
    }
}
