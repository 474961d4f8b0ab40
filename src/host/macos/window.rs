//! Waking and querying our window on macOS. AppKit is called only on the main thread.

use std::ffi::c_void;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

use dispatch2::{DispatchQueue, run_on_main};
use objc2::MainThreadMarker;
use objc2_app_kit::{
    NSApplication, NSEvent, NSEventModifierFlags, NSEventType, NSWindowOcclusionState,
};
use objc2_foundation::NSPoint;

use crate::app::Vblank;
use crate::host::window::{Capabilities, Opening, WINDOW_CLASS, Waking, Watching};
use crate::system::Monitor;

/// A window is out of sight for a moment as it opens or goes fullscreen, which must not stop the show.
const HIDING_DELAY: Duration = Duration::from_secs(3);

#[link(name = "OpenGL", kind = "framework")]
unsafe extern "C" {
    fn CGLGetCurrentContext() -> *mut c_void;
    fn CGLSetParameter(context: *mut c_void, name: i32, value: *const i32) -> i32;
}

#[link(name = "CoreGraphics", kind = "framework")]
unsafe extern "C" {
    fn CGMainDisplayID() -> u32;
    fn CGDisplayCopyDisplayMode(display: u32) -> *mut c_void;
    fn CGDisplayModeGetRefreshRate(mode: *mut c_void) -> f64;
    fn CGDisplayModeRelease(mode: *mut c_void);
}

/// The window that miniquad opens.
pub struct MacWindow {
    request_frame: OnceLock<fn()>,
    last_seen: Mutex<Instant>,
}

impl MacWindow {
    /// What macOS can do for a window that is still to open.
    pub fn capabilities() -> Capabilities {
        let window =
            Arc::new(Self { request_frame: OnceLock::new(), last_seen: Instant::now().into() });
        Capabilities {
            class: WINDOW_CLASS,
            opening: window.clone(),
            waking: window.clone(),
            watching: window,
            input: None,
            placing: None,
            connection: None,
            tiles: None,
        }
    }
}

impl Opening for MacWindow {
    /// Turns vsync on. miniquad leaves it off, and uses no display link when its loop may block.
    fn opened(&self, request_frame: fn()) {
        const SWAP_INTERVAL: i32 = 222;
        self.request_frame.get_or_init(|| request_frame);
        // SAFETY: the parameter is one integer, and with no context the call only fails.
        unsafe { CGLSetParameter(CGLGetCurrentContext(), SWAP_INTERVAL, &1) };
    }
}

impl Waking for MacWindow {
    fn wake(&self) {
        let Some(&request_frame) = self.request_frame.get() else { return };
        DispatchQueue::main().exec_async(move || {
            request_frame();
            post_empty_event();
        });
    }

    /// On macOS miniquad looks for requests after every event, so nothing is held back.
    fn flush_input(&self) {}
}

impl Watching for MacWindow {
    fn announces_changes(&self) -> bool {
        false
    }

    fn is_visible(&self) -> bool {
        let is_in_sight = run_on_main(|main_thread| {
            let windows = NSApplication::sharedApplication(main_thread).windows();
            windows
                .iter()
                .any(|window| window.occlusionState().contains(NSWindowOcclusionState::Visible))
        });
        let mut last_seen = self.last_seen.lock().unwrap();
        if is_in_sight {
            *last_seen = Instant::now();
        }
        last_seen.elapsed() < HIDING_DELAY
    }

    /// The main display's rate. Some built-in displays give 0.
    fn refresh_rate(&self, _: Option<&Monitor>) -> Option<f64> {
        // SAFETY: the mode is checked before it is read, and released once.
        unsafe {
            let mode = CGDisplayCopyDisplayMode(CGMainDisplayID());
            if mode.is_null() {
                return None;
            }
            let hertz = CGDisplayModeGetRefreshRate(mode);
            CGDisplayModeRelease(mode);
            Some(hertz)
        }
    }

    /// macOS is not asked, since its swap waits for the refresh.
    fn vblank(&self, _: f64) -> Option<Vblank> {
        None
    }
}

/// Posts an event that means nothing. A resting miniquad waits for an event, and for nothing else.
fn post_empty_event() {
    let Some(main_thread) = MainThreadMarker::new() else { return };
    let event = NSEvent::otherEventWithType_location_modifierFlags_timestamp_windowNumber_context_subtype_data1_data2(
        NSEventType::ApplicationDefined,
        NSPoint::ZERO,
        NSEventModifierFlags::empty(),
        0.0,
        0,
        None,
        0,
        0,
        0,
    );
    if let Some(event) = event {
        NSApplication::sharedApplication(main_thread).postEvent_atStart(&event, false);
    }
}
