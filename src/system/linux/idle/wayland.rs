//! Wayland's idle protocol, and the older one from KDE that it grew out of.
//!
//! With either, the compositor itself holds off while a visible surface inhibits idling.

use std::time::Duration;

use anyhow::{Context, Result};
use smithay_client_toolkit::reexports::client::globals::{GlobalListContents, registry_queue_init};
use smithay_client_toolkit::reexports::client::protocol::wl_registry::WlRegistry;
use smithay_client_toolkit::reexports::client::protocol::wl_seat::WlSeat;
use smithay_client_toolkit::reexports::client::{Connection, Dispatch, EventQueue, Proxy, QueueHandle, delegate_noop};
use smithay_client_toolkit::reexports::protocols::ext::idle_notify::v1::client::ext_idle_notification_v1::{self, ExtIdleNotificationV1};
use smithay_client_toolkit::reexports::protocols::ext::idle_notify::v1::client::ext_idle_notifier_v1::ExtIdleNotifierV1;
use wayland_protocols_plasma::idle::client::org_kde_kwin_idle::OrgKdeKwinIdle;
use wayland_protocols_plasma::idle::client::org_kde_kwin_idle_timeout::{self, OrgKdeKwinIdleTimeout};

use super::source::IdleSource;

/// A source that the compositor wakes.
pub struct Notifier {
    events: EventQueue<IdleState>,
    state: IdleState,
}

#[derive(Default)]
struct IdleState {
    is_idle: bool,
    has_resumed: bool,
}

impl IdleState {
    fn set_idle(&mut self, is_idle: bool) {
        self.is_idle = is_idle;
        self.has_resumed |= !is_idle;
    }
}

impl Notifier {
    /// Asks to be told of idleness. Returns `None` if the compositor has neither protocol.
    pub fn new(connection: &Connection, timeout: Duration) -> Result<Option<Self>> {
        let (globals, events) = registry_queue_init::<IdleState>(connection)
            .context("the compositor does not answer")?;
        let queue = events.handle();
        let milliseconds = u32::try_from(timeout.as_millis())?;
        let Ok(seat) = globals.bind::<WlSeat, _, _>(&queue, 1..=1, ()) else { return Ok(None) };
        if let Ok(notifier) = globals.bind::<ExtIdleNotifierV1, _, _>(&queue, 1..=1, ()) {
            notifier.get_idle_notification(milliseconds, &seat, &queue, ());
        } else if let Ok(notifier) = globals.bind::<OrgKdeKwinIdle, _, _>(&queue, 1..=1, ()) {
            notifier.get_idle_timeout(&seat, milliseconds, &queue, ());
        } else {
            return Ok(None);
        }
        Ok(Some(Self { events, state: IdleState::default() }))
    }
}

impl IdleSource for Notifier {
    fn wait_until_idle(&mut self) -> Result<()> {
        // The user may have come back while nobody was listening.
        self.events.roundtrip(&mut self.state)?;
        while !self.state.is_idle {
            self.events.blocking_dispatch(&mut self.state)?;
        }
        self.state.has_resumed = false;
        Ok(())
    }

    fn wait_until_active(&mut self) -> Result<()> {
        while !self.state.has_resumed {
            self.events.blocking_dispatch(&mut self.state)?;
        }
        Ok(())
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
