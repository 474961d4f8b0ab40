//! What is around the picture: the window's frame and the pointer.

use macroquad::miniquad::window;

use crate::desktop::Host;

pub struct Chrome {
    /// Kept only for miniquad, which cannot be asked.
    fullscreen: bool,
    pointer: bool,
}

impl Chrome {
    pub fn new(fullscreen: bool) -> Self {
        Self { fullscreen, pointer: true }
    }

    pub fn toggle_fullscreen(&mut self, host: &Host) {
        if host.manages_window() {
            host.toggle_fullscreen();
        } else {
            self.fullscreen = !self.fullscreen;
            window::set_fullscreen(self.fullscreen);
        }
    }

    pub fn show_pointer(&mut self, shown: bool) {
        if std::mem::replace(&mut self.pointer, shown) != shown {
            window::show_mouse(shown);
        }
    }
}
