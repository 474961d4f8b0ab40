//! Showing the software renderer's tiles in an OpenGL window whose driver has failed.
//!
//! miniquad goes on swapping buffers, which would wipe out whatever GDI painted. So a child window
//! covers ours, and the swap is clipped away.

use std::ptr;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use anyhow::Result;
use windows_sys::Win32::Foundation::{HWND, LPARAM, LRESULT, WPARAM};
use windows_sys::Win32::System::LibraryLoader::GetModuleHandleW;
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CreateWindowExW, DefWindowProcW, DestroyWindow, GetParent, RegisterClassW, WM_PAINT, WNDCLASSW,
    WS_CHILD, WS_DISABLED, WS_EX_NOPARENTNOTIFY, WS_VISIBLE,
};
use windows_sys::w;

use super::gdi::GdiTarget;
use super::messages;
use crate::picture::Size;
use crate::render::software::{Tile, TileTarget};

/// Whether the child has lost its pixels. A process has one window, and so one child that counts.
static IS_EXPOSED: AtomicBool = AtomicBool::new(true);

/// A child window that leaves all input to its parent.
pub struct ChildWindow(GdiTarget);

impl ChildWindow {
    /// Covers this much of the parent. To be called on the parent's own thread.
    pub fn new(parent: HWND, size: Size) -> Option<Self> {
        // SAFETY: the strings end in zero. Registering the class a second time only fails.
        let child = unsafe {
            let class = WNDCLASSW {
                lpfnWndProc: Some(procedure),
                hInstance: GetModuleHandleW(ptr::null()),
                lpszClassName: w!("casteljau tiles"),
                ..Default::default()
            };
            RegisterClassW(&class);
            CreateWindowExW(
                // A message to the parent would re-enter miniquad in mid-frame.
                WS_EX_NOPARENTNOTIFY,
                class.lpszClassName,
                w!(""),
                WS_CHILD | WS_VISIBLE | WS_DISABLED,
                0,
                0,
                size.width as i32,
                size.height as i32,
                parent,
                ptr::null_mut(),
                class.hInstance,
                ptr::null(),
            )
        };
        IS_EXPOSED.store(true, Relaxed);
        (!child.is_null()).then(|| Self(GdiTarget(child)))
    }
}

impl TileTarget for ChildWindow {
    fn begin(&mut self, _: Size) -> Result<bool> {
        Ok(!IS_EXPOSED.swap(false, Relaxed))
    }

    fn put(&mut self, tile: &Tile) {
        self.0.put(tile);
    }
}

impl Drop for ChildWindow {
    fn drop(&mut self) {
        // SAFETY: a stale handle only makes the call fail.
        unsafe { DestroyWindow(self.0.0) };
    }
}

unsafe extern "system" fn procedure(
    window: HWND,
    message: u32,
    first: WPARAM,
    second: LPARAM,
) -> LRESULT {
    // SAFETY: the arguments go on as Windows gave them.
    unsafe {
        if message == WM_PAINT {
            IS_EXPOSED.store(true, Relaxed);
            messages::wake(GetParent(window));
        }
        DefWindowProcW(window, message, first, second)
    }
}
