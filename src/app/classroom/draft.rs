//! One classroom's unsaved edits, and the file that keeps them.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::app::user_files::UserFiles;
use crate::classroom::{AUTOSAVE_STEM, LessonLibrary};
use crate::platform::Platform;

/// Edits as the text of a lesson. Their file is changed or deleted only while it is as we wrote it.
#[derive(Default)]
pub struct Draft {
    /// `None` while there are no edits.
    text: Option<String>,
    written: Option<WrittenFile>,
    /// Whether the user has been told where these edits are.
    is_announced: bool,
}

/// A file, and the text that we wrote in it.
struct WrittenFile {
    path: PathBuf,
    text: String,
}

impl WrittenFile {
    fn is_unchanged(&self, platform: &dyn Platform) -> bool {
        platform.read_toml(&self.path).is_ok_and(|file| file.text() == self.text)
    }
}

impl Draft {
    /// The edits, if there are any.
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }

    /// Replaces the edits. Their file follows at the next [`save`](Self::save).
    pub fn set_text(&mut self, text: Option<String>) {
        self.is_announced &= text == self.text;
        self.text = text;
    }

    /// Whether the last save left nothing to write.
    pub fn is_saved(&self) -> bool {
        self.text.is_none() || self.text() == self.written.as_ref().map(|file| file.text.as_str())
    }

    /// The file that holds the edits, unless the user has been told of it already.
    pub fn announce(&mut self) -> Option<&Path> {
        if !self.is_saved() || std::mem::replace(&mut self.is_announced, true) {
            return None;
        }
        Some(&self.written.as_ref()?.path)
    }

    /// Takes over a file of unsaved edits that holds just these edits, if there is one.
    pub fn adopt_file(&mut self, files: &UserFiles) {
        let Some(text) = &self.text else { return };
        let paths = files.platform.list(&files.library.folder).into_iter();
        self.written = paths
            .filter(|path| LessonLibrary::is_autosave(path))
            .map(|path| WrittenFile { path, text: text.clone() })
            .find(|file| file.is_unchanged(&*files.platform));
    }

    /// Brings the file up to date. It is removed once there are no edits.
    pub fn save(&mut self, files: &UserFiles) -> Result<()> {
        let platform = &*files.platform;
        // A file that the user or another classroom has changed is theirs from then on.
        self.written.take_if(|file| !file.is_unchanged(platform));
        match (&self.text, &mut self.written) {
            (None, None) => {}
            (None, Some(outdated)) => {
                // If the outdated file cannot be removed, nothing is lost.
                let _ = platform.remove(&outdated.path);
                self.written = None;
            }
            (Some(text), Some(file)) if file.text == *text => {}
            (Some(text), Some(file)) => {
                platform.edit_text(&file.path, &|old| {
                    ensure!(old == file.text, "{} has just been changed", file.path.display());
                    Ok(text.clone())
                })?;
                file.text = text.clone();
            }
            (Some(text), None) => {
                let path = files.save_lesson(AUTOSAVE_STEM, text)?;
                self.written = Some(WrittenFile { path, text: text.clone() });
                self.is_announced = false;
            }
        }
        Ok(())
    }
}
