//! A platform with no disk and no threads.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Sender};

use anyhow::{Context, Result, ensure};

use crate::drawing::{self, Drawing, Opened, Outlines};
use crate::platform::{PendingDrawings, Platform};
use crate::support::files::{self, TomlFile};
use crate::support::time_of_day::{Hours, LocalTime};

/// Keeps files in memory, the newest last.
#[derive(Default)]
pub struct MemoryPlatform {
    files: RefCell<Vec<File>>,
    writes: Cell<u64>,
    /// While this is set, every write by the program fails.
    pub is_full: Cell<bool>,
    /// While this is set, drawings stay unopened until [`finish_loads`](Self::finish_loads).
    pub is_slow: Cell<bool>,
    loads: RefCell<Vec<Load>>,
    pub now: Cell<LocalTime>,
    pub log: RefCell<Vec<String>>,
}

struct File {
    path: PathBuf,
    bytes: Vec<u8>,
    revision: u64,
}

type Load = (Vec<PathBuf>, Sender<Result<Opened>>);

impl MemoryPlatform {
    /// The text of a file.
    pub fn text(&self, path: impl AsRef<Path>) -> Result<String> {
        let (files, path) = (self.files.borrow(), path.as_ref());
        let file = files.iter().find(|file| file.path == path);
        Ok(files::decode(&file.with_context(|| format!("cannot read {}", path.display()))?.bytes))
    }

    /// Writes a file as another program would, even on a full disk.
    pub fn put(&self, path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        let (path, bytes) = (path.as_ref().to_owned(), bytes.as_ref().to_vec());
        self.writes.set(self.writes.get() + 1);
        let mut files = self.files.borrow_mut();
        files.retain(|file| file.path != path);
        files.push(File { path, bytes, revision: self.writes.get() });
    }

    /// Opens all the drawings that have been asked for.
    pub fn finish_loads(&self) {
        for (paths, sender) in self.loads.take() {
            let opened =
                drawing::gather(&paths, |path, remarks| vec![self.open_drawing(path, remarks)]);
            // Nobody is listening if other files have been asked for since.
            let _ = sender.send(opened);
        }
    }
}

impl Platform for MemoryPlatform {
    fn read_toml(&self, path: &Path) -> Result<TomlFile> {
        Ok(TomlFile::new(path.display().to_string(), self.text(path)?))
    }

    fn revision(&self, path: &Path) -> Option<u64> {
        Some(self.files.borrow().iter().find(|file| file.path == path)?.revision)
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let files = self.files.borrow();
        let paths = files.iter().rev().map(|file| file.path.clone());
        paths.filter(|path| path.parent() == Some(folder)).collect()
    }

    fn open_drawing(&self, path: &Path, remarks: &mut Vec<String>) -> Result<Drawing> {
        drawing::from_bytes(path, self.text(path)?.as_bytes(), Outlines::Visible, remarks)
    }

    fn open_in_background(&self, paths: Vec<PathBuf>) -> PendingDrawings {
        let (sender, receiver) = mpsc::channel();
        self.loads.borrow_mut().push((paths, sender));
        if !self.is_slow.get() {
            self.finish_loads();
        }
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
        self.put(path, bytes);
        Ok(())
    }

    fn remove(&self, path: &Path) -> Result<()> {
        self.files.borrow_mut().retain(|file| file.path != path);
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
