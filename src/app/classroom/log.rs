//! The log of every try on this device, and the progress that follows from it.
//!
//! Entries are only ever added, so any number of classrooms can share the one file.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};

use crate::app::user_files::UserFiles;
use crate::classroom::{Act, LessonTitle, LogEntry, Origin};
use crate::support::files::TomlFile;

/// The log's file, in the folder of the lessons.
const FILE: &str = ".work.toml";
/// The file's version, which is raised whenever an earlier casteljau would misread a new file.
const FORMAT: u32 = 1;
/// The file in which earlier releases kept which problems were solved. It is only read.
const TICKS_FILE: &str = ".progress.toml";

/// The log, of which only the part that is still to be written is held in memory.
#[derive(Default)]
pub struct Log {
    unsaved: Lessons,
}

/// The work in each lesson, by the lesson's name in lower case, or else by its path.
#[derive(Clone, Default, Deserialize, Serialize)]
struct Lessons {
    #[serde(default)]
    format: u32,
    #[serde(default)]
    lessons: BTreeMap<String, LessonLog>,
}

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default)]
struct LessonLog {
    /// The checksums of the questions that the lesson had when it was last worked on.
    questions: BTreeSet<u32>,
    log: Vec<LogEntry>,
}

/// One lesson's line in [`TICKS_FILE`]: the checksums of its questions.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Ticks {
    solved: BTreeSet<u32>,
    unsolved: BTreeSet<u32>,
}

impl Log {
    /// Adds entries to a lesson that has these questions. A bare figure has no place in the log.
    pub fn add(&mut self, origin: &Origin, questions: BTreeSet<u32>, entries: Vec<LogEntry>) {
        if let Some(key) = key(origin) {
            self.unsaved.add(key, LessonLog { questions, log: entries });
        }
    }

    /// A lesson's entries, the oldest first.
    pub fn entries(&self, origin: &Origin, files: &UserFiles) -> Vec<LogEntry> {
        let lesson = key(origin).and_then(|key| self.read(files).lessons.remove(&key));
        lesson.unwrap_or_default().log
    }

    /// Gives each lesson of the menu its progress.
    pub fn mark_progress(&self, titles: &mut [LessonTitle], files: &UserFiles) {
        let mut lessons = self.read(files).lessons;
        let ticks_file = files.platform.read_toml(&files.library.folder.join(TICKS_FILE));
        let mut all_ticks: BTreeMap<String, Ticks> =
            ticks_file.and_then(|file| file.parse()).unwrap_or_default();
        for title in titles {
            let name = title.name.to_lowercase();
            let Ticks { mut solved, unsolved } = all_ticks.remove(&name).unwrap_or_default();
            let mut questions = &solved | &unsolved;
            if let Some(lesson) = lessons.remove(&name) {
                solved.extend(lesson.log.iter().filter_map(LogEntry::solved_question));
                questions = lesson.questions;
            }
            title.progress = Some([solved.intersection(&questions).count(), questions.len()]);
        }
    }

    /// The entries that are not in the file yet, as text, if there are any.
    pub fn unsaved_text(&self) -> Option<String> {
        if self.unsaved.lessons.is_empty() { None } else { self.unsaved.clone().write().ok() }
    }

    /// Adds the new entries to the file. If that fails, they stay to be added later.
    pub fn save(&mut self, files: &UserFiles) -> Result<()> {
        if self.unsaved.lessons.is_empty() {
            return Ok(());
        }
        let path = files.library.folder.join(FILE);
        files.platform.create_folder(&files.library.folder)?;
        files.platform.edit_text(&path, &|text| {
            let file = TomlFile::new(path.display().to_string(), text.to_owned());
            let stored: Lessons = file.parse()?;
            ensure!(stored.format <= FORMAT, "{} is from a later casteljau", path.display());
            stored.followed_by(&self.unsaved).write()
        })?;
        self.unsaved = Lessons::default();
        Ok(())
    }

    /// The whole log. A file that cannot be read holds nothing, and saving then reports the fault.
    fn read(&self, files: &UserFiles) -> Lessons {
        let file = files.platform.read_toml(&files.library.folder.join(FILE));
        let stored: Lessons = file.and_then(|file| file.parse()).unwrap_or_default();
        stored.followed_by(&self.unsaved)
    }
}

impl Lessons {
    fn followed_by(mut self, later: &Self) -> Self {
        for (key, lesson) in &later.lessons {
            self.add(key.clone(), lesson.clone());
        }
        self
    }

    fn add(&mut self, key: String, later: LessonLog) {
        let lesson = self.lessons.entry(key).or_default();
        lesson.questions = later.questions;
        for entry in later.log {
            if !repeats_numbers(&lesson.log, &entry) {
                lesson.log.push(entry);
            }
        }
    }

    fn write(self) -> Result<String> {
        Ok(toml::to_string(&Self { format: FORMAT, ..self })?)
    }
}

fn key(origin: &Origin) -> Option<String> {
    match origin {
        Origin { name: Some(name), .. } => Some(name.to_lowercase()),
        Origin { path, .. } => Some(path.as_ref()?.display().to_string()),
    }
}

/// Whether an entry only says again which numbers its step is being tried with.
fn repeats_numbers(log: &[LogEntry], entry: &LogEntry) -> bool {
    let mut in_step = log.iter().filter(|earlier| earlier.step == entry.step);
    let latest = in_step.rfind(|earlier| !matches!(earlier.act, Act::Try { .. }));
    matches!(entry.act, Act::Numbers { .. }) && latest == Some(entry)
}
