//! Showing the software rasteriser's tiles in a window, with no OpenGL.

use std::ptr;

use windows_sys::Win32::Foundation::{HWND, RECT};
use windows_sys::Win32::Graphics::Gdi::{
    BITMAPINFO, BITMAPINFOHEADER, DCX_CACHE, DCX_CLIPSIBLINGS, DIB_RGB_COLORS, GetDCEx, ReleaseDC,
    SetDIBitsToDevice,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    DispatchMessageW, GetClientRect, MSG, PM_REMOVE, PeekMessageW, WM_PAINT,
};

use super::monitors::geometry;
use crate::picture::Size;
use crate::render::software::Tile;

/// Answers the messages that wait for this thread. True if a window must be painted afresh.
pub fn dispatch_messages() -> bool {
    let mut message = MSG::default();
    let mut is_exposed = false;
    // SAFETY: the first call fills in the structure that the second reads.
    unsafe {
        while PeekMessageW(&mut message, ptr::null_mut(), 0, 0, PM_REMOVE) != 0 {
            is_exposed |= message.message == WM_PAINT;
            DispatchMessageW(&message);
        }
    }
    is_exposed
}

/// The size inside a window's frame, unless it has gone.
pub fn client_size(window: HWND) -> Option<Size> {
    let mut area = RECT::default();
    // SAFETY: the call fills in the structure, and a stale handle only makes it fail.
    (unsafe { GetClientRect(window, &mut area) } != 0).then(|| geometry(area).size)
}

/// Paints over the window and its children alike. Wine drops what is painted on the child itself.
pub fn blit(window: HWND, tile: &Tile) {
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
