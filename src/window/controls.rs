//! Fullscreen and the mouse pointer.

use macroquad::miniquad::window;

use crate::desktop::WindowHandle;

/// Passes changes on to miniquad or to the desktop, whichever handles them.
pub struct WindowControls {
    /// Kept only for miniquad, which cannot be asked.
    fullscreen: bool,
    pointer: bool,
}

impl WindowControls {
    /// For a window that opened fullscreen, or not.
    pub fn new(fullscreen: bool) -> Self {
        Self { fullscreen, pointer: true }
    }

    /// Fills the screen, or goes back to a window.
    pub fn toggle_fullscreen(&mut self, handle: &WindowHandle) {
        if handle.manages_window() {
            handle.toggle_fullscreen();
        } else {
            self.fullscreen = !self.fullscreen;
            window::set_fullscreen(self.fullscreen);
        }
    }

    /// Shows or hides the mouse pointer.
    pub fn show_pointer(&mut self, shown: bool) {
        if self.pointer != shown {
            self.pointer = shown;
            window::show_mouse(shown);
        }
    }
}
