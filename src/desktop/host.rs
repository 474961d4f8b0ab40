//! The desktop's side of our window, as the game loop sees it.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};

use anyhow::Result;

use super::caretaker::{Caretaker, Note, Status};
use super::monitor::{Geometry, Monitor};
use super::system;
use crate::curve::Point;

/// The window system in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(dead_code, reason = "each system has only some of them")]
pub enum Backend {
    X11,
    Wayland,
    Native,
}

/// Where the window goes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Placement {
    Window,
    /// Fills whichever monitor it opens on.
    Fullscreen,
    /// Fills this monitor, and follows its changes.
    Monitor {
        monitor: Monitor,
        /// Whether it stays over every other window, as a screensaver does.
        on_top: bool,
        /// Whether to hide while the monitor is away, rather than become an ordinary window.
        hides: bool,
    },
    /// Fills another program's window, or with no id the desktop's background.
    Inside(Option<u64>),
}

/// What a system lets us do with our window, beyond what miniquad does.
///
/// Nothing here reports a failure: that means the window or the desktop is going away.
pub trait Surface: Send + Sync {
    /// Called by the game loop's thread once the window is open.
    fn opened(&self);
    /// Called when the window is done with, whether or not it ever opened.
    fn closed(&self) {}
    /// Makes the game loop draw a frame.
    fn wake(&self);
    /// Makes sure that a resting game loop has seen all its input, without drawing a frame.
    fn nudge(&self) {}
    /// False while nobody can see the window.
    fn is_seen(&self) -> bool;
    /// Where the pointer is on the whole desktop.
    fn pointer(&self) -> Option<Point>;
    fn monitors(&self) -> Option<Vec<Monitor>>;
    fn toggle_fullscreen(&self);
    /// Fills a monitor. False if the window is not ready for it yet.
    fn cover(&self, monitor: Geometry, on_top: bool) -> bool;
    /// Gives up a monitor that has gone.
    fn withdraw(&self, hides: bool);
}

/// A connection to the window system, made before the window opens.
pub struct Link {
    pub backend: Backend,
    /// The class that the window must open with.
    pub class: &'static str,
    pub surface: Option<Arc<dyn Surface>>,
}

pub struct Host {
    link: Link,
    status: Arc<Status>,
    notes: Sender<Note>,
}

impl Host {
    /// Checks that a window can open, and gets ready to look after it.
    pub fn start(placement: &Placement) -> Result<Self> {
        let (notes, inbox) = mpsc::channel();
        let link = system::link(placement, notes.clone())?;
        let status = Arc::new(Status::default());
        let caretaker =
            Caretaker::new(link.surface.clone(), placement.clone(), Arc::clone(&status));
        std::thread::spawn(move || caretaker.run(&inbox));
        Ok(Self { link, status, notes })
    }

    pub fn backend(&self) -> Backend {
        self.link.backend
    }

    pub fn class(&self) -> &'static str {
        self.link.class
    }

    /// Whether fullscreen and waking are seen to here. If not, the game loop is on its own.
    pub fn manages_window(&self) -> bool {
        self.link.surface.is_some()
    }

    /// To be called once the window is open.
    pub fn opened(&self) {
        self.link.surface.as_ref().inspect(|surface| surface.opened());
        self.tell(Note::Look);
    }

    pub fn toggle_fullscreen(&self) {
        self.link.surface.as_ref().inspect(|surface| surface.toggle_fullscreen());
    }

    /// Where the pointer is on the whole desktop, if that can be known.
    pub fn pointer(&self) -> Option<Point> {
        self.link.surface.as_ref()?.pointer()
    }

    /// Says that the game loop is about to stand still, and when it wants its next frame.
    pub fn rest(&self, wake_after: Option<Duration>) {
        self.tell(Note::Rest(wake_after.map(|wait| Instant::now() + wait)));
    }

    /// Says that the game loop is drawing again.
    pub fn resume(&self) {
        self.tell(Note::Resume);
    }

    /// The files dropped on the window since the last call, of those that miniquad did not see.
    pub fn take_dropped(&self) -> Vec<PathBuf> {
        std::mem::take(&mut self.status.dropped.lock().unwrap())
    }

    pub fn is_hidden(&self) -> bool {
        self.status.hidden.load(Relaxed)
    }

    pub fn on_battery(&self) -> bool {
        self.status.on_battery.load(Relaxed)
    }

    pub fn has_ended(&self) -> bool {
        self.status.ended.load(Relaxed)
    }

    /// A function with which any thread can end the game loop.
    pub fn stopper(&self) -> impl Fn() + Clone + Send + 'static {
        let notes = self.notes.clone();
        move || drop(notes.send(Note::End))
    }

    fn tell(&self, note: Note) {
        // The caretaker stops listening only once the program is ending.
        let _ = self.notes.send(note);
    }
}

impl Drop for Host {
    fn drop(&mut self) {
        self.link.surface.as_ref().inspect(|surface| surface.closed());
    }
}
