//! The lessons that can be opened by name: the built-in lessons and the user's own.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::lesson_file;
use crate::classroom::model::lesson::{Lesson, LessonGroup, LessonTitle, Origin};
use crate::platform::Platform;
use crate::support::files::{self, TomlFile};

macro_rules! lessons {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../../assets/lessons/", $name, ".toml")))),*]
    };
}

/// The built-in lessons of each group, in teaching order.
const FIRST_COURSE: &[(&str, &str)] =
    lessons!("lerp", "quadratic", "cubic", "by-hand", "degree", "weights", "tangents", "splitting");
const FURTHER_TOPICS: &[(&str, &str)] = lessons!(
    "polynomial",
    "velocity",
    "length",
    "flatness",
    "extrema",
    "intersections",
    "joining",
    "splines",
    "knots",
    "circles",
    "easing",
    "dimensions",
    "surface",
    "dog"
);

/// The name of the lesson to begin with.
pub const FIRST_LESSON: &str = FIRST_COURSE[0].0;
/// The file stem of autosaved edits, before any number.
pub const AUTOSAVE_STEM: &str = "unsaved";

impl LessonGroup {
    fn of(name: &str) -> Self {
        let is_in = |lessons: &[(&str, &str)]| {
            lessons.iter().any(|(known, _)| known.eq_ignore_ascii_case(name))
        };
        let stem = name
            .split_once('-')
            .filter(|(_, number)| number.parse::<u32>().is_ok())
            .map_or(name, |(stem, _)| stem);
        if is_in(FIRST_COURSE) {
            Self::FirstCourse
        } else if is_in(FURTHER_TOPICS) {
            Self::FurtherTopics
        } else if stem == AUTOSAVE_STEM {
            Self::Autosaved
        } else {
            Self::Own
        }
    }
}

/// The built-in lessons, and the user's lessons in one folder.
#[derive(Clone, Debug, Default)]
pub struct LessonLibrary {
    /// Where the user's own lessons are, and where new ones are saved.
    pub folder: PathBuf,
}

impl LessonLibrary {
    /// Every lesson's name: built-in in teaching order, the user's by name, then newest autosaves.
    pub fn names(&self, platform: &dyn Platform) -> Vec<String> {
        self.titles(platform).into_iter().map(|listed| listed.name).collect()
    }

    /// Every lesson, ordered as in `names`. An untitled or unreadable lesson is listed by name.
    pub fn titles(&self, platform: &dyn Platform) -> Vec<LessonTitle> {
        let listed = |name: String, file: Result<TomlFile>| {
            let group = LessonGroup::of(&name);
            let title = match file.ok().and_then(|file| lesson_file::title(&file)) {
                Some(title) if group == LessonGroup::Autosaved => format!("{name}: {title}"),
                Some(title) => title,
                None => name.clone(),
            };
            LessonTitle { name, title, group, progress: None }
        };
        let mut titles: Vec<LessonTitle> =
            built_in().map(|(name, file)| listed(name.to_owned(), Ok(file))).collect();
        let mut own = Vec::new();
        for path in self.own_files(platform) {
            let lesson = listed(files::stem(&path), platform.read_toml(&path));
            match titles.iter_mut().find(|known| known.name.eq_ignore_ascii_case(&lesson.name)) {
                Some(replaced) => replaced.title = lesson.title,
                None => own.push(lesson),
            }
        }
        own.sort_by_key(|lesson| {
            (lesson.group, (lesson.group == LessonGroup::Own).then(|| lesson.name.to_lowercase()))
        });
        titles.extend(own);
        titles
    }

    /// The lesson of this name, if any. The user's lesson overrides a built-in lesson.
    pub fn open(&self, name: &str, platform: &dyn Platform) -> Option<Result<Lesson>> {
        if let Some(path) = self.own_file(name, platform) {
            return Some(self.read(&path, platform));
        }
        let (name, file) = built_in().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
        let origin = Origin { name: Some(name.to_owned()), path: None };
        let lesson = lesson_file::read(&file, Path::new(""), platform);
        Some(lesson.map(|lesson| Lesson { origin, ..lesson }))
    }

    /// Reads a lesson's file, and the drawings that it names.
    pub fn read(&self, path: &Path, platform: &dyn Platform) -> Result<Lesson> {
        let lesson =
            lesson_file::read(&platform.read_toml(path)?, path.parent().unwrap_or(path), platform)?;
        Ok(Lesson { origin: self.origin_of(path), ..lesson })
    }

    /// The origin of the lesson in this file, which has a name only if it is in the library.
    pub fn origin_of(&self, path: &Path) -> Origin {
        let name = (path.parent() == Some(&self.folder)).then(|| files::stem(path));
        Origin { name, path: Some(path.to_owned()) }
    }

    /// The file of the user's lesson of this name.
    pub fn own_file(&self, name: &str, platform: &dyn Platform) -> Option<PathBuf> {
        self.own_files(platform)
            .into_iter()
            .find(|path| files::stem(path).eq_ignore_ascii_case(name))
    }

    /// A file stem for a lesson with this title, distinct from built-in lessons and autosaves.
    pub fn stem_for(title: &str) -> String {
        let words =
            title.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
        let stem: String =
            words.collect::<Vec<_>>().join("-").to_lowercase().chars().take(48).collect();
        // Windows reserves some short names, such as "con", for devices.
        if stem.len() > 4 && LessonGroup::of(&stem) == LessonGroup::Own {
            stem
        } else {
            format!("lesson-{stem}").trim_end_matches('-').to_owned()
        }
    }

    /// Whether this file is an autosave of unsaved edits.
    pub fn is_autosave(path: &Path) -> bool {
        LessonGroup::of(&files::stem(path)) == LessonGroup::Autosaved
    }

    /// Whether this is one of the program's own records, which are kept hidden among the lessons.
    pub fn is_record(path: &Path) -> bool {
        files::stem(path).starts_with('.')
    }

    fn own_files(&self, platform: &dyn Platform) -> Vec<PathBuf> {
        let mut paths = platform.list(&self.folder);
        paths.retain(|path| files::extension(path) == "toml" && !Self::is_record(path));
        paths
    }
}

fn built_in() -> impl Iterator<Item = (&'static str, TomlFile)> {
    let all = FIRST_COURSE.iter().chain(FURTHER_TOPICS);
    all.map(|&(name, text)| (name, TomlFile::new(name.to_owned(), text.to_owned())))
}
