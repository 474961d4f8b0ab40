//! The little preview in the screensaver settings.
//!
//! It is painted on the processor. miniquad cannot open a child window, and one that is made a
//! child afterwards flashes up first and may stay blank.

use std::ptr;
use std::time::Duration;

use anyhow::{Result, anyhow};
use windows_sys::Win32::Foundation::{HWND, RECT};
use windows_sys::Win32::Graphics::Gdi::{
    BITMAPINFO, BITMAPINFOHEADER, DCX_CACHE, DCX_CLIPSIBLINGS, DIB_RGB_COLORS, GetDCEx, ReleaseDC,
    SetDIBitsToDevice,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CreateWindowExW, DispatchMessageW, GetClientRect, IsWindow, MSG, MoveWindow, PM_REMOVE,
    PeekMessageW, WS_CHILD, WS_VISIBLE,
};
use windows_sys::w;

use super::monitors::geometry;
use crate::picture::{Picture, Size};
use crate::raster::{Raster, Tile};

const FRAME: Duration = Duration::from_millis(33);

/// Shows what `picture` gives inside the window `parent`, for as long as that lasts.
pub fn paint_inside(parent: u64, picture: &mut dyn FnMut(Size) -> Picture) -> Option<Result<()>> {
    let handle = parent as HWND;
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
            handle,
            null,
            null,
            ptr::null(),
        )
    };
    if window.is_null() {
        return Some(Err(anyhow!("there is no window {parent} to draw inside")));
    }
    let mut raster = Raster::default();
    while let Some(size) = follow(window, handle) {
        raster.invalidate();
        raster.paint_changes(&picture(size), |tile| show(handle, tile));
        std::thread::sleep(FRAME);
    }
    Some(Ok(()))
}

/// Answers the window's messages and fits it to its parent. Nothing once either has gone.
fn follow(window: HWND, parent: HWND) -> Option<Size> {
    let mut message = MSG::default();
    let mut area = RECT::default();
    // SAFETY: the calls fill in the two structures, and stale handles only make them fail.
    unsafe {
        while PeekMessageW(&mut message, ptr::null_mut(), 0, 0, PM_REMOVE) != 0 {
            DispatchMessageW(&message);
        }
        let alive = IsWindow(window) != 0 && GetClientRect(parent, &mut area) != 0;
        MoveWindow(window, 0, 0, area.right, area.bottom, 0);
        alive.then(|| geometry(area).size)
    }
}

/// Paints over the window and its children alike. Wine drops what is painted on the child itself.
fn show(window: HWND, tile: &Tile) {
    let width = tile.columns.len() as u32;
    let height = tile.rows.len() as u32;
    let header = BITMAPINFOHEADER {
        biSize: size_of::<BITMAPINFOHEADER>() as u32,
        biWidth: width as i32,
        // Negative for rows that run from the top.
        biHeight: -(height as i32),
        biPlanes: 1,
        biBitCount: 32,
        ..Default::default()
    };
    let bitmap = BITMAPINFO { bmiHeader: header, ..Default::default() };
    let left = tile.columns.start as i32;
    let top = tile.rows.start as i32;
    // SAFETY: the tile holds at least `width` by `height` pixels of four bytes.
    unsafe {
        let context = GetDCEx(window, ptr::null_mut(), DCX_CACHE | DCX_CLIPSIBLINGS);
        SetDIBitsToDevice(
            context,
            left,
            top,
            width,
            height,
            0,
            0,
            0,
            height,
            tile.pixels.as_ptr().cast(),
            &bitmap,
            DIB_RGB_COLORS,
        );
        ReleaseDC(window, context);
    }
}
