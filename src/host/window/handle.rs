//! A host's handle on its window, and on the threads that look after the window.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, Weak};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;

use super::capabilities::{Capabilities, ServerConnection, SystemInput, Waking};
use super::processes::{self, ListMonitors};
use super::watcher::{DesktopWatcher, WatcherMessage};
use crate::app::{GameLoop, Surface, SurfaceState, Vblank};
use crate::host::target::{AppFactory, Placement, Target};
use crate::picture::Size;
use crate::support::ending::Ending;
use crate::support::report::report;
use crate::system;
use crate::ui::input::Input;

/// How often a game loop that has been asked to end is woken.
const WAKE_INTERVAL: Duration = Duration::from_millis(200);

/// Makes the system's side of a window that is still to open, or says why none can open.
pub type Connect<'a> = &'a dyn Fn(&Placement, Sender<WatcherMessage>) -> Result<Capabilities>;

/// This process's window.
pub struct WindowHandle {
    pub capabilities: Capabilities,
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
        let capabilities = connect(&assignment.placement, messages.clone())?;
        let placement = assignment.placement.clone();
        let is_blank = assignment.is_blank;

        let state = Arc::new(Mutex::new(SurfaceState::new(Size::new(1, 1))));
        let watcher = DesktopWatcher::new(&capabilities, assignment, state.clone(), ending.clone());
        thread::spawn(move || watcher.run(&receiver));

        let is_waiting = Arc::new(AtomicBool::new(false));
        let closer = Closer {
            waking: capabilities.waking.clone(),
            connection: capabilities.connection.clone(),
            is_waiting: Arc::downgrade(&is_waiting),
        };
        ending.on_request(move || closer.wake_until_ended());

        let ending = ending.clone();
        Ok(Self { capabilities, placement, ending, is_blank, state, is_waiting, messages })
    }

    /// The game loop for this window.
    pub fn game_loop(&self, make_app: AppFactory, fps: Option<u32>) -> GameLoop {
        let mut app = make_app(processes::index());
        if self.is_blank {
            app = app.blanked();
        }
        GameLoop::new(app, fps, self.ending.clone())
    }

    /// To be called once the window is open.
    pub fn opened(&self, request_frame: fn()) {
        self.capabilities.opening.opened(request_frame);
        self.send(WatcherMessage::Poll);
    }

    /// The state of the window, which has this size.
    pub fn state(&self, size: Size) -> SurfaceState {
        SurfaceState { size, ..*self.state.lock().unwrap() }
    }

    /// A recent refresh of the window's monitor, if the system knows of one. The clock reads `now`.
    pub fn vblank(&self, now: f64) -> Option<Vblank> {
        let vblank = self.capabilities.watching.vblank(now)?;
        self.state.lock().unwrap().refresh.agrees_with(vblank).then_some(vblank)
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
        let system_input = self.capabilities.input.as_deref();
        if let Some(system_input) = system_input {
            add_system_input(&mut inputs, system_input, game_loop.app().watches_whole_desktop());
        }
        for input in inputs {
            if let Input::Press(..) = input
                && let Some(system_input) = system_input
            {
                system_input.clicked();
            }
            game_loop.handle(input, now, surface);
        }
    }

    /// Has the resting game loop woken after this long, if a time is given.
    pub fn wake_after(&self, wait: Option<Duration>) {
        let alarm = wait.map(|wait| Instant::now() + wait);
        self.send(WatcherMessage::WakeAt(alarm));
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
        if let Some(connection) = &self.capabilities.connection {
            connection.closed();
        }
    }
}

/// Ends the process and reports any error. It is for when miniquad cannot be made to return.
pub fn exit(ending: &Ending) -> ! {
    if let Err(error) = ending.outcome() {
        report(format_args!("{error:#}"));
        system::exit_at_once(1);
    }
    system::exit_at_once(0)
}

/// Adds the system's input to miniquad's, and drops those of miniquad's events that it replaces.
fn add_system_input(
    inputs: &mut Vec<Input>,
    system_input: &dyn SystemInput,
    watches_whole_desktop: bool,
) {
    if system_input.reports_every_key() {
        // miniquad takes the repeats of a key that was down before the window opened for new presses.
        inputs.retain(|input| !matches!(input, Input::Key(_) | Input::KeysUp));
    }
    inputs.extend(system_input.take_input());
    if watches_whole_desktop && let Some(position) = system_input.pointer() {
        inputs.retain(|input| !matches!(input, Input::Move(_)));
        inputs.push(Input::Move(position));
    }
}

/// Sees to it that a game loop ends once it has been asked to, even if it is resting.
struct Closer {
    waking: Arc<dyn Waking>,
    connection: Option<Arc<dyn ServerConnection>>,
    /// The handle's own flag, which is gone once the game loop has ended.
    is_waiting: Weak<AtomicBool>,
}

impl Closer {
    /// Wakes the game loop until it has ended. A loop that is busy may take as long as it needs.
    fn wake_until_ended(&self) {
        loop {
            self.waking.wake();
            thread::sleep(WAKE_INTERVAL);
            let Some(is_waiting) = self.is_waiting.upgrade() else { return };
            if is_waiting.load(Relaxed)
                && let Some(connection) = &self.connection
                && connection.is_destroyed()
            {
                connection.disconnect();
            }
        }
    }
}
