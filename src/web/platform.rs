//! Files in a page: held in memory, kept by the browser, and saved by downloading.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use anyhow::{Context, Result, bail};
use base64::prelude::{BASE64_STANDARD, Engine};

use super::messages::Effect;
use crate::classroom::{Lesson, LessonLibrary, Origin};
use crate::drawing::{self, Drawing, Outlines};
use crate::platform::{PendingDrawings, Platform};
use crate::support::files::{self, TomlFile};
use crate::support::time_of_day::{Hours, LocalTime};

/// The folder of the lessons. Everything else is in it too, so that a lesson finds its drawings.
pub const FOLDER: &str = "";

/// The platform in a browser.
#[derive(Default)]
pub struct PagePlatform {
    /// The time of day, as the browser gave it with the last frame.
    pub now: Cell<LocalTime>,
    hours: Hours,
    outlines: Outlines,
    /// The newest last.
    files: RefCell<Vec<File>>,
    /// Why each file that the user gave and the page does not hold was refused.
    refusals: RefCell<BTreeMap<PathBuf, String>>,
    effects: RefCell<Vec<Effect>>,
}

struct File {
    path: PathBuf,
    bytes: Vec<u8>,
    revision: u64,
}

impl PagePlatform {
    /// A platform with no files yet.
    pub fn new(outlines: Outlines, hours: Hours) -> Self {
        Self { outlines, hours, ..Self::default() }
    }

    /// The most that a file of this name may hold.
    pub fn max_megabytes(path: &Path) -> u64 {
        if is_lesson(path) { TomlFile::MAX_MEGABYTES } else { drawing::max_megabytes(path) }
    }

    /// Holds a file until the page is closed, in place of any of that name.
    pub fn hold(&self, path: &Path, bytes: Vec<u8>) {
        let revision = self.revision(path).map_or(0, |last| last + 1);
        self.forget(path);
        self.files.borrow_mut().push(File { path: path.to_owned(), bytes, revision });
    }

    /// Holds the file that a lesson was read from, under a name that no other has, so that the
    /// lesson is in the menu to come back to.
    pub fn hold_lesson(&self, lesson: Lesson, file: &TomlFile) -> Lesson {
        // A file with the very same bytes is used again, so that reloading adds no copies.
        let is_taken = |other: &File| other.bytes != file.text().as_bytes();
        let path = self.free_path(&LessonLibrary::stem_for(&lesson.title), "toml", is_taken);
        self.hold(&path, file.text().into());
        Lesson { origin: Origin { name: Some(files::stem(&path)), path: Some(path) }, ..lesson }
    }

    /// Makes opening this file fail with this error, as it would on a disk.
    pub fn refuse(&self, path: &Path, error: &anyhow::Error) {
        self.forget(path);
        self.refusals.borrow_mut().insert(path.to_owned(), format!("{error:#}"));
    }

    /// Lets go of a file.
    pub fn forget(&self, path: &Path) {
        self.refusals.borrow_mut().remove(path);
        self.files.borrow_mut().retain(|file| file.path != path);
    }

    /// Asks something of the browser.
    pub fn ask(&self, effect: Effect) {
        self.effects.borrow_mut().push(effect);
    }

    /// What has been asked of the browser since the last call.
    pub fn take_effects(&self) -> Vec<Effect> {
        self.effects.take()
    }

    /// The first of `stem.extension`, `stem-2.extension` and so on that no file has taken.
    fn free_path(&self, stem: &str, extension: &str, is_taken: impl Fn(&File) -> bool) -> PathBuf {
        let files = self.files.borrow();
        let mut path = PathBuf::from(format!("{stem}.{extension}"));
        let mut number = 1;
        while files.iter().any(|file| file.path == path && is_taken(file)) {
            number += 1;
            path = PathBuf::from(format!("{stem}-{number}.{extension}"));
        }
        path
    }

    fn read<T>(&self, path: &Path, reader: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
        let files = self.files.borrow();
        // A browser gives out no folders, so a lesson's drawing is found by its name alone.
        let name = path.to_string_lossy();
        let name = Path::new(name.rsplit(['/', '\\']).next().unwrap_or_default());
        if let Some(cause) = self.refusals.borrow().get(name) {
            bail!("{cause}");
        }
        let file = files.iter().find(|file| file.path == name).with_context(|| {
            format!("{} is not here: open it together with the lesson", name.display())
        })?;
        reader(&file.bytes)
    }
}

impl Platform for PagePlatform {
    fn read_toml(&self, path: &Path) -> Result<TomlFile> {
        self.read(path, |bytes| Ok(TomlFile::from_bytes(path, bytes)))
    }

    fn revision(&self, path: &Path) -> Option<u64> {
        Some(self.files.borrow().iter().find(|file| file.path == path)?.revision)
    }

    fn list(&self, _: &Path) -> Vec<PathBuf> {
        self.files.borrow().iter().rev().map(|file| file.path.clone()).collect()
    }

    fn open_drawing(&self, path: &Path, remarks: &mut Vec<String>) -> Result<Drawing> {
        self.read(path, |bytes| drawing::from_bytes(path, bytes, self.outlines, remarks))
    }

    /// A page has no threads, so the drawings are open by the time that this returns.
    fn open_in_background(&self, paths: Vec<PathBuf>) -> PendingDrawings {
        let (sender, receiver) = mpsc::channel();
        let opened =
            drawing::gather(&paths, |path, remarks| vec![self.open_drawing(path, remarks)]);
        sender.send(opened).expect("the receiver is here");
        receiver
    }

    fn create_folder(&self, _: &Path) -> Result<()> {
        Ok(())
    }

    fn create(&self, _: &Path, stem: &str, extension: &str, bytes: &[u8]) -> Result<PathBuf> {
        let path = self.free_path(stem, extension, |_| true);
        self.replace(&path, bytes)?;
        Ok(path)
    }

    fn replace(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        let name = path.display().to_string();
        if is_lesson(path) {
            self.hold(path, bytes.to_vec());
            self.ask(Effect::Store { name: name.clone(), text: Some(files::decode(bytes)) });
        }
        if !LessonLibrary::is_autosave(path) && !LessonLibrary::is_record(path) {
            self.ask(Effect::Download { name, base64: BASE64_STANDARD.encode(bytes) });
        }
        Ok(())
    }

    fn remove(&self, path: &Path) -> Result<()> {
        self.forget(path);
        self.ask(Effect::Store { name: path.display().to_string(), text: None });
        Ok(())
    }

    fn location(&self, path: &Path) -> String {
        if LessonLibrary::is_autosave(path) {
            "the menu of lessons".to_owned()
        } else {
            format!("{} among your downloads", path.display())
        }
    }

    fn local_time(&self) -> LocalTime {
        self.now.get()
    }

    fn hours(&self) -> Hours {
        self.hours
    }

    /// A page has no terminal, and all that is logged is shown as a notice too.
    fn log(&self, _: &str) {}
}

/// Whether the file is a lesson, by its name.
pub fn is_lesson(path: &Path) -> bool {
    files::extension(path) == "toml"
}
