//! Remembering that a saver died while it had the graphics card.
//!
//! A saver holds a locked file for as long as it uses the card. A file that is left with no lock
//! shows a crash, a freeze that had to be killed, or a machine that went down with its driver.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::NamedTempFile;

use super::folders::state_folder;

const IN_USE_PREFIX: &str = "card-in-use-";
const CRASH_FILE: &str = "card-crashed";
/// How long savers do without the card after a crash. A power cut looks the same, so not for ever.
const REST: Duration = Duration::from_secs(24 * 60 * 60);

/// The sign that this saver has the card. Dropping it says that all went well. The default leaves
/// no sign.
#[derive(Default)]
pub struct CardUse {
    _file: Option<NamedTempFile>,
}

impl CardUse {
    /// Leaves the sign, unless it cannot be written.
    pub fn begin() -> Self {
        Self { _file: state_folder().and_then(|folder| leave_sign(&folder)) }
    }
}

fn leave_sign(folder: &Path) -> Option<NamedTempFile> {
    fs::create_dir_all(folder).ok()?;
    let mut file = NamedTempFile::with_prefix_in(own_prefix(), folder).ok()?;
    file.as_file().lock().ok()?;
    // A file that is still empty is about to be locked, and shows no crash.
    writeln!(file, "A saver has the graphics card.").ok()?;
    Some(file)
}

fn own_prefix() -> String {
    format!("{IN_USE_PREFIX}{}-", std::process::id())
}

/// Removes this process's signs, where it is to end in good order with nothing dropped.
#[cfg(target_os = "linux")]
pub fn withdraw() {
    let Some(entries) = state_folder().and_then(|folder| fs::read_dir(folder).ok()) else { return };
    for entry in entries.flatten() {
        if entry.file_name().to_string_lossy().starts_with(&own_prefix()) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// The file that tells of a crash, if savers are still to do without the card.
///
/// The rest is counted from the first saver to find the crash, however much later that comes.
pub fn recent_crash() -> Option<PathBuf> {
    recent_crash_in(&state_folder()?)
}

fn recent_crash_in(folder: &Path) -> Option<PathBuf> {
    let crash_file = folder.join(CRASH_FILE);
    for entry in fs::read_dir(folder).ok()?.flatten() {
        let is_sign = entry.file_name().to_string_lossy().starts_with(IN_USE_PREFIX);
        if is_sign && is_abandoned(&entry.path()) {
            fs::write(
                &crash_file,
                "Delete this file to let the saver try the graphics card again.\n",
            )
            .ok()?;
            let _ = fs::remove_file(entry.path());
        }
    }
    let age = fs::metadata(&crash_file).ok()?.modified().ok()?.elapsed().unwrap_or_default();
    (age < REST).then_some(crash_file)
}

fn is_abandoned(path: &Path) -> bool {
    let Ok(file) = File::open(path) else { return false };
    let has_text = file.metadata().is_ok_and(|metadata| metadata.len() > 0);
    // A saver that ends normally removes its file before it lets go of the lock.
    has_text && file.try_lock_shared().is_ok() && path.exists()
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use super::*;

    #[test]
    fn only_a_saver_that_died_keeps_the_card_from_the_next_and_only_for_a_day() {
        let folder = tempfile::tempdir().unwrap();
        let folder = folder.path();
        let running = leave_sign(folder).unwrap();
        assert_eq!(recent_crash_in(folder), None);
        drop(running);
        assert_eq!(recent_crash_in(folder), None);

        fs::write(folder.join(format!("{IN_USE_PREFIX}left")), "7\n").unwrap();
        let crash_file = recent_crash_in(folder).unwrap();
        assert!(recent_crash_in(folder).is_some());
        let file = File::options().write(true).open(crash_file).unwrap();
        file.set_modified(SystemTime::now() - REST).unwrap();
        assert_eq!(recent_crash_in(folder), None);
    }
}
