//! The interface through which the classroom and the app reach files, threads and the time of day.
//!
//! The passing of time reaches them as an argument. Whatever runs them supplies both, so they hold no code that
//! works only on a desktop.

#![cfg(feature = "program")]

use std::path::{Path, PathBuf};
use std::sync::mpsc::Receiver;

use anyhow::Result;

use crate::drawing::{Drawing, Opened};
use crate::support::files::TomlFile;
use crate::support::time_of_day::{Hours, LocalTime};

/// Drawings that are being opened. The outcome is sent once.
pub type PendingDrawings = Receiver<Result<Opened>>;

/// What the system that runs the program provides. Every error names its file.
pub trait Platform {
    /// Reads a TOML file, in any encoding.
    fn read_toml(&self, path: &Path) -> Result<TomlFile>;

    /// A number that changes whenever the file does, if the file is there.
    fn revision(&self, path: &Path) -> Option<u64>;

    /// The files in a folder, the newest first. A folder that cannot be read has none.
    fn list(&self, folder: &Path) -> Vec<PathBuf>;

    /// Opens one drawing before returning, and adds any remarks on the file to `remarks`.
    fn open_drawing(&self, path: &Path, remarks: &mut Vec<String>) -> Result<Drawing>;

    /// Starts opening files and folders of drawings, without holding up the caller.
    fn open_in_background(&self, paths: Vec<PathBuf>) -> PendingDrawings;

    /// Makes a folder, and those above it, unless it is there.
    fn create_folder(&self, folder: &Path) -> Result<()>;

    /// Writes `stem.extension`, or `stem-2.extension` and so on, never over another file.
    fn create(&self, folder: &Path, stem: &str, extension: &str, bytes: &[u8]) -> Result<PathBuf>;

    /// Writes over a file, whole or not at all.
    fn replace(&self, path: &Path, bytes: &[u8]) -> Result<()>;

    /// Changes a file's text, whole or not at all. A missing file is empty.
    fn edit_text(&self, path: &Path, change: &dyn Fn(&str) -> Result<String>) -> Result<()> {
        let old = self.revision(path).map(|_| self.read_toml(path)).transpose()?;
        self.replace(path, change(old.as_ref().map_or("", TomlFile::text))?.as_bytes())
    }

    /// Deletes a file.
    fn remove(&self, path: &Path) -> Result<()>;

    /// Where the user will find the file that has this path.
    fn location(&self, path: &Path) -> String {
        path.display().to_string()
    }

    /// The time on the user's own clock.
    fn local_time(&self) -> LocalTime;

    /// How the user's locale counts the hours.
    fn hours(&self) -> Hours;

    /// Tells the user something in a place where it stays, such as the terminal.
    fn log(&self, message: &str);
}
