//! The hidden files that a write goes to first, and clearing away those that a crash has left.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;

use anyhow::{Result, bail};
use tempfile::NamedTempFile;

use crate::support::report::report;

const PREFIX: &str = ".casteljau-";
const RANDOM_LETTERS: usize = 6;
/// Whether a writer locks its file. On Windows a lock would shut out the writer's own second handle.
const USES_LOCKS: bool = cfg!(unix);
/// Where there are no locks, a file counts as abandoned once it has not changed for this long.
const MAX_AGE: Duration = Duration::from_secs(3600);

/// The path of the most recently created temporary file.
static LATEST: Mutex<Option<PathBuf>> = Mutex::new(None);

/// Makes Ctrl+C delete the half-written temporary file and end the program.
#[cfg(not(target_family = "wasm"))]
pub fn remove_temporary_on_interrupt() {
    crate::support::interrupt::on_interrupt(|| {
        let temporary = LATEST.lock().unwrap();
        if let Some(path) = &*temporary {
            let _ = fs::remove_file(path);
        }
        report("interrupted");
        std::process::exit(1);
    });
}

/// A finished file under a hidden name, beside its destination so that a rename can move it.
pub fn temporary_in(
    folder: &Path,
    contents: impl FnOnce(&Path) -> Result<()>,
) -> Result<NamedTempFile> {
    if !folder.is_dir() {
        bail!("there is no folder {}", folder.display());
    }
    remove_abandoned(folder);
    let temporary = tempfile::Builder::new()
        .prefix(PREFIX)
        .rand_bytes(RANDOM_LETTERS)
        .make_in(folder, create_in_use)?;
    contents(temporary.path())?;
    temporary.as_file().sync_all()?;
    Ok(temporary)
}

/// Creates a file, and marks it as in use for as long as it is open.
///
/// It is opened like any new file, since a temporary file's own permissions shut everyone else out.
fn create_in_use(path: &Path) -> io::Result<File> {
    let mut latest = LATEST.lock().unwrap();
    let file = File::create_new(path)?;
    *latest = Some(path.to_owned());
    if USES_LOCKS && file.lock().is_ok() && !path.exists() {
        // Another process cleared the file away before it was locked. This error asks for a new name.
        return Err(ErrorKind::AlreadyExists.into());
    }
    Ok(file)
}

/// Deletes the temporary files whose writers have gone. Any that cannot be deleted do no harm.
fn remove_abandoned(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if !is_temporary(&entry) {
            continue;
        }
        let Ok(file) = File::open(entry.path()) else { continue };
        let is_abandoned = if USES_LOCKS { file.try_lock().is_ok() } else { is_old(&file) };
        if is_abandoned {
            let _ = fs::remove_file(entry.path());
        }
    }
}

fn is_temporary(entry: &fs::DirEntry) -> bool {
    let name = entry.file_name();
    let Some(letters) = name.as_encoded_bytes().strip_prefix(PREFIX.as_bytes()) else {
        return false;
    };
    letters.len() == RANDOM_LETTERS
        && letters.iter().all(u8::is_ascii_alphanumeric)
        && entry.file_type().is_ok_and(|kind| kind.is_file())
}

fn is_old(file: &File) -> bool {
    let modified = file.metadata().and_then(|metadata| metadata.modified());
    modified.is_ok_and(|time| time.elapsed().is_ok_and(|age| age > MAX_AGE))
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_write_clears_what_a_crash_left_but_not_what_is_still_being_written() {
        let folder = tempfile::tempdir().unwrap();
        let in_use = temporary_in(folder.path(), |_| Ok(())).unwrap();
        let [abandoned, users_own] =
            [".casteljau-Ab3dE9", ".casteljau-notes.txt"].map(|name| folder.path().join(name));
        fs::write(&abandoned, "half").unwrap();
        fs::write(&users_own, "mine").unwrap();
        temporary_in(folder.path(), |_| Ok(())).unwrap();
        assert!(!abandoned.exists() && users_own.exists() && in_use.path().exists());
    }
}
