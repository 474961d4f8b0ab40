//! The thread that watches the desktop, and rouses a game loop that is standing still.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::host::{Placement, Surface};
use super::monitor::Geometry;
use super::system;

/// Display power and monitors are asked about this often, since they announce nothing reliably.
const LOOK_INTERVAL: Duration = Duration::from_secs(1);
const BATTERY_INTERVAL: Duration = Duration::from_secs(20);
/// The longest that input to a resting window may go unnoticed.
const NUDGE_INTERVAL: Duration = Duration::from_millis(30);
/// How long a game loop that was told to end may take about it.
const ENDING_PATIENCE: Duration = Duration::from_millis(800);

pub enum Note {
    /// The game loop stands still, until this time if one is given.
    Rest(Option<Instant>),
    Resume,
    /// Something about the window may have changed.
    Look,
    #[cfg_attr(not(target_os = "linux"), expect(dead_code, reason = "only X11 drops come here"))]
    Dropped(Vec<PathBuf>),
    End,
}

#[derive(Default)]
pub struct Status {
    pub hidden: AtomicBool,
    pub on_battery: AtomicBool,
    pub ended: AtomicBool,
    pub dropped: Mutex<Vec<PathBuf>>,
}

pub struct Caretaker {
    surface: Option<Arc<dyn Surface>>,
    placement: Placement,
    status: Arc<Status>,
    /// The monitor's geometry as the window last took it on.
    covered: Option<Geometry>,
}

impl Caretaker {
    pub fn new(
        surface: Option<Arc<dyn Surface>>,
        placement: Placement,
        status: Arc<Status>,
    ) -> Self {
        Self { surface, placement, status, covered: None }
    }

    pub fn run(mut self, inbox: &Receiver<Note>) {
        let mut resting = false;
        let mut alarm = None;
        let mut next_look = Instant::now() + LOOK_INTERVAL;
        let mut next_battery = Instant::now();
        loop {
            let now = Instant::now();
            if now >= next_battery {
                self.status.on_battery.store(system::on_battery(), Relaxed);
                next_battery = now + BATTERY_INTERVAL;
            }
            if now >= next_look {
                self.look();
                next_look = now + LOOK_INTERVAL;
            }
            if alarm.take_if(|alarm| *alarm <= now).is_some() {
                self.wake();
            }
            let nudges = resting && self.surface.is_some() && !self.status.hidden.load(Relaxed);
            match inbox.recv_timeout(if nudges { NUDGE_INTERVAL } else { LOOK_INTERVAL / 2 }) {
                Ok(Note::Rest(until)) => (resting, alarm) = (true, until),
                Ok(Note::Resume) => (resting, alarm) = (false, None),
                Ok(Note::Look) => next_look = now,
                Ok(Note::Dropped(paths)) => {
                    *self.status.dropped.lock().unwrap() = paths;
                    self.wake();
                }
                Ok(Note::End) => self.end(),
                Err(RecvTimeoutError::Timeout) => {
                    for surface in self.surface.iter().filter(|_| resting) {
                        surface.nudge();
                    }
                }
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }

    fn wake(&self) {
        self.surface.as_ref().inspect(|surface| surface.wake());
    }

    fn look(&mut self) {
        let Some(surface) = &self.surface else { return };
        if let Placement::Monitor { monitor, on_top, hides } = &self.placement
            && let Some(monitors) = surface.monitors()
        {
            let present = monitors
                .into_iter()
                .find(|present| present.name == monitor.name)
                .map(|found| found.geometry);
            match present {
                _ if present == self.covered => {}
                Some(geometry) => {
                    self.covered = surface.cover(geometry, *on_top).then_some(geometry);
                }
                // A screensaver left with no monitor could never be woken.
                None if *on_top => self.end(),
                None => {
                    surface.withdraw(*hides);
                    self.covered = None;
                }
            }
        }
        let hidden = !surface.is_seen();
        if self.status.hidden.swap(hidden, Relaxed) && !hidden {
            surface.wake();
        }
    }

    fn end(&self) -> ! {
        self.status.ended.store(true, Relaxed);
        self.wake();
        let deadline = Instant::now() + ENDING_PATIENCE;
        while Instant::now() < deadline {
            std::thread::sleep(NUDGE_INTERVAL);
            self.surface.as_ref().inspect(|surface| surface.nudge());
        }
        // Under Wayland a resting or hidden loop cannot be roused.
        std::process::exit(0)
    }
}
