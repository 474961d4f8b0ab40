//! Reading and writing users' files, in any format.

mod packed;
mod temporary;
mod text;
mod toml_file;
mod toml_rows;
mod toml_slips;
mod write;

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

pub use packed::{expand, zlib};
#[cfg(not(target_family = "wasm"))]
pub use temporary::remove_temporary_on_interrupt;
pub use text::decode;
pub use toml_file::{TomlFile, unknown_word};
pub use toml_rows::Rows;
pub use write::{create_numbered, edit_text, replace, replace_by_name, replace_with};

/// The file's extension in lower case, or an empty string if it has none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The file's name without its extension.
pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// The bytes of a file of at most `megabytes`.
pub fn read(path: &Path, megabytes: u64) -> Result<Vec<u8>> {
    check_size(path, path.metadata().map_or(0, |file| file.len()), megabytes)?;
    let mut bytes = Vec::new();
    // The size is also checked while reading, since a pipe or a device reports no length.
    let read =
        File::open(path).and_then(|file| file.take((megabytes << 20) + 1).read_to_end(&mut bytes));
    read.with_context(|| format!("cannot read {}", path.display()))?;
    check_size(path, bytes.len() as u64, megabytes)?;
    Ok(bytes)
}

/// Fails if a file of `bytes` bytes is larger than `megabytes`.
pub fn check_size(path: &Path, bytes: u64, megabytes: u64) -> Result<()> {
    ensure!(
        bytes <= megabytes << 20,
        "{} is too large: the limit is {megabytes} MB",
        path.display()
    );
    Ok(())
}

/// The paths in a folder, sorted by name, without hidden files.
pub fn list(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let visible =
        entries.flatten().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<PathBuf> = visible.map(|entry| entry.path()).collect();
    paths.sort();
    Ok(paths)
}
