//! A platform with no disk and no threads.

use std::cell::{Cell, RefCell};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use anyhow::{Context, Result, ensure};

use crate::drawing::{Drawing, Opened, bezier};
use crate::platform::{PendingDrawings, Platform};
use crate::support::files::{self, TomlFile};
use crate::support::time_of_day::{Hours, LocalTime};

/// Keeps files in memory, the newest last. Its drawings are `.bezier` files.
#[derive(Default)]
pub struct MemoryPlatform {
    files: RefCell<Vec<(PathBuf, Vec<u8>)>>,
    /// While this is set, every write fails.
    pub is_full: Cell<bool>,
    pub now: Cell<LocalTime>,
    pub log: RefCell<Vec<String>>,
}

impl MemoryPlatform {
    fn text(&self, path: &Path) -> Result<String> {
        let files = self.files.borrow();
        let file = files.iter().find(|(name, _)| name == path);
        Ok(files::decode(&file.with_context(|| format!("cannot read {}", path.display()))?.1))
    }
}

impl Platform for MemoryPlatform {
    fn read_toml(&self, path: &Path) -> Result<TomlFile> {
        Ok(TomlFile::new(path.display().to_string(), self.text(path)?))
    }

    fn revision(&self, path: &Path) -> Option<u64> {
        Some(BuildHasherDefault::<DefaultHasher>::default().hash_one(self.text(path).ok()?))
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let files = self.files.borrow();
        let paths = files.iter().rev().map(|(path, _)| path.clone());
        paths.filter(|path| path.parent() == Some(folder)).collect()
    }

    fn open_drawing(&self, path: &Path, _: &mut Vec<String>) -> Result<Drawing> {
        Ok(bezier::read(&self.text(path)?)?)
    }

    fn open_in_background(&self, paths: Vec<PathBuf>) -> PendingDrawings {
        let (sender, receiver) = mpsc::channel();
        let drawings: Result<_> =
            paths.iter().map(|path| self.open_drawing(path, &mut Vec::new())).collect();
        sender
            .send(drawings.map(|drawings| Opened { drawings, sources: paths, remarks: Vec::new() }))
            .unwrap();
        receiver
    }

    fn create_folder(&self, _: &Path) -> Result<()> {
        Ok(())
    }

    fn create(&self, folder: &Path, stem: &str, extension: &str, bytes: &[u8]) -> Result<PathBuf> {
        let mut path = folder.join(format!("{stem}.{extension}"));
        let mut number = 1;
        while self.text(&path).is_ok() {
            number += 1;
            path = folder.join(format!("{stem}-{number}.{extension}"));
        }
        self.replace(&path, bytes)?;
        Ok(path)
    }

    fn replace(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        ensure!(!self.is_full.get(), "the disk is full");
        self.remove(path)?;
        self.files.borrow_mut().push((path.to_owned(), bytes.to_vec()));
        Ok(())
    }

    fn remove(&self, path: &Path) -> Result<()> {
        self.files.borrow_mut().retain(|(name, _)| name != path);
        Ok(())
    }

    fn local_time(&self) -> LocalTime {
        self.now.get()
    }

    fn hours(&self) -> Hours {
        Hours::TwentyFour
    }

    fn log(&self, message: &str) {
        self.log.borrow_mut().push(message.to_owned());
    }
}
