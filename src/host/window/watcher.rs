//! The thread that watches the desktop, and wakes a game loop that is resting.

use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::capabilities::{Capabilities, Obstacle, Placing, Waking, Watching};
use super::processes::{self, Assignment};
use crate::app::{Refresh, SurfaceState};
use crate::host::target::{Placement, Stacking};
use crate::support::ending::Ending;
use crate::support::report::report;
use crate::system::{self, Monitor, ScreenRect};

/// How often to ask about the window where changes are not announced, or while one is under way.
const POLL_INTERVAL: Duration = Duration::from_secs(1);
/// How often to ask otherwise, for the battery and for anything else that has gone unannounced.
const QUIET_POLL_INTERVAL: Duration = Duration::from_secs(60);
/// A flood of events is answered no more often than this, or the backlog would never clear.
const MIN_POLL_INTERVAL: Duration = Duration::from_millis(20);
/// How long a window manager may take to put the window on its monitor.
const PLACING_TIMEOUT: Duration = Duration::from_secs(3);
/// How long a window must stand over ours to count as an obstacle. For a moment, the frame of a
/// new fullscreen window looks like a locker.
const OBSTACLE_DELAY: Duration = Duration::from_millis(900);

/// What the host and the system tell the thread that watches the desktop.
pub enum WatcherMessage {
    /// The game loop is resting, and is to be woken at this time if one is given.
    WakeAt(Option<Instant>),
    /// Something about the window may have changed.
    Poll,
}

/// Follows the window's monitor and visibility, and the battery.
pub struct DesktopWatcher {
    waking: Arc<dyn Waking>,
    watching: Arc<dyn Watching>,
    placing: Option<Arc<dyn Placing>>,
    assignment: Assignment,
    state: Arc<Mutex<SurfaceState>>,
    ending: Ending,
    /// The monitor's geometry as the window last took it on.
    covered: Option<ScreenRect>,
    /// When to check that the window manager has put the window on its monitor.
    check_placing_at: Option<Instant>,
    /// What stands over the window.
    obstacle: Obstacle,
    obstacle_since: Instant,
    has_reported_desktop: bool,
    /// When the system last announced a change. What follows from one may go unannounced.
    changed_at: Instant,
}

impl DesktopWatcher {
    /// A watcher that keeps `state` up to date for the game loop.
    pub fn new(
        capabilities: &Capabilities,
        assignment: Assignment,
        state: Arc<Mutex<SurfaceState>>,
        ending: Ending,
    ) -> Self {
        Self {
            waking: capabilities.waking.clone(),
            watching: capabilities.watching.clone(),
            placing: capabilities.placing.clone(),
            assignment,
            state,
            ending,
            covered: None,
            check_placing_at: None,
            obstacle: Obstacle::None,
            obstacle_since: Instant::now(),
            has_reported_desktop: false,
            changed_at: Instant::now(),
        }
    }

    /// Watches until the program ends.
    pub fn run(mut self, receiver: &Receiver<WatcherMessage>) {
        let mut alarm: Option<Instant> = None;
        let mut next_poll = Instant::now();
        let mut earliest_poll = next_poll;
        while !self.ending.is_requested() {
            let now = Instant::now();
            if now >= next_poll {
                self.poll();
                next_poll = now + self.poll_interval();
                earliest_poll = Instant::now() + MIN_POLL_INTERVAL;
            }
            if alarm.is_some_and(|alarm| alarm <= now) {
                alarm = None;
                self.waking.wake();
            }
            let due = alarm.map_or(next_poll, |alarm| alarm.min(next_poll));
            match receiver.recv_timeout(due.saturating_duration_since(Instant::now())) {
                Ok(WatcherMessage::WakeAt(time)) => alarm = time,
                Ok(WatcherMessage::Poll) => {
                    self.changed_at = Instant::now();
                    next_poll = earliest_poll;
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }

    /// How long to wait for the next poll, if the system announces no change meanwhile.
    fn poll_interval(&self) -> Duration {
        let announces_changes = self.watching.announces_changes();
        let has_just_changed = self.changed_at.elapsed() <= PLACING_TIMEOUT;
        let is_being_placed = self.check_placing_at.is_some();
        let has_new_obstacle =
            self.obstacle != Obstacle::None && self.obstacle_since.elapsed() <= 2 * POLL_INTERVAL;
        if !announces_changes || has_just_changed || is_being_placed || has_new_obstacle {
            POLL_INTERVAL
        } else {
            QUIET_POLL_INTERVAL
        }
    }

    fn poll(&mut self) {
        let mut monitor = None;
        if let Some(placing) = self.placing.clone() {
            monitor = self.keep_in_place(&*placing);
        }
        self.update_state(monitor.as_ref());
    }

    /// Keeps the window on its monitor and at its place in the stack. Returns the monitor it is on.
    fn keep_in_place(&mut self, placing: &dyn Placing) -> Option<Monitor> {
        let monitors = placing.monitors();
        if let Some(monitors) = &monitors {
            if let Some(others) = &mut self.assignment.others
                && let Err(error) = others.cover(monitors, &self.ending)
            {
                report(format_args!("{error:#}"));
            }
            self.follow_monitor(placing, monitors);
            self.check_placing(placing);
        }
        self.react_to_obstacle(placing.restack());
        let window = placing.geometry()?;
        monitors?.into_iter().find(|monitor| monitor.geometry.holds_centre_of(window))
    }

    /// Tells the game loop what it needs to pace its frames, and wakes it if it has come into sight.
    fn update_state(&self, monitor: Option<&Monitor>) {
        let mut state = *self.state.lock().unwrap();
        let was_visible = state.is_visible;
        state.on_battery = system::on_battery();
        state.refresh =
            self.watching.refresh_rate(monitor).map_or(Refresh::Unknown, Refresh::Hertz);
        state.is_visible = self.watching.is_visible();
        *self.state.lock().unwrap() = state;
        if state.is_visible && !was_visible {
            self.waking.wake();
        }
    }

    /// Moves the window with its monitor, and gives the monitor up while it is unplugged.
    fn follow_monitor(&mut self, placing: &dyn Placing, monitors: &[Monitor]) {
        let Placement::Monitor { monitor, stacking, hides } = &self.assignment.placement else {
            return;
        };
        let listed = monitors.iter().find(|listed| listed.name == monitor.name);
        let wanted = listed.map(|listed| listed.geometry);
        // A manager that got hold of the window as it opened may move it when letting go.
        let has_strayed =
            placing.is_unmanaged() && self.covered.is_some() && placing.geometry() != self.covered;
        if wanted == self.covered && !has_strayed {
            return;
        }
        if let Some(wanted) = wanted {
            if placing.cover(wanted) {
                self.covered = Some(wanted);
                self.check_placing_at = Some(Instant::now() + PLACING_TIMEOUT);
            }
        } else if *stacking == Stacking::Saver {
            // A screensaver left with no monitor could never be woken.
            self.ending.request();
        } else {
            placing.withdraw(*hides);
            self.covered = None;
        }
    }

    /// Tells the user if the window is still not on its monitor when the manager's time is up.
    fn check_placing(&mut self, placing: &dyn Placing) {
        let Some(due) = self.check_placing_at else { return };
        if Instant::now() < due {
            return;
        }
        self.check_placing_at = None;
        if let Placement::Monitor { monitor, .. } = &self.assignment.placement
            && let Some(wanted) = self.covered
            && let Some(window) = placing.geometry()
            && !wanted.holds_centre_of(window)
        {
            report(format_args!(
                "the window manager would not put the window on {}: move it there with its own keys",
                monitor.name
            ));
        }
    }

    fn react_to_obstacle(&mut self, obstacle: Obstacle) {
        if obstacle != self.obstacle {
            self.obstacle = obstacle;
            self.obstacle_since = Instant::now();
        }
        if self.obstacle_since.elapsed() < OBSTACLE_DELAY {
            return;
        }
        match obstacle {
            // An unlock by fingerprint or from another computer brings no input, so a saver that
            // stayed under the locker would still be there afterwards.
            Obstacle::Locker => self.ending.request(),
            Obstacle::Desktop if !self.has_reported_desktop && processes::is_first_process() => {
                self.has_reported_desktop = true;
                report(
                    "this desktop draws its own background over ours, so --root cannot be seen. Try --fullscreen or --monitor",
                );
            }
            Obstacle::Desktop | Obstacle::None => {}
        }
    }
}
