//! Learning when the monitor refreshes, from X11's Present extension.

use std::sync::Mutex;

use anyhow::Result;
use x11rb::connection::Connection;
use x11rb::protocol::present::{CompleteKind, CompleteNotifyEvent, ConnectionExt as _, EventMask};
use x11rb::protocol::xproto::Window;

use crate::app::Vblank;
use crate::system::linux::monotonic_time;
use crate::system::linux::x_server::XServer;

/// The seconds between two questions to the server. A monitor's clock hardly drifts in that time.
const ASKING_INTERVAL: f64 = 0.5;
/// Marks the answers to our questions. The driver asks such questions about the same window.
const SERIAL: u32 = 0xca57_e17a;

/// What the server has said of the refreshes of the window's monitor.
#[derive(Default)]
pub struct VblankWatch(Mutex<Reports>);

#[derive(Default)]
struct Reports {
    asked_at: Option<f64>,
    /// The number of the refresh that was last reported, and its monotonic time.
    last: Option<(u64, f64)>,
    /// That refresh, once an earlier report has given the interval.
    vblank: Option<Vblank>,
}

impl VblankWatch {
    /// Asks for the server's answers about this window. Fails if the server has no such extension.
    pub fn listen(server: &XServer, window: Window) -> Result<()> {
        let id = server.connection.generate_id()?;
        Ok(server
            .connection
            .present_select_input(id, window, EventMask::COMPLETE_NOTIFY)?
            .check()?)
    }

    /// The last refresh reported, on a clock that now reads `now`. Now and then it asks for another.
    pub fn latest(&self, server: &XServer, window: Window, now: f64) -> Result<Option<Vblank>> {
        let mut reports = self.0.lock().unwrap();
        if reports.asked_at.is_none_or(|asked_at| now - asked_at > ASKING_INTERVAL) {
            reports.asked_at = Some(now);
            // With a divisor of 1, the answer comes at the next refresh.
            server.connection.present_notify_msc(window, SERIAL, 0, 1, 0)?;
            server.connection.flush()?;
        }
        let on_callers_clock =
            |vblank: Vblank| Some(Vblank { time: vblank.time - monotonic_time()? + now, ..vblank });
        Ok(reports.vblank.and_then(on_callers_clock))
    }

    /// Takes an event from the server.
    pub fn note(&self, event: &CompleteNotifyEvent) {
        if event.kind != CompleteKind::NOTIFY_MSC || event.serial != SERIAL {
            return;
        }
        let time = event.ust as f64 / 1e6;
        let mut reports = self.0.lock().unwrap();
        reports.vblank = match reports.last.replace((event.msc, time)) {
            Some((count, earlier)) if count < event.msc => {
                Some(Vblank { time, interval: (time - earlier) / (event.msc - count) as f64 })
            }
            _ => None,
        };
    }
}
