//! The lessons that can be opened by name: the program's, and the user's.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::lesson::Lesson;
use super::lesson_file;
use crate::files::{self, TomlFile};
use crate::platform::Platform;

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

/// A lesson as the menu lists it.
#[derive(Clone, Debug)]
pub struct LessonTitle {
    pub name: String,
    pub title: String,
}

/// The built-in lessons, and those in one folder.
#[derive(Clone, Debug, Default)]
pub struct LessonLibrary {
    /// Where the user's own lessons are, and where new ones are saved.
    pub folder: PathBuf,
}

impl LessonLibrary {
    /// The built-in lessons in teaching order, and then the user's from the newest.
    pub fn names(&self, platform: &dyn Platform) -> Vec<String> {
        let mut names: Vec<String> = BUILT_IN.iter().map(|(name, _)| (*name).to_owned()).collect();
        let own = self.own_files(platform).into_iter().map(|path| files::stem(&path));
        names.extend(own.filter(|name| !is_built_in(name)));
        names
    }

    /// What a menu calls each lesson. The user's go by their names, which takes no reading.
    pub fn titles(&self, platform: &dyn Platform) -> Vec<LessonTitle> {
        let mut titles = Vec::new();
        for name in self.names(platform) {
            let mut title = name.clone();
            if is_built_in(&name)
                && let Some(Ok(lesson)) = self.open(&name, platform)
            {
                title = lesson.title;
            }
            titles.push(LessonTitle { name, title });
        }
        titles
    }

    /// The lesson of this name, if there is one. The user's comes before the program's.
    pub fn open(&self, name: &str, platform: &dyn Platform) -> Option<Result<Lesson>> {
        for path in self.own_files(platform) {
            if files::stem(&path).eq_ignore_ascii_case(name) {
                return Some(read_lesson(&path, platform));
            }
        }
        let (name, text) = BUILT_IN.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
        let file = TomlFile::new((*name).to_owned(), (*text).to_owned());
        Some(lesson_file::read(&file, Path::new(""), platform))
    }

    fn own_files(&self, platform: &dyn Platform) -> Vec<PathBuf> {
        let mut paths = platform.list(&self.folder);
        paths.retain(|path| files::extension(path) == "toml");
        paths
    }
}

/// Reads a lesson's file, and the drawings that it names.
pub fn read_lesson(path: &Path, platform: &dyn Platform) -> Result<Lesson> {
    lesson_file::read(&platform.read_toml(path)?, path.parent().unwrap_or(path), platform)
}

fn is_built_in(name: &str) -> bool {
    BUILT_IN.iter().any(|(known, _)| *known == name)
}
