//! Jobs that only one process may have at a time, such as being the screensaver.

use std::fs::{self, File, TryLockError};
use std::io::Write;

use directories::BaseDirs;

/// What only one process may do: on one display, or for files, among all of the user's.
#[derive(Clone, Copy)]
pub enum Job<'a> {
    Saver,
    WaitForIdle,
    /// The show on the monitor that the settings file gives this name.
    Monitor(&'a str),
    EditFiles,
}

/// A claim that lasts until it is dropped, or the process ends in any way.
pub struct Claim {
    _lock: Option<File>,
}

/// Claims a job on this display, unless another process has it.
///
/// Where no lock can be made the claim is granted, since two savers are better than none.
pub fn claim(job: Job) -> Option<Claim> {
    let mut lock = lock_file(job);
    if let Some(file) = &mut lock {
        // `holder` takes the lock too, but only for a moment.
        let is_taken = || matches!(file.try_lock(), Err(TryLockError::WouldBlock));
        if is_taken() {
            std::thread::sleep(std::time::Duration::from_millis(30));
            if is_taken() {
                return None;
            }
        }
        // Without the id the claim still holds, but `holder` cannot name the process.
        let _ = file.set_len(0).and_then(|()| write!(file, "{}", std::process::id()));
    }
    Some(Claim { _lock: lock })
}

/// Claims a job that other processes hold only for a moment, once they have let go.
pub fn wait_for(job: Job) -> Claim {
    Claim { _lock: lock_file(job).filter(|file| file.lock().is_ok()) }
}

/// The id of the process that has a job on this display.
#[cfg(target_os = "linux")]
pub fn holder(job: Job) -> Option<std::num::NonZeroU32> {
    let file = lock_file(job)?;
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => std::io::read_to_string(file).ok()?.parse().ok(),
        _ => None,
    }
}

fn lock_file(job: Job) -> Option<File> {
    let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
    let display = variable("WAYLAND_DISPLAY").or_else(|| variable("DISPLAY")).unwrap_or_default();
    let name = match job {
        Job::Saver => format!("saver-{display}"),
        Job::WaitForIdle => format!("idle-{display}"),
        Job::Monitor(name) => format!("monitor-{}-{display}", name.to_lowercase()),
        Job::EditFiles => "files".to_owned(),
    };
    let folders = BaseDirs::new()?;
    let folder = folders.runtime_dir().unwrap_or(folders.cache_dir()).join("casteljau");
    fs::create_dir_all(&folder).ok()?;
    let path = folder.join(name.replace(|c: char| !c.is_ascii_alphanumeric(), "-") + ".lock");
    File::options().read(true).write(true).create(true).truncate(false).open(path).ok()
}
