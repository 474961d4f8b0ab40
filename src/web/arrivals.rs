//! Files that the user gives the page. They come one by one, and are then opened together.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};

use super::platform::{FOLDER, PagePlatform, is_lesson};
use crate::app::Window;
use crate::classroom::lesson_file;
use crate::support::files::{self, TomlFile};

/// The files that have come since the last were opened.
#[derive(Default)]
pub struct Arrivals {
    paths: Vec<PathBuf>,
    /// The platform holds a drawing at once, but a lesson only under a name that no other has.
    lessons: BTreeMap<PathBuf, Result<TomlFile, String>>,
}

impl Arrivals {
    /// Takes a file, which has no bytes if the browser could not read it.
    pub fn add(&mut self, path: PathBuf, bytes: Option<Vec<u8>>, platform: &PagePlatform) {
        match (checked(&path, bytes), is_lesson(&path)) {
            (Ok(bytes), false) => platform.hold(&path, bytes),
            (Err(error), false) => platform.refuse(&path, &error),
            (outcome, true) => {
                let file = outcome.map(|bytes| TomlFile::from_bytes(&path, &bytes));
                self.lessons.insert(path.clone(), file.map_err(|error| format!("{error:#}")));
            }
        }
        self.paths.push(path);
    }

    /// Opens the files in the window.
    pub fn open(self, window: &mut Window, platform: &PagePlatform) {
        if self.paths.is_empty() {
            return window
                .notify("There is no file in that. Drop a lesson or a drawing".to_owned());
        }
        window.open_files_with(self.paths, |path| {
            let file = self.lessons[path].as_ref().map_err(|cause| anyhow!("{cause}"))?;
            let lesson = lesson_file::read(file, Path::new(FOLDER), platform)?;
            Ok(platform.hold_lesson(lesson, file))
        });
    }
}

fn checked(path: &Path, bytes: Option<Vec<u8>>) -> Result<Vec<u8>> {
    let bytes = bytes.ok_or_else(|| {
        anyhow!("{} cannot be read. If it is a folder, choose the files in it", path.display())
    })?;
    files::check_size(path, bytes.len() as u64, PagePlatform::max_megabytes(path))?;
    Ok(bytes)
}
