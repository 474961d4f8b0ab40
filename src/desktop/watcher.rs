//! The thread that watches the desktop, and wakes a game loop that is idle.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::monitor::{Monitor, ScreenRect};
use super::options::Stacking;
use super::processes::{self, Assignment};
use super::system;
use super::window_system::{NativeWindow, Obstacle, Placement, WatcherMessage};
use crate::support::report::report;

/// Display power and monitors are asked about this often, since they announce nothing reliably.
const POLL_INTERVAL: Duration = Duration::from_secs(1);
/// A flood of events is answered no more often than this, or the backlog would never clear.
const MIN_POLL_INTERVAL: Duration = Duration::from_millis(20);
/// How often to ask whether the machine is on battery.
pub const BATTERY_INTERVAL: Duration = Duration::from_secs(20);
/// The longest that input to an idle window may go unnoticed.
const FLUSH_INTERVAL: Duration = Duration::from_millis(30);
/// How long a game loop that was told to end may take about it.
const EXIT_TIMEOUT: Duration = Duration::from_millis(800);

/// How long a window manager may take to put the window on its monitor.
const PLACING_TIMEOUT: Duration = Duration::from_secs(3);
/// How long a window must stand over ours to count as an obstacle. For a moment, the frame of a
/// new fullscreen window looks like a locker.
const OBSTACLE_DELAY: Duration = Duration::from_millis(900);

/// What the watcher has found out, for the game loop to read.
#[derive(Default)]
pub struct WindowStatus {
    pub hidden: AtomicBool,
    pub on_battery: AtomicBool,
    pub ended: AtomicBool,
    pub refresh_rate: Mutex<Option<f64>>,
}

/// Follows the window's monitor and visibility, and the battery.
pub struct DesktopWatcher {
    native: Option<Arc<dyn NativeWindow>>,
    assignment: Assignment,
    status: Arc<WindowStatus>,
    messages: Sender<WatcherMessage>,
    /// The monitor's geometry as the window last took it on.
    covered: Option<ScreenRect>,
    /// When to check that the window has got there.
    check_placing_at: Option<Instant>,
    /// What stands over the window, and since when.
    obstacle: (Obstacle, Instant),
    has_reported_desktop: bool,
}

impl DesktopWatcher {
    /// A watcher that is told things through the other end of `messages`.
    pub fn new(
        native: Option<Arc<dyn NativeWindow>>,
        assignment: Assignment,
        status: Arc<WindowStatus>,
        messages: Sender<WatcherMessage>,
    ) -> Self {
        Self {
            native,
            assignment,
            status,
            messages,
            covered: None,
            check_placing_at: None,
            obstacle: (Obstacle::None, Instant::now()),
            has_reported_desktop: false,
        }
    }

    /// Watches until the program ends.
    pub fn run(mut self, receiver: &Receiver<WatcherMessage>) {
        let mut idle = false;
        let mut alarm = None;
        let mut next_poll = Instant::now();
        let mut earliest_poll = next_poll;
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
                earliest_poll = Instant::now() + MIN_POLL_INTERVAL;
            }
            if alarm.take_if(|alarm| *alarm <= now).is_some() {
                self.wake();
            }
            let flushes_input = idle && self.native.is_some() && !self.status.hidden.load(Relaxed);
            let timeout = if flushes_input { FLUSH_INTERVAL } else { POLL_INTERVAL / 2 };
            match receiver
                .recv_timeout(timeout.min(next_poll.saturating_duration_since(Instant::now())))
            {
                Ok(WatcherMessage::Idle(until)) => {
                    idle = true;
                    alarm = until;
                }
                Ok(WatcherMessage::Resume) => {
                    idle = false;
                    alarm = None;
                }
                Ok(WatcherMessage::Poll) => next_poll = earliest_poll,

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
        let Some(native) = self.native.clone() else {
            *self.status.refresh_rate.lock().unwrap() = system::main_refresh_rate();
            return;
        };
        if let Some(monitors) = native.monitors() {
            self.cover_new_monitors(&monitors);
            self.follow_monitor(&*native, &monitors);
            let window = native.geometry();
            let under = monitors.iter().find(|monitor| {
                window.is_some_and(|window| monitor.geometry.holds_centre_of(window))
            });
            let refresh_rate = under.and_then(|monitor| native.refresh_rate(monitor));
            *self.status.refresh_rate.lock().unwrap() = refresh_rate;
        }
        self.heed(native.restack());
        let hidden = !native.is_visible();
        if self.status.hidden.swap(hidden, Relaxed) && !hidden {
            native.wake();
        }
    }

    fn cover_new_monitors(&mut self, monitors: &[Monitor]) {
        let messages = self.messages.clone();
        let stop = move || {
            let _ = messages.send(WatcherMessage::End);
        };
        if let Some(others) = &mut self.assignment.others
            && let Err(error) = others.cover(monitors, stop)
        {
            report(format_args!("{error:#}"));
        }
    }

    fn follow_monitor(&mut self, native: &dyn NativeWindow, monitors: &[Monitor]) {
        let Placement::Monitor { monitor, stacking, hides } = &self.assignment.placement else {
            return;
        };
        let present = monitors.iter().find(|present| present.name == monitor.name);
        // A manager that got hold of the window as it opened may move it when letting go.
        let has_strayed =
            native.is_unmanaged() && self.covered.is_some() && native.geometry() != self.covered;
        match present.map(|present| present.geometry) {
            geometry if geometry == self.covered && !has_strayed => {}
            Some(geometry) => {
                if native.cover(geometry) {
                    self.covered = Some(geometry);
                    self.check_placing_at = Some(Instant::now() + PLACING_TIMEOUT);
                }
            }
            // A screensaver left with no monitor could never be woken.
            None if *stacking == Stacking::Saver => self.end(),
            None => {
                native.withdraw(*hides);
                self.covered = None;
            }
        }
        if self.check_placing_at.take_if(|due| *due <= Instant::now()).is_some()
            && let Some(wanted) = self.covered
            && native.geometry().is_some_and(|window| !wanted.holds_centre_of(window))
        {
            report(format_args!(
                "the window manager would not put the window on {}: move it there with its own keys",
                monitor.name
            ));
        }
    }

    fn heed(&mut self, obstacle: Obstacle) {
        if obstacle != self.obstacle.0 {
            self.obstacle = (obstacle, Instant::now());
        }
        if self.obstacle.1.elapsed() < OBSTACLE_DELAY {
            return;
        }
        match obstacle {
            // Otherwise it would still be there after an unlock by fingerprint, or from afar.
            Obstacle::Locker => self.end(),
            Obstacle::Desktop if !self.has_reported_desktop && processes::index() == 0 => {
                self.has_reported_desktop = true;
                report(
                    "this desktop draws its own background over ours, so --root cannot be seen. Try --fullscreen or --monitor",
                );
            }
            Obstacle::Desktop | Obstacle::None => {}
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
