//! The game loop's handle on its window, for what miniquad does not do.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};

use anyhow::Result;

use super::processes::{self, Assignment};
use super::system;
use super::watcher::{DesktopWatcher, WindowStatus};
use super::window_system::{Backend, TileSurface, WatcherMessage, WindowSystem};

use crate::picture::Size;
use crate::ui::input::Input;

/// The game loop's way to its window and to the thread that watches it.
pub struct WindowHandle {
    window_system: WindowSystem,
    status: Arc<WindowStatus>,
    messages: Sender<WatcherMessage>,
}

impl WindowHandle {
    /// Checks that a window can open, and gets ready to look after it.
    pub fn start(assignment: Assignment) -> Result<Self> {
        let (messages, receiver) = mpsc::channel();
        let window_system = system::connect(&assignment.placement, messages.clone())?;
        let status = Arc::new(WindowStatus::default());
        let native = window_system.native.clone();
        let watcher =
            DesktopWatcher::new(native, assignment, Arc::clone(&status), messages.clone());
        std::thread::spawn(move || watcher.run(&receiver));
        let handle = Self { window_system, status, messages };
        processes::end_with_first(handle.stopper());
        Ok(handle)
    }

    /// The window system in use.
    pub fn backend(&self) -> Backend {
        self.window_system.backend
    }

    /// The class that the window must open with.
    pub fn class(&self) -> &'static str {
        self.window_system.class
    }

    /// Whether fullscreen and waking are seen to here. If not, the game loop is on its own.
    pub fn manages_window(&self) -> bool {
        self.window_system.native.is_some()
    }

    /// To be called once the window is open.
    pub fn opened(&self, request_frame: fn()) {
        system::enable_vsync();
        if let Some(native) = &self.window_system.native {
            native.opened(request_frame);
        }
        self.send(WatcherMessage::Poll);
    }

    /// Fills the screen, or goes back to a window.
    pub fn toggle_fullscreen(&self) {
        if let Some(native) = &self.window_system.native {
            native.toggle_fullscreen();
        }
    }

    /// A surface of this size over the window, if the system has a cheaper one than OpenGL's.
    pub fn tile_surface(&self, size: Size) -> Option<Box<dyn TileSurface>> {
        self.window_system.native.as_ref()?.tile_surface(size)
    }

    /// Says that the game loop is about to idle, and when it wants its next frame.
    pub fn idle(&self, wake_after: Option<Duration>) {
        self.send(WatcherMessage::Idle(wake_after.map(|wait| Instant::now() + wait)));
    }

    /// Says that the game loop is drawing again.
    pub fn resume(&self) {
        self.send(WatcherMessage::Resume);
    }

    /// Adds the input that miniquad does not see to that which it does, since the last call.
    pub fn complete_input(
        &self,
        mut inputs: Vec<Input>,
        watches_whole_desktop: bool,
    ) -> Vec<Input> {
        let Some(native) = &self.window_system.native else { return inputs };
        if native.reports_every_key() {
            // A key that was down before the window opened repeats in it as if newly pressed.
            inputs.retain(|input| !matches!(input, Input::Key(_)));
        }
        inputs.extend(native.take_input());
        if watches_whole_desktop && let Some(position) = native.pointer() {
            inputs.retain(|input| !matches!(input, Input::Move(_)));
            inputs.push(Input::Move(position));
        }
        inputs
    }

    /// The shortcut that a character stands for, in the keyboard layout that typed it.
    pub fn shortcut(&self, typed: char) -> Option<char> {
        self.window_system.native.as_ref().map_or(Some(typed), |native| native.shortcut(typed))
    }

    /// That of the window's monitor, in hertz, if it is known.
    pub fn refresh_rate(&self) -> Option<f64> {
        *self.status.refresh_rate.lock().unwrap()
    }

    /// Whether nobody can see the window.
    pub fn is_hidden(&self) -> bool {
        self.status.hidden.load(Relaxed)
    }

    /// Whether the machine runs on its battery.
    pub fn on_battery(&self) -> bool {
        self.status.on_battery.load(Relaxed)
    }

    /// Whether the game loop has been told to end.
    pub fn has_ended(&self) -> bool {
        self.status.ended.load(Relaxed)
    }

    /// A function with which any thread can end the game loop.
    pub fn stopper(&self) -> impl Fn() + Clone + Send + 'static {
        let messages = self.messages.clone();
        move || {
            let _ = messages.send(WatcherMessage::End);
        }
    }

    fn send(&self, message: WatcherMessage) {
        // The watcher stops listening only once the program is ending.
        let _ = self.messages.send(message);
    }
}

impl Drop for WindowHandle {
    fn drop(&mut self) {
        if let Some(native) = &self.window_system.native {
            native.closed();
        }
    }
}
