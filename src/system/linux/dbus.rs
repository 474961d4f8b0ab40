//! What the desktop's services say about idleness, over D-Bus.
//!
//! This program offers no service itself. Owning `org.freedesktop.ScreenSaver` would draw players away from the inhibitors
//! that keep the display itself awake.

use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;
use zbus::blocking::connection::Builder;
use zbus::blocking::{Connection, proxy};
use zbus::proxy::{CacheProperties, MethodFlags};
use zbus::zvariant::{DynamicType, OwnedValue, Type, Value};

/// A service's name, the path of its object, and the interface.
type Service = [&'static str; 3];

const GNOME_IDLE: Service = [
    "org.gnome.Mutter.IdleMonitor",
    "/org/gnome/Mutter/IdleMonitor/Core",
    "org.gnome.Mutter.IdleMonitor",
];
/// GNOME's session manager. MATE and Cinnamon use this name too.
const GNOME_SESSION: Service =
    ["org.gnome.SessionManager", "/org/gnome/SessionManager", "org.gnome.SessionManager"];
const GNOME_SHELL: Service =
    ["org.gnome.Shell", "/org/gnome/Shell", "org.freedesktop.DBus.Properties"];
const GNOME_INHIBIT_IDLE: u32 = 8;
const KDE_POWER: Service = [
    "org.kde.Solid.PowerManagement",
    "/org/kde/Solid/PowerManagement/PolicyAgent",
    "org.kde.Solid.PowerManagement.PolicyAgent",
];
const KDE_CHANGE_SCREEN_SETTINGS: u32 = 4;
/// The power manager of Xfce and of LXQt.
const POWER_MANAGEMENT: Service = [
    "org.freedesktop.PowerManagement",
    "/org/freedesktop/PowerManagement/Inhibit",
    "org.freedesktop.PowerManagement.Inhibit",
];
const LOGIND: Service =
    ["org.freedesktop.login1", "/org/freedesktop/login1", "org.freedesktop.DBus.Properties"];
const LOCKERS: [Service; 4] = [
    ["org.gnome.ScreenSaver", "/org/gnome/ScreenSaver", "org.gnome.ScreenSaver"],
    ["org.freedesktop.ScreenSaver", "/ScreenSaver", "org.freedesktop.ScreenSaver"],
    ["org.mate.ScreenSaver", "/", "org.mate.ScreenSaver"],
    ["org.cinnamon.ScreenSaver", "/org/cinnamon/ScreenSaver", "org.cinnamon.ScreenSaver"],
];

const ANSWER_TIMEOUT: Duration = Duration::from_secs(2);

/// The two buses, of which a bare desktop may have neither.
pub struct Buses {
    session: Option<Connection>,
    system: Option<Connection>,
}

impl Buses {
    /// Connects to whichever of the two buses are running.
    pub fn connect() -> Self {
        let open =
            |bus: zbus::Result<Builder>| bus.ok()?.method_timeout(ANSWER_TIMEOUT).build().ok();
        Self { session: open(Builder::session()), system: open(Builder::system()) }
    }

    /// The time since the last input, if this is GNOME.
    pub fn gnome_idle_time(&self) -> Option<Duration> {
        call(self.session.as_ref(), GNOME_IDLE, "GetIdletime", &()).map(Duration::from_millis)
    }

    /// The service through which a video, a presentation or the user inhibits idling, if any does.
    pub fn inhibitor(&self) -> Option<&'static str> {
        let session = self.session.as_ref();
        if call(session, GNOME_SESSION, "IsInhibited", &GNOME_INHIBIT_IDLE) == Some(true) {
            return Some("the session manager");
        }
        // Plasma answers the second question too, but for suspending, which music inhibits.
        let by_power_manager =
            call(session, KDE_POWER, "HasInhibition", &KDE_CHANGE_SCREEN_SETTINGS)
                .or_else(|| call(session, POWER_MANAGEMENT, "HasInhibit", &()));
        if by_power_manager == Some(true) {
            return Some("the power manager");
        }
        self.blocked_in_logind()?.split(':').any(|what| what == "idle").then_some("logind")
    }

    /// Has GNOME's shell leave its overview, in which a saver would be only a thumbnail.
    pub fn leave_overview(&self) {
        let property = ("org.gnome.Shell", "OverviewActive", Value::from(false));
        call::<()>(self.session.as_ref(), GNOME_SHELL, "Set", &property);
    }

    /// Whether the desktop's own locker or screensaver is up.
    pub fn is_locked(&self) -> bool {
        LOCKERS
            .into_iter()
            .any(|locker| call(self.session.as_ref(), locker, "GetActive", &()) == Some(true))
    }

    fn blocked_in_logind(&self) -> Option<String> {
        let property = ("org.freedesktop.login1.Manager", "BlockInhibited");
        let value: OwnedValue = call(self.system.as_ref(), LOGIND, "Get", &property)?;
        value.try_into().ok()
    }
}

/// The answer, if the service is running. One that is only installed is not started for this.
fn call<Answer: DeserializeOwned + Type>(
    bus: Option<&Connection>,
    [name, path, interface]: Service,
    method: &str,
    arguments: &(impl Serialize + DynamicType),
) -> Option<Answer> {
    let builder = proxy::Builder::<proxy::Proxy>::new(bus?).cache_properties(CacheProperties::No);
    let proxy =
        builder.destination(name).ok()?.path(path).ok()?.interface(interface).ok()?.build().ok()?;
    proxy.call_with_flags(method, MethodFlags::NoAutoStart.into(), arguments).ok()?
}
