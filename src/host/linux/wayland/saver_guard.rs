//! Keeping a saver on Wayland from taking a locker's keys, and its own keys from the windows beneath.

use std::time::{Duration, Instant};

use client::zwp_keyboard_shortcuts_inhibitor_v1::ZwpKeyboardShortcutsInhibitorV1 as Inhibitor;
use smithay_client_toolkit::reexports::protocols::wp::keyboard_shortcuts_inhibit::zv1::client;

use super::devices::Devices;
use crate::support::ending::Ending;
use crate::support::report::report;
use crate::system::heartbeat;
use crate::ui::input::Input;

/// How long the compositor may take to show a layer surface, and then to give it the keyboard.
const SHOWING_TIMEOUT: Duration = Duration::from_secs(4);
const FOCUS_TIMEOUT: Duration = Duration::from_millis(1500);
/// How long a compositor's animation takes to grow a new window to its full size.
const OPENING_ANIMATION: Duration = Duration::from_millis(500);

/// What a saver knows of whether it is in front.
pub struct SaverGuard {
    /// Whether the saver is a layer surface, which only a locker can be in front of.
    is_layer: bool,
    opened_at: Instant,
    /// When the compositor first showed a frame, and the saver asked for the keyboard.
    shown_at: Option<Instant>,
    inhibitor: Option<Inhibitor>,
    /// When a saver that is a window is to look for the pointer, if it has still to do so.
    pub seek_pointer_at: Option<Instant>,
}

impl SaverGuard {
    /// For a saver that is about to open.
    pub fn new(is_layer: bool) -> Self {
        Self {
            is_layer,
            opened_at: Instant::now(),
            shown_at: None,
            inhibitor: None,
            seek_pointer_at: None,
        }
    }

    /// Notes that the compositor has shown a frame.
    pub fn frame_shown(&mut self) {
        if self.shown_at.is_none() {
            let now = Instant::now();
            self.shown_at = Some(now);
            self.seek_pointer_at = (!self.is_layer).then(|| now + OPENING_ANIMATION);
        }
    }

    /// Switches the compositor's shortcuts off while the keys that wake the saver are down.
    pub fn follow_keys(&mut self, input: &Input, inhibit: impl FnOnce() -> Inhibitor) {
        match input {
            // GNOME would ask the user first, and its shortcuts act on the saver's own window.
            Input::Key(_) if self.is_layer => _ = self.inhibitor.get_or_insert_with(inhibit),
            Input::KeysUp => {
                if let Some(inhibitor) = self.inhibitor.take() {
                    inhibitor.destroy();
                }
            }
            _ => {}
        }
    }

    /// Ends a saver that has lost the keyboard or is behind a locker. Returns when to check again.
    pub fn check(
        &self,
        devices: &Devices,
        lockers_are_layers: bool,
        ending: &Ending,
    ) -> Option<Instant> {
        let lacks_keyboard_since =
            devices.keyboard_since.filter(|_| devices.focus.surface().is_none());
        if lacks_keyboard_since.is_none() {
            heartbeat::send();
        }
        let lost_at = devices.focus.lost_at(lockers_are_layers);
        let shut_out_at = match self.shown_at {
            _ if !self.is_layer || lost_at.is_some() => None,
            None => Some(self.opened_at + SHOWING_TIMEOUT),
            Some(shown_at) => lacks_keyboard_since.map(|since| since.max(shown_at) + FOCUS_TIMEOUT),
        };
        let due = lost_at.or(shut_out_at)?;
        if due <= Instant::now() && !ending.is_requested() {
            if shut_out_at.is_some() {
                report("the screen is locked or switched off, so the saver ends");
            }
            ending.request();
        }
        Some(due)
    }
}
