//! Starting `saver --after` at login, by an entry in the user's autostart folder.

use std::path::PathBuf;
use std::time::Duration;
use std::{env, fs};

use anyhow::{Context, Result};
use directories::BaseDirs;

use crate::support::files;
use crate::system::single_instance::{self, Job};

/// Writes the entry, and says what was done and what is left to do.
pub fn install(timeout: Duration) -> Result<String> {
    let program = env::current_exe()?;
    let program = program.to_str().with_context(|| {
        format!("a desktop cannot start {}: move it to a path in UTF-8", program.display())
    })?;
    let timeout = humantime::format_duration(timeout).to_string().replace(' ', "");
    let path = entry_path()?;
    fs::create_dir_all(path.parent().unwrap_or(&path))
        .with_context(|| format!("cannot make a folder for {}", path.display()))?;
    files::replace_with(&path, entry(program, &timeout))?;
    Ok(format!(
        "From your next login, casteljau starts after {timeout} of idleness, by {}.\n\
        Set your desktop to blank or lock the screen later than that.\n\
        To start now, or from the settings of a window manager that reads no such file, run:\n  casteljau saver --after {timeout} &",
        path.display()
    ))
}

/// Removes the entry and ends what it started. Says so, if there was one.
pub fn uninstall() -> Result<Option<String>> {
    let path = entry_path()?;
    if !path.exists() {
        return Ok(None);
    }
    fs::remove_file(&path).with_context(|| format!("cannot remove {}", path.display()))?;
    if let Some(id) = single_instance::holder(Job::WaitForIdle)
        && let Ok(id) = i32::try_from(id.get())
    {
        // SAFETY: the call takes no pointer, and a positive id names one process.
        unsafe { libc::kill(id, libc::SIGTERM) };
    }
    Ok(Some(format!("casteljau no longer starts by itself: {} is removed.", path.display())))
}

fn entry_path() -> Result<PathBuf> {
    let folders = BaseDirs::new().context("there is no home folder: set HOME")?;
    Ok(folders.config_dir().join("autostart/casteljau-saver.desktop"))
}

fn entry(program: &str, timeout: &str) -> String {
    format!(
        "[Desktop Entry]\n\
        Type=Application\n\
        Name=casteljau screensaver\n\
        Icon=casteljau\n\
        Exec={} saver --after {timeout}\n",
        quoted(program)
    )
}

/// An argument of `Exec`, which is unescaped twice: as a string, and then as a command line.
fn quoted(argument: &str) -> String {
    let mut text = String::from('"');
    for character in argument.chars() {
        match character {
            '"' | '`' | '$' => text.extend(['\\', '\\', character]),
            '\\' => text.push_str(r"\\\\"),
            '%' => text.push_str("%%"),
            '\n' => text.push_str(r"\n"),
            '\r' => text.push_str(r"\r"),
            _ => text.push(character),
        }
    }
    text + "\""
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_with_signs_stays_one_argument() {
        assert_eq!(quoted("/my bin/casteljau"), r#""/my bin/casteljau""#);
        assert_eq!(quoted("$a\\\"%\nIcon=x"), r#""\\$a\\\\\\"%%\nIcon=x""#);
    }
}
