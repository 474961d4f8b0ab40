//! Where the user's files are, and saving new ones.

use std::path::PathBuf;
use std::rc::Rc;

use anyhow::Result;

use crate::classroom::LessonLibrary;
use crate::platform::Platform;

/// The user's folders, and the platform through which they are reached.
#[derive(Clone)]
pub struct UserFiles {
    pub platform: Rc<dyn Platform>,
    pub library: LessonLibrary,
    /// Where pictures and drawings are saved.
    pub save_folder: PathBuf,
}

impl UserFiles {
    /// Saves a new picture or drawing.
    pub fn save(&self, stem: &str, extension: &str, bytes: &[u8]) -> Result<PathBuf> {
        self.platform.create(&self.save_folder, stem, extension, bytes)
    }

    /// Saves a new lesson in the library, or failing that among the pictures.
    pub fn save_lesson(&self, stem: &str, text: &str) -> Result<PathBuf> {
        let folder = &self.library.folder;
        self.platform
            .create_folder(folder)
            .and_then(|()| self.platform.create(folder, stem, "toml", text.as_bytes()))
            .or_else(|_| self.save(stem, "toml", text.as_bytes()))
    }
}
