//! Atomic writes: a file is written whole or not at all.

use std::fs;
use std::io::{BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::temporary::temporary_in;
use super::text;
use super::toml_file::TomlFile;

/// Writes the file at `path` atomically. On failure, any existing file is left unchanged.
pub fn replace(path: &Path, contents: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    replace_by_name(path, |temporary| {
        let mut out = BufWriter::new(fs::File::options().write(true).open(temporary)?);
        contents(&mut out)?;
        Ok(out.flush()?)
    })
}

/// Like [`replace`], for contents that are already in memory.
pub fn replace_with(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    replace(path, |out| Ok(out.write_all(bytes.as_ref())?))
}

/// Like [`replace`], for a writer that must open the file itself.
pub fn replace_by_name(path: &Path, contents: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
    replace_if(path, contents, || true).map(drop)
}

/// Changes the text of a file, whole or not at all, in the file's own encoding. A missing file is empty.
///
/// If another program saves the file meanwhile, the change is made again to what that program saved.
pub fn edit_text(path: &Path, change: &dyn Fn(&str) -> Result<String>) -> Result<()> {
    const ATTEMPTS: usize = 5;
    let read =
        || if path.exists() { super::read(path, TomlFile::MAX_MEGABYTES) } else { Ok(Vec::new()) };
    for _ in 0..ATTEMPTS {
        let old = read()?;
        let new = text::rewrite(&old, change)?;
        let is_unchanged = || read().is_ok_and(|now| now == old);
        if new == old || replace_if(path, |temporary| Ok(fs::write(temporary, new)?), is_unchanged)?
        {
            return Ok(());
        }
    }
    bail!("cannot write {}: another program keeps changing it", path.display())
}

/// Like [`replace_by_name`], but asks `is_still_wanted` at the last moment, and returns the answer.
fn replace_if(
    path: &Path,
    contents: impl FnOnce(&Path) -> Result<()>,
    is_still_wanted: impl FnOnce() -> bool,
) -> Result<bool> {
    let attempt = || {
        let target = link_target(path)?;
        let existing = fs::metadata(&target).ok();
        match &existing {
            Some(found) if !found.is_file() => bail!("it is not an ordinary file"),
            Some(found) if found.permissions().readonly() => bail!("it is read-only"),
            _ => {}
        }
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
        let temporary = temporary_in(folder.unwrap_or(Path::new(".")), contents)?;
        if let Some(existing) = existing {
            temporary.as_file().set_permissions(existing.permissions())?;
        }
        if !is_still_wanted() {
            return Ok(false);
        }
        temporary.persist(&target).map_err(|failure| failure.error)?;
        Ok(true)
    };
    attempt().with_context(|| format!("cannot write {}", path.display()))
}

/// The file that a path leads to by way of any symbolic links, whether or not that file exists.
fn link_target(path: &Path) -> Result<PathBuf> {
    const MAX_LINKS: usize = 40;
    let mut target = path.to_owned();
    for _ in 0..MAX_LINKS {
        match fs::read_link(&target) {
            Ok(next) => target.set_file_name(next),
            Err(_) => return Ok(target),
        }
    }
    bail!("it is a symbolic link that leads in a circle")
}

/// Writes `stem.extension` in `folder`, or `stem-2.extension` and so on, never over another file.
pub fn create_numbered(
    folder: &Path,
    stem: &str,
    extension: &str,
    bytes: &[u8],
) -> Result<PathBuf> {
    let attempt = || {
        let mut temporary = temporary_in(folder, |temporary| Ok(fs::write(temporary, bytes)?))?;
        let mut path = folder.join(format!("{stem}.{extension}"));
        for number in 2_u64.. {
            match temporary.persist_noclobber(&path) {
                Ok(_) => break,
                Err(taken) if taken.error.kind() == ErrorKind::AlreadyExists => {
                    temporary = taken.file
                }
                Err(failure) => bail!(failure.error),
            }
            path = folder.join(format!("{stem}-{number}.{extension}"));
        }
        Ok(path)
    };
    attempt().with_context(|| format!("cannot save in {}", folder.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_halfway_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("kept.png");
        fs::write(&path, "old").unwrap();
        let failure = replace(&path, |out| {
            out.write_all(&[0; 100_000])?;
            bail!("the disk is full")
        });
        assert!(format!("{:#}", failure.unwrap_err()).ends_with("kept.png: the disk is full"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn an_edit_that_another_program_saves_meanwhile_is_kept() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.toml");
        let change = |old: &str| {
            fs::write(&path, "theirs")?;
            Ok(format!("{old}, ours"))
        };
        edit_text(&path, &change).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "theirs, ours");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    #[cfg(unix)]
    fn a_link_stays_and_its_missing_target_is_made() {
        let folder = tempfile::tempdir().unwrap();
        let [link, other] = ["link", "other"].map(|name| folder.path().join(name));
        fs::create_dir(folder.path().join("dotfiles")).unwrap();
        std::os::unix::fs::symlink(&other, &link).unwrap();
        std::os::unix::fs::symlink("dotfiles/a.toml", &other).unwrap();
        edit_text(&link, &|_| Ok("new".to_owned())).unwrap();
        assert!(link.is_symlink() && other.is_symlink());
        assert_eq!(fs::read_to_string(folder.path().join("dotfiles/a.toml")).unwrap(), "new");
    }

    #[test]
    fn a_taken_name_gets_a_number() {
        let folder = tempfile::tempdir().unwrap();
        let save = |text: &str| create_numbered(folder.path(), "a", "png", text.as_bytes());
        let first = save("first").unwrap();
        let second = save("second").unwrap();
        assert!(second.ends_with("a-2.png"));
        assert_eq!(fs::read_to_string(first).unwrap(), "first");
    }
}
