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
/// How long a compositor may take to tell a new notification of idleness. KWin takes half a second.
const PROBE_TIME: Duration = Duration::from_millis(800);
const PROBE_STEPS: u32 = 8;

/// Follows the compositor's notifications on a thread of its own.
pub struct IdleNotifier {
    connection: Connection,
    queue: QueueHandle<Events>,
    protocol: Protocol,
    seat: WlSeat,
    state: IdleState,
}

enum Protocol {
    Standard(ExtIdleNotifierV1),
    Kde(OrgKdeKwinIdle),
}

/// The receiver of the compositor's events, each of which goes to its notification's own state.
struct Events;

/// Whether the user has paused, and the time of the last input that is known for sure.
#[derive(Clone)]
struct IdleState(Arc<Mutex<(bool, Instant)>>);

impl IdleState {
    fn new() -> Self {
        Self(Arc::new(Mutex::new((false, Instant::now()))))
    }

    fn get(&self) -> (bool, Instant) {
        *self.0.lock().unwrap()
    }

    fn set_idle(&self, is_idle: bool) {
        let since = if is_idle { PAUSE } else { Duration::ZERO };
        *self.0.lock().unwrap() = (is_idle, Instant::now() - since);
    }
}

impl IdleNotifier {
    /// Asks to be told of idleness. Returns `None` if the compositor has neither protocol.
    pub fn new(connection: &Connection) -> Result<Option<Self>> {
        let (globals, mut events) =
            registry_queue_init::<Events>(connection).context("the compositor does not answer")?;
        let queue = events.handle();
        let Ok(seat) = globals.bind(&queue, 1..=1, ()) else { return Ok(None) };
        let standard = globals.bind(&queue, 1..=1, ()).map(Protocol::Standard);
        let Ok(protocol) = standard.or_else(|_| globals.bind(&queue, 1..=1, ()).map(Protocol::Kde))
        else {
            return Ok(None);
        };
        let connection = connection.clone();
        let notifier = Self { connection, queue, protocol, seat, state: IdleState::new() };
        // This notification is never destroyed.
        _ = notifier.notify(PAUSE, &notifier.state);
        std::thread::spawn(move || while events.blocking_dispatch(&mut Events).is_ok() {});
        Ok(Some(notifier))
    }

    /// Has `state` told of every pause of this length. Returns the function that stops that.
    fn notify(&self, pause: Duration, state: &IdleState) -> Box<dyn FnOnce()> {
        let Self { seat, queue, .. } = self;
        let pause = pause.as_millis() as u32;
        match &self.protocol {
            Protocol::Standard(notifier) => {
                let notification =
                    notifier.get_idle_notification(pause, seat, queue, state.clone());
                Box::new(move || notification.destroy())
            }
            Protocol::Kde(notifier) => {
                let timeout = notifier.get_idle_timeout(seat, pause, queue, state.clone());
                Box::new(move || timeout.release())
            }
        }
    }

    /// Whether the compositor refuses to call the user idle now.
    ///
    /// If an inhibitor comes while the user is idle, KWin and older sways tell of no more input.
    /// Only a new notification finds that out.
    pub fn is_inhibited(&self) -> bool {
        let probe = IdleState::new();
        let stop = self.notify(Duration::from_millis(1), &probe);
        let _ = self.connection.flush();
        let is_idle = (0..PROBE_STEPS).any(|_| {
            std::thread::sleep(PROBE_TIME / PROBE_STEPS);
            probe.get().0
        });
        stop();
        !is_idle
    }

    /// The time since the last input. While input goes on, that is known only to be under a pause.
    pub fn idle_time(&self) -> Duration {
        let (is_idle, last_input) = self.state.get();
        // Just short of the pause, so that even the shortest timeout has not run out.
        if is_idle { last_input.elapsed() } else { last_input.elapsed().min(PAUSE * 9 / 10) }
    }
}

impl Dispatch<ExtIdleNotificationV1, IdleState> for Events {
    fn event(
        _: &mut Self,
        _: &ExtIdleNotificationV1,
        event: ext_idle_notification_v1::Event,
        state: &IdleState,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        state.set_idle(matches!(event, ext_idle_notification_v1::Event::Idled));
    }
}

impl Dispatch<OrgKdeKwinIdleTimeout, IdleState> for Events {
    fn event(
        _: &mut Self,
        _: &OrgKdeKwinIdleTimeout,
        event: org_kde_kwin_idle_timeout::Event,
        state: &IdleState,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        state.set_idle(matches!(event, org_kde_kwin_idle_timeout::Event::Idle));
    }
}

impl Dispatch<WlRegistry, GlobalListContents> for Events {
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

delegate_noop!(Events: ignore WlSeat);
delegate_noop!(Events: ExtIdleNotifierV1);
delegate_noop!(Events: OrgKdeKwinIdle);
