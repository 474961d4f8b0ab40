//! Making casteljau the user's screensaver on Windows, and putting back the one before.

use std::path::PathBuf;
use std::time::Duration;
use std::{env, fs, io, ptr};

use anyhow::{Context, Result, ensure};
use directories::BaseDirs;
use windows_registry::CURRENT_USER;
use windows_sys::Win32::System::Power::{
    GLOBAL_POWER_POLICY, GetCurrentPowerPolicies, POWER_POLICY,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    SPI_GETSCREENSAVETIMEOUT, SPI_SETSCREENSAVEACTIVE, SPI_SETSCREENSAVETIMEOUT, SPIF_SENDCHANGE,
    SPIF_UPDATEINIFILE, SystemParametersInfoW,
};

use crate::support::files;
use crate::system::saver_status::SaverStatus;

/// Windows's key, and its values for the screensaver's path and for whether it is on.
const DESKTOP: &str = r"Control Panel\Desktop";
const SAVER: &str = "SCRNSAVE.EXE";
const ACTIVE: &str = "ScreenSaveActive";
/// Our own key. It holds the options, and what Windows had before under Windows's own names.
const OWN: &str = r"Software\casteljau";
const TIMEOUT: &str = "ScreenSaveTimeOut";
const OPTIONS: &str = "Options";
/// The idleness to wait for if neither the user nor Windows has a time.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(240);

/// Copies the program to a `.scr` file of the user's and chooses it. Says what was done.
pub fn install_saver(timeout: Option<Duration>, options: &[String]) -> Result<String> {
    let (program, copy) = (env::current_exe()?, installed_path()?);
    if program != copy {
        fs::create_dir_all(copy.parent().unwrap_or(&copy))?;
        files::replace_with(&copy, fs::read(&program)?)?;
    }
    let (desktop, own) = (CURRENT_USER.create(DESKTOP)?, CURRENT_USER.create(OWN)?);
    if !is_chosen()? {
        own.set_string(SAVER, desktop.get_string(SAVER).unwrap_or_default())?;
        own.set_u32(ACTIVE, desktop.get_string(ACTIVE).is_ok_and(|active| active == "1").into())?;
        own.set_u32(TIMEOUT, present_timeout())?;
    }
    own.set_string(OPTIONS, serde_json::to_string(options)?)?;
    let present =
        Some(Duration::from_secs(present_timeout().into())).filter(|time| !time.is_zero());
    let timeout = timeout.or(present).unwrap_or(DEFAULT_TIMEOUT);
    desktop.set_string(SAVER, copy.to_string_lossy())?;
    apply(1, timeout.as_secs() as u32)?;

    let after = humantime::format_duration(timeout);
    let mut report =
        format!("{} is now your screensaver, after {after} of idleness.", copy.display());
    if let Some(delay) = display_timeout().filter(|&delay| delay <= timeout) {
        report += &format!(
            "\nWarning: Windows turns the display off after {}, so the saver would not be seen. Choose a shorter --after, or a longer time in the power settings.",
            humantime::format_duration(delay)
        );
    }
    Ok(report)
}

/// Puts back the screensaver that there was, unless the user has chosen another since.
pub fn uninstall_saver() -> Result<String> {
    let mut report = "casteljau is not your screensaver.";
    if is_chosen()? {
        let (desktop, own) = (CURRENT_USER.create(DESKTOP)?, CURRENT_USER.create(OWN)?);
        match own.get_string(SAVER).unwrap_or_default().as_str() {
            "" => desktop.remove_value(SAVER)?,
            previous => desktop.set_string(SAVER, previous)?,
        }
        apply(own.get_u32(ACTIVE).unwrap_or(0), own.get_u32(TIMEOUT).unwrap_or(present_timeout()))?;
        report = "Your screensaver is as it was before casteljau.";
    }
    // Neither may be there, and a copy that is running cannot be removed. Both are harmless.
    let _ = CURRENT_USER.remove_tree(OWN);
    let _ = fs::remove_file(installed_path()?);
    Ok(report.to_owned())
}

/// Like [`uninstall_saver`], with nothing to say.
pub fn stop_saver() -> Result<()> {
    uninstall_saver().map(drop)
}

/// Whether Windows would start our copy, and when.
pub fn saver_status() -> Option<SaverStatus> {
    let active = CURRENT_USER.open(DESKTOP).and_then(|desktop| desktop.get_string(ACTIVE));
    let is_on = is_chosen().unwrap_or(false) && active.is_ok_and(|active| active == "1");
    Some(SaverStatus {
        after: is_on.then(|| Duration::from_secs(present_timeout().into())),
        options: stored_options(),
        blanks_after: display_timeout(),
        starts_at_login: is_on,
    })
}

/// The options that were given to `install-saver`, if this program is the copy that it made.
pub fn installed_saver_options() -> Vec<String> {
    let real = |path: Option<PathBuf>| path?.canonicalize().ok();
    let program = real(env::current_exe().ok());
    if program.is_some() && program == real(installed_path().ok()) {
        stored_options()
    } else {
        Vec::new()
    }
}

fn stored_options() -> Vec<String> {
    let text = CURRENT_USER.open(OWN).and_then(|own| own.get_string(OPTIONS)).unwrap_or_default();
    serde_json::from_str(&text).unwrap_or_default()
}

fn installed_path() -> Result<PathBuf> {
    let folders = BaseDirs::new().context("there is no folder for the user's programs")?;
    Ok(folders.data_local_dir().join("casteljau").join("casteljau.scr"))
}

/// Whether our copy is the chosen screensaver. Windows's dialog stores its path in the short form.
fn is_chosen() -> Result<bool> {
    let chosen = PathBuf::from(CURRENT_USER.create(DESKTOP)?.get_string(SAVER).unwrap_or_default());
    let copy = installed_path()?;
    Ok(chosen == copy
        || chosen.canonicalize().is_ok_and(|chosen| Some(chosen) == copy.canonicalize().ok()))
}

/// Windows's present time of idleness for the screensaver, in seconds.
fn present_timeout() -> u32 {
    let mut seconds = 0_u32;
    // SAFETY: this action writes one integer.
    unsafe { SystemParametersInfoW(SPI_GETSCREENSAVETIMEOUT, 0, (&raw mut seconds).cast(), 0) };
    seconds
}

/// Switches the screensaver on or off and sets its time, from now on and for later logins.
fn apply(is_active: u32, seconds: u32) -> Result<()> {
    for (action, value) in
        [(SPI_SETSCREENSAVETIMEOUT, seconds), (SPI_SETSCREENSAVEACTIVE, is_active)]
    {
        let flags = SPIF_UPDATEINIFILE | SPIF_SENDCHANGE;
        // SAFETY: neither action reads the pointer.
        let is_set = unsafe { SystemParametersInfoW(action, value, ptr::null_mut(), flags) } != 0;
        ensure!(is_set, "Windows would not change the screensaver: {}", io::Error::last_os_error());
    }
    Ok(())
}

/// The idleness after which Windows turns the display off on mains power, if it ever does.
fn display_timeout() -> Option<Duration> {
    let (mut global, mut policy) = (GLOBAL_POWER_POLICY::default(), POWER_POLICY::default());
    // SAFETY: the call fills in the two structures that it is given.
    let is_known = unsafe { GetCurrentPowerPolicies(&mut global, &mut policy) };
    let seconds = policy.user.VideoTimeoutAc;
    (is_known && seconds > 0).then(|| Duration::from_secs(seconds.into()))
}
