//! Starting `saver --after` at login, by an entry in the user's autostart folder.

use std::path::PathBuf;
use std::time::Duration;
use std::{env, fs};

use anyhow::{Context, Result};
use directories::BaseDirs;

use super::{blanking, waiter};
use crate::support::files;

/// Writes the entry and starts what it names. Says what was done and what is left to do.
pub fn install(timeout: Duration, options: &[String]) -> Result<String> {
    let program = env::current_exe()?;
    let program = program.to_str().with_context(|| {
        format!("a desktop cannot start {}: move it to a path in UTF-8", program.display())
    })?;
    let after = humantime::format_duration(timeout).to_string().replace(' ', "");
    let mut words = vec![program, "saver", "--after", &after];
    words.extend(options.iter().map(String::as_str));
    let path = entry_path()?;
    fs::create_dir_all(path.parent().unwrap_or(&path))
        .with_context(|| format!("cannot make a folder for {}", path.display()))?;
    files::replace_with(&path, entry(&words))?;

    waiter::stop();
    let mut report = match waiter::start(&words) {
        Ok(log) => format!(
            "casteljau now starts after {after} of idleness. If it stays away, {} says why.",
            log.display()
        ),
        Err(error) => format!("casteljau could not start waiting now: {error:#}"),
    };
    report += &format!(
        "\nAt each login it starts by {}. A window manager that reads no such file must run `casteljau saver --after {after}` itself.",
        path.display()
    );
    for warning in blanking::warnings(timeout) {
        report += &format!("\nWarning: {warning}");
    }
    Ok(report)
}

/// Ends the waiting process and removes the entry. Says so, if there was either.
pub fn uninstall() -> Result<Option<String>> {
    let was_waiting = waiter::stop();
    let path = entry_path()?;
    if !path.exists() {
        return Ok(
            was_waiting.then(|| "casteljau is no longer waiting for you to be idle.".to_owned())
        );
    }
    fs::remove_file(&path).with_context(|| format!("cannot remove {}", path.display()))?;
    Ok(Some(format!("casteljau no longer starts by itself: {} is removed.", path.display())))
}

/// Whether the entry is there, and has not been switched off in the desktop's own settings.
pub fn is_installed() -> bool {
    let is_off =
        |line: &str| ["Hidden=true", "X-GNOME-Autostart-enabled=false"].contains(&line.trim());
    let text = entry_path().ok().and_then(|path| fs::read_to_string(path).ok());
    text.is_some_and(|text| !text.lines().any(is_off))
}

fn entry_path() -> Result<PathBuf> {
    let folders = BaseDirs::new().context("there is no home folder: set HOME")?;
    Ok(folders.config_dir().join("autostart/casteljau-saver.desktop"))
}

fn entry(words: &[&str]) -> String {
    // GLib looks for the program before it turns "%%" back into "%", so a shell has to start it.
    let shell: &[&str] =
        if words[0].contains('%') { &["sh", "-c", r#"exec "$0" "$@""#] } else { &[] };
    let words: Vec<String> = shell.iter().chain(words).map(|word| quoted(word)).collect();
    format!(
        "[Desktop Entry]\n\
        Type=Application\n\
        Name=casteljau screensaver\n\
        Icon=casteljau\n\
        Exec={}\n",
        words.join(" ")
    )
}

/// An argument of `Exec`, which is unescaped twice: as a string, and then as a command line.
fn quoted(argument: &str) -> String {
    if argument.chars().all(|letter| letter.is_ascii_alphanumeric() || "-=".contains(letter)) {
        return argument.to_owned();
    }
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
