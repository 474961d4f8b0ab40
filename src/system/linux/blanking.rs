//! Warning of what on this desktop would keep the saver from being seen, or from staying away.

use std::process::Command;
use std::sync::LazyLock;
use std::time::Duration;

use directories::BaseDirs;
use x11rb::protocol::dpms::ConnectionExt as _;
use x11rb::protocol::xproto::ConnectionExt as _;

use super::dbus::Buses;
use super::x_server::XServer;

/// Desktops by their names in `XDG_CURRENT_DESKTOP`, each with the schema of its `idle-delay` and
/// the seconds in one unit of that.
const SCHEMAS: [(&str, &str, u64); 3] = [
    ("Cinnamon", "org.cinnamon.desktop.session", 1),
    ("MATE", "org.mate.session", 60),
    ("GNOME", "org.gnome.desktop.session", 1),
];
/// Plasma locks the screen after this many minutes unless its settings say otherwise.
const PLASMA_LOCK_MINUTES: f64 = 5.0;

/// What the user should know before relying on a saver that starts after `timeout`.
pub fn warnings(timeout: Duration) -> Vec<String> {
    let mut warnings = Vec::new();
    if let Some(delay) = delay().filter(|&delay| delay <= timeout) {
        warnings.push(format!(
            "this desktop blanks or locks the screen after {}, so the saver would not be seen. Choose a shorter --after, or a longer time in the desktop's settings.",
            humantime::format_duration(delay)
        ));
    }
    if ["Hyprland", "COSMIC"].iter().any(|name| desktop_name().contains(name)) {
        warnings.push("this desktop does not tell other programs that a browser is playing a video, so the saver may cover one. It is better started by the desktop's own idle daemon.".to_owned());
    }
    warnings
}

/// The idleness after which this desktop blanks or locks the screen, if it is known to.
pub fn delay() -> Option<Duration> {
    let desktop = desktop_name();
    let delays = [gsettings_delay(desktop), plasma_delay(desktop), x11_delay()];
    // A delay of 0 stands for never.
    delays.into_iter().flatten().filter(|&seconds| seconds > 0).min().map(Duration::from_secs)
}

fn desktop_name() -> &'static str {
    static NAME: LazyLock<String> = LazyLock::new(|| {
        let name = std::env::var("XDG_CURRENT_DESKTOP").unwrap_or_default();
        let is_gnome = name.is_empty() && Buses::connect().gnome_idle_time().is_some();
        if is_gnome { "GNOME".to_owned() } else { name }
    });
    &NAME
}

fn gsettings_delay(desktop: &str) -> Option<u64> {
    let (_, schema, unit) = SCHEMAS.into_iter().find(|(name, ..)| desktop.contains(name))?;
    let answer = Command::new("gsettings").args(["get", schema, "idle-delay"]).output().ok()?;
    // The number may follow its type, as in "uint32 300".
    let number: u64 =
        String::from_utf8(answer.stdout).ok()?.split_whitespace().last()?.parse().ok()?;
    Some(number * unit)
}

fn plasma_delay(desktop: &str) -> Option<u64> {
    let path =
        BaseDirs::new().filter(|_| desktop.contains("KDE"))?.config_dir().join("kscreenlockerrc");
    let settings = std::fs::read_to_string(path).unwrap_or_default();
    let value = |key: &str| settings.lines().find_map(|line| line.strip_prefix(key));
    let minutes = value("Timeout=").map_or(Some(PLASMA_LOCK_MINUTES), |text| text.parse().ok())?;
    (value("Autolock=") != Some("false")).then_some((minutes * 60.0) as u64)
}

/// The sooner of the X server's own blanking and its powering down of the displays.
fn x11_delay() -> Option<u64> {
    let server = XServer::connect().ok().filter(|server| !server.is_xwayland())?;
    let connection = &server.connection;
    let mut delays = vec![connection.get_screen_saver().ok()?.reply().ok()?.timeout];
    if connection.dpms_info().is_ok_and(|info| info.reply().is_ok_and(|info| info.state)) {
        let power = connection.dpms_get_timeouts().ok()?.reply().ok()?;
        delays.extend([power.standby_timeout, power.suspend_timeout, power.off_timeout]);
    }
    delays.into_iter().filter(|&seconds| seconds > 0).min().map(u64::from)
}
