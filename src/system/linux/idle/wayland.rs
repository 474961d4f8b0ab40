//! Wayland's idle protocol, and the older one from KDE that it grew out of.
//!
//! With either, the compositor itself holds off while a visible surface inhibits idling.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use smithay_client_toolkit::reexports::client::globals::{GlobalListContents, registry_queue_init};
use smithay_client_toolkit::reexports::client::protocol::wl_registry::WlRegistry;
use smithay_client_toolkit::reexports::client::protocol::wl_seat::WlSeat;
use smithay_client_toolkit::reexports::client::{Connection, Dispatch, Proxy, QueueHandle, delegate_noop};
use smithay_client_toolkit::reexports::protocols::ext::idle_notify::v1::client::ext_idle_notification_v1::{self, ExtIdleNotificationV1};
use smithay_client_toolkit::reexports::protocols::ext::idle_notify::v1::client::ext_idle_notifier_v1::ExtIdleNotifierV1;
use wayland_protocols_plasma::idle::client::org_kde_kwin_idle::OrgKdeKwinIdle;
use wayland_protocols_plasma::idle::client::org_kde_kwin_idle_timeout::{self, OrgKdeKwinIdleTimeout};

/// The pause in input that the compositor is asked to tell of. A shorter one would wake us more.
const PAUSE: Duration = Duration::from_secs(1);

/// Follows the compositor's notifications on a thread of its own.
pub struct IdleNotifier(IdleState);

/// Whether the user has paused, and the time of the last input that is known for sure.
#[derive(Clone)]
struct IdleState(Arc<Mutex<(bool, Instant)>>);

impl IdleState {
    fn set_idle(&mut self, is_idle: bool) {
        let since = if is_idle { PAUSE } else { Duration::ZERO };
        *self.0.lock().unwrap() = (is_idle, Instant::now() - since);
    }
}

impl IdleNotifier {
    /// Asks to be told of idleness. Returns `None` if the compositor has neither protocol.
    pub fn new(connection: &Connection) -> Result<Option<Self>> {
        let (globals, mut events) = registry_queue_init::<IdleState>(connection)
            .context("the compositor does not answer")?;
        let queue = events.handle();
        let milliseconds = PAUSE.as_millis() as u32;
        let Ok(seat) = globals.bind::<WlSeat, _, _>(&queue, 1..=1, ()) else { return Ok(None) };
        if let Ok(notifier) = globals.bind::<ExtIdleNotifierV1, _, _>(&queue, 1..=1, ()) {
            notifier.get_idle_notification(milliseconds, &seat, &queue, ());
        } else if let Ok(notifier) = globals.bind::<OrgKdeKwinIdle, _, _>(&queue, 1..=1, ()) {
            notifier.get_idle_timeout(&seat, milliseconds, &queue, ());
        } else {
            return Ok(None);
        }
        let state = IdleState(Arc::new(Mutex::new((false, Instant::now()))));
        let mut shared = state.clone();
        std::thread::spawn(move || while events.blocking_dispatch(&mut shared).is_ok() {});
        Ok(Some(Self(state)))
    }

    /// The time since the last input. While input goes on, that is known only to be under a pause.
    pub fn idle_time(&self) -> Duration {
        let (is_idle, last_input) = *self.0.0.lock().unwrap();
        // Just short of the pause, so that even the shortest timeout has not run out.
        if is_idle { last_input.elapsed() } else { last_input.elapsed().min(PAUSE * 9 / 10) }
    }
}

impl Dispatch<ExtIdleNotificationV1, ()> for IdleState {
    fn event(
        state: &mut Self,
        _: &ExtIdleNotificationV1,
        event: ext_idle_notification_v1::Event,
        _: &(),
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        state.set_idle(matches!(event, ext_idle_notification_v1::Event::Idled));
    }
}

impl Dispatch<OrgKdeKwinIdleTimeout, ()> for IdleState {
    fn event(
        state: &mut Self,
        _: &OrgKdeKwinIdleTimeout,
        event: org_kde_kwin_idle_timeout::Event,
        _: &(),
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        state.set_idle(matches!(event, org_kde_kwin_idle_timeout::Event::Idle));
    }
}

impl Dispatch<WlRegistry, GlobalListContents> for IdleState {
    fn event(
        _: &mut Self,
        _: &WlRegistry,
        _: <WlRegistry as Proxy>::Event,
        _: &GlobalListContents,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
    }
}

delegate_noop!(IdleState: ignore WlSeat);
delegate_noop!(IdleState: ExtIdleNotifierV1);
delegate_noop!(IdleState: OrgKdeKwinIdle);
