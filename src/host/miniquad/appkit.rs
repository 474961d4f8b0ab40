//! Making up for what miniquad leaves out on macOS.

use objc2::MainThreadMarker;
use objc2_app_kit::{NSApplication, NSEventType};

/// How far a swipe on a trackpad goes for one notch of a wheel, in pixels.
const SWIPE_NOTCH: f32 = 40.0;

/// The notches in the turn of the wheel that is being handled.
///
/// miniquad gives a trackpad's pixels and a wheel's accelerated lines alike, so AppKit is asked which.
pub fn wheel_notches(up: f32) -> f32 {
    let event = MainThreadMarker::new()
        .and_then(|main_thread| NSApplication::sharedApplication(main_thread).currentEvent());
    let is_swipe = event.is_some_and(|event| {
        event.r#type() == NSEventType::ScrollWheel && event.hasPreciseScrollingDeltas()
    });
    if is_swipe { (up / SWIPE_NOTCH).clamp(-1.0, 1.0) } else { up.signum() }
}

/// Frees what AppKit and the driver autorelease during `work`. miniquad's loop has no pool.
pub fn with_autorelease_pool<T>(work: impl FnOnce() -> T) -> T {
    objc2::rc::autoreleasepool(|_| work())
}
