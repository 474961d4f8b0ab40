//! Real files and threads, for the classroom and the app.

use std::cmp::Reverse;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::{fs, thread};

use anyhow::{Context, Result, anyhow};

use super::single_instance::{self, Job};
use super::{local_time, locale_hours};
use crate::drawing::{self, Drawing, Outlines};
use crate::platform::{PendingDrawings, Platform};
use crate::support::files::{self, TomlFile};
use crate::support::panics;
use crate::support::report::report;
use crate::support::time_of_day::{Hours, LocalTime};

/// The platform on Linux, Windows and macOS.
#[derive(Clone, Copy, Default)]
pub struct DesktopPlatform {
    pub outlines: Outlines,
}

impl Platform for DesktopPlatform {
    fn read_toml(&self, path: &Path) -> Result<TomlFile> {
        TomlFile::read(path)
    }

    fn revision(&self, path: &Path) -> Option<u64> {
        let file = path.metadata().ok()?;
        Some(
            BuildHasherDefault::<DefaultHasher>::default()
                .hash_one((file.modified().ok(), file.len())),
        )
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let mut paths = files::list(folder).unwrap_or_default();
        paths.sort_by_cached_key(|path| {
            Reverse(path.metadata().and_then(|file| file.modified()).ok())
        });
        paths
    }

    fn open_drawing(&self, path: &Path, remarks: &mut Vec<String>) -> Result<Drawing> {
        drawing::open(path, self.outlines, remarks)
    }

    fn open_in_background(&self, paths: Vec<PathBuf>) -> PendingDrawings {
        let (sender, receiver) = mpsc::channel();
        let outlines = self.outlines;
        thread::spawn(move || {
            let outcome = panics::catch(|| drawing::open_all(&paths, outlines))
                .unwrap_or_else(|message| Err(anyhow!("cannot open that ({message})")));
            // Nobody is listening if other files have been asked for since.
            let _ = sender.send(outcome);
        });
        receiver
    }

    fn create_folder(&self, folder: &Path) -> Result<()> {
        fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))
    }

    fn create(&self, folder: &Path, stem: &str, extension: &str, bytes: &[u8]) -> Result<PathBuf> {
        files::create_numbered(folder, stem, extension, bytes)
    }

    fn replace(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        files::replace_with(path, bytes)
    }

    fn edit_text(&self, path: &Path, change: &dyn Fn(&str) -> Result<String>) -> Result<()> {
        let _claim = single_instance::wait_for(Job::EditFiles);
        files::edit_text(path, change)
    }

    fn remove(&self, path: &Path) -> Result<()> {
        fs::remove_file(path).with_context(|| format!("cannot remove {}", path.display()))
    }

    fn local_time(&self) -> LocalTime {
        local_time::now()
    }

    fn hours(&self) -> Hours {
        locale_hours()
    }

    fn log(&self, message: &str) {
        report(message);
    }
}
