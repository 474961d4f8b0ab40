//! Giving back the memory that a resize leaves behind.

use crate::picture::Size;

/// Waiting gives the driver time to free its old buffers, and keeps trimming out of a drag.
const FRAMES_TO_SETTLE: u8 = 3;

/// Returns freed memory to the system a few frames after each resize.
#[derive(Default)]
pub struct MemoryTrimmer {
    size: Option<Size>,
    frames_left: u8,
}

impl MemoryTrimmer {
    /// To be called once a frame.
    pub fn after_frame(&mut self, size: Size) {
        if self.size.replace(size).is_some_and(|before| before != size) {
            self.frames_left = FRAMES_TO_SETTLE;
        } else if self.frames_left > 0 {
            self.frames_left -= 1;
            if self.frames_left == 0 {
                crate::system::release_freed_memory();
            }
        }
    }
}
