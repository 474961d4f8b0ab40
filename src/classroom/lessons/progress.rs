//! Which problems have been solved on this device, kept in a hidden file among the lessons.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::{Context, Result};

use crate::platform::Platform;

/// The file's name.
pub const FILE: &str = ".progress.toml";

/// The problems of one lesson, each by the checksum of its question.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(default)]
pub struct Progress {
    pub solved: BTreeSet<u32>,
    /// The problems that the lesson had besides, when it was last worked on.
    pub unsolved: BTreeSet<u32>,
}

type Lessons = BTreeMap<String, Progress>;

/// The progress in each lesson, by its name in lower case. A file that cannot be read holds none.
pub fn read(folder: &Path, platform: &dyn Platform) -> Lessons {
    let file = platform.read_toml(&folder.join(FILE)).ok();
    file.and_then(|file| toml::from_str(file.text()).ok()).unwrap_or_default()
}

/// Adds to a lesson's progress. What was solved before stays solved, if the lesson still asks it.
pub fn add(name: &str, progress: &Progress, folder: &Path, platform: &dyn Platform) -> Result<()> {
    let path = folder.join(FILE);
    platform.create_folder(folder)?;
    platform.edit_text(&path, &|text| {
        let mut lessons: Lessons =
            toml::from_str(text).ok().with_context(|| format!("{} is damaged", path.display()))?;
        let own = lessons.entry(name.to_lowercase()).or_default();
        let solved = &progress.solved | &(&own.solved & &progress.unsolved);
        *own = Progress { unsolved: &progress.unsolved - &solved, solved };
        let line = |(name, Progress { solved, unsolved }): (String, Progress)| {
            let [solved, unsolved] = [solved, unsolved].map(Vec::from_iter);
            format!(
                "{} = {{ solved = {solved:?}, unsolved = {unsolved:?} }}\n",
                super::lesson_file::quoted(&name)
            )
        };
        Ok(lessons.into_iter().map(line).collect())
    })
}
