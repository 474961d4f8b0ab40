//! Registering with XScreenSaver, for the current user.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, bail};
use directories::BaseDirs;

use super::programs;
use crate::support::files;

const DESCRIPTION: &str = include_str!("../../../assets/desktop/casteljau.xml");
/// The one place where XScreenSaver's settings dialog looks for the description.
const SYSTEM_DESCRIPTION: &str = "/usr/share/xscreensaver/config/casteljau.xml";

/// Where XScreenSaver looks for a program that is named without a path.
const SYSTEM_PROGRAM: &str = "/usr/libexec/xscreensaver/casteljau";

/// Adds this program to the user's screensavers, and says what was done and what is left to do.
pub fn install() -> Result<String> {
    let program = env::current_exe()?;
    // XScreenSaver takes the first word of an entry for the program, and gives the rest to a shell.
    let is_plain = |path: &&str| {
        path.chars().all(|c| c.is_ascii_alphanumeric() || "/._-+@".contains(c))
            && path.ends_with("/casteljau")
    };
    let Some(program) = program.to_str().filter(is_plain) else {
        bail!(
            "XScreenSaver cannot run {}: move it to a path with no spaces or signs, such as ~/.local/bin/casteljau",
            program.display()
        );
    };
    // xsecurelock looks every entry up in that folder, so it finds only a bare name.
    let is_packaged =
        fs::canonicalize(SYSTEM_PROGRAM).is_ok_and(|target| target == Path::new(program));
    let program = if is_packaged { "casteljau" } else { program };
    let (settings, staged) = paths()?;
    let changed = edit(&settings, |file| programs::with_entry(file, program))?;
    let mut report = format!(
        "casteljau is {} in {}.\n\
        XScreenSaver plays a random one of its list. To make it choose this one, open xscreensaver-settings, set Mode to \"Only One Screen Saver\" and pick Casteljau.\n\
        With no XScreenSaver, as on GNOME and KDE, use `casteljau install-saver --after 4m` instead.",
        if changed { "now" } else { "already" },
        settings.display()
    );
    if !fs::read_to_string(SYSTEM_DESCRIPTION).is_ok_and(|installed| installed == DESCRIPTION) {
        fs::create_dir_all(staged.parent().unwrap_or(&staged))
            .with_context(|| format!("cannot make a folder for {}", staged.display()))?;
        files::replace_with(&staged, DESCRIPTION)?;
        let quoted = staged.to_string_lossy().replace('\'', r"'\''");
        report += &format!(
            "\nTo see its options in xscreensaver-settings, run:\n  sudo install -Dm644 '{quoted}' {SYSTEM_DESCRIPTION}"
        );
    }
    Ok(report)
}

/// Undoes [`install`].
pub fn uninstall() -> Result<String> {
    let (settings, staged) = paths()?;
    let changed = edit(&settings, programs::without_entry)?;
    let mut report = format!(
        "casteljau is {} in {}.",
        if changed { "no longer" } else { "not" },
        settings.display()
    );
    if staged.exists() {
        fs::remove_file(&staged).with_context(|| format!("cannot remove {}", staged.display()))?;
        if Path::new(SYSTEM_DESCRIPTION).exists() {
            report += &format!(
                "\nTo remove its options from xscreensaver-settings, run:\n  sudo rm {SYSTEM_DESCRIPTION}"
            );
        }
    }
    Ok(report)
}

/// XScreenSaver's settings, and where the description waits to be copied by root.
fn paths() -> Result<(PathBuf, PathBuf)> {
    let folders = BaseDirs::new().context("there is no home folder: set HOME")?;
    Ok((
        folders.home_dir().join(".xscreensaver"),
        folders.data_dir().join("casteljau/casteljau.xml"),
    ))
}

/// Changes a file in any encoding, and says whether anything changed.
fn edit(path: &Path, change: impl Fn(&str) -> String) -> Result<bool> {
    // Each byte stands for the character of that number, so every one comes back as it was.
    let before: String = match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => String::new(),
        read => read
            .with_context(|| format!("cannot read {}", path.display()))?
            .into_iter()
            .map(char::from)
            .collect(),
    };
    let after = change(&before);
    if after == before {
        return Ok(false);
    }
    if after.is_empty() && !path.is_symlink() {
        fs::remove_file(path).with_context(|| format!("cannot remove {}", path.display()))?;
    } else {
        files::replace_with(path, after.chars().map(|byte| byte as u8).collect::<Vec<_>>())?;
    }
    Ok(true)
}
