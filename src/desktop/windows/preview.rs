//! The little preview in the screensaver settings.
//!
//! It is painted on the processor. miniquad cannot open a child window, and one that is made a
//! child afterwards flashes up first and may stay blank.

use std::ptr;
use std::time::Instant;

use anyhow::{Result, bail};
use windows_sys::Win32::Foundation::HWND;
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CreateWindowExW, MoveWindow, WS_CHILD, WS_VISIBLE,
};
use windows_sys::w;

use super::gdi;
use crate::app::App;
use crate::desktop::{FramePacer, FrameRate};
use crate::render::software::Raster;

const FPS: u32 = 30;

/// Plays inside the window `parent_id`, for as long as that lasts.
pub fn run(parent_id: u64, mut app: App) -> Result<()> {
    let parent = parent_id as HWND;
    let null = ptr::null_mut();
    // The settings dialog ends a preview by closing this child.
    // SAFETY: the class is built in, the strings end in zero, and a bad parent only fails the call.
    let window = unsafe {
        CreateWindowExW(
            0,
            w!("STATIC"),
            w!(""),
            WS_CHILD | WS_VISIBLE,
            0,
            0,
            1,
            1,
            parent,
            null,
            null,
            ptr::null(),
        )
    };
    if window.is_null() {
        bail!("there is no window {parent_id} to draw inside");
    }
    let rate = FrameRate::new(Some(FPS), false, None);
    let mut pacer = FramePacer::new();
    let mut raster = Raster::default();
    while gdi::client_size(window).is_some()
        && let Some(size) = gdi::client_size(parent)
    {
        // SAFETY: a stale handle only makes the call fail.
        unsafe { MoveWindow(window, 0, 0, size.width as i32, size.height as i32, 0) };
        app.advance(pacer.tick(Instant::now(), rate), size);
        // The dialog may have painted over it.
        raster.invalidate();
        raster.paint_changes(&app.picture(), |tile| gdi::blit(parent, tile));
        let now = Instant::now();
        std::thread::sleep(pacer.next_frame_at(rate, now).saturating_duration_since(now));
        gdi::dispatch_messages();
    }
    Ok(())
}
