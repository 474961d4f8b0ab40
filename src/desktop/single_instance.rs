//! Keeping a second screensaver from starting on a display that has one.

use std::fs::{self, File, TryLockError};

use directories::BaseDirs;

/// A claim that lasts until it is dropped, or the process ends in any way.
pub struct Claim {
    _lock: Option<File>,
}

/// Claims a job on this display, unless another process has it.
///
/// Where no lock can be made the claim is granted, since two savers are better than none.
pub fn claim(job: &str) -> Option<Claim> {
    let lock = lock_file(job);
    if let Some(file) = &lock
        && let Err(TryLockError::WouldBlock) = file.try_lock()
    {
        return None;
    }
    Some(Claim { _lock: lock })
}

fn lock_file(job: &str) -> Option<File> {
    let folders = BaseDirs::new()?;
    let folder = folders.runtime_dir().unwrap_or(folders.cache_dir()).join("casteljau");
    fs::create_dir_all(&folder).ok()?;
    let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
    let display = variable("WAYLAND_DISPLAY").or_else(|| variable("DISPLAY")).unwrap_or_default();
    let display = display.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
    File::create(folder.join(format!("{job}-{display}.lock"))).ok()
}
