//! The thread that watches the desktop, and wakes a game loop that is idle.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::monitor::Geometry;
use super::system;
use super::window_system::{NativeWindow, Placement, WatcherMessage};

/// Display power and monitors are asked about this often, since they announce nothing reliably.
const POLL_INTERVAL: Duration = Duration::from_secs(1);
const BATTERY_INTERVAL: Duration = Duration::from_secs(20);
/// The longest that input to an idle window may go unnoticed.
const FLUSH_INTERVAL: Duration = Duration::from_millis(30);
/// How long a game loop that was told to end may take about it.
const EXIT_TIMEOUT: Duration = Duration::from_millis(800);

/// What the watcher has found out, for the game loop to read.
#[derive(Default)]
pub struct WindowStatus {
    pub hidden: AtomicBool,
    pub on_battery: AtomicBool,
    pub ended: AtomicBool,
    pub dropped: Mutex<Vec<PathBuf>>,
}

/// Follows the window's monitor and visibility, and the battery.
pub struct DesktopWatcher {
    native: Option<Arc<dyn NativeWindow>>,
    placement: Placement,
    status: Arc<WindowStatus>,
    /// The monitor's geometry as the window last took it on.
    covered: Option<Geometry>,
}

impl DesktopWatcher {
    pub fn new(
        native: Option<Arc<dyn NativeWindow>>,
        placement: Placement,
        status: Arc<WindowStatus>,
    ) -> Self {
        Self { native, placement, status, covered: None }
    }

    /// Watches until the window is dropped.
    pub fn run(mut self, receiver: &Receiver<WatcherMessage>) {
        let mut idle = false;
        let mut alarm = None;
        let mut next_poll = Instant::now() + POLL_INTERVAL;
        let mut next_battery = Instant::now();
        loop {
            let now = Instant::now();
            if now >= next_battery {
                self.status.on_battery.store(system::on_battery(), Relaxed);
                next_battery = now + BATTERY_INTERVAL;
            }
            if now >= next_poll {
                self.poll();
                next_poll = now + POLL_INTERVAL;
            }
            if alarm.take_if(|alarm| *alarm <= now).is_some() {
                self.wake();
            }
            let flushes_input = idle && self.native.is_some() && !self.status.hidden.load(Relaxed);
            match receiver.recv_timeout(if flushes_input {
                FLUSH_INTERVAL
            } else {
                POLL_INTERVAL / 2
            }) {
                Ok(WatcherMessage::Idle(until)) => {
                    idle = true;
                    alarm = until;
                }
                Ok(WatcherMessage::Resume) => {
                    idle = false;
                    alarm = None;
                }
                Ok(WatcherMessage::Poll) => next_poll = now,
                Ok(WatcherMessage::Dropped(paths)) => {
                    *self.status.dropped.lock().unwrap() = paths;
                    self.wake();
                }
                Ok(WatcherMessage::End) => self.end(),
                Err(RecvTimeoutError::Timeout) => {
                    if idle && let Some(native) = &self.native {
                        native.flush_input();
                    }
                }
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }

    fn wake(&self) {
        if let Some(native) = &self.native {
            native.wake();
        }
    }

    fn poll(&mut self) {
        let Some(native) = &self.native else { return };
        if let Placement::Monitor { monitor, on_top, hides } = &self.placement
            && let Some(monitors) = native.monitors()
        {
            let present = monitors
                .into_iter()
                .find(|present| present.name == monitor.name)
                .map(|found| found.geometry);
            match present {
                _ if present == self.covered => {}
                Some(geometry) => {
                    self.covered = native.cover(geometry, *on_top).then_some(geometry);
                }
                // A screensaver left with no monitor could never be woken.
                None if *on_top => self.end(),
                None => {
                    native.withdraw(*hides);
                    self.covered = None;
                }
            }
        }
        let hidden = !native.is_visible();
        if self.status.hidden.swap(hidden, Relaxed) && !hidden {
            native.wake();
        }
    }

    fn end(&self) -> ! {
        self.status.ended.store(true, Relaxed);
        self.wake();
        let deadline = Instant::now() + EXIT_TIMEOUT;
        while Instant::now() < deadline {
            std::thread::sleep(FLUSH_INTERVAL);
            if let Some(native) = &self.native {
                native.flush_input();
            }
        }
        // Under Wayland an idle or hidden loop cannot be woken.
        std::process::exit(0)
    }
}
