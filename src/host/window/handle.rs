//! A host's handle on its window, and on the threads that look after the window.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, Weak};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;

use super::native::{NativeWindow, WatcherMessage};
use super::processes::{self, ListMonitors};
use super::watcher::DesktopWatcher;
use crate::app::{GameLoop, Surface, SurfaceState};
use crate::host::target::{AppFactory, Placement, Target};
use crate::picture::Size;
use crate::support::ending::Ending;
use crate::support::report::report;
use crate::system;
use crate::ui::input::Input;

/// How often a game loop that is to end is woken, and how many wakings it may sleep through.
const WAKE_INTERVAL: Duration = Duration::from_millis(200);
const MAX_MISSED_WAKINGS: u32 = 5;

/// Makes the system's side of a window that is still to open, or says why none can open.
pub type Connect<'a> =
    &'a dyn Fn(&Placement, Sender<WatcherMessage>) -> Result<Arc<dyn NativeWindow>>;

/// This process's window.
pub struct WindowHandle {
    pub native: Arc<dyn NativeWindow>,
    pub placement: Placement,
    pub ending: Ending,
    /// Whether the window's monitor is only to be kept black.
    is_blank: bool,
    /// What the watcher has found out about the window.
    state: Arc<Mutex<SurfaceState>>,
    /// Whether control is with miniquad, rather than with the game loop.
    is_waiting: Arc<AtomicBool>,
    messages: Sender<WatcherMessage>,
}

impl WindowHandle {
    /// Checks that a window can open for this process's part of the target, and starts watching.
    pub fn start(
        target: &Target,
        monitors: ListMonitors,
        connect: Connect,
        ending: &Ending,
    ) -> Result<Self> {
        let assignment = processes::assign(target, monitors)?;
        let (messages, receiver) = mpsc::channel();
        let handle = Self {
            native: connect(&assignment.placement, messages.clone())?,
            placement: assignment.placement.clone(),
            ending: ending.clone(),
            is_blank: assignment.is_blank,
            state: Arc::new(Mutex::new(SurfaceState::new(Size::new(1, 1)))),
            is_waiting: Arc::default(),
            messages,
        };
        let native = Arc::clone(&handle.native);
        let watcher =
            DesktopWatcher::new(native.clone(), assignment, handle.state.clone(), ending.clone());
        thread::spawn(move || watcher.run(&receiver));
        let (is_waiting, requested) = (Arc::downgrade(&handle.is_waiting), ending.clone());
        ending.on_request(move || wake_until_ended(&*native, &is_waiting, &requested));
        Ok(handle)
    }

    /// The game loop for this window.
    pub fn game_loop(&self, make_app: AppFactory, fps: Option<u32>) -> GameLoop {
        let app = make_app(processes::index());
        GameLoop::new(if self.is_blank { app.blanked() } else { app }, fps, self.ending.clone())
    }

    /// To be called once the window is open.
    pub fn opened(&self, request_frame: fn()) {
        self.native.opened(request_frame);
        self.send(WatcherMessage::Poll);
    }

    /// The state of the window, which has this size.
    pub fn state(&self, size: Size) -> SurfaceState {
        SurfaceState { size, ..*self.state.lock().unwrap() }
    }

    /// Passes the game loop miniquad's input, and the input that only the system has seen.
    pub fn deliver(
        &self,
        mut inputs: Vec<Input>,
        game_loop: &mut GameLoop,
        now: f64,
        surface: &mut impl Surface,
    ) {
        system::heartbeat::send();
        if self.native.reports_every_key() {
            // A key that was down before the window opened repeats in it as if newly pressed.
            inputs.retain(|input| !matches!(input, Input::Key(_) | Input::KeysUp));
        }
        inputs.extend(self.native.take_input());
        if game_loop.app().watches_whole_desktop()
            && let Some(position) = self.native.pointer()
        {
            inputs.retain(|input| !matches!(input, Input::Move(_)));
            inputs.push(Input::Move(position));
        }
        for input in inputs {
            if let Input::Press(..) = input {
                self.native.clicked();
            }
            game_loop.handle(input, now, surface);
        }
    }

    /// Has the resting game loop woken after this long, if a time is given.
    pub fn wake_after(&self, wait: Option<Duration>) {
        self.send(WatcherMessage::WakeAt(wait.map(|wait| Instant::now() + wait)));
    }

    /// Says whether control is with miniquad, which cannot always be made to give it back.
    pub fn set_waiting(&self, is_waiting: bool) {
        self.is_waiting.store(is_waiting, Relaxed);
    }

    fn send(&self, message: WatcherMessage) {
        // The watcher stops listening only once the program is ending.
        let _ = self.messages.send(message);
    }
}

impl Drop for WindowHandle {
    fn drop(&mut self) {
        self.native.closed();
    }
}

/// Ends the process with the status that is due, where there is no returning from miniquad.
pub fn exit(ending: &Ending) -> ! {
    let Err(error) = ending.outcome() else { system::exit_at_once(0) };
    report(format_args!("{error:#}"));
    system::exit_at_once(1)
}

/// Wakes the game loop until it has ended and dropped its handle. A busy loop may take any time.
fn wake_until_ended(native: &dyn NativeWindow, is_waiting: &Weak<AtomicBool>, ending: &Ending) {
    let mut missed = 0;
    loop {
        native.wake();
        thread::sleep(WAKE_INTERVAL);
        let Some(is_waiting) = is_waiting.upgrade() else { return };
        missed = if is_waiting.load(Relaxed) { missed + 1 } else { 0 };
        if missed > 0 && native.is_destroyed() {
            native.disconnect();
        } else if missed >= MAX_MISSED_WAKINGS && !native.has_control() {
            // Nothing is lost: a loop that cannot be woken rests only after its autosave.
            exit(ending);
        }
    }
}
